//! Evaluations as panels and plots.

use crate::{GraphFamily, RouterKind, Setting, experiment::Evaluation, traffic::TrafficReport};
use net_pictures::{Chart, Color, Panels, Picture, Plot, Series};

const WEIGHT: &str = "weight / MST weight";
const ROUTE: &str = "route length / distance";

pub(super) fn panels(trials: &[Evaluation]) -> Picture {
    let heading = trials.first().map(|first| {
        let (theta, r) = (first.settings.params.theta().degrees(), first.settings.params.r().get());
        format!("{} sites, θ = {theta}°, r = {r}", first.graph.vertex_count())
    });
    let panels = trials.iter().fold(Panels::new(&heading.unwrap_or_default()), |panels, trial| {
        let Evaluation { graph, figures, stretch, .. } = trial;
        let stretch = stretch.map_or("infinite".to_owned(), |stretch| {
            format!("{}{:.2}", if stretch.is_exact() { "" } else { "≥ " }, stretch.ratio())
        });
        let size = format!("{} edges, degree {}", figures.edges, figures.max_degree);
        let quality = format!("lightness {:.2}, stretch {stretch}", figures.lightness);
        panels.with_panel(graph, trial.name(), [&size, &quality])
    });
    panels.draw()
}

/// Lightness against route length, measured beside proven.
pub(super) fn tradeoff(trials: &[Evaluation]) -> Picture {
    type Reading = fn(&Evaluation) -> Option<(f64, f64)>;
    let readings: [(&str, Reading); 3] = [
        ("Measured: mean route", |trial| {
            Some((trial.figures.lightness, trial.routers.first()?.1.ratio?.mean))
        }),
        ("Measured: worst route", |trial| {
            Some((trial.figures.lightness, trial.routers.first()?.1.ratio?.max))
        }),
        ("Proven: on any points", |trial| {
            Some((
                trial.guarantees.lightness?,
                trial.guarantees.ratio_of(trial.routers.first()?.0)?,
            ))
        }),
    ];
    let subtitle = trials.first().and_then(|trial| {
        let (router, report) = trial.routers.first()?;
        let (kind, sites, pairs) = (trial.name(), trial.graph.vertex_count(), report.pairs);
        Some(format!(
            "{router} on {kind}, {sites} sites, {pairs} pairs; each point is labelled with its r"
        ))
    });
    let (theta, r) = (
        |trial: &Evaluation| trial.settings.params.theta().degrees(),
        |trial: &Evaluation| trial.settings.params.r().get(),
    );
    let mut sorted: Vec<_> = trials.iter().collect();
    sorted.sort_by(|a, b| theta(a).total_cmp(&theta(b)).then(r(a).total_cmp(&r(b))));

    let mut plot = Plot::new("Lightness against route length", &subtitle.unwrap_or_default());
    for (title, reading) in readings {
        let mut chart = Chart::new(title, WEIGHT, ROUTE);
        for (index, trials) in sorted.chunk_by(|a, b| theta(a) == theta(b)).enumerate() {
            let curve = Series::curve(&format!("θ = {}°", theta(trials[0])), Color::nth(index));
            let points =
                trials.iter().filter_map(|trial| Some((reading(trial)?, r(trial).to_string())));
            chart = chart
                .with_series(points.fold(curve, |curve, ((x, y), r)| curve.with_point(x, y, &r)));
        }
        plot = plot.with_chart(chart);
    }
    plot.draw()
}

