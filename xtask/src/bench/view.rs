//! The page of `view`, in a headless browser.

use super::{Bench, MILLION, Target, file_of};
use crate::{command::RoutingSim, page, shell::output};
use anyhow::{Context, Result};

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let (RoutingSim(program), files) = (
        RoutingSim::optimised()?,
        [file_of(MILLION / 100)?, file_of(MILLION / 10)?, file_of(MILLION)?],
    );
    let printed = output(
        page::script("bench", &program)?.arg("--").args(files.each_ref().map(|file| file.path())),
    )?;
    let medians: serde_json::Value = serde_json::from_str(&printed)?;
    let get = |key: &str, file: usize| {
        medians[key][file].as_f64().with_context(|| format!("the page's benchmark gave no {key}"))
    };
    bench.times(
        "first picture, 100k / `build`",
        get("first", 1)?,
        get("build", 1)?,
        Target::AtMost(10.0),
    );
    bench.times("first picture, 1M / `build`", get("first", 2)?, get("build", 2)?, Target::None);
    bench.times(
        "a frame while panning, 100k / 10k",
        get("frame", 1)?,
        get("frame", 0)?,
        Target::AtMost(3.0),
    );
    bench.times(
        "a frame while panning, 1M / 10k",
        get("frame", 2)?,
        get("frame", 0)?,
        Target::None,
    );
    Ok(())
}
