//! Running other programs, and printing tables.

use anyhow::{Context, Result, ensure};
use comfy_table::{Table, presets::ASCII_MARKDOWN};
use std::{
    env,
    path::{Path, PathBuf},
    process::Command,
};

/// The top of the checkout.
pub(crate) fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is a folder of the workspace")
}

pub(crate) fn target_dir() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into()))
}

/// Cargo with these words as its arguments, at the top of the checkout.
pub(crate) fn cargo(words: &str) -> Command {
    in_checkout(env::var_os("CARGO").unwrap_or_else(|| "cargo".into()), words)
}

/// The same for any program that may run cargo.
pub(crate) fn in_checkout(program: impl AsRef<std::ffi::OsStr>, words: &str) -> Command {
    let mut command = Command::new(program);
    command.args(words.split(' ')).current_dir(root());
    // What cargo told xtask about itself would make build scripts think that they must run again.
    let about_xtask =
        |name: &String| name.starts_with("CARGO_PKG_") || name.starts_with("CARGO_MANIFEST_");
    for name in env::vars_os().filter_map(|(name, _)| name.into_string().ok()).filter(about_xtask) {
        command.env_remove(name);
    }
    command
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let program = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let words: Vec<_> = [program]
        .into_iter()
        .chain(command.get_args())
        .map(|word| word.to_string_lossy())
        .collect();
    let line = words.join(" ");
    println!("\n$ {line}");
    ensure!(
        command.status().with_context(|| format!("cannot run `{line}`"))?.success(),
        "`{line}` failed"
    );
    Ok(())
}

pub(crate) fn print_table<const N: usize>(
    header: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) {
    println!("\n{}", Table::new().load_style(ASCII_MARKDOWN).set_header(header).add_rows(rows));
}
