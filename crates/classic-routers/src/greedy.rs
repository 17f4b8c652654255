//! Greedy forwarding.

use local_route::geom_core::predicates::compare_lengths;
use local_route::{ForwardError, LocalRouter, Point, Step, StepKind, Table};

/// Takes the link that ends closest to the target, if that is closer than the node itself.
///
/// It runs on any graph, and is [stuck](ForwardError::Stuck) at a dead end. On a Delaunay
/// triangulation there is none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Greedy;

impl LocalRouter for Greedy {
    type Header = Point;

    fn start(&self, _: &impl Table, target: Point) -> Point {
        target
    }

    #[inline]
    fn forward(&self, table: &impl Table, target: &mut Point) -> Result<Step, ForwardError> {
        if table.point() == *target { Ok(Step::Arrived) } else { step(table, *target) }
    }
}

#[inline]
pub(crate) fn step(table: &impl Table, target: Point) -> Result<Step, ForwardError> {
    let compare = |a: Point, b: Point| compare_lengths([a, target], [b, target]);
    let (link, _) = (table.links())
        .min_by(|(_, a), (_, b)| compare(a.point(), b.point()))
        .filter(|(_, best)| compare(best.point(), table.point()).is_lt())
        .ok_or(ForwardError::Stuck)?;
    Ok(Step::Forward { link, kind: StepKind::Greedy })
}
