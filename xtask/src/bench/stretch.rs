//! The exact stretch of the light graph.

use super::{Bench, MILLION, Target, building::build, medians, points, time};
use anyhow::Result;
use rayon::prelude::*;
use routing_sim::{
    PointKind,
    geom_core::{Point, ShortestPaths, VertexId},
    local_route::{Network, Params},
};

const NODES: usize = 100_000;

pub(super) fn run(bench: &mut Bench) -> Result<()> {
    let network = |points: &[Point]| Network::build(points, Params::default());
    let stretch = |network: &Network| time(|| network.graph().stretch());
    let many = points(PointKind::Uniform, MILLION);
    let large = network(&many)?;
    let [exact, whole] = medians(3, || [stretch(&large), build(&many)]);
    bench.times("exact stretch, 1M uniform / network", exact, whole, Target::AtMost(15.0));

    // The baseline is our own Dijkstra, which is faster than petgraph's, on the same two threads.
    const SOURCES: usize = 200;
    let scattered = points(PointKind::Uniform, NODES);
    let uniform = network(&scattered)?;
    let from = |paths: &mut ShortestPaths<'_>, source| {
        paths.distances_from(VertexId::new(source)).map(|(_, d)| d).sum::<f64>()
    };
    let sampled = || {
        (0..SOURCES)
            .into_par_iter()
            .map_init(|| ShortestPaths::new(uniform.graph()), from)
            .sum::<f64>()
    };
    // Twenty clusters, each a hundredth as wide as the field.
    let gather = |(index, point): (usize, &Point)| {
        let center = scattered[index % 20];
        Point::new(center.x + point.x / 100.0, center.y + point.y / 100.0)
    };
    let tight = network(&scattered.iter().enumerate().map(gather).collect::<Vec<_>>())?;
    let tree = uniform.graph().minimum_spanning_forest();
    let [sample, exact, clusters, tree] =
        medians(3, || [time(sampled), stretch(&uniform), stretch(&tight), time(|| tree.stretch())]);
    let all_pairs = sample * (NODES / SOURCES) as f64;
    bench.times(
        "all-pairs Dijkstra, extrapolated / exact stretch",
        all_pairs,
        exact,
        Target::AtLeast(100.0),
    );
    bench.times("exact stretch, tight clusters / uniform", clusters, exact, Target::None);
    bench.times("exact stretch, MST / light graph", tree, exact, Target::None);

    for kind in [PointKind::Line, PointKind::Circle, PointKind::Grid] {
        let (few, many) = (network(&points(kind, NODES / 10))?, network(&points(kind, NODES))?);
        let [few, many] = medians(3, || [stretch(&few), stretch(&many)]);
        bench.times(
            &format!("exact stretch, {kind}, 100000 / 10000 points"),
            many,
            few,
            Target::None,
        );
    }
    Ok(())
}
