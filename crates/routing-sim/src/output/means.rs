//! Means over runs, with their intervals by Student's t, in memory that does not grow with the runs.

use super::{
    figures::{Cell, Record},
    records::{Entry, Records},
};
use serde_json::Value;
use statrs::distribution::{ContinuousCDF, StudentsT};
use std::collections::BTreeMap;

/// One figure so far, by Welford's method.
struct Tally {
    /// Its value, while all runs agree on that.
    common: Cell,
    count: u64,
    mean: f64,
    squares: f64,
    worst: Value,
}

#[derive(Default)]
struct Tallies(Vec<Tally>);

impl Tallies {
    fn add(&mut self, record: &Record) {
        for cell in &record.0 {
            let place =
                self.0.iter().position(|tally| tally.common.key == cell.key).unwrap_or_else(|| {
                    self.0.push(Tally {
                        common: cell.clone(),
                        count: 0,
                        mean: 0.0,
                        squares: 0.0,
                        worst: Value::Null,
                    });
                    self.0.len() - 1
                });
            let tally = &mut self.0[place];
            if tally.common.value != cell.value {
                // A stretch is exact only if it is so in every run.
                tally.common.value =
                    if cell.value.is_boolean() { false.into() } else { Value::Null };
            }
            if let Some(value) = cell.value.as_f64() {
                let before = value - tally.mean;
                tally.count += 1;
                tally.mean += before / tally.count as f64;
                tally.squares += before * (value - tally.mean);
                if tally.worst.as_f64() < Some(value) {
                    tally.worst = cell.value.clone();
                }
            }
        }
    }

    /// A run in which a figure does not exist is not in its mean. `are_settings` keeps what all runs
    /// agree on as it is.
    fn finish(self, are_settings: bool) -> Record {
        let cell = |Tally { common, count, mean, squares, worst }| {
            let is_text = matches!(
                common.key,
                "graph" | "router" | "cost" | "busiest_node" | "stretch_exact"
            );
            if is_text || (are_settings && (count == 0 || !common.value.is_null())) {
                return common;
            }
            let n = count as f64;
            let interval = StudentsT::new(0.0, 1.0, n - 1.0)
                .ok()
                .map(|t| t.inverse_cdf(0.975) * (squares / (n - 1.0) / n).sqrt());
            let is_maximum = common.key.starts_with("max_")
                || common.key.ends_with("longest_edge")
                || common.key == "stretch";
            Cell {
                value: (count > 0).then_some(mean).into(),
                interval: Some(interval),
                worst: is_maximum.then_some(worst),
                ..common
            }
        };
        Record(self.0.into_iter().map(cell).collect())
    }
}

#[derive(Default)]
struct EntryTallies {
    runs: u64,
    identity: Tallies,
    graph: Tallies,
    /// By name, and by place among those of that name.
    routers: Vec<((String, usize), Tallies)>,
}

/// Gathers the records of one run after another.
#[derive(Default)]
pub(crate) struct Means {
    runs: u64,
    entries: BTreeMap<usize, EntryTallies>,
}

impl Means {
    pub(crate) fn add(&mut self, records: &Records) {
        self.runs += 1;
        for Entry { place, identity, graph, routers } in &records.entries {
            let entry = self.entries.entry(*place).or_default();
            entry.runs += 1;
            entry.identity.add(identity);
            entry.graph.add(graph);
            for (index, router) in routers.iter().enumerate() {
                let name = router.text("router");
                let key = (
                    name.to_owned(),
                    routers[..index].iter().filter(|other| other.text("router") == name).count(),
                );
                let place =
                    entry.routers.iter().position(|(known, _)| *known == key).unwrap_or_else(
                        || {
                            entry.routers.push((key, Tallies::default()));
                            entry.routers.len() - 1
                        },
                    );
                entry.routers[place].1.add(router);
            }
        }
    }

    pub(crate) fn finish(self) -> Records {
        let entry = |(place, EntryTallies { runs, identity, graph, routers })| Entry {
            place,
            identity: identity.finish(true),
            graph: graph.finish(false).with("runs", runs),
            routers: routers.into_iter().map(|(_, router)| router.finish(false)).collect(),
        };
        Records { entries: self.entries.into_iter().map(entry).collect(), repeats: Some(self.runs) }
    }
}
