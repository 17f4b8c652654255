//! Checks on the paths that replace missing edges.

use super::{Check, Layer, Replacement};
use geom_core::internal::Stored;
use geom_core::{Graph, Turn, VertexId};

/// On a wheel the paths add up to n²/κ edges. Past this many, the check is a sample.
const EDGE_BUDGET: usize = 20_000_000;
/// Taking every `STRIDE`th edge in each pass spreads such a sample over the whole graph.
const STRIDE: usize = 997;

/// Two ends and a length.
pub(super) type Edge = (VertexId, VertexId, f64);

/// The edges of `outer` that `inner` lacks.
pub(super) fn missing_edges(outer: &Layer, inner: &Layer) -> Vec<Edge> {
    outer.graph.edges().filter(|&(u, v, _)| inner.graph.edge_length(u, v).is_none()).collect()
}

/// Each `missing` edge must have a path along one face of `inner`, within `factor`.
pub(super) fn check(
    name: &str,
    missing: &[Edge],
    inner: &Layer,
    path: &Replacement,
    factor: f64,
) -> Check {
    check_against(name, missing, inner, path, |_, _| Some(1.0), factor)
}

/// The same, with each edge's length multiplied by what `allowance` gives for that direction.
pub(super) fn check_against(
    name: &str,
    missing: &[Edge],
    inner: &Layer,
    path: &Replacement,
    allowance: impl Fn(VertexId, VertexId) -> Option<f64>,
    factor: f64,
) -> Check {
    let mut order = (0..STRIDE).flat_map(|pass| missing.iter().skip(pass).step_by(STRIDE));
    let (mut worst, mut spent) = (1.0_f64, 0);
    while spent < EDGE_BUDGET
        && let Some(&(u, v, length)) = order.next()
    {
        for (from, to) in [(u, v), (v, u)] {
            let path = path(from, to)
                .filter(|path| path.first() == Some(&from) && path.last() == Some(&to));
            spent += path.as_ref().map_or(0, Vec::len);
            let Some((walked, allowance)) = path
                .and_then(|path| face_path_length(&inner.graph, &path))
                .zip(allowance(from, to))
            else {
                let failure = format!("no path along a face replaces the edge {from}-{to}");
                return Check::at_most(name, Err(failure), Some(factor));
            };
            worst = worst.max(walked / length / allowance);
        }
    }
    Check::at_most(name, Ok(worst), Some(factor)).sampled(order.next().is_some())
}

/// The length of a path, if it follows edges and always takes the next one in the same sense.
fn face_path_length(graph: &Graph, path: &[VertexId]) -> Option<f64> {
    let layout = graph.layout();
    let edges: Vec<_> =
        path.windows(2).map(|ends| layout.find(ends[0], ends[1])).collect::<Option<_>>()?;
    let follows = |turn| {
        let after = |edge| layout.rotate(layout.head(edge), layout.twin(edge), turn);
        edges.windows(2).all(|pair| after(pair[0]) == pair[1])
    };
    let lengths = edges.iter().map(|&edge| layout.segment(edge)).map(|[a, b]| a.distance(b));
    (follows(Turn::Clockwise) || follows(Turn::Counterclockwise)).then(|| lengths.sum())
}
