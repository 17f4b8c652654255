//! Working out every node's signposts. `docs/routing.md` gives the rule.

mod lanes;
mod steps;

use super::{
    posts::{Planes, Posts, QUADRANTS, ROUNDS, SECTORS},
    record_index::RecordIndex,
    tables::Tables,
};
use crate::signposts::REACH_SHIFT;
use fearless_simd::{Level, Simd, dispatch};
use geom_core::Graph;
use geom_core::internal::Stored;
use lanes::{Quadrant, Scores, WORTH};
use rayon::prelude::*;
use std::{
    array::from_fn,
    hint::{black_box, select_unpredictable},
};
use steps::Steps;

/// How many nodes are worked on together.
const BLOCK: usize = 512;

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

pub(super) fn survey(tables: &Tables, records: &RecordIndex, links: &Graph, level: Level) -> Posts {
    // A power of two that puts the longest link near the top of the range of `f32`.
    let scale = (1_u128 << 80) as f64
        / f64::from_bits(links.longest_edge().max(1e-100).to_bits() >> 52 << 52);
    let (steps, count) = (Steps::new(tables, records, links.layout(), scale), links.vertex_count());
    let mut sums = filled(count, 0.0_f32);
    let [mut old, mut new] = [(); 2]
        .map(|()| Values { scores: filled(count, Scores::default()), gains: filled(count, 0.0) });
    let planes = from_fn(|quadrant| {
        (&mut old.scores, &mut old.gains)
            .into_par_iter()
            .for_each(|(scores, gain)| (*scores, *gain) = Default::default());
        let mut number = 0;
        ROUNDS.map(|rounds| {
            let mut planes = filled(count, Planes::default());
            while number < rounds {
                number += 1;
                let round =
                    Round { steps: &steps, old: &old, first_sector: quadrant * SECTORS, number };
                let blocks = (
                    new.scores.par_chunks_mut(BLOCK),
                    new.gains.par_chunks_mut(BLOCK),
                    planes.par_chunks_mut(BLOCK),
                );
                blocks.into_par_iter().enumerate().for_each(|(block, (scores, gains, planes))| {
                    dispatch!(level, simd => round.run(simd, block * BLOCK, scores, gains, planes));
                });
                if number == ROUNDS[0] {
                    sums.par_iter_mut().zip(&new.gains).for_each(|(sum, gain)| *sum += gain);
                }
                std::mem::swap(&mut old, &mut new);
            }
            planes
        })
    });
    drop((old, new));
    let (unit, mut reaches) = (f64::from(WORTH) * scale * QUADRANTS as f64, vec![0; count]);
    reaches.par_chunks_mut(BLOCK).enumerate().for_each(|(block, reaches)| {
        for rank in (block * BLOCK..).take(reaches.len()) {
            let reach = (f64::from(sums[rank]) / unit).abs();
            reaches[steps.slot(rank) % BLOCK] = (reach.to_bits() >> REACH_SHIFT) as u32;
        }
    });
    Posts { reaches, planes }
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
        planes: &mut [Planes],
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
        if ROUNDS.contains(&self.number) {
            for rank in (first..).take(planes.len()) {
                planes[self.steps.slot(rank) - first] = quadrant.choose(self.steps, rank, old);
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
        let [narrow, wide] = [Level::baseline(), Level::new()].map(|level| {
            survey(&network.tables, &network.tables.record_index(), network.graph(), level)
        });
        assert!(narrow == wide && !narrow.reaches.contains(&0));
    }
}
