//! A comparison as records. CSV and JSON have the same fields under the same names.

use super::figures::{self, Record};
use crate::{Field, Setting, experiment::Evaluation, traffic::TrafficReport};
use point_files::internal::{Sheet, guard_formula};
use serde::{Serialize, Serializer, ser::SerializeMap};
use serde_json::Value;
use std::io::{self, Write};

/// The columns that a CSV starts with, as far as it has them. Scripts count on their order, so any
/// other column comes after these.
const FIRST_COLUMNS: &str = "graph theta r edges max_degree weight lightness longest_edge stretch \
    stretch_exact degree_bound lightness_bound stretch_bound router pairs delivered mean_ratio p99_ratio \
    max_ratio mean_hops max_load routing_ratio_bound range cones t beta critical_range left_out \
    largest_share mean_radio_degree ground_weight ground_longest_edge mean_radio_stretch \
    max_radio_stretch mean_radio_hop_stretch";

/// The figures of some graphs, and of the routers on each.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Records {
    pub(super) entries: Vec<Entry>,
    /// How many runs they are the means of, if they are means.
    pub(super) repeats: Option<u64>,
}

/// One graph under one set of conditions.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Entry {
    /// The same in every run.
    pub(super) place: usize,
    /// What joins the graph's figures to its routers'.
    pub(super) identity: Record,
    pub(super) graph: Record,
    /// The shortest paths count as a router.
    pub(super) routers: Vec<Record>,
}

impl Entry {
    pub(super) fn graph(&self) -> Record {
        self.identity.clone().and(self.graph.clone())
    }

    /// Each router's figures with those of its graph.
    pub(super) fn rows(&self) -> impl Iterator<Item = Record> {
        self.routers.iter().map(|router| self.graph().and(router.clone()))
    }
}

/// The settings after θ and r.
const OTHER_SETTINGS: &[Setting] = Setting::ALL.split_at(2).1;

fn uses(evaluation: &Evaluation, setting: &Setting) -> bool {
    evaluation.family.is_some_and(|family| family.uses().contains(setting))
}

fn identity(evaluation: &Evaluation, has_settings: bool) -> Record {
    let settings = evaluation.settings;
    let record = Record::default()
        .with("graph", evaluation.name())
        .with("theta", settings.get(Setting::Theta))
        .with("r", settings.get(Setting::R))
        .given(evaluation.radio, |record, radio| record.with("range", radio.range));
    let record = OTHER_SETTINGS.iter().filter(|_| has_settings).fold(record, |record, setting| {
        record.with(setting.key(), uses(evaluation, setting).then(|| settings.to_json(*setting)))
    });
    evaluation.conditions.iter().fold(record, |record, &(key, value)| record.with(key, value))
}

fn of_graph(Evaluation { figures, stretch, guarantees, radio, failed, .. }: &Evaluation) -> Record {
    Record::default()
        .with("edges", figures.edges)
        .with("max_degree", figures.max_degree)
        .with("weight", figures.weight)
        .with("lightness", figures.lightness)
        .with("longest_edge", figures.longest_edge)
        .with("stretch", stretch.map(|stretch| stretch.ratio()))
        .with("stretch_exact", stretch.is_none_or(|stretch| stretch.is_exact()))
        .with("degree_bound", guarantees.degree)
        .with("lightness_bound", guarantees.lightness)
        .with("stretch_bound", guarantees.stretch)
        .given(*radio, |record, radio| {
            record
                .with("critical_range", radio.critical_range)
                .with("left_out", radio.left_out)
                .with("largest_share", radio.largest_share)
                .with("mean_radio_degree", radio.mean_degree)
                .with("mean_field_degree", radio.mean_field_degree)
        })
        .given(figures.ground_weight, |record, weight| {
            record
                .with("ground_weight", weight)
                .with("ground_longest_edge", figures.ground_longest_edge)
        })
        .given(*failed, |record, (nodes, links)| {
            record.with("failed_nodes", nodes).with("failed_links", links)
        })
}

