//! Every node's signposts, as they are stored.

use crate::{
    Point, Signposts, Table,
    signposts::{BITS, DIRECTIONS, HORIZONS, REACH_SHIFT, follow},
};
use geom_core::internal::Slot;
use std::array::from_fn;

/// How many edges each horizon looks ahead. The first one's reach is measured, and the others'
/// are in proportion. The proportions are powers of two, so that those reaches fit the encoding exactly.
pub(super) const ROUNDS: [usize; HORIZONS] = [4, 8, 16];
/// The directions in one quadrant.
pub(super) const SECTORS: usize = u16::BITS as usize;
pub(super) const QUADRANTS: usize = DIRECTIONS / SECTORS;

/// One node's signposts for one horizon and quadrant, as a word for each of their bits.
pub(super) type Planes = [u16; BITS];

/// Every node's signposts. A packet mostly keeps its horizon and its quadrant, so each such pair
/// has an array of its own, in which one line of the cache serves several hops.
#[derive(PartialEq)]
pub(super) struct Posts {
    /// By slot: the first horizon's, as the encoding has it.
    pub(super) reaches: Vec<u32>,
    /// By quadrant, horizon and slot.
    pub(super) planes: [[Vec<Planes>; HORIZONS]; QUADRANTS],
}

impl Posts {
    #[inline]
    fn reaches(&self, slot: Slot) -> [f64; HORIZONS] {
        let first = f64::from_bits(u64::from(self.reaches[slot.index()]) << REACH_SHIFT);
        ROUNDS.map(|rounds| (rounds / ROUNDS[0]) as f64 * first)
    }

    pub(super) fn signposts(&self, slot: Slot) -> Signposts {
        let word = |horizon: usize, bit: usize| {
            let parts = self.planes.iter().map(|planes| planes[horizon][slot.index()][bit]);
            parts.rfold(0, |word, part| word << SECTORS | u64::from(part))
        };
        Signposts::new(self.reaches(slot), from_fn(|horizon| from_fn(|bit| word(horizon, bit))))
    }

    /// What [`signposts`](Self::signposts) would say, from the few bytes that matter.
    #[inline(always)]
    pub(super) fn entry_towards(
        &self,
        slot: Slot,
        table: &impl Table,
        target: Point,
    ) -> Option<usize> {
        follow(
            table,
            target,
            self.reaches(slot),
            #[inline(always)]
            |horizon, sector| {
                let planes = self.planes[sector / SECTORS][horizon][slot.index()];
                (0..BITS).map(|bit| usize::from(planes[bit] >> (sector % SECTORS) & 1) << bit).sum()
            },
        )
    }
}
