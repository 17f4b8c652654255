//! GOAFR+, after Kuhn, Wattenhofer, Zhang and Zollinger (2003).

use crate::{faces::Faces, greedy};
use core::f64::consts::SQRT_2;
use local_route::geom_core::predicates::compare_lengths;
use local_route::{ForwardError, LocalRouter, Point, Step, StepKind, Table, Turn};

/// The circle's first radius, over the distance from source to target.
const FIRST_RADIUS: f64 = 1.4;
/// A face is left once the closer nodes on it are more than one in this many of the others.
const PATIENCE: u64 = 100;

/// Greedy Other Adaptive Face Routing: greedy forwarding that gets out of a dead end by exploring
/// one face, within a circle about the target that grows only when it must.
///
/// It delivers on every connected radio graph and on its Gabriel subgraph, where each face towards
/// the target has a node that is closer to it.
#[derive(Clone, Copy, Debug)]
pub struct Goafr(Faces);

/// The header of a packet that [`Goafr`] routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct GoafrHeader {
    target: Point,
    radius: f64,
    search: Option<Search>,
}

/// The exploration of one face. Places on it are counted in hops, counterclockwise ones positive.
#[derive(Clone, Copy, Debug)]
struct Search {
    dead_end: Point,
    previous: Point,
    turn: Turn,
    place: i64,
    /// The first and the last place that has been counted.
    seen: [i64; 2],
    /// The nodes that are closer to the target than the dead end, and the others: p and q.
    closer: u64,
    others: u64,
    /// The closest node so far, and its place.
    best: (Point, i64),
    /// The first link of this round, to tell when the face has been gone round.
    first_link: Option<[Point; 2]>,
    phase: Phase,
}