fn of_router(
    evaluation: &Evaluation,
    name: &str,
    results: &TrafficReport,
    field: Option<&Field>,
) -> Record {
    let sent = results.pairs - results.unreachable;
    Record::default()
        .with("router", name)
        .and(figures::of_routes(results))
        .with("routing_ratio_bound", results.promise.routing_ratio)
        .given(evaluation.radio, |record, _| record.and(figures::of_radio(results)))
        .with("delivered_share", (sent > 0).then(|| results.delivered as f64 / sent as f64))
        .and(figures::of_paths(results, evaluation.cost))
        .with("path_stretch_bound", results.promise.path_stretch)
        .given(field, |record, field| {
            record.with("busiest_node", results.peaks.busiest_node.map(|node| field.id(node)))
        })
        .and(figures::of_loads(results))
        .given(evaluation.failed, |record, _| record.with("unreachable", results.unreachable))
        .given(results.plan_seconds, |record, seconds| record.with("plan_seconds", seconds))
}

/// One for each listed router, one for the shortest paths, and one for each router of the user's own.
fn of_routers(evaluation: &Evaluation, field: Option<&Field>) -> Vec<Record> {
    let mut records: Vec<_> = evaluation
        .results()
        .map(|(name, results)| of_router(evaluation, name, results, field))
        .collect();
    if let Some(((_, first), record)) = evaluation.results().next().zip(records.first()) {
        let (mut floor, ratios) = (record.clone().blank(), evaluation.shortest_ratio);
        let joined = (evaluation.stretch.is_some() || evaluation.failed.is_some())
            .then_some(first.pairs - first.unreachable);
        for cell in &mut floor.0 {
            cell.value = match cell.key {
                "router" => "shortest".into(),
                "pairs" => first.pairs.into(),
                "delivered" => joined.into(),
                "unreachable" => first.unreachable.into(),
                "cost" => evaluation.cost.name().into(),
                "mean_ratio" => ratios.map(|ratios| ratios.mean).into(),
                "p99_ratio" => ratios.map(|ratios| ratios.p99).into(),
                "max_ratio" => ratios.map(|ratios| ratios.max).into(),
                _ => continue,
            };
        }
        records.insert(evaluation.routers.len(), floor);
    }
    records
}

impl Records {
    /// Each evaluation comes with its place.
    pub(crate) fn of<'a>(
        evaluations: impl Iterator<Item = (usize, &'a Evaluation)> + Clone,
    ) -> Self {
        let has_settings = evaluations
            .clone()
            .any(|(_, evaluation)| OTHER_SETTINGS.iter().any(|setting| uses(evaluation, setting)));
        let entry = |(place, evaluation): (usize, &Evaluation)| Entry {
            place,
            identity: identity(evaluation, has_settings),
            graph: of_graph(evaluation),
            routers: of_routers(evaluation, evaluation.field.as_ref()),
        };
        Self { entries: evaluations.map(entry).collect(), repeats: None }
    }

    pub(crate) fn only(&self, keep: impl Fn(usize) -> bool) -> Self {
        Self {
            entries: self.entries.iter().filter(|entry| keep(entry.place)).cloned().collect(),
            ..*self
        }
    }

    /// The first graph of each run of `step` places.
    pub(crate) fn firsts(&self, step: usize) -> impl Iterator<Item = Record> {
        self.entries
            .chunk_by(move |a, b| a.place / step == b.place / step)
            .map(|entries| entries[0].graph())
    }

    /// How many runs the figures are the means of, if repeats were asked for.
    pub fn repeats(&self) -> Option<u64> {
        self.repeats
    }

    /// Each graph's figures, and its routers' with those.
    pub fn by_graph(&self) -> impl Iterator<Item = (Record, Vec<Record>)> {
        self.entries.iter().map(|entry| (entry.graph(), entry.rows().collect()))
    }

