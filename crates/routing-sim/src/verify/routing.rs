//! Checks on the routes that packets take.

use super::{Check, Layer, paths::missing_edges};
use crate::{
    RouterKind,
    traffic::{Pairs, map_by_place},
};
use geom_core::VertexId;
use geom_core::internal::Stored;

/// Up to this many ordered pairs, all are routed, which covers 316 points.
pub(super) const ALL_PAIRS: u64 = 100_000;
/// Beyond that, this many are drawn, or fewer if their routes would pass `HOP_BUDGET`.
const RANDOM_PAIRS: usize = 10_000;
const PILOT_PAIRS: usize = 50;
const HOP_BUDGET: usize = 20_000_000;

/// Routes on those layers that are `held` to their bounds.
pub(super) fn check(layers: [&Layer; 3], held: &[&Layer]) -> Vec<Check> {
    let nodes = layers[0].graph.vertex_count();
    let sampled = Pairs::All.count(nodes) > ALL_PAIRS;
    let pairs = if sampled { sample(layers) } else { Pairs::All.iter(nodes).collect() };

    let (mut delivery, mut links, mut ratios) = (Ok(()), Ok(()), Vec::new());
    for layer in held {
        let signpost = (layer.name == layers[2].name).then_some(RouterKind::Signpost);
        for router in [RouterKind::Chew, RouterKind::Guarded].into_iter().chain(signpost) {
            let mut worst = 1.0_f64;
            let results: Vec<_> =
                map_by_place(layer.graph.layout(), &pairs, |pair| route(layer, router, pair));
            for (result, (source, target)) in results.into_iter().zip(&pairs) {
                let place =
                    |what| Err(format!("{router} on {}, {source} to {target}: {what}", layer.name));
                match result {
                    Ok(ratio) => worst = worst.max(ratio),
                    Err(Fault::Lost(what)) => delivery = delivery.and_then(|()| place(what)),
                    Err(Fault::Link(what)) => links = links.and_then(|()| place(what)),
                }
            }
            let name = format!("routing_ratio_{}_{router}", layer.name);
            ratios.push(Check::at_most(&name, Ok(worst), Some(layer.bounds.routing_ratio)));
        }
    }
    let checks = [Check::holds("delivered", delivery), Check::holds("real_links", links)];
    checks.into_iter().chain(ratios).map(|check| check.sampled(sampled)).collect()
}

fn sample(layers: [&Layer; 3]) -> Vec<(VertexId, VertexId)> {
    let random = Pairs::Random { count: RANDOM_PAIRS as u64, seed: 0 };
    let mut pairs: Vec<_> = random.iter(layers[0].graph.vertex_count()).collect();
    // On a line or a circle, a route has about as many hops as there are points.
    let hops = |&(source, target): &_| {
        layers[2].network.hops(&RouterKind::Chew, source, target).map_or(0, Iterator::count)
    };
    let pilot_hops: usize = pairs[..PILOT_PAIRS].iter().map(hops).sum();
    pairs.truncate((HOP_BUDGET / (1 + pilot_hops / PILOT_PAIRS)).max(PILOT_PAIRS));

    // Random pairs are far apart and seldom walk a face, so the ends of missing edges are added.
    let near_pairs = pairs.len() / 5;
    for nested in layers.windows(2) {
        let missing = missing_edges(nested[0], nested[1]);
        let spread = missing.iter().step_by(missing.len().div_ceil(near_pairs).max(1));
        pairs.extend(spread.flat_map(|&(u, v, _)| [(u, v), (v, u)]));
    }
    pairs
}

enum Fault {
    Lost(String),
    Link(String),
}

/// A route's ratio, with each hop's length taken from the graph rather than from the router.
fn route(
    layer: &Layer,
    router: RouterKind,
    (source, target): (VertexId, VertexId),
) -> Result<f64, Fault> {
    let lost = |error: local_route::RouteError| Fault::Lost(error.to_string());
    let packet = layer.network.hops(&router, source, target).map_err(lost)?;
    let (layout, distance, mut length) = (layer.graph.layout(), packet.distance(), 0.0);
    let mut at =
        layout.slot(source).ok_or_else(|| Fault::Lost(format!("there is no node {source}")))?;
    for hop in packet {
        let next = hop.map_err(lost)?.to;
        let no_link = || Fault::Link(format!("there is no link {}-{next}", layout.id(at)));
        let head = layout.head(layout.step(at, next).ok_or_else(no_link)?);
        (at, length) = (head, length + layout.point(at).distance(layout.point(head)));
    }
    let at = layout.id(at);
    if at == target {
        Ok(length / distance)
    } else {
        Err(Fault::Lost(format!("it stopped at {at}")))
    }
}
