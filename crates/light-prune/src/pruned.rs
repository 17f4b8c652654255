//! A pruned graph and its detours.

use crate::{Tradeoff, protocol::Verdicts, pruning::Pruning};
use geom_core::internal::Stored;
use geom_core::{Disconnected, PlaneGraph, VertexId};

/// A plane graph after pruning: its minimum spanning tree, and each other edge whose way round
/// would be more than 1 + 1/r times as long.
///
/// ```
/// use light_prune::{PlaneGraph, Pruned, Tradeoff, VertexId};
///
/// let flat_triangle = [[0.0, 0.0], [2.0, 0.5], [4.0, 0.0]];
/// let graph = PlaneGraph::from_edges(&flat_triangle, [(0, 1), (1, 2), (0, 2)])?;
/// let pruned = Pruned::build(&graph, Tradeoff::default())?;
///
/// let [a, b, c] = [0, 1, 2].map(VertexId::new);
/// assert_eq!(pruned.excluded_edges().collect::<Vec<_>>(), [(a, c)]);
/// assert_eq!(pruned.detour(a, c), Some(vec![a, b, c]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Pruned {
    original: PlaneGraph,
    pruning: Pruning,
}

impl Pruned {
    /// Prunes any connected plane graph, in O(n) time after its minimum spanning tree.
    ///
    /// # Errors
    /// If the graph is not connected.
    pub fn build(graph: &PlaneGraph, r: Tradeoff) -> Result<Self, Disconnected> {
        Ok(Self { original: graph.clone(), pruning: Pruning::new(graph, |_| true, Some(r), None)? })
    }

    /// Prunes a graph of which only some edges can be used: those within a radio's range, say, or
    /// that cross no wall. `usable` is asked once about each edge, with the lower id first.
    ///
    /// Every other edge is excluded, and its detour is the shorter way round its face, however
    /// long that is. It takes O(n) time after the tree, for a graph of bounded degree.
    ///
    /// ```
    /// use light_prune::{PlaneGraph, Pruned, Tradeoff};
    ///
    /// let square = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
    /// let graph = PlaneGraph::from_edges(&square, [(0, 1), (1, 2), (2, 3), (0, 3)])?;
    /// let pruned = Pruned::build_usable(&graph, Tradeoff::default(), |u, v| (u.index(), v.index()) != (0, 1))?;
    /// assert_eq!((pruned.graph().edge_count(), pruned.detour_factor()), (3, 3.0));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the usable edges do not connect the graph.
    pub fn build_usable(
        graph: &PlaneGraph,
        r: Tradeoff,
        usable: impl Fn(VertexId, VertexId) -> bool + Sync,
    ) -> Result<Self, Disconnected> {
        let usable = graph.ask_about_edges(usable);
        Ok(Self {
            original: graph.clone(),
            pruning: Pruning::new(graph, |_| true, Some(r), Some(&usable))?,
        })
    }

    /// A detour is at most this many times as long as its edge: 1 + 1/r, or more if the way round
    /// an unusable edge is.
    pub fn detour_factor(&self) -> f64 {
        self.pruning.detour_factor
    }

    /// The graph weighs at most this many times the original's minimum spanning tree: 2r + 1, or
    /// more if that tree has unusable edges, by as much as the lightest usable tree is heavier.
    pub fn weight_factor(&self) -> f64 {
        self.pruning.weight_factor
    }

    /// The edges that remain.
    pub fn graph(&self) -> &PlaneGraph {
        &self.pruning.graph
    }

    /// The graph before pruning.
    pub fn original(&self) -> &PlaneGraph {
        &self.original
    }

    /// The edges that were excluded, lower id first.
    pub fn excluded_edges(&self) -> impl Iterator<Item = (VertexId, VertexId)> + '_ {
        let edges = self.original.layout().edges();
        edges.filter_map(|(from, to, edge)| self.pruning.verdicts.detour(edge).map(|_| (from, to)))
    }

    /// The walk that replaces an excluded edge, both ends included, or `None` for any other pair.
    ///
    /// It follows one face of the pruned graph until it first meets `to`, and is at most
    /// [`detour_factor`](Self::detour_factor) times as long as the edge. It visits a vertex twice where a
    /// branch juts into that face.
    pub fn detour(&self, from: VertexId, to: VertexId) -> Option<Vec<VertexId>> {
        let layout = self.original.layout();
        let mut edge = layout.find(from, to)?;
        let (turn, _) = self.pruning.verdicts.detour(edge)?;
        let mut walk = vec![from];
        while walk.last() != Some(&to) {
            edge = layout.rotate(layout.tail(edge), edge, turn);
            if self.pruning.verdicts.detour(edge).is_none() {
                walk.push(layout.id(layout.head(edge)));
                edge = layout.twin(edge);
            }
        }
        Some(walk)
    }

    /// What became of each half-edge of the original.
    pub(crate) fn verdicts(&self) -> &Verdicts {
        &self.pruning.verdicts
    }
}
