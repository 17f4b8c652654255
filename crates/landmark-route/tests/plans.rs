//! Plans against brute force and `petgraph`'s Dijkstra.

use landmark_route::{
    Address, DecodeError, ForwardError, Header, Memory, Mesh, Plan, PlanError, Planner, Step,
    Table,
    petgraph::{algo::dijkstra, graph::UnGraph},
};
use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Debug)]
struct Case {
    points: Vec<(f64, f64)>,
    links: Vec<(usize, usize, f64)>,
}

impl Case {
    fn mesh(&self) -> Mesh {
        Mesh::new(&self.points, self.links.iter().copied()).unwrap()
    }

    fn plan(&self) -> Plan {
        Plan::new(&self.mesh()).unwrap()
    }

    fn cheapest_from(&self, source: usize) -> HashMap<usize, f64> {
        let mut graph = UnGraph::<(), f64, usize>::default();
        self.points.iter().for_each(|_| _ = graph.add_node(()));
        graph.extend_with_edges(&self.links);
        let costs = dijkstra(&graph, source.into(), None, |link| *link.weight());
        costs.into_iter().map(|(node, cost)| (node.index(), cost)).collect()
    }

    fn costs(&self) -> HashMap<(usize, usize), f64> {
        let mut costs = HashMap::new();
        for (ends, cost) in
            self.links.iter().flat_map(|&(a, b, cost)| [((a, b), cost), ((b, a), cost)])
        {
            costs
                .entry(ends)
                .and_modify(|known: &mut f64| *known = known.min(cost))
                .or_insert(cost);
        }
        costs
    }

    /// Every joined pair arrives over links, from the tables' bytes alone. Returns the worst stretch.
    fn assert_delivers(&self, plan: &Plan) -> f64 {
        let (count, costs) = (self.points.len(), self.costs());
        let nodes: HashMap<_, _> = (0..count).map(|node| (plan.address(node), node)).collect();
        let tables: Vec<_> =
            (0..count).map(|node| Table::decode(plan.table(node).bytes()).unwrap()).collect();
        assert_eq!(nodes.len(), count, "addresses differ");
        let mut worst = 1.0_f64;
        for source in (0..count).step_by(count / 60 + 1) {
            let cheapest = self.cheapest_from(source);
            for target in 0..count {
                let (mut at, mut cost, mut hops) = (source, 0.0, 0);
                while let Ok(Step::Forward { next, .. }) = tables[at].step(plan.address(target)) {
                    (cost, at, hops) = (cost + costs[&(at, nodes[&next])], nodes[&next], hops + 1);
                    assert!(hops < count * count, "{source} to {target} loops");
                }
                assert_eq!(at == target, cheapest.contains_key(&target), "{source} to {target}");
                worst = worst.max(cheapest.get(&target).map_or(1.0, |best| cost / best));
            }
        }
        worst
    }
}

/// A number from 0 to 1 that looks random.
fn noise(seed: usize) -> f64 {
    ((seed as f64 + 1.0) * 12.9898).sin().abs() * 43758.5453 % 1.0
}

fn scattered(count: usize) -> Vec<(f64, f64)> {
    (0..count).map(|node| (noise(2 * node), noise(2 * node + 1))).collect()
}

fn disks(count: usize, degree: f64) -> Case {
    let (points, range) = (scattered(count), (degree / count as f64 / std::f64::consts::PI).sqrt());
    let is_near = |&(a, b): &(usize, usize)| {
        (points[a].0 - points[b].0).hypot(points[a].1 - points[b].1) <= range
    };
    let links = (0..count)
        .flat_map(|a| (0..a).map(move |b| (a, b)))
        .filter(is_near)
        .map(|(a, b)| (a, b, 1.0))
        .collect();
    Case { points, links }
}

/// Positions say nothing of links, and may repeat. Costs may differ by 40 orders of magnitude.
fn cases(connected: bool) -> impl Strategy<Value = Case> {
    let cost = |kind| match kind {
        0 => Just(1.0).boxed(),
        1 => (1.0..10.0).boxed(),
        _ => (-20..20).prop_map(|power| 10_f64.powi(power)).boxed(),
    };
    (1..70_usize, 0..3, 2..2000).prop_flat_map(move |(count, kind, side)| {
        let point = (0..side, 0..side).prop_map(|(x, y): (i32, i32)| (x.into(), y.into()));
        let (tree, more) = (
            vec((0..count, cost(kind)), count),
            vec((0..count, 0..count, cost(kind)), 0..2 * count),
        );
        (vec(point, count), tree, more).prop_map(move |(points, tree, mut links)| {
            let tree = tree.into_iter().enumerate().skip(1).filter(|_| connected);
            links.extend(tree.map(|(node, (earlier, cost))| (node, earlier % node, cost)));
            Case { points, links }
        })
    })
}

