//! Connected parts, and how long edges must be allowed to get before there is only one.

use super::{Graph, layout::HalfEdge, mst::number_components};
use crate::VertexId;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;

/// The connected parts of a graph.
#[derive(Clone, Debug)]
pub struct Parts {
    /// By id.
    labels: Vec<u32>,
    count: usize,
    largest: u32,
}

impl Parts {
    /// How many there are.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The number of a vertex's part, which is less than their [count](Self::count).
    pub fn part_of(&self, vertex: VertexId) -> Option<usize> {
        self.labels.get(vertex.index()).map(|&label| label as usize)
    }

    /// Whether a path joins two vertices.
    pub fn joins(&self, a: VertexId, b: VertexId) -> bool {
        self.labels.get(a.index()).is_some_and(|label| self.labels.get(b.index()) == Some(label))
    }

    /// Whether a vertex is in the part with the most vertices. Among equals, that is the part with
    /// the [lexicographically](crate::Point::lexicographic_cmp) least point.
    pub fn is_in_largest(&self, vertex: VertexId) -> bool {
        self.labels.get(vertex.index()) == Some(&self.largest)
    }
}

impl Graph {
    /// The connected parts, in near-linear time.
    pub fn parts(&self) -> Parts {
        let layout = self.layout();
        let (by_slot, count) = number_components(self.join(self.one_half_of_each_edge()));
        let mut sizes = vec![0; count];
        by_slot.iter().for_each(|&label| sizes[label as usize] += 1);
        let size = |slot: super::Slot| sizes[by_slot[slot.index()] as usize];
        let best = layout.slots().min_by(|&a, &b| {
            size(b).cmp(&size(a)).then_with(|| layout.point(a).lexicographic_cmp(layout.point(b)))
        });
        let labels = layout.slots.iter().map(|&slot| by_slot[slot as usize]).collect();
        Parts { labels, count, largest: best.map_or(0, |slot| by_slot[slot.index()]) }
    }

    /// The least limit on `length` under which the edges connect all that they connect without
    /// one, or 0 without edges. `length` is asked once about each edge, with the lower id first.
    pub fn bottleneck(&self, length: impl Fn(VertexId, VertexId) -> f64 + Sync) -> f64 {
        let layout = self.layout();
        let ends = |edge| [layout.tail(edge), layout.head(edge)];
        let edges: Vec<_> = self.one_half_of_each_edge().collect();
        let measure = |&edge: &HalfEdge| {
            let [a, b] = ends(edge).map(|slot| layout.id(slot));
            length(a.min(b), a.max(b))
        };
        let lengths: Vec<_> = edges.par_iter().map(measure).collect();
        let measured = || lengths.iter().copied().zip(edges.iter().copied());

        // Every vertex needs its shortest edge. That bound leaves few edges to sort.
        let mut shortest = vec![f64::NAN; self.vertex_count()];
        for (length, edge) in measured() {
            ends(edge)
                .into_iter()
                .for_each(|end| shortest[end.index()] = length.min(shortest[end.index()]));
        }
        let floor = shortest.into_iter().fold(0.0, f64::max);
        let mut joined =
            self.join(measured().filter(|&(length, _)| length <= floor).map(|(_, edge)| edge));
        let mut rest: Vec<_> = measured()
            .filter(|&(length, edge)| {
                length > floor && !joined.equiv(ends(edge)[0].0, ends(edge)[1].0)
            })
            .collect();
        rest.par_sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        rest.retain(|&(_, edge)| joined.union(ends(edge)[0].0, ends(edge)[1].0));
        rest.last().map_or(floor, |&(length, _)| length)
    }

    /// The slots, with the ends of each of `edges` in one set.
    pub(super) fn join(&self, edges: impl Iterator<Item = HalfEdge>) -> UnionFind<u32> {
        let (layout, mut sets) = (self.layout(), UnionFind::new(self.vertex_count()));
        for edge in edges {
            sets.union(layout.tail(edge).0, layout.head(edge).0);
        }
        sets
    }
}
