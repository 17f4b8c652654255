//! The exact greedy spanner, without looking at all pairs.
//!
//! Edges are only ever added, so a pair that a [witness](geom_core::internal::Cover) covers stays
//! covered. Each vertex therefore proposes only the nearest points that none covers, and most soon
//! have none left. Lengths are taken in bands: all vertices propose for a band in parallel, and
//! then the proposals are decided in order.

mod paths;
mod proposals;

use geom_core::internal::Stored;
use geom_core::{
    Graph, Point, Triangulation,
    internal::compare_edges,
    internal::{KdTree, Outlines, Pool},
};
use proposals::{Proposer, Turn};
use rayon::prelude::*;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::{
    cmp::{Ordering, Reverse},
    collections::BinaryHeap,
};

/// Squared lengths that differ by less than this factor may be in either order exactly.
const NEAR_TIE: f64 = 1.0 + 1e-13;

/// The stretch t that a greedy spanner must have, with 1 < t ≤ 1,000,000. The default is 1.5.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct StretchFactor(f64);

/// A number that cannot be t.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("t must be above 1 and at most 1000000, not {0:?}")]
pub struct InvalidStretchFactor(f64);

impl StretchFactor {
    /// Checks t.
    ///
    /// # Errors
    /// Unless it is above 1 and at most a million.
    pub fn new(t: f64) -> Result<Self, InvalidStretchFactor> {
        if t > 1.0 && t <= 1e6 { Ok(Self(t)) } else { Err(InvalidStretchFactor(t)) }
    }

    /// t itself.
    pub fn get(self) -> f64 {
        self.0
    }
}

impl Default for StretchFactor {
    fn default() -> Self {
        Self(1.5)
    }
}

/// The greedy spanner of Althöfer, Das, Dobkin, Joseph and Soares (1993): all pairs are taken in
/// order of length, and each becomes an edge unless it already has a path at most t times as long.
///
/// Equal pairs go by the lexicographic order of their ends. A path that is too long by less than
/// one part in 10¹² counts as short enough, so that rounding does not decide exact ties. On
/// scattered points the time is near linear, and grows as t nears 1. Memory is linear.
///
/// ```
/// use spanners::{StretchFactor, Triangulation, greedy_spanner};
///
/// let square = Triangulation::build(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])?;
/// assert_eq!(greedy_spanner(&square, StretchFactor::new(1.4)?).edge_count(), 6);
/// assert_eq!(greedy_spanner(&square, StretchFactor::new(3.0)?).edge_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn greedy_spanner(triangulation: &Triangulation, t: StretchFactor) -> Graph {
    greedy_spanner_observed(triangulation, t, |_| ())
}

/// As [`greedy_spanner`], and now and then tells `progress` a guess at the share that is done.
pub fn greedy_spanner_observed(
    triangulation: &Triangulation,
    t: StretchFactor,
    progress: impl FnMut(f64),
) -> Graph {
    greedy_spanner_until(triangulation, t, &AtomicBool::new(false), progress)
        .expect("nothing can set that flag")
}

/// As [`greedy_spanner_observed`]. Once another thread sets `stop`, it soon ends with `None`.
pub fn greedy_spanner_until(
    triangulation: &Triangulation,
    t: StretchFactor,
    stop: &AtomicBool,
    mut progress: impl FnMut(f64),
) -> Option<Graph> {
    let layout = triangulation.graph().layout();
    let tree = KdTree::new(layout, layout.slots());
    let count = layout.vertex_count();
    let mut state = State {
        outlines: Outlines::new(&tree),
        t: t.0 * (1.0 + 1e-12),
        links: vec![Vec::new(); count],
        pending: vec![0.0; count],
        finished: tree.summarise(|_| false, |_, _| false),
        shortcuts: tree.summarise(|_| [None; 3], |a, _| a),
        tree,
    };
    let (mut queue, pool) = (Queue::default(), Pool::new(|| Proposer::new(count)));
    // Each band reaches twice as far as the shortest pair that is still open.
    while let Some(least) = state
        .pending
        .iter()
        .copied()
        .chain(queue.first_due())
        .reduce(f64::min)
        .filter(|least| least.is_finite())
    {
        let (horizon, open) =
            (4.0 * least, state.pending.iter().filter(|pending| pending.is_finite()).count());
        state.propose_all(horizon, &mut queue, &pool, stop);
        let mut report = |joined: usize| {
            progress((joined as f64 / count as f64 + 1.0 - open as f64 / count as f64) / 2.0)
        };
        pool.with(|proposer| state.decide(horizon, &mut queue, proposer, &mut report, stop));
        if stop.load(Relaxed) {
            return None;
        }
    }
    let State { tree, links, .. } = state;
    let edges = links
        .iter()
        .enumerate()
        .flat_map(|(from, links)| links.iter().map(move |&(to, _)| [from, to as usize]));
    Some(triangulation.graph().with_edges(
        edges.filter(|[from, to]| from < to).map(|ends| ends.map(|end| tree.slot(end))).collect(),
    ))
}

/// Vertices go by their rank in the tree, and the lengths of pairs are squared.
struct State {
    tree: KdTree,
    outlines: Outlines,
    t: f64,
    links: Vec<Vec<(u32, f64)>>,
    /// A vertex has dismissed or proposed each of its pairs that is shorter than this.
    pending: Vec<f64>,
    /// By cell: whether none of its vertices has a pair left.
    finished: Vec<bool>,
    /// By cell: the last few long paths that were found out of it.
    shortcuts: Vec<[Option<Shortcut>; 3]>,
}

/// A path of known length. For a vertex near its start, its end is a witness: the way to the start
/// is a shorter pair than any which that witness covers, and so has a path.
#[derive(Clone, Copy)]
struct Shortcut {
    ends: [u32; 2],
    length: f64,
}

