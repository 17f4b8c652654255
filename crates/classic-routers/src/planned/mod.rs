//! Routers for any graph, on tables that are built centrally.

mod mdt;
mod s4;

pub use {mdt::Mdt, s4::S4};

use local_route::geom_core::{
    Graph, VertexId,
    internal::{Flow, HalfEdge, Pool, Search, Slot, Stored, Weighted, run_starts},
};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

/// The most entries of all tables together. While they are gathered, each takes 16 bytes.
const MAX_ENTRIES: usize = 150_000_000;
/// The most vertices that all searches together may visit: some minutes' work.
const MAX_VISITS: usize = 4_000_000_000;

/// What a link costs, asked with the lower id first: a positive number. With `None`, each costs 1.
pub type Costs<'a> = Option<&'a (dyn Fn(VertexId, VertexId) -> f64 + Sync)>;

/// Why there are no tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PlanError {
    /// They would take too much memory or time.
    #[error(
        "the tables are past the limit of 150 million entries, or 4 billion steps of search, or there is not enough memory for them"
    )]
    TooLarge,
    /// A link's cost is not a finite number above 0.
    #[error("a link's cost must be a finite number above 0")]
    Cost,
    /// Planning was asked to stop.
    #[error("planning was stopped")]
    Stopped,
}

fn weigh(graph: &Graph, costs: Costs<'_>) -> Result<Weighted, PlanError> {
    let weighted =
        costs.map_or_else(|| Weighted::by_hops(graph), |cost| Weighted::new(graph, cost));
    let mut costs =
        (0..graph.layout().half_edge_count() as u32).map(|edge| weighted.cost(HalfEdge(edge)));
    costs.all(|cost| cost > 0.0 && cost.is_finite()).then_some(weighted).ok_or(PlanError::Cost)
}

/// For each node, the others that it knows, in order, each with the link that leads there.
#[derive(Clone, Debug)]
struct Ways {
    graph: Graph,
    starts: Vec<u32>,
    entries: Vec<(Slot, HalfEdge)>,
}

impl Ways {
    /// `knowers` searches from a node, and returns the others that are to know the way to it.
    fn gather(
        weighted: &Weighted,
        stop: &AtomicBool,
        knowers: impl Fn(&mut Search<'_>, Slot) -> Vec<Slot> + Sync,
    ) -> Result<Self, PlanError> {
        let (graph, pool) = (weighted.graph().clone(), Pool::new(|| Search::new(weighted)));
        let (layout, total, visits) = (graph.layout(), AtomicUsize::new(0), AtomicUsize::new(0));
        let ways_to = |target| {
            pool.with(|search| {
                let (knowers, mut ways) = (knowers(search, target), Vec::new());
                let is_past = |count: &AtomicUsize, more, limit| {
                    count.fetch_add(more, Relaxed) + more > limit
                };
                if stop.load(Relaxed) {
                    return Err(PlanError::Stopped);
                } else if is_past(&total, knowers.len(), MAX_ENTRIES)
                    || is_past(&visits, search.reached().len(), MAX_VISITS)
                {
                    return Err(PlanError::TooLarge);
                }
                ways.try_reserve_exact(knowers.len()).map_err(|_| PlanError::TooLarge)?;
                ways.extend(knowers.into_iter().map(|slot| (slot, search.way_back(slot))));
                Ok(ways)
            })
        };
        let by_target = layout.par_slots().map(ways_to).collect::<Result<Vec<_>, _>>()?;

        let mut next = vec![0; layout.vertex_count()];
        by_target.iter().flatten().for_each(|(slot, _)| next[slot.index()] += 1);
        let (starts, mut entries) = (run_starts(next.par_iter().copied()), Vec::new());
        next.copy_from_slice(&starts[..layout.vertex_count()]);
        let total = total.into_inner();
        entries.try_reserve_exact(total).map_err(|_| PlanError::TooLarge)?;
        entries.resize(total, (Slot(0), HalfEdge(0)));
        for (target, ways) in layout.slots().zip(by_target) {
            for (slot, link) in ways {
                entries[next[slot.index()] as usize] = (target, link);
                next[slot.index()] += 1;
            }
        }
        Ok(Self { graph, starts, entries })
    }

    fn of(&self, slot: Slot) -> &[(Slot, HalfEdge)] {
        &self.entries[self.starts[slot.index()] as usize..self.starts[slot.index() + 1] as usize]
    }

    fn towards(&self, slot: Slot, target: Slot) -> Option<Slot> {
        let table = self.of(slot);
        let place = table.binary_search_by_key(&target, |&(known, _)| known).ok()?;
        Some(self.graph.layout().head(table[place].1))
    }

    /// The nodes that one knows, neighbours included, each with the next node on the way there.
    fn known_to(&self, node: VertexId) -> impl Iterator<Item = (VertexId, VertexId)> {
        let layout = self.graph.layout();
        layout.slot(node).into_iter().flat_map(move |slot| {
            let listed = self.of(slot).iter().map(move |&(known, link)| (known, layout.head(link)));
            let neighbors = layout.fan(slot).map(move |link| layout.head(link));
            let others = neighbors
                .filter(move |&next| self.towards(slot, next).is_none())
                .map(|next| (next, next));
            listed.chain(others).map(move |(known, next)| (layout.id(known), layout.id(next)))
        })
    }
}

/// Searches from `target` until `wanted` nodes of a kind are found.
fn search_for(
    search: &mut Search<'_>,
    target: Slot,
    mut wanted: usize,
    is_wanted: impl Fn(Slot) -> bool,
) {
    search.explore(target, |slot, _| {
        wanted -= usize::from(is_wanted(slot));
        if wanted == 0 { Flow::Stop } else { Flow::Expand }
    });
}
