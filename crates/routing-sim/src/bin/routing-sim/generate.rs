//! The `generate` command.

use crate::{args::Generate, outputs::Outputs, print, report::Report};
use anyhow::Result;
use routing_sim::output::{Format, write_points};
use serde_json::json;

pub(crate) fn run(args: &Generate, json: bool) -> Result<Report> {
    let outputs = Outputs::create(&args.output, &[Format::Csv], &[])?;
    let points = args.kind.generate(args.n as usize, args.seed);
    let mut report = Report::new("");
    report.keys(json!({ "kind": args.kind.name(), "points": args.n, "seed": args.seed }));
    if !outputs.0.is_empty() {
        outputs.write(|file, _| write_points(file, &points))?;
    } else if json {
        report.keys(json!({ "coordinates": points.iter().map(|point| [point.x, point.y]).collect::<Vec<_>>() }));
    } else {
        print(|out| write_points(out, &points))?;
    }
    Ok(report)
}
