//! Pruning of any connected plane graph.

use crate::support::*;
use geom_core::{PlaneGraph, Triangulation, VertexId};
use light_prune::{Pruned, Tradeoff};
use proptest::prelude::*;
use routing_sim::within_bound;

proptest! {
    #![proptest_config(seeded(500))]

    /// A random spanning tree and some more edges: bridges, dead ends and a ragged outline.
    #[test]
    fn both_bounds_hold_on_ragged_graphs(points in lattice_points(12, 50), salt in 0..1000_usize, r in 0.1..10.0) {
        let whole = Triangulation::build(&points).unwrap().graph().clone();
        let mut edges: Vec<_> = edge_set(&whole).into_iter().collect();
        edges.sort_by_key(|&(u, v)| (u * 31 + v * salt) % 101);
        let mut sets = petgraph::unionfind::UnionFind::new(points.len());
        edges.retain(|&(u, v)| sets.union(u, v) || (u + v + salt).is_multiple_of(2));
        let (graph, r) = (PlaneGraph::from_edges(&points, edges).unwrap(), Tradeoff::new(r).unwrap());

        let (pruned, tree) = (Pruned::build(&graph, r).unwrap(), graph.minimum_spanning_forest());
        prop_assert!(edge_set(&tree).is_subset(&edge_set(pruned.graph())));
        prop_assert!(within_bound(pruned.graph().weight(), r.weight_factor() * tree.weight()));
        let excluded: EdgeSet = pruned.excluded_edges().map(|(u, v)| (u.index(), v.index())).collect();
        prop_assert_eq!(&excluded, &(&edge_set(&graph) - &edge_set(pruned.graph())));
        for (from, to) in pruned.excluded_edges().flat_map(|(u, v)| [(u, v), (v, u)]) {
            let walk = pruned.detour(from, to).unwrap();
            prop_assert_eq!((walk[0], walk[walk.len() - 1]), (from, to));
            prop_assert!(within_bound(walk_length(pruned.graph(), &walk), r.detour_factor() * graph.edge_length(from, to).unwrap()));
        }
    }
}

#[test]
fn a_branch_that_juts_into_the_face_counts_on_both_sides() {
    // The way from 0 to 2 is 10 + 10, and in and out of the branch 1-3 adds 2 + 2. The edge is 16.
    let points = [[0.0, 0.0], [8.0, 6.0], [16.0, 0.0], [8.0, 4.0]];
    let graph = PlaneGraph::from_edges(&points, [(0, 1), (1, 2), (1, 3), (0, 2)]).unwrap();
    let detour = |r| {
        Pruned::build(&graph, Tradeoff::new(r).unwrap())
            .unwrap()
            .detour(VertexId::new(0), VertexId::new(2))
    };
    assert_eq!(detour(2.0), Some([0, 1, 3, 1, 2].map(VertexId::new).to_vec()));
    assert_eq!(detour(2.01), None);
}

#[test]
fn bad_input_is_refused() {
    let graph = PlaneGraph::from_edges(&[[0.0, 0.0], [1.0, 0.0], [5.0, 5.0]], [(0, 1)]).unwrap();
    assert_eq!(Pruned::build(&graph, Tradeoff::default()).unwrap_err().pair().1, VertexId::new(2));
    for r in [0.0, -1.0, 1e-200, f64::NAN, f64::INFINITY] {
        assert!(Tradeoff::new(r).is_err(), "{r}");
    }
}

/// Large graphs are taken in blocks and stretches, whose seams fall elsewhere in a mirror image.
#[test]
fn blocks_leave_no_seams_in_the_tree_or_the_verdicts() {
    use petgraph::{algo::min_spanning_tree, data::Element};
    for kind in [
        routing_sim::PointKind::Uniform,
        routing_sim::PointKind::Clusters,
        routing_sim::PointKind::Grid,
    ] {
        let points = kind.generate(20_000, 5);
        let graph = geom_core::Triangulation::build(&points).unwrap().graph().clone();
        let converted = graph.to_petgraph();
        let weight =
            |element| if let Element::Edge { weight, .. } = element { weight } else { 0.0 };
        let (tree, expected) = (
            graph.minimum_spanning_forest(),
            min_spanning_tree(&converted).map(weight).sum::<f64>(),
        );
        assert_eq!(tree.edge_count() + 1, points.len());
        approx::assert_relative_eq!(tree.weight(), expected, max_relative = 1e-12);
        if kind != routing_sim::PointKind::Grid {
            let mirrored: Vec<_> = points.iter().map(|p| (-p.x, -p.y)).collect();
            let mirrored = geom_core::Triangulation::build(&mirrored).unwrap();
            let [a, b] = [&graph, mirrored.graph()]
                .map(|graph| edge_set(Pruned::build(graph, Tradeoff::default()).unwrap().graph()));
            assert!(a == b, "{kind}");
        }
    }
}
