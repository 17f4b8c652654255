//! The `routing-sim` command of this checkout.

use crate::shell::{cargo, in_checkout, output, run, target_dir};
use anyhow::Result;
use serde_json::Value;
use std::{path::PathBuf, process::Command};

/// With it, lints, tests, docs and the wheel all turn on the same features, and so share their crates.
pub(crate) const AS_TESTED: &str = "--features local-route-python/as-tested";

pub(crate) struct RoutingSim(pub(crate) PathBuf);

impl RoutingSim {
    /// As the tests have it: lightly optimised, and with its assertions.
    pub(crate) fn as_tested() -> Result<Self> {
        run(&mut cargo(&format!("build --locked --workspace --bin routing-sim {AS_TESTED}")))?;
        Ok(Self(target_dir().join("debug/routing-sim")))
    }

    /// With the benchmark's features, whose crates it then shares.
    pub(crate) fn optimised() -> Result<Self> {
        run(&mut cargo(
            "build --quiet --locked --release --workspace --features xtask/bench --bin routing-sim",
        ))?;
        Ok(Self(target_dir().join("release/routing-sim")))
    }

    /// With these words as its arguments, at the top of the checkout.
    pub(crate) fn with(&self, words: &str) -> Command {
        in_checkout(&self.0, words)
    }
}

/// What a command prints with `--json`.
pub(crate) fn json(command: &mut Command) -> Result<Value> {
    Ok(serde_json::from_str(&output(command.arg("--json"))?)?)
}
