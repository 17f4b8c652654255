//! The steps of pruning, in order: the tree, the verdicts, and the ways round unusable edges.

use crate::{Tradeoff, faces, protocol, protocol::Verdicts};
use geom_core::internal::Stored;
use geom_core::internal::StoredPlane;
use geom_core::{Disconnected, PlaneGraph, internal::HalfEdge};

/// The parts of a [`Pruned`](crate::Pruned), for the crates above this one.
#[derive(Clone, Debug)]
pub struct Pruning {
    /// The edges that remain.
    pub graph: PlaneGraph,
    /// By half-edge of the original.
    pub verdicts: Verdicts,
    /// The bound on a detour over its edge.
    pub detour_factor: f64,
    /// The bound on the weight over the tree's.
    pub weight_factor: f64,
}

impl Pruning {
    /// Prunes the subgraph of the edges that are `present`, without storing that subgraph.
    /// `usable` goes by half-edge. Without `r`, every usable edge stays.
    pub fn new(
        original: &PlaneGraph,
        present: impl Fn(HalfEdge) -> bool + Sync,
        r: Option<Tradeoff>,
        usable: Option<&[bool]>,
    ) -> Result<Self, Disconnected> {
        let (layout, is_usable) =
            (original.layout(), |edge: HalfEdge| usable.is_none_or(|usable| usable[edge.index()]));
        let forest = |marks: &[bool]| original.retain_half_edges(|edge| marks[edge.index()]);
        let mut in_tree = layout.minimum_spanning_forest(&present);
        let mut weight_factor = r.map_or(f64::INFINITY, Tradeoff::weight_factor);
        if usable.is_some_and(|usable| {
            in_tree
                .iter()
                .zip(usable)
                .fold(false, |any, (in_tree, usable)| any | (in_tree & !usable))
        }) {
            let lightest = forest(&in_tree).weight();
            in_tree = layout.minimum_spanning_forest(|edge| present(edge) & is_usable(edge));
            weight_factor *= (forest(&in_tree).weight() / lightest).max(1.0);
        }
        // Counting is cheaper than the search that names the vertices.
        if in_tree.iter().filter(|&&half| half).count() / 2 + 1 < original.vertex_count() {
            forest(&in_tree).check_connected()?;
        }
        let mut verdicts = protocol::settle(
            layout,
            &in_tree,
            r.map_or(0.0, Tradeoff::detour_factor),
            &present,
            is_usable,
        );
        drop(in_tree);
        let graph =
            original.retain_half_edges(|edge| present(edge) & verdicts.detour(edge).is_none());
        let mut detour_factor = r.map_or(1.0, Tradeoff::detour_factor);
        if usable.is_some_and(|usable| usable.contains(&false)) {
            let unusable = |edge| !is_usable(edge) && present(edge);
            let largest = faces::shorten(
                layout,
                graph.layout(),
                graph.longest_edge(),
                unusable,
                &mut verdicts,
            );
            detour_factor = detour_factor.max(largest);
        }
        Ok(Self { graph, verdicts, detour_factor, weight_factor })
    }
}
