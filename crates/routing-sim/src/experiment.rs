//! Several networks on the same points, with the same pairs routed on each.

use crate::{
    BuildError, Built, Field, GraphFamily, GraphFigures, GraphKind, Guarantees, RouterKind,
    Settings,
    figures::STRETCH_BUDGET,
    traffic::{Pairs, Ratios, Traffic, TrafficReport},
    within_bound,
};
use geom_core::{Graph, PlaneGraph, Stretch, Triangulation};
use local_route::{Bounds, LocalRouter, Network, Params, RouteError};
use std::sync::{Arc, atomic::AtomicBool};

/// Tries graphs and parameters against one field and one set of pairs. Both `compare` and `sweep`
/// are a list of its [`Evaluation`]s.
///
/// ```
/// use routing_sim::{GraphKind, PointKind, RouterKind, experiment::Experiment, traffic::Pairs};
/// use routing_sim::{geom_core::Triangulation, local_route::Params};
///
/// let triangulation = Triangulation::build(&PointKind::Uniform.generate(40, 1))?;
/// let experiment = Experiment::new(&triangulation, Pairs::All);
/// let tree = experiment.run(GraphKind::Mst, Params::default(), RouterKind::ALL)?;
/// assert_eq!(tree.figures.lightness, 1.0);
/// assert_eq!(tree.routers.len(), 3); // The others are not defined on a tree.
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Experiment {
    field: Field,
    radio: Option<RadioFigures>,
    traffic: Traffic,
}

/// One network of a [`GraphKind`], measured. It converts into an [`Evaluation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Trial {
    /// Which graph it is.
    pub kind: GraphKind,
    /// The θ and r that were asked for.
    pub params: Params,
    /// The paper's guarantees, where there are any.
    pub bounds: Option<Bounds>,
    /// The links.
    pub graph: PlaneGraph,
    /// Size and weight.
    pub figures: GraphFigures,
    /// The stretch: exact, unless a large input would take minutes and it says otherwise.
    pub stretch: Stretch,
    /// The floor for any router: shortest paths over the same pairs, if any pair was routed.
    pub shortest_ratio: Option<Ratios>,
    /// Each router's results. Of the loads, only the busiest link's is kept.
    pub routers: Vec<(RouterKind, TrafficReport)>,
}

/// Any network, measured.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// Which graph it is, unless it is the user's own.
    pub family: Option<GraphFamily>,
    /// The settings that were asked for.
    pub settings: Settings,
    /// What is proven of it.
    pub guarantees: Guarantees,
    /// The links.
    pub graph: Graph,
    /// Size and weight.
    pub figures: GraphFigures,
    /// As [`Trial::stretch`], or `None` if the graph is not connected.
    pub stretch: Option<Stretch>,
    /// As [`Trial::shortest_ratio`], over the pairs that a path joins.
    pub shortest_ratio: Option<Ratios>,
    /// As [`Trial::routers`].
    pub routers: Vec<(RouterKind, TrafficReport)>,
    /// The radio graph's figures, if the field has a range.
    pub radio: Option<RadioFigures>,
}

/// How well a field is connected at its range.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct RadioFigures {
    /// The range.
    pub range: f64,
    /// The least range that connects all the points.
    pub critical_range: f64,
    /// How many points are not in the network.
    pub left_out: usize,
    /// The share of the points that are.
    pub largest_share: f64,
    /// The mean degree of the network's nodes in the radio graph.
    pub mean_degree: f64,
}

impl Evaluation {
    /// The family's name, or `edges` for a graph of the user's own.
    pub fn name(&self) -> &'static str {
        self.family.map_or(Built::OWN, GraphFamily::name)
    }

    /// Whether every figure is within its guarantee.
    pub fn holds(&self) -> bool {
        let Self { guarantees, figures, .. } = self;
        let kept = |(router, results): &(RouterKind, TrafficReport)| {
            guarantees.ratio_of(*router).is_none_or(|bound| {
                results.lost.is_empty()
                    && results.ratio.is_none_or(|ratio| within_bound(ratio.max, bound))
            })
        };
        guarantees.degree.is_none_or(|bound| figures.max_degree <= bound)
            && guarantees.lightness.is_none_or(|bound| within_bound(figures.lightness, bound))
            && guarantees.stretch.is_none_or(|bound| {
                self.stretch.is_some_and(|stretch| within_bound(stretch.ratio(), bound))
            })
            && self.routers.iter().all(kept)
    }
}

