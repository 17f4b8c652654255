//! Figures under their keys, which are the same in JSON, CSV and Python.

use crate::{Cost, traffic::TrafficReport};
use serde::{Serialize, Serializer};
use serde_json::Value;

/// Some figures in order, each under a key of `docs/cli.md`.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record(pub(super) Vec<Cell>);

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Cell {
    pub(super) key: &'static str,
    pub(super) value: Value,
    /// If it is a mean over runs: half its 95% interval, which one run does not have.
    pub(super) interval: Option<Option<f64>>,
    /// If it is a mean of maxima: the largest of them.
    pub(super) worst: Option<Value>,
}

impl Record {
    /// The value under a key.
    pub fn get(&self, key: &str) -> Option<&Value> {
        self.cell(key).map(|cell| &cell.value)
    }

    /// The same, if it is a number.
    pub fn number(&self, key: &str) -> Option<f64> {
        self.get(key)?.as_f64()
    }

    /// The same if it is a text, or else nothing.
    pub fn text(&self, key: &str) -> &str {
        self.get(key).and_then(Value::as_str).unwrap_or_default()
    }

    /// Half the 95% interval of a mean over several runs.
    pub fn interval(&self, key: &str) -> Option<f64> {
        self.cell(key)?.interval?
    }

    /// Every key with its value. Intervals are under `KEY_ci`, and the worst of all runs under `KEY_worst`.
    pub fn entries(&self) -> impl Iterator<Item = (String, Value)> {
        self.0.iter().flat_map(|Cell { key, value, interval, worst }| {
            let interval = interval.map(|interval| (format!("{key}_ci"), interval.into()));
            [(key.to_string(), value.clone())]
                .into_iter()
                .chain(interval)
                .chain(worst.clone().map(|worst| (format!("{key}_worst"), worst)))
        })
    }

    fn cell(&self, key: &str) -> Option<&Cell> {
        self.0.iter().find(|cell| cell.key == key)
    }

    pub(crate) fn with(mut self, key: &'static str, value: impl Into<Value>) -> Self {
        self.0.push(Cell { key, value: value.into(), interval: None, worst: None });
        self
    }

    pub(crate) fn and(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    /// Adds what `more` makes of `value`, if there is one.
    pub(super) fn given<T>(self, value: Option<T>, more: impl FnOnce(Self, T) -> Self) -> Self {
        if let Some(value) = value { more(self, value) } else { self }
    }

    /// The same keys with no values.
    pub(super) fn blank(mut self) -> Self {
        self.0.iter_mut().for_each(|cell| cell.value = Value::Null);
        self
    }
}

impl Serialize for Record {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.entries())
    }
}

pub(crate) fn of_routes(results: &TrafficReport) -> Record {
    Record::default()
        .with("pairs", results.pairs)
        .with("delivered", results.delivered)
        .with("mean_ratio", results.ratio.map(|ratios| ratios.mean))
        .with("p99_ratio", results.ratio.map(|ratios| ratios.p99))
        .with("max_ratio", results.ratio.map(|ratios| ratios.max))
        .with("mean_hops", results.mean_hops)
}

pub(crate) fn of_loads(results: &TrafficReport) -> Record {
    Record::default()
        .with("max_load", results.max_load())
        .with("max_node_load", results.peaks.max_node_load)
        .with("total_energy", results.peaks.total_energy)
        .with("max_node_energy", results.peaks.max_node_energy)
        .with("rounds", results.peaks.rounds)
}

pub(crate) fn of_paths(
    TrafficReport { path_stretch, sizes, .. }: &TrafficReport,
    cost: Cost,
) -> Record {
    Record::default()
        .with("cost", cost.name())
        .with("mean_path_stretch", path_stretch.map(|ratios| ratios.mean))
        .with("median_path_stretch", path_stretch.map(|ratios| ratios.median))
        .with("max_path_stretch", path_stretch.map(|ratios| ratios.max))
        .with("mean_table_entries", sizes.map(|sizes| sizes.mean_table_entries))
        .with("max_table_entries", sizes.map(|sizes| sizes.max_table_entries))
        .with("mean_table_bytes", sizes.map(|sizes| sizes.mean_table_bytes))
        .with("header_bytes", sizes.map(|sizes| sizes.header_bytes))
}

pub(crate) fn of_radio(results: &TrafficReport) -> Record {
    Record::default()
        .with("mean_radio_stretch", results.radio_stretch.map(|ratios| ratios.mean))
        .with("max_radio_stretch", results.radio_stretch.map(|ratios| ratios.max))
        .with("mean_radio_hop_stretch", results.radio_hop_stretch.map(|ratios| ratios.mean))
}
