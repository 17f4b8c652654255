//! Closing vertices by their [witnesses](crate::cover).
//!
//! A vertex is *closed* once each other vertex is closed before it, covered, or has a known path
//! within the worst ratio so far. The closest pair that is worse than the final ratio could be none
//! of these, so only pairs of two open vertices are left.

use super::Stretch;
use crate::{
    Graph, ShortestPaths,
    cover::{Cover, Outlines},
    graph::layout::{Layout, Slot},
    kd_tree::{Cell, KdTree},
    pool::Pool,
};
use rayon::prelude::*;
use std::{
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// Without it, exact ties would never close.
const SLACK: f64 = 1.0 + 2e-13;
/// Tasks run in waves, after each of which all learn the worst ratio and who is closed. So neither
/// depends on the number of threads.
const WAVES: usize = 16;
const VERTICES_PER_TASK: usize = 256;
/// How many vertices are settled from each at first, and at most in the first round.
const FIRST_SEARCH: usize = 10;
const FIRST_LIMIT: usize = 160;

/// Returns the worst pair found, the vertices that are still open, and what is left of the budget.
pub(super) fn close(
    graph: &Graph,
    mut budget: u64,
    stop: &AtomicBool,
) -> (Stretch, Vec<Slot>, u64) {
    let (layout, pool) = (graph.layout(), Pool::new(|| ShortestPaths::new(graph)));
    let (mut best, mut open) = (sample(layout, &pool), layout.slots().collect::<Vec<_>>());
    // The fewer are open, the further each may search.
    for limit in (0..4).map(|round| FIRST_LIMIT << (3 * round)) {
        if open.len() < 2
            || (limit > FIRST_LIMIT
                && open.len().saturating_mul(limit) > 30 * layout.vertex_count())
        {
            break;
        }
        let tree = KdTree::new(layout, open.iter().copied());
        let mut round = Round {
            layout,
            outlines: Outlines::new(&tree),
            limit,
            closed: vec![false; open.len()],
            closed_cells: Vec::new(),
            tree,
            stop,
        };
        round.run(&pool, &mut best, &mut budget);
        open = (0..open.len())
            .filter(|&rank| !round.closed[rank])
            .map(|rank| round.tree.slot(rank))
            .collect();
    }
    (best, open, budget)
}

/// A first ratio, from the near pairs of some vertices. Too low a ratio makes searches long.
fn sample<'a>(
    layout: Layout<'a>,
    pool: &Pool<ShortestPaths<'a>, impl Fn() -> ShortestPaths<'a> + Sync>,
) -> Stretch {
    let nothing = Stretch { ratio: 1.0, pair: None, exact: true };
    let task = |first: usize| {
        pool.with(|paths| {
            let mut best = nothing;
            for source in layout.slots().skip(first).take(16 * VERTICES_PER_TASK).step_by(16) {
                paths.start(source);
                for (slot, path) in std::iter::from_fn(|| paths.settle_nearest()).take(32) {
                    best.record(&layout, source, slot, path);
                }
            }
            best
        })
    };
    let firsts = (0..layout.vertex_count()).into_par_iter().step_by(16 * VERTICES_PER_TASK);
    firsts.map(task).collect::<Vec<_>>().into_iter().fold(nothing, Stretch::combine)
}

/// One try at each of the open vertices, which go by their rank in its tree.
struct Round<'a> {
    layout: Layout<'a>,
    tree: KdTree,
    outlines: Outlines,
    limit: usize,
    closed: Vec<bool>,
    closed_cells: Vec<bool>,
    stop: &'a AtomicBool,
}

impl<'a> Round<'a> {
    fn run(
        &mut self,
        pool: &Pool<ShortestPaths<'a>, impl Fn() -> ShortestPaths<'a> + Sync>,
        best: &mut Stretch,
        budget: &mut u64,
    ) {
        let count = self.closed.len();
        let size = VERTICES_PER_TASK.min(count.div_ceil(4 * WAVES));
        let (mut tried, mut closed) = (0, 0);
        for wave in 0..WAVES {
            self.closed_cells =
                self.tree.summarise(|ranks| !self.closed[ranks].contains(&false), |a, b| a && b);
            let tasks: Vec<_> = (wave * size..count)
                .step_by(WAVES * size)
                .map(|first| first..count.min(first + size))
                .collect();
            let (start, share) = (*best, *budget / tasks.len().max(1) as u64);
            let results: Vec<_> = tasks
                .par_iter()
                .with_max_len(1)
                .map(|ranks| pool.with(|paths| self.task(paths, ranks.clone(), start, share)))
                .collect();
            for (ranks, (verdicts, found, work)) in tasks.into_iter().zip(results) {
                (tried, closed) = (
                    tried + ranks.len(),
                    closed + verdicts.iter().filter(|&&closed| closed).count(),
                );
                self.closed[ranks].copy_from_slice(&verdicts);
                (*best, *budget) = (best.combine(found), budget.saturating_sub(work));
            }
            // Where most stay open, closing the others would hardly help.
            if 2 * closed < tried && self.limit == FIRST_LIMIT {
                return;
            }
        }
    }

