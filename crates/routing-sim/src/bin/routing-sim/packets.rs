//! The commands that send packets: `route` and `simulate`.

use crate::{
    args::{Route, Simulate},
    job::{Inputs, Job},
    text::{Printout, bounded, failure_rows, graph_rows, length, plain, ratio, size_rows},
};
use anyhow::Result;
use routing_sim::{
    Prepared,
    commands::{self, SimulateReport, TrafficRequest},
    output::{Format, OutcomeWriter, Scene, write_loads, write_node_loads, write_route},
    traffic::Outcome,
};

fn title(job: &Job, router: &Prepared) -> String {
    format!("{}, {} router", job.title_of(router.built()), router.name())
}

pub(crate) fn route(args: &Route) -> Result<Printout> {
    let outputs = Inputs::of(&args.network, &[&args.failures.rest.fail_nodes])?
        .outputs(&args.files.output, Format::ROUTE)?;
    let job = Job::start(&args.network, Some(&args.router), true)?;
    let ends = |field| {
        anyhow::Ok((job.site(field, "--from", &args.from)?, job.site(field, "--to", &args.to)?))
    };
    ends(&job.field)?;
    let router = job.prepare(&args.network, &args.router, &args.failures)?;
    let (field, promise, title) = (router.built().field(), router.promise(), title(&job, &router));
    let (source, target) = ends(field)?;
    let report = commands::route(&router, source, target)?;

    let (mut out, measure) =
        (Printout::of(&title, &report), |what, value| plain(what, length(field.dataset(), value)));
    let mut rows = vec![
        plain("hops", report.hops),
        measure("length", report.length),
        measure("straight line", report.distance),
    ];
    rows.extend(report.ground_length.map(|walked| measure("length on the ground", walked)));
    rows.extend(report.ground_distance.map(|straight| measure("geodesic", straight)));
    rows.extend(report.ratio.map(|ratio| bounded("ratio", ratio, promise.routing_ratio)));
    rows.extend(report.path_stretch.map(|ratio| {
        bounded(&format!("path stretch in {}", report.cost), ratio, promise.path_stretch)
    }));
    rows.extend(failure_rows(report.failures));
    out.figures(rows);
    out.line("");
    out.line(&report.path.join(" → "));
    if let Some(landmarks) = report.landmarks.as_ref().filter(|landmarks| !landmarks.is_empty()) {
        out.line(&format!("It headed for {}.", landmarks.join(", ")));
    }
    out.line(
        &report
            .lost
            .as_ref()
            .map_or("Delivered.".to_owned(), |loss| format!("Not delivered: {loss}.")),
    );

    let scene = Scene::of_router(&router).with_title(&title).with_labels(args.files.labels);
    outputs.write(|file, format| write_route(file, format, &scene, &report.journey))?.commit()?;
    Ok(out)
}

pub(crate) fn simulate(Simulate { loads, files, simulation: args }: &Simulate) -> Result<Printout> {
    let inputs =
        Inputs::of(&args.network, &[&args.failures.rest.fail_nodes, &args.traffic.pairs_file])?;
    let (mut outputs, loads) = (
        inputs.outputs(&files.output, &[Format::Csv, Format::Svg])?,
        inputs.outputs(loads.as_slice(), &[Format::Csv])?,
    );
    let job = Job::start(&args.network, Some(&args.router), true)?;
    let mut request =
        job.traffic(TrafficRequest::default(), &args.traffic, args.network.radio.terrain.seed)?;
    request.shortest = args.shortest;
    let router = job.prepare(&args.network, &args.router, &args.failures)?;
    let title = title(&job, &router);
    let scene = Scene::of_router(&router).with_title(&title).with_labels(files.labels);

    let sheets = outputs.0.iter_mut().filter(|file| file.format() == Format::Csv);
    let mut sheets =
        sheets.map(|file| OutcomeWriter::new(file, &scene)).collect::<Result<Vec<_>, _>>()?;
    let observes = !sheets.is_empty();
    let mut write =
        |outcomes: &[Outcome]| sheets.iter_mut().try_for_each(|sheet| sheet.write(outcomes));
    let report =
        commands::simulate_observed(&router, &request, &job.watch, observes.then_some(&mut write))?;
    drop(sheets);

    let worst = report
        .results
        .ratio
        .map(|ratio| router.trace(ratio.worst_pair.0, ratio.worst_pair.1))
        .transpose()?;
    let outputs = outputs.write(|file, format| match format {
        Format::Svg => write_loads(file, &scene, &report.results, worst.as_ref()),
        _ => Ok(()),
    })?;
    loads.write(|file, _| write_node_loads(file, &scene, &report.results))?.commit()?;
    outputs.commit()?;

    let mut out = Printout::of(&title, &report);
    tabulate(&mut out, &router, &report, args.router.cost.routing().cost.name());
    narrate(&mut out, &report, !args.traffic.sink.is_empty());
    Ok(out)
}

