//! Networks in which only some pairs of nodes can be linked. `docs/routing.md` has the argument.

use super::{Network, Params, tables::Tables};
use geom_core::internal::Stored;
use geom_core::internal::StoredPlane;
use geom_core::{
    RadioRange, Triangulation, VertexId,
    internal::{Slot, for_each_run},
};
use light_prune::internal::Pruning;

/// Why the links that can be used do not make a network.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum LinkError {
    /// The radio graph itself is not connected.
    #[error(
        "at this range the points fall into {parts} parts; the critical range, which connects them, is {critical_range}"
    )]
    #[non_exhaustive]
    OutOfRange {
        /// The least range that connects the points.
        critical_range: f64,
        /// How many connected parts there are.
        parts: usize,
    },
    /// The Delaunay edges that the rule allows do not connect the points.
    #[error(
        "the rule for usable links disconnects the network: the Delaunay edges that it allows form {parts} parts"
    )]
    #[non_exhaustive]
    Rule {
        /// How many connected parts there are.
        parts: usize,
    },
    /// The usable Delaunay edges connect the points, but those that the degree bound keeps do not.
    #[error(
        "θ = {degrees}° disconnects the network: the degree bound removes links that are needed, which leaves {parts} parts; choose a smaller θ (under 60° for a range in the plane)"
    )]
    #[non_exhaustive]
    DegreeBound {
        /// θ in degrees.
        degrees: f64,
        /// How many connected parts there are.
        parts: usize,
    },
}

impl Network {
    /// Builds the network with no link longer than `range`.
    ///
    /// [`Chew`](crate::Chew) and [`Guarded`](crate::Guarded) still deliver every packet, and the
    /// bounds on degree and weight stay. The stretch and the routing ratio grow with the longest
    /// way round an edge that is out of range; [`bounds`](Self::bounds) has them.
    ///
    /// ```
    /// use local_route::{Network, Params, RadioRange, Triangulation, VertexId};
    ///
    /// let horseshoe = [(0.0, 0.0), (0.0, 2.0), (1.5, 3.0), (3.0, 2.0), (3.0, 0.0)];
    /// let triangulation = Triangulation::build(&horseshoe)?;
    /// let range = RadioRange::new(triangulation.critical_range())?;
    /// let network = Network::within_range(&triangulation, Params::default(), range)?;
    /// assert_eq!(network.graph().longest_edge(), 2.0);
    /// assert_eq!(network.route(VertexId::new(0), VertexId::new(4))?.hops().len(), 4);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the points are not connected at that range, or θ is 60° or more and removes a link that
    /// is needed.
    pub fn within_range(
        triangulation: &Triangulation,
        params: Params,
        range: RadioRange,
    ) -> Result<Self, LinkError> {
        let layout = triangulation.graph().layout();
        let mut mask = vec![false; layout.half_edge_count()];
        for_each_run(layout.starts(), &mut mask, |slot, mask| {
            for (usable, edge) in mask.iter_mut().zip(layout.fan(Slot(slot))) {
                *usable = range.reaches(layout.point(Slot(slot)), layout.point(layout.head(edge)));
            }
        });
        Self::from_mask(triangulation, params, &mask).map_err(|error| match error {
            LinkError::Rule { parts } => {
                LinkError::OutOfRange { critical_range: triangulation.critical_range(), parts }
            }
            error => error,
        })
    }

    /// As [`within_range`](Self::within_range), with any rule for which links are `usable`: one
    /// for ranges on the ground, walls or failed links. It is asked about Delaunay edges, with the
    /// lower id first. If it forbids edges of the MST, the bound on the weight grows too.
    ///
    /// # Errors
    /// If the usable Delaunay edges do not connect the points, or θ removes one that is needed.
    pub fn with_usable_links(
        triangulation: &Triangulation,
        params: Params,
        usable: impl Fn(VertexId, VertexId) -> bool + Sync,
    ) -> Result<Self, LinkError> {
        Self::from_mask(triangulation, params, &triangulation.graph().ask_about_edges(usable))
    }

    /// `usable` goes by half-edge.
    fn from_mask(
        triangulation: &Triangulation,
        params: Params,
        usable: &[bool],
    ) -> Result<Self, LinkError> {
        let delaunay = triangulation.graph();
        let protection = params.protection(triangulation);
        let present = |edge| protection.as_ref().is_none_or(|marks| marks.is_full(edge));
        let parts = |all: bool| {
            delaunay
                .retain_half_edges(|edge| usable[edge.index()] && (all || present(edge)))
                .parts()
                .count()
        };
        let Pruning { graph, verdicts, detour_factor, weight_factor } = Pruning::new(
            delaunay,
            present,
            params.pruning(),
            Some(usable),
        )
        .map_err(|_| match parts(true) {
            1 => LinkError::DegreeBound { degrees: params.theta().degrees(), parts: parts(false) },
            parts => LinkError::Rule { parts },
        })?;
        let bounds = params.bounds_after(detour_factor, weight_factor);
        let tables =
            Tables::new(delaunay, protection.as_ref(), Some(&verdicts), Some(bounds.routing_ratio));
        Ok(Self { graph, tables, bounds: Some(bounds) })
    }
}
