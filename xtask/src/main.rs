//! Builds, flashes, emulates and measures lcdkit.

fn main() {}
