//! The shorter way round a face, for each edge that cannot be used.
//!
//! An excluded edge lies within one face of the pruned graph, so a walk round that face in either
//! sense leads from one end to the other. Walking each would take quadratic time where one face
//! touches most vertices, so the costs are differences of sums taken once round every face.

use crate::protocol::Verdicts;
use geom_core::{
    Turn,
    internal::{HalfEdge, Layout, Slot, for_each_run},
    predicates::compare_directions,
};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

/// A face may pass a vertex several times, and a walk ends at the first. Up to this degree all the
/// passes are looked at; beyond it only the edge's own, which can only overstate the cost.
const MOST_CORNERS: usize = 64;

/// Sums of whole units are exact, so they do not depend on where a face's sum starts.
struct Faces {
    /// A power of two, about 2⁻³⁰ of the longest link. Each link is rounded up to it.
    unit: f64,
    /// By half-edge: its face, and how far round that face it starts.
    face: Vec<u32>,
    offset: Vec<u64>,
    perimeters: Vec<u64>,
}

impl Faces {
    fn trace(layout: Layout<'_>, longest: f64) -> Self {
        let unit = f64::from_bits(longest.to_bits() >> 52 << 52) / f64::from(1 << 30);
        let count = layout.half_edge_count();
        let (mut face, mut offset, mut perimeters) =
            (vec![u32::MAX; count], vec![0; count], Vec::new());
        for first in 0..count {
            let (mut edge, mut sum) = (HalfEdge(first as u32), 0);
            while face[edge.index()] == u32::MAX {
                (face[edge.index()], offset[edge.index()]) = (perimeters.len() as u32, sum);
                let [from, to] = layout.segment(edge);
                let units = from.distance(to) / unit;
                sum += units as i64 as u64 + u64::from((units as i64 as f64) < units);
                edge = layout.rotate(layout.head(edge), layout.twin(edge), Turn::Counterclockwise);
            }
            perimeters.extend((sum > 0).then_some(sum));
        }
        Self { unit, face, offset, perimeters }
    }

    /// The sense and the length of the shorter walk from the corner before `start` to any of `ends`.
    fn shorter_way(&self, start: HalfEdge, ends: impl Iterator<Item = HalfEdge>) -> (Turn, f64) {
        let (face, from) = (self.face[start.index()], self.offset[start.index()]);
        let perimeter = self.perimeters[face as usize];
        let (mut forwards, mut backwards) = (perimeter, perimeter);
        for to in
            ends.filter(|end| self.face[end.index()] == face).map(|end| self.offset[end.index()])
        {
            let ahead = if to > from { to - from } else { to + perimeter - from };
            (forwards, backwards) = (forwards.min(ahead), backwards.min(perimeter - ahead));
        }
        let turn = if forwards <= backwards { Turn::Counterclockwise } else { Turn::Clockwise };
        (turn, forwards.min(backwards) as f64 * self.unit)
    }
}

/// The first link out of `slot` counterclockwise from the direction of `other`.
fn corner(layout: Layout<'_>, slot: Slot, other: Slot) -> HalfEdge {
    let (first, end) = (layout.starts()[slot.index()], layout.starts()[slot.index() + 1]);
    let (mut low, mut high) = (first, end);
    while low < high {
        let middle = low.midpoint(high);
        let tip = layout.point(layout.head(HalfEdge(middle)));
        if compare_directions(layout.point(slot), tip, layout.point(other)).is_lt() {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    HalfEdge(if low == end { first } else { low })
}

/// Gives each unusable edge of `original` its shorter detour in `pruned`, whose longest edge is
/// `longest`. Returns the largest of their factors.
pub(crate) fn shorten(
    original: Layout<'_>,
    pruned: Layout<'_>,
    longest: f64,
    unusable: impl Fn(HalfEdge) -> bool + Sync,
    verdicts: &mut Verdicts,
) -> f64 {
    let faces = Faces::trace(pruned, longest);
    // Factors are positive, so their bits sort as they do.
    let largest = AtomicU64::new(0);
    for_each_run(original.starts(), &mut verdicts.0, |slot, verdicts| {
        let tail = Slot(slot);
        for (edge, verdict) in original.fan(tail).zip(verdicts).filter(|&(edge, _)| unusable(edge))
        {
            let (head, start) = (original.head(edge), corner(pruned, tail, original.head(edge)));
            let (turn, length) = match pruned.fan(head) {
                ends if ends.len() <= MOST_CORNERS => faces.shorter_way(start, ends),
                _ => faces.shorter_way(start, [corner(pruned, head, tail)].into_iter()),
            };
            let factor = length / original.point(tail).distance(original.point(head));
            *verdict =
                Verdicts::round_up(factor) * if turn == Turn::Clockwise { -1.0 } else { 1.0 };
            if factor.to_bits() > largest.load(Relaxed) {
                largest.fetch_max(factor.to_bits(), Relaxed);
            }
        }
    });
    f64::from_bits(largest.into_inner())
}
