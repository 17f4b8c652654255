//! The one test command.

use crate::{
    datasets, package, python,
    shell::{cargo, root, run as exec, target_dir},
    theorems,
};
use anyhow::Result;
use std::path::Path;

pub(crate) fn run(corpus: Option<&Path>) -> Result<()> {
    let corpus = corpus.map(theorems::files_in).transpose()?.unwrap_or_default();
    exec(&mut cargo("fmt --all --check"))?;
    exec(&mut cargo("clippy --locked --workspace --all-targets -- -D warnings"))?;
    // Unit tests, integration tests, doctests and snapshots.
    exec(cargo("test --locked --workspace").env("INSTA_UPDATE", "no"))?;
    exec(cargo("doc --locked --workspace --no-deps").env("RUSTDOCFLAGS", "-D warnings"))?;

    let no_std = root().join("tests/no-std");
    for words in
        ["fmt --check", "clippy --locked --release -- -D warnings", "run --locked --release"]
    {
        exec(
            cargo(words).current_dir(&no_std).env("CARGO_TARGET_DIR", target_dir().join("no-std")),
        )?;
    }
    package::check_own_crates(root())?;

    datasets::check()?;
    let mut ours = theorems::files_in(&root().join("tests/cases"))?;
    ours.retain(|path| path.extension().is_some_and(|extension| extension == "xy"));
    ours.extend(theorems::files_in(&datasets::folder())?);
    theorems::check(&ours, &corpus)?;
    if python::is_available()? { python::check() } else { Ok(()) }
}