    /// The rows of the CSV: one for each router on each graph, or for a graph that none ran on.
    pub fn rows(&self) -> Vec<Record> {
        let rows = self
            .by_graph()
            .flat_map(|(graph, rows)| if rows.is_empty() { vec![graph] } else { rows });
        rows.collect()
    }

    /// The columns of the CSV, in order.
    pub fn columns(&self) -> Vec<String> {
        let routes = Record::default()
            .with("router", ())
            .and(figures::of_routes(&TrafficReport::default()))
            .with("max_load", ())
            .with("routing_ratio_bound", ());
        let mut columns = Vec::new();
        for (key, _) in self.rows().iter().chain([&routes]).flat_map(Record::entries) {
            columns.extend((!columns.contains(&key)).then_some(key));
        }
        columns.sort_by_key(|key| {
            FIRST_COLUMNS.split_whitespace().position(|first| first == key).unwrap_or(usize::MAX)
        });
        columns
    }

    /// Without the one figure that differs between two runs of the same request.
    #[must_use]
    pub fn timeless(&self) -> Self {
        let mut records = self.clone();
        let routers = records.entries.iter_mut().flat_map(|entry| &mut entry.routers);
        routers.for_each(|router| router.0.retain(|cell| cell.key != "plan_seconds"));
        records
    }

    pub(super) fn write_csv(&self, out: impl Write) -> io::Result<()> {
        if self.entries.is_empty() {
            return Ok(());
        }
        let columns = self.columns();
        Sheet::new(out, &columns.iter().map(String::as_str).collect::<Vec<_>>())?
            .rows(self.rows().iter().map(|row| cells(row, &columns)))
    }
}

/// A user's id or name stays text.
fn cells(row: &Record, columns: &[String]) -> Vec<Value> {
    let mut values: serde_json::Map<_, _> = row.entries().collect();
    let cell = |key| match values.remove(key) {
        Some(Value::String(text)) => guard_formula(text.into()).into(),
        other => other.unwrap_or_default(),
    };
    columns.iter().map(cell).collect()
}

impl Serialize for Records {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let routers = self.entries.iter().flat_map(|entry| {
            entry.routers.iter().map(|router| entry.identity.clone().and(router.clone()))
        });
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("version", &1)?;
        self.repeats.iter().try_for_each(|repeats| map.serialize_entry("repeats", repeats))?;
        map.serialize_entry("graphs", &self.entries.iter().map(Entry::graph).collect::<Vec<_>>())?;
        map.serialize_entry("routers", &routers.collect::<Vec<_>>())?;
        map.end()
    }
}

/// Writes the single runs of a comparison as one CSV, with a last column for the seed.
#[derive(Debug)]
pub struct RunWriter<W: Write> {
    out: Option<W>,
    /// With its columns, once the first run has shown them.
    sheet: Option<(Sheet<W>, Vec<String>)>,
}

impl<W: Write> RunWriter<W> {
    /// Nothing is written until the first run is.
    pub fn new(out: W) -> Self {
        Self { out: Some(out), sheet: None }
    }

    /// Writes and flushes one run's rows.
    ///
    /// # Errors
    /// If writing fails.
    pub fn write(&mut self, seed: u64, records: &Records) -> io::Result<()> {
        let records = records.timeless();
        if let Some(out) = self.out.take() {
            let columns: Vec<_> =
                records.columns().into_iter().chain(["seed".to_owned()]).collect();
            self.sheet = Some((
                Sheet::new(out, &columns.iter().map(String::as_str).collect::<Vec<_>>())?,
                columns,
            ));
        }
        let (sheet, columns) = self
            .sheet
            .as_mut()
            .ok_or_else(|| io::Error::other("the header could not be written"))?;
        records
            .rows()
            .into_iter()
            .try_for_each(|row| sheet.row(cells(&row.with("seed", seed), columns)))?;
        sheet.flush()
    }
}
