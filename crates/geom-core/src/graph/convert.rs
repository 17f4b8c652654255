//! Conversions to and from `geo` and `petgraph`.

use super::Graph;
use crate::{Point, geo};
use petgraph::graph::{NodeIndex, UnGraph};

impl From<geo::Coord> for Point {
    fn from(coord: geo::Coord) -> Self {
        Self::new(coord.x, coord.y)
    }
}

impl From<geo::Point> for Point {
    fn from(point: geo::Point) -> Self {
        point.0.into()
    }
}

impl From<Point> for geo::Coord {
    fn from(Point { x, y }: Point) -> Self {
        Self { x, y }
    }
}

impl From<Point> for geo::Point {
    fn from(point: Point) -> Self {
        Self(point.into())
    }
}

impl Graph {
    /// A `petgraph` graph in which node `i` is vertex `i` with its point, and an edge weighs its
    /// length.
    ///
    /// ```
    /// use geom_core::{Graph, petgraph::algo::dijkstra};
    ///
    /// let graph = Graph::from_edges(&[[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]], [(0, 1), (1, 2)])?;
    /// let distances = dijkstra(&graph.to_petgraph(), 0.into(), None, |edge| *edge.weight());
    /// assert_eq!(distances.values().copied().fold(0.0, f64::max), 7.0);
    /// # Ok::<(), geom_core::GraphError>(())
    /// ```
    pub fn to_petgraph(&self) -> UnGraph<Point, f64> {
        let mut graph = UnGraph::with_capacity(self.vertex_count(), self.edge_count());
        for (_, point) in self.vertices() {
            graph.add_node(point);
        }
        for (from, to, length) in self.edges() {
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), length);
        }
        graph
    }

    /// One `geo` line string for each edge, in the order of [`edges`](Self::edges).
    pub fn to_geo(&self) -> geo::MultiLineString {
        let layout = self.layout();
        let line = |(_, _, edge)| geo::LineString::from(layout.segment(edge).to_vec());
        layout.edges().map(line).collect()
    }
}
