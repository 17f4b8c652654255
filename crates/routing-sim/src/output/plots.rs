//! A comparison as panels and plots.

use super::{figures::Record, records::Records};
use crate::{RouterKind, experiment::Evaluation};
use net_pictures::{Chart, Color, Panels, Picture, Plot, Series};

const WEIGHT: &str = "weight / MST weight";
const ROUTE: &str = "route length / distance";
/// What can be swept: its key, the key to plot it by, and the name of that axis.
const AXES: [(&str, &str, &str); 6] = [
    ("degree", "mean_field_degree", "mean radio degree"),
    ("range", "mean_field_degree", "mean radio degree"),
    ("fail", "fail", "dead nodes, %"),
    ("fail_links", "fail_links", "dead links, %"),
    ("shadowing", "shadowing", "shadowing, dB"),
    ("position_error", "position_error", "position error"),
];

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

fn number(record: &Record, key: &str) -> f64 {
    record.number(key).unwrap_or(f64::NAN)
}

/// Adds a figure at `x`, and its interval if it has one. `show` turns both into what is drawn.
fn add(
    series: Series,
    x: f64,
    (record, key): (&Record, &str),
    show: fn(f64) -> f64,
    label: &str,
) -> Series {
    let (y, half) = (number(record, key), record.interval(key).unwrap_or(f64::NAN));
    let series = series.with_point(x, if y.is_nan() { y } else { show(y) }, label);
    if half.is_nan() { series } else { series.with_band(x, show(y - half), show(y + half)) }
}

fn is_router(row: &Record) -> bool {
    row.get("router").is_some_and(|name| name != "shortest")
}

fn loses(row: &Record) -> bool {
    number(row, "delivered_share") < 1.0
}

/// How many nodes and pairs, and over how many runs.
fn scope(records: &Records, evaluations: &[Evaluation]) -> String {
    let sites = evaluations
        .last()
        .map_or(0, |last| last.graph.vertex_count() + last.radio.map_or(0, |radio| radio.left_out));
    let pairs = records.rows().last().and_then(|row| row.number("pairs")).unwrap_or(0.0);
    let runs = records
        .repeats()
        .map(|runs| format!("; means of {runs} runs with their 95% intervals"))
        .unwrap_or_default();
    format!("{sites} nodes, {pairs:.0} pairs{runs}")
}

/// Lightness against route length, measured beside proven.
pub(super) fn tradeoff(records: &Records, evaluations: &[Evaluation]) -> Picture {
    let mut rows: Vec<_> =
        records.by_graph().filter_map(|(_, rows)| rows.into_iter().next()).collect();
    rows.sort_by(|a, b| {
        number(a, "theta")
            .total_cmp(&number(b, "theta"))
            .then(number(a, "r").total_cmp(&number(b, "r")))
    });
    let subtitle = rows.first().map(|row| {
        format!(
            "{} on {}, {}; each point is labelled with its r",
            row.text("router"),
            row.text("graph"),
            scope(records, evaluations)
        )
    });
    let mut plot = Plot::new("Lightness against route length", &subtitle.unwrap_or_default());
    for (title, x, y) in [
        ("Measured: mean route", "lightness", "mean_ratio"),
        ("Measured: worst route", "lightness", "max_ratio"),
        ("Proven: on any points", "lightness_bound", "routing_ratio_bound"),
    ] {
        let mut chart = Chart::new(title, WEIGHT, ROUTE);
        for (index, rows) in rows.chunk_by(|a, b| a.get("theta") == b.get("theta")).enumerate() {
            let curve =
                Series::curve(&format!("θ = {}°", number(&rows[0], "theta")), Color::nth(index));
            let point = |curve, row| {
                add(curve, number(row, x), (row, y), |y| y, &number(row, "r").to_string())
            };
            chart = chart.with_series(rows.iter().fold(curve, point));
        }
        plot = plot.with_chart(chart);
    }
    plot.draw()
}

