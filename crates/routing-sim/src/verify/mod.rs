//! The paper's theorems, checked on your own points.
//!
//! The checks look at the finished graphs, tables and routes, and not at how they were built.

mod any_graph;
mod check;
mod landmark;
mod paths;
mod range;
mod routing;
mod structure;
#[cfg(test)]
mod tests;

pub use check::Check;
pub(crate) use {
    any_graph::{check_graph, check_routes},
    landmark::check_landmarks,
};

use crate::{
    BuildError, Field, GraphFamily, GraphFigures, error::reserve, figures::STRETCH_BUDGET,
};
use bdg::Bdg;
use geom_core::{Graph, Point, PointError, Triangulation, VertexId};
use light_prune::Pruned;
use local_route::{Bounds, Network, Params, Topology};
use rayon::prelude::*;

/// Builds the triangulation, the BDG and the light graph with the θ and r of `params`, and checks
/// every guarantee on them.
///
/// ```
/// use routing_sim::{PointKind, local_route::Params, verify::verify};
///
/// let checks = verify(&PointKind::Wheel.generate(60, 0), Params::default())?;
/// assert!(checks.iter().all(|check| check.ok && !check.sampled));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If a point is invalid or repeats another.
pub fn verify<P>(points: &[P], params: Params) -> Result<Vec<Check>, PointError>
where
    P: Into<Point> + Copy + Sync,
{
    Ok(Evidence::gather(&Triangulation::build(points)?, params).with_signposts().check())
}

/// As [`verify`], on a field. If it has a range, the light graph is held to that range and to the
/// bounds of that one network, and the stretch and routes of the other two graphs are not checked.
///
/// # Errors
/// If the links that exist do not connect the light graph, or memory is lacking.
pub fn verify_field(field: &Field, params: Params) -> Result<Vec<Check>, BuildError> {
    reserve("the checks", BYTES_PER_SITE * field.dataset().sites().len())?;
    let mut evidence = Evidence::gather(field.triangulation(), params);
    if field.is_limited() {
        evidence.limit_to(field)?;
    }
    Ok(evidence.with_signposts().check())
}

/// What three networks, signposts and the searches on them take at their peak.
const BYTES_PER_SITE: usize = 800;

/// The path that is claimed to replace an edge.
type Replacement = Box<dyn Fn(VertexId, VertexId) -> Option<Vec<VertexId>>>;

/// One of the three graphs, and the network that is claimed to run on it.
struct Layer {
    name: &'static str,
    params: Params,
    bounds: Bounds,
    graph: Graph,
    network: Network,
}

/// All that the checks look at. Tests damage it piece by piece.
struct Evidence {
    mst_weight: f64,
    delaunay: Layer,
    bdg: Layer,
    light: Layer,
    face_path: Replacement,
    detour: Replacement,
    /// If the light graph is held to a range.
    radio: Option<range::Radio>,
}

impl Evidence {
    fn gather(triangulation: &Triangulation, params: Params) -> Self {
        let layer = |name, topology| {
            let params = params.with_topology(topology);
            let network = Network::from_triangulation(triangulation, params);
            Layer {
                name,
                params,
                bounds: params.bounds(),
                graph: network.graph().clone().into(),
                network,
            }
        };
        let bdg = Bdg::from_triangulation(triangulation, params.theta());
        let pruned = Pruned::build(bdg.graph(), params.r()).ok();
        Self {
            mst_weight: triangulation.graph().minimum_spanning_forest().weight(),
            delaunay: layer("delaunay", Topology::Delaunay),
            bdg: layer("bdg", Topology::Bdg),
            light: layer("light", Topology::Light),
            face_path: Box::new(move |from, to| bdg.spanning_path(from, to)),
            detour: Box::new(move |from, to| pruned.as_ref()?.detour(from, to)),
            radio: None,
        }
    }

    /// Replaces the light graph by the one within the field's range.
    fn limit_to(&mut self, field: &Field) -> Result<(), BuildError> {
        let params = self.light.params;
        let network =
            Network::with_usable_links(field.triangulation(), params, |a, b| field.can_link(a, b))
                .or_else(|error| GraphFamily::Light.paper(field, params).and(Err(error.into())))?;
        let (graph, bounds) =
            (network.graph().clone().into(), network.bounds().unwrap_or(params.bounds()));
        self.light = Layer { name: "light", params, bounds, graph, network };
        let pruned =
            Pruned::build_usable(self.bdg.network.graph(), params.r(), |a, b| field.can_link(a, b))
                .ok();
        self.detour = Box::new(move |from, to| pruned.as_ref()?.detour(from, to));
        self.radio = Some(range::Radio(field.clone()));
        Ok(())
    }

    fn with_signposts(mut self) -> Self {
        self.light.network = self.light.network.with_signposts();
        self
    }

    fn check(&self) -> Vec<Check> {
        let Self { delaunay, bdg, light, .. } = self;
        let layers = [delaunay, bdg, light];
        let on_each = |check: fn(&Graph) -> Result<(), String>| {
            let named =
                |layer: &&Layer| check(&layer.graph).map_err(|e| format!("{}: {e}", layer.name));
            layers.par_iter().map(named).collect::<Vec<_>>().into_iter().collect::<Result<(), _>>()
        };
        let (params, bounds) = (light.params, light.bounds);
        let degree_bound = bounds.degree.map(|degree| degree as f64);
        let degree = bdg.graph.max_degree().max(light.graph.max_degree());
        let entries = bdg.network.max_table_entries().max(light.network.max_table_entries());
        let nested =
            structure::subgraph(bdg, delaunay).and_then(|()| structure::subgraph(light, bdg));
        let lightness = GraphFigures::against(&light.graph, self.mst_weight).lightness;

        let can_link = |u, v| self.radio.as_ref().is_none_or(|radio| radio.0.can_link(u, v));
        let (pruned, too_long): (Vec<_>, _) =
            paths::missing_edges(bdg, light).into_iter().partition(|&(u, v, _)| can_link(u, v));
        let held = if self.radio.is_some() { &layers[2..] } else { &layers };

        let mut checks = vec![
            Check::holds("delaunay", structure::delaunay(&delaunay.graph)),
            Check::holds("subgraphs", nested),
            Check::holds("plane", on_each(structure::plane)),
            Check::holds(
                "connected",
                on_each(|graph| graph.check_connected().map_err(|e| e.to_string())),
            ),
            Check::at_most("degree", Ok(degree as f64), degree_bound),
            Check::at_most("table_size", Ok(entries as f64), degree_bound),
            Check::holds("protected", structure::protected(&delaunay.graph, &light.network)),
            paths::check(
                "face_paths",
                &paths::missing_edges(delaunay, bdg),
                bdg,
                &self.face_path,
                params.theta().path_factor(),
            ),
            paths::check("detours", &pruned, light, &self.detour, params.r().detour_factor()),
            Check::at_most("lightness", Ok(lightness), bounds.lightness),
        ];
        checks.extend(
            self.radio.iter().flat_map(|radio| radio.check(light, &too_long, &self.detour)),
        );
        checks.extend(held.iter().filter(|layer| layer.name != delaunay.name).map(|layer| {
            let stretch = layer.graph.stretch_with_budget(STRETCH_BUDGET);
            let ratio = stretch.map(|stretch| stretch.ratio()).map_err(|error| error.to_string());
            Check::at_most(&format!("stretch_{}", layer.name), ratio, Some(layer.bounds.stretch))
                .sampled(stretch.is_ok_and(|stretch| !stretch.is_exact()))
        }));
        checks.extend(routing::check(layers, held));
        checks
    }
}