/// A proposal, in the exact order.
#[derive(Clone, Copy, PartialEq)]
struct Pair {
    ends: [Point; 2],
    ranks: [u32; 2],
}

impl Eq for Pair {}

impl Ord for Pair {
    fn cmp(&self, other: &Self) -> Ordering {
        compare_edges(self.ends, other.ends)
    }
}

impl PartialOrd for Pair {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// What is to be decided. Keys are the bits of squared lengths, which sort as those do.
#[derive(Default)]
struct Queue {
    /// A band's proposals, the shortest last.
    band: Vec<(u64, [u32; 2])>,
    /// Vertices with more to propose within the band.
    returning: BinaryHeap<Reverse<(u64, u32)>>,
    /// The proposals whose turn has come, or may have.
    due: BinaryHeap<Reverse<Pair>>,
}

impl Queue {
    fn first_due(&self) -> Option<f64> {
        self.due.peek().map(|Reverse(Pair { ends: [a, b], .. })| a.distance_squared(*b))
    }
}

impl State {
    fn propose_all(
        &mut self,
        horizon: f64,
        queue: &mut Queue,
        pool: &Pool<Proposer, impl Fn() -> Proposer + Sync>,
        stop: &AtomicBool,
    ) {
        self.finished = self.tree.summarise(
            |ranks| self.pending[ranks].iter().all(|pending| pending.is_infinite()),
            |a, b| a && b,
        );
        let ranks: Vec<_> =
            (0..self.pending.len()).filter(|&rank| self.pending[rank] <= horizon).collect();
        let propose = |ranks: &[usize]| {
            let mut proposed = Vec::new();
            let pending: Vec<_> = pool.with(|proposer| {
                ranks
                    .iter()
                    .take_while(|_| !stop.load(Relaxed))
                    .map(|&rank| proposer.propose(self, rank, horizon, Turn::Early, &mut proposed))
                    .collect()
            });
            (pending, proposed)
        };
        let (pending, proposed): (Vec<_>, Vec<_>) = ranks.par_chunks(128).map(propose).unzip();
        for (rank, pending) in ranks.into_iter().zip(pending.into_iter().flatten()) {
            self.pending[rank] = pending;
            queue
                .returning
                .extend((pending <= horizon).then_some(Reverse((pending.to_bits(), rank as u32))));
        }
        queue.band = proposed.concat();
        queue.band.par_sort_unstable_by(|a, b| b.cmp(a));
        queue.band.dedup();
    }

    /// Decides each pair that is surely shorter than all beyond the horizon.
    fn decide(
        &mut self,
        horizon: f64,
        queue: &mut Queue,
        proposer: &mut Proposer,
        report: &mut impl FnMut(usize),
        stop: &AtomicBool,
    ) {
        let (mut proposed, mut joined) =
            (Vec::new(), self.links.iter().filter(|links| links.len() > 1).count());
        for step in (0_u64..).take_while(|_| !stop.load(Relaxed)) {
            if step % 4096 == 0 {
                report(joined);
            }
            let due = queue.first_due().map_or(f64::INFINITY, |length| length * NEAR_TIE);
            let waiting =
                queue.band.last().map(|&(key, _)| key).filter(|&key| key <= due.to_bits());
            let returning = queue
                .returning
                .peek()
                .map(|&Reverse((key, _))| key)
                .filter(|&key| key <= waiting.unwrap_or(due.to_bits()));
            if let Some(Reverse((_, rank))) = returning.and_then(|_| queue.returning.pop()) {
                let pending =
                    proposer.propose(self, rank as usize, horizon, Turn::Now, &mut proposed);
                self.pending[rank as usize] = pending;
                queue
                    .returning
                    .extend((pending <= horizon).then_some(Reverse((pending.to_bits(), rank))));
            } else if waiting.is_some() {
                proposed.extend(queue.band.pop());
            } else if let Some(Reverse(pair)) = (due <= horizon).then(|| queue.due.pop()).flatten()
            {
                if !proposer.has_path(self, pair.ranks) {
                    self.link(pair);
                    joined += pair
                        .ranks
                        .iter()
                        .filter(|&&end| self.links[end as usize].len() == 2)
                        .count();
                }
            } else {
                return;
            }
            proposer.learned.drain(..).for_each(|shortcut| self.remember(shortcut));
            queue.due.extend(proposed.drain(..).map(|(_, ranks)| {
                Reverse(Pair { ends: ranks.map(|rank| self.tree.point(rank as usize)), ranks })
            }));
        }
    }

    fn link(&mut self, Pair { ends: [p, q], ranks: [a, b] }: Pair) {
        for [from, to] in [[a, b], [b, a]] {
            self.links[from as usize].push((to, p.distance(q)));
        }
    }

    fn remember(&mut self, shortcut: Shortcut) {
        for cell in self.tree.path_to(shortcut.ends[0] as usize) {
            let known = &mut self.shortcuts[cell.number()];
            *known = [Some(shortcut), known[0], known[1]];
        }
    }

    /// Far witnesses for a vertex, each with a bound on the length of its path, over t.
    fn far_witnesses(&self, rank: u32) -> impl Iterator<Item = (Point, f64)> {
        let shortcuts = self
            .tree
            .path_to(rank as usize)
            .flat_map(|cell| self.shortcuts[cell.number()])
            .flatten();
        shortcuts.map(move |Shortcut { ends, length }| {
            let [here, start, end] =
                [rank, ends[0], ends[1]].map(|rank| self.tree.point(rank as usize));
            (end, here.distance(start) + length / self.t)
        })
    }
}