fn bytes(plan: &Plan) -> Vec<&[u8]> {
    (0..plan.node_count()).map(|node| plan.table(node).bytes()).collect()
}

proptest! {
    #![proptest_config(Config { cases: 100, rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_packet_arrives_on_any_connected_graph(case in cases(true)) {
        case.assert_delivers(&case.plan());
    }

    #[test]
    fn a_packet_between_parts_is_lost_and_no_other(case in cases(false)) {
        case.assert_delivers(&case.plan());
    }

    #[test]
    fn a_certified_bound_holds(case in cases(true), bound in prop::sample::select(vec![1.0, 1.2, 1.5])) {
        let plan = Planner::new().with_max_stretch(bound).plan(&case.mesh()).unwrap();
        prop_assert!(case.assert_delivers(&plan) <= bound * (1.0 + 1e-11));
    }

    #[test]
    fn the_order_of_nodes_and_links_makes_no_difference(mut case in cases(false)) {
        let last = case.points.len() - 1;
        case.points.iter_mut().zip(0..).for_each(|(point, node)| point.0 += 1e-9 * f64::from(node));
        let mirror = Case {
            points: case.points.iter().rev().copied().collect(),
            links: case.links.iter().rev().map(|&(a, b, cost)| (last - b, last - a, cost)).collect(),
        };
        let [plan, other] = [case, mirror].map(|case| Planner::new().with_max_stretch(2.0).plan(&case.mesh()).unwrap());
        prop_assert!(bytes(&plan).into_iter().eq(bytes(&other).into_iter().rev()));
    }

    #[test]
    fn a_search_reaches_all_that_is_still_connected(case in cases(true), every in 2..6_usize) {
        let (plan, count) = (case.plan(), case.points.len());
        let is_alive = |a: usize, b: usize| !(a * b + a + b).is_multiple_of(every);
        let live = Case { links: case.links.iter().copied().filter(|&(a, b, _)| is_alive(a, b)).collect(), ..case.clone() };
        let nodes: HashMap<_, _> = (0..count).map(|node| (plan.address(node), node)).collect();
        let (mut memories, joined) = (vec![Memory::<1>::new(); count], live.cheapest_from(0));
        for target in 0..count {
            let (mut header, mut at, mut from) = (Header::new(plan.address(target), 1, 100_000), 0, Address::default());
            let result = loop {
                match plan.table(at).forward(&mut header, from, &mut memories[at], |next| is_alive(at, nodes[&next])) {
                    Ok(Step::Forward { next, .. }) => {
                        prop_assert!(is_alive(at, nodes[&next]));
                        (from, at, header) = (plan.address(at), nodes[&next], Header::decode(&header.encode()).unwrap());
                    }
                    result => break result.map(|_| at),
                }
            };
            prop_assert_eq!(result, if joined.contains_key(&target) { Ok(target) } else { Err(ForwardError::NoRoute) });
        }
    }
}

#[test]
fn every_packet_arrives_on_the_extreme_shapes() {
    let line = |count: usize| (0..count).map(|node| (node as f64, 0.0)).collect::<Vec<_>>();
    let far_off = |mut points: Vec<_>| {
        points[3] = (1e40, -1e40);
        points
    };
    let star: Vec<_> = (1..1001).map(|leaf| (0, leaf)).collect();
    let hubs = (3..1003).flat_map(|leaf| [(0, leaf), (1 + leaf % 2, leaf)]).collect();
    let path = (1..300).map(|node| (node - 1, node)).collect();
    let clique = (0..60).flat_map(|a| (0..a).map(move |b| (a, b))).collect();
    for (count, ends) in
        [(1001, star), (1003, hubs), (300, path), (60, clique), (1, Vec::new()), (0, Vec::new())]
    {
        let places = [
            scattered(count),
            line(count),
            far_off(scattered(count + 4))[..count].to_vec(),
            vec![(1.0, 1.0); count],
        ];
        for (spread, points) in places.into_iter().enumerate() {
            let cost = |link| 1.0 + (spread % 2) as f64 * noise(link);
            let case = Case {
                points,
                links: ends.iter().enumerate().map(|(link, &(a, b))| (a, b, cost(link))).collect(),
            };
            case.assert_delivers(&case.plan());
        }
    }
}

#[test]
fn one_node_far_off_leaves_the_others_their_own_cells() {
    let mut case = disks(500, 10.0);
    case.points[0] = (1e12, 0.0);
    let plan = case.plan();
    assert!((0..500).all(|node| plan.grid().address_of(case.points[node]) == plan.address(node)));
}

