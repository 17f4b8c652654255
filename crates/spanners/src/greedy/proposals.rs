//! Finding the nearest pairs of a vertex that may still need an edge.

use super::{NEAR_TIE, Shortcut, State, paths::Paths};
use geom_core::{
    Point,
    internal::{Cell, Cover},
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// How many pairs a vertex proposes for a band before it waits for their outcome.
const EARLY_PROPOSALS: usize = 8;
/// How many vertices are settled in search of a path for a pair whose turn has not come.
const PATIENCE: usize = 256;

/// A search of this many vertices is worth remembering, or saving by what is remembered.
const LONG_SEARCH: usize = 24;

/// When a vertex proposes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Turn {
    /// At the start of a band, when most of its paths do not exist yet.
    Early,
    /// When its next pair is the shortest of all.
    Now,
}

/// What is yet to be looked at, nearest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Ahead {
    Cell(Cell),
    Vertex(u32),
}

/// The memory for one vertex's search at a time.
pub(super) struct Proposer {
    around: Paths,
    settled: usize,
    towards: Paths,
    cover: Cover,
    ahead: BinaryHeap<Reverse<(u64, Ahead)>>,
    /// Paths that took long to find.
    pub(super) learned: Vec<Shortcut>,
}

impl Proposer {
    pub(super) fn new(count: usize) -> Self {
        Self {
            around: Paths::new(count),
            settled: 0,
            towards: Paths::new(count),
            cover: Cover::default(),
            ahead: BinaryHeap::new(),
            learned: Vec::new(),
        }
    }

    /// Adds some of a vertex's pairs up to `horizon` to `proposed`, and returns the squared length
    /// of the first that it has neither proposed nor dismissed.
    pub(super) fn propose(
        &mut self,
        state: &State,
        rank: usize,
        horizon: f64,
        turn: Turn,
        proposed: &mut Vec<(u64, [u32; 2])>,
    ) -> f64 {
        let (source, before) = (rank as u32, proposed.len());
        self.start(state, source, turn);
        // Pairs that tie with the first are never put off, so that each turn gets somewhere.
        let mut due = state.pending[rank] * NEAR_TIE * NEAR_TIE;
        while let Some((squared, target)) = self.next_uncovered(state, rank) {
            let count = proposed.len() - before;
            if squared > horizon {
                return squared;
            }
            if self.widen_until_covered(state, source, target) {
                continue;
            }
            match turn {
                Turn::Early if count >= EARLY_PROPOSALS && squared > due => return squared,
                Turn::Early if count == 0 => due = squared * NEAR_TIE,
                Turn::Early => {}
                Turn::Now if squared > due && count > 0 => return squared,
                Turn::Now
                    if count == 0
                        && self.search(
                            state,
                            [source, target],
                            if squared > due { PATIENCE } else { usize::MAX },
                            true,
                        ) =>
                {
                    continue;
                }
                Turn::Now if squared > due => return squared,
                Turn::Now => {}
            }
            proposed.push((squared.to_bits(), [source.min(target), source.max(target)]));
        }
        f64::INFINITY
    }

    /// Whether a pair whose turn it is has a short enough path.
    pub(super) fn has_path(&mut self, state: &State, ranks: [u32; 2]) -> bool {
        self.search(state, ranks, usize::MAX, false)
    }

    fn start(&mut self, state: &State, source: u32, turn: Turn) {
        let here = state.tree.point(source as usize);
        self.around.start(source);
        self.settled = 0;
        self.cover.reset(here);
        self.widen(state, 6);
        if turn == Turn::Now {
            state
                .far_witnesses(source)
                .for_each(|(point, allowance)| self.cover.add(point, allowance));
        }
        self.ahead.clear();
        self.ahead.push(Reverse((0, Ahead::Cell(state.tree.root()))));
    }

    /// Settles more of the vertices around, and makes witnesses of those that it reaches.
    fn widen(&mut self, state: &State, count: usize) {
        let known = self.around.reached().len();
        self.settled += (0..count)
            .take_while(|_| self.around.settle(state, |_| 0.0, f64::MAX).is_some())
            .count();
        for &rank in &self.around.reached()[known..] {
            self.cover.add(state.tree.point(rank as usize), self.around.distance(rank) / state.t);
        }
    }

    fn is_covered(&mut self, state: &State, source: u32, target: u32) -> bool {
        let [here, there] = [source, target].map(|rank| state.tree.point(rank as usize));
        self.around.distance(target) <= state.t * here.distance(there) || self.cover.covers([there])
    }

