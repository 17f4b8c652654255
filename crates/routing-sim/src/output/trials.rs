//! Trials as CSV or JSON. Both have the same fields under the same names.

use super::Format;
use crate::{
    RouterKind,
    experiment::Trial,
    traffic::{Ratios, TrafficReport},
};
use point_files::Sheet;
use serde_json::{Map, Value, json};
use std::io::{self, Write};

type Fields = Vec<(&'static str, Value)>;

fn identity(trial: &Trial) -> Fields {
    vec![
        ("graph", json!(trial.kind.name())),
        ("theta", json!(trial.params.theta().degrees())),
        ("r", json!(trial.params.r().get())),
    ]
}

fn graph_fields(trial: &Trial) -> Fields {
    let Trial { figures, stretch, bounds, .. } = trial;
    vec![
        ("edges", json!(figures.edges)),
        ("max_degree", json!(figures.max_degree)),
        ("weight", json!(figures.weight)),
        ("lightness", json!(figures.lightness)),
        ("longest_edge", json!(figures.longest_edge)),
        ("stretch", json!(stretch.ratio())),
        ("stretch_exact", json!(stretch.is_exact())),
        ("degree_bound", json!(bounds.and_then(|bounds| bounds.degree))),
        ("lightness_bound", json!(bounds.and_then(|bounds| bounds.lightness))),
        ("stretch_bound", json!(bounds.map(|bounds| bounds.stretch))),
    ]
}

/// The fields of one router's results, or of the shortest paths if there is no router.
fn router_fields(
    trial: &Trial,
    router: Option<RouterKind>,
    report: &TrafficReport,
    ratio: Option<Ratios>,
) -> Fields {
    let bounds = trial.bounds.filter(|_| router.is_some_and(RouterKind::is_guaranteed));
    vec![
        ("router", json!(router.map_or("shortest", RouterKind::name))),
        ("pairs", json!(report.pairs)),
        ("delivered", json!(if router.is_some() { report.delivered } else { report.pairs })),
        ("mean_ratio", json!(ratio.map(|ratio| ratio.mean))),
        ("p99_ratio", json!(ratio.map(|ratio| ratio.p99))),
        ("max_ratio", json!(ratio.map(|ratio| ratio.max))),
        ("mean_hops", json!(router.and(report.mean_hops))),
        ("max_load", json!(router.and(report.max_load()))),
        ("routing_ratio_bound", json!(bounds.map(|bounds| bounds.routing_ratio))),
    ]
}

/// One row for each router, then one for the shortest paths.
fn router_rows(trial: &Trial) -> impl Iterator<Item = Fields> {
    let floor = trial
        .routers
        .first()
        .map(|(_, report)| router_fields(trial, None, report, trial.shortest_ratio));
    let row =
        move |(router, report): &(_, _)| router_fields(trial, Some(*router), report, report.ratio);
    trial.routers.iter().map(row).chain(floor)
}

/// The router rows with the graph's fields before them. A graph that no router ran on still gets
/// a row, with the router's fields empty.
fn joined_rows(trial: &Trial) -> impl Iterator<Item = Fields> {
    let blank = trial.routers.is_empty().then(|| {
        let fields = router_fields(trial, None, &TrafficReport::default(), None);
        fields.into_iter().map(|(name, _)| (name, Value::Null)).collect()
    });
    router_rows(trial).chain(blank).map(|row| [identity(trial), graph_fields(trial), row].concat())
}

pub(super) fn write(mut out: impl Write, format: Format, trials: &[Trial]) -> io::Result<()> {
    match format {
        Format::Csv => {
            let rows: Vec<_> = trials.iter().flat_map(joined_rows).collect();
            let Some(first) = rows.first() else { return Ok(()) };
            let header: Vec<_> = first.iter().map(|&(name, _)| name).collect();
            let values =
                rows.iter().map(|row| row.iter().map(|(_, value)| value).collect::<Vec<_>>());
            Sheet::new(out, &header)?.rows(values)
        }
        Format::Json => {
            let object = |trial, fields: Fields| -> Map<_, _> {
                identity(trial)
                    .into_iter()
                    .chain(fields)
                    .map(|(name, value)| (name.to_owned(), value))
                    .collect()
            };
            let graphs: Vec<_> =
                trials.iter().map(|trial| object(trial, graph_fields(trial))).collect();
            let routers = trials
                .iter()
                .flat_map(|trial| router_rows(trial).map(move |row| object(trial, row)));
            let routers: Vec<_> = routers.collect();
            writeln!(out, "{}", json!({ "version": 1, "graphs": graphs, "routers": routers }))
        }
        _ => Err(format.unsupported("a table of results")),
    }
}
