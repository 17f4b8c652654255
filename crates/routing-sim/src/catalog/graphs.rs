//! The list of graphs.

use super::{Built, Feature, Guarantees, Setting, Settings};
use crate::{BuildError, Field};
use classic_routers::{HalfTheta6, ThetaRouting};
use geom_core::{Graph, Triangulation};
use local_route::{Network, Topology};

/// The most cones of all sites together. Each may become an edge, of about 50 bytes.
const MAX_CONES: usize = 200_000_000;

/// How a graph comes about.
enum Recipe {
    Paper(Topology),
    Radio,
    /// A graph, with what is proven of it while it keeps all its edges.
    Spanner(fn(&mut Order<'_>) -> (Graph, Guarantees)),
}

/// What a spanner is built from.
struct Order<'a> {
    points: &'a Triangulation,
    settings: Settings,
    progress: &'a mut dyn FnMut(f64),
}

/// Declares [`GraphFamily`] from one list: name, settings, features and recipe.
macro_rules! graphs {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, [$($setting:ident),*], [$($feature:ident),*], $recipe:expr;)*) => {
        point_files::named_enum! {
            /// Any graph that can be built on a [`Field`].
            pub enum GraphFamily {
                $($(#[$doc])* $variant = $name,)*
            }
        }

        impl GraphFamily {
            /// The settings that make a difference to it.
            pub fn uses(self) -> &'static [Setting] {
                match self {
                    $(Self::$variant => &[$(Setting::$setting),*],)*
                }
            }

            pub(super) fn features(self) -> &'static [Feature] {
                match self {
                    $(Self::$variant => &[Feature::Links, $(Feature::$feature),*],)*
                }
            }

            fn recipe(self) -> Recipe {
                use Recipe::*;
                match self {
                    $(Self::$variant => $recipe,)*
                }
            }
        }
    };
}

graphs! {
    /// the paper's light, bounded-degree graph.
    Light = "light", [Theta, R], [Tables, Plane], Paper(Topology::Light);
    /// the bounded-degree graph before pruning.
    Bdg = "bdg", [Theta], [Tables, Plane], Paper(Topology::Bdg);
    /// the Delaunay triangulation.
    Delaunay = "delaunay", [], [Tables, Triangles, Plane, Gabriel], Paper(Topology::Delaunay);
    /// the triangulation with pruning alone.
    LightDelaunay = "light-delaunay", [R], [Tables, Plane], Paper(Topology::LightDelaunay);
    /// see [`spanners::gabriel`].
    Gabriel = "gabriel", [], [Plane, Gabriel], Spanner(|order| unproven(spanners::gabriel(order.points)));
    /// see [`spanners::relative_neighborhood`].
    Rng = "rng", [], [Plane], Spanner(|order| unproven(spanners::relative_neighborhood(order.points)));
    /// the Euclidean minimum spanning tree.
    Mst = "mst", [], [Plane], Spanner(|order| unproven(order.points.graph().minimum_spanning_forest()));
    /// all pairs within range.
    Radio = "radio", [], [Radio, Gabriel], Radio;
    /// see [`spanners::yao`].
    Yao = "yao", [Cones], [], Spanner(|&mut Order { points, settings: Settings { cones, .. }, .. }| {
        proven(spanners::yao(points, cones), spanners::yao_stretch(cones), None)
    });
    /// see [`spanners::theta`].
    Theta = "theta", [Cones], [Theta], Spanner(|&mut Order { points, settings: Settings { cones, .. }, .. }| {
        proven(spanners::theta(points, cones), spanners::theta_stretch(cones), ThetaRouting::new(cones).ratio())
    });
    /// see [`spanners::half_theta6`].
    HalfTheta6 = "half-theta6", [], [Plane, HalfTheta6], Spanner(|order| {
        proven(spanners::half_theta6(order.points), Some(2.0), Some(HalfTheta6::RATIO))
    });
    /// see [`spanners::greedy_spanner`].
    GreedySpanner = "greedy-spanner", [T], [], Spanner(|Order { points, settings, progress }| {
        proven(spanners::greedy_spanner_observed(points, settings.t, progress), Some(settings.t.get()), None)
    });
    /// see [`spanners::beta_skeleton`].
    BetaSkeleton = "beta-skeleton", [Beta], [Plane], Spanner(|order| {
        unproven(spanners::beta_skeleton(order.points, order.settings.beta))
    });
    /// see [`spanners::urquhart`].
    Urquhart = "urquhart", [], [Plane], Spanner(|order| unproven(spanners::urquhart(order.points)));
}

fn unproven(graph: impl Into<Graph>) -> (Graph, Guarantees) {
    proven(graph, None, None)
}

fn proven(
    graph: impl Into<Graph>,
    stretch: Option<f64>,
    routing_ratio: Option<f64>,
) -> (Graph, Guarantees) {
    (graph.into(), Guarantees { stretch, routing_ratio, ..Guarantees::default() })
}

impl GraphFamily {
    /// Builds the graph and its tables. If the field has a range, only links within it are kept.
    ///
    /// ```
    /// use routing_sim::{Field, GraphFamily, PointKind, RouterKind, Settings, input::Dataset};
    /// use routing_sim::traffic::{Pairs, Traffic};
    ///
    /// let field = Field::new(Dataset::from_points(&PointKind::Uniform.generate(60, 1))?)?;
    /// let radio = GraphFamily::Radio.build(&field.with_range("min".parse()?)?, Settings::default())?;
    /// let report = Traffic::new(Pairs::All).run(radio.network(), &radio.router(RouterKind::Gpsr)?)?;
    /// assert_eq!(report.delivered, 60 * 59);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If θ disconnects the network at the field's range, the radio graph has no range or is too
    /// large, or the sites have over 200 million cones.
    pub fn build(self, field: &Field, settings: Settings) -> Result<Built, BuildError> {
        self.build_observed(field, settings, |_| ())
    }

    /// As [`build`](Self::build). A graph that takes long tells `progress` the share that is done.
    ///
    /// # Errors
    /// As `build`.
    pub fn build_observed(
        self,
        field: &Field,
        settings: Settings,
        mut progress: impl FnMut(f64),
    ) -> Result<Built, BuildError> {
        let limit = MAX_CONES / settings.cones.count();
        let count = field.dataset().sites().len();
        if count > limit && self.uses().contains(&Setting::Cones) {
            return Err(geom_core::PointError::TooMany { count, limit }.into());
        }
        let (network, guarantees) = match self.recipe() {
            Recipe::Paper(topology) => {
                let network = field.network(settings.params.with_topology(topology))?;
                let guarantees = network.bounds().into();
                (network.into(), guarantees)
            }
            Recipe::Radio => (Network::from_links(&field.radio_graph()?)?, Guarantees::default()),
            Recipe::Spanner(build) => {
                let (whole, proven) = build(&mut Order {
                    points: field.triangulation(),
                    settings,
                    progress: &mut progress,
                });
                let graph = field.within_range(&whole);
                let intact = graph.edge_count() == whole.edge_count();
                (Network::from_links(&graph)?, if intact { proven } else { Guarantees::default() })
            }
        };
        Ok(Built::new(self, settings, network, guarantees))
    }

    /// Whether it can only be built on a field with a range.
    pub fn needs_range(self) -> bool {
        matches!(self.recipe(), Recipe::Radio)
    }

    pub(super) fn topology(self) -> Option<Topology> {
        if let Recipe::Paper(topology) = self.recipe() { Some(topology) } else { None }
    }
}
