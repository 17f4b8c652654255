//! The library's checks on every file of some folders, as a table of measured value against bound.

use crate::shell::print_table;
use anyhow::{Context, Result, ensure};
use routing_sim::{
    Field, RangeChoice,
    input::{Dataset, ReadOptions, Source},
    local_route::{ConeAngle, Params, Tradeoff},
    verify::{Check, verify_field},
};
use std::{
    fs,
    path::{Path, PathBuf},
};

/// θ, r, and whether at the critical range. Under wide cones most edges are removed.
const SETTINGS: [(f64, f64, bool); 3] = [(45.0, 2.0, false), (80.0, 0.5, false), (45.0, 2.0, true)];
const COLUMNS: [&str; 8] = [
    "degree",
    "face_paths",
    "detours",
    "lightness",
    "stretch_light",
    "routing_ratio_light_chew",
    "routing_ratio_light_guarded",
    "routing_ratio_light_signpost",
];

pub(crate) fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot list {}", folder.display()))?;
    let mut files = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    files.sort();
    Ok(files)
}

/// Every file of `ours` must be a point set. Those of `corpus` that are not are skipped.
pub(crate) fn check(ours: &[PathBuf], corpus: &[PathBuf]) -> Result<()> {
    let (mut rows, mut skipped, mut failures, mut passed) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for path in ours.iter().chain(corpus) {
        let dataset = match Source::open(path)
            .and_then(|source| Dataset::read(source, &ReadOptions::default()))
        {
            Err(error) if corpus.contains(path) => {
                skipped.push(error);
                continue;
            }
            result => result?,
        };
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let whole = Field::new(dataset)?;
        for (theta, r, ranged) in SETTINGS {
            let field = if ranged { whole.with_range(RangeChoice::Min)? } else { whole.clone() };
            let checks = verify_field(
                &field,
                Params::new(ConeAngle::from_degrees(theta)?, Tradeoff::new(r)?),
            )?;
            let held = checks.iter().filter(|check| check.ok).count();
            let [degree, faces, detours, lightness, stretch, chew, guarded, signpost] =
                COLUMNS.map(|name| cell(&checks, name));
            let (sites, setting) = (
                field.dataset().sites().len().to_string(),
                format!("{theta}, {r}{}", if ranged { ", min" } else { "" }),
            );
            let tally = format!("{held}/{}", checks.len());
            rows.push([
                name.to_string(),
                sites,
                setting,
                degree,
                faces,
                detours,
                lightness,
                stretch,
                chew,
                guarded,
                signpost,
                tally,
            ]);
            failures.extend(
                checks.iter().filter(|check| !check.ok).map(|check| {
                    format!("{name} at θ = {theta}, r = {r}, range {ranged}: {check:?}")
                }),
            );
            passed += held;
        }
    }

    let header = [
        "points",
        "sites",
        "θ, r, range",
        "degree",
        "face path",
        "detour",
        "lightness",
        "stretch",
        "chew",
        "guarded",
        "signpost",
        "hold",
    ];
    print_table(header, rows);
    println!("\nEach cell is the worst measured value / its bound; * marks a sample.");
    skipped.iter().for_each(|reason| println!("skipped {reason}"));
    failures.iter().for_each(|failure| println!("FAILED {failure}"));
    println!("theorems: {passed} passed, {} failed", failures.len());
    ensure!(failures.is_empty(), "a guarantee is broken");
    Ok(())
}

fn cell(checks: &[Check], name: &str) -> String {
    let digits = if name == "degree" { 0 } else { 2 };
    match checks.iter().find(|check| check.name == name) {
        Some(&Check { measured: Some(measured), bound: Some(bound), sampled, .. }) => {
            format!("{measured:.digits$}{} / {bound:.digits$}", if sampled { "*" } else { "" })
        }
        _ => "-".to_owned(),
    }
}
