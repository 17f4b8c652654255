//! Urquhart's graph (1980).

use geom_core::internal::Stored;
use geom_core::internal::StoredPlane;
use geom_core::{
    PlaneGraph, Triangulation, Turn, internal::HalfEdge, internal::compare_edges,
    predicates::orientation,
};

/// The triangulation without the longest edge of each triangle, in O(n) time.
///
/// Equal edges go by the lexicographic order of their ends, as in the minimum spanning tree, which
/// is therefore inside it.
///
/// ```
/// let triangle = spanners::Triangulation::build(&[(0.0, 0.0), (4.0, 0.0), (0.0, 3.0)])?;
/// assert_eq!(spanners::urquhart(&triangle).weight(), 7.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn urquhart(triangulation: &Triangulation) -> PlaneGraph {
    let layout = triangulation.graph().layout();
    let is_longest_on_left = |edge: HalfEdge| {
        let ([a, b], leg) =
            (layout.segment(edge), layout.rotate(layout.tail(edge), edge, Turn::Counterclockwise));
        let other_leg = layout.rotate(layout.head(edge), layout.twin(edge), Turn::Clockwise);
        orientation(a, b, layout.point(layout.head(leg))) == Some(Turn::Counterclockwise)
            && [leg, other_leg]
                .into_iter()
                .all(|leg| compare_edges(layout.segment(leg), [a, b]).is_lt())
    };
    let kept = layout
        .ask_each_edge(|edge| !is_longest_on_left(edge) && !is_longest_on_left(layout.twin(edge)));
    triangulation.graph().retain_half_edges(|edge| kept[edge.index()])
}
