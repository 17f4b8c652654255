//! A graph on a field, with its tables and what is proven of it.

use super::{Feature, GraphFamily, Guarantees, RouterKind, Settings};
use crate::{
    BuildError, Error, Field, GraphFigures, Watch, field::relocated, hint::EDGES, prepared::Shelf,
    verify::Check,
};
use geom_core::{Graph, GraphError, PlaneGraph, Triangulation};
use local_route::Network;
use std::{sync::Arc, time::Instant};

/// A graph on a [`Field`], with its tables. A clone shares its storage.
#[derive(Clone, Debug)]
pub struct Built {
    field: Field,
    family: Option<GraphFamily>,
    name: &'static str,
    settings: Settings,
    /// At the true positions.
    graph: Graph,
    pub(crate) network: Network<Graph>,
    /// The plane of the tables, if that is not the field's.
    pub(crate) plane: Option<Triangulation>,
    guarantees: Guarantees,
    /// Whether the routers that are guaranteed deliver, which they can without a bound.
    pub(crate) delivers: bool,
    /// Why a graph of the user's own is not plane.
    pub(crate) crossing: Option<GraphError>,
    /// How long it took to make, from points in memory.
    pub(crate) seconds: f64,
    /// The tables that routers have needed.
    pub(crate) shelf: Arc<Shelf>,
}

impl Built {
    /// The name of a graph of the user's own.
    pub(crate) const OWN: &str = "edges";

    /// `network` is in `plane`, or else at the true positions. In another plane its lengths are not
    /// the true ones, so no bound on them is kept.
    pub(crate) fn new(
        field: &Field,
        (family, settings): (Option<GraphFamily>, Settings),
        (network, plane): (Network<Graph>, Option<Triangulation>),
        proven: Guarantees,
        clock: Instant,
    ) -> Self {
        let is_true = plane.is_none();
        Self {
            field: field.clone(),
            family,
            name: family.map_or(Self::OWN, GraphFamily::name),
            settings,
            graph: if is_true {
                network.graph().clone()
            } else {
                relocated(network.graph(), field.triangulation())
            },
            network,
            plane,
            guarantees: if is_true {
                proven
            } else {
                Guarantees { degree: proven.degree, ..Guarantees::default() }
            },
            delivers: proven.routing_ratio.is_some(),
            crossing: None,
            seconds: field.seconds + clock.elapsed().as_secs_f64(),
            shelf: Arc::default(),
        }
    }

    /// A graph of your own on the field's sites, less any edges that cannot be links there. The
    /// settings are only reported.
    ///
    /// # Errors
    /// If it has too many edges for tables.
    pub fn from_graph(
        field: &Field,
        graph: &Graph,
        settings: Settings,
    ) -> Result<Self, BuildError> {
        crate::error::reserve("the tables", 100 * graph.edge_count() + 60 * graph.vertex_count())?;
        let (clock, plane, graph) =
            (Instant::now(), field.believed().cloned(), field.usable(graph));
        let graph = plane.as_ref().map_or(graph.clone(), |plane| relocated(&graph, plane));
        let (network, crossing) = (Network::from_links(&graph)?, PlaneGraph::try_from(graph).err());
        Ok(Self {
            crossing,
            ..Self::new(field, (None, settings), (network, plane), Guarantees::default(), clock)
        })
    }

    /// The graph of a family, or without one that of the field's measured links. It tells `watch`
    /// of links that were left out, and if a family's graph is in several parts.
    ///
    /// # Errors
    /// As [`GraphFamily::build`], and if there is neither a family nor a list of links.
    pub fn on(
        field: &Field,
        family: Option<GraphFamily>,
        settings: Settings,
        watch: &Watch,
    ) -> Result<Self, Error> {
        let built = match (family, field.links()) {
            (Some(family), _) => {
                let name = format!("building the {family} graph");
                let task = watch.task(&name);
                family.assemble(field, settings, watch, &mut |share| {
                    task.advance((100.0 * share) as u64, 100)
                })?
            }
            (None, Some(links)) => {
                let built = watch.busy("looking for crossings", || {
                    Self::from_graph(field, links.graph(), settings)
                })?;
                if let count @ 1.. = links.graph().edge_count() - built.graph.edge_count() {
                    watch.note(format!(
                        "left out {count} of your edges, which are out of range or blocked"
                    ));
                }
                built
            }
            (None, None) => {
                return Err(Error::request(format!(
                    "there are no links of your own; give them with {EDGES}"
                )));
            }
        };
        if field.is_limited() && family.is_some_and(|family| family.topology().is_none()) {
            built.warn_of_parts(watch);
        }
        Ok(built)
    }

    pub(crate) fn warn_of_parts(&self, watch: &Watch) {
        if let parts @ 2.. = self.graph.parts().count() {
            watch.warn(format!(
                "the graph {} is in {parts} parts, and no packet gets from one to another",
                self.name
            ));
        }
    }

    /// Gives a graph of your own its name in reports.
    #[must_use]
    pub fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    /// Sets the bounds that you claim for it. Reports then hold its figures against those.
    #[must_use]
    pub fn claiming(self, guarantees: Guarantees) -> Self {
        Self { guarantees, ..self }
    }

    /// The field that it is on.
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Which graph it is, unless it is your own.
    pub fn family(&self) -> Option<GraphFamily> {
        self.family
    }

    /// The family's name, or `edges` for a graph of your own unless you [named](Self::named) it.
    pub fn name(&self) -> &'static str {
        self.name
    }

    /// The settings that it was built with.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// The links, at the nodes' true positions.
    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// The links and tables, at the positions that the nodes believe.
    pub fn network(&self) -> &Network<Graph> {
        &self.network
    }

    /// What is proven of this network.
    pub fn guarantees(&self) -> Guarantees {
        self.guarantees
    }

    /// The router to take if none is named: the paper's, or `landmark` on a graph of your own.
    pub fn default_router(&self) -> RouterKind {
        if self.family.is_some() { RouterKind::Chew } else { RouterKind::Landmark }
    }

    /// The routers that can be [prepared](Self::prepare) on it.
    pub fn routers(&self) -> impl Iterator<Item = RouterKind> {
        RouterKind::ALL.iter().copied().filter(|router| router.runs_on(self.features()))
    }

    pub(crate) fn features(&self) -> &'static [Feature] {
        use Feature::*;
        let own: &[_] = if self.crossing.is_none() { &[Links, Own, Plane] } else { &[Links, Own] };
        self.family.map_or(own, GraphFamily::features)
    }

    /// Its figures against its bounds and the range. `stretch` is `None` if it was not measured.
    pub(crate) fn check(
        &self,
        figures: &GraphFigures,
        stretch: Option<f64>,
    ) -> impl Iterator<Item = Check> {
        let longest = figures.ground_longest_edge.unwrap_or(figures.longest_edge);
        let range = self.field.longest_link().map(|reach| Check {
            ok: longest <= reach,
            ..Check::at_most("range", Ok(longest), Some(reach))
        });
        self.guarantees.check(figures, stretch).chain(range)
    }
}
