//! Building and checking the Python package, in a virtual environment of its own.

use crate::{
    command::RoutingSim,
    shell::{Missing, in_checkout, root, run as exec, target_dir},
};
use anyhow::{Context, Result};
use std::{env, ffi::OsString, fs, path::PathBuf, process::Command};

pub(crate) struct Environment {
    python: PathBuf,
}

fn package() -> PathBuf {
    root().join("crates/python")
}

pub(crate) fn interpreter() -> Result<OsString, Missing> {
    let candidates =
        env::var_os("PYTHON").map_or(vec!["python3".into(), "python".into()], |name| vec![name]);
    candidates
        .into_iter()
        .find(|name| {
            let probe = "import ensurepip, sys, venv; sys.exit(sys.version_info < (3, 10))";
            Command::new(name)
                .args(["-c", probe])
                .output()
                .is_ok_and(|output| output.status.success())
        })
        .ok_or_else(|| {
            Missing("found no Python 3.10 or later with venv; set PYTHON to name one".to_owned())
        })
}

impl Environment {
    /// Makes the environment in `folder`, unless it is there.
    pub(crate) fn new(folder: PathBuf) -> Result<Self> {
        let python = folder.join(if cfg!(windows) { "Scripts/python.exe" } else { "bin/python" });
        if !python.exists() {
            exec(Command::new(interpreter()?).args(["-m", "venv", "--clear"]).arg(folder))?;
        }
        Ok(Self { python })
    }

    /// With the package as maturin builds it with these `options`, and all that its tests need.
    pub(crate) fn with_package(options: &str) -> Result<Self> {
        let (environment, wheels) = (Self::new(target_dir().join("python"))?, tempfile::tempdir()?);
        exec(environment.install().args(["-r", "requirements-test.txt"]))?;
        exec(
            environment
                .run(&format!("-m maturin build --locked --quiet {options} --out"))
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

pub(crate) fn check() -> Result<()> {
    interpreter()?;
    let python = Environment::with_package("--profile dev --features as-tested")?;
    for words in [
        "-m ruff check",
        "-m ruff format --check",
        "-m mypy",
        "-m mypy.stubtest --mypy-config-file pyproject.toml local_route._native",
    ] {
        exec(&mut python.run(words))?;
    }
    // The tests compare with the command.
    exec(python.run("-m pytest --quiet").env("ROUTING_SIM", RoutingSim::as_tested()?.0))
}