/// The routers against whatever was swept. If several things were, the others name the curves.
pub(super) fn swept(records: &Records, evaluations: &[Evaluation]) -> Picture {
    let mut rows: Vec<_> = records.rows().into_iter().filter(is_router).collect();
    let has = |key: &str| rows.iter().any(|row| row.get(key).is_some());
    // A degree decides the range.
    let varies = |key: &str| {
        !(key == "range" && has("degree"))
            && rows.iter().any(|row| row.get(key) != rows[0].get(key))
    };
    let axes = || AXES.into_iter();
    let (key, by, axis) = axes()
        .find(|(key, ..)| varies(key))
        .or_else(|| axes().find(|(key, ..)| has(key)))
        .unwrap_or(("", "", ""));
    let others: Vec<_> = axes()
        .map(|(key, ..)| key)
        .chain(["theta", "r"])
        .filter(|&other| other != key && varies(other))
        .collect();
    let is_disturbed =
        !has("range") || AXES[2..].iter().any(|(key, ..)| has(key)) || has("unreachable");
    let (has_radio, has_failures, cost) = (
        has("range"),
        has("unreachable"),
        rows.first().map_or("hops", |row| row.text("cost")).to_owned(),
    );
    let x = |row: &Record| {
        row.number(by).unwrap_or(0.0) * if key.starts_with("fail") { 100.0 } else { 1.0 }
    };
    rows.sort_by(|a, b| x(a).total_cmp(&x(b)));

    // One curve for each router on each graph, in order of first appearance.
    let mut curves: Vec<(String, Vec<&Record>)> = Vec::new();
    for row in &rows {
        let settings: String = others
            .iter()
            .map(|&key| format!(", {} = {}", key.replace("theta", "θ"), number(row, key)))
            .collect();
        let name = format!("{} on {}{settings}", row.text("router"), row.text("graph"));
        match curves.iter_mut().find(|(known, _)| *known == name) {
            Some((_, rows)) => rows.push(row),
            None => curves.push((name, vec![row])),
        }
    }
    let chart = |title, unit: &str, key: &'static str| {
        let is_share = key == "delivered_share";
        let show: fn(f64) -> f64 =
            if is_share { |share| 100.0 * share.clamp(0.0, 1.0) } else { |ratio| ratio.max(1.0) };
        curves.iter().enumerate().fold(
            Chart::new(title, axis, unit).logarithmic(false, !is_share),
            |chart, (index, (name, rows))| {
                chart.with_series(rows.iter().fold(
                    Series::curve(name, Color::nth(index)),
                    |curve, row| {
                        let share = (100.0 * number(row, "delivered_share")).floor();
                        add(
                            curve,
                            x(row),
                            (row, key),
                            show,
                            &if loses(row) && !is_disturbed {
                                format!("{share}% arrive")
                            } else {
                                String::new()
                            },
                        )
                    },
                ))
            },
        )
    };
    let (hops, scope) =
        (|| chart("Hops", "hops / fewest", "mean_radio_hop_stretch"), scope(records, evaluations));
    if !is_disturbed {
        let shares = curves.iter().take(1).flat_map(|(_, rows)| rows).fold(
            Series::curve("", Color::Black),
            |curve, row| {
                add(curve, x(row), (row, "largest_share"), |share| 100.0 * share.min(1.0), "")
            },
        );
        return Plot::new(
            "Route cost against density",
            &format!("{scope}; in the largest part, against the best path in the radio graph"),
        )
        .with_chart(chart("Length", "route length / shortest", "mean_radio_stretch"))
        .with_chart(hops())
        .with_chart(
            Chart::new("Connectivity", axis, "nodes in the largest part, %").with_series(shares),
        )
        .draw();
    }
    let (stretch, among) = (
        format!("{cost} / cheapest in the same graph"),
        if has_failures { "pairs still connected" } else { "pairs" },
    );
    Plot::new(
        &format!(
            "Delivery and stretch against {}",
            axis.split(',').next().filter(|name| !name.is_empty()).unwrap_or("nothing")
        ),
        &format!("{scope}; stretch counts delivered packets only"),
    )
    .with_chart(chart("Delivered", &format!("% of the {among}"), "delivered_share").with_zero())
    .with_chart(chart("Median stretch", &stretch, "median_path_stretch"))
    .with_chart(if has_radio && cost == "hops" {
        chart("Mean stretch", "hops / fewest in the radio graph", "mean_radio_hop_stretch")
    } else {
        chart("Mean stretch", &stretch, "mean_path_stretch")
    })
    .draw()
}

/// Weight against stretch and against route length, with the light graph as a curve over r.
pub(super) fn frontier(records: &Records, evaluations: &[Evaluation]) -> Picture {
    let (mut light, others): (Vec<_>, Vec<_>) =
        records.by_graph().partition(|(graph, _)| graph.text("graph") == "light");
    light.sort_by(|(a, _), (b, _)| number(a, "r").total_cmp(&number(b, "r")));
    // Good graphs differ in the second digit and trees by hundreds, so the excess is what is drawn.
    let add = |series, record: &Record, key, label: &str| {
        add(
            series,
            number(record, "lightness"),
            (record, key),
            |ratio| (100.0 * (ratio - 1.0)).max(0.01),
            label,
        )
    };
    let curve = light
        .iter()
        .fold(Series::curve("light graph over r", Color::Black), |curve, (graph, _)| {
            add(curve, graph, "stretch", &format!("r = {}", number(graph, "r")))
        });
    let marks = others.iter().fold(Series::marks("", Color::Gray), |marks, (graph, _)| {
        add(marks, graph, "stretch", graph.text("graph"))
    });
    let graphs = Chart::new("Worst shortest path", WEIGHT, "stretch above 1, %")
        .logarithmic(true, true)
        .with_series(marks)
        .with_series(curve);

    let mut names: Vec<_> = RouterKind::ALL.iter().map(|kind| kind.name()).collect();
    let all =
        || light.iter().chain(&others).map(|(_, rows)| rows.iter().filter(|row| is_router(row)));
    names.retain(|&name| all().flatten().any(|row| row.text("router") == name));
    all().flatten().for_each(|row| {
        names.extend(Some(row.text("router")).filter(|name| !names.contains(name)))
    });
    let mut routes = Chart::new("Mean route", WEIGHT, "route above the straight line, %")
        .logarithmic(true, true);
    for (name, color) in names.into_iter().zip((0..).map(Color::nth)) {
        let (mut whole, mut lossy, mut curve) =
            (Series::marks(name, color), Series::rings(color), Series::curve("", color));
        for rows in all() {
            let Some(row) = rows.clone().find(|row| row.text("router") == name) else { continue };
            // A graph's marks are in one column, so its best router's names it.
            let best = rows
                .filter(|row| !loses(row))
                .min_by_key(|row| number(row, "mean_ratio").to_bits());
            if loses(row) {
                lossy = add(lossy, row, "mean_ratio", "");
            } else if row.text("graph") == "light" && row.number("routing_ratio_bound").is_some() {
                curve = add(curve, row, "mean_ratio", "");
            } else {
                whole = add(
                    whole,
                    row,
                    "mean_ratio",
                    if best == Some(row) { row.text("graph") } else { "" },
                );
            }
        }
        routes = routes.with_series(lossy).with_series(curve).with_series(whole);
    }
    let subtitle = format!(
        "{}. Lower left is better. Curves are the light graph over r; a ring loses packets",
        scope(records, evaluations)
    );
    Plot::new("Weight against stretch and route length", &subtitle)
        .with_chart(graphs)
        .with_chart(routes)
        .draw()
}
