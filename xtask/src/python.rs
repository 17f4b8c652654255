//! Building and checking the Python package, in a virtual environment of its own.

use crate::shell::{cargo, in_checkout, root, run as exec, target_dir};
use anyhow::{Context, Result, ensure};
use std::{env, ffi::OsString, fs, path::PathBuf, process::Command};

const MISSING: &str = "found no Python 3.10 or later with venv; set PYTHON to name one";

pub(crate) struct Environment {
    python: PathBuf,
}

fn package() -> PathBuf {
    root().join("crates/python")
}

fn interpreter() -> Option<OsString> {
    let candidates =
        env::var_os("PYTHON").map_or(vec!["python3".into(), "python".into()], |name| vec![name]);
    candidates.into_iter().find(|name| {
        let probe = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 10))";
        Command::new(name).args(["-c", probe]).output().is_ok_and(|output| output.status.success())
    })
}

impl Environment {
    /// Makes the environment in `folder`, unless it is there.
    pub(crate) fn new(folder: PathBuf) -> Result<Self> {
        let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        if !python.exists() {
            exec(
                Command::new(interpreter().context(MISSING)?)
                    .args(["-m", "venv", "--clear"])
                    .arg(folder),
            )?;
        }
        Ok(Self { python })
    }

    /// With the package as built in a cargo `profile`, and all that its tests need.
    pub(crate) fn with_package(profile: &str) -> Result<Self> {
        let (environment, wheels) = (Self::new(target_dir().join("python"))?, tempfile::tempdir()?);
        exec(environment.install().args(["-r", "requirements-test.txt"]))?;
        exec(
            environment
                .run("-m maturin build --locked --quiet --profile")
                .arg(profile)
                .arg("--out")
                .arg(wheels.path()),
        )?;
        let wheel = fs::read_dir(wheels.path())?.next().context("maturin built no wheel")??;
        exec(environment.install().args(["--force-reinstall", "--no-deps"]).arg(wheel.path()))?;
        Ok(environment)
    }

    /// Python with these words as its arguments, in the package's folder.
    pub(crate) fn run(&self, words: &str) -> Command {
        let mut command = in_checkout(&self.python, words);
        command
            .current_dir(package())
            .env("PYO3_PYTHON", &self.python)
            .env("CARGO_TARGET_DIR", target_dir());
        command
    }

    pub(crate) fn install(&self) -> Command {
        self.run("-m pip install --quiet --disable-pip-version-check")
    }
}

/// Whether the Python checks can run. In CI they must.
pub(crate) fn is_available() -> Result<bool> {
    let found = interpreter().is_some();
    ensure!(found || env::var_os("CI").is_none_or(|value| value.is_empty()), "{MISSING}");
    if !found {
        println!("\nSKIPPED the checks of the Python package: {MISSING}.");
    }
    Ok(found)
}

pub(crate) fn check() -> Result<()> {
    let python = Environment::with_package("dev")?;
    exec(
        cargo("clippy --locked --package local-route-python --features extension -- -D warnings")
            .env("PYO3_PYTHON", &python.python),
    )?;
    for words in [
        "-m ruff check",
        "-m ruff format --check",
        "-m mypy",
        "-m mypy.stubtest --mypy-config-file pyproject.toml local_route._native",
    ] {
        exec(&mut python.run(words))?;
    }
    // The tests compare with the command.
    exec(&mut cargo("build --locked --workspace --bins"))?;
    exec(python.run("-m pytest --quiet").env("ROUTING_SIM", target_dir().join("debug/routing-sim")))
}
