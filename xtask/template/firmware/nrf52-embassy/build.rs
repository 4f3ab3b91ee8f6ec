//! Names the linker script. Without it the ELF file would have no code in it.

fn main() {
    // With no `rerun-if-changed`, a memory.x of your own is noticed when it comes or changes.
    println!("cargo::rustc-link-arg=-Tlink.x");
}