    fn widen_until_covered(&mut self, state: &State, source: u32, target: u32) -> bool {
        let limit =
            state.t * state.tree.point(source as usize).distance(state.tree.point(target as usize));
        // The nearer t is to 1, the narrower the covers.
        let most = (12.0 / (state.t - 1.0)).clamp(24.0, 1000.0) as usize;
        while self.settled < most && self.around.frontier() <= limit {
            self.widen(state, self.settled / 2 + 1);
            if self.is_covered(state, source, target) {
                return true;
            }
        }
        false
    }

    /// The nearest vertex whose pair neither end has dealt with, and no witness covers.
    fn next_uncovered(&mut self, state: &State, rank: usize) -> Option<(f64, u32)> {
        let (State { tree, pending, .. }, reach) = (state, self.cover.reach().powi(2));
        let here = tree.point(rank);
        loop {
            let Reverse((key, next)) =
                self.ahead.pop().filter(|&Reverse((key, _))| f64::from_bits(key) <= reach)?;
            let mut cell = match next {
                Ahead::Vertex(target) if self.is_covered(state, rank as u32, target) => continue,
                Ahead::Vertex(target) => return Some((f64::from_bits(key), target)),
                Ahead::Cell(cell) if key > 0 && self.cover.covers(state.outlines.corners(cell)) => {
                    continue;
                }
                Ahead::Cell(cell) => cell,
            };
            let mut put_off = |cell: Cell| {
                let bounds = tree.bounds(cell);
                let gap = bounds.nearest_to(here).distance_squared(here);
                if gap <= reach
                    && !state.finished[cell.number()]
                    && bounds.farthest_from(here).distance_squared(here) * NEAR_TIE >= pending[rank]
                {
                    self.ahead.push(Reverse((gap.to_bits(), Ahead::Cell(cell))));
                }
            };
            // Straight down to the vertex's own leaf, which is the nearest.
            while let Some([low, high]) = cell.halves().filter(|_| cell.ranks().contains(&rank)) {
                let other;
                (cell, other) = if low.ranks().contains(&rank) { (low, high) } else { (high, low) };
                put_off(other);
            }
            if let Some(halves) = cell.halves() {
                halves.into_iter().for_each(put_off);
                continue;
            }
            for other in cell.ranks().filter(|&other| other != rank) {
                let squared = here.distance_squared(tree.point(other));
                if (pending[rank].max(pending[other])..=reach).contains(&squared)
                    && !self.is_covered(state, rank as u32, other as u32)
                {
                    self.ahead.push(Reverse((squared.to_bits(), Ahead::Vertex(other as u32))));
                }
            }
        }
    }

    /// A*, until it finds a witness for the target or has settled `patience` vertices. After a long
    /// search, or if it is to `keep` the witness, it goes on for one that covers more.
    fn search(
        &mut self,
        state: &State,
        [source, target]: [u32; 2],
        patience: usize,
        keep: bool,
    ) -> bool {
        let point = |rank: u32| state.tree.point(rank as usize);
        let (estimate, limit) = (
            |rank| point(rank).distance(point(target)),
            state.t * point(source).distance(point(target)),
        );
        self.towards.start(source);
        // With room for rounding, so that a witness is strictly closer to the target.
        let suffices = |allowance: f64, witness: Point| {
            state.t * (allowance + witness.distance(point(target))) <= limit * (1.0 - 1e-14)
        };
        for step in 0..patience {
            if step == LONG_SEARCH
                && !keep
                && state
                    .far_witnesses(source)
                    .any(|(witness, allowance)| suffices(allowance, witness))
            {
                return true;
            }
            let Some(rank) = self.towards.settle(state, estimate, limit) else { break };
            if suffices(self.towards.distance(rank) / state.t, point(rank))
                || self.towards.distance(target) <= limit
            {
                let further = if keep || step > LONG_SEARCH { 2 * step + LONG_SEARCH } else { 0 };
                let further = (0..further)
                    .map_while(|_| self.towards.settle(state, estimate, limit))
                    .take_while(|&rank| rank != target);
                let nearest = further
                    .chain([rank])
                    .min_by_key(|&rank| estimate(rank).to_bits())
                    .unwrap_or(rank);
                let best = if self.towards.distance(target).is_finite() { target } else { nearest };
                for witness in [rank, best].into_iter().filter(|_| keep) {
                    self.cover.add(point(witness), self.towards.distance(witness) / state.t);
                }
                self.learned.extend((step > LONG_SEARCH).then(|| Shortcut {
                    ends: [source, best],
                    length: self.towards.distance(best),
                }));
                return true;
            }
        }
        false
    }
}
