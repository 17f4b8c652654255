//! The `sweep` command.

use crate::{
    args::{RangeArgs, Sweep},
    compare::{
        DEFAULT_PAIRS, check_routers, delivered, radio_ratios, ratios, start_report, stretch,
    },
    job::{Job, explain},
    progress::progress,
    report::{Report, length, optional, ratio, short_length},
};
use anyhow::{Result, ensure};
use routing_sim::{
    GraphFamily, RouterKind, Setting, Settings,
    experiment::{Evaluation, Experiment},
    local_route::{ConeAngle, Params, Tradeoff},
    output::{Figure, Format, write_evaluations},
};

/// A graph to build at each range, and the routers to run on it.
type Setup = (GraphFamily, Settings, Vec<RouterKind>);

fn or<T: Clone>(given: &[T], default: impl IntoIterator<Item = T>) -> Vec<T> {
    if given.is_empty() { default.into_iter().collect() } else { given.to_vec() }
}

fn setups(args: &Sweep) -> Result<Vec<Setup>> {
    let ranged = !args.range.is_empty();
    ensure!(
        ranged || (args.graph.len() < 2 && args.router.len() < 2),
        "several graphs or routers need --range; without one, use compare"
    );
    let is_ours =
        |router: RouterKind| router.is_guaranteed() && GraphFamily::Light.admits(router).is_ok();
    let routers = match ranged {
        true => or(
            &args.router,
            RouterKind::ALL
                .iter()
                .copied()
                .filter(|&router| is_ours(router))
                .chain([RouterKind::Gpsr, RouterKind::Goafr]),
        ),
        false => or(&args.router, [RouterKind::Chew]),
    };
    let graphs = or(
        &args.graph,
        [GraphFamily::Light].into_iter().chain(ranged.then_some(GraphFamily::Radio)),
    );
    check_routers(if ranged { &args.router } else { &routers }, &graphs)?;

    let (thetas, rs): (&[f64], &[f64]) =
        if ranged { (&[45.0], &[2.0]) } else { (&[30.0, 45.0, 60.0], &[0.5, 1.0, 2.0, 4.0]) };
    let thetas =
        or(&args.theta, thetas.iter().flat_map(|&degrees| ConeAngle::from_degrees(degrees)));
    let rs = or(&args.r, rs.iter().flat_map(|&r| Tradeoff::new(r)));
    let mut setups = Vec::new();
    for &graph in &graphs {
        // Unless graphs are named, each router runs where it was designed to.
        let at_home = |&router: &RouterKind| {
            !ranged || !args.graph.is_empty() || is_ours(router) == (graph == GraphFamily::Light)
        };
        let routers: Vec<_> = routers
            .iter()
            .copied()
            .filter(|&router| graph.admits(router).is_ok())
            .filter(at_home)
            .collect();
        let count =
            |setting, all: usize| if ranged && !graph.uses().contains(&setting) { 1 } else { all };
        for &theta in thetas.iter().take(count(Setting::Theta, thetas.len())) {
            for &r in rs.iter().take(count(Setting::R, rs.len())) {
                setups.push((
                    graph,
                    args.spanner.settings(Params::new(theta, r), &graphs)?,
                    routers.clone(),
                ));
            }
        }
    }
    setups.retain(|(_, _, routers): &Setup| !args.graph.is_empty() || !routers.is_empty());
    Ok(setups)
}

