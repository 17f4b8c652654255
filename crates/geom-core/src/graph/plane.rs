//! Graphs known to have no crossing.

use super::{Graph, GraphError, crossing, layout::HalfEdge};
use crate::{Point, VertexId};
use std::ops::Deref;

/// A [`Graph`] whose edges meet only at their ends. It has every method of `Graph`.
///
/// ```
/// use geom_core::{GraphError, PlaneGraph};
///
/// let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
/// assert!(PlaneGraph::from_edges(&square, [(0, 1), (1, 2), (0, 2)]).is_ok());
/// let diagonals = PlaneGraph::from_edges(&square, [(0, 2), (1, 3)]);
/// assert!(matches!(diagonals, Err(GraphError::Crossing { .. })));
/// ```
#[derive(Clone, Debug)]
pub struct PlaneGraph(pub(crate) Graph);

impl PlaneGraph {
    /// As [`Graph::from_edges`], and checks by an exact sweep that the graph is plane.
    ///
    /// # Errors
    /// Also if two edges cross, or an edge runs through a vertex.
    pub fn from_edges<P: Into<Point> + Copy + Sync>(
        points: &[P],
        edges: impl IntoIterator<Item = (usize, usize)>,
    ) -> Result<Self, GraphError> {
        Graph::from_edges(points, edges)?.try_into()
    }

    /// The same vertices with the edges that `keep` accepts, in O(n) time. It is asked once
    /// about each edge, with the lower id first, from several threads.
    #[must_use]
    pub fn subgraph(&self, keep: impl Fn(VertexId, VertexId) -> bool + Sync) -> Self {
        Self(self.0.subgraph(keep))
    }

    /// `keep` must agree on twins. The half-edges that stay keep their order.
    pub(crate) fn retain_half_edges(&self, keep: impl Fn(HalfEdge) -> bool + Sync) -> Self {
        Self(self.0.retain(keep))
    }

    /// A lightest forest that connects what the graph connects: for a connected graph, its
    /// minimum spanning tree. That of a [`Triangulation`](crate::Triangulation) is the
    /// Euclidean MST of its points.
    ///
    /// Lengths are compared exactly, and equal edges by the
    /// [lexicographic order](Point::lexicographic_cmp) of their ends, so the result is unique.
    /// Takes O(n log n) time, in parallel.
    #[must_use]
    pub fn minimum_spanning_forest(&self) -> Self {
        let in_forest = self.layout().minimum_spanning_forest(|_| true);
        self.retain_half_edges(|edge| in_forest[edge.index()])
    }
}

impl TryFrom<Graph> for PlaneGraph {
    type Error = GraphError;

    fn try_from(graph: Graph) -> Result<Self, GraphError> {
        crossing::check(graph.layout())?;
        Ok(Self(graph))
    }
}

impl From<PlaneGraph> for Graph {
    fn from(graph: PlaneGraph) -> Self {
        graph.0
    }
}

impl AsRef<Graph> for PlaneGraph {
    fn as_ref(&self) -> &Graph {
        &self.0
    }
}

impl Deref for PlaneGraph {
    type Target = Graph;

    #[inline]
    fn deref(&self) -> &Graph {
        &self.0
    }
}
