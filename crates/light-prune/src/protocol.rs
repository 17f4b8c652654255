//! The Levcopoulos–Lingas protocol, as one walk around the spanning tree.
//!
//! The paper grows a polygon from the tree, one face at a time. No geometry is needed for that:
//! on a walk around the tree that starts in the outer face, the other edges open and close like
//! brackets. Between the two ends of one of them, the walk passes exactly the rest of the face
//! that the edge shuts off, so the edge can be *settled* where it closes.

use geom_core::{
    Turn,
    storage::{HalfEdge, Layout, Slot},
};

/// What became of each half-edge: zero if it is included. Otherwise the length of its detour over
/// its own, rounded up, and negative if the detour starts clockwise from it.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Verdicts(pub(crate) Vec<f32>);

impl Verdicts {
    #[inline]
    pub(crate) fn round_up(factor: f64) -> f32 {
        (factor as f32).next_up().max(1.0)
    }

    /// For an excluded half-edge: the turn about its tail that leads into its detour, and an
    /// upper bound on the detour's length over its own.
    #[inline]
    pub fn detour(&self, edge: HalfEdge) -> Option<(Turn, f32)> {
        let verdict = self.0[edge.index()];
        let turn = if verdict > 0.0 { Turn::Counterclockwise } else { Turn::Clockwise };
        (verdict != 0.0).then_some((turn, verdict.abs()))
    }
}

/// An edge whose first end the walk has passed.
struct Open {
    edge: HalfEdge,
    /// The weight gathered so far around the face outside it.
    outer_weight: f64,
}

/// Settles every edge, in O(n) time. `in_tree` marks the half-edges of a spanning tree. Any other
/// edge is included if it is `usable`, and the way round it is over `factor` times as long.
pub(crate) fn settle(
    layout: Layout<'_>,
    in_tree: &[bool],
    factor: f64,
    usable: impl Fn(HalfEdge) -> bool,
) -> Verdicts {
    let mut verdicts = vec![0.0; layout.half_edge_count()];
    let Some((mut tail, mut edge)) = outer_corner(layout) else { return Verdicts(verdicts) };

    let mut open: Vec<Open> = Vec::new();
    let mut weight = 0.0;
    for _ in 0..layout.half_edge_count() {
        let (head, twin) = (layout.head(edge), layout.twin(edge));
        let length = || layout.point(tail).distance(layout.point(head));
        if in_tree[edge.index()] {
            weight += length();
            (tail, edge) = (head, twin);
        } else if let Some(Open { outer_weight, .. }) = open.pop_if(|top| top.edge == twin) {
            let length = length();
            if weight > factor * length && usable(edge) {
                weight = length;
            } else {
                let verdict = Verdicts::round_up(weight / length);
                (verdicts[twin.index()], verdicts[edge.index()]) = (verdict, -verdict);
            }
            weight += outer_weight;
        } else {
            open.push(Open { edge, outer_weight: weight });
            weight = 0.0;
        }
        edge = layout.rotate(tail, edge, Turn::Counterclockwise);
    }
    Verdicts(verdicts)
}

/// A half-edge, with its tail, that has the outer face on its right: at the leftmost vertex, the
/// first one counterclockwise from due west.
fn outer_corner(layout: Layout<'_>) -> Option<(Slot, HalfEdge)> {
    let leftmost =
        layout.slots().min_by(|&a, &b| layout.point(a).lexicographic_cmp(layout.point(b)))?;
    let descends = |&edge: &HalfEdge| layout.point(layout.head(edge)).y < layout.point(leftmost).y;
    let edge = layout.fan(leftmost).find(descends).or_else(|| layout.fan(leftmost).next())?;
    Some((leftmost, edge))
}
