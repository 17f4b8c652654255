//! The router of Bose, Fagerberg, van Renssen and Verdonschot (2015).
//!
//! If the target `t` is in a negative cone of `v`, then `v` is in a positive one of `t`. That cone,
//! cut off at `v`, is an equilateral triangle, and the cones of `v` cut it in three:
//!
//! ```text
//!             t
//!            / \
//!           /   \
//!          /\ middle
//!         /  \   /\
//!        /side\ /side
//!       *------v---*
//! ```

use crate::theta::own_link;
use local_route::geom_core::internal::Cone;
use local_route::geom_core::{Cones, internal::Direction};
use local_route::{ForwardError, LocalRouter, Point, Step, StepKind, Table};

/// The optimal local router on the half-Θ6-graph.
#[derive(Clone, Copy, Debug, Default)]
pub struct HalfTheta6;

impl HalfTheta6 {
    /// Its routing ratio, 5/√3, which no local router on that graph can beat.
    pub const RATIO: f64 = 2.886_751_345_948_129;
}

impl LocalRouter for HalfTheta6 {
    type Header = Point;

    fn start(&self, _: &impl Table, target: Point) -> Point {
        target
    }

    fn forward(&self, table: &impl Table, &mut target: &mut Point) -> Result<Step, ForwardError> {
        if table.point() == target {
            return Ok(Step::Arrived);
        }
        let link = match Cones::SIX.cone_of(table.point(), target) {
            positive @ (0 | 2 | 4) => {
                own_link(table, &Cone::new(Cones::SIX, positive)).map(|(link, _)| link)
            }
            negative => through_triangle(table, target, negative),
        };
        Ok(Step::Forward { link: link.ok_or(ForwardError::Stuck)?, kind: StepKind::Direct })
    }
}

/// Each pair here is for the clockwise side, and then the counterclockwise one.
fn through_triangle(table: &impl Table, target: Point, negative: usize) -> Option<usize> {
    let (here, middle, triangle) =
        (table.point(), Cone::new(Cones::SIX, negative), Cone::new(Cones::SIX, negative + 3));
    let is_inside = |point| point == target || triangle.holds(target, point);
    let sides = [5, 1].map(|turn| {
        own_link(table, &Cone::new(Cones::SIX, negative + turn))
            .filter(|(_, link)| is_inside(link.point()))
            .map(|(link, _)| link)
    });
    let inward = || {
        table
            .links()
            .filter(|(_, link)| middle.holds(here, link.point()) && is_inside(link.point()))
            .map(|(link, _)| link)
    };
    let nearest_to = [inward().next(), inward().last()];
    // The larger side is the one that the target leans to.
    let larger = usize::from(Direction::new(2 * negative as u32 + 1, 12).has_on_left(here, target));
    match sides {
        [None, None] => nearest_to[larger],
        [None, other] => nearest_to[0].or(other),
        [other, None] => nearest_to[1].or(other),
        _ => nearest_to[larger].or(sides[1 - larger]),
    }
}
