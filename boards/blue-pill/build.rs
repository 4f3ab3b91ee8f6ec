//! Gives the linker scripts to this crate's own programs. A crate that depends on it keeps its own.

fn main() -> std::io::Result<()> {
    let out = std::env::var("OUT_DIR").expect("cargo sets it");
    std::fs::write(
        format!("{out}/memory.x"),
        include_str!("link/stm32f103c8.x"),
    )?;
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-L{out}");
    println!("cargo::rustc-link-arg=-Tlink.x");
    Ok(())
}