/// Route cost against the mean degree of the radio graph, over several ranges.
pub(super) fn density(trials: &[Evaluation]) -> Picture {
    const DEGREE: &str = "mean radio degree";
    let mut sorted: Vec<_> =
        trials.iter().filter_map(|trial| Some((trial.radio?, trial))).collect();
    sorted.sort_by(|a, b| a.0.range.total_cmp(&b.0.range));

    // One curve for each router on each graph, in order of first appearance.
    let mut curves: Vec<(String, Vec<(f64, &TrafficReport)>)> = Vec::new();
    for (radio, trial) in &sorted {
        let uses = trial.family.map_or(&[][..], |family| family.uses());
        let varies = |&setting: &_| {
            trials.iter().any(|other| other.settings.get(setting) != trial.settings.get(setting))
        };
        let settings = trial.settings.describe(uses.iter().copied().filter(varies));
        for (router, report) in &trial.routers {
            let name = format!("{router} on {} {settings}", trial.name()).trim_end().to_owned();
            match curves.iter_mut().find(|(known, _)| *known == name) {
                Some((_, points)) => points.push((radio.mean_degree, report)),
                None => curves.push((name, vec![(radio.mean_degree, report)])),
            }
        }
    }
    let cost = |title, axis, reading: fn(&TrafficReport) -> Option<f64>| {
        let chart = Chart::new(title, DEGREE, axis).logarithmic(false, true);
        curves.iter().enumerate().fold(chart, |chart, (index, (name, points))| {
            chart.with_series(points.iter().fold(
                Series::curve(name, Color::nth(index)),
                |curve, (degree, report)| {
                    let share = 100 * report.delivered / report.pairs.max(1);
                    let label = if report.lost.is_empty() {
                        String::new()
                    } else {
                        format!("{share}% arrive")
                    };
                    curve.with_point(*degree, reading(report).unwrap_or(f64::NAN), &label)
                },
            ))
        })
    };
    let shares = sorted.iter().fold(Series::curve("", Color::Black), |curve, (radio, _)| {
        curve.with_point(radio.mean_degree, 100.0 * radio.largest_share, "")
    });
    let subtitle = sorted.last().map(|(radio, trial)| {
        let pairs = trial.routers.first().map_or(0, |(_, report)| report.pairs);
        let nodes = trial.graph.vertex_count() + radio.left_out;
        format!("{nodes} nodes; means over {pairs} pairs in the largest part, against the best path in the radio graph")
    });
    Plot::new("Route cost against density", &subtitle.unwrap_or_default())
        .with_chart(cost("Length", "route length / shortest", |report| {
            Some(report.radio_stretch?.mean)
        }))
        .with_chart(cost("Hops", "hops / fewest", |report| Some(report.radio_hop_stretch?.mean)))
        .with_chart(
            Chart::new("Connectivity", DEGREE, "nodes in the largest part, %").with_series(shares),
        )
        .draw()
}

/// Weight against stretch and against route length, with the light graph as a curve over r.
pub(super) fn frontier(trials: &[Evaluation]) -> Picture {
    let r = |trial: &Evaluation| trial.settings.get(Setting::R);
    let (mut light, others): (Vec<_>, Vec<_>) =
        trials.iter().partition(|trial| trial.family == Some(GraphFamily::Light));
    light.sort_by(|a, b| r(a).total_cmp(&r(b)));
    // Good graphs differ in the second digit and trees by hundreds, so the excess is what is drawn.
    let add = |series: Series, trial: &Evaluation, ratio: Option<f64>, label: &str| {
        series.with_point(
            trial.figures.lightness,
            ratio.map_or(f64::NAN, |ratio| (100.0 * (ratio - 1.0)).max(0.01)),
            label,
        )
    };
    let stretch = |trial: &Evaluation| trial.stretch.map(|stretch| stretch.ratio());
    let curve =
        light.iter().fold(Series::curve("light graph over r", Color::Black), |curve, trial| {
            add(curve, trial, stretch(trial), &format!("r = {}", r(trial)))
        });
    let marks = others.iter().fold(Series::marks("", Color::Gray), |marks, trial| {
        add(marks, trial, stretch(trial), trial.name())
    });
    let graphs = Chart::new("Worst shortest path", WEIGHT, "stretch above 1, %")
        .logarithmic(true, true)
        .with_series(marks)
        .with_series(curve);

    let mut routes = Chart::new("Mean route", WEIGHT, "route above the straight line, %")
        .logarithmic(true, true);
    for (index, &router) in RouterKind::ALL.iter().enumerate() {
        let report =
            |trial: &'_ Evaluation| {
                trial.routers.iter().find(|(kind, _)| *kind == router).map(|(_, report)| {
                    (report.ratio.map(|ratio| ratio.mean), report.lost.is_empty())
                })
            };
        let color = Color::nth(index);
        let (mut whole, mut lossy) = (Series::marks(router.name(), color), Series::rings(color));
        let mut curve = Series::curve("", color);
        for &trial in light.iter().chain(&others) {
            // A graph's marks are in one column, so its best router's names it.
            let best = trial
                .routers
                .iter()
                .filter(|(_, report)| report.lost.is_empty())
                .min_by_key(|(_, report)| report.ratio.map(|ratio| ratio.mean.to_bits()));
            let label =
                if best.is_some_and(|(kind, _)| *kind == router) { trial.name() } else { "" };
            match report(trial) {
                Some((mean, false)) => lossy = add(lossy, trial, mean, ""),
                Some((mean, true))
                    if trial.family == Some(GraphFamily::Light) && router.is_guaranteed() =>
                {
                    curve = add(curve, trial, mean, "")
                }
                Some((mean, true)) => whole = add(whole, trial, mean, label),
                None => {}
            }
        }
        if trials.iter().any(|trial| report(trial).is_some()) {
            routes = routes.with_series(lossy).with_series(curve).with_series(whole);
        }
    }
    let sites = trials.first().map_or(0, |trial| trial.graph.vertex_count());
    let subtitle = format!(
        "{sites} sites; lower left is better. Curves are the light graph over r. A ring loses packets, and is the mean of those that arrive"
    );
    Plot::new("Weight against stretch and route length", &subtitle)
        .with_chart(graphs)
        .with_chart(routes)
        .draw()
}
