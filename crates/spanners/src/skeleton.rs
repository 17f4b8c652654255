//! The β-skeletons, from the Gabriel graph to the relative neighbourhood graph.

use geom_core::internal::Stored;
use geom_core::internal::StoredPlane;
use geom_core::{
    PlaneGraph, Point, Triangulation, Turn,
    internal::in_scaled_circle,
    internal::{HalfEdge, Layout, Slot},
    predicates::{compare_lengths, compare_to_right_angle},
};
use rstar::{AABB, RTree, SelectionFunction};
use std::sync::OnceLock;

/// How many edges the walk through a disk looks at, before a tree is asked instead.
const WALK: usize = 256;

/// The parameter β of a skeleton, with 1 ≤ β ≤ 2. The default is 1.5.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Beta(f64);

/// A number that cannot be β.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("β must be from 1 to 2, not {0:?}")]
pub struct InvalidBeta(f64);

impl Beta {
    /// Checks β.
    ///
    /// # Errors
    /// Unless it is from 1 to 2.
    pub fn new(beta: f64) -> Result<Self, InvalidBeta> {
        if (1.0..=2.0).contains(&beta) { Ok(Self(beta)) } else { Err(InvalidBeta(beta)) }
    }

    /// β itself.
    pub fn get(self) -> f64 {
        self.0
    }
}

impl Default for Beta {
    fn default() -> Self {
        Self(1.5)
    }
}

/// The points next to an edge at its ends: the corners of the triangles on either side.
fn apexes(layout: Layout<'_>, edge: HalfEdge) -> impl Iterator<Item = Point> {
    let beside = move |edge| layout.rotate(layout.tail(edge), edge, Turn::Counterclockwise);
    let others = [edge, layout.twin(edge)].into_iter().filter(move |&edge| beside(edge) != edge);
    others.map(move |edge| layout.point(layout.head(beside(edge))))
}

/// The Gabriel graph: the edges with no other point in their diametral disk. Takes O(n) time.
///
/// The disk is closed: with an open one, both diagonals of a grid's square would qualify.
/// If any point is in a Delaunay edge's disk, then so is the apex on that side.
pub fn gabriel(triangulation: &Triangulation) -> PlaneGraph {
    let layout = triangulation.graph().layout();
    triangulation.graph().retain_half_edges(|edge| {
        let [a, b] = layout.segment(edge);
        apexes(layout, edge).all(|apex| compare_to_right_angle(a, apex, b).is_lt())
    })
}

/// The relative neighbourhood graph: the edges with no point closer to both ends.
///
/// The lune is open, so that ties keep the MST inside. It is the β-skeleton at β = 2.
pub fn relative_neighborhood(triangulation: &Triangulation) -> PlaneGraph {
    beta_skeleton(triangulation, Beta(2.0))
}

/// The lune-based β-skeleton of Kirkpatrick and Radke (1985), in about O(n) time: the edges with
/// no point inside both disks that are β times as wide as the edge, pass through one end, and have
/// their centres on its line.
///
/// A point on the lune's boundary does not block an edge, except at β = 1, the [`gabriel`] graph.
///
/// ```
/// use spanners::{Beta, Triangulation, beta_skeleton};
///
/// let triangle = Triangulation::build(&[(0.0, 0.0), (4.0, 0.0), (2.0, 3.0)])?;
/// assert_eq!(beta_skeleton(&triangle, Beta::new(1.5)?).edge_count(), 3);
/// assert_eq!(beta_skeleton(&triangle, Beta::new(1.7)?).edge_count(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn beta_skeleton(triangulation: &Triangulation, Beta(beta): Beta) -> PlaneGraph {
    if beta == 1.0 {
        return gabriel(triangulation);
    }
    let (graph, layout, tree) =
        (triangulation.graph(), triangulation.graph().layout(), OnceLock::new());
    let tree = || {
        tree.get_or_init(|| {
            RTree::bulk_load(graph.vertices().map(|(_, point)| [point.x, point.y]).collect())
        })
    };
    let is_empty = |edge: HalfEdge| {
        let lune = Lune(layout.segment(edge), beta);
        !apexes(layout, edge).any(|apex| lune.contains(apex))
            && lune
                .is_empty(layout, edge)
                .unwrap_or_else(|| tree().locate_with_selection_function(lune).next().is_none())
    };
    let kept = layout.ask_each_edge(is_empty);
    graph.retain_half_edges(|edge| kept[edge.index()])
}

/// An edge and β.
#[derive(Clone, Copy)]
struct Lune([Point; 2], f64);

impl Lune {
    #[inline]
    fn contains(&self, point: Point) -> bool {
        let Self([a, b], beta) = *self;
        in_scaled_circle([a, b], beta, point) && in_scaled_circle([b, a], beta, point)
    }

    /// The points in a disk are connected in the triangulation, so a walk from the edge's tail
    /// finds all that are in the disk through it. `None` if there are too many.
    fn is_empty(&self, layout: Layout<'_>, edge: HalfEdge) -> Option<bool> {
        let Self([a, b], beta) = *self;
        let (mut found, mut count, mut looked) = ([Slot(0); 32], 2, 0);
        found[..2].copy_from_slice(&[layout.tail(edge), layout.head(edge)]);
        for next in 0.. {
            let Some(&slot) = found[..count].get(next) else { break };
            looked = Some(looked + layout.fan(slot).len()).filter(|&looked| looked <= WALK)?;
            for other in layout.fan(slot).map(|edge| layout.head(edge)) {
                if other != found[0]
                    && in_scaled_circle([a, b], beta, layout.point(other))
                    && !found[..count].contains(&other)
                {
                    if in_scaled_circle([b, a], beta, layout.point(other)) {
                        return Some(false);
                    }
                    *found.get_mut(count)? = other;
                    count += 1;
                }
            }
        }
        Some(true)
    }
}

/// Every lune is within that of β = 2, which can be tested against a box exactly.
impl SelectionFunction<[f64; 2]> for Lune {
    fn should_unpack_parent(&self, cell: &AABB<[f64; 2]>) -> bool {
        let nearest = |end: Point| cell.min_point(&[end.x, end.y]).into();
        self.0.iter().all(|&end| compare_lengths([end, nearest(end)], self.0).is_lt())
    }

    fn should_unpack_leaf(&self, point: &[f64; 2]) -> bool {
        self.contains((*point).into())
    }
}
