//! Networks within a radio range, against the radio graph by brute force.

use crate::support::*;
use approx::assert_relative_eq;
use geo::{Distance, Geodesic};
use geom_core::{Point, RadioRange, Triangulation, VertexId};
use light_prune::{Pruned, Tradeoff};
use local_route::{EncodedTable, LinkError, Network, Params, Reach, StepKind, Table, Topology};
use petgraph::{algo::dijkstra, unionfind::UnionFind};
use proptest::prelude::*;
use routing_sim::{
    BuildError, Field, GraphFamily, PointKind, RangeChoice, RouterKind, Watch,
    commands::{self, Report},
    input::Dataset,
    traffic::{Pairs, Traffic},
    verify::verify_field,
    within_bound,
};

fn field(points: &[Point]) -> Field {
    Field::new(Dataset::from_points(points).unwrap()).unwrap()
}

fn fixed(range: f64) -> RangeChoice {
    RangeChoice::Fixed(RadioRange::new(range).unwrap())
}

fn within(points: &[Point], range: f64) -> EdgeSet {
    unordered_pairs(points.len()).filter(|&(u, v)| points[u].distance(points[v]) <= range).collect()
}

fn part_count(count: usize, edges: &EdgeSet) -> usize {
    let mut sets = UnionFind::new(count);
    count - edges.iter().filter(|&&(u, v)| sets.union(u, v)).count()
}

/// Every pair arrives within the network's bounds, on every graph that promises it.
fn assert_deployable(name: &str, points: &[Point], params: Params, slack: f64) {
    let range = slack * field(points).critical_range();
    let (field, radio) = (field(points).with_range(fixed(range)).unwrap(), within(points, range));
    assert_eq!(edge_set(&field.radio_graph().unwrap()), radio, "{name}");
    let failed: Vec<_> =
        verify_field(&field, params).unwrap().into_iter().filter(|check| !check.ok).collect();
    assert_eq!(failed, [], "{name}");

    for &family in GraphFamily::ALL {
        let built = family.build(&field, params.into()).unwrap();
        let edges = edge_set(built.graph());
        assert!(edges.is_subset(&radio), "{family} on {name}");
        // All but these hold a minimum spanning tree, which is within range.
        let may_split = matches!(family, GraphFamily::Theta | GraphFamily::HalfTheta6);
        let is_connected = part_count(points.len(), &edges) == 1;
        assert!(is_connected || may_split, "{family} on {name}");
        let is_sure = |&router: &RouterKind| match router {
            RouterKind::Gpsr => ![GraphFamily::Yao, GraphFamily::Theta, GraphFamily::GreedySpanner]
                .contains(&family),
            RouterKind::Goafr => {
                [GraphFamily::Radio, GraphFamily::Gabriel, GraphFamily::Delaunay].contains(&family)
            }
            _ => built.guarantees().ratio_of(router).is_some(),
        };
        for router in built.routers().filter(is_sure).filter(|_| is_connected) {
            let report = send(&built, router, Pairs::All);
            assert!(
                report.holds() && report.delivered == report.pairs,
                "{router} on {family} of {name}: {:?}",
                report.lost
            );
        }
        assert!(
            commands::build(&built, true, &Watch::default()).unwrap().holds(),
            "{family} on {name}"
        );
    }
}

#[test]
fn every_pair_arrives_at_the_critical_range_and_above_it() {
    for (name, points) in hard_sets(45) {
        assert_deployable(&name, &points, Params::default(), 1.0);
        assert_deployable(&name, &points, params(59.0, 0.5), 1.4);
    }
}

