//! The nearest point in one cone, however far it is.
//!
//! Each cell knows its outermost points across the cone's two boundaries. Those tell exactly
//! whether it can meet the cone, so an empty cone along a line of points costs O(log n).

use super::{Measure, NONE};
use geom_core::{
    Point,
    internal::Cone,
    internal::{Cell, KdTree},
};

/// The points of a cell that are furthest inside each boundary, and first along the bisector.
#[derive(Clone, Copy, Default)]
struct Extremes {
    inside_first: Point,
    inside_last: Point,
    nearest: Point,
}

pub(super) struct Search<'a> {
    tree: &'a KdTree,
    cone: Cone,
    measure: Measure,
    spread: f64,
    extremes: Vec<Extremes>,
}

/// The nearest point so far, with its rank and the squared distance past which none is nearer.
type Best = (Point, u32, f64);

impl<'a> Search<'a> {
    pub(super) fn new(tree: &'a KdTree, cone: Cone, measure: Measure, spread: f64) -> Self {
        let pick = |second: bool, a: Point, b: Point| std::hint::select_unpredictable(second, b, a);
        let join = |a: Extremes, b: Extremes| Extremes {
            inside_first: pick(
                cone.first.has_on_left(a.inside_first, b.inside_first),
                a.inside_first,
                b.inside_first,
            ),
            inside_last: pick(
                cone.last.has_on_left(b.inside_last, a.inside_last),
                a.inside_last,
                b.inside_last,
            ),
            nearest: pick(
                measure == Measure::Projection && cone.is_nearer(b.nearest, a.nearest),
                a.nearest,
                b.nearest,
            ),
        };
        let alone = |rank| Extremes {
            inside_first: tree.point(rank),
            inside_last: tree.point(rank),
            nearest: tree.point(rank),
        };
        let extremes =
            tree.summarise(|ranks| ranks.map(alone).reduce(join).unwrap_or_default(), join);
        Self { tree, cone, measure, spread, extremes }
    }

    /// The rank of the nearest point in the cone of the point at `rank`, or `NONE`.
    pub(super) fn nearest(&self, rank: usize) -> u32 {
        let mut best = (Point::default(), NONE, f64::INFINITY);
        self.visit(self.tree.root(), self.tree.point(rank), &mut best);
        best.1
    }

    fn visit(&self, cell: Cell, apex: Point, best: &mut Best) {
        let (Self { tree, cone, measure, .. }, extremes) = (self, &self.extremes[cell.number()]);
        let gap = |cell| tree.bounds(cell).nearest_to(apex).distance_squared(apex);
        let may_hold_nearer = gap(cell) <= best.2
            && cone.first.has_on_left(apex, extremes.inside_first)
            && !cone.last.has_on_left(apex, extremes.inside_last)
            && (*measure == Measure::Distance
                || best.1 == NONE
                || cone.is_nearer(extremes.nearest, best.0));
        match cell.halves() {
            _ if !may_hold_nearer => {}
            Some([low, high]) => {
                let order = if gap(low) <= gap(high) { [low, high] } else { [high, low] };
                order.into_iter().for_each(|half| self.visit(half, apex, best));
            }
            None => {
                for (rank, point) in cell.ranks().map(|rank| (rank, tree.point(rank))) {
                    if cone.holds(apex, point)
                        && (best.1 == NONE || measure.is_nearer(cone, apex, point, best.0))
                    {
                        *best = (point, rank as u32, self.spread * apex.distance_squared(point));
                    }
                }
            }
        }
    }
}
