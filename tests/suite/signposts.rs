//! Signposts: the rule by brute force, the guard under wrong ones, and version 2 of the tables.

use crate::{
    encoding::{carry, stored},
    support::*,
};
use geom_core::{Point, ShortestPaths, VertexId};
use local_route::{
    DecodeError, EncodedTable, Entry, Guarded, LocalRouter, Network, Params, Reach, Signpost,
    Signposts, Step, Table, Topology,
};
use proptest::prelude::*;
use routing_sim::{
    Field, GraphFamily, PointKind,
    input::Dataset,
    output::Format,
    tables::{read_tables, write_tables},
    traffic::{Pairs, Traffic},
    within_bound,
};

fn signposted(points: &[Point], params: Params) -> Network {
    Network::build(points, params).unwrap().with_signposts()
}

fn all_signposts(network: &Network) -> Vec<Signposts> {
    network
        .graph()
        .vertices()
        .map(|(node, _)| network.table(node).unwrap().signposts().unwrap())
        .collect()
}

/// The least of cost less 1.09 times progress, over the forward paths of `rounds` edges.
fn score(
    network: &Network,
    node: VertexId,
    direction: Point,
    rounds: usize,
    only: Option<usize>,
) -> f64 {
    let table = network.table(node).unwrap();
    let through = |(_, entry): (usize, Entry)| {
        let (here, there) = (table.point(), entry.point());
        let progress = (there.x - here.x) * direction.x + (there.y - here.y) * direction.y;
        let factor = match entry.reach() {
            Reach::Link => 1.0,
            Reach::Detour { factor, .. } => f64::from(factor),
            _ => return None,
        };
        let rest = || {
            if rounds > 1 { score(network, entry.id(), direction, rounds - 1, None) } else { 0.0 }
        };
        (progress > 0.0).then(|| factor * here.distance(there) - 1.09 * progress + rest())
    };
    table
        .entries()
        .enumerate()
        .filter(|&(index, _)| only.is_none_or(|only| only == index))
        .filter_map(through)
        .reduce(f64::min)
        .unwrap_or(0.0)
}

#[test]
fn the_shortest_horizon_nearly_always_names_the_best_first_edge_of_four() {
    let network = signposted(&PointKind::Uniform.generate(400, 3), Params::default());
    let (mut best, mut cases) = (0, 0);
    for (node, here) in network
        .graph()
        .vertices()
        .filter(|(_, point)| point.distance(Point::new(500.0, 500.0)) < 250.0)
    {
        let table = network.table(node).unwrap();
        let signposts = table.signposts().unwrap();
        for (sin, cos) in (0..64)
            .map(|sector| ((f64::from(sector) + 0.5) * std::f64::consts::TAU / 64.0).sin_cos())
        {
            let (distance, direction) = (1.1 * signposts.reaches()[0], Point::new(cos, sin));
            let entry = signposts.entry_towards(
                &table,
                Point::new(here.x + distance * cos, here.y + distance * sin),
            );
            // Without an entry, `score` would take the best one itself.
            best += usize::from(
                entry.is_some()
                    && score(&network, node, direction, 4, entry)
                        == score(&network, node, direction, 4, None),
            );
            cases += 1;
        }
    }
    // The others are where the interpolation between two lanes misjudges a near tie.
    assert!(cases > 3000 && 100 * best > 90 * cases, "{best} of {cases}");
}

#[test]
fn a_network_follows_the_signposts_that_it_hands_to_its_nodes() {
    for kind in [PointKind::Uniform, PointKind::Hubs] {
        let network = signposted(&kind.generate(1500, 5), Params::default());
        for (source, target) in (Pairs::Random { count: 20_000, seed: 2 }).iter(1500) {
            let (table, target) =
                (network.table(source).unwrap(), network.table(target).unwrap().point());
            let bytes = EncodedTable::encode(&table);
            let node = EncodedTable::decode(&bytes).unwrap();
            assert_eq!(
                Signpost.forward(&table, &mut Signpost.start(&table, target)),
                Signpost.forward(&node, &mut Signpost.start(&node, target))
            );
        }
    }
}

#[test]
fn routes_are_close_to_the_shortest_at_any_magnitude() {
    let points = PointKind::Uniform.generate(2000, 11);
    for scale in [1e-47, 1.0, 9e46] {
        let network = signposted(
            &points
                .iter()
                .map(|p| Point::new(scale * (p.x + 1.0), scale * (p.y + 1.0)))
                .collect::<Vec<_>>(),
            Params::default(),
        );
        let mut paths = ShortestPaths::new(network.graph());
        let excess = |(source, target)| {
            network.route_with(&Signpost, source, target).unwrap().length()
                / paths.distance(source, target).unwrap()
        };
        let mean =
            Pairs::Random { count: 1000, seed: 1 }.iter(2000).map(excess).sum::<f64>() / 1000.0;
        assert!(mean < 1.016, "{mean} at {scale}");
    }
}

#[test]
fn every_packet_arrives_within_the_bound_with_tables_of_any_size() {
    for (name, points) in
        hard_sets(70).into_iter().chain(tiny_sets().map(|points| ("tiny".to_owned(), points)))
    {
        for topology in [Topology::Light, Topology::Delaunay] {
            let network = signposted(&points, params(72.0, 1.0).with_topology(topology));
            let report = Traffic::new(Pairs::All).run(&network, &Signpost).unwrap();
            assert!(
                report.lost.is_empty()
                    && report
                        .ratio
                        .is_none_or(|ratio| ratio.max <= network.bounds().unwrap().routing_ratio),
                "{name}"
            );
            for (node, _) in network.graph().vertices() {
                assert!(
                    EncodedTable::decode(&EncodedTable::encode(&network.table(node).unwrap()))
                        .is_ok(),
                    "{name}"
                );
            }
        }
    }
    // The hub of a wheel has a spoke for each direction, and its signposts find it.
    let wheel = signposted(
        &PointKind::Wheel.generate(1000, 0),
        Params::default().with_topology(Topology::Delaunay),
    );
    let hub = wheel.table(VertexId::new(0)).unwrap();
    for rim in hub.entries() {
        let beyond = Point::new(
            500.0 + 9.0 * (rim.point().x - 500.0),
            500.0 + 9.0 * (rim.point().y - 500.0),
        );
        assert!(
            hub.entry(hub.signposts().unwrap().entry_towards(&hub, beyond).unwrap())
                .point()
                .distance(rim.point())
                < 45.0
        );
    }
}

