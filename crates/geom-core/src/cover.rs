//! Witnesses: near vertices that vouch for the paths to far ones.
//!
//! For a ratio t, a vertex `w` at graph distance δ from `v` *covers* each point `q` with
//! δ + t·|wq| ≤ t·|vq|. Such a `q` is closer to `w` than to `v`, so if all closer pairs have a
//! path within t, so has `v, q`. The covered region is the inside of one branch of a hyperbola.
//! With `v` at the origin and b = δ/t, it is
//!
//! ```text
//! q·w − b·|q|  ≥  (|w|² − b²) / 2,
//! ```
//!
//! in which nothing cancels however far `q` is.

use crate::{
    Point,
    kd_tree::{Cell, KdTree},
    spatial::Bounds,
};

/// b is raised by this share of |w|. That outweighs all rounding, so a covered point is strictly
/// closer to the witness, and two nearly equal points cannot each vouch for the other.
const MARGIN: f64 = 16.0 * f64::EPSILON;

const SECTORS: usize = 16;
const COS: [f64; SECTORS + 5] = {
    let (a, b, c) =
        (0.923_879_532_511_286_7, std::f64::consts::FRAC_1_SQRT_2, 0.382_683_432_365_089_8);
    [1.0, a, b, c, 0.0, -c, -b, -a, -1.0, -a, -b, -c, 0.0, c, b, a, 1.0, a, b, c, 0.0]
};

#[derive(Clone, Copy, Debug)]
struct Witness {
    x: f64,
    y: f64,
    b: f64,
    threshold: f64,
}

impl Witness {
    #[inline]
    fn covers(&self, [x, y, length]: [f64; 3]) -> bool {
        x * self.x + y * self.y - self.b * length >= self.threshold
    }
}

/// The witnesses of one vertex.
#[derive(Clone, Debug, Default)]
pub struct Cover {
    center: Point,
    witnesses: Vec<Witness>,
    /// By sector: one over a radius beyond which a witness covers all of it, or 0.
    nearness: [f64; SECTORS],
    /// The witness that last covered something, which is likely to cover the next thing too.
    recent: usize,
}

impl Cover {
    pub fn reset(&mut self, center: Point) {
        self.witnesses.clear();
        (self.center, self.nearness, self.recent) = (center, [0.0; SECTORS], 0);
    }

    /// `allowance` is at least the length of a path to `point`, over t.
    #[inline]
    pub fn add(&mut self, point: Point, allowance: f64) {
        let [x, y, length] = self.offset(point);
        let b = allowance + MARGIN * length;
        if b >= length {
            return;
        }
        let threshold = (length - b) * (length + b) / 2.0;
        self.witnesses.push(Witness { x, y, b, threshold });
        // Along each boundary the cover starts at a distance, and between two it is convex.
        let scale = 1.0 / threshold;
        let along: [f64; SECTORS + 1] =
            std::array::from_fn(|index| (x * COS[index + 4] + y * COS[index] - b) * scale);
        for (index, nearness) in self.nearness.iter_mut().enumerate() {
            let both =
                if along[index] < along[index + 1] { along[index] } else { along[index + 1] };
            *nearness = if both > *nearness { both } else { *nearness };
        }
    }

    pub fn witness_count(&self) -> usize {
        self.witnesses.len()
    }

    /// A distance beyond which everything is covered. It may be infinite.
    #[inline]
    pub fn reach(&self) -> f64 {
        (1.0 + 1e-9)
            / self
                .nearness
                .iter()
                .fold(f64::MAX, |least, &next| if next < least { next } else { least })
    }

    #[inline]
    fn offset(&self, point: Point) -> [f64; 3] {
        [point.x - self.center.x, point.y - self.center.y, self.center.distance(point)]
    }

    /// Whether one witness covers all of `points`, and so their convex hull.
    #[inline]
    pub fn covers<const N: usize>(&mut self, points: [Point; N]) -> bool {
        let offsets = points.map(|point| self.offset(point));
        let covers = |witness: &Witness| {
            witness.covers(offsets[0])
                && offsets[1..].iter().rev().all(|&offset| witness.covers(offset))
        };
        self.witnesses.get(self.recent).is_some_and(covers)
            || self
                .witnesses
                .iter()
                .position(covers)
                .inspect(|&found| self.recent = found)
                .is_some()
    }
}

/// A rectangle round each cell of a tree. It is turned to fit where that makes it much smaller:
/// on a slanted line t is 1, and the covers are no wider than the line.
#[derive(Clone, Debug)]
pub struct Outlines(Vec<(Bounds, [Point; 4])>);

impl Outlines {
    pub fn new(tree: &KdTree) -> Self {
        Self(tree.summarise(
            |ranks| {
                let points = ranks.map(|rank| tree.point(rank));
                outline(Bounds::around(points.clone()), points)
            },
            |a, b| outline(a.0.union(b.0), a.1.into_iter().chain(b.1)),
        ))
    }

    #[inline]
    pub fn corners(&self, cell: Cell) -> [Point; 4] {
        self.0[cell.number()].1
    }
}

/// The box, and a rectangle that holds `points`, or the box again.
fn outline(bounds: Bounds, points: impl Iterator<Item = Point> + Clone) -> (Bounds, [Point; 4]) {
    let (axis, Bounds { low, high }) = (bounds.longer_axis(), bounds);
    let first = points.clone().min_by(|&a, &b| axis.compare(a, b)).unwrap_or(low);
    let last = points.clone().max_by(|&a, &b| axis.compare(a, b)).unwrap_or(high);
    let (cos, sin) =
        ((last.x - first.x) / first.distance(last), (last.y - first.y) / first.distance(last));
    let turn = |p: Point| {
        Point::new(
            (p.x - first.x) * cos + (p.y - first.y) * sin,
            (p.y - first.y) * cos - (p.x - first.x) * sin,
        )
    };
    let (turned, rounding) = (
        Bounds::around(points.map(turn)),
        MARGIN * bounds.farthest_from(Point::default()).distance(Point::default()),
    );
    let turned = Bounds {
        low: Point::new(turned.low.x - rounding, turned.low.y - rounding),
        high: Point::new(turned.high.x + rounding, turned.high.y + rounding),
    };
    let back =
        |p: Point| Point::new(first.x + (p.x * cos - p.y * sin), first.y + (p.x * sin + p.y * cos));
    (
        bounds,
        if first != last && turned.area() < 0.3 * bounds.area() {
            turned.corners().map(back)
        } else {
            bounds.corners()
        },
    )
}
