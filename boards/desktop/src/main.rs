//! The `lcdkit` program.

fn main() -> std::process::ExitCode {
    lcdkit_desktop::program()
}