#[test]
fn every_pair_of_every_dataset_arrives() {
    for kind in PointKind::ALL.iter().filter(|&&kind| kind != PointKind::Clusters) {
        let whole = Field::new(load(&format!("datasets/{kind}.csv"))).unwrap();
        for slack in [1.0, 1.2] {
            let field = whole.with_range(fixed(slack * whole.critical_range())).unwrap();
            let checks = verify_field(&field, params(59.0, 4.0)).unwrap();
            assert!(checks.iter().all(|check| check.ok && !check.sampled), "{kind}: {checks:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Many links here are exactly as long as the range.
    #[test]
    fn lattices_are_deployable(points in lattice_points(9, 35).prop_filter("a link", |points| points.len() > 1), slack in 1..3_u8) {
        assert_deployable("a lattice", &points, Params::default(), slack.into());
    }
}

#[test]
fn the_critical_range_is_the_least_that_connects() {
    for (name, points) in hard_sets(120) {
        let triangulation = Triangulation::build(&points).unwrap();
        let critical = triangulation.critical_range();
        assert_eq!(part_count(points.len(), &within(&points, critical)), 1, "{name}");
        let (less, expected) = (
            critical.next_down(),
            part_count(points.len(), &within(&points, critical.next_down())),
        );
        let refusal = Network::within_range(
            &triangulation,
            Params::default(),
            RadioRange::new(less).unwrap(),
        )
        .unwrap_err();
        assert!(
            matches!(refusal, LinkError::OutOfRange { critical_range, parts, .. } if (critical_range, parts) == (critical, expected)),
            "{name}"
        );
        // A field allows for the rounding of its coordinates, by a millionth at most.
        let less = critical * (1.0 - 2e-6);
        let expected = part_count(points.len(), &within(&points, less));
        assert!(
            matches!(field(&points).with_range(fixed(less)), Err(BuildError::Apart { parts, .. }) if parts == expected)
        );
    }
}

#[test]
fn both_kinds_of_walk_meet_edges_that_are_out_of_range() {
    let mut met = std::collections::BTreeSet::new();
    for (seed, degrees) in [(1, 59.0), (2, 72.0), (3, 85.0)] {
        let mut points = PointKind::Hubs.generate(120, seed);
        points.extend(PointKind::Uniform.generate(30, seed + 10));
        let triangulation = Triangulation::build(&points).unwrap();
        let bdg = params(degrees, 2.0).with_topology(Topology::Bdg);
        let whole = Network::from_triangulation(&triangulation, bdg);
        let range =
            RadioRange::new(whole.graph().minimum_spanning_forest().longest_edge()).unwrap();
        let limited = Network::within_range(&triangulation, bdg, range).unwrap();
        let tree = whole.graph().minimum_spanning_forest();
        let sparse = Network::with_usable_links(&triangulation, bdg, |u, v| {
            tree.edge_length(u, v).is_some()
        })
        .unwrap();
        for (source, target) in Pairs::All.iter(points.len()) {
            for hop in whole.route(source, target).unwrap().hops() {
                met.extend((hop.length > range.get()).then_some(hop.kind));
            }
            for network in [&limited, &sparse] {
                for router in [RouterKind::Chew, RouterKind::Guarded] {
                    let route = network.route_with(&router, source, target).unwrap();
                    assert!(within_bound(route.ratio(), network.bounds().unwrap().routing_ratio));
                }
            }
        }
    }
    assert!(
        met.contains(&StepKind::GuidedWalk) && met.contains(&StepKind::UnguidedWalk),
        "{met:?}"
    );
}

/// Walks from `from` round the face of a missing edge in one sense, until it meets `to`.
fn walk_round(graph: &geom_core::Graph, from: VertexId, to: VertexId, sense: f64) -> f64 {
    let point = |vertex| graph.point(vertex).unwrap();
    let (mut at, mut behind, mut length) = (from, to, 0.0);
    while at != to {
        let angle = |other| (point(other).y - point(at).y).atan2(point(other).x - point(at).x);
        let turn = |&next: &VertexId| {
            (sense * (angle(next) - angle(behind)) - 1e-12)
                .rem_euclid(std::f64::consts::TAU)
                .to_bits()
        };
        let next = graph.neighbors(at).min_by_key(turn).unwrap();
        length += point(at).distance(point(next));
        (at, behind) = (next, at);
    }
    length
}

#[test]
fn an_unusable_edge_stores_the_shorter_way_round_and_its_true_cost() {
    let points = PointKind::Uniform.generate(400, 5);
    let triangulation = Triangulation::build(&points).unwrap();
    let range = RadioRange::new(triangulation.critical_range()).unwrap();
    let usable = |u: VertexId, v: VertexId| range.reaches(points[u.index()], points[v.index()]);
    let pruned = Pruned::build_usable(triangulation.graph(), Tradeoff::default(), usable).unwrap();
    let (network, mut largest) = (Network::from_pruned(&pruned), 1.0_f64);
    for (from, to) in
        pruned.excluded_edges().filter(|&(u, v)| !usable(u, v)).flat_map(|(u, v)| [(u, v), (v, u)])
    {
        let shorter = walk_round(pruned.graph(), from, to, 1.0).min(walk_round(
            pruned.graph(),
            from,
            to,
            -1.0,
        ));
        assert_relative_eq!(
            walk_length(pruned.graph(), &pruned.detour(from, to).unwrap()),
            shorter,
            max_relative = 1e-7
        );
        let entry = network.table(from).unwrap().entries().find(|entry| entry.id() == to).unwrap();
        let (Reach::Detour { factor, .. }, expected) =
            (entry.reach(), shorter / points[from.index()].distance(entry.point()))
        else {
            panic!("{entry:?}")
        };
        assert!((expected..1.0001 * expected).contains(&f64::from(factor)));
        largest = largest.max(expected);
    }
    assert!(largest > 3.0);
    assert_relative_eq!(pruned.detour_factor(), largest, max_relative = 1e-7);
}

#[test]
fn a_range_that_reaches_everything_changes_nothing_and_the_order_of_points_never_does() {
    let tables = |network: &Network| -> Vec<_> {
        network
            .graph()
            .vertices()
            .map(|(node, _)| EncodedTable::encode(&network.table(node).unwrap()))
            .collect()
    };
    let marks = |points: &[Point]| {
        let triangulation = Triangulation::build(points).unwrap();
        let range = RadioRange::new(triangulation.critical_range()).unwrap();
        let network = Network::within_range(&triangulation, Params::default(), range).unwrap();
        let reaches = |node| {
            network.table(node).unwrap().entries().map(|entry| entry.reach()).collect::<Vec<_>>()
        };
        (0..points.len()).map(VertexId::new).map(reaches).collect::<Vec<_>>()
    };
    for (name, mut points) in hard_sets(1100) {
        let triangulation = Triangulation::build(&points).unwrap();
        let wide = Network::within_range(
            &triangulation,
            Params::default(),
            RadioRange::new(1e60).unwrap(),
        )
        .unwrap();
        assert!(
            tables(&wide)
                == tables(&Network::from_triangulation(&triangulation, Params::default())),
            "{name}"
        );
        let forwards = marks(&points);
        points.reverse();
        assert!(forwards.into_iter().rev().eq(marks(&points)), "{name}");
    }
}

#[test]
fn a_rule_may_forbid_the_tree_or_disconnect_and_so_may_theta() {
    let points = PointKind::Uniform.generate(150, 4);
    let triangulation = Triangulation::build(&points).unwrap();
    let west = |site: VertexId| points[site.index()].x < 500.0;
    let door = |u: VertexId, v: VertexId| {
        west(u) == west(v) || points[u.index()].y.min(points[v.index()].y) > 800.0
    };
    let walled = Network::with_usable_links(&triangulation, Params::default(), door).unwrap();
    assert!(walled.graph().edges().all(|(u, v, _)| door(u, v)));
    let (bounds, report) = (
        walled.bounds().unwrap(),
        Traffic::new(Pairs::All).run(&walled, &RouterKind::Guarded).unwrap(),
    );
    assert!(report.lost.is_empty() && report.ratio.unwrap().max <= bounds.routing_ratio);
    assert!(
        bounds.lightness.unwrap() > 5.0
            && walled.graph().stretch().unwrap().ratio() > Params::default().bounds().stretch
    );

    let sealed =
        Network::with_usable_links(&triangulation, Params::default(), |u, v| west(u) == west(v));
    assert!(matches!(sealed, Err(LinkError::Rule { parts: 2, .. })));
    let wheel = Triangulation::build(&PointKind::Wheel.generate(200, 0)).unwrap();
    let spokes =
        Network::with_usable_links(&wheel, Params::default(), |u, _| u.index() == 0).unwrap_err();
    assert!(
        matches!(spokes, LinkError::DegreeBound { .. }) && spokes.to_string().contains("θ = 45°")
    );
}

#[test]
fn routes_are_measured_against_the_radio_graph_and_its_largest_part() {
    let points = PointKind::Uniform.generate(120, 7);
    let part = field(&points).largest_part(fixed(110.0)).unwrap();
    let mut sets = UnionFind::new(points.len());
    within(&points, 110.0).into_iter().for_each(|(u, v)| _ = sets.union(u, v));
    let size = |index| (0..points.len()).filter(|&other| sets.equiv(index, other)).count();
    let largest = (0..points.len()).map(size).max().unwrap();
    assert!(largest < 120 && part.left_out() == 120 - largest);
    for (index, &point) in points.iter().enumerate() {
        match part.dataset().find_site(&index.to_string()) {
            Ok(site) => {
                assert!(size(index) == largest && part.dataset().sites()[site.index()] == point)
            }
            Err(error) => assert!(
                size(index) < largest
                    && error.to_string().contains("not connected to the largest part")
            ),
        }
    }

    let (radio, light) =
        (part.radio_graph().unwrap(), GraphFamily::Light.build(&part, Default::default()).unwrap());
    let (graph, mut sums) = (radio.to_petgraph(), [0.0; 2]);
    for source in graph.node_indices() {
        let (lengths, hops) = (
            dijkstra(&graph, source, None, |edge| *edge.weight()),
            dijkstra(&graph, source, None, |_| 1.0),
        );
        for target in graph.node_indices().filter(|&target| target != source) {
            let route = light
                .network()
                .route(VertexId::new(source.index()), VertexId::new(target.index()))
                .unwrap();
            sums = [
                sums[0] + route.length() / lengths[&target],
                sums[1] + route.hops().len() as f64 / hops[&target],
            ];
        }
    }
    let report = Traffic::new(Pairs::All)
        .with_radio_graph(&radio)
        .run(light.network(), &RouterKind::Chew)
        .unwrap();
    for (found, sum) in [report.radio_stretch, report.radio_hop_stretch].into_iter().zip(sums) {
        assert_relative_eq!(found.unwrap().mean, sum / report.pairs as f64, max_relative = 1e-12);
    }
}

#[test]
fn on_the_globe_the_range_is_metres_on_the_ground() {
    for (width, height) in [(0.01, 0.01), (300.0, 130.0)] {
        let place = |p: &Point| {
            geo::Point::new(
                150.0 + width * (p.x / 1000.0 - 0.5),
                20.0 + height * (p.y / 1000.0 - 0.5),
            )
        };
        let places: Vec<_> = PointKind::Uniform.generate(150, 3).iter().map(place).collect();
        let text = places.iter().fold("lon,lat\n".to_owned(), |text, place| {
            text + &format!("{},{}\n", place.x(), place.y())
        });
        let metres = |&(u, v): &(usize, usize)| Geodesic.distance(places[u], places[v]);
        let whole = Field::new(read(text).unwrap()).unwrap();
        let in_range = |range: f64| {
            unordered_pairs(150).filter(|pair| metres(pair) <= range).collect::<EdgeSet>()
        };
        let critical = whole.critical_range();
        assert!(
            part_count(150, &in_range(critical * (1.0 + 1e-9))) == 1
                && part_count(150, &in_range(critical * (1.0 - 1e-9))) > 1
        );

        let field = whole.with_range(fixed(1.3 * critical)).unwrap();
        assert_eq!(edge_set(&field.radio_graph().unwrap()), in_range(1.3 * critical));
        let light = GraphFamily::Light.build(&field, Default::default()).unwrap();
        let weight: f64 = edge_set(light.network().graph()).iter().map(metres).sum();
        assert_relative_eq!(
            field.figures(light.network().graph()).ground_weight.unwrap(),
            weight,
            max_relative = 1e-9
        );
        assert!(
            verify_field(&whole.with_range(RangeChoice::Min).unwrap(), Params::default())
                .unwrap()
                .iter()
                .all(|check| check.ok)
        );
    }
}

#[test]
fn a_radio_graph_past_the_limit_is_refused() {
    let crowd = field(&PointKind::Uniform.generate(7000, 1)).with_range(fixed(2000.0)).unwrap();
    assert!(matches!(crowd.radio_graph(), Err(BuildError::TooManyLinks(_))));
}
