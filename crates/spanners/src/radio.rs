//! The radio graph, also called the unit disk graph.

use geom_core::internal::Stored;
use geom_core::{
    Graph, RadioRange, Triangulation, VertexId,
    internal::{KdTree, Slot, for_each_run, run_starts},
};
use rayon::prelude::*;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// With its tables, a graph of this many takes about a gigabyte.
const MAX_LINKS: usize = 20_000_000;

/// A radio graph has more than 20 million links.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the radio graph has more than the limit of 20 million links; choose a smaller range")]
#[non_exhaustive]
pub struct TooManyLinks;

/// Every pair of points within range of each other, in about O(n log n + m) time.
///
/// ```
/// use spanners::{RadioRange, Triangulation};
///
/// let square = Triangulation::build(&[(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)])?;
/// assert_eq!(spanners::radio(&square, RadioRange::new(1.0)?)?.edge_count(), 4);
/// assert_eq!(spanners::radio(&square, RadioRange::new(1.5)?)?.edge_count(), 6);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there are more than 20 million. They are counted first, and only up to that limit.
pub fn radio(triangulation: &Triangulation, range: RadioRange) -> Result<Graph, TooManyLinks> {
    radio_by_rule(triangulation, |_| range.get(), |_, _| true)
}

/// As [`radio`], where ranges differ or links can fail: two points are linked if each is within
/// the other's `reach` and the link is `usable`. That is asked with the lower id first.
///
/// # Errors
/// As [`radio`].
pub fn radio_by_rule(
    triangulation: &Triangulation,
    reach: impl Fn(VertexId) -> f64 + Sync,
    usable: impl Fn(VertexId, VertexId) -> bool + Sync,
) -> Result<Graph, TooManyLinks> {
    let layout = triangulation.graph().layout();
    let tree = KdTree::new(layout, layout.slots());
    let (ranks, id) = (tree.root().ranks().into_par_iter(), |rank| layout.id(tree.slot(rank)));
    let reaches: Vec<_> = ranks.clone().map(|rank| reach(id(rank))).collect();
    let each_later_neighbor = |rank: usize, found: &mut dyn FnMut(usize)| {
        let here = tree.point(rank);
        // Rounded distances grow with the differences, so no point is nearer than its cell.
        let enter = |cell: geom_core::internal::Cell| {
            cell.ranks().end > rank
                && tree.bounds(cell).nearest_to(here).distance(here) <= reaches[rank]
        };
        tree.descend(tree.root(), &enter, &mut |other| {
            let within = other > rank
                && here.distance(tree.point(other)) <= reaches[rank].min(reaches[other]);
            if within && usable(id(rank).min(id(other)), id(rank).max(id(other))) {
                found(other);
            }
        });
    };

    let total = AtomicUsize::new(0);
    let count = |rank| {
        let mut count = 0;
        each_later_neighbor(rank, &mut |_| count += 1);
        (total.fetch_add(count, Relaxed) + count <= MAX_LINKS)
            .then_some(count as u32)
            .ok_or(TooManyLinks)
    };
    let starts = run_starts(ranks.map(count).collect::<Result<Vec<_>, _>>()?.into_par_iter());
    let mut pairs = vec![[Slot(0); 2]; total.into_inner()];
    for_each_run(&starts, &mut pairs, |rank, pairs| {
        let (rank, mut pairs) = (rank as usize, pairs.iter_mut());
        each_later_neighbor(rank, &mut |other| {
            pairs.next().into_iter().for_each(|pair| *pair = [tree.slot(rank), tree.slot(other)])
        });
    });
    // Only a rule that changes its answers leaves a pair unfilled.
    pairs.retain(|[a, b]| a != b);
    Ok(triangulation.graph().with_edges(pairs))
}
