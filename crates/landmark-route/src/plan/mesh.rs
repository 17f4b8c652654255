//! What is planned for.

use super::PlanError;
use geom_core::Point;
use petgraph::{
    graph::{IndexType, UnGraph},
    visit::EdgeRef,
};

/// Nodes with positions, and links with positive costs. Nodes go by their indices.
///
/// Positions affect only the length of routes. Two nodes may share one, and only then do the
/// tables depend on their order.
#[derive(Clone, Debug)]
pub struct Mesh {
    pub(super) points: Vec<Point>,
    pub(super) links: Vec<([u32; 2], f64)>,
    pub(super) on_globe: bool,
}

impl Mesh {
    /// Each link is two indices of `points` and a cost, which is the same both ways. A link from a
    /// node to itself is of no use, nor is the dearer of two between the same nodes.
    ///
    /// # Errors
    /// If a coordinate is not within ±1e100, a link names no node, or a cost is not above 0 and at
    /// most 1e200.
    pub fn new<P: Into<Point> + Copy>(
        points: &[P],
        links: impl IntoIterator<Item = (usize, usize, f64)>,
    ) -> Result<Self, PlanError> {
        let points: Vec<Point> = points.iter().map(|&point| point.into()).collect();
        if let Some(node) = points.iter().position(|p| !(p.x.abs() <= 1e100 && p.y.abs() <= 1e100))
        {
            return Err(PlanError::Position { node });
        }
        let check = |(link, (a, b, cost)): (usize, (usize, usize, f64))| match a.max(b) {
            node if node >= points.len() => Err(PlanError::UnknownNode { link, node }),
            _ if !(cost > 0.0 && cost <= 1e200) => Err(PlanError::Cost { link, cost }),
            _ => Ok(([a as u32, b as u32], cost)),
        };
        let mut links = links.into_iter().enumerate().map(check).collect::<Result<Vec<_>, _>>()?;
        if points.len().max(links.len()) > 1 << 30 {
            return Err(PlanError::TooLarge);
        }
        links.retain(|([a, b], _)| a != b);
        links.shrink_to_fit();
        Ok(Self { points, links, on_globe: false })
    }

    /// A `petgraph` graph, whose node `i` is node `i` here.
    ///
    /// ```
    /// use landmark_route::{Mesh, Plan, petgraph::graph::UnGraph};
    ///
    /// let mut graph = UnGraph::new_undirected();
    /// let [a, b] = [(0.0, 0.0), (3.0, 4.0)].map(|place| graph.add_node(place));
    /// graph.add_edge(a, b, 1.5);
    /// let plan = Plan::new(&Mesh::from_petgraph(&graph, |&place| place, |&etx| etx)?)?;
    /// assert_eq!(plan.route(a.index(), b.index()), Some(vec![0, 1]));
    /// # Ok::<(), landmark_route::PlanError>(())
    /// ```
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn from_petgraph<N, E, Ix: IndexType, P: Into<Point> + Copy>(
        graph: &UnGraph<N, E, Ix>,
        position: impl Fn(&N) -> P,
        cost: impl Fn(&E) -> f64,
    ) -> Result<Self, PlanError> {
        let links = graph.edge_references();
        Self::new(
            &graph.node_weights().map(position).collect::<Vec<_>>(),
            links.map(|link| (link.source().index(), link.target().index(), cost(link.weight()))),
        )
    }

    /// Takes the positions as longitude and latitude, in degrees.
    ///
    /// # Errors
    /// If one is beyond ±360° or ±90°.
    pub fn on_globe(self) -> Result<Self, PlanError> {
        match self.points.iter().position(|place| place.x.abs() > 360.0 || place.y.abs() > 90.0) {
            Some(node) => Err(PlanError::Position { node }),
            None => Ok(Self { on_globe: true, ..self }),
        }
    }
}
