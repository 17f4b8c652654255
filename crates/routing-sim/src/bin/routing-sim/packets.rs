//! The commands that send packets: `route` and `simulate`.

use crate::{
    args::{NetworkArgs, Route, Simulate},
    job::{Job, explain, undefined},
    progress::progress,
    report::{Report, length, plain, ratio},
};
use anyhow::Result;
use routing_sim::{
    Built, RouterKind,
    output::{Format, OutcomeWriter, Scene, write_loads, write_route},
    traffic::{Journey, Traffic, TrafficReport},
};
use serde_json::{Value, json};
use std::{collections::BTreeMap, fmt::Display, path::Path};

const DEFAULT_PAIRS: u64 = 10_000;

/// What can be refused before any file is read.
fn check(args: &NetworkArgs, edges: Option<&Path>, router: RouterKind) -> Result<()> {
    args.settings()?;
    if edges.is_some() { Ok(()) } else { args.graph.admits(router).map_err(undefined) }
}

fn network(
    job: &Job<'_>,
    args: &NetworkArgs,
    edges: Option<&Path>,
    router: RouterKind,
) -> Result<Built> {
    match edges {
        Some(edges) => job.own_network(edges, args.settings()?),
        None => job.network(args, &[router]),
    }
}

pub(crate) fn route(args: &Route) -> Result<Report> {
    let router = args.router.kind;
    check(&args.network, args.edges.as_deref(), router)?;
    let (job, outputs) = Job::start(&args.files, Format::ROUTE, &[args.edges.as_deref()])?;
    let job = job.into_limited(&args.network.range)?;
    let (source, target) = (job.site("--from", &args.from)?, job.site("--to", &args.to)?);
    let built = network(&job, &args.network, args.edges.as_deref(), router)?;
    let (network, forwarder) = (built.network(), job.router(&built, router)?);
    let bound = built.guarantees().ratio_of(router);
    let journey = Journey::trace(network, &forwarder, source, target)?;

    let (outcome, title) = (journey.outcome, format!("{}, {router} router", job.title_of(&built)));
    let path: Vec<_> = journey.path().map(|node| job.id(node)).collect();
    let mut report = Report::new(&title);
    report.ok = outcome.loss.is_none() || bound.is_none();
    report.network(&job.field, &built);
    report.keys(json!({
        "router": router.name(), "delivered": outcome.loss.is_none(), "path": path, "hops": outcome.hops,
        "length": outcome.length, "distance": outcome.distance, "ratio": outcome.ratio(),
        "kinds": journey.hops.iter().map(|hop| hop.kind.to_string()).collect::<Vec<_>>(),
        "lost": outcome.loss.map(|loss| loss.to_string()),
    }));
    let mut rows = vec![
        plain("hops", outcome.hops),
        plain("length", length(job.dataset(), outcome.length)),
        plain("straight line", length(job.dataset(), outcome.distance)),
    ];
    if let Some(ground) = job.field.ground() {
        let (walked, straight) = (journey.ground_length(ground), ground.distance(source, target));
        report.keys(json!({ "ground_length": walked, "ground_distance": straight }));
        rows.extend([
            plain("length on the ground", length(job.dataset(), walked)),
            plain("geodesic", length(job.dataset(), straight)),
        ]);
    }
    rows.extend(outcome.ratio().map(|ratio| report.bounded("ratio", ratio, bound)));
    report.figures(rows);
    report.line("");
    report.line(&path.join(" → "));
    report.line(
        &outcome.loss.map_or("Delivered.".to_owned(), |loss| format!("Not delivered: {loss}.")),
    );

    let scene = Scene::on(&job.field, network.graph()).with_title(&title);
    outputs.write(|file, format| write_route(file, format, &scene, &journey))?;
    Ok(report)
}

