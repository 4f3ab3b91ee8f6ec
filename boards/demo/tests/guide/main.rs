//! Runs the test in the guide's program, which a doctest would leave out.

include!("fridge.rs");

#[test]
fn this_is_the_program_in_the_guide() {
    let guide = include_str!("../../../../docs/guide.md");
    assert!(guide.contains(include_str!("fridge.rs")));
}
