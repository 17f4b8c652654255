//! The `verify` command.

use crate::{
    args::Verify,
    job::{Inputs, Job},
    text::{Printout, optional, ratio},
};
use anyhow::Result;
use routing_sim::commands;

pub(crate) fn run(args: &Verify) -> Result<Printout> {
    Inputs::of(&args.network, &[])?;
    let job = Job::start(&args.network, Some(&args.router), false)?;
    let built = job.build(&args.network)?;
    let verdict =
        commands::verify(&built, args.router.router, &args.router.cost.routing(), &job.watch)?;

    let (mut report, checks) = (Printout::of(&job.title_of(&built), &verdict), &verdict.checks);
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
    Ok(report)
}
