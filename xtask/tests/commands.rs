//! What xtask refuses to do, tried as a user would.

use std::fs;
use std::path::Path;
use std::process::Command;

fn xtask(folder: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    command.current_dir(folder);
    command
}

/// The message of a command that must end with the status for unusable input.
fn refusal(command: &mut Command) -> String {
    let output = command.output().unwrap();
    let message = String::from_utf8(output.stderr).unwrap();
    assert_eq!(output.status.code(), Some(2), "{message}");
    message
}

fn new(folder: &Path, name: &str) -> Command {
    let mut command = xtask(folder);
    command.args(["new", name, "--board", "blue-pill"]);
    command
}

#[test]
fn a_folder_that_is_not_empty_is_left_alone() {
    let home = tempfile::tempdir().unwrap();
    let manifest = home.path().join("fridge/Cargo.toml");
    fs::create_dir(home.path().join("fridge")).unwrap();
    fs::write(&manifest, "mine").unwrap();
    assert!(refusal(&mut new(home.path(), "fridge")).contains("it is not empty"));
    assert!(refusal(&mut new(home.path(), "absent/../fridge")).contains("it is not empty"));
    assert!(refusal(&mut new(home.path(), "fridge/Cargo.toml")).contains("it is a file"));
    assert_eq!(fs::read_to_string(manifest).unwrap(), "mine");
    assert_eq!(fs::read_dir(home.path().join("fridge")).unwrap().count(), 1);
}

#[test]
fn a_product_that_cannot_be_made_leaves_no_folder() {
    let home = tempfile::tempdir().unwrap();
    assert!(refusal(&mut new(home.path(), "2nd")).contains("cannot be the name of a crate"));
    let message = refusal(new(home.path(), "fridge").args(["--wiring", "embassy"]));
    assert!(message.contains("is for nrf52"));
    let message = refusal(new(home.path(), "fridge").args(["--chip", "nrf52832"]));
    assert!(message.contains("blue-pill has no chip nrf52832"));
    let message = refusal(xtask(home.path()).args(["new", "fridge", "--chip", "stm32f103cb"]));
    assert!(message.contains("need a --board"));
    assert_eq!(fs::read_dir(home.path()).unwrap().count(), 0);
}

#[test]
fn a_product_is_not_taken_for_other_hardware() {
    let home = tempfile::tempdir().unwrap();
    assert!(
        new(home.path(), "fridge")
            .output()
            .unwrap()
            .status
            .success()
    );
    for (line, cause) in [
        (
            "emulate nrf52 --project fridge",
            "is for blue-pill, not for nrf52",
        ),
        (
            "build --project fridge --wiring backpack",
            "change only the demo",
        ),
        (
            "flash blue-pill --project fridge/src",
            "has no firmware/Cargo.toml",
        ),
        (
            "emulate blue-pill --elf fridge/README.md",
            "not an ELF file",
        ),
    ] {
        let message = refusal(xtask(home.path()).args(line.split(' ')));
        assert!(message.contains(cause), "{line}: {message}");
    }
}

/// On a machine that has no target and no Debian toolchain, and whose rustup only takes notes.
#[cfg(unix)]
#[test]
fn away_from_a_terminal_nothing_is_downloaded() {
    use std::os::unix::fs::PermissionsExt;

    let home = tempfile::tempdir().unwrap();
    let rustup = home.path().join("rustup");
    fs::write(&rustup, "#!/bin/sh\necho \"$@\" >> calls\n").unwrap();
    fs::set_permissions(&rustup, fs::Permissions::from_mode(0o755)).unwrap();
    let refusal_of = |arguments: &[&str]| {
        let mut command = xtask(home.path());
        command.args(arguments).env("RUSTC", "absent-rustc");
        for variable in ["PATH", "LCDKIT_DEBIAN_PREFIX", "CARGO_TARGET_DIR"] {
            command.env(variable, home.path());
        }
        refusal(&mut command)
    };
    let message = refusal_of(&["build", "blue-pill"]);
    assert!(
        message.contains("run `rustup target add thumbv7m-none-eabi`"),
        "{message}"
    );
    let message = refusal_of(&["package"]);
    assert!(message.contains("run `cargo xtask old-rust`"), "{message}");
    let calls = fs::read_to_string(home.path().join("calls")).unwrap();
    assert_eq!(calls, "toolchain list\n");
}
