//! The `verify` command.

use crate::{
    args::Verify,
    job::{Job, explain},
    progress::busy,
    report::{Report, optional, ratio},
};
use anyhow::Result;
use routing_sim::{GraphFamily, Settings, verify::verify_field};
use serde_json::json;

pub(crate) fn run(args: &Verify) -> Result<Report> {
    let (job, params) = (Job::read(&args.input)?.into_limited(&args.range)?, args.params.get());
    let checks = busy("verifying", || verify_field(&job.field, params)).map_err(explain)?;

    let mut report = Report::new(&job.title(
        "light graph",
        &Settings::from(params).describe(GraphFamily::Light.uses().iter().copied()),
    ));
    report.range(&job.field);
    report.ok = checks.iter().all(|check| check.ok);
    let number = |value: f64| {
        if value.fract() == 0.0 && value < 1e7 { value.to_string() } else { ratio(value) }
    };
    let rows = checks.iter().map(|check| {
        let result =
            [if check.ok { "ok" } else { "FAILED" }, if check.sampled { " (sampled)" } else { "" }];
        [
            check.name.clone(),
            result.concat(),
            optional(check.measured, number),
            optional(check.bound, number),
        ]
    });
    report.table(&["check", "result", "measured", "bound"], 2, rows);
    report.line("");
    for (name, failure) in
        checks.iter().filter_map(|check| Some((&check.name, check.failure.as_ref()?)))
    {
        report.line(&format!("{name}: {failure} (sites are numbered from 0)"));
    }
    report.line(&format!(
        "{} of {} checks hold.",
        checks.iter().filter(|check| check.ok).count(),
        checks.len()
    ));

    let checks = checks.iter().map(|check| {
        let mut object = json!({
            "name": check.name, "ok": check.ok, "sampled": check.sampled,
            "measured": check.measured, "bound": check.bound, "failure": check.failure,
        });
        object
            .as_object_mut()
            .into_iter()
            .for_each(|keys| keys.retain(|_, value| !value.is_null()));
        object
    });
    report.keys(json!({ "ok": report.ok, "checks": checks.collect::<Vec<_>>() }));
    Ok(report)
}
