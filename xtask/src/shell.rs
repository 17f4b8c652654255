//! Running other programs, and printing tables.

use anyhow::{Context, Result, ensure};
use comfy_table::{Table, presets::ASCII_MARKDOWN};
use std::{
    env, fmt,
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

fn line(command: &Command) -> String {
    let program = Path::new(command.get_program()).file_stem().unwrap_or_default();
    let words = [program].into_iter().chain(command.get_args()).map(|word| word.to_string_lossy());
    words.collect::<Vec<_>>().join(" ")
}

pub(crate) fn run(command: &mut Command) -> Result<()> {
    let line = line(command);
    println!("\n$ {line}");
    ensure!(
        command.status().with_context(|| format!("cannot run `{line}`"))?.success(),
        "`{line}` failed"
    );
    Ok(())
}

/// What a program writes to standard output. What else it says is shown only if it fails.
pub(crate) fn output(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run `{}`", line(command)))?;
    ensure!(
        output.status.success(),
        "`{}` failed: {}",
        line(command),
        String::from_utf8_lossy(&output.stderr).trim()
    );
    Ok(String::from_utf8(output.stdout)?)
}

/// What a stage lacks, and how to get it. Outside CI, the stage is then skipped.
#[derive(Debug)]
pub(crate) struct Missing(pub(crate) String);

impl fmt::Display for Missing {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Missing {}

/// The first of some programs that is on the path. Debian has it in `package`.
pub(crate) fn find(names: &[&str], package: &str) -> Result<PathBuf, Missing> {
    let folders = env::var_os("PATH").unwrap_or_default();
    let places = names.iter().flat_map(|name| {
        env::split_paths(&folders)
            .map(move |folder| folder.join(format!("{name}{}", env::consts::EXE_SUFFIX)))
    });
    { places }.find(|path| path.is_file()).ok_or_else(|| {
        Missing(format!("found no {}; on Debian, run `apt-get install {package}`", names[0]))
    })
}

pub(crate) fn print_table(header: &[&str], rows: Vec<Vec<String>>) {
    println!("\n{}", Table::new().load_style(ASCII_MARKDOWN).set_header(header).add_rows(rows));
}
