//! The Gabriel graph and the relative neighbourhood graph, as exact subgraphs of Delaunay.

use geom_core::{
    PlaneGraph, Point, Triangulation, Turn,
    predicates::{compare_lengths, compare_to_right_angle},
    storage::{HalfEdge, Layout},
};
use rstar::{AABB, RTree, SelectionFunction};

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
/// The lune is open, so that ties keep the MST inside. A witness need not be a neighbour.
pub fn relative_neighborhood(triangulation: &Triangulation) -> PlaneGraph {
    let (graph, layout) = (triangulation.graph(), triangulation.graph().layout());
    let tree = RTree::bulk_load(graph.vertices().map(|(_, point)| [point.x, point.y]).collect());
    graph.subgraph(|from, to| {
        layout.find(from, to).is_some_and(|edge| {
            let lune = Lune(layout.segment(edge));
            !apexes(layout, edge).any(|apex| lune.contains(apex))
                && tree.locate_with_selection_function(lune).next().is_none()
        })
    })
}

/// The points closer to both ends of an edge than those are to each other.
struct Lune([Point; 2]);

impl Lune {
    fn contains(&self, point: Point) -> bool {
        self.0.iter().all(|&end| compare_lengths([end, point], self.0).is_lt())
    }
}

impl SelectionFunction<[f64; 2]> for Lune {
    fn should_unpack_parent(&self, cell: &AABB<[f64; 2]>) -> bool {
        let nearest = |end: Point| cell.min_point(&[end.x, end.y]).into();
        self.0.iter().all(|&end| compare_lengths([end, nearest(end)], self.0).is_lt())
    }

    fn should_unpack_leaf(&self, point: &[f64; 2]) -> bool {
        self.contains((*point).into())
    }
}
