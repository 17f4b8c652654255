//! Bounding boxes of runs of ranks, as a binary tree. The Hilbert curve keeps a run compact.

use super::net::{Known, Net};
use crate::Address;
use std::ops::Range;

const LEAF: u32 = 8;

/// The least and the greatest coordinate on each axis.
type Bounds = [[u16; 2]; 2];

pub(super) struct Boxes<'a> {
    net: &'a Net,
    /// The children of `i` are `2i` and `2i + 1`, and the second half are the leaves.
    bounds: Vec<Bounds>,
}

/// A run of ranks.
#[derive(Clone, Copy)]
pub(super) struct Run {
    number: u32,
    first: u32,
    length: u32,
}

impl Run {
    pub(super) fn ranks(self) -> Range<u32> {
        self.first..self.first + self.length
    }

    pub(super) fn halves(self) -> Option<[Self; 2]> {
        let length = self.length / 2;
        let half = |side| Self {
            number: 2 * self.number + side,
            first: self.first + side * length,
            length,
        };
        (self.length > LEAF).then(|| [0, 1].map(half))
    }
}

impl<'a> Boxes<'a> {
    pub(super) fn new(net: &'a Net) -> Self {
        let (leaves, empty) =
            (net.len().div_ceil(LEAF as usize).next_power_of_two(), [[u16::MAX, 0]; 2]);
        let join = |a: Bounds, b: Bounds| {
            [0, 1].map(|axis| [a[axis][0].min(b[axis][0]), a[axis][1].max(b[axis][1])])
        };
        let mut bounds = vec![empty; 2 * leaves];
        for (leaf, run) in bounds[leaves..].iter_mut().zip(net.addresses.chunks(LEAF as usize)) {
            *leaf = run.iter().map(|address| address.cell().map(|at| [at; 2])).fold(empty, join);
        }
        (1..leaves).rev().for_each(|at| bounds[at] = join(bounds[2 * at], bounds[2 * at + 1]));
        Self { net, bounds }
    }

    pub(super) fn root(&self) -> Run {
        Run { number: 1, first: 0, length: (self.bounds.len() / 2) as u32 * LEAF }
    }

    /// The squared distance from an address to the run's box.
    #[inline]
    pub(super) fn gap(&self, run: Run, from: Address) -> u64 {
        let bounds = self.bounds[run.number as usize];
        let [x, y] = [0, 1].map(|axis| from.cell()[axis].max(bounds[axis][0]).min(bounds[axis][1]));
        Address::new(x, y).nearness(from).0
    }

    /// Whether `other` is nearer than `own` to every address in the run's box.
    #[inline]
    pub(super) fn is_nearer_to_all(&self, run: Run, other: Address, own: Address) -> bool {
        // The difference of two squared distances is linear, so one corner is the worst.
        let bounds = self.bounds[run.number as usize];
        let [x, y] =
            [0, 1].map(|axis| bounds[axis][usize::from(own.cell()[axis] > other.cell()[axis])]);
        other.nearness(Address::new(x, y)) < own.nearness(Address::new(x, y))
    }

    /// The entry that a packet for `target` follows, in time about √k on a large table.
    pub(super) fn nearest(&self, table: &[Known], target: Address) -> Option<Known> {
        let mut best = ((u64::MAX, Address::default()), None);
        self.look(self.root(), table, target, &mut best);
        best.1
    }

    fn look(
        &self,
        run: Run,
        table: &[Known],
        target: Address,
        best: &mut ((u64, Address), Option<Known>),
    ) {
        let Some([low, high]) = run.halves().filter(|_| table.len() > 128) else {
            for &known in table {
                let nearness = self.net.addresses[known.node as usize].nearness(target);
                if nearness.0 <= best.0.0 && nearness < best.0 {
                    *best = (nearness, Some(known));
                }
            }
            return;
        };
        let (before, after) =
            table.split_at(table.partition_point(|known| known.node < high.first));
        let mut sides =
            [(low, before), (high, after)].map(|(run, table)| (self.gap(run, target), run, table));
        if sides[1].0 < sides[0].0 {
            sides.reverse();
        }
        for (gap, run, table) in sides {
            if gap <= best.0.0 {
                self.look(run, table, target, best);
            }
        }
    }
}
