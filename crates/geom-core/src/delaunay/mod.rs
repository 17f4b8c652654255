//! The exact Delaunay triangulation: halve the points down to tiles, triangulate each tile, and
//! merge the halves.

mod flatten;
mod merge;
mod mesh;
mod tile;

use crate::{
    Graph, PlaneGraph, Point, PointError,
    exact::{clearly_in_circle, in_circle, signed_area},
    graph::Vertices,
    spatial::{self, Item},
};
use mesh::{Dart, Fan, Mesh, Record, Share, Span};
use std::cmp::Ordering;

/// The most points handed to `delaunator` at once. Its working set then stays in the cache, and
/// its quadratic cases stay harmless.
const TILE: usize = 1024;

/// The Delaunay triangulation of a set of points.
///
/// No point is strictly inside the circle through a triangle. Where four or more points are on
/// an empty circle, the [lexicographically](Point::lexicographic_cmp) greatest counts as just
/// outside it. The edges therefore depend on the set alone: not on its order, nor on the number
/// of threads. Points on one line give a path.
///
/// ```
/// use geom_core::Triangulation;
///
/// let triangulation = Triangulation::build(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])?;
/// assert_eq!(triangulation.graph().edge_count(), 5);
/// # Ok::<(), geom_core::PointError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Triangulation(PlaneGraph);

impl Triangulation {
    /// Triangulates any number of points, in parallel, in O(n log n) time in the worst case.
    ///
    /// # Errors
    /// If a point is not [valid](Point::is_valid), or repeats another.
    pub fn build<P: Into<Point> + Copy + Sync>(points: &[P]) -> Result<Self, PointError> {
        Self::from_items(spatial::validate(points)?)
    }

    fn from_items(mut items: Vec<Item>) -> Result<Self, PointError> {
        let mut records = vec![Record::default(); mesh::DARTS_PER_POINT * items.len()];
        let mut fans = vec![Fan::default(); items.len()];
        if items.len() >= 2
            && triangulate(
                &mut items,
                Share { first_slot: 0, records: &mut records, fans: &mut fans },
            )
            .is_err()
            && let Some(repeat) = spatial::first_repeat(&mut items)
        {
            return Err(repeat);
        }
        let vertices = Vertices::new(items);
        let edges = flatten::flatten(&vertices.points, records, &fans);
        Ok(Self(PlaneGraph(Graph::new(vertices, edges))))
    }

    /// The vertices and edges.
    pub fn graph(&self) -> &PlaneGraph {
        &self.0
    }

    /// The least radio range that connects the points: the length of the MST's longest edge, or 0
    /// for fewer than two points.
    pub fn critical_range(&self) -> f64 {
        let point = |vertex| self.0.point(vertex).unwrap_or_default();
        self.0.bottleneck(|a, b| point(a).distance(point(b)))
    }
}

/// Two points are at the same place.
struct Repeat;

/// A finished triangulation of some consecutive items.
struct Part {
    /// A dart with the outer face on its left.
    hull: Dart,
    /// The part's unused edges.
    spare: Vec<Dart>,
}

/// Triangulates two or more `items`, within their own share of the storage.
fn triangulate(items: &mut [Item], mut share: Share<'_>) -> Result<Part, Repeat> {
    let first = share.first_slot;
    if items.len() <= TILE {
        spatial::z_order(items);
        let mut mesh = Mesh::new(share, Vec::new());
        let hull = match tile::triangulate(&mut mesh, items, first) {
            Some(hull) => hull,
            None => {
                mesh.release_from(0);
                divide(&mut mesh, items, first)?
            }
        };
        return Ok(Part { hull, spare: mesh.into_spare() });
    }
    let (axis, middle) = spatial::split_roughly(items);
    let (low_items, high_items) = items.split_at_mut(middle);
    let (low_share, high_share) = share.split(middle);
    let (low, high) =
        rayon::join(|| triangulate(low_items, low_share), || triangulate(high_items, high_share));
    let (low, high) = (low?, high?);
    let mut mesh = Mesh::new(share, [low.spare, high.spare].concat());
    let hull = merge::merge(&mut mesh, Span { items, first }, axis, low.hull, high.hull)?;
    Ok(Part { hull, spare: mesh.into_spare() })
}

/// The same recursion without `delaunator`, for a tile whose answer was not certified.
fn divide(mesh: &mut Mesh<'_>, items: &mut [Item], first: u32) -> Result<Dart, Repeat> {
    if items.len() <= 3 {
        items.sort_unstable_by(|a, b| a.point.lexicographic_cmp(b.point));
        if items.windows(2).any(|pair| pair[0].point == pair[1].point) {
            return Err(Repeat);
        }
        return Ok(merge::two_or_three(mesh, Span { items, first }));
    }
    let axis = spatial::split(items);
    let middle = items.len() / 2;
    let low = divide(mesh, &mut items[..middle], first)?;
    let high = divide(mesh, &mut items[middle..], first + middle as u32)?;
    merge::merge(mesh, Span { items, first }, axis, low, high)
}

/// Whether `d` is inside the circle through the counterclockwise `a`, `b`, `c`, with ties broken.
#[inline(always)]
fn encroaches(a: Point, b: Point, c: Point, d: Point) -> bool {
    clearly_in_circle(a, b, c, d).unwrap_or_else(|| encroaches_exactly(a, b, c, d))
}

#[inline(never)]
fn encroaches_exactly(a: Point, b: Point, c: Point, d: Point) -> bool {
    match in_circle(a, b, c, d) {
        Ordering::Equal => encroaches_on_tie([a, b, c], d),
        side => side.is_gt(),
    }
}

/// Moves the greatest of four cocircular points a little outwards. If that is a corner, the
/// circle swells on the corner's side of the opposite edge.
fn encroaches_on_tie(triangle: [Point; 3], d: Point) -> bool {
    let greatest = (0..3).max_by(|&i, &j| triangle[i].lexicographic_cmp(triangle[j])).unwrap_or(0);
    !triangle.contains(&d)
        && d.lexicographic_cmp(triangle[greatest]).is_lt()
        && signed_area(triangle[(greatest + 1) % 3], triangle[(greatest + 2) % 3], d) > 0.0
}
