//! What a simulation adds up to.

use super::{NodeLoad, Outcome, Peaks};
use crate::{Promise, Sizes};
use geom_core::VertexId;
use local_route::{Loss, StepKind};
use std::collections::BTreeMap;

/// The results of [`Traffic::run`](super::Traffic::run). Ratios, hops and loads count delivered
/// packets only.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TrafficReport {
    /// How many pairs there were: `delivered`, `lost` and `unreachable` together.
    pub pairs: u64,
    /// How many arrived.
    pub delivered: u64,
    /// How many were lost, by reason.
    pub lost: BTreeMap<Loss, u64>,
    /// Route length over straight-line distance, if any packet arrived.
    pub ratio: Option<Ratios>,
    /// Shortest path over straight-line distance, for all the pairs, if that was asked for.
    pub shortest_ratio: Option<Ratios>,
    /// Route length over the radio graph's shortest path, if that was asked for.
    pub radio_stretch: Option<Ratios>,
    /// Hops over the fewest in the radio graph, if that was asked for.
    pub radio_hop_stretch: Option<Ratios>,
    /// The mean number of hops, if any packet arrived.
    pub mean_hops: Option<f64>,
    /// How many hops were of each kind.
    pub steps: BTreeMap<StepKind, u64>,
    /// Each link, lower id first, with the number of times that it was crossed in either
    /// direction. Empty unless that was asked for.
    pub loads: Vec<(VertexId, VertexId, u64)>,
    /// How many were not sent, since failures killed an end or left no path.
    pub unreachable: u64,
    /// How many of the lost ones are known to have had no path.
    pub(crate) apart: u64,
    /// A route's cost over that of the cheapest path that survives, if that was asked for.
    pub path_stretch: Option<Ratios>,
    /// What is proven of the router. This and the rest come only from a [`Prepared`](crate::Prepared) one.
    pub promise: Promise,
    /// By node, if loads were asked for.
    pub node_loads: Vec<NodeLoad>,
    /// The most of those.
    pub peaks: Peaks,
    /// The sizes of the router's tables and header, if the cheapest paths were asked for.
    pub sizes: Option<Sizes>,
    /// How long its own tables took to plan, if it has any.
    pub plan_seconds: Option<f64>,
}

impl TrafficReport {
    /// Whether the router kept its [`promise`](Self::promise).
    pub fn holds(&self) -> bool {
        self.promise.check(self).all(|check| check.ok)
    }

    /// The load of the busiest link, if loads were asked for.
    pub fn max_load(&self) -> Option<u64> {
        self.loads.iter().map(|&(_, _, load)| load).max()
    }
}

/// A summary of ratios.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Ratios {
    /// The mean.
    pub mean: f64,
    /// The median, from a histogram: too low by 0.025% at most.
    pub median: f64,
    /// The 99th percentile, from a histogram: too high by 0.025% at most.
    pub p99: f64,
    /// The largest.
    pub max: f64,
    /// The first source and target with the largest.
    pub worst_pair: (VertexId, VertexId),
}

/// Gathers ratios in bounded memory.
#[derive(Default)]
pub(super) struct RatioTally {
    count: u64,
    sum: f64,
    worst: Option<(f64, (VertexId, VertexId))>,
    /// Keyed by the largest value of each bin: a ratio's bits, with the low 40 set. Each has its count,
    /// and the least ratio in it.
    bins: BTreeMap<u64, (u64, f64)>,
}

impl RatioTally {
    pub(super) fn add(&mut self, ratio: Option<f64>, outcome: &Outcome) {
        let Some(ratio) = ratio else { return };
        self.count += 1;
        self.sum += ratio;
        let (count, least) =
            self.bins.entry(ratio.to_bits() | ((1 << 40) - 1)).or_insert((0, ratio));
        (*count, *least) = (*count + 1, least.min(ratio));
        if self.worst.is_none_or(|(max, _)| ratio > max) {
            self.worst = Some((ratio, (outcome.source, outcome.target)));
        }
    }

    pub(super) fn finish(self) -> Option<Ratios> {
        let (max, worst_pair) = self.worst?;
        let mut above = 0;
        let (&bin, _) = self.bins.iter().rev().find(|&(_, (count, _))| {
            above += count;
            above > self.count / 100
        })?;
        let (mean, p99) = (self.sum / self.count as f64, f64::from_bits(bin).next_up().min(max));
        let at = |rank: u64| {
            let mut below = 0;
            self.bins.values().find(|(count, _)| {
                below += count;
                below > rank
            })
        };
        let median = at((self.count - 1) / 2)?.1.midpoint(at(self.count / 2)?.1);
        Some(Ratios { mean, median, p99, max, worst_pair })
    }
}

/// Counts hops by kind, without a search for each hop. It has room for kinds yet to come.
#[derive(Clone, Copy, Default)]
pub(crate) struct StepTally([(Option<StepKind>, u64); 12]);

impl StepTally {
    #[inline]
    pub(super) fn add(&mut self, step: StepKind) {
        let (kind, count) = &mut self.0[step as usize];
        (*kind, *count) = (Some(step), *count + 1);
    }

    pub(super) fn merge(&mut self, other: Self) {
        for ((kind, count), (other_kind, more)) in self.0.iter_mut().zip(other.0) {
            (*kind, *count) = (kind.or(other_kind), *count + more);
        }
    }

    pub(super) fn add_to(self, steps: &mut BTreeMap<StepKind, u64>) {
        for (kind, count) in self.0.into_iter().filter_map(|(kind, count)| Some((kind?, count))) {
            *steps.entry(kind).or_default() += count;
        }
    }
}
