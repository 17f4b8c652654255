//! Adding entries until no pair's route costs more than a given multiple of its cheapest path.

use super::{
    PlanError,
    boxes::Boxes,
    net::{Known, Net, learn},
    search::Search,
    watch::Watch,
};
use geom_core::internal::Pool;
use rayon::prelude::*;

/// How many targets are looked at against the same tables. It is fixed, so that the number of
/// threads makes no difference.
const BATCH: usize = 32;
/// The most links and entries that one round may look at: some minutes' work.
const MAX_WORK: f64 = 1.7e11;
/// The most entries that may be added. They take about 600 MB.
const MAX_ADDED: usize = 50_000_000;

pub(super) fn check_size(net: &Net) -> Result<(), PlanError> {
    let work = net.parts.iter().map(|part| {
        let links = net.starts[part.end as usize] - net.starts[part.start as usize];
        part.len() as f64 * (2.0 * f64::from(links) + 52.0 * part.len() as f64)
    });
    if work.sum::<f64>() > MAX_WORK { Err(PlanError::TooLargeToCertify) } else { Ok(()) }
}

/// A laid entry follows the target's one tree of cheapest paths, and is never changed again. So
/// the rounds end, and the last, which lays none, is the certificate.
pub(super) fn bound(
    net: &Net,
    boxes: &Boxes<'_>,
    tables: &mut [Vec<Known>],
    stretch: f64,
    watch: Watch<'_>,
) -> Result<(), PlanError> {
    let (pool, mut added) = (Pool::new(|| Routes::new(net)), 0);
    for round in 1.. {
        let mut changed = false;
        for first in (0..net.len()).step_by(BATCH) {
            watch.check()?;
            watch.report(&format!("certifying, round {round}"), first, net.len());
            let targets = first as u32..(first + BATCH).min(net.len()) as u32;
            let found: Vec<_> = (targets.into_par_iter().with_max_len(1))
                .map(|target| {
                    pool.with(|routes| routes.entries_for(target, boxes, tables, stretch))
                })
                .collect();
            for (node, entry) in found.into_iter().flatten() {
                added += usize::from(learn(&mut tables[node as usize], entry));
                changed = true;
            }
            if added > MAX_ADDED {
                return Err(PlanError::TooLargeToCertify);
            }
        }
        if !changed {
            break;
        }
    }
    Ok(())
}

/// All the routes to one target.
struct Routes<'a> {
    net: &'a Net,
    search: Search<'a>,
    /// By node: the cost of its route, and when that was worked out.
    costs: Vec<(f64, u64)>,
    /// By node: its next hop and that link's cost, and whether this round has laid its entry.
    hops: Vec<(u32, f64, bool)>,
    /// It moves on whenever routes may have changed.
    time: u64,
}

impl<'a> Routes<'a> {
    fn new(net: &'a Net) -> Self {
        let (costs, hops) = (vec![(0.0, 0); net.len()], vec![(0, 0.0, false); net.len()]);
        Self { net, search: Search::new(net), costs, hops, time: 0 }
    }

    /// The entries for `target` that bring every source within the bound, each with its node.
    fn entries_for(
        &mut self,
        target: u32,
        boxes: &Boxes<'_>,
        tables: &[Vec<Known>],
        stretch: f64,
    ) -> Vec<(u32, Known)> {
        let (net, mut sources, mut laid) = (self.net, Vec::new(), Vec::new());
        let hop = |from, to| (to, net.link(from, to).map_or(0.0, |link| net.cost(link)));
        self.search.start(target);
        while let Some(node) = self.search.pop() {
            self.search.expand(node);
            let best = boxes.nearest(&tables[node as usize], net.addresses[target as usize]);
            let (next, cost) = hop(node, best.map_or(node, |best| best.via));
            self.hops[node as usize] = (next, cost, node == target);
            sources.push(node);
        }

        self.time += 1;
        let mut way = Vec::new();
        for source in sources {
            let mut at = source;
            while !self.hops[at as usize].2 && self.costs[at as usize].1 != self.time {
                way.push(at);
                at = self.hops[at as usize].0;
            }
            let mut cost = if self.hops[at as usize].2 {
                self.search.cost(at)
            } else {
                self.costs[at as usize].0
            };
            while let Some(node) = way.pop() {
                cost += self.hops[node as usize].1;
                self.costs[node as usize] = (cost, self.time);
            }
            if cost > stretch * self.search.cost(source) * (1.0 + 1e-12) {
                at = source;
                while !self.hops[at as usize].2 {
                    let (via, cost) = hop(at, self.search.parent(at));
                    self.hops[at as usize] = (via, cost, true);
                    laid.push((at, Known { node: target, via }));
                    at = via;
                }
                self.time += 1;
            }
        }
        laid
    }
}
