//! Small State and Small Stretch routing, after Mao, Wang, Qiu, Lam and Smith (2007).

use super::{Costs, PlanError, Ways, weigh};
use local_route::geom_core::{
    Graph, VertexId,
    internal::{Flow, Search, Slot, Stored, lot},
};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Every node knows √n *beacons*, and each node that is no farther from it than from its own
/// nearest beacon. A packet heads for its target's beacon until a node knows the target.
///
/// It delivers on every connected graph, within three times the cheapest cost.
#[derive(Clone, Debug)]
pub struct S4 {
    ways: Ways,
    /// By slot: the nearest beacon.
    beacons: Vec<Slot>,
}

impl S4 {
    /// The most that a route costs, over the cheapest path.
    pub const STRETCH: f64 = 3.0;

    /// Builds the tables, in parallel, unless another thread sets `stop`. The beacons of each
    /// connected part are drawn by a hash of their positions.
    ///
    /// # Errors
    /// If a cost is invalid, or the tables are past a limit, as they are at about 150,000 nodes.
    pub fn plan(graph: &Graph, costs: Costs<'_>, stop: &AtomicBool) -> Result<Self, PlanError> {
        let (layout, parts, weighted) = (graph.layout(), graph.parts(), weigh(graph, costs)?);
        let mut drawn: Vec<_> = layout
            .slots()
            .map(|slot| (parts.part_of(layout.id(slot)), lot(0, layout.point(slot)), slot))
            .collect();
        drawn.sort_unstable();
        let by_part = || drawn.chunk_by(|a, b| a.0 == b.0);
        if by_part().map(|part| 2 * part.len() * part.len().isqrt()).sum::<usize>()
            > super::MAX_ENTRIES
        {
            return Err(PlanError::TooLarge);
        }
        let (mut nearest, mut search) =
            (vec![(f64::INFINITY, Slot(0)); drawn.len()], Search::new(&weighted));
        for &(.., beacon) in by_part().flat_map(|part| &part[..part.len().isqrt()]) {
            search.explore(beacon, |slot, cost| {
                let is_nearer = cost < nearest[slot.index()].0 && !stop.load(Relaxed);
                nearest[slot.index()] = if is_nearer { (cost, beacon) } else { return Flow::Skip };
                Flow::Expand
            });
        }
        let ways = Ways::gather(&weighted, stop, |search, target| {
            let (radius, beacon) = nearest[target.index()];
            // The beacon must know the target, though the sum from the other end may round differently.
            let (mut knowers, mut has_beacon) = (Vec::new(), false);
            search.explore(target, |slot, cost| {
                if beacon != target && has_beacon && cost > radius {
                    return Flow::Stop;
                }
                has_beacon |= slot == beacon;
                knowers.extend((slot != target).then_some(slot));
                Flow::Expand
            });
            knowers
        })?;
        Ok(Self { ways, beacons: nearest.into_iter().map(|(_, beacon)| beacon).collect() })
    }

    /// The nodes that one knows, neighbours included.
    /// Each comes with the next node on the way there.
    pub fn entries(&self, node: VertexId) -> impl Iterator<Item = (VertexId, VertexId)> {
        self.ways.known_to(node)
    }

    /// The hops of a packet: the next node, and the one that it heads for. There are none towards
    /// another part.
    pub fn route(
        &self,
        source: VertexId,
        target: VertexId,
    ) -> impl Iterator<Item = (VertexId, VertexId)> {
        let layout = self.ways.graph.layout();
        let mut ends = layout.slot(source).zip(layout.slot(target));
        std::iter::from_fn(move || {
            let (at, target) = ends.as_mut().filter(|(at, target)| at != target)?;
            let goals = [*target, self.beacons[target.index()]];
            let (next, goal) =
                goals.into_iter().find_map(|goal| Some((self.ways.towards(*at, goal)?, goal)))?;
            *at = next;
            Some((layout.id(next), layout.id(goal)))
        })
    }
}
