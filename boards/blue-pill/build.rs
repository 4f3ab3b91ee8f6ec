//! Writes memory.x. A crate that depends on this one sees it only with the `startup` feature.

fn main() -> std::io::Result<()> {
    let out = std::env::var("OUT_DIR").expect("cargo sets it");
    let memory = match (cfg!(feature = "stm32f103cb"), cfg!(feature = "settings")) {
        (true, true) => include_str!("link/stm32f103cb-settings.x"),
        (true, false) => include_str!("link/stm32f103cb.x"),
        (false, true) => include_str!("link/stm32f103c8-settings.x"),
        (false, false) => include_str!("link/stm32f103c8.x"),
    };
    std::fs::write(format!("{out}/memory.x"), memory)?;
    println!("cargo::rerun-if-changed=build.rs");
    if cfg!(feature = "startup") {
        println!("cargo::rustc-link-search={out}");
    }
    println!("cargo::rustc-link-arg=-Tlink.x");
    // One copy of functions that came out the same: about 500 bytes, which the demo needs to fit.
    println!("cargo::rustc-link-arg-bins=--icf=all");
    Ok(())
}
