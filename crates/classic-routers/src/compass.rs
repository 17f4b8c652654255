//! Compass routing, after Kranakis, Singh and Urrutia (1999).

use local_route::{Entry, ForwardError, LocalRouter, Point, Step, StepKind, Table};

/// Takes the link that makes the smallest angle with the direction of the target.
///
/// It runs on any graph, and may loop.
#[derive(Clone, Copy, Debug, Default)]
pub struct Compass;

impl LocalRouter for Compass {
    type Header = Point;

    fn start(&self, _: &impl Table, target: Point) -> Point {
        target
    }

    #[inline]
    fn forward(&self, table: &impl Table, target: &mut Point) -> Result<Step, ForwardError> {
        if table.point() == *target { Ok(Step::Arrived) } else { step(table, *target) }
    }
}

fn step(table: &impl Table, target: Point) -> Result<Step, ForwardError> {
    let here = table.point();
    let (tx, ty) = (target.x - here.x, target.y - here.y);
    let angle = |entry: &Entry| {
        let (x, y) = (entry.point().x - here.x, entry.point().y - here.y);
        (libm::atan2((tx * y - ty * x).abs(), tx * x + ty * y).to_bits(), entry.point() != target)
    };
    let (link, _) =
        table.links().min_by_key(|(_, entry)| angle(entry)).ok_or(ForwardError::Stuck)?;
    Ok(Step::Forward { link, kind: StepKind::Direct })
}
