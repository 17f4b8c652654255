//! The list of graphs.

use super::{Built, Feature, Guarantees, Setting, Settings};
use crate::{BuildError, Field};
use geom_core::{Graph, Triangulation};
use local_route::{Network, Topology};

/// How a graph comes about.
enum Recipe {
    Paper(Topology),
    Radio,
    /// A graph, with what is proven of it while it keeps all its edges.
    Spanner(fn(&Triangulation, &Settings) -> (Graph, Guarantees)),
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
    Gabriel = "gabriel", [], [Plane, Gabriel], Spanner(|points, _| unproven(spanners::gabriel(points)));
    /// see [`spanners::relative_neighborhood`].
    Rng = "rng", [], [Plane], Spanner(|points, _| unproven(spanners::relative_neighborhood(points)));
    /// the Euclidean minimum spanning tree.
    Mst = "mst", [], [Plane], Spanner(|points, _| unproven(points.graph().minimum_spanning_forest()));
    /// all pairs within range.
    Radio = "radio", [], [Radio, Gabriel], Radio;
}

fn unproven(graph: impl Into<Graph>) -> (Graph, Guarantees) {
    (graph.into(), Guarantees::default())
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
    /// If θ disconnects the network at the field's range, or the radio graph has no range or is
    /// too large.
    pub fn build(self, field: &Field, settings: Settings) -> Result<Built, BuildError> {
        let (network, guarantees) = match self.recipe() {
            Recipe::Paper(topology) => {
                let network = field.network(settings.params.with_topology(topology))?;
                let guarantees = network.bounds().into();
                (network.into(), guarantees)
            }
            Recipe::Radio => (Network::from_links(&field.radio_graph()?)?, Guarantees::default()),
            Recipe::Spanner(build) => {
                let (whole, proven) = build(field.triangulation(), &settings);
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
