//! Checks on which edges there are.

use super::Layer;
use geom_core::internal::Stored;
use geom_core::{
    Graph, PlaneGraph, Turn, VertexId,
    predicates::{in_circle, orientation},
};
use local_route::{Network, Table};

/// Given that the graph is plane and connected: if an edge closes every corner of less than 180°,
/// the faces are triangles that fill the convex hull. If each is also Delaunay with respect to its
/// neighbours, it is so with respect to all points.
pub(super) fn delaunay(graph: &Graph) -> Result<(), String> {
    let layout = graph.layout();
    for slot in layout.slots() {
        let (vertex, center) = (layout.id(slot), layout.point(slot));
        let next = |edge| layout.rotate(slot, edge, Turn::Counterclockwise);
        let convex = |a, b| orientation(center, a, b) == Some(Turn::Counterclockwise);
        for edge in layout.fan(slot) {
            let heads = [edge, next(edge), next(next(edge))].map(|edge| layout.head(edge));
            let ([a, b, c], [u, v, _]) =
                (heads.map(|h| layout.point(h)), heads.map(|h| layout.id(h)));
            if convex(a, b) && layout.find(u, v).is_none() {
                return Err(format!("the corner {u}-{vertex}-{v} is in no triangle"));
            }
            if convex(a, b) && convex(b, c) && in_circle(center, a, b, c).is_gt() {
                return Err(format!("the edge {vertex}-{v} is not Delaunay"));
            }
        }
    }
    Ok(())
}

pub(super) fn subgraph(inner: &Layer, outer: &Layer) -> Result<(), String> {
    let stray = inner.graph.edges().find(|&(u, v, _)| outer.graph.edge_length(u, v).is_none());
    stray.map_or(Ok(()), |(u, v, _)| {
        Err(format!("the edge {u}-{v} is in {} but not in {}", inner.name, outer.name))
    })
}

pub(super) fn plane(graph: &Graph) -> Result<(), String> {
    PlaneGraph::try_from(graph.clone()).map(drop).map_err(|error| error.to_string())
}

/// A table lists the edges protected at its node, so one of the two ends must list each edge.
pub(super) fn protected(delaunay: &Graph, network: &Network) -> Result<(), String> {
    let lists = |node: VertexId, other: VertexId| {
        network.table(node).is_some_and(|table| table.entries().any(|entry| entry.id() == other))
    };
    let forgotten = delaunay.edges().find(|&(u, v, _)| !lists(u, v) && !lists(v, u));
    forgotten.map_or(Ok(()), |(u, v, _)| Err(format!("neither end protects the edge {u}-{v}")))
}
