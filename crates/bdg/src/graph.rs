//! The marked bounded-degree graph.

use crate::{ConeAngle, Role, protection::Protection};
use geom_core::internal::Stored;
use geom_core::internal::StoredPlane;
use geom_core::{PlaneGraph, Point, PointError, Triangulation, VertexId, internal::HalfEdge};

/// The bounded-degree graph BDG, with the marks that make it MBDG: the Delaunay edges that are
/// protected at both ends.
///
/// ```
/// use bdg::{Bdg, ConeAngle, Role, VertexId};
///
/// // One point that sees seven others within a single cone.
/// let mut points = vec![(0.0, 0.0)];
/// points.extend((0..7).map(|i| (100.0, f64::from(i))));
/// let bdg = Bdg::build(&points, ConeAngle::default())?;
///
/// let [apex, middle, lost] = [0, 3, 4].map(VertexId::new);
/// assert_eq!(bdg.role(apex, middle), Some(Role::Middle));
/// assert_eq!(bdg.role(apex, lost), Some(Role::Unprotected));
/// assert_eq!(bdg.spanning_path(apex, lost), Some(vec![apex, middle, lost]));
/// # Ok::<(), bdg::PointError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Bdg {
    triangulation: Triangulation,
    protection: Protection,
    graph: PlaneGraph,
}

impl Bdg {
    /// Builds the graph in O(n log n) time, in parallel.
    ///
    /// # Errors
    /// If a point is invalid or repeats another.
    pub fn build<P>(points: &[P], theta: ConeAngle) -> Result<Self, PointError>
    where
        P: Into<Point> + Copy + Sync,
    {
        Ok(Self::from_triangulation(&Triangulation::build(points)?, theta))
    }

    /// Builds the graph in O(n) time, in parallel, sharing the triangulation's storage.
    pub fn from_triangulation(triangulation: &Triangulation, theta: ConeAngle) -> Self {
        let protection = Protection::new(triangulation, theta);
        let graph = triangulation.graph().retain_half_edges(|edge| protection.is_full(edge));
        Self { triangulation: triangulation.clone(), protection, graph }
    }

    /// The edges that remain.
    pub fn graph(&self) -> &PlaneGraph {
        &self.graph
    }

    /// The triangulation that they were taken from.
    pub fn triangulation(&self) -> &Triangulation {
        &self.triangulation
    }

    /// The role at `at` of the edge to `other`, or `None` if that is no Delaunay edge.
    pub fn role(&self, at: VertexId, other: VertexId) -> Option<Role> {
        let layout = self.triangulation.graph().layout();
        Some(self.protection.role(layout, layout.find(at, other)?))
    }

    /// The Delaunay edges that were removed, lower id first.
    pub fn removed_edges(&self) -> impl Iterator<Item = (VertexId, VertexId)> + '_ {
        let layout = self.triangulation.graph().layout();
        let removed = layout.edges().filter(move |&(_, _, edge)| !self.protection.is_full(edge));
        removed.map(|(from, to, _)| (from, to))
    }

    /// The path that replaces a removed edge, both ends included, or `None` for any other pair.
    ///
    /// It runs along one face, by way of the middle edge, and is at most
    /// [`ConeAngle::path_factor`] times as long as the edge.
    pub fn spanning_path(&self, from: VertexId, to: VertexId) -> Option<Vec<VertexId>> {
        let layout = self.triangulation.graph().layout();
        let forward = layout.find(from, to)?;
        let unprotected = |edge| Some((edge, self.protection.turn_to_middle(edge)?));
        let (edge, turn) = unprotected(forward).or_else(|| unprotected(layout.twin(forward)))?;

        let apex = layout.tail(edge);
        let step = |&edge: &HalfEdge| unprotected(edge).map(|_| layout.rotate(apex, edge, turn));
        let chain = std::iter::successors(Some(edge), step).map(|edge| layout.head(edge));
        let mut path: Vec<_> = chain.chain([apex]).map(|slot| layout.id(slot)).collect();
        if edge == forward {
            path.reverse();
        }
        Some(path)
    }
}
