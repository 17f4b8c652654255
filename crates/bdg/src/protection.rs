//! Which edges each vertex protects.
//!
//! The edges of one cone, counterclockwise:
//!
//! ```text
//! extreme  penultimate  · · ·  middle  · · ·  penultimate  extreme
//!                       --->           <---
//!                  unprotected, with the turn towards the middle edge
//! ```

use crate::ConeAngle;
use geom_core::internal::Stored;
use geom_core::{
    Point, Triangulation, Turn,
    internal::{HalfEdge, Layout, Slot, for_each_run},
    predicates::compare_lengths,
};
use rayon::prelude::*;
use std::ops::Range;

/// What a Delaunay edge is to one of its ends, among the edges in its cone there.
///
/// An edge with any role but [`Unprotected`](Self::Unprotected) is *protected* at that end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The first or the last of its cone.
    Extreme,
    /// Next to an extreme edge, and not extreme itself.
    Penultimate,
    /// The shortest of the rest; among equals, the first counterclockwise.
    Middle,
    /// None of these. Such an edge is removed, and is *semi-protected* at its other end.
    Unprotected,
}

/// A role, and for an unprotected edge the turn that leads to the middle edge.
#[derive(Clone, Copy, Debug)]
enum Mark {
    /// At a vertex that protects all its edges, roles are found only when they are asked for.
    Protected,
    Extreme,
    Penultimate,
    Middle,
    BeforeMiddle,
    AfterMiddle,
}

/// The mark of every half-edge of a triangulation, at its tail.
#[derive(Clone, Debug)]
pub struct Protection {
    theta: ConeAngle,
    marks: Vec<Mark>,
    /// Whether the edge is unprotected at either end.
    removed: Vec<bool>,
}

impl Protection {
    /// Marks a triangulation.
    pub fn new(triangulation: &Triangulation, theta: ConeAngle) -> Self {
        let layout = triangulation.graph().layout();
        let (marks, mut removed) = (mark(layout, theta), vec![false; layout.half_edge_count()]);
        let unprotected: Vec<_> = marks
            .par_iter()
            .positions(|mark| matches!(mark, Mark::BeforeMiddle | Mark::AfterMiddle))
            .collect();
        for edge in unprotected {
            (removed[edge], removed[layout.twin(HalfEdge(edge as u32)).index()]) = (true, true);
        }
        Self { theta, marks, removed }
    }

    pub(crate) fn role(&self, layout: Layout<'_>, edge: HalfEdge) -> Role {
        let mut mark = self.marks[edge.index()];
        if let Mark::Protected = mark {
            let slot = layout.tail(edge);
            let mut marks = vec![mark; layout.fan(slot).len()];
            mark_fan(layout, self.theta, slot, &mut marks);
            mark = marks[(edge.0 - layout.starts()[slot.index()]) as usize];
        }
        match mark {
            Mark::Extreme | Mark::Protected => Role::Extreme,
            Mark::Penultimate => Role::Penultimate,
            Mark::Middle => Role::Middle,
            Mark::BeforeMiddle | Mark::AfterMiddle => Role::Unprotected,
        }
    }

    /// For an unprotected half-edge, the turn about its tail that leads to the middle edge.
    #[inline]
    pub fn turn_to_middle(&self, edge: HalfEdge) -> Option<Turn> {
        match self.marks[edge.index()] {
            Mark::BeforeMiddle => Some(Turn::Counterclockwise),
            Mark::AfterMiddle => Some(Turn::Clockwise),
            _ => None,
        }
    }

    /// Whether all of some half-edges are in the BDG. Most runs are short, and so are all the next
    /// few, which one comparison shows.
    #[inline]
    pub fn are_full(&self, edges: Range<u32>) -> bool {
        let rest = &self.removed[edges.start as usize..];
        (edges.len() <= 16 && rest.first_chunk::<16>().is_some_and(|next| *next == [false; 16]))
            || !rest[..edges.len()].contains(&true)
    }

    /// Whether an edge is protected at both ends, and so in the BDG.
    #[inline]
    pub fn is_full(&self, edge: HalfEdge) -> bool {
        !self.removed[edge.index()]
    }
}

fn mark(layout: Layout<'_>, theta: ConeAngle) -> Vec<Mark> {
    let mut marks = vec![Mark::Protected; layout.half_edge_count()];
    for_each_run(layout.starts(), &mut marks, |slot, marks| {
        let (apex, fan) = (layout.point(Slot(slot)), layout.fan(Slot(slot)));
        let cone = |edge| theta.cone_of(apex, layout.point(layout.head(edge)));
        // Only a cone of six or more leaves an edge unprotected. Rounding may be off by one cone.
        if fan.clone().zip(fan.skip(5)).any(|(first, sixth)| cone(sixth) <= cone(first) + 1) {
            mark_fan(layout, theta, Slot(slot), marks);
        }
    });
    marks
}

fn mark_fan(layout: Layout<'_>, theta: ConeAngle, slot: Slot, marks: &mut [Mark]) {
    marks.fill(Mark::Extreme);
    let (apex, fan) = (layout.point(slot), layout.fan(slot));
    let tips = fan.map(|edge| layout.point(layout.head(edge)));
    let (mut cone, mut start) = (0, 0);
    for (index, tip) in tips.clone().enumerate() {
        // Never stepping back keeps each cone a run of the exact order, whatever the rounding.
        let next_cone = theta.cone_of(apex, tip).max(cone);
        if index - start > 2 && next_cone != cone {
            mark_cone(&mut marks[start..index], apex, tips.clone().skip(start));
        }
        start = if next_cone == cone { start } else { index };
        cone = next_cone;
    }
    if marks.len() - start > 2 {
        mark_cone(&mut marks[start..], apex, tips.skip(start));
    }
}

/// Marks the inner edges of a cone of three or more, whose other ends `tips` starts with.
fn mark_cone(marks: &mut [Mark], apex: Point, tips: impl Iterator<Item = Point>) {
    let last = marks.len() - 1;
    marks[1] = Mark::Penultimate;
    marks[last - 1] = Mark::Penultimate;
    let rest = tips.enumerate().take(last - 1).skip(2);
    if let Some((middle, _)) = rest.min_by(|a, b| compare_lengths([apex, a.1], [apex, b.1])) {
        marks[2..middle].fill(Mark::BeforeMiddle);
        marks[middle] = Mark::Middle;
        marks[middle + 1..last - 1].fill(Mark::AfterMiddle);
    }
}
