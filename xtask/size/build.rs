//! Links for the Blue Pill, on whose emulator the programs run.

fn main() -> std::io::Result<()> {
    let out = std::env::var("OUT_DIR").expect("cargo sets it");
    let memory = include_str!("../../boards/blue-pill/link/stm32f103c8.x");
    std::fs::write(format!("{out}/memory.x"), memory)?;
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rustc-link-arg=-L{out}");
    println!("cargo::rustc-link-arg=-Tlink.x");
    Ok(())
}
