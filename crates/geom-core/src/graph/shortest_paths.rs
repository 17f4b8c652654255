//! Dijkstra's algorithm and A*, with memory that is reused from search to search.

use super::{
    Graph, Landmarks,
    layout::{HalfEdge, Layout, Slot},
};
use crate::VertexId;
use std::collections::BinaryHeap;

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
    landmarks: Option<&'a Landmarks>,
    /// The length of the longest edge, once it is needed.
    longest: Option<f64>,
    distances: Vec<f64>,
    /// With landmarks, where the best path to each vertex comes from. Otherwise empty.
    parents: Vec<Slot>,
    reached: Vec<Slot>,
    queue: Queue,
}

impl<'a> ShortestPaths<'a> {
    /// Sets aside O(n) memory for queries on `graph`.
    pub fn new(graph: &'a Graph) -> Self {
        let distances = vec![f64::INFINITY; graph.vertex_count()];
        Self {
            layout: graph.layout(),
            landmarks: None,
            longest: None,
            distances,
            parents: Vec::new(),
            reached: Vec::new(),
            queue: Queue::default(),
        }
    }

    /// The same, guided by landmarks of that graph.
    pub fn with_landmarks(landmarks: &'a Landmarks) -> Self {
        let parents = vec![Slot(0); landmarks.graph.vertex_count()];
        Self { landmarks: Some(landmarks), parents, ..Self::new(&landmarks.graph) }
    }

    /// The length of a shortest path, by A*, or `None` if no path joins the two vertices.
    pub fn distance(&mut self, source: VertexId, target: VertexId) -> Option<f64> {
        let layout = self.layout;
        let (source, target) = (layout.slot(source)?, layout.slot(target)?);
        let straight = |from, to| layout.point(from).distance(layout.point(to));
        let Some(landmarks) = self.landmarks else {
            return self.search(source, target, |length| length, |slot| straight(slot, target));
        };
        let forwards = landmarks.lies_ahead(source, target);
        let (start, goal) = if forwards { (source, target) } else { (target, source) };
        let bound = landmarks.towards(goal);
        let mut length = self.search(
            start,
            goal,
            |length| length,
            |slot| straight(slot, goal).max(bound(slot)),
        )?;
        if !forwards {
            // Summed again from the source, it rounds as a route along the same path does.
            let mut at = source;
            length = 0.0;
            while at != target {
                let next = self.parents[at.index()];
                (length, at) = (length + straight(at, next), next);
            }
        }
        Some(length)
    }

    /// The fewest edges on any path, or `None` if no path joins the two vertices.
    pub fn hops(&mut self, source: VertexId, target: VertexId) -> Option<usize> {
        let layout = self.layout;
        let longest = *self.longest.get_or_insert_with(|| {
            let segments =
                (0..layout.half_edge_count() as u32).map(|edge| layout.segment(HalfEdge(edge)));
            segments.map(|[a, b]| a.distance(b)).fold(f64::MIN_POSITIVE, f64::max)
        });
        let (source, target) = (layout.slot(source)?, layout.slot(target)?);
        let bound = self.landmarks.map(|landmarks| landmarks.towards(target));
        let estimate = |slot| {
            layout
                .point(slot)
                .distance(layout.point(target))
                .max(bound.as_ref().map_or(0.0, |bound| bound(slot)))
                / longest
        };
        self.search(source, target, |_| 1.0, estimate).map(|hops| hops as usize)
    }

    /// Every vertex that `source` can reach, with the length of a shortest path, in no set order.
    pub fn distances_from(&mut self, source: VertexId) -> impl Iterator<Item = (VertexId, f64)> {
        self.forget();
        if let Some(source) = self.layout.slot(source) {
            self.start(source);
            while self.settle_nearest().is_some() {}
        }
        self.reached.iter().map(|&slot| (self.layout.id(slot), self.known(slot)))
    }

    /// The length of the best path that the search has found so far.
    #[inline]
    pub(super) fn known(&self, slot: Slot) -> f64 {
        self.distances[slot.index()]
    }

    /// The vertices that it has found a path to, the source first.
    pub(super) fn reached(&self) -> &[Slot] {
        &self.reached
    }