    /// Returns which of `ranks` are closed, the worst pair, and the work that it took.
    fn task(
        &self,
        paths: &mut ShortestPaths<'a>,
        ranks: Range<usize>,
        best: Stretch,
        budget: u64,
    ) -> (Vec<bool>, Stretch, u64) {
        let own = ranks.start..ranks.start;
        let mut search = Search {
            round: self,
            paths,
            cover: Cover::default(),
            best,
            work: 0,
            own,
            settled: 0,
            witnesses: 0,
            reach: 0.0,
            radius: 0.0,
        };
        let verdicts = ranks
            .map(|rank| search.work < budget && !self.stop.load(Relaxed) && search.closes(rank))
            .collect();
        (verdicts, search.best, search.work)
    }
}

struct Search<'s, 'a> {
    round: &'s Round<'a>,
    paths: &'s mut ShortestPaths<'a>,
    cover: Cover,
    best: Stretch,
    work: u64,
    /// The latest run of vertices that this task has closed, and last the one that it is at.
    own: Range<usize>,
    settled: usize,
    /// How many of the vertices reached have been made witnesses.
    witnesses: usize,
    /// The square of the cover's reach.
    reach: f64,
    /// The length of the last path that was settled.
    radius: f64,
}

impl Search<'_, '_> {
    fn closes(&mut self, rank: usize) -> bool {
        let tree = &self.round.tree;
        self.own.end = rank + 1;
        self.paths.start(tree.slot(rank));
        self.cover.reset(tree.point(rank));
        (self.settled, self.witnesses) = (0, 1);
        // A few more witnesses cost less than looking far.
        self.widen(FIRST_SEARCH);
        while self.settled < 4 * FIRST_SEARCH && self.reach > 16.0 * self.radius * self.radius {
            self.widen(FIRST_SEARCH);
        }
        let closed = self.look(tree.root());
        if !closed {
            self.own.start = rank + 1;
        }
        closed
    }

    /// Settles more vertices. Those that are only reached are
    /// witnesses too, since any path will do.
    fn widen(&mut self, count: usize) {
        let Round { layout, tree, .. } = self.round;
        let source = tree.slot(self.own.end - 1);
        for (slot, path) in std::iter::from_fn(|| self.paths.settle_nearest()).take(count) {
            self.best.record(layout, source, slot, path);
            self.radius = path;
        }
        let rate = 1.0 / (SLACK * self.best.ratio);
        for &slot in &self.paths.reached()[self.witnesses..] {
            self.cover.add(layout.point(slot), rate * self.paths.known(slot));
        }
        (self.settled, self.witnesses, self.work) =
            (self.settled + count, self.paths.reached().len(), self.work + count as u64);
        self.reach = self.cover.reach().powi(2);
    }

    /// Whether every vertex of a cell is accounted for.
    fn look(&mut self, cell: Cell) -> bool {
        let (Round { tree, outlines, closed, closed_cells, limit, .. }, ranks) =
            (self.round, cell.ranks());
        let here = tree.point(self.own.end - 1);
        let gap = tree.bounds(cell).nearest_to(here).distance_squared(here);
        if gap > self.reach
            || closed_cells[cell.number()]
            || (self.own.start <= ranks.start && ranks.end <= self.own.end)
        {
            return true;
        }
        if gap > 0.0 && self.reach > 16.0 * self.radius * self.radius {
            self.work += 1 + self.cover.witness_count() as u64 / 256;
            if self.cover.covers(outlines.corners(cell)) {
                return true;
            }
        }
        if let Some([low, high]) = cell.halves() {
            return self.look(low) && self.look(high);
        }
        for rank in ranks.filter(|&rank| !closed[rank]) {
            let (there, squared) = (tree.point(rank), tree.point(rank).distance_squared(here));
            if squared > self.reach || self.own.contains(&rank) {
                continue;
            }
            while self.paths.known(tree.slot(rank)) > SLACK * self.best.ratio * squared.sqrt()
                && !self.cover.covers([there])
            {
                if self.settled >= *limit {
                    return false;
                }
                self.widen(self.settled / 2);
            }
        }
        true
    }
}
