//! Shadowing, walls and position errors, against formulas and brute force.

use crate::support::*;
use geo::{Intersects, Line};
use routing_sim::{
    Deployment, Field, GraphFamily, PointKind, RouterKind, Watch,
    geom_core::Point,
    radio_model::{PositionError, Shadowing, Walls},
    traffic::Pairs,
};

fn deploy(points: &[Point], range: &str, set: impl FnOnce(&mut Deployment)) -> Field {
    let mut deployment = Deployment::default();
    deployment.range = Some(range.parse().unwrap());
    set(&mut deployment);
    Field::from_points(points.to_vec()).unwrap().deploy(&deployment, &Watch::default()).unwrap()
}

#[test]
fn the_mean_degree_under_shadowing_is_the_formulas() {
    let points = PointKind::Uniform.generate(20_000, 1);
    for (decibels, path_loss) in [(4.0, 3.0), (3.2, 4.7), (5.5, 3.3)] {
        let field = deploy(&points, "12", |to| {
            to.shadowing = Some(Shadowing::new(decibels, path_loss).unwrap())
        });
        let (graph, is_inner) = (field.radio_graph().unwrap(), |point: Point| {
            (point.x - 500.0).abs().max((point.y - 500.0).abs()) < 440.0
        });
        let degrees: Vec<_> = graph
            .vertices()
            .filter(|&(_, point)| is_inner(point))
            .map(|(node, _)| graph.neighbors(node).count())
            .collect();
        let s = decibels * 10_f64.ln() / (10.0 * path_loss);
        let expected = 0.02 * std::f64::consts::PI * 144.0 * (2.0 * s * s).exp();
        approx::assert_relative_eq!(
            degrees.iter().sum::<usize>() as f64 / degrees.len() as f64,
            expected,
            max_relative = 0.015
        );
    }
}

#[test]
fn walls_block_exactly_the_links_that_meet_them() {
    let (points, ends) = (PointKind::Grid.generate(225, 0), PointKind::Uniform.generate(24, 2));
    // The last runs through nodes, and along links.
    let mut walls: Vec<_> = ends
        .as_chunks()
        .0
        .iter()
        .map(|ends: &[Point; 2]| {
            ends.map(|end| Point::new(end.x * points[224].x / 1e3, end.y * points[224].y / 1e3))
        })
        .collect();
    walls.push([points[16], points[19]]);
    let range = 2.5 * points[0].distance(points[1]);
    let line = |[a, b]: [Point; 2]| Line::new((a.x, a.y), (b.x, b.y));
    let is_link = |&(a, b): &(usize, usize)| {
        points[a].distance(points[b]) <= range
            && !walls.iter().any(|&wall| line(wall).intersects(&line([points[a], points[b]])))
    };
    let expected: EdgeSet = unordered_pairs(225).filter(is_link).collect();
    let field = deploy(&points, &range.to_string(), |to| to.walls = Some(Walls::new(walls)));
    assert!((300..1800).contains(&expected.len()));
    assert_eq!(edge_set(&field.radio_graph().unwrap()), expected);
    let refusal =
        routing_sim::Error::from(GraphFamily::Light.build(&field, Default::default()).unwrap_err())
            .to_string();
    assert!(refusal.contains("radio") && refusal.contains("landmark"), "{refusal}");
}

#[test]
fn a_position_error_moves_what_nodes_believe_and_not_their_links() {
    let points = PointKind::Uniform.generate(2000, 1);
    let field =
        deploy(&points, "60", |to| to.position_error = Some(PositionError::new(15.0).unwrap()));
    let radio = GraphFamily::Radio.build(&field, Default::default()).unwrap();
    assert_eq!(
        edge_set(radio.graph()),
        edge_set(&deploy(&points, "60", |_| {}).radio_graph().unwrap())
    );
    let squares = radio
        .network()
        .graph()
        .vertices()
        .map(|(node, believed)| believed.distance(points[node.index()]).powi(2));
    approx::assert_relative_eq!((squares.sum::<f64>() / 4000.0).sqrt(), 15.0, max_relative = 0.04);
    let pairs = Pairs::Random { count: 500, seed: 1 };
    assert_eq!(send(&radio, RouterKind::Landmark, pairs.clone()).delivered, 500);
    assert!(send(&radio, RouterKind::Greedy, pairs).delivered < 500);
    let field = deploy(&points, "200", |to| to.position_error = PositionError::new(15.0).ok());
    let light = GraphFamily::Light.build(&field, Default::default()).unwrap().guarantees();
    assert_eq!((light.degree, light.stretch, light.routing_ratio), (Some(40), None, None));
}

#[test]
fn links_beliefs_and_failures_depend_on_the_seed_alone() {
    let run = |points: &[Point], seed, threads| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let field = deploy(points, "70", |to| {
                (to.shadowing, to.position_error, to.seed) =
                    (Shadowing::new(5.0, 3.0).ok(), PositionError::new(9.0).ok(), seed)
            });
            let (radio, mut routing) = (
                GraphFamily::Radio.build(&field, Default::default()).unwrap(),
                routing_sim::Routing::default(),
            );
            (routing.failures.node_share, routing.failures.link_share, routing.failures.seed) =
                (Some(0.1), Some(0.1), seed);
            let router = radio.prepare(RouterKind::Landmark, &routing, &Watch::default()).unwrap();
            let table = |node| router.table_bytes(node).unwrap();
            let links = router
                .surviving()
                .edges()
                .map(|(a, b, _)| std::collections::BTreeSet::from([table(a), table(b)]));
            links.collect::<std::collections::BTreeSet<_>>()
        })
    };
    let points = PointKind::Uniform.generate(600, 1);
    let reversed: Vec<_> = points.iter().rev().copied().collect();
    assert!(run(&points, 3, 1) == run(&reversed, 3, 3) && run(&points, 3, 1) != run(&points, 4, 1));
}
