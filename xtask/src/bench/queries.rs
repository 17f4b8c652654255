//! Work on a finished network of 100,000 uniform points.

use super::{Bench, Target, medians, points, time};
use anyhow::Result;
use routing_sim::{
    PointKind, RouterKind,
    geom_core::{VertexId, petgraph::algo::astar},
    local_route::{Chew, Guarded, LocalRouter, Network, Params, Signpost},
    traffic::{Pairs, Traffic},
};
use std::hint::black_box;

const NODES: usize = 100_000;

fn network() -> Result<Network> {
    Ok(Network::build(&points(PointKind::Uniform, NODES), Params::default())?)
}

/// Each contender takes each pair once a round. With few pairs, a router's turn would mostly time
/// the refilling of the cache after A*.
pub(super) fn route(bench: &mut Bench) -> Result<()> {
    fn routes(network: &Network, router: &impl LocalRouter, pairs: &[(VertexId, VertexId)]) -> f64 {
        let route = |&(source, target): &_| {
            network.route_with(router, source, target).expect("proven to deliver")
        };
        time(|| pairs.iter().map(route).for_each(|route| drop(black_box(route))))
    }
    let network = network()?;
    let (graph, signposted) = (network.graph().to_petgraph(), network.clone().with_signposts());
    let pairs: Vec<_> = Pairs::Random { count: 4000, seed: 1 }.iter(NODES).collect();
    let search = |&(source, target): &(VertexId, VertexId)| {
        let [source, target] = [source, target].map(|node| u32::from(node).into());
        let path = astar(
            &graph,
            source,
            |node| node == target,
            |edge| *edge.weight(),
            |node| graph[node].distance(graph[target]),
        );
        black_box(path);
    };
    let totals = medians(3, || {
        [
            time(|| pairs.iter().for_each(search)),
            routes(&network, &Chew, &pairs),
            routes(&network, &Guarded, &pairs),
        ]
    });
    let [a_star, chew, guarded] = totals.map(|total| total / pairs.len() as f64);
    bench.times("petgraph's A* / one chew route", a_star, chew, Target::AtLeast(200.0));
    bench.times("petgraph's A* / one guarded route", a_star, guarded, Target::AtLeast(200.0));
    // Apart from the others, so that neither runs on tables that `chew` has just brought to the cache.
    let totals = medians(15, || {
        [routes(&signposted, &Guarded, &pairs), routes(&signposted, &Signpost, &pairs)]
    });
    let [guarded, signpost] = totals.map(|total| total / pairs.len() as f64);
    bench.times("one signpost route / one guarded route", signpost, guarded, Target::AtMost(1.0));
    Ok(())
}

pub(super) fn simulate(bench: &mut Bench) -> Result<()> {
    let (network, traffic) = (network()?, Traffic::new(Pairs::Random { count: 50_000, seed: 1 }));
    let run = || time(|| traffic.run(&network, &RouterKind::Chew));
    let [one, two] = medians(7, || [bench.one_thread.install(run), run()]);
    bench.times("simulate, one thread / two", one, two, Target::AtLeast(1.7));
    Ok(())
}
