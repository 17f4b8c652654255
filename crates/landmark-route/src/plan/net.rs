//! The mesh in the order that planning works in.

use super::{Mesh, addresses::hilbert};
use crate::Address;
use geom_core::internal::{for_each_run, run_starts};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use std::ops::Range;

/// Nodes go by their *rank*: part by part, along the Hilbert curve. Every tie is broken by that
/// order or by address, so nothing depends on the caller's order, and losing a node upsets little.
pub(super) struct Net {
    pub(super) addresses: Vec<Address>,
    /// The caller's index of each rank.
    pub(super) indices: Vec<u32>,
    pub(super) parts: Vec<Range<u32>>,
    pub(super) starts: Vec<u32>,
    /// Each node's neighbours, in order.
    pub(super) heads: Vec<u32>,
    /// Beside `heads`, unless all links cost the same.
    pub(super) costs: Option<Vec<f64>>,
}

/// A node that another knows, and the neighbour that leads towards it. A table is sorted by `node`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Known {
    pub(super) node: u32,
    pub(super) via: u32,
}

/// Sets an entry of a table. Returns whether it is a new one.
pub(super) fn learn(table: &mut Vec<Known>, entry: Known) -> bool {
    let place = table.binary_search_by_key(&entry.node, |known| known.node);
    match place {
        Ok(place) => table[place] = entry,
        Err(place) => {
            // Doubling would waste most of a million tables' memory.
            table.reserve_exact(if table.len() == table.capacity() {
                4 + table.len() / 8
            } else {
                0
            });
            table.insert(place, entry);
        }
    }
    place.is_err()
}

impl Net {
    pub(super) fn new(mesh: &Mesh, addresses: &[Address]) -> Self {
        let count = addresses.len();
        let mut sets = UnionFind::<u32>::new(count);
        mesh.links.iter().for_each(|&([a, b], _)| _ = sets.union(a, b));
        // A part goes by its first place on the curve.
        let (labels, places): (_, Vec<_>) =
            (sets.into_labeling(), addresses.par_iter().copied().map(hilbert).collect());
        let mut firsts = vec![u32::MAX; count];
        labels.iter().zip(&places).for_each(|(&label, &place)| {
            firsts[label as usize] = place.min(firsts[label as usize])
        });
        let mut order: Vec<_> = (0..count)
            .map(|index| (firsts[labels[index] as usize], places[index], index as u32))
            .collect();
        order.par_sort_unstable();
        let (mut ranks, mut end) = (vec![0; count], 0);
        (0..).zip(&order).for_each(|(rank, &(.., index))| ranks[index as usize] = rank);
        let parts = order.chunk_by(|a, b| a.0 == b.0).map(|part| {
            end += part.len() as u32;
            end - part.len() as u32..end
        });
        let parts = parts.collect();

        let ranked: Vec<_> =
            mesh.links.par_iter().map(|(ends, _)| ends.map(|end| ranks[end as usize])).collect();
        let mut next = vec![0; count];
        ranked.as_flattened().iter().for_each(|&tail| next[tail as usize] += 1);
        let bounds = run_starts(next.par_iter().copied());
        next.copy_from_slice(&bounds[..count]);
        // Each is a head, and the link's place in the mesh.
        let mut fans = vec![(0, 0); 2 * ranked.len()];
        for (link, [a, b]) in (0_u32..).zip(ranked) {
            for (tail, head) in [(a as usize, b), (b as usize, a)] {
                fans[next[tail] as usize] = (head, link);
                next[tail] += 1;
            }
        }
        for_each_run(&bounds, &mut fans, |_, fan| fan.sort_unstable());

        let is_even = mesh.links.iter().all(|&(_, cost)| cost == mesh.links[0].1);
        let (mut starts, mut heads, mut costs) =
            (vec![0], Vec::with_capacity(fans.len()), Vec::new());
        for bounds in bounds.windows(2) {
            for same in fans[bounds[0] as usize..bounds[1] as usize].chunk_by(|a, b| a.0 == b.0) {
                heads.push(same[0].0);
                if !is_even {
                    costs.extend(
                        same.iter().map(|&(_, link)| mesh.links[link as usize].1).reduce(f64::min),
                    );
                }
            }
            starts.push(heads.len() as u32);
        }
        let indices: Vec<_> = order.iter().map(|&(.., index)| index).collect();
        Self {
            addresses: indices.iter().map(|&index| addresses[index as usize]).collect(),
            costs: costs.iter().any(|&cost| cost != costs[0]).then_some(costs),
            indices,
            parts,
            starts,
            heads,
        }
    }

    pub(super) fn len(&self) -> usize {
        self.addresses.len()
    }

    /// The places in `heads` of a node's links.
    #[inline]
    pub(super) fn links(&self, node: u32) -> Range<usize> {
        self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize
    }

    #[inline]
    pub(super) fn neighbors(&self, node: u32) -> &[u32] {
        &self.heads[self.links(node)]
    }

    #[inline]
    pub(super) fn link(&self, from: u32, to: u32) -> Option<usize> {
        self.neighbors(from).binary_search(&to).ok().map(|place| self.links(from).start + place)
    }

    #[inline]
    pub(super) fn cost(&self, link: usize) -> f64 {
        self.costs.as_ref().map_or(1.0, |costs| costs[link])
    }

    #[inline]
    pub(super) fn nearness(&self, node: u32, target: u32) -> (u64, Address) {
        self.addresses[node as usize].nearness(self.addresses[target as usize])
    }

    pub(super) fn part_of(&self, node: u32) -> Range<u32> {
        self.parts[self.parts.partition_point(|part| part.end <= node)].clone()
    }
}
