//! Dead nodes and links, recovery, and weak points, against brute force.

use crate::support::*;
use geom_core::{Graph, VertexId};
use local_route::{Loss, StepKind};
use petgraph::unionfind::UnionFind;
use proptest::prelude::*;
use routing_sim::{
    Built, Field, GraphFamily, PointKind, RouterKind, Routing, Watch, traffic::Pairs,
};

fn parts(count: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> UnionFind<usize> {
    let mut parts = UnionFind::new(count);
    edges.into_iter().for_each(|(a, b)| _ = parts.union(a, b));
    parts
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn cut_nodes_and_bridges_are_those_whose_loss_parts_something(points in lattice_points(9, 25), salt in 1..40_usize) {
        let edges: EdgeSet = unordered_pairs(points.len()).filter(|(a, b)| (a * salt + b * b) % 11 == 0).collect();
        let cuts = Graph::from_edges(&points, edges.iter().copied()).unwrap().cuts();
        let count = |keep: &dyn Fn(usize, usize) -> bool| {
            let parts = parts(points.len(), edges.iter().copied().filter(|&(a, b)| keep(a, b)));
            (0..points.len()).filter(|&node| parts.find(node) == node).count()
        };
        let whole = count(&|_, _| true);
        prop_assert_eq!(cuts.parts(), whole);
        let cut_nodes = (0..points.len()).filter(|&node| count(&|a, b| a != node && b != node) > whole + 1);
        prop_assert!(cuts.vertices().iter().map(|node| node.index()).eq(cut_nodes));
        let bridges = edges.iter().copied().filter(|&edge| count(&|a, b| (a, b) != edge) > whole);
        prop_assert!(cuts.bridges().iter().map(|(a, b)| (a.index(), b.index())).eq(bridges));
    }
}

fn networks() -> impl Iterator<Item = Built> {
    let field = Field::from_points(PointKind::Uniform.generate(70, 4))
        .unwrap()
        .with_range("230".parse().unwrap())
        .unwrap();
    [
        GraphFamily::Light,
        GraphFamily::Delaunay,
        GraphFamily::Radio,
        GraphFamily::Theta,
        GraphFamily::HalfTheta6,
    ]
    .into_iter()
    .map(move |family| family.build(&field, Default::default()).unwrap())
}

fn failing(recover: bool) -> Routing {
    let mut routing = Routing::default();
    (routing.failures.node_share, routing.failures.link_share, routing.recover) =
        (Some(0.2), Some(0.1), recover);
    routing
}

#[test]
fn with_recovery_every_router_delivers_exactly_what_is_still_connected() {
    let mut tried = std::collections::HashSet::new();
    for built in networks() {
        for kind in built.routers() {
            let router = built.prepare(kind, &failing(true), &Watch::default()).unwrap();
            let (dead, cut) = (router.dead_nodes(), router.dead_links());
            assert_eq!(
                (dead.len(), cut.len()),
                (14, (built.graph().edge_count() as f64 / 10.0).round() as usize)
            );
            let is_alive = |a: VertexId, b: VertexId| {
                !(dead.contains(&a) || dead.contains(&b) || cut.contains(&(a.min(b), a.max(b))))
            };
            let parts = parts(
                70,
                built
                    .graph()
                    .edges()
                    .filter(|&(a, b, _)| is_alive(a, b))
                    .map(|(a, b, _)| (a.index(), b.index())),
            );
            for (source, target) in Pairs::All.iter(70).step_by(3) {
                let journey = router.trace(source, target).unwrap();
                let expected =
                    (!parts.equiv(source.index(), target.index())).then_some(Loss::Unreachable);
                assert_eq!(journey.outcome.loss, expected, "{kind} on {}", built.name());
                assert!(expected.is_some() || journey.path().last() == Some(target));
                assert!(journey.hops.iter().all(|hop| is_alive(hop.from, hop.to)
                    && built.graph().edge_length(hop.from, hop.to).is_some()));
                tried.extend(
                    journey.hops.iter().any(|hop| hop.kind == StepKind::Search).then_some(kind),
                );
            }
        }
    }
    assert_eq!(tried.len(), RouterKind::ALL.len());
}

#[test]
fn stale_tables_lose_packets_at_dead_links_and_fresh_neighbours_never_do() {
    for built in networks().step_by(2) {
        for kind in built.routers() {
            let [whole, damaged] = [Routing::default(), failing(false)]
                .map(|routing| built.prepare(kind, &routing, &Watch::default()).unwrap());
            assert_eq!(damaged.promise(), Default::default());
            let journeys = Pairs::All.iter(70).step_by(7).map(|(source, target)| {
                [&whole, &damaged].map(|router| router.trace(source, target).unwrap())
            });
            let lost: Vec<_> =
                journeys.filter(|[_, after]| after.outcome.loss == Some(Loss::DeadLink)).collect();
            assert_eq!(
                lost.is_empty(),
                ["greedy", "compass", "gpsr", "goafr"].contains(&kind.name()),
                "{kind}"
            );
            for [before, after] in lost {
                let next = before.hops[after.hops.len()];
                assert!(
                    before.hops.starts_with(&after.hops)
                        && damaged.surviving().edge_length(next.from, next.to).is_none()
                );
            }
        }
    }
}
