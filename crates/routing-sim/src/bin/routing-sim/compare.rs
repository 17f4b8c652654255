//! The `compare` command, and what `sweep` shares with it.

use crate::{
    args::Compare,
    job::{Job, explain, undefined},
    outputs::Outputs,
    progress::progress,
    report::{Report, length, optional, ratio},
    say,
};
use anyhow::Result;
use routing_sim::{
    GraphFamily, RouterKind, Setting,
    experiment::{Evaluation, Experiment},
    local_route::{Params, Tradeoff},
    output::{Figure, Format, write_evaluations},
    traffic::{Ratios, TrafficReport},
};

pub(crate) const DEFAULT_PAIRS: u64 = 1000;

/// Past so many rows, each graph gets one line for all its routers.
const SCREEN_ROWS: usize = 24;
/// The values of r on the plot's curve.
const CURVE: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 4.0, 16.0];

/// A report that has the evaluations' JSON and knows whether their bounds held.
pub(crate) fn start_report(heading: &str, trials: &[Evaluation]) -> Result<Report> {
    let (mut report, mut json) = (Report::new(heading), Vec::new());
    write_evaluations(&mut json, Format::Json, Figure::Panels, trials)?;
    report.keys(serde_json::from_slice(&json)?);
    report.ok = trials.iter().all(Evaluation::holds);
    Ok(report)
}

/// Each router must run on one of the graphs at least.
pub(crate) fn check_routers(routers: &[RouterKind], graphs: &[GraphFamily]) -> Result<()> {
    for &router in routers {
        if graphs.iter().all(|graph| graph.admits(router).is_err()) {
            graphs.first().map_or(Ok(()), |graph| graph.admits(router)).map_err(undefined)?;
        }
    }
    Ok(())
}

pub(crate) fn stretch(trial: &Evaluation) -> String {
    let at_least = if trial.stretch.is_none_or(|stretch| stretch.is_exact()) { "" } else { "≥ " };
    format!("{at_least}{}", ratio(trial.stretch.map_or(f64::INFINITY, |stretch| stretch.ratio())))
}

/// The share delivered, which reads 100% only if nothing was lost.
pub(crate) fn delivered(count: u64, pairs: u64) -> String {
    if count == pairs {
        "100%".to_owned()
    } else {
        format!("{:.1}%", (100.0 * count as f64 / pairs as f64).min(99.9))
    }
}

pub(crate) fn ratios(ratios: Option<Ratios>) -> [String; 3] {
    ratios.map(|r| [r.mean, r.p99, r.max].map(ratio)).unwrap_or_default()
}

/// The mean length and hops over the best in the radio graph.
pub(crate) fn radio_ratios(results: &TrafficReport) -> [String; 2] {
    [results.radio_stretch, results.radio_hop_stretch]
        .map(|ratios| optional(ratios, |ratios| ratio(ratios.mean)))
}

pub(crate) fn run(args: &Compare) -> Result<Report> {
    let possible = |graph: &GraphFamily| args.range.range.is_some() || !graph.needs_range();
    let graphs = if args.graph.is_empty() {
        GraphFamily::ALL.iter().copied().filter(possible).collect()
    } else {
        args.graph.clone()
    };
    let routers = if args.router.is_empty() { RouterKind::ALL } else { &args.router };
    if args.edges.is_none() {
        check_routers(&args.router, &graphs)?;
    }
    let settings = args.spanner.settings(args.params.get(), &graphs)?;
    let inputs = [args.pairs.pairs_file.as_deref(), args.edges.as_deref()];
    let all_inputs: Vec<_> =
        inputs.into_iter().flatten().chain([&*args.files.input.points]).collect();
    let plot = Outputs::create(args.plot.as_slice(), &[Format::Svg], &all_inputs)?;
    let (job, outputs) = Job::start(&args.files, Format::TRIALS, &inputs)?;
    let job = job.into_limited(&args.range)?;

    let (pairs, sites) = (job.pairs(&args.pairs, DEFAULT_PAIRS)?, job.dataset().sites().len());
    let used = Setting::ALL
        .iter()
        .copied()
        .filter(|setting| graphs.iter().any(|graph| graph.uses().contains(setting)));
    let heading = job
        .title(&format!("{sites} sites, {} pairs", pairs.count(sites)), &settings.describe(used));
    let experiment = Experiment::on(&job.field, pairs).map_err(explain)?;
    let mut trials = Vec::new();
    if let Some(edges) = &args.edges {
        let own = job.own_network(edges, settings)?;
        // Unless it is the crossings that bar a router, another graph may be its reason to be here.
        for &router in routers {
            let for_crossing = own.router(router).is_err_and(|error| error.crossing().is_some());
            match job.router(&own, router) {
                Err(error) if args.router.is_empty() && for_crossing => say("note", error),
                Err(error)
                    if !args.router.is_empty()
                        && (for_crossing || check_routers(&[router], &graphs).is_err()) =>
                {
                    return Err(error);
                }
                _ => {}
            }
        }
        trials.push(experiment.evaluate(&own, routers)?);
    }
    for &graph in progress("measuring", Some(graphs.len() as u64)).wrap_iter(graphs.iter()) {
        trials.push(experiment.evaluate(&job.build(graph, settings, routers)?, routers)?);
    }

    let mut report = start_report(&heading, &trials)?;
    report.range(&job.field);
    tabulate_graphs(&mut report, &job, &trials);
    if args.full || trials.iter().map(|trial| trial.routers.len()).sum::<usize>() <= SCREEN_ROWS {
        tabulate_routers(&mut report, &trials);
    } else {
        summarise_routers(&mut report, &trials);
    }
    report.line("");
    report.line(
        "Routers' figures count delivered packets only, which flatters a router that loses some.",
    );

    let mut plotted = trials.clone();
    if args.plot.is_some() && graphs.contains(&GraphFamily::Light) {
        let ours: Vec<_> =
            routers.iter().copied().filter(|router| router.is_guaranteed()).collect();
        for r in CURVE.into_iter().filter(|&r| r != settings.get(Setting::R)) {
            let settings = Params::new(settings.params.theta(), Tradeoff::new(r)?).into();
            plotted.push(
                experiment.evaluate(&job.build(GraphFamily::Light, settings, &ours)?, &ours)?,
            );
        }
        report.ok &= plotted.iter().all(Evaluation::holds);
    }
    plot.write(|file, format| write_evaluations(file, format, Figure::Frontier, &plotted))?;
    outputs.write(|file, format| write_evaluations(file, format, Figure::Panels, &trials))?;
    Ok(report)
}