/// Where neighbours disagree on the faces, a walk can go round for ever while its counts grow. So a
/// simulator that looks for a recurring header must not see those.
impl PartialEq for Search {
    fn eq(&self, other: &Self) -> bool {
        let state = |walk: &Self| {
            (
                walk.dead_end,
                walk.previous,
                walk.turn,
                walk.closer,
                walk.best.0,
                walk.first_link,
                walk.phase,
            )
        };
        state(self) == state(other)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Phase {
    Exploring,
    TurnedBack,
    GoingToBest,
}

impl Goafr {
    /// As published, for a radio graph: greedy over all links, and round the faces of their
    /// Gabriel subgraph, which each node finds from its own table.
    pub const fn on_radio_graph() -> Self {
        Self(Faces::Gabriel)
    }

    /// For a graph whose links do not cross: faces are those of the graph itself. It is
    /// [stuck](ForwardError::Stuck) at a face with no closer node, which a Gabriel graph never has.
    pub const fn on_plane_graph() -> Self {
        Self(Faces::All)
    }
}

impl LocalRouter for Goafr {
    type Header = GoafrHeader;

    fn start(&self, source: &impl Table, target: Point) -> GoafrHeader {
        GoafrHeader { target, radius: FIRST_RADIUS * source.point().distance(target), search: None }
    }

    fn forward(&self, table: &impl Table, header: &mut GoafrHeader) -> Result<Step, ForwardError> {
        self.forward_by(table, table, header)
    }

    /// Each of up to n dead ends may cost several rounds of a face.
    fn hop_limit(&self, node_count: usize) -> u64 {
        (1000 + node_count as u64).saturating_mul(1000)
    }
}

impl Goafr {
    /// Greedy over the links of `table`, and round the faces of those of `faces`.
    #[inline]
    pub(crate) fn forward_by(
        &self,
        table: &impl Table,
        faces: &impl Table,
        header: &mut GoafrHeader,
    ) -> Result<Step, ForwardError> {
        let (here, GoafrHeader { target, radius, search }) = (table.point(), header);
        if here == *target {
            return Ok(Step::Arrived);
        }
        search.iter_mut().for_each(|search| search.count(here, *target));
        // A search that ends here may be followed by a new one, which never does.
        for _ in 0..2 {
            if search.is_none() {
                while radius.is_finite() && *radius / SQRT_2 > here.distance(*target) {
                    *radius /= SQRT_2;
                }
                if let Ok(step) = greedy::step(table, *target) {
                    return Ok(step);
                }
            }
            let walk = search.get_or_insert_with(|| Search::new(here, *target));
            if let Some(link) = walk.next_link(faces, self.0, *target, radius)? {
                walk.previous = here;
                walk.place += if walk.turn == Turn::Counterclockwise { 1 } else { -1 };
                return Ok(Step::Forward { link, kind: StepKind::Perimeter });
            }
            *search = None;
        }
        Err(ForwardError::Stuck)
    }
}

impl Search {
    fn new(here: Point, target: Point) -> Self {
        Self {
            dead_end: here,
            previous: target,
            turn: Turn::Counterclockwise,
            place: 0,
            seen: [0; 2],
            closer: 0,
            others: 0,
            best: (here, 0),
            first_link: None,
            phase: Phase::Exploring,
        }
    }

    /// Counts the node that the packet has reached.
    fn count(&mut self, here: Point, target: Point) {
        let is_closer_than = |other| compare_lengths([here, target], [other, target]).is_lt();
        if self.phase != Phase::GoingToBest && !(self.seen[0]..=self.seen[1]).contains(&self.place)
        {
            self.seen = [self.seen[0].min(self.place), self.seen[1].max(self.place)];
            *if is_closer_than(self.dead_end) { &mut self.closer } else { &mut self.others } += 1;
            if is_closer_than(self.best.0) {
                self.best = (here, self.place);
            }
            if PATIENCE * self.closer > self.others {
                self.phase = Phase::GoingToBest;
            }
        }
    }

    /// `None` if the packet turns greedy here.
    fn next_link(
        &mut self,
        table: &impl Table,
        faces: Faces,
        target: Point,
        radius: &mut f64,
    ) -> Result<Option<usize>, ForwardError> {
        let here = table.point();
        let mut from = self.previous;
        loop {
            let (link, next) = faces.next(table, from, self.turn)?;
            let heads_for_best =
                (self.best.1 > self.place) == (self.turn == Turn::Counterclockwise);
            match self.phase {
                Phase::GoingToBest if here == self.best.0 => return Ok(None),
                Phase::GoingToBest if self.best.1 == self.place => {
                    return Err(ForwardError::HeaderMismatch);
                }
                Phase::GoingToBest if heads_for_best => return Ok(Some(link)),
                Phase::GoingToBest => (from, self.turn) = (next, self.turn.reversed()),
                Phase::Exploring if self.first_link == Some([here, next]) => {
                    if self.closer == 0 {
                        return Err(ForwardError::Stuck);
                    }
                    // The face has been gone round, so the best node is ahead as well as behind.
                    let round = (self.seen[1] - self.seen[0]) * (self.place - self.best.1).signum();
                    if 2 * (self.place - self.best.1).abs() > round.abs() {
                        self.best.1 += round;
                    }
                    self.phase = Phase::GoingToBest;
                }
                _ if next.distance(target) <= *radius => {
                    self.first_link.get_or_insert([here, next]);
                    return Ok(Some(link));
                }
                Phase::Exploring => {
                    (from, self.turn, self.phase) = (next, self.turn.reversed(), Phase::TurnedBack)
                }
                Phase::TurnedBack if self.closer > 0 => self.phase = Phase::GoingToBest,
                Phase::TurnedBack if radius.is_normal() => {
                    *radius *= SQRT_2;
                    (self.seen, self.others, self.first_link, self.phase) =
                        ([self.place; 2], 0, None, Phase::Exploring);
                }
                Phase::TurnedBack => return Err(ForwardError::HeaderMismatch),
            }
        }
    }
}
