//! Dropping edges while sharing the vertices.

use super::{
    Edges, Graph,
    layout::{HalfEdge, for_each_run, run_starts},
};
use crate::VertexId;
use rayon::prelude::*;
use std::sync::Arc;

impl Graph {
    /// The same vertices with the edges that `keep` accepts, in O(n + m) time. It is asked once
    /// about each edge, with the lower id first, from several threads.
    #[must_use]
    pub fn subgraph(&self, keep: impl Fn(VertexId, VertexId) -> bool + Sync) -> Self {
        let kept = self.ask_about_edges(keep);
        self.retain(|edge| kept[edge.index()])
    }

    /// By half-edge, the answers to a question that is asked as [`subgraph`](Self::subgraph) asks.
    pub(crate) fn ask_about_edges(
        &self,
        question: impl Fn(VertexId, VertexId) -> bool + Sync,
    ) -> Vec<bool> {
        let layout = self.layout();
        layout.ask_each_edge(|edge| {
            let [a, b] = [layout.tail(edge), layout.head(edge)].map(|slot| layout.id(slot));
            question(a.min(b), a.max(b))
        })
    }

    /// `keep` must agree on twins.
    pub(super) fn retain(&self, keep: impl Fn(HalfEdge) -> bool + Sync) -> Self {
        let Edges { starts, ends } = &*self.edges;
        let count = ends.len() as u32;
        // One bit a half-edge; a half-edge's new index is the number of bits set before its own.
        let word = |index: u32| {
            let edges = index * 64..count.min(index * 64 + 64);
            edges.fold(0, |bits, edge| bits | u64::from(keep(HalfEdge(edge))) << (edge % 64))
        };
        let words: Vec<u64> = (0..count / 64 + 1).into_par_iter().map(word).collect();
        let kept_before = run_starts(words.par_iter().map(|word| word.count_ones()));
        let renumber = |edge: u32| {
            let (index, earlier) = (edge as usize / 64, (1 << (edge % 64)) - 1);
            kept_before[index] + (words[index] & earlier).count_ones()
        };
        if renumber(count) == count {
            return self.clone();
        }

        let mut kept = vec![[0; 2]; renumber(count) as usize];
        for_each_run(&kept_before, &mut kept, |index, run| {
            let mut bits = words[index as usize];
            for end in run {
                let [head, twin] = ends[(index * 64 + bits.trailing_zeros()) as usize];
                *end = [head, renumber(twin)];
                bits &= bits - 1;
            }
        });
        let starts = starts.par_iter().map(|&start| renumber(start)).collect();
        Self { vertices: Arc::clone(&self.vertices), edges: Arc::new(Edges { starts, ends: kept }) }
    }
}
