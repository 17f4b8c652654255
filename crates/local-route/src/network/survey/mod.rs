//! Working out every node's signposts. `docs/routing.md` gives the rule.

mod lanes;
mod steps;

use super::tables::Tables;
use crate::{
    Signposts,
    signposts::{BITS, DIRECTIONS, HORIZONS, WORDS},
};
use fearless_simd::{Level, Simd, dispatch};
use geom_core::Graph;
use lanes::{Quadrant, SECTORS, Scores, WORTH};
use rayon::prelude::*;
use std::hint::{black_box, select_unpredictable};
use steps::Steps;

/// How many edges each horizon looks ahead. The first one's reach is measured, and the others'
/// are in proportion.
const ROUNDS: [usize; HORIZONS] = [4, 8, 16];
/// How many nodes are worked on together.
const BLOCK: usize = 512;

/// Every node's signposts.
#[derive(PartialEq)]
pub(super) struct Survey {
    /// By slot.
    ranks: Vec<u32>,
    /// By rank.
    signposts: Vec<Signposts>,
}

/// What the nodes know after some rounds, by rank.
struct Values {
    scores: Vec<Scores>,
    /// The worth of the progress along the best path of the first lane.
    gains: Vec<f32>,
}

/// One round, for one quadrant.
struct Round<'a> {
    steps: &'a Steps<'a>,
    old: &'a Values,
    first_sector: usize,
    number: usize,
}

/// Its pages are touched by all threads.
fn filled<T: Clone + Send>(count: usize, value: T) -> Vec<T> {
    rayon::iter::repeat_n(value, count).collect()
}

impl Survey {
    pub(super) fn new(tables: &Tables, links: &Graph, level: Level) -> Self {
        // A power of two that puts the longest link near the top of the range of `f32`.
        let scale = (1_u128 << 80) as f64
            / f64::from_bits(links.longest_edge().max(1e-100).to_bits() >> 52 << 52);
        let (steps, ranks) = Steps::new(tables, links.layout(), scale);
        let (mut signposts, mut sums) =
            (filled(ranks.len(), Signposts([0; WORDS])), filled(ranks.len(), 0.0_f32));
        let [mut old, mut new] = [(); 2].map(|()| Values {
            scores: filled(ranks.len(), Scores::default()),
            gains: filled(ranks.len(), 0.0),
        });
        for first_sector in (0..DIRECTIONS).step_by(SECTORS) {
            (&mut old.scores, &mut old.gains)
                .into_par_iter()
                .for_each(|(scores, gain)| (*scores, *gain) = Default::default());
            for number in 1..=ROUNDS[HORIZONS - 1] {
                let round = Round { steps: &steps, old: &old, first_sector, number };
                let blocks = (
                    new.scores.par_chunks_mut(BLOCK),
                    new.gains.par_chunks_mut(BLOCK),
                    signposts.par_chunks_mut(BLOCK),
                );
                blocks.into_par_iter().enumerate().for_each(|(block, (scores, gains, signposts))| {
                    dispatch!(level, simd => round.run(simd, block * BLOCK, scores, gains, signposts));
                });
                if number == ROUNDS[0] {
                    sums.par_iter_mut().zip(&new.gains).for_each(|(sum, gain)| *sum += gain);
                }
                std::mem::swap(&mut old, &mut new);
            }
        }
        let unit = f64::from(WORTH) * scale * (ROUNDS[0] * DIRECTIONS / SECTORS) as f64;
        signposts.par_iter_mut().zip(sums).for_each(|(signposts, sum)| {
            signposts.set_reaches(ROUNDS.map(|rounds| rounds as f64 * f64::from(sum) / unit));
        });
        Self { ranks, signposts }
    }

    pub(super) fn signposts(&self, slot: usize) -> Signposts {
        self.signposts[self.ranks[slot] as usize]
    }
}

impl Round<'_> {
    /// For the block of nodes from rank `first` on.
    #[inline(always)]
    fn run<S: Simd>(
        &self,
        simd: S,
        first: usize,
        scores: &mut [Scores],
        gains: &mut [f32],
        signposts: &mut [Signposts],
    ) {
        let (quadrant, old) = (Quadrant::new(simd, self.first_sector), &self.old.scores[..]);
        // Read in order, the scores of the coming blocks reach the cache far sooner than one by one.
        let coming = old.iter().skip(first + 2 * BLOCK).take(BLOCK).step_by(2);
        black_box(coming.fold(0, |all, scores| all | scores.0[0].to_bits()));

        for (rank, (scores, gain)) in (first..).zip(scores.iter_mut().zip(gains)) {
            let steps = self.steps.of(rank);
            if self.number > ROUNDS[0] {
                *scores = quadrant.advance(steps, old, |_, _, _| ());
                continue;
            }
            let mut best = (0.0_f32.to_bits(), rank as u32);
            *scores = quadrant.advance(steps, old, |step, gain, is_best| {
                best = select_unpredictable(is_best, (gain.to_bits(), step.to), best)
            });
            *gain = if best.0 == 0 {
                0.0
            } else {
                f32::from_bits(best.0) + self.old.gains[best.1 as usize]
            };
        }
        let Some(horizon) = ROUNDS.iter().position(|&rounds| rounds == self.number) else { return };
        for (rank, signposts) in (first..).zip(signposts) {
            let planes = quadrant.choose(self.steps, rank, old);
            for (word, plane) in signposts.0[1 + BITS * horizon..].iter_mut().zip(planes) {
                *word |= u64::from(plane) << self.first_sector;
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Network, Params};

    #[test]
    fn the_widest_vectors_give_the_signposts_of_the_narrowest() {
        let seed = |i: f64| (i.sqrt() * (2.4 * i).cos(), i.sqrt() * (2.0 * i).sin());
        let points: Vec<_> = (0..3000)
            .map(|i| seed(f64::from(i)))
            .chain((0..900).map(|i| (f64::from(60 + i % 30), f64::from(i / 30))))
            .collect();
        let network = Network::build(&points, Params::default()).unwrap();
        let [narrow, wide] = [Level::baseline(), Level::new()]
            .map(|level| Survey::new(&network.tables, network.graph(), level));
        assert!(
            narrow == wide && narrow.signposts.iter().all(|signposts| signposts.reaches()[0] > 0.0)
        );
    }
}
