//! Checking the page of `routing-sim view`. Only this needs Node.js.

use crate::{
    command::RoutingSim,
    shell::{find, in_checkout, root, run},
};
use anyhow::Result;
use std::{env, path::Path, process::Command};

/// One of the scripts in `tests/page/package.json`, which drives the command `program`.
pub(crate) fn script(name: &str, program: &Path) -> Result<Command> {
    let browser = match env::var_os("CHROMIUM") {
        Some(path) => path.into(),
        None => find(&["chromium", "chromium-browser", "google-chrome"], "chromium")?,
    };
    let (npm, folder) = (find(&["npm"], "npm")?, root().join("tests/page"));
    let modified = |name| folder.join(name).metadata().and_then(|file| file.modified()).ok();
    if modified("node_modules/.package-lock.json") < modified("package-lock.json") {
        run(in_checkout(&npm, "ci --no-audit --no-fund --ignore-scripts").current_dir(&folder))?;
    }
    let mut command = in_checkout(npm, &format!("run --silent {name}"));
    command.current_dir(folder).env("CHROMIUM", browser).env("ROUTING_SIM", program);
    Ok(command)
}

pub(crate) fn test(program: &Path) -> Result<()> {
    run(&mut script("test", program)?)
}

pub(crate) fn check() -> Result<()> {
    let RoutingSim(program) = RoutingSim::as_tested()?;
    ["lint", "types"].into_iter().try_for_each(|name| run(&mut script(name, &program)?))?;
    test(&program)
}