pub(crate) fn run(args: &Sweep) -> Result<Report> {
    let setups = setups(args)?;
    ensure!(
        args.range.len() < 2 || args.pairs.pairs_file.as_ref().is_none_or(|path| path != "-"),
        "with several ranges, the pairs cannot come from standard input"
    );
    let (whole, outputs) =
        Job::start(&args.files, Format::TRIALS, &[args.pairs.pairs_file.as_deref()])?;
    let ranges = or(&args.range.iter().copied().map(Some).collect::<Vec<_>>(), [None]);
    let (mut trials, mut pair_count) = (Vec::new(), 0);
    for &range in &ranges {
        let job = whole.limit(&RangeArgs { range, largest_component: true })?;
        let pairs = job.pairs(&args.pairs, DEFAULT_PAIRS)?;
        pair_count = pairs.count(job.dataset().sites().len());
        let experiment = Experiment::on(&job.field, pairs).map_err(explain)?;
        for (graph, settings, routers) in
            progress("measuring", Some(setups.len() as u64)).wrap_iter(setups.iter())
        {
            trials.push(experiment.evaluate(&job.build(*graph, *settings, routers)?, routers)?);
        }
    }

    let size = format!("{} sites, {pair_count} pairs", whole.dataset().sites().len());
    let (figure, about) = match (&args.range[..], setups.first()) {
        ([], Some((graph, _, routers))) => {
            (Figure::Tradeoff, format!("{graph} graph, {} router", routers[0]))
        }
        _ => (
            Figure::Density,
            format!("critical range {}", length(whole.dataset(), whole.field.critical_range())),
        ),
    };
    let mut report = start_report(&whole.title(&size, &about), &trials)?;
    if figure == Figure::Density {
        let radios: Vec<_> =
            trials.iter().step_by(setups.len()).filter_map(|trial| trial.radio).collect();
        let (ranges, left_out): (Vec<_>, Vec<_>) =
            radios.iter().map(|radio| (radio.range, radio.left_out)).unzip();
        report.keys(serde_json::json!({ "range": ranges, "critical_range": whole.field.critical_range(), "left_out": left_out }));
        tabulate_ranges(&mut report, &whole, &trials, args.theta.len().max(args.r.len()) > 1);
    } else {
        tabulate_settings(&mut report, &trials);
    }
    outputs.write(|file, format| write_evaluations(file, format, figure, &trials))?;
    Ok(report)
}

fn tabulate_settings(report: &mut Report, trials: &[Evaluation]) {
    let rows =
        trials.iter().flat_map(|trial @ Evaluation { settings, figures, guarantees, .. }| {
            trial.routers.iter().map(move |(router, results)| {
                let [mean, _, max] = ratios(results.ratio);
                [
                    settings.get(Setting::Theta).to_string(),
                    settings.get(Setting::R).to_string(),
                    figures.edges.to_string(),
                    figures.max_degree.to_string(),
                    ratio(figures.lightness),
                    optional(guarantees.lightness, ratio),
                    stretch(trial),
                    delivered(results.delivered, results.pairs),
                    mean,
                    max,
                    optional(guarantees.ratio_of(*router), ratio),
                ]
            })
        });
    report.table(
        &[
            "θ",
            "r",
            "edges",
            "degree",
            "lightness",
            "(bound)",
            "stretch",
            "delivered",
            "mean ratio",
            "worst",
            "(bound)",
        ],
        0,
        rows,
    );
}

fn tabulate_ranges(report: &mut Report, job: &Job<'_>, trials: &[Evaluation], settings_vary: bool) {
    let rows = trials.iter().flat_map(|trial| {
        let uses = trial.family.filter(|_| settings_vary).map_or(&[][..], GraphFamily::uses);
        trial.routers.iter().map(move |(router, results)| {
            let [by_length, by_hops] = radio_ratios(results);
            [
                format!("{} {}", trial.name(), trial.settings.describe(uses.iter().copied())),
                router.to_string(),
                optional(trial.radio, |radio| short_length(job.dataset(), radio.range)),
                optional(trial.radio, |radio| format!("{:.2}", radio.mean_degree)),
                optional(trial.radio, |radio| {
                    format!("{:.1}%", (1000.0 * radio.largest_share).floor() / 10.0)
                }),
                delivered(results.delivered, results.pairs),
                by_length,
                by_hops,
            ]
        })
    });
    report.table(
        &[
            "graph",
            "router",
            "range",
            "radio degree",
            "largest part",
            "delivered",
            "length / best",
            "hops / best",
        ],
        2,
        rows,
    );
}
