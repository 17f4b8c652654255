//! The number of threads and the order of the points change no bit of a result.

use local_route::{EncodedTable, Network, Params};
use rayon::ThreadPoolBuilder;
use routing_sim::{
    GraphFigures, PointKind, RouterKind,
    geom_core::Triangulation,
    traffic::{Pairs, Traffic},
};

#[test]
fn the_number_of_threads_changes_nothing() {
    for (kind, count) in
        [(PointKind::Clusters, 12_000), (PointKind::Grid, 3000), (PointKind::RotatedGrid, 3000)]
    {
        let points = kind.generate(count, 9);
        let results = |threads| {
            ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
                let triangulation = Triangulation::build(&points).unwrap();
                let network = Network::from_triangulation(&triangulation, Params::default());
                let graph = network.graph();
                let tables: Vec<_> = graph
                    .vertices()
                    .map(|(node, _)| EncodedTable::encode(&network.table(node).unwrap()))
                    .collect();
                let traffic = Traffic::new(Pairs::Random { count: 9000, seed: 1 }).with_loads(true);
                (
                    tables,
                    GraphFigures::new(graph, &triangulation),
                    graph.stretch(),
                    traffic.run(&network, &RouterKind::Guarded),
                )
            })
        };
        assert!(results(1) == results(5), "{kind}");
    }
}

#[test]
fn the_weight_is_rounded_once_whatever_the_order_of_the_points() {
    let mut points = PointKind::Uniform.generate(5000, 2);
    let weight = |points: &[_]| Network::build(points, Params::default()).unwrap().graph().weight();
    let before = weight(&points);
    points.reverse();
    assert_eq!(weight(&points), before);

    // Added to the first edge one at a time, each of the others would be lost.
    let line: Vec<_> =
        (-1..=1000).map(|x| (if x < 0 { -1e16 } else { f64::from(x) }, 0.0).into()).collect();
    assert_eq!(weight(&line), 1e16 + 1000.0);
}
