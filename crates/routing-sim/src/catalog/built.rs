//! A finished network, with what is proven of it and which routers run on it.

use super::{Feature, GraphFamily, Router, RouterKind, Settings, routers::Context};
use crate::{BuildError, Field};
use geom_core::{Graph, GraphError, PlaneGraph};
use local_route::{Bounds, Network};

/// What is proven of one network. Whatever is not is `None`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Guarantees {
    /// The largest degree.
    pub degree: Option<usize>,
    /// The weight over that of the Euclidean minimum spanning tree.
    pub lightness: Option<f64>,
    /// A shortest path's length over the straight-line distance.
    pub stretch: Option<f64>,
    /// A route's length over that distance, for the routers that [are guaranteed](RouterKind::is_guaranteed).
    pub routing_ratio: Option<f64>,
}

impl Guarantees {
    /// The ratio within which a router is proven to deliver every packet, if it is.
    pub fn ratio_of(&self, router: RouterKind) -> Option<f64> {
        self.routing_ratio.filter(|_| router.is_guaranteed())
    }
}

impl From<Option<Bounds>> for Guarantees {
    fn from(bounds: Option<Bounds>) -> Self {
        bounds.map_or_else(
            Self::default,
            |Bounds { degree, lightness, stretch, routing_ratio, .. }| Self {
                degree,
                lightness,
                stretch: Some(stretch),
                routing_ratio: Some(routing_ratio),
            },
        )
    }
}

/// A router cannot run on a graph.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("the router {router} is not defined on the graph {graph}; choose from {choices}")]
pub struct Undefined {
    router: RouterKind,
    graph: &'static str,
    choices: String,
    crossing: Option<GraphError>,
}

impl Undefined {
    /// If the router would run on a graph of the user's own but for this: where it is not plane.
    pub fn crossing(&self) -> Option<GraphError> {
        self.crossing
    }
}

fn check(router: RouterKind, graph: &'static str, features: &[Feature]) -> Result<(), Undefined> {
    if router.runs_on(features) {
        return Ok(());
    }
    let working: Vec<_> = RouterKind::ALL
        .iter()
        .filter(|other| other.runs_on(features))
        .map(|other| other.name())
        .collect();
    Err(Undefined { router, graph, choices: working.join(", "), crossing: None })
}

impl GraphFamily {
    /// Checks that a router runs on this graph, without building it.
    ///
    /// # Errors
    /// If it does not. The error lists those that do.
    pub fn admits(self, router: RouterKind) -> Result<(), Undefined> {
        check(router, self.name(), self.features())
    }
}

const OWN_PLANE: &[Feature] = &[Feature::Links, Feature::Plane, Feature::OwnPlane];

/// A graph on a [`Field`], with its tables.
#[derive(Clone, Debug)]
pub struct Built {
    family: Option<GraphFamily>,
    settings: Settings,
    network: Network<Graph>,
    guarantees: Guarantees,
    /// Why a graph of the user's own is not plane.
    crossing: Option<GraphError>,
}

impl Built {
    /// The name of a graph of the user's own.
    pub(crate) const OWN: &str = "edges";

    pub(crate) fn new(
        family: GraphFamily,
        settings: Settings,
        network: Network<Graph>,
        guarantees: Guarantees,
    ) -> Self {
        Self { family: Some(family), settings, network, guarantees, crossing: None }
    }

    /// A graph of your own on the field's sites, less any edges that are out of its range. The
    /// settings are only reported.
    ///
    /// # Errors
    /// If it has too many edges for tables.
    pub fn from_graph(
        field: &Field,
        graph: &Graph,
        settings: Settings,
    ) -> Result<Self, BuildError> {
        let graph = field.within_range(graph);
        let network = Network::from_links(&graph)?;
        let crossing = PlaneGraph::try_from(graph).err();
        Ok(Self { family: None, settings, network, guarantees: Guarantees::default(), crossing })
    }

    /// Adds what these routers need in the tables: signposts, if one of them follows those.
    #[must_use]
    pub fn prepared_for(mut self, routers: &[RouterKind]) -> Self {
        if routers.iter().any(|router| router.runs_on(&[Feature::Signposts])) {
            self.network = self.network.with_signposts();
        }
        self
    }

    /// Which graph it is, unless it is your own.
    pub fn family(&self) -> Option<GraphFamily> {
        self.family
    }

    /// The family's name, or `edges` for a graph of your own.
    pub fn name(&self) -> &'static str {
        self.family.map_or(Self::OWN, GraphFamily::name)
    }

    /// The settings that it was built with.
    pub fn settings(&self) -> Settings {
        self.settings
    }

    /// The links and tables.
    pub fn network(&self) -> &Network<Graph> {
        &self.network
    }

    /// What is proven of this network.
    pub fn guarantees(&self) -> Guarantees {
        self.guarantees
    }

    /// A router, set up for this graph: on a radio graph, for one, GPSR walks the Gabriel faces.
    ///
    /// # Errors
    /// If it is not defined on this graph.
    pub fn router(&self, kind: RouterKind) -> Result<Router, Undefined> {
        let own = if self.crossing.is_none() { OWN_PLANE } else { &[Feature::Links] };
        let features = self.family.map_or(own, GraphFamily::features);
        let crossing = self.crossing.filter(|_| kind.runs_on(OWN_PLANE));
        check(kind, self.name(), features).map_err(|error| Undefined { crossing, ..error })?;
        Ok(kind.set_up(Context { features, cones: self.settings.cones }))
    }
}
