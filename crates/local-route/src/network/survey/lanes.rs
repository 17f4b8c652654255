//! The arithmetic of one round, for a quadrant of directions at once.
//!
//! Each lane rounds as a lone `f32` would, so the width of the processor's vectors changes nothing.
//! All is inlined, so that it is compiled for the instructions that were found at run time.

use super::{
    super::posts::SECTORS,
    steps::{Step, Steps},
};
use crate::signposts::{BITS, CHOICES, direction, first_choice};
use fearless_simd::{f32x8, prelude::*};
use std::array::from_fn;

/// What a unit of progress is worth: about what it costs on a good path.
pub(super) const WORTH: f32 = 1.09;
/// Each lane lies between two sectors, whose values are interpolated.
const LANES: usize = 8;
const _: () = assert!(SECTORS == 2 * LANES);

/// By lane, the least of cost less the worth of progress over the paths from a node.
#[derive(Clone, Copy, Default)]
#[repr(align(32))]
pub(super) struct Scores(pub(super) [f32; LANES]);

/// The lanes' unit vectors, times the worth of progress.
#[derive(Clone, Copy)]
pub(super) struct Quadrant<S: Simd> {
    simd: S,
    first_sector: usize,
    xs: f32x8<S>,
    ys: f32x8<S>,
}

impl<S: Simd> Quadrant<S> {
    #[inline(always)]
    pub(super) fn new(simd: S, first_sector: usize) -> Self {
        let lanes: [_; LANES] = from_fn(|lane| {
            let [a, b] = [0, 1].map(|side| direction(first_sector + 2 * lane + side));
            let (x, y) = (a.x + b.x, a.y + b.y);
            [x, y].map(|part| WORTH * (part / (x * x + y * y).sqrt()) as f32)
        });
        let (xs, ys) = (lanes.map(|lane| lane[0]), lanes.map(|lane| lane[1]));
        Self { simd, first_sector, xs: xs.simd_into(simd), ys: ys.simd_into(simd) }
    }

    #[inline(always)]
    fn splat(self, value: f32) -> f32x8<S> {
        f32x8::splat(self.simd, value)
    }

    /// By lane, what a step's progress is worth, and the score of going on from its end.
    #[inline(always)]
    fn assess(self, step: &Step, old: &[Scores]) -> (f32x8<S>, f32x8<S>) {
        let gains = self.xs * step.dx + self.ys * step.dy;
        (
            gains,
            (self.splat(step.cost) - gains)
                + f32x8::load_array_ref(self.simd, &old[step.to as usize].0),
        )
    }

    /// A node's scores once it looks one edge further than its neighbours did. `follow` sees each
    /// step with its gain in the first lane, and whether it is the best there so far.
    #[inline(always)]
    pub(super) fn advance(
        self,
        steps: &[Step],
        old: &[Scores],
        mut follow: impl FnMut(&Step, f32, bool),
    ) -> Scores {
        let (zero, infinite) = (self.splat(0.0), self.splat(f32::INFINITY));
        let mut least = infinite;
        for step in steps {
            let (gains, score) = self.assess(step, old);
            let score = gains.simd_gt(zero).select(score, infinite);
            follow(step, gains[0], score[0] < least[0]);
            least = least.min(score);
        }
        // Adding zero leaves one sign of zero, whichever the minimum took.
        Scores((least.simd_lt(infinite).select(least, zero) + zero).into())
    }

    /// A node's signposts, as one word for each of their bits.
    #[inline(always)]
    pub(super) fn choose(self, all: &Steps<'_>, rank: usize, old: &[Scores]) -> [u16; BITS] {
        // Each pair is for the sectors before the lanes, and for those after them.
        let (steps, zero) = (all.of(rank), self.splat(0.0));
        let firsts = (steps.len() > CHOICES).then(|| first_choices(all, rank, self.first_sector));
        let (mut least, mut choices) = ([self.splat(f32::INFINITY); 2], [zero; 2]);
        for (index, step) in steps.iter().enumerate() {
            let (gains, score) = self.assess(step, old);
            // At the quadrant's two ends, the line through the last two lanes is extended.
            let [a, b, c, d, e, f, g, h] = score.into();
            let lanes = |values: [f32; LANES]| f32x8::load_array(self.simd, values);
            let before = (lanes([b, a, b, c, d, e, f, g]) - score)
                * lanes([-0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25]);
            let after = (lanes([b, c, d, e, f, g, h, g]) - score)
                * lanes([0.25, 0.25, 0.25, 0.25, 0.25, 0.25, 0.25, -0.25]);
            for (side, score) in [score + before, score + after].into_iter().enumerate() {
                let choice = match &firsts {
                    None => self.splat(index as i32 as f32),
                    Some(firsts) => lanes(firsts[side].map(|first| {
                        (if index < first { index + steps.len() } else { index } - first)
                            .min(CHOICES) as i32 as f32
                    })),
                };
                let better = gains.simd_gt(zero)
                    & choice.simd_lt(self.splat(CHOICES as f32))
                    & score.simd_lt(least[side]);
                (least[side], choices[side]) =
                    (better.select(score, least[side]), better.select(choice, choices[side]));
            }
        }
        // One nibble a sector, in the last byte of a float; then every fourth bit is gathered.
        let pairs: [f32; LANES] = (choices[0] + choices[1] * 16.0 + 8_388_608.0).into();
        let nibbles = u64::from_le_bytes(pairs.map(|pair| pair.to_bits() as u8));
        from_fn(|bit| {
            let bits = nibbles >> bit & 0x1111_1111_1111_1111;
            let bits = (bits | bits >> 3) & 0x0303_0303_0303_0303;
            let bits = (bits | bits >> 6) & 0x000f_000f_000f_000f;
            let bits = (bits | bits >> 12) & 0x0000_00ff_0000_00ff;
            (bits | bits >> 24) as u16
        })
    }
}

#[cold]
fn first_choices(steps: &Steps<'_>, rank: usize, first_sector: usize) -> [[usize; LANES]; 2] {
    let table = steps.table(rank);
    [0, 1].map(|side| from_fn(|lane| first_choice(&table, first_sector + 2 * lane + side)))
}
