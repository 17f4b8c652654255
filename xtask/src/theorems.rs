//! `routing-sim verify` on every file of some folders, as a table of measured value against bound.

use crate::{
    command::RoutingSim,
    datasets::{self, MESH, MESH_LINKS},
    shell::{print_table, root},
};
use anyhow::{Context, Result, bail, ensure};
use serde_json::Value;
use std::{
    fs,
    path::{Path, PathBuf},
    process::Command,
};

/// Under wide cones most edges are removed.
const SETTINGS: [&str; 3] = ["--theta 45 -r 2", "--theta 80 -r 0.5", "--theta 45 -r 2 --range min"];
/// Each column's heading, and its check.
const COLUMNS: [(&str, &str); 8] = [
    ("degree", "degree"),
    ("face path", "face_paths"),
    ("detour", "detours"),
    ("lightness", "lightness"),
    ("stretch", "stretch_light"),
    ("chew", "routing_ratio_light_chew"),
    ("guarded", "routing_ratio_light_guarded"),
    ("signpost", "routing_ratio_light_signpost"),
];

pub(crate) fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut files =
        entries.map(|entry| Ok(std::path::absolute(entry?.path())?)).collect::<Result<Vec<_>>>()?;
    files.retain(|path| !path.is_dir());
    files.sort();
    Ok(files)
}

#[derive(Default)]
struct Tally {
    passed: usize,
    failures: Vec<String>,
}

impl Tally {
    /// Returns the checks, or the message if the input is refused.
    fn verify(&mut self, what: &str, command: &mut Command) -> Result<Result<Vec<Value>, String>> {
        let output = command.arg("--json").output()?;
        let said =
            String::from_utf8_lossy(&output.stderr).lines().last().unwrap_or_default().to_owned();
        match output.status.code() {
            Some(0 | 1) => {}
            Some(2) => return Ok(Err(said)),
            _ => bail!("{what}: {}: {said}", output.status),
        }
        let checks: Vec<Value> = serde_json::from_value(
            serde_json::from_slice::<Value>(&output.stdout)?["checks"].take(),
        )?;
        ensure!(!checks.is_empty(), "{what}: nothing was checked");
        for check in &checks {
            if check["ok"] == true {
                self.passed += 1
            } else {
                self.failures.push(format!("{what}: {check}"))
            }
        }
        Ok(Ok(checks))
    }
}

/// Each of our files must be a point set. Those of `corpus` that are not are skipped.
pub(crate) fn check(corpus: Option<&Path>) -> Result<()> {
    let (program, corpus) =
        (RoutingSim::as_tested()?, corpus.map(files_in).transpose()?.unwrap_or_default());
    let mut ours = files_in(&root().join("tests/cases"))?;
    ours.retain(|path| path.extension().is_some_and(|extension| extension == "xy"));
    ours.extend(
        files_in(&datasets::folder())?.into_iter().filter(|path| !path.ends_with(MESH_LINKS)),
    );

    let (mut rows, mut skipped, mut tally) = (Vec::new(), Vec::new(), Tally::default());
    for path in ours.iter().chain(&corpus) {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        for setting in SETTINGS {
            let what = format!("{name} with {setting}");
            let checks =
                match tally.verify(&what, program.with(&format!("verify {setting}")).arg(path))? {
                    Ok(checks) => checks,
                    Err(reason) if setting == SETTINGS[0] && corpus.contains(path) => {
                        skipped.push(reason);
                        break;
                    }
                    Err(reason) => bail!("{what}: {reason}"),
                };
            let values: Vec<_> = setting.split(' ').skip(1).step_by(2).collect();
            let held = checks.iter().filter(|check| check["ok"] == true).count();
            let mut row = vec![name.to_string(), values.join(", ")];
            row.extend(COLUMNS.map(|(_, name)| cell(&checks, name)));
            row.push(format!("{held}/{}", checks.len()));
            rows.push(row);
        }
    }
    let header = ["points", "θ, r, range"]
        .into_iter()
        .chain(COLUMNS.map(|(heading, _)| heading))
        .chain(["hold"]);
    print_table(&header.collect::<Vec<_>>(), rows);

    let mut rows = Vec::new();
    for cost in ["hops", "length", "etx"] {
        let words = format!("verify {MESH} --edges {MESH_LINKS} --cost {cost} --max-stretch 1.5");
        let checks =
            tally.verify(&words, &mut program.with(&words))?.map_err(anyhow::Error::msg)?;
        let held = checks.iter().filter(|check| check["ok"] == true).count();
        rows.push(vec![
            cost.to_owned(),
            cell(&checks, "path_stretch"),
            format!("{held}/{}", checks.len()),
        ]);
    }
    print_table(&["landmark on mesh.csv, by", "path stretch", "hold"], rows);

    println!("\nEach cell is the worst measured value / its bound; * marks a sample.");
    skipped.iter().for_each(|reason| println!("skipped {}", reason.trim_start_matches("error: ")));
    tally.failures.iter().for_each(|failure| println!("FAILED {failure}"));
    println!("theorems: {} passed, {} failed", tally.passed, tally.failures.len());
    ensure!(tally.failures.is_empty(), "a guarantee is broken");
    Ok(())
}

fn cell(checks: &[Value], name: &str) -> String {
    let digits = if name == "degree" { 0 } else { 2 };
    let show = |check: &Value| {
        let (measured, bound) = check["measured"].as_f64().zip(check["bound"].as_f64())?;
        Some(format!(
            "{measured:.digits$}{} / {bound:.digits$}",
            if check["sampled"] == true { "*" } else { "" }
        ))
    };
    checks
        .iter()
        .find(|check| check["name"] == name)
        .and_then(show)
        .unwrap_or_else(|| "-".to_owned())
}