fn tabulate_graphs(report: &mut Report, job: &Job<'_>, trials: &[Evaluation]) {
    let graph_rows = trials.iter().map(|trial @ Evaluation { figures, guarantees, .. }| {
        [
            trial.name().to_owned(),
            figures.edges.to_string(),
            figures.max_degree.to_string(),
            ratio(figures.lightness),
            length(job.dataset(), figures.longest_edge),
            optional(figures.ground_longest_edge, |longest| length(job.dataset(), longest)),
            stretch(trial),
            optional(guarantees.stretch, ratio),
            optional(trial.shortest_ratio, |shortest| ratio(shortest.mean)),
        ]
    });
    report.table(
        &[
            "graph",
            "edges",
            "degree",
            "lightness",
            "longest edge",
            "on the ground",
            "stretch",
            "(bound)",
            "mean shortest path",
        ],
        1,
        graph_rows,
    );
}

/// The mean ratios, with a line for each graph. A router that runs on few graphs gets no column.
fn summarise_routers(report: &mut Report, trials: &[Evaluation]) {
    let cell = |results: &TrafficReport| {
        let share = if results.lost.is_empty() {
            String::new()
        } else {
            format!("({}) ", delivered(results.delivered, results.pairs))
        };
        share + &optional(results.ratio, |ratios| ratio(ratios.mean))
    };
    let results = |trial: &Evaluation, router| {
        trial.routers.iter().find(|(kind, _)| *kind == router).map(|(_, results)| cell(results))
    };
    let is_common = |&router: &RouterKind| {
        trials.iter().filter(|trial| results(trial, router).is_some()).count() > 1
    };
    let (common, rare): (Vec<_>, Vec<_>) = RouterKind::ALL.iter().copied().partition(is_common);
    let header: Vec<_> = ["mean ratio"]
        .into_iter()
        .chain(common.iter().map(|router| router.name()))
        .chain(["others"])
        .collect();
    let rows = trials.iter().map(|trial| {
        let others: Vec<_> = rare
            .iter()
            .filter_map(|&router| Some(format!("{router} {}", results(trial, router)?)))
            .collect();
        let cells = common.iter().map(|&router| results(trial, router).unwrap_or_default());
        [trial.name().to_owned()]
            .into_iter()
            .chain(cells)
            .chain([others.join(", ")])
            .collect::<Vec<_>>()
    });
    report.table(&header, 1, rows);
    report.line("");
    report.line("In brackets is the share delivered. --full adds worst routes, hops and loads.");
}

fn tabulate_routers(report: &mut Report, trials: &[Evaluation]) {
    let rows = trials.iter().flat_map(|trial| {
        trial.routers.iter().map(|(router, results)| {
            let ([mean, p99, max], [length, hops]) = (ratios(results.ratio), radio_ratios(results));
            [
                trial.name().to_owned(),
                router.to_string(),
                delivered(results.delivered, results.pairs),
                mean,
                p99,
                max,
                optional(results.mean_hops, |hops| format!("{hops:.1}")),
                optional(results.max_load(), |load| load.to_string()),
                length,
                hops,
            ]
        })
    });
    report.table(
        &[
            "graph",
            "router",
            "delivered",
            "mean ratio",
            "99th pct",
            "worst",
            "hops",
            "busiest link",
            "/ radio",
            "hops / radio",
        ],
        2,
        rows,
    );
}
