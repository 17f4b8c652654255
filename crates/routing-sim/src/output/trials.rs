//! Evaluations as CSV or JSON. Both have the same fields under the same names.

use super::Format;
use crate::{RouterKind, Setting, experiment::Evaluation, traffic::TrafficReport};
use point_files::Sheet;
use serde_json::{Map, Value, json};
use std::io::{self, Write};

type Fields = Vec<(&'static str, Value)>;

/// Which of the fields that are not always there a table has. They come last in a CSV.
#[derive(Clone, Copy)]
struct Extras {
    settings: bool,
    radio: bool,
    ground: bool,
}

/// Those after θ and r.
const OTHER_SETTINGS: &[Setting] = Setting::ALL.split_at(2).1;

fn uses(trial: &Evaluation, setting: &Setting) -> bool {
    trial.family.is_some_and(|family| family.uses().contains(setting))
}

fn identity(trial: &Evaluation) -> Fields {
    vec![
        ("graph", json!(trial.name())),
        ("theta", json!(trial.settings.get(Setting::Theta))),
        ("r", json!(trial.settings.get(Setting::R))),
    ]
}

fn graph_fields(trial: &Evaluation) -> Fields {
    let Evaluation { figures, stretch, guarantees, .. } = trial;
    vec![
        ("edges", json!(figures.edges)),
        ("max_degree", json!(figures.max_degree)),
        ("weight", json!(figures.weight)),
        ("lightness", json!(figures.lightness)),
        ("longest_edge", json!(figures.longest_edge)),
        ("stretch", json!(stretch.map(|stretch| stretch.ratio()))),
        ("stretch_exact", json!(stretch.is_none_or(|stretch| stretch.is_exact()))),
        ("degree_bound", json!(guarantees.degree)),
        ("lightness_bound", json!(guarantees.lightness)),
        ("stretch_bound", json!(guarantees.stretch)),
    ]
}

/// One router's results, or without a router the shortest paths.
type Row<'a> = (Option<RouterKind>, &'a TrafficReport);

fn router_fields(trial: &Evaluation, (router, report): Row<'_>) -> Fields {
    let ratio = if router.is_some() { report.ratio } else { trial.shortest_ratio };
    let joined = trial.stretch.map(|_| report.pairs);
    vec![
        ("router", json!(router.map_or("shortest", RouterKind::name))),
        ("pairs", json!(report.pairs)),
        ("delivered", json!(router.map(|_| report.delivered).or(joined))),
        ("mean_ratio", json!(ratio.map(|ratio| ratio.mean))),
        ("p99_ratio", json!(ratio.map(|ratio| ratio.p99))),
        ("max_ratio", json!(ratio.map(|ratio| ratio.max))),
        ("mean_hops", json!(router.and(report.mean_hops))),
        ("max_load", json!(router.and(report.max_load()))),
        ("routing_ratio_bound", json!(router.and_then(|router| trial.guarantees.ratio_of(router)))),
    ]
}

impl Extras {
    fn of(trials: &[Evaluation]) -> Self {
        Self {
            settings: trials
                .iter()
                .any(|trial| OTHER_SETTINGS.iter().any(|setting| uses(trial, setting))),
            radio: trials.iter().any(|trial| trial.radio.is_some()),
            ground: trials.iter().any(|trial| trial.figures.ground_weight.is_some()),
        }
    }

    fn identity(self, trial: &Evaluation) -> Fields {
        let range = self.radio.then(|| ("range", json!(trial.radio.map(|radio| radio.range))));
        let value = |setting: &Setting| {
            (setting.key(), json!(uses(trial, setting).then(|| trial.settings.to_json(*setting))))
        };
        range
            .into_iter()
            .chain(OTHER_SETTINGS.iter().filter(|_| self.settings).map(value))
            .collect()
    }

    fn graph(self, Evaluation { radio, figures, .. }: &Evaluation) -> Fields {
        let radio = self.radio.then(|| {
            vec![
                ("critical_range", json!(radio.map(|radio| radio.critical_range))),
                ("left_out", json!(radio.map(|radio| radio.left_out))),
                ("largest_share", json!(radio.map(|radio| radio.largest_share))),
                ("mean_radio_degree", json!(radio.map(|radio| radio.mean_degree))),
            ]
        });
        let ground = self.ground.then(|| {
            vec![
                ("ground_weight", json!(figures.ground_weight)),
                ("ground_longest_edge", json!(figures.ground_longest_edge)),
            ]
        });
        radio.into_iter().chain(ground).flatten().collect()
    }

    fn router(self, (router, report): Row<'_>) -> Fields {
        let (length, hops) =
            (router.and(report.radio_stretch), router.and(report.radio_hop_stretch));
        let fields = [
            ("mean_radio_stretch", json!(length.map(|ratio| ratio.mean))),
            ("max_radio_stretch", json!(length.map(|ratio| ratio.max))),
            ("mean_radio_hop_stretch", json!(hops.map(|ratio| ratio.mean))),
        ];
        fields.into_iter().filter(|_| self.radio).collect()
    }
}

/// One row for each router, then one for the shortest paths.
fn rows(trial: &Evaluation) -> impl Iterator<Item = Row<'_>> {
    let floor = trial.routers.first().map(|(_, report)| (None, report));
    trial.routers.iter().map(|(router, report)| (Some(*router), report)).chain(floor)
}

/// The router rows with the graph's fields. A graph that no router ran on still gets a row, with
/// the router's fields empty.
fn joined_rows(trial: &Evaluation, extras: Extras) -> Vec<Fields> {
    let join = |row: Row<'_>, router: Fields| {
        [
            identity(trial),
            graph_fields(trial),
            router,
            extras.identity(trial),
            extras.graph(trial),
            extras.router(row),
        ]
        .concat()
    };
    if trial.routers.is_empty() {
        let row = (None, &TrafficReport::default());
        let blank = router_fields(trial, row).into_iter().map(|(name, _)| (name, Value::Null));
        return vec![join(row, blank.collect())];
    }
    rows(trial).map(|row| join(row, router_fields(trial, row))).collect()
}

pub(super) fn write(mut out: impl Write, format: Format, trials: &[Evaluation]) -> io::Result<()> {
    let extras = Extras::of(trials);
    match format {
        Format::Csv => {
            let rows: Vec<_> = trials.iter().flat_map(|trial| joined_rows(trial, extras)).collect();
            let Some(first) = rows.first() else { return Ok(()) };
            let header: Vec<_> = first.iter().map(|&(name, _)| name).collect();
            let values =
                rows.iter().map(|row| row.iter().map(|(_, value)| value).collect::<Vec<_>>());
            Sheet::new(out, &header)?.rows(values)
        }
        Format::Json => {
            let object = |trial, fields: [Fields; 2]| -> Map<_, _> {
                identity(trial)
                    .into_iter()
                    .chain(extras.identity(trial))
                    .chain(fields.concat())
                    .map(|(name, value)| (name.to_owned(), value))
                    .collect()
            };
            let graphs: Vec<_> = trials
                .iter()
                .map(|trial| object(trial, [graph_fields(trial), extras.graph(trial)]))
                .collect();
            let routers = trials.iter().flat_map(|trial| {
                rows(trial)
                    .map(move |row| object(trial, [router_fields(trial, row), extras.router(row)]))
            });
            let routers: Vec<_> = routers.collect();
            writeln!(out, "{}", json!({ "version": 1, "graphs": graphs, "routers": routers }))
        }
        _ => Err(format.unsupported("a table of results")),
    }
}