impl From<Trial> for Evaluation {
    fn from(trial: Trial) -> Self {
        Self {
            family: Some(trial.kind.into()),
            settings: trial.params.into(),
            guarantees: trial.bounds.into(),
            graph: trial.graph.into(),
            figures: trial.figures,
            stretch: Some(trial.stretch),
            shortest_ratio: trial.shortest_ratio,
            routers: trial.routers,
            radio: None,
        }
    }
}

impl Experiment {
    /// On plane points without a range. Shares the triangulation's storage.
    pub fn new(triangulation: &Triangulation, pairs: Pairs) -> Self {
        Self {
            field: Field::of_triangulation(triangulation),
            radio: None,
            traffic: Traffic::new(pairs).with_loads(true),
        }
    }

    /// On any field. If it has a range, routes are also measured against its radio graph.
    ///
    /// # Errors
    /// If that graph is too large.
    pub fn on(field: &Field, pairs: Pairs) -> Result<Self, BuildError> {
        let (mut traffic, mut radio) = (Traffic::new(pairs).with_loads(true), None);
        if let Some(range) = field.range() {
            let (graph, left_out) = (field.radio_graph()?, field.left_out());
            traffic = traffic.with_radio_graph(&graph);
            radio = Some(RadioFigures {
                range,
                critical_range: field.critical_range(),
                left_out,
                largest_share: 1.0 - left_out as f64 / field.dataset().point_count().max(1) as f64,
                mean_degree: 2.0 * graph.edge_count() as f64 / graph.vertex_count().max(1) as f64,
            });
        }
        Ok(Self { field: field.clone(), radio, traffic })
    }

    /// See [`Traffic::with_stop`].
    #[must_use]
    pub fn with_stop(self, stop: Arc<AtomicBool>) -> Self {
        Self { traffic: self.traffic.with_stop(stop), ..self }
    }

    /// Measures a network on the experiment's field, and runs those of `routers` that are defined on it.
    /// It should have been [prepared](Built::prepared_for) for them.
    ///
    /// # Errors
    /// If a listed pair names no node.
    pub fn evaluate(
        &self,
        built: &Built,
        routers: &[RouterKind],
    ) -> Result<Evaluation, RouteError> {
        let graph = built.network().graph();
        let routers = routers.iter().filter_map(|&kind| Some((kind, built.router(kind).ok()?)));
        let mut routers = self.route(built.network(), routers)?;
        Ok(Evaluation {
            family: built.family(),
            settings: built.settings(),
            guarantees: built.guarantees(),
            graph: graph.clone(),
            figures: self.field.figures(graph),
            stretch: graph.stretch_with_budget(STRETCH_BUDGET).ok(),
            shortest_ratio: routers
                .first_mut()
                .and_then(|(_, report)| report.shortest_ratio.take()),
            routers,
            radio: self.radio,
        })
    }

    /// Builds one plane graph, whatever the field's range, and [evaluates](Self::evaluate) it.
    ///
    /// # Errors
    /// If a listed pair names no node.
    pub fn run(
        &self,
        kind: GraphKind,
        params: Params,
        routers: &[RouterKind],
    ) -> Result<Trial, RouteError> {
        let network = kind.build(self.field.triangulation(), params);
        let (graph, bounds) = (network.graph().clone(), network.bounds());
        let built = Built::new(kind.into(), params.into(), network.into(), bounds.into());
        let built = built.prepared_for(routers);
        let Evaluation { figures, stretch, shortest_ratio, routers, .. } =
            self.evaluate(&built, routers)?;
        let stretch = stretch.expect("each kind is connected");
        Ok(Trial { kind, params, bounds, graph, figures, stretch, shortest_ratio, routers })
    }

    /// The first report also has the shortest paths.
    fn route(
        &self,
        network: &Network<Graph>,
        routers: impl Iterator<Item = (RouterKind, impl LocalRouter + Sync)>,
    ) -> Result<Vec<(RouterKind, TrafficReport)>, RouteError> {
        let run = |(index, (kind, router))| {
            let mut report =
                self.traffic.clone().with_shortest(index == 0).run(network, &router)?;
            report.loads = report.loads.into_iter().max_by_key(|link| link.2).into_iter().collect();
            Ok((kind, report))
        };
        routers.enumerate().map(run).collect()
    }
}
