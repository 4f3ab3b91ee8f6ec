//! Gives the linker scripts to this crate's own programs. A crate that depends on it keeps its own.

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-Tlinkall.x");
}
