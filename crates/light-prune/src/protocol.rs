//! The Levcopoulos–Lingas protocol, as one walk around the spanning tree.
//!
//! The paper grows a polygon from the tree, one face at a time. No geometry is needed for that:
//! on a walk around the tree that starts in the outer face, the other edges open and close like
//! brackets. Between the two ends of one of them, the walk passes exactly the rest of the face
//! that the edge shuts off, so the edge can be *settled* where it closes.
//!
//! Stretches of the walk are taken in parallel. Each settles the edges that open and close within
//! it, and notes the rest, which a last pass replays. So every sum is that of a single walk.

use geom_core::{
    Turn,
    internal::{HalfEdge, Layout},
};
use rayon::prelude::*;
use std::{
    hint::select_unpredictable,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

/// A stretch of the walk starts at every half-edge whose index is a multiple of this.
const SPACING: u32 = 1 << 13;

/// What became of each half-edge: zero if it is included. Otherwise the length of its detour over
/// its own, rounded up, and negative if the detour starts clockwise from it.
#[derive(Clone, Debug)]
pub struct Verdicts(pub(crate) Vec<f32>);

impl Verdicts {
    #[inline]
    pub(crate) fn round_up(factor: f64) -> f32 {
        (factor as f32).next_up().max(1.0)
    }

    /// For an excluded half-edge: the turn about its tail that leads into its detour, and an
    /// upper bound on the detour's length over its own.
    #[inline]
    pub fn detour(&self, edge: HalfEdge) -> Option<(Turn, f32)> {
        let verdict = self.0[edge.index()];
        let turn = if verdict > 0.0 { Turn::Counterclockwise } else { Turn::Clockwise };
        (verdict != 0.0).then_some((turn, verdict.abs()))
    }
}

/// What the walk has met and not yet settled.
#[derive(Clone, Copy)]
enum Event {
    /// A tree edge, or what a settled edge counts for.
    Weight(f64),
    /// One end of any other edge.
    Bracket(HalfEdge),
}

/// An edge of which the walk has passed one end.
struct Open {
    edge: HalfEdge,
    /// The weight gathered so far around the face outside it.
    outer_weight: f64,
    /// How many events came before it.
    events: usize,
}

struct Walk<'a, U> {
    layout: Layout<'a>,
    factor: f64,
    usable: &'a U,
    verdicts: &'a [AtomicU32],
    events: Vec<Event>,
    open: Vec<Open>,
    weight: f64,
}

impl<U: Fn(HalfEdge) -> bool> Walk<'_, U> {
    #[inline(always)]
    fn add(&mut self, weight: f64) {
        self.weight += weight;
        self.events.push(Event::Weight(weight));
    }

    #[inline(always)]
    fn meet(&mut self, edge: HalfEdge) {
        let twin = self.layout.twin(edge);
        let Some(Open { outer_weight, events, .. }) = self.open.pop_if(|top| top.edge == twin)
        else {
            self.open.push(Open { edge, outer_weight: self.weight, events: self.events.len() });
            self.events.push(Event::Bracket(edge));
            self.weight = 0.0;
            return;
        };
        let [from, to] = self.layout.segment(edge);
        let (length, around) =
            (from.distance(to), std::mem::replace(&mut self.weight, outer_weight));
        let is_included = (around > self.factor * length) & (self.usable)(edge);
        let verdict = Verdicts::round_up(around / length);
        for (half, verdict) in [(twin, verdict), (edge, -verdict)] {
            self.verdicts[half.index()]
                .store(select_unpredictable(is_included, 0, verdict.to_bits()), Relaxed);
        }
        self.events.truncate(events);
        self.add(select_unpredictable(is_included, length, around));
    }
}

/// Settles every edge that is `present`, in O(n) time. `in_tree` marks the half-edges of a spanning tree. Any other
/// edge is included if it is `usable`, and the way round it is over `factor` times as long.
pub(crate) fn settle(
    layout: Layout<'_>,
    in_tree: &[bool],
    factor: f64,
    present: impl Fn(HalfEdge) -> bool + Sync,
    usable: impl Fn(HalfEdge) -> bool + Sync,
) -> Verdicts {
    let count = layout.half_edge_count() as u32;
    let verdicts: Vec<_> = (0..count).into_par_iter().map(|_| AtomicU32::new(0)).collect();
    let Some(corner) = outer_corner(layout) else { return Verdicts(Vec::new()) };
    let new_walk = || Walk {
        layout,
        factor,
        usable: &usable,
        verdicts: &verdicts,
        events: Vec::new(),
        open: Vec::new(),
        weight: 0.0,
    };
    // Returns what is not settled, and where the next stretch starts.
    let stretch = |mut edge: HalfEdge| {
        let (mut walk, mut tail) = (new_walk(), layout.tail(edge));
        layout.warm(edge.index() + 4 * SPACING as usize..edge.index() + 5 * SPACING as usize);
        loop {
            if in_tree[edge.index()] {
                let head = layout.head(edge);
                walk.add(layout.point(tail).distance(layout.point(head)));
                (tail, edge) = (head, layout.twin(edge));
            } else if present(edge) {
                walk.meet(edge);
            }
            edge = layout.rotate(tail, edge, Turn::Counterclockwise);
            if edge.0.is_multiple_of(SPACING) || edge == corner {
                walk.events.shrink_to_fit();
                return (walk.events, edge);
            }
        }
    };
    let stretches: Vec<_> = (0..count)
        .into_par_iter()
        .step_by(SPACING as usize)
        .with_max_len(8)
        .map(HalfEdge)
        .map(stretch)
        .collect();

    let (mut walk, first) = (new_walk(), stretch(corner));
    let follow = |(_, next): &&(_, HalfEdge)| {
        (*next != corner).then(|| &stretches[(next.0 / SPACING) as usize])
    };
    for &event in std::iter::successors(Some(&first), follow).flat_map(|(events, _)| events) {
        match event {
            Event::Weight(weight) => walk.add(weight),
            Event::Bracket(edge) => walk.meet(edge),
        }
    }
    Verdicts(verdicts.into_iter().map(|bits| f32::from_bits(bits.into_inner())).collect())
}

/// A half-edge that has the outer face on its right: at the leftmost vertex, the
/// first one counterclockwise from due west.
fn outer_corner(layout: Layout<'_>) -> Option<HalfEdge> {
    let leftmost =
        layout.slots().min_by(|&a, &b| layout.point(a).lexicographic_cmp(layout.point(b)))?;
    let descends = |&edge: &HalfEdge| layout.point(layout.head(edge)).y < layout.point(leftmost).y;
    layout.fan(leftmost).find(descends).or_else(|| layout.fan(leftmost).next())
}
