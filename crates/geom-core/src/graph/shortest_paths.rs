//! Dijkstra's algorithm and A*, with memory that is reused from search to search.

use super::{
    Graph,
    layout::{HalfEdge, Layout, Slot},
};
use crate::VertexId;
use std::{cmp::Reverse, collections::BinaryHeap, ops::ControlFlow};

/// Answers shortest-path queries on one graph. A query costs only as much as it explores.
///
/// ```
/// use geom_core::{Graph, ShortestPaths, VertexId};
///
/// let graph = Graph::from_edges(&[[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]], [(0, 1), (1, 2)])?;
/// let mut paths = ShortestPaths::new(&graph);
/// assert_eq!(paths.distance(VertexId::new(0), VertexId::new(2)), Some(7.0));
/// # Ok::<(), geom_core::GraphError>(())
/// ```
#[derive(Clone, Debug)]
pub struct ShortestPaths<'a> {
    layout: Layout<'a>,
    /// The length of the longest edge, once it is needed.
    longest: Option<f64>,
    distances: Vec<f64>,
    reached: Vec<Slot>,
    /// Keys are never negative, so their bits sort as they do.
    queue: BinaryHeap<Reverse<(u64, Slot)>>,
}

impl<'a> ShortestPaths<'a> {
    /// Sets aside O(n) memory for queries on `graph`.
    pub fn new(graph: &'a Graph) -> Self {
        let distances = vec![f64::INFINITY; graph.vertex_count()];
        Self {
            layout: graph.layout(),
            longest: None,
            distances,
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    /// The length of a shortest path, by A*, or `None` if no path joins the two vertices.
    pub fn distance(&mut self, source: VertexId, target: VertexId) -> Option<f64> {
        self.shortest(source, target, |length| length, 1.0)
    }

    /// The fewest edges on any path, or `None` if no path joins the two vertices.
    pub fn hops(&mut self, source: VertexId, target: VertexId) -> Option<usize> {
        let layout = self.layout;
        let longest = *self.longest.get_or_insert_with(|| {
            let segments =
                (0..layout.half_edge_count() as u32).map(|edge| layout.segment(HalfEdge(edge)));
            segments.map(|[a, b]| a.distance(b)).fold(f64::MIN_POSITIVE, f64::max)
        });
        self.shortest(source, target, |_| 1.0, 1.0 / longest).map(|hops| hops as usize)
    }

    /// A*, where an edge costs `cost` of its length, and that is at least `rate` times its length.
    fn shortest(
        &mut self,
        source: VertexId,
        target: VertexId,
        cost: impl Fn(f64) -> f64,
        rate: f64,
    ) -> Option<f64> {
        let layout = self.layout;
        let (source, target) = (layout.slot(source)?, layout.slot(target)?);
        let goal = layout.point(target);
        let stop =
            |slot| if slot == target { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
        self.search(source, cost, |slot| rate * layout.point(slot).distance(goal), stop);
        Some(self.settled(target)).filter(|distance| distance.is_finite())
    }

    /// Every vertex that `source` can reach, with the length of a shortest path, in no set order.
    pub fn distances_from(&mut self, source: VertexId) -> impl Iterator<Item = (VertexId, f64)> {
        self.forget();
        if let Some(source) = self.layout.slot(source) {
            self.search(source, |length| length, |_| 0.0, |_| ControlFlow::Continue(()));
        }
        self.reached.iter().map(|&slot| (self.layout.id(slot), self.settled(slot)))
    }

    /// The distance to a vertex that the last search settled.
    #[inline]
    pub(super) fn settled(&self, slot: Slot) -> f64 {
        self.distances[slot.index()]
    }

    fn forget(&mut self) {
        for slot in self.reached.drain(..) {
            self.distances[slot.index()] = f64::INFINITY;
        }
        self.queue.clear();
    }

    /// Settles vertices in order of distance plus `estimate`, until `visit` breaks.
    pub(super) fn search(
        &mut self,
        source: Slot,
        cost: impl Fn(f64) -> f64,
        estimate: impl Fn(Slot) -> f64,
        mut visit: impl FnMut(Slot) -> ControlFlow<()>,
    ) {
        self.forget();
        let Self { layout, distances, reached, queue, .. } = self;
        distances[source.index()] = 0.0;
        reached.push(source);
        queue.push(Reverse((estimate(source).to_bits(), source)));
        while let Some(Reverse((key, slot))) = queue.pop() {
            let (here, distance) = (layout.point(slot), distances[slot.index()]);
            if f64::from_bits(key) > distance + estimate(slot) {
                continue;
            }
            if visit(slot).is_break() {
                return;
            }
            for next in layout.fan(slot).map(|edge| layout.head(edge)) {
                let through = distance + cost(here.distance(layout.point(next)));
                let known = &mut distances[next.index()];
                if through < *known {
                    if known.is_infinite() {
                        reached.push(next);
                    }
                    *known = through;
                    queue.push(Reverse(((through + estimate(next)).to_bits(), next)));
                }
            }
        }
    }
}
