//! The minimum spanning forest, by Borůvka's algorithm: first within blocks of nearby vertices,
//! which fit the cache, and then on what they leave.

use super::layout::{HalfEdge, Layout, Slot, split_runs};
use crate::exact::compare_edges;
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use std::ops::Range;

const VERTICES_PER_BLOCK: usize = 8192;

/// An edge between two components of the growing forest.
#[derive(Clone, Copy)]
struct Candidate {
    /// The high bits of its squared length. Ranks that differ by more than 1 are in the true order.
    rank: u32,
    components: [u32; 2],
    edge: HalfEdge,
}

/// Some components and the edges out of them. The number `count` stands for all other vertices.
struct Forest {
    count: u32,
    candidates: Vec<Candidate>,
    /// The component of each of the block's vertices.
    labels: Vec<u32>,
}

impl Layout<'_> {
    /// For each half-edge, whether it is in the lightest forest of `usable` edges.
    pub fn minimum_spanning_forest(&self, usable: impl Fn(HalfEdge) -> bool + Sync) -> Vec<bool> {
        let (vertices, mut in_forest) = (self.vertex_count(), vec![false; self.half_edge_count()]);
        let firsts: Vec<_> = (0..vertices).step_by(VERTICES_PER_BLOCK).chain([vertices]).collect();
        let marks = split_runs(firsts.iter().map(|&slot| self.starts[slot]), &mut in_forest);
        let block = |(slots, marks): (&[usize], &mut [bool])| {
            let mut forest = self.block(slots[0] as u32..slots[1] as u32, &usable);
            self.contract(&mut forest, |half| {
                marks[(half.0 - self.starts[slots[0]]) as usize] = true
            });
            forest.candidates.retain(|candidate| candidate.edge < self.twin(candidate.edge));
            forest.candidates.shrink_to_fit();
            forest
        };
        let blocks: Vec<_> = firsts.par_windows(2).zip(marks).with_max_len(1).map(block).collect();

        let (mut offsets, mut count) = (Vec::new(), 0);
        for block in &blocks {
            offsets.push(count);
            count += block.count;
        }
        let component = |slot: Slot| {
            let (block, at) =
                (slot.index() / VERTICES_PER_BLOCK, slot.index() % VERTICES_PER_BLOCK);
            offsets[block] + blocks[block].labels[at]
        };
        let renumber = |candidate: &Candidate| Candidate {
            components: [self.tail(candidate.edge), self.head(candidate.edge)].map(component),
            ..*candidate
        };
        let candidates = blocks
            .par_iter()
            .flat_map_iter(|block| block.candidates.iter().map(renumber))
            .collect();
        self.contract(&mut Forest { count, candidates, labels: Vec::new() }, |half| {
            in_forest[half.index()] = true
        });
        in_forest
    }

    /// Each of `slots` alone, with one half of each usable edge that touches them.
    fn block(&self, slots: Range<u32>, usable: &impl Fn(HalfEdge) -> bool) -> Forest {
        let (first, end) = (self.starts[slots.start as usize], self.starts[slots.end as usize]);
        let mut edges: Vec<_> = (first..end).map(HalfEdge).collect();
        retain_unpredictable(&mut edges, |&mut edge| {
            ((edge < self.twin(edge)) | (self.twin(edge).0 < first)) & usable(edge)
        });
        let count = slots.len() as u32;
        let candidate = |edge| {
            let (tail, head) = (self.tail(edge), self.head(edge));
            let rank = (self.point(tail).distance_squared(self.point(head)).to_bits() >> 32) as u32;
            Candidate {
                rank,
                components: [tail.0 - slots.start, head.0.wrapping_sub(slots.start).min(count)],
                edge,
            }
        };
        Forest {
            count,
            candidates: edges.into_iter().map(candidate).collect(),
            labels: (0..count).collect(),
        }
    }

    /// Joins each component along its lightest edge, until all of those lead outside.
    fn contract(&self, forest: &mut Forest, mut choose: impl FnMut(HalfEdge)) {
        loop {
            let outside = forest.count;
            let mut merged = UnionFind::<u32>::new(outside as usize + 1);
            for lightest in self.lightest_out_of(forest) {
                if let Some(&Candidate { components: [a, b], edge, .. }) =
                    forest.candidates.get(lightest as u32 as usize)
                    && b != outside
                {
                    merged.union(a, b);
                    choose(edge);
                    choose(self.twin(edge));
                }
            }
            let (labels, count) = number_components(merged);
            forest.count = count as u32 - 1;
            if forest.count == outside {
                return;
            }
            forest.labels.iter_mut().for_each(|label| *label = labels[*label as usize]);
            retain_unpredictable(
                &mut forest.candidates,
                |Candidate { components: [a, b], .. }| {
                    (*a, *b) = (labels[*a as usize], labels[*b as usize]);
                    a != b
                },
            );
        }
    }

    /// For each component, the rank of its lightest candidate, and below that its index.
    fn lightest_out_of(&self, forest: &Forest) -> Vec<u64> {
        let mut lightest = vec![u64::MAX; forest.count as usize + 1];
        for (index, candidate) in (0..).zip(&forest.candidates) {
            let key = u64::from(candidate.rank) << 32 | index;
            for component in candidate.components {
                let held = &mut lightest[component as usize];
                if (*held >> 32).abs_diff(key >> 32) > 1 {
                    *held = key.min(*held);
                } else if self
                    .is_lighter(candidate.edge, forest.candidates[*held as u32 as usize].edge)
                {
                    *held = key;
                }
            }
        }
        lightest.pop();
        lightest
    }

    #[inline(never)]
    fn is_lighter(&self, a: HalfEdge, b: HalfEdge) -> bool {
        compare_edges(self.segment(a), self.segment(b)).is_lt()
    }
}

/// `Vec::retain_mut` for a test that is a coin toss: it writes every item, and advances without a branch.
#[inline]
fn retain_unpredictable<T: Copy>(items: &mut Vec<T>, keep: impl Fn(&mut T) -> bool) {
    let mut kept = 0;
    for index in 0..items.len() {
        let mut item = items[index];
        let stays = keep(&mut item);
        items[kept] = item;
        kept += usize::from(stays);
    }
    items.truncate(kept);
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
