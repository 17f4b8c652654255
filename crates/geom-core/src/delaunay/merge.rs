//! The base case and the merge of Guibas and Stolfi, "Primitives for the Manipulation of General
//! Subdivisions and the Computation of Voronoi Diagrams" (1985).
//!
//! Both return a dart with the outer face on its left.

use super::{
    Repeat, encroaches,
    mesh::{Dart, Mesh, Span},
};
use crate::{Turn, exact::orientation, exact::signed_area, spatial::Axis};
use std::cmp::Ordering;

/// Triangulates two or three points in lexicographic order.
pub(super) fn two_or_three(mesh: &mut Mesh<'_>, span: Span<'_>) -> Dart {
    let (a, b, c) = (span.first, span.first + 1, span.first + 2);
    let ab = mesh.allocate();
    mesh.start_fan(a, ab);
    mesh.start_fan(b, ab.reversed());
    if span.items.len() == 2 {
        return ab;
    }
    let bc = mesh.allocate();
    mesh.insert_after(ab.reversed(), bc);
    mesh.start_fan(c, bc.reversed());
    let turn = orientation(span.point(a), span.point(b), span.point(c));
    if turn.is_some() {
        mesh.connect(bc.reversed(), ab);
    }
    if turn == Some(Turn::Counterclockwise) { ab.reversed() } else { ab }
}

/// Joins two triangulations that `axis` separates, drawn here with `low` on the left.
///
/// ```text
///    left candidate     right candidate
///              \           /
///      low      l <------ r      high
///                   base
/// ```
pub(super) fn merge(
    mesh: &mut Mesh<'_>,
    span: Span<'_>,
    axis: Axis,
    low: Dart,
    high: Dart,
) -> Result<Dart, Repeat> {
    let low = extreme(mesh, span, axis, low, Ordering::Greater);
    let high = extreme(mesh, span, axis, high, Ordering::Less);
    if span.point(mesh.origin(low)) == span.point(mesh.origin(high)) {
        return Err(Repeat);
    }
    let (low, high) = lower_tangent(mesh, span, low, high);
    let hull = mesh.connect(high, low);

    let mut base = hull;
    loop {
        let (l, r) = (span.point(mesh.destination(base)), span.point(mesh.origin(base)));
        let tip = |mesh: &Mesh<'_>, dart| span.point(mesh.destination(dart));
        // Drops the edges at one end of the base that the next triangle would cross.
        let mut candidate = |from: Dart, step: fn(&Mesh<'_>, Dart) -> Dart| {
            let mut dart = step(mesh, from);
            if signed_area(l, r, tip(mesh, dart)) <= 0.0 {
                return None;
            }
            loop {
                let after = step(mesh, dart);
                if after == from || !encroaches(l, r, tip(mesh, dart), tip(mesh, after)) {
                    break;
                }
                mesh.remove(dart);
                dart = after;
            }
            Some((dart, tip(mesh, dart))).filter(|&(_, tip)| signed_area(l, r, tip) > 0.0)
        };
        let left = candidate(base.reversed(), |mesh, dart| mesh.next(dart));
        let right = candidate(base, |mesh, dart| mesh.previous(dart));
        let right = right.filter(|&(_, q)| left.is_none_or(|(_, p)| encroaches(l, r, p, q)));
        base = match (left, right) {
            (_, Some((dart, _))) => mesh.connect(mesh.along_left_face(dart), base.reversed()),
            (Some((dart, _)), None) => mesh.connect(mesh.previous(base), dart.reversed()),
            (None, None) => return Ok(hull),
        };
    }
}

/// The outer dart out of the hull's last (`Greater`) or first (`Less`) vertex along `axis`.
fn extreme(mesh: &Mesh<'_>, span: Span<'_>, axis: Axis, start: Dart, end: Ordering) -> Dart {
    let origin = |dart| span.point(mesh.origin(dart));
    let (mut best, mut dart) = (start, mesh.along_left_face(start));
    while dart != start {
        if axis.compare(origin(dart), origin(best)) == end {
            best = dart;
        }
        dart = mesh.along_left_face(dart);
    }
    best
}

/// Slides two facing outer darts down their hulls until their origins span the lower tangent.
fn lower_tangent(mesh: &Mesh<'_>, span: Span<'_>, mut low: Dart, mut high: Dart) -> (Dart, Dart) {
    loop {
        let (l, r) = (span.point(mesh.origin(low)), span.point(mesh.origin(high)));
        let is_below = |dart| signed_area(l, r, span.point(mesh.destination(dart))) < 0.0;
        if is_below(low) {
            low = mesh.along_left_face(low);
        } else if is_below(mesh.next(high)) {
            high = mesh.next(high).reversed();
        } else {
            return (low, high);
        }
    }
}