pub(crate) fn simulate(args: &Simulate) -> Result<Report> {
    let router = args.router.kind;
    check(&args.network, args.edges.as_deref(), router)?;
    let (job, mut outputs) = Job::start(
        &args.files,
        &[Format::Csv, Format::Svg],
        &[args.pairs.pairs_file.as_deref(), args.edges.as_deref()],
    )?;
    let job = job.into_limited(&args.network.range)?;
    let pairs = job.pairs(&args.pairs, DEFAULT_PAIRS)?;
    let built = network(&job, &args.network, args.edges.as_deref(), router)?;
    let (network, forwarder) = (built.network(), job.router(&built, router)?);
    let title = format!("{}, {router} router", job.title_of(&built));
    let scene = Scene::on(&job.field, network.graph()).with_title(&title);

    let draws = outputs.0.iter().any(|file| file.format() == Format::Svg);
    let sheets = outputs.0.iter_mut().filter(|file| file.format() == Format::Csv);
    let mut sheets =
        sheets.map(|file| OutcomeWriter::new(file, &scene)).collect::<Result<Vec<_>, _>>()?;
    let bar = progress("routing", Some(pairs.count(job.dataset().sites().len())));
    let mut traffic = Traffic::new(pairs).with_shortest(args.shortest).with_loads(draws);
    if args.shortest && job.field.range().is_some() {
        traffic = traffic.with_radio_graph(&job.field.radio_graph().map_err(explain)?);
    }
    if let Some(ground) = job.field.ground().filter(|_| !sheets.is_empty()) {
        traffic = traffic.with_ground(ground);
    }
    let results = traffic.run_observed(network, &forwarder, |outcomes| -> Result<()> {
        bar.inc(outcomes.len() as u64);
        Ok(sheets.iter_mut().try_for_each(|sheet| sheet.write(outcomes))?)
    })?;
    drop((bar, sheets));

    let worst = results
        .ratio
        .map(|ratio| Journey::trace(network, &forwarder, ratio.worst_pair.0, ratio.worst_pair.1));
    let worst = worst.transpose()?;
    outputs.write(|file, format| match format {
        Format::Svg => write_loads(file, &scene, &results, worst.as_ref()),
        _ => Ok(()),
    })?;

    let mut report = Report::new(&title);
    report.network(&job.field, &built);
    summarise(&mut report, &job, args, &built, &results);
    Ok(report)
}

fn summarise(
    report: &mut Report,
    job: &Job<'_>,
    args: &Simulate,
    built: &Built,
    results: &TrafficReport,
) {
    let (router, ratios) = (args.router.kind, results.ratio);
    let worst = ratios.map(|ratios| [job.id(ratios.worst_pair.0), job.id(ratios.worst_pair.1)]);
    let bound = built.guarantees().ratio_of(router);
    report.ok &= results.delivered == results.pairs || bound.is_none();
    report.keys(json!({
        "router": router.name(), "pairs": results.pairs, "delivered": results.delivered,
        "mean_ratio": ratios.map(|r| r.mean), "p99_ratio": ratios.map(|r| r.p99), "max_ratio": ratios.map(|r| r.max),
        "worst_pair": worst, "mean_hops": results.mean_hops,
        "steps": counts_as_json(&results.steps), "lost": counts_as_json(&results.lost),
    }));
    if args.shortest {
        report.keys(json!({ "mean_shortest_ratio": results.shortest_ratio.map(|r| r.mean) }));
    }

    let mut rows =
        report.graph(&job.field, &job.field.figures(built.network().graph()), built.guarantees());
    if let Some(ratios) = ratios {
        rows.push(report.bounded("routing ratio, worst", ratios.max, bound));
        rows.push(plain("routing ratio, 99th percentile", ratio(ratios.p99)));
        rows.push(plain("routing ratio, mean", ratio(ratios.mean)));
    }
    rows.extend(
        results.shortest_ratio.map(|shortest| plain("shortest path, mean", ratio(shortest.mean))),
    );
    if args.shortest && job.field.range().is_some() {
        let (length, hops) = (results.radio_stretch, results.radio_hop_stretch);
        for (key, name, value) in [
            ("mean_radio_stretch", "length / radio graph's shortest, mean", length.map(|r| r.mean)),
            ("max_radio_stretch", "length / radio graph's shortest, worst", length.map(|r| r.max)),
            ("mean_radio_hop_stretch", "hops / radio graph's fewest, mean", hops.map(|r| r.mean)),
        ] {
            report.keys(json!({ key: value }));
            rows.extend(value.map(|value| plain(name, ratio(value))));
        }
    }
    rows.extend(results.mean_hops.map(|hops| plain("hops, mean", format!("{hops:.1}"))));
    report.figures(rows);
    report.line("");
    report.line(&format!("Delivered {} of {} packets.", results.delivered, results.pairs));
    for (loss, count) in &results.lost {
        report.line(&format!("Lost {count}: {loss}."));
    }
    if let Some([source, target]) = worst {
        let steps: Vec<_> =
            results.steps.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        report.line(&format!("The worst route is from {source} to {target}."));
        report.line(&format!(
            "Hops: {}.",
            if steps.is_empty() { "none".to_owned() } else { steps.join(", ") }
        ));
    }
}

fn counts_as_json(counts: &BTreeMap<impl Display, u64>) -> Value {
    counts.iter().map(|(key, &count)| (key.to_string(), count)).collect()
}