fn tabulate(out: &mut Printout, router: &Prepared, report: &SimulateReport, cost: &str) {
    let (results, promise) = (&report.results, router.promise());
    let mut rows = graph_rows(router.built().field(), &report.graph, report.network.bounds());
    rows.extend(failure_rows(report.failures));
    for (what, value, bound) in [
        ("routing ratio, worst", results.ratio.map(|ratios| ratios.max), promise.routing_ratio),
        ("routing ratio, 99th percentile", results.ratio.map(|ratios| ratios.p99), None),
        ("routing ratio, mean", results.ratio.map(|ratios| ratios.mean), None),
        ("shortest path, mean", results.shortest_ratio.map(|ratios| ratios.mean), None),
        (
            &format!("path stretch in {cost}, worst"),
            results.path_stretch.map(|ratios| ratios.max),
            promise.path_stretch,
        ),
        (
            &format!("path stretch in {cost}, median"),
            results.path_stretch.map(|ratios| ratios.median),
            None,
        ),
        (
            &format!("path stretch in {cost}, mean"),
            results.path_stretch.map(|ratios| ratios.mean),
            None,
        ),
        (
            "length / radio graph's shortest, mean",
            results.radio_stretch.map(|ratios| ratios.mean),
            None,
        ),
        (
            "length / radio graph's shortest, worst",
            results.radio_stretch.map(|ratios| ratios.max),
            None,
        ),
        (
            "hops / radio graph's fewest, mean",
            results.radio_hop_stretch.map(|ratios| ratios.mean),
            None,
        ),
    ] {
        rows.extend(value.map(|value| bounded(what, value, bound)));
    }
    rows.extend(results.mean_hops.map(|hops| plain("hops, mean", format!("{hops:.1}"))));
    rows.extend(results.sizes.into_iter().flat_map(size_rows));
    out.figures(rows);
}

fn narrate(out: &mut Printout, report: &SimulateReport, has_sinks: bool) {
    let (results, peaks) = (&report.results, report.results.peaks);
    out.line("");
    out.line(&format!(
        "Delivered {} of {} packets.",
        results.delivered,
        results.pairs - results.unreachable
    ));
    report.lost.iter().for_each(|(loss, count)| out.line(&format!("Lost {count}: {loss}.")));
    if results.unreachable > 0 {
        out.line(&format!(
            "Not sent: {} more, with a dead end point or no path left.",
            results.unreachable
        ));
    }
    if let Some([source, target]) = &report.worst_pair {
        let steps: Vec<_> =
            results.steps.iter().map(|(kind, count)| format!("{count} {kind}")).collect();
        out.line(&format!("The worst route is from {source} to {target}."));
        out.line(&format!(
            "Hops: {}.",
            if steps.is_empty() { "none".to_owned() } else { steps.join(", ") }
        ));
    }
    if let (Some(node), Some([a, b]), Some(load)) =
        (&report.busiest_node, &report.busiest_link, results.max_load())
    {
        out.line(&format!("The busiest node, {node}, sent {} packets. The busiest link, {a} – {b}, carried {load}.", peaks.max_node_load));
    }
    if let Some(rounds) = peaks.rounds.filter(|_| has_sinks) {
        out.line(&format!(
            "A round takes {} J, and the first battery lasts {rounds} rounds.",
            ratio(peaks.total_energy)
        ));
    }
}
