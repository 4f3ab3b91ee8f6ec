//! Links for the Blue Pill, on whose emulator the programs run.

fn main() {
    let directory = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    println!("cargo::rerun-if-changed=../../boards/blue-pill/link");
    println!("cargo::rustc-link-arg=-L{directory}/../../boards/blue-pill/link");
    println!("cargo::rustc-link-arg=-Tlink.x");
}
