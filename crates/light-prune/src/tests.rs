//! Pruning against figures worked out by hand, and against petgraph.

use crate::{PlaneGraph, Pruned, Tradeoff, VertexId};
use geom_core::{Triangulation, petgraph::algo::dijkstra};

fn prune(graph: &PlaneGraph, r: f64) -> Pruned {
    Pruned::build(graph, Tradeoff::new(r).unwrap()).unwrap()
}

/// The way round the long side is 7 to its 5, so that side stays exactly when 1 + 1/r is under 1.4.
#[test]
fn an_edge_stays_if_the_way_round_it_is_too_long() {
    let triangle =
        PlaneGraph::from_edges(&[(0.0, 0.0), (4.0, 0.0), (4.0, 3.0)], [(0, 1), (1, 2), (0, 2)])
            .unwrap();
    assert_eq!([2.4, 2.6].map(|r| prune(&triangle, r).graph().weight()), [7.0, 12.0]);
    assert_eq!(
        prune(&triangle, 2.4).detour(2.into(), 0.into()),
        Some([2, 1, 0].map(VertexId::from).into())
    );
}

#[test]
fn the_weight_and_every_detour_are_within_their_bounds() {
    let points: Vec<_> = (1..300)
        .map(f64::from)
        .map(|i| (i.sqrt() * (2.4 * i).cos(), i.sqrt() * (2.4 * i).sin()))
        .collect();
    let graph = Triangulation::build(&points).unwrap().graph().clone();
    for r in [0.2, 1.0, 3.0] {
        let pruned = prune(&graph, r);
        assert!(
            pruned.graph().weight() <= (2.0 * r + 1.0) * graph.minimum_spanning_forest().weight()
        );
        let excluded: Vec<_> = pruned.excluded_edges().collect();
        assert!(
            !excluded.is_empty()
                && excluded.len() + pruned.graph().edge_count() == graph.edge_count()
        );
        let other = pruned.graph().to_petgraph();
        for (a, b) in excluded {
            let length = |ends: &[VertexId]| pruned.graph().edge_length(ends[0], ends[1]).unwrap();
            let detour: f64 = pruned.detour(a, b).unwrap().windows(2).map(length).sum();
            let [start, end] = [a, b].map(|node| u32::from(node).into());
            let shortest = dijkstra(&other, start, Some(end), |edge| *edge.weight())[&end];
            assert!(
                shortest <= detour * (1.0 + 1e-12)
                    && detour <= (1.0 + 1.0 / r) * graph.edge_length(a, b).unwrap()
            );
        }
    }
}

#[test]
fn a_graph_in_two_parts_is_refused() {
    let apart = PlaneGraph::from_edges(&[(0.0, 0.0), (1.0, 0.0), (5.0, 5.0)], [(0, 1)]).unwrap();
    assert!(Pruned::build(&apart, Tradeoff::new(1.0).unwrap()).is_err());
}
