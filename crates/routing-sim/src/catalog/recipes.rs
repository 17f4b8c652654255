//! Building a graph of the list on a field.

use super::{
    Built, GraphFamily, Guarantees, Setting, Settings,
    graphs::{Order, Recipe},
};
use crate::{BuildError, Field, Watch, error::reserve, field::relocated};
use geom_core::{RadioRange, Triangulation};
use local_route::{LinkError, Network, Params};
use std::time::Instant;

/// The most cones of all sites together. Each may become an edge.
const MAX_CONES: usize = 200_000_000;
const BYTES_PER_CONE: usize = 50;
/// What any other graph takes at its peak, beyond the triangulation.
const BYTES_PER_SITE: usize = 130;
const GREEDY_BYTES_PER_SITE: usize = 600;

impl GraphFamily {
    /// Builds the graph and its tables. Only the links that exist in the field are kept.
    ///
    /// ```
    /// use routing_sim::{Field, GraphFamily, PointKind, Settings};
    ///
    /// let field = Field::from_points(PointKind::Grid.generate(9, 0))?.with_range("min".parse()?)?;
    /// assert_eq!(GraphFamily::Radio.build(&field, Settings::default())?.graph().edge_count(), 12);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the links that one of the paper's graphs may use do not connect it, the radio graph has
    /// no range or is too large, the sites have over 200 million cones, or memory is lacking.
    pub fn build(self, field: &Field, settings: Settings) -> Result<Built, BuildError> {
        self.assemble(field, settings, &Watch::default(), &mut |_| ())
    }

    /// A graph that takes long tells `progress` the share that is done.
    pub(crate) fn assemble(
        self,
        field: &Field,
        settings: Settings,
        watch: &Watch,
        progress: &mut dyn FnMut(f64),
    ) -> Result<Built, BuildError> {
        let (clock, count, limit) =
            (Instant::now(), field.dataset().sites().len(), MAX_CONES / settings.cones.count());
        let bytes = match self.uses() {
            [Setting::Cones] if count > limit => {
                return Err(geom_core::PointError::TooMany { count, limit }.into());
            }
            [Setting::Cones] => BYTES_PER_SITE + BYTES_PER_CONE * settings.cones.count(),
            [Setting::T] => GREEDY_BYTES_PER_SITE,
            _ => BYTES_PER_SITE,
        };
        reserve("the graph", bytes * count)?;
        let believed = field.believed().cloned();
        let (network, plane, proven) = match self.recipe() {
            Recipe::Paper(topology) => {
                let (network, plane) =
                    self.paper(field, settings.params.with_topology(topology))?;
                if plane.is_some() && believed.is_none() {
                    watch.warn(format!(
                        "in the usual projection the {self} graph lacks a link that it needs at this range. It was built in a projection about that link, where no bound on lengths is proven"
                    ));
                }
                let proven = network.bounds().into();
                (network.into(), plane, proven)
            }
            Recipe::Radio => {
                let graph = field.radio_graph()?;
                let graph =
                    believed.as_ref().map_or(graph.clone(), |plane| relocated(&graph, plane));
                (Network::from_links(&graph)?, believed, Guarantees::default())
            }
            Recipe::Spanner(build) => {
                let points = believed.as_ref().unwrap_or(field.triangulation());
                let (whole, proven) = build(&mut Order { points, settings, watch, progress });
                watch.check()?;
                let graph = field.usable(&whole);
                let is_intact = graph.edge_count() == whole.edge_count();
                (
                    Network::from_links(&graph)?,
                    believed,
                    if is_intact { proven } else { Guarantees::default() },
                )
            }
        };
        Ok(Built::new(field, (Some(self), settings), (network, plane), proven, clock))
    }

    /// One of the paper's networks, and its plane if that is not the field's.
    pub(crate) fn paper(
        self,
        field: &Field,
        params: Params,
    ) -> Result<(Network, Option<Triangulation>), BuildError> {
        let is_plain = field.has_plain_links() && field.believed().is_none();
        let in_plane = |plane: &Triangulation| match field.longest_link().map(RadioRange::new) {
            _ if !field.is_limited() => Ok(Network::from_triangulation(plane, params)),
            Some(Ok(range)) if is_plain && field.ground().is_none() => {
                Network::within_range(plane, params, range)
            }
            _ => Network::with_usable_links(plane, params, |a, b| field.can_link(a, b)),
        };
        match in_plane(field.believed().unwrap_or(field.triangulation())) {
            Ok(network) => Ok((network, field.believed().cloned())),
            Err(LinkError::Rule { parts, .. } | LinkError::DegreeBound { parts, .. })
                if !is_plain =>
            {
                Err(BuildError::Unlinked { graph: self.name(), parts })
            }
            Err(error) => {
                let found = field
                    .other_planes()
                    .find_map(|plane| Some((in_plane(&plane).ok()?, Some(plane))));
                found.ok_or(match error {
                    LinkError::Rule { parts, .. } => {
                        BuildError::Unlinked { graph: self.name(), parts }
                    }
                    error => error.into(),
                })
            }
        }
    }
}
