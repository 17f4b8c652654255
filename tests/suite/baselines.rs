//! The baseline graphs and routers against what is known.
//! These go by the older names in `compat`, and so hold those to their results too.

use crate::support::*;
use geom_core::{Graph, PlaneGraph, Point, Triangulation};
use light_prune::{Pruned, Tradeoff};
use local_route::{Chew, ForwardError, Lifted, Loss, Network, Params, StepKind, Topology};
use proptest::prelude::*;
use routing_sim::{
    GraphKind, PointKind, RouterKind,
    traffic::{Pairs, Traffic, TrafficReport},
    within_bound,
};

fn build(kind: GraphKind, points: &[Point]) -> Network {
    kind.build(&Triangulation::build(points).unwrap(), Params::default())
}

fn all_pairs(network: &Network, router: RouterKind) -> TrafficReport {
    Traffic::new(Pairs::All).run(network, &router).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn gpsr_delivers_on_any_connected_plane_graph(points in lattice_points(12, 35), salt in 1..50_usize) {
        let mut edges: Vec<_> = edge_set(build(GraphKind::Delaunay, &points).graph()).into_iter().collect();
        edges.sort_by_key(|&(u, v)| (u * salt + v * 17) % 23);
        let mut sets = petgraph::unionfind::UnionFind::new(points.len());
        edges.retain(|&(u, v)| sets.union(u, v) || (u + v) % 3 == 0);
        let report = all_pairs(&Network::from_graph(&PlaneGraph::from_edges(&points, edges).unwrap()), RouterKind::Gpsr);
        prop_assert_eq!(report.delivered, report.pairs);
    }
}

#[test]
fn the_graphs_nest_and_are_plane_and_connected() {
    for (name, points) in hard_sets(300) {
        for &kind in GraphKind::ALL {
            let graph = Graph::from(build(kind, &points).graph().clone());
            assert!(
                graph.check_connected().is_ok() && PlaneGraph::try_from(graph).is_ok(),
                "{kind} on {name}"
            );
        }
        let chain = [GraphKind::Mst, GraphKind::Rng, GraphKind::Gabriel, GraphKind::Delaunay]
            .map(|kind| edge_set(build(kind, &points).graph()));
        assert!(chain.windows(2).all(|pair| pair[0].is_subset(&pair[1])), "{name}");
    }
}

#[test]
fn routers_deliver_wherever_they_are_known_to() {
    for (name, points) in hard_sets(50) {
        for &kind in GraphKind::ALL {
            let network = build(kind, &points);
            for &router in RouterKind::ALL.iter().filter(|router| router.is_defined_on(kind)) {
                let report = all_pairs(&network, router);
                let known = router.is_guaranteed()
                    || router == RouterKind::Gpsr
                    || (router, kind) == (RouterKind::Greedy, GraphKind::Delaunay);
                assert!(
                    !known || report.lost.is_empty(),
                    "{router} on {kind} of {name}: {:?}",
                    report.lost
                );
                assert!(
                    !router.is_guaranteed()
                        || report.ratio.unwrap().max <= network.bounds().unwrap().routing_ratio
                );
            }
        }
    }
}

#[test]
fn the_rightmost_rule_skips_what_the_relaxed_one_does_not() {
    let network = build(GraphKind::Delaunay, &PointKind::Hubs.generate(120, 1));
    let [relaxed, rightmost] =
        [RouterKind::Chew, RouterKind::ChewRightmost].map(|router| all_pairs(&network, router));
    assert!(rightmost.mean_hops < relaxed.mean_hops);
    // On a grid, no node's edges cross the segment in two separate runs.
    let network = build(GraphKind::Delaunay, &PointKind::Grid.generate(49, 0));
    assert_eq!(
        all_pairs(&network, RouterKind::Chew),
        all_pairs(&network, RouterKind::ChewRightmost)
    );
}

#[test]
fn lost_packets_are_counted_with_the_reason() {
    let points = PointKind::Uniform.generate(80, 1);
    let (tree, stuck) = (build(GraphKind::Mst, &points), Loss::Dropped(ForwardError::Stuck));
    for (router, reason) in [
        (RouterKind::Greedy, stuck),
        (RouterKind::Compass, Loss::Loop),
        (RouterKind::Chew, Loss::Dropped(ForwardError::Unsupported)),
    ] {
        let report = all_pairs(&tree, router);
        assert_eq!(Vec::from_iter(report.lost), [(reason, report.pairs - report.delivered)]);
    }
    assert!(all_pairs(&build(GraphKind::Delaunay, &points), RouterKind::Compass).lost.is_empty());
}

#[test]
fn gpsr_lifted_onto_a_pruned_gabriel_graph_costs_at_most_the_detour_factor() {
    let mut kinds = std::collections::BTreeSet::new();
    for (kind, r) in [
        (PointKind::Uniform, 0.3),
        (PointKind::Hubs, 1.0),
        (PointKind::Grid, 0.4),
        (PointKind::Clusters, 2.0),
    ] {
        let (gabriel, r) =
            (build(GraphKind::Gabriel, &kind.generate(120, 6)), Tradeoff::new(r).unwrap());
        let pruned = Pruned::build(gabriel.graph(), r).unwrap();
        assert!(pruned.graph().edge_count() < gabriel.graph().edge_count());
        let light = Network::from_pruned(&pruned);
        for (source, target) in Pairs::All.iter(120) {
            let before = gabriel.route_with(&RouterKind::Gpsr, source, target).unwrap();
            let after = light.route_with(&Lifted::new(RouterKind::Gpsr), source, target).unwrap();
            assert!(within_bound(
                walk_length(pruned.graph(), &after.path().collect::<Vec<_>>()),
                r.detour_factor() * before.length()
            ));
            kinds.extend(after.hops().iter().map(|hop| hop.kind));
        }
    }
    assert_eq!(Vec::from_iter(kinds), [StepKind::Detour, StepKind::Greedy, StepKind::Perimeter]);
}

#[test]
fn the_light_router_is_the_lifted_bdg_router() {
    let network = Network::build(
        &PointKind::Hubs.generate(120, 1),
        params(72.0, 1.0).with_topology(Topology::Light),
    )
    .unwrap();
    for (source, target) in Pairs::All.iter(120) {
        assert_eq!(
            network.route(source, target),
            network.route_with(&Lifted::new(Chew), source, target)
        );
    }
}