#[test]
fn neither_the_order_of_the_points_nor_the_threads_matter() {
    for (name, mut points) in hard_sets(1300) {
        let forwards = all_signposts(&signposted(&points, Params::default()));
        points.reverse();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).build().unwrap();
        assert!(
            pool.install(|| all_signposts(&signposted(&points, Params::default())))
                .into_iter()
                .rev()
                .eq(forwards),
            "{name}"
        );
    }
}

/// A table whose signposts were replaced.
struct Misled<T>(T, Signposts);

impl<T: Table> Table for Misled<T> {
    fn id(&self) -> VertexId {
        self.0.id()
    }

    fn point(&self) -> Point {
        self.0.point()
    }

    fn routing_ratio(&self) -> Option<f64> {
        self.0.routing_ratio()
    }

    fn entry_count(&self) -> usize {
        self.0.entry_count()
    }

    fn entry(&self, index: usize) -> Entry {
        self.0.entry(index)
    }

    fn signposts(&self) -> Option<Signposts> {
        Some(self.1)
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn random_signposts_never_break_the_bound(kind in prop::sample::select(PointKind::ALL), noise in prop::collection::vec(any::<[u8; 80]>(), 50), r in 0.1..9.0) {
        let network = Network::build(&kind.generate(50, 2), params(50.0, r)).unwrap();
        let table = |node: VertexId| Misled(network.table(node).unwrap(), Signposts::from_bytes(&noise[node.index()]));
        for (source, target) in Pairs::All.iter(50) {
            let goal = table(target).point();
            let (mut at, mut header, mut length) = (source, Signpost.start(&table(source), goal), 0.0);
            let allowed = network.bounds().unwrap().routing_ratio * table(source).point().distance(goal);
            while let Step::Forward { link, .. } = Signpost.forward(&table(at), &mut header).unwrap() {
                let next = table(at).entry(link).id();
                (at, length) = (next, length + network.graph().edge_length(at, next).unwrap());
                prop_assert!(within_bound(length, allowed));
            }
            prop_assert_eq!(at, target);
        }
    }
}

#[test]
fn version_2_files_open_whole_and_version_1_routes_as_guarded() {
    let (old, new) = (stored("tables-v1.bin"), stored("tables-v2.bin"));
    assert_eq!(new, stored("tables-v2.jsonl"));
    let mut differ = false;
    for (before, after) in old.iter().zip(&new) {
        assert!(
            after.bytes().len() == before.bytes().len() + 80
                && after.table().entries().eq(before.table().entries())
        );
        for target in &old {
            let (source, header) =
                (before.table().id(), Signpost.start(&before.table(), target.table().point()));
            let (guarded, guided) =
                (carry(&old, &Guarded, source, header), carry(&new, &Signpost, source, header));
            assert!(
                carry(&old, &Signpost, source, header) == guarded
                    && guided.last().unwrap().0 == target.table().id()
            );
            differ |= guided != guarded;
        }
    }
    assert!(differ);
}

#[test]
fn a_file_is_version_2_only_if_it_must_be() {
    let dataset = load("stored/points.csv");
    let plain = Network::build(dataset.sites(), params(72.0, 4.0)).unwrap();
    let grid = Field::new(Dataset::from_points(&PointKind::Grid.generate(25, 0)).unwrap()).unwrap();
    let radio = |range: &str| {
        GraphFamily::Radio
            .build(&grid.with_range(range.parse().unwrap()).unwrap(), Default::default())
            .unwrap()
            .network()
            .clone()
    };
    for (dataset, network, version) in [
        (&dataset, plain.clone().into(), 1),
        (&dataset, plain.with_signposts().into(), 2),
        (grid.dataset(), radio("1.5"), 1),
        (grid.dataset(), radio("2"), 2),
    ] {
        for &format in Format::TABLES {
            let mut file = Vec::new();
            write_tables(&mut file, format, dataset, &network).unwrap();
            assert!(
                file.starts_with(&[b'R', b'T', b'B', b'L', version])
                    || file.starts_with(format!("{{\"version\":{version},").as_bytes())
            );
            for node in read_tables(source(file)).unwrap() {
                let built = network.table(node.table().id()).unwrap();
                assert!(
                    built.entries().eq(node.table().entries())
                        && built.signposts() == node.table().signposts()
                );
            }
        }
    }
}

#[test]
fn corrupt_signposts_are_a_typed_error() {
    let nodes = stored("tables-v2.bin");
    let table =
        nodes.iter().map(|node| node.table()).find(|table| table.entry_count() < 8).unwrap();
    for damage in [0..8, 8..80] {
        let mut bytes = table.signposts().unwrap().to_bytes();
        bytes[damage].fill(0xff);
        let encoded = EncodedTable::encode(&Misled(table, Signposts::from_bytes(&bytes)));
        assert!(matches!(
            EncodedTable::decode(&encoded),
            Err(DecodeError::Invalid { field: "signposts", .. })
        ));
    }
}
