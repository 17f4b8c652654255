//! The minimum spanning forest, by Borůvka's algorithm on the edges that no triangle rules out.

use super::layout::{HalfEdge, Layout};
use crate::{
    Point, Turn,
    predicates::{clearly_less, compare_edges},
};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};

const NONE: u32 = u32::MAX;
const HALF_EDGES_PER_BLOCK: usize = 4096;

/// An edge between two components of the growing forest.
#[derive(Clone, Copy)]
struct Candidate {
    squared_length: f64,
    components: [u32; 2],
    edge: HalfEdge,
}

impl Layout<'_> {
    /// For each half-edge, whether it is in the lightest forest of `usable` edges.
    pub fn minimum_spanning_forest(&self, usable: impl Fn(HalfEdge) -> bool + Sync) -> Vec<bool> {
        let mut in_forest = vec![false; self.half_edge_count()];
        let mut components = self.vertex_count();
        let mut candidates = self.candidates(&usable);
        while !candidates.is_empty() {
            let mut merged = UnionFind::<u32>::new(components);
            for index in self.lightest_out_of(components, &candidates) {
                let Some(&Candidate { components: [a, b], edge, .. }) =
                    candidates.get(index.into_inner() as usize)
                else {
                    continue;
                };
                merged.union(a, b);
                in_forest[edge.index()] = true;
                in_forest[self.twin(edge).index()] = true;
            }
            let labels;
            (labels, components) = number_components(merged);
            candidates.retain_mut(|candidate| {
                candidate.components = candidate.components.map(|old| labels[old as usize]);
                candidate.components[0] != candidate.components[1]
            });
        }
        in_forest
    }

    /// Each edge once, less those that are clearly the longest of a triangle.
    fn candidates(&self, usable: &(impl Fn(HalfEdge) -> bool + Sync)) -> Vec<Candidate> {
        let block = |first: usize| {
            let last = self.half_edge_count().min(first + HALF_EDGES_PER_BLOCK);
            let mut edges: Vec<_> = (first as u32..last as u32).map(HalfEdge).collect();
            retain_unpredictable(&mut edges, |edge| (edge < self.twin(edge)) & usable(edge));
            retain_unpredictable(&mut edges, |edge| !self.is_longest(edge, usable));
            edges.shrink_to_fit();
            edges
        };
        let firsts = (0..self.half_edge_count()).into_par_iter().step_by(HALF_EDGES_PER_BLOCK);
        let edges = firsts.map(block).collect::<Vec<_>>().concat();
        let candidate = |edge| {
            let [from, to] = self.segment(edge);
            let components = [self.tail(edge).0, self.head(edge).0];
            Candidate { squared_length: from.distance_squared(to), components, edge }
        };
        edges.into_par_iter().map(candidate).collect()
    }

    /// Whether a face beside the edge is a triangle with two clearly shorter, usable edges.
    #[inline]
    fn is_longest(&self, edge: HalfEdge, usable: &impl Fn(HalfEdge) -> bool) -> bool {
        let (twin, tail, head) = (self.twin(edge), self.tail(edge), self.head(edge));
        let (from, to) = (self.point(tail), self.point(head));
        let mut is_longest = false;
        for side in [Turn::Counterclockwise, Turn::Clockwise] {
            let legs = [self.rotate(tail, edge, side), self.rotate(head, twin, side.reversed())];
            let apex = self.head(legs[0]);
            let closes = (apex == self.head(legs[1])) & usable(legs[0]) & usable(legs[1]);
            let shorter = |end: Point| {
                clearly_less(end.distance_squared(self.point(apex)), from.distance_squared(to))
            };
            is_longest |= closes & shorter(from) & shorter(to);
        }
        is_longest
    }

    /// For each component, the index of its lightest candidate. The order on edges is total, so
    /// the answer does not depend on which thread comes first.
    fn lightest_out_of(&self, components: usize, candidates: &[Candidate]) -> Vec<AtomicU32> {
        let lightest: Vec<_> = (0..components).map(|_| AtomicU32::new(NONE)).collect();
        candidates.par_iter().enumerate().for_each(|(index, candidate)| {
            let improve = |held: u32| {
                let lighter = |held| self.is_lighter(candidate, held);
                candidates.get(held as usize).is_none_or(lighter).then_some(index as u32)
            };
            for component in candidate.components {
                // An error only says that the edge already there is lighter.
                let _ = lightest[component as usize].fetch_update(Relaxed, Relaxed, improve);
            }
        });
        lightest
    }

    #[inline]
    fn is_lighter(&self, a: &Candidate, b: &Candidate) -> bool {
        let lighter = clearly_less(a.squared_length, b.squared_length);
        if lighter | clearly_less(b.squared_length, a.squared_length) {
            return lighter;
        }
        compare_edges(self.segment(a.edge), self.segment(b.edge)).is_lt()
    }
}

/// `Vec::retain` for a test that is a coin toss: it writes every item, and advances without a branch.
#[inline]
fn retain_unpredictable(edges: &mut Vec<HalfEdge>, keep: impl Fn(HalfEdge) -> bool) {
    let mut kept = 0;
    for index in 0..edges.len() {
        let edge = edges[index];
        edges[kept] = edge;
        kept += usize::from(keep(edge));
    }
    edges.truncate(kept);
}

/// The number of each element's set, counting sets from 0, and how many sets there are.
pub(super) fn number_components(sets: UnionFind<u32>) -> (Vec<u32>, usize) {
    let mut labels = sets.into_labeling();
    let mut numbers = vec![0; labels.len()];
    let mut count = 0;
    for (element, (number, &root)) in (0..).zip(numbers.iter_mut().zip(&labels)) {
        *number = count;
        count += u32::from(root == element);
    }
    for label in &mut labels {
        *label = numbers[*label as usize];
    }
    (labels, count as usize)
}
