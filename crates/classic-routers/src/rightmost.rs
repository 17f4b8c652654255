//! The router of Bonichon, Bose, De Carufel, Perković and van Renssen (2017).

use local_route::geom_core::{internal::signed_area, predicates::circumcenter_offset};
use local_route::{ForwardError, LocalRouter, Point, Step, StepKind, Table};

/// Of a node's triangles, uses the last that the segment from source to target meets.
///
/// It needs a whole Delaunay triangulation, and has a routing ratio of 5.90 there.
#[derive(Clone, Copy, Debug, Default)]
pub struct ChewRightmost;

/// The header of a packet that [`ChewRightmost`] routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RightmostHeader {
    source: Point,
    target: Point,
}

impl LocalRouter for ChewRightmost {
    type Header = RightmostHeader;

    fn start(&self, source: &impl Table, target: Point) -> RightmostHeader {
        RightmostHeader { source: source.point(), target }
    }

    fn forward(
        &self,
        table: &impl Table,
        header: &mut RightmostHeader,
    ) -> Result<Step, ForwardError> {
        if table.point() == header.target {
            return Ok(Step::Arrived);
        }
        step(table, &mut header.source, header.target)
    }
}

fn step(table: &impl Table, source: &mut Point, target: Point) -> Result<Step, ForwardError> {
    let take = |link| Ok(Step::Forward { link, kind: StepKind::Direct });
    let (here, count) = (table.point(), table.entry_count());
    let point = |index: usize| table.entry(index).point();
    if let Some(link) = (0..count).find(|&index| point(index) == target) {
        return take(link);
    }
    // As in our router, a node on the segment becomes the source.
    if signed_area(*source, target, here) == 0.0 {
        *source = here;
    }
    let source = *source;
    let side = if signed_area(source, target, here) < 0.0 { -1.0 } else { 1.0 };
    let height = |index| side * signed_area(source, target, point(index));
    let forwards = |index| point(index).lexicographic_cmp(here) == target.lexicographic_cmp(here);
    if let Some(link) = (0..count).find(|&i| here == source && height(i) == 0.0 && forwards(i)) {
        return take(link);
    }

    // Of the edges that cross the segment, the last is the one nearest in angle to the target.
    let before = |index, other: Point| side * signed_area(here, point(index), other) > 0.0;
    let q = (0..count)
        .filter(|&index| height(index) < 0.0 && before(index, target))
        .reduce(|last, index| if before(last, point(index)) { index } else { last })
        .ok_or(ForwardError::Stuck)?;
    let p = (q + if side > 0.0 { 1 } else { count - 1 }) % count;
    let (ahead, left) = circumcenter_offset([here, point(q), point(p)], [source, target]);
    let cross = left.is_gt() && (here == source || f64::from(ahead as i8) * side > 0.0);
    take(if cross && height(p) != 0.0 { q } else { p })
}