#[test]
fn a_crowd_in_one_cell_spreads_round_it() {
    let plan = Plan::new(&Mesh::new(&vec![(0.0, 0.0); 100_000], []).unwrap()).unwrap();
    let addresses: HashSet<_> = (0..100_000).map(|node| plan.address(node)).collect();
    assert!(
        addresses.len() == 100_000
            && addresses.iter().all(|address| address.nearness(plan.address(0)).0 < 1 << 20)
    );
}

#[test]
fn the_grid_goes_across_the_antimeridian() {
    let places = [(179.99, 60.0), (-179.99, 60.0), (180.0, 60.01)];
    let plan = Plan::new(&Mesh::new(&places, []).unwrap().on_globe().unwrap()).unwrap();
    let [[west, south], [east, _], [middle, north]] =
        [0, 1, 2].map(|node| plan.address(node).cell().map(f64::from));
    // At 60°, two hundredths of a degree across are as far as one up.
    assert!(
        ((east - west) / (north - south) - 1.0).abs() < 0.1
            && (west + east - 2.0 * middle).abs() <= 2.0
    );
}

#[test]
fn threads_make_no_difference() {
    let mut case = disks(1200, 7.0);
    case.links.iter_mut().enumerate().for_each(|(link, (.., cost))| *cost += noise(link));
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Planner::new().with_max_stretch(2.0).plan(&case.mesh()).unwrap())
    });
    assert!(bytes(&one) == bytes(&three));
}

#[test]
fn planning_again_keeps_addresses_replaces_landmarks_and_changes_little() {
    let case = disks(2000, 9.0);
    let old = case.plan();
    let top = (0..2000).find(|&node| old.address(node) == old.landmarks()[0][5]).unwrap();
    let mut changes = Vec::new();
    for lost in (0..2000).step_by(200).chain([top]) {
        // The lost node comes back as a new one, far outside the grid.
        let (mut case, mut kept) =
            (case.clone(), (0..2000).map(|node| Some(old.address(node))).collect::<Vec<_>>());
        case.links.retain(|&(a, b, _)| a != lost && b != lost);
        (case.points[lost], kept[lost]) = ((50.0, 50.0), None);
        let new =
            Planner::new().keeping(old.grid(), old.landmarks(), &kept).plan(&case.mesh()).unwrap();
        assert!((0..2000).all(|node| node == lost || new.address(node) == old.address(node)));
        changes.push(bytes(&old).iter().zip(bytes(&new)).filter(|(old, new)| *old != new).count());
        if lost == top {
            assert!(
                new.landmarks()[0].len() >= old.landmarks()[0].len()
                    && !new.landmarks()[0].contains(&old.address(top))
            );
            case.assert_delivers(&new);
        }
    }
    changes.sort_unstable();
    assert!(changes[0] > 1 && changes[5] <= 40, "{changes:?}");
}

#[test]
fn bad_input_is_refused_by_its_kind() {
    let points = [(0.0, 0.0), (1.0, 0.0)];
    for cost in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert!(matches!(Mesh::new(&points, [(0, 1, cost)]), Err(PlanError::Cost { link: 0, .. })));
    }
    assert!(matches!(
        Mesh::new(&points, [(0, 2, 1.0)]),
        Err(PlanError::UnknownNode { node: 2, .. })
    ));
    assert!(matches!(Mesh::new(&[(f64::NAN, 0.0)], []), Err(PlanError::Position { node: 0, .. })));
    let mesh = Mesh::new(&points, [(0, 1, 1.0)]).unwrap();
    assert_eq!(
        Planner::new().with_max_stretch(0.9).plan(&mesh).err(),
        Some(PlanError::Stretch(0.9))
    );
    let (plan, stop) = (Plan::new(&mesh).unwrap(), true.into());
    assert_eq!(
        Planner::new().keeping(plan.grid(), &[], &[Some(plan.address(0)); 2]).plan(&mesh).err(),
        Some(PlanError::Kept)
    );
    assert_eq!(Planner::new().with_stop(&stop).plan(&mesh).err(), Some(PlanError::Stopped));
    let path =
        Mesh::new(&scattered(100_000), (1..100_000).map(|node| (node - 1, node, 1.0))).unwrap();
    assert_eq!(
        Planner::new().with_max_stretch(2.0).plan(&path).err(),
        Some(PlanError::TooLargeToCertify)
    );
}

#[test]
fn any_cut_or_flipped_bit_is_refused() {
    let plan = disks(100, 8.0).plan();
    let table = plan.table(7).bytes();
    assert!(
        (0..table.len()).all(|size| Table::decode(&table[..size]) == Err(DecodeError::Damaged))
    );
    for bit in 0..8 * table.len() {
        let mut bytes = table.to_vec();
        bytes[bit / 8] ^= 1 << (bit % 8);
        let expected =
            if bit / 8 == 1 { DecodeError::Version(bytes[1]) } else { DecodeError::Damaged };
        assert_eq!(Table::decode(&bytes), Err(expected));
    }
}