    fn forget(&mut self) {
        for slot in self.reached.drain(..) {
            self.distances[slot.index()] = f64::INFINITY;
        }
        self.queue.clear();
    }

    pub(super) fn start(&mut self, source: Slot) {
        self.forget();
        self.distances[source.index()] = 0.0;
        self.reached.push(source);
        self.queue.push(Queued::new(0.0, 0.0, source));
    }

    /// One step of Dijkstra's algorithm: the next vertex, and its distance.
    #[inline]
    pub(super) fn settle_nearest(&mut self) -> Option<(Slot, f64)> {
        self.settle(|length| length, |_| 0.0)
    }

    /// A*. An edge costs `cost` of its length, and `estimate` is never too high.
    fn search(
        &mut self,
        source: Slot,
        target: Slot,
        cost: impl Fn(f64) -> f64,
        estimate: impl Fn(Slot) -> f64,
    ) -> Option<f64> {
        self.start(source);
        std::iter::from_fn(|| self.settle(&cost, &estimate))
            .find(|&(slot, _)| slot == target)
            .map(|(_, path)| path)
    }

    /// Settles the vertex with the least distance plus `estimate`.
    #[inline]
    fn settle(
        &mut self,
        cost: impl Fn(f64) -> f64,
        estimate: impl Fn(Slot) -> f64,
    ) -> Option<(Slot, f64)> {
        let Self { layout, distances, parents, reached, queue, .. } = self;
        let slot = std::iter::from_fn(|| queue.pop())
            .find(|queued| queued.is_current(distances[queued.slot().index()]))?
            .slot();
        let (here, distance) = (layout.point(slot), distances[slot.index()]);
        for next in layout.fan(slot).map(|edge| layout.head(edge)) {
            let through = distance + cost(here.distance(layout.point(next)));
            let known = &mut distances[next.index()];
            if through < *known {
                if known.is_infinite() {
                    reached.push(next);
                }
                *known = through;
                if let Some(parent) = parents.get_mut(next.index()) {
                    *parent = slot;
                }
                // Fetched beside the estimate, its edges are at hand by the time that it is settled.
                std::hint::black_box(layout.ends[layout.starts[next.index()] as usize][0]);
                queue.push(Queued::new(through + estimate(next), through, next));
            }
        }
        Some((slot, distance))
    }
}

/// A heap that keeps the best of the latest arrivals aside, since in A* that is often the next to leave.
#[derive(Clone, Debug, Default)]
struct Queue {
    held: Option<Queued>,
    heap: BinaryHeap<Queued>,
}

impl Queue {
    fn clear(&mut self) {
        self.held = None;
        self.heap.clear();
    }

    #[inline]
    fn push(&mut self, queued: Queued) {
        if let Some(held) = self.held.replace(queued) {
            self.held = Some(held.max(queued));
            self.heap.push(held.min(queued));
        }
    }

    #[inline]
    fn pop(&mut self) -> Option<Queued> {
        let Some(held) = self.held.take() else { return self.heap.pop() };
        match self.heap.peek_mut() {
            Some(mut top) if *top > held => Some(std::mem::replace(&mut top, held)),
            _ => Some(held),
        }
    }
}

/// A vertex in the queue, as one number that compares without a branch: the key's bits, inverted
/// so that the least comes first, then a mark of its distance, and its slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Queued(u128);

impl Queued {
    #[inline]
    fn new(key: f64, distance: f64, slot: Slot) -> Self {
        Self(
            u128::from(!key.to_bits()) << 64
                | u128::from(Self::mark(distance)) << 32
                | u128::from(slot.0),
        )
    }

    #[inline]
    fn mark(distance: f64) -> u32 {
        (distance.to_bits() ^ distance.to_bits() >> 32) as u32
    }

    #[inline]
    fn slot(self) -> Slot {
        Slot(self.0 as u32)
    }

    /// Whether no shorter path has been found since. A false yes only settles the vertex again.
    #[inline]
    fn is_current(self, distance: f64) -> bool {
        (self.0 >> 32) as u32 == Self::mark(distance)
    }
}
