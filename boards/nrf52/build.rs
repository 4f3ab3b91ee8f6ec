//! Gives the linker scripts to this crate's own programs. A crate that depends on it keeps its own.

fn main() {
    let directory = std::env::var("CARGO_MANIFEST_DIR").expect("cargo sets it");
    let chip = if cfg!(feature = "nrf52832") {
        "nrf52832"
    } else {
        "nrf52840"
    };
    println!("cargo::rerun-if-changed=link");
    println!("cargo::rustc-link-arg=-L{directory}/link/{chip}");
    println!("cargo::rustc-link-arg=-Tlink.x");
}
