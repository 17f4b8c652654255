//! Greedy moves under the paper's guarantee. `docs/routing.md` has the proof.

use super::{
    Header, detour,
    walk::{Mode, Move, Walk},
};
use crate::{Entry, ForwardError, LocalRouter, Point, Step, StepKind, Table};
use core::hint::select_unpredictable;

/// A guess at the cost of each unit of distance still to go. Scattered points do best near 1.15,
/// and drilling layouts near 1.35.
const DISTANCE_WEIGHT: f64 = 1.25;

/// A router that is greedy whenever it can afford to be, and otherwise falls back on
/// [`Chew`](crate::Chew). Its worst case is the same, and its usual routes are shorter.
///
/// With B the [routing ratio](Table::routing_ratio), a greedy move to `x` is allowed only if
/// `spent + B·|xt| ≤ B·|st|` holds on arrival, so that `Chew` could still finish in time from there.
///
/// ```
/// use local_route::{Guarded, Network, Params, VertexId};
///
/// let points: Vec<_> = (0..100).map(|i| (f64::from(i % 10), f64::from(i / 10))).collect();
/// let network = Network::build(&points, Params::default())?;
/// let route = network.route_with(&Guarded, VertexId::new(0), VertexId::new(99))?;
/// assert_eq!(route.length(), 18.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
pub struct Guarded;

/// The guarded router's part of the header.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Guard {
    /// `B·|st| - spent`.
    pub(crate) budget: f64,
    pub(crate) phase: Phase,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Phase {
    /// On a greedy move, with at most `cost` left to pay, to a node `distance` from the target.
    Greedy { cost: f64, distance: f64 },
    /// Running the paper's router, since a node `distance` from the target had no greedy move.
    Fallback { distance: f64 },
}

impl LocalRouter for Guarded {
    type Header = Header;

    #[inline]
    fn start(&self, source: &impl Table, target: Point) -> Header {
        let distance = source.point().distance(target);
        let budget = source.routing_ratio().unwrap_or(0.0) * distance;
        let guard = Guard { budget, phase: Phase::Greedy { cost: 0.0, distance } };
        Header { guard: Some(guard), ..Header::new(source, target) }
    }

    #[inline]
    fn forward(&self, table: &impl Table, header: &mut Header) -> Result<Step, ForwardError> {
        forward::<false>(table, header)
    }

    /// None: the proof bounds the length of a route, not its hops.
    fn hop_limit(&self, _: usize) -> u64 {
        u64::MAX
    }
}

/// One step, by the signposts if they are to be followed and apply.
#[inline]
pub(super) fn forward<const SIGNPOSTS: bool>(
    table: &impl Table,
    header: &mut Header,
) -> Result<Step, ForwardError> {
    let bound = table.routing_ratio().ok_or(ForwardError::Unsupported)?;
    let Header { walk, detour, guard: Some(guard) } = header else {
        return Err(ForwardError::HeaderMismatch);
    };
    if table.point() == walk.target {
        return Ok(Step::Arrived);
    }
    let step = if let Some(edge) = SIGNPOSTS
        .then(|| guard.follow(table, walk, bound))
        .flatten()
        .or_else(|| guard.greedy_move(table, walk, bound))
    {
        *detour = None;
        detour::cross(table, edge, detour)?
    } else if let Some(step) = detour::resume(table, detour)? {
        step
    } else {
        detour::cross(table, guard.fall_back(table, walk, bound)?, detour)?
    };
    if let Step::Forward { link, .. } = step {
        guard.pay(table.point().distance(table.entry(link).point));
    }
    Ok(step)
}

impl Guard {
    #[inline]
    fn pay(&mut self, length: f64) {
        self.budget = (self.budget - length).max(0.0);
        if let Phase::Greedy { cost, .. } = &mut self.phase {
            *cost = (*cost - length).max(0.0);
        }
    }

    /// At the goal of a greedy move: starts the signposted move, if the guard allows it.
    #[inline]
    fn follow(&mut self, table: &impl Table, walk: &mut Walk, bound: f64) -> Option<Move> {
        let Phase::Greedy { distance: goal, .. } = self.phase else { return None };
        if walk.mode != (Mode::Guided { goal: table.id() }) {
            return None;
        }
        let index = table.signposted_entry(walk.target)?;
        let entry = table.entry(index);
        let (cost, distance) = assess(table, entry, walk.target);
        (distance < goal && cost + bound * distance <= self.budget)
            .then(|| self.head_for(walk, (index, entry), cost, distance))
    }

    #[inline]
    fn head_for(
        &mut self,
        walk: &mut Walk,
        (index, entry): (usize, Entry),
        cost: f64,
        distance: f64,
    ) -> Move {
        self.phase = Phase::Greedy { cost, distance };
        walk.mode = Mode::Guided { goal: entry.id };
        (index, StepKind::Greedy)
    }

    /// In the greedy phase: starts the best affordable move to a node closer to the target than
    /// the current goal. In the middle of a detour, it must also beat going on to that goal.
    #[inline]
    fn greedy_move(&mut self, table: &impl Table, walk: &mut Walk, bound: f64) -> Option<Move> {
        let Phase::Greedy { cost, distance: goal } = self.phase else { return None };
        let score = |cost: f64, distance: f64| cost + DISTANCE_WEIGHT * distance;
        let at_goal = walk.mode == Mode::Guided { goal: table.id() };
        // Scores are never negative, so their bits sort as they do.
        let mut best =
            (if at_goal { f64::INFINITY } else { score(cost, goal) }.to_bits(), usize::MAX);
        for (index, entry) in table.entries().enumerate() {
            let (cost, distance) = assess(table, entry, walk.target);
            let allowed = (distance < goal) & (cost + bound * distance <= self.budget);
            let bits = score(cost, distance).to_bits();
            best = select_unpredictable(allowed & (bits < best.0), (bits, index), best);
        }
        let index = Some(best.1).filter(|&index| index != usize::MAX)?;
        let entry = table.entry(index);
        let (cost, distance) = assess(table, entry, walk.target);
        Some(self.head_for(walk, (index, entry), cost, distance))
    }

    /// The next MBDG edge when no greedy move was made.
    fn fall_back(
        &mut self,
        table: &impl Table,
        walk: &mut Walk,
        bound: f64,
    ) -> Result<Move, ForwardError> {
        if let Some(edge) = walk.resume(table)? {
            return Ok(edge);
        }
        let here = table.point().distance(walk.target);
        if let Phase::Fallback { distance } = self.phase {
            if here >= distance || bound * here > self.budget {
                return walk.decide(table);
            }
            self.phase = Phase::Greedy { cost: 0.0, distance: here };
            *walk = Walk::new(table, walk.target);
            if let Some(edge) = self.greedy_move(table, walk, bound) {
                return Ok(edge);
            }
        }
        self.phase = Phase::Fallback { distance: here };
        *walk = Walk::new(table, walk.target);
        walk.decide(table)
    }
}

/// The cost of getting to an entry, and its distance from the target.
#[inline]
fn assess(table: &impl Table, entry: Entry, target: Point) -> (f64, f64) {
    (
        table.point().distance(entry.point) * f64::from(entry.marks.cost_factor()),
        entry.point.distance(target),
    )
}
