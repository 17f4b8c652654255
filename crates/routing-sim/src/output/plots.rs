//! Trials as panels and plots.

use crate::experiment::Trial;
use net_pictures::{Chart, Color, Panels, Picture, Plot, Series};

const WEIGHT: &str = "weight / MST weight";
const ROUTE: &str = "route length / distance";

pub(super) fn panels(trials: &[Trial]) -> Picture {
    let heading = trials.first().map(|first| {
        let (theta, r) = (first.params.theta().degrees(), first.params.r().get());
        format!("{} sites, θ = {theta}°, r = {r}", first.graph.vertex_count())
    });
    let panels = trials.iter().fold(Panels::new(&heading.unwrap_or_default()), |panels, trial| {
        let Trial { kind, graph, figures, stretch, .. } = trial;
        let at_least = if stretch.is_exact() { "" } else { "≥ " };
        let size = format!("{} edges, degree {}", figures.edges, figures.max_degree);
        let quality =
            format!("lightness {:.2}, stretch {at_least}{:.2}", figures.lightness, stretch.ratio());
        panels.with_panel(graph, kind.name(), [&size, &quality])
    });
    panels.draw()
}

/// Lightness against route length, measured beside proven.
pub(super) fn tradeoff(trials: &[Trial]) -> Picture {
    type Reading = fn(&Trial) -> Option<(f64, f64)>;
    let readings: [(&str, Reading); 3] = [
        ("Measured: mean route", |trial| {
            Some((trial.figures.lightness, trial.routers.first()?.1.ratio?.mean))
        }),
        ("Measured: worst route", |trial| {
            Some((trial.figures.lightness, trial.routers.first()?.1.ratio?.max))
        }),
        ("Proven: on any points", |trial| {
            let bounds = trial.bounds.filter(|_| {
                trial.routers.first().is_some_and(|(router, _)| router.is_guaranteed())
            })?;
            Some((bounds.lightness?, bounds.routing_ratio))
        }),
    ];
    let subtitle = trials.first().and_then(|trial| {
        let (router, report) = trial.routers.first()?;
        let (kind, sites, pairs) = (trial.kind, trial.graph.vertex_count(), report.pairs);
        Some(format!(
            "{router} on {kind}, {sites} sites, {pairs} pairs; each point is labelled with its r"
        ))
    });
    let (theta, r) =
        (|trial: &Trial| trial.params.theta().degrees(), |trial: &Trial| trial.params.r().get());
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
