//! One tile, triangulated by `delaunator` and then certified with exact predicates.
//!
//! `delaunator` rounds: it may drop points, invert triangles or keep a wrong diagonal. The last
//! is mended by flips. Anything else refuses the tile.

use super::{
    encroaches,
    mesh::{Dart, Mesh, Span},
};
use crate::{
    Point,
    exact::{past_half_turn, signed_area},
    spatial::Item,
};
use delaunator::{EMPTY, Triangulation, next_halfedge, prev_halfedge};

/// Flipping is quadratic at worst; past this many flips a point, dividing is cheaper.
const FLIPS_PER_POINT: usize = 2;

/// Fills `mesh` and returns a dart with the outer face on its left, or `None` if not certified.
pub(super) fn triangulate(mesh: &mut Mesh<'_>, items: &[Item], first: u32) -> Option<Dart> {
    // Its triangles run clockwise; swapping the axes makes them counterclockwise for us.
    let mirrored: Vec<_> = items.iter().map(|item| (item.point.y, item.point.x).into()).collect();
    let answer = delaunator::triangulate(&mirrored);
    let hull_edges = certify(&answer, items)?;
    let span = Span { items, first };
    let (hull, suspects) = load(mesh, span, &answer, &hull_edges);
    flip(mesh, span, suspects).then_some(hull)
}

/// Checks that the triangles tile the convex hull and use every point: they are all
/// counterclockwise, glued edge to edge, and bounded by one convex cycle that winds once.
///
/// Returns the half-edges of that cycle, in order.
fn certify(answer: &Triangulation, items: &[Item]) -> Option<Vec<usize>> {
    let Triangulation { triangles: corners, halfedges: twins, .. } = answer;
    let point = |edge: usize| items[corners[edge]].point;
    let mut used = vec![false; items.len()];
    let mut hull_edge_from = vec![EMPTY; items.len()];
    let (mut hull_length, mut start) = (0, None);
    for (edge, &twin) in twins.iter().enumerate() {
        used[corners[edge]] = true;
        if twin == EMPTY {
            hull_edge_from[corners[edge]] = edge;
            (hull_length, start) = (hull_length + 1, Some(edge));
        } else if twins[twin] != edge || corners[twin] != corners[next_halfedge(edge)] {
            return None;
        }
    }
    let counterclockwise = |i: usize| signed_area(point(i), point(i + 1), point(i + 2)) > 0.0;
    if used.contains(&false) || !(0..corners.len()).step_by(3).all(counterclockwise) {
        return None;
    }

    let follow = |&edge: &usize| {
        Some(hull_edge_from[corners[next_halfedge(edge)]])
            .filter(|&next| next != EMPTY && Some(next) != start)
    };
    let cycle: Vec<_> = std::iter::successors(start, follow).take(hull_length + 1).collect();
    if cycle.len() != hull_length || corners[next_halfedge(*cycle.last()?)] != corners[cycle[0]] {
        return None;
    }
    let corner = |i: usize| [i, i + 1, i + 2].map(|i| point(cycle[i % hull_length]));
    let convex = (0..hull_length).map(corner).all(|[a, b, c]| signed_area(a, b, c) >= 0.0);
    let reverses = |[a, b, c]: &[Point; 3]| a.lexicographic_cmp(*b) != b.lexicographic_cmp(*c);
    (convex && (0..hull_length).map(corner).filter(reverses).count() == 2).then_some(cycle)
}

/// Copies a certified answer. Returns an outer dart and the edges that are not locally Delaunay.
fn load(
    mesh: &mut Mesh<'_>,
    span: Span<'_>,
    answer: &Triangulation,
    hull_edges: &[usize],
) -> (Dart, Vec<Dart>) {
    let Triangulation { triangles: corners, halfedges: twins, .. } = answer;
    let point = |edge: usize| span.items[corners[edge]].point;

    // Gathered without a branch: which of two twins comes first is a coin toss.
    let mut firsts = vec![0; twins.len() + 1];
    let mut count = 0;
    for (edge, &twin) in twins.iter().enumerate() {
        firsts[count] = edge;
        count += usize::from(edge < twin);
    }
    mesh.release_from(count);

    let mut darts = vec![Dart(0); twins.len()];
    let mut suspects = Vec::new();
    for (index, &edge) in firsts[..count].iter().enumerate() {
        let (dart, twin) = (mesh.edge(index), twins[edge]);
        darts[edge] = dart;
        if twin != EMPTY {
            darts[twin] = dart.reversed();
            if encroaches(
                point(edge),
                point(twin),
                point(prev_halfedge(edge)),
                point(prev_halfedge(twin)),
            ) {
                suspects.push(dart);
            }
        }
    }
    for (corners, darts) in corners.as_chunks::<3>().0.iter().zip(darts.as_chunks::<3>().0) {
        let [a, b, c] = corners.map(|corner| span.items[corner].point);
        let past = [past_half_turn(a, b), past_half_turn(b, c), past_half_turn(c, a)];
        for (edge, before) in [(0, 2), (1, 0), (2, 1)] {
            // The corner holds the positive x axis if the edges into it and out of it both descend.
            let origin = span.first + corners[edge] as u32;
            mesh.add_corner(
                origin,
                darts[edge],
                darts[before].reversed(),
                past[edge] & past[before],
            );
        }
    }
    for (&edge, &after) in hull_edges.iter().zip(hull_edges.iter().cycle().skip(1)) {
        let origin = span.first + corners[after] as u32;
        mesh.add_corner(origin, darts[edge].reversed(), darts[after], false);
        mesh.unsort(origin, 0, darts[after]);
    }
    (darts[hull_edges[0]].reversed(), suspects)
}

/// Lawson's flips, until every edge is locally Delaunay. Returns `false` if that takes too long.
fn flip(mesh: &mut Mesh<'_>, span: Span<'_>, mut suspects: Vec<Dart>) -> bool {
    let mut allowance = FLIPS_PER_POINT * span.items.len();
    while let Some(ab) = suspects.pop() {
        let ba = ab.reversed();
        let (ac, ad) = (mesh.next(ab), mesh.previous(ab));
        let [a, b, c, d] = [ba, ab, ac, ad].map(|dart| span.point(mesh.destination(dart)));
        let interior = signed_area(a, b, c) > 0.0 && signed_area(a, b, d) < 0.0;
        if !(interior && encroaches(a, b, c, d)) {
            continue;
        }
        if allowance == 0 {
            return false;
        }
        allowance -= 1;
        let (bc, bd) = (mesh.previous(ba), mesh.next(ba));
        // The new diagonal takes over the old one's record, so no suspect goes stale.
        mesh.remove(ab);
        mesh.connect(ac.reversed(), bd.reversed());
        suspects.extend([ac, ad, bc, bd]);
    }
    true
}
