//! Each graph against its definition, by brute force in whole numbers.

use proptest::{
    collection::btree_set,
    prelude::*,
    test_runner::{Config, RngSeed},
};
use spanners::{Graph, Point, Triangulation};
use std::collections::BTreeSet;

type Edges = BTreeSet<(usize, usize)>;

fn edges(graph: &Graph) -> Edges {
    graph.edges().map(|(u, v, _)| (u.index(), v.index())).collect()
}

fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(move |u| (u + 1..count).map(move |v| (u, v)))
}

fn square(a: Point, b: Point) -> i128 {
    (a.x as i128 - b.x as i128).pow(2) + (a.y as i128 - b.y as i128).pow(2)
}

/// Points of a small grid in random order, so that ties are common. At the larger scale, squared
/// lengths differ by less than a double can show.
fn lattice() -> impl Strategy<Value = Vec<Point>> {
    let cells = btree_set((0..9, 0..9), 0..=60).prop_map(Vec::from_iter).prop_shuffle();
    (cells, any::<bool>()).prop_map(|(cells, large)| {
        let place = |cell: i32, index: usize| {
            if large { 3e14 * f64::from(cell) + (index % 3) as f64 } else { f64::from(cell) }
        };
        cells
            .iter()
            .enumerate()
            .map(|(i, &(x, y))| Point::new(place(x, i), place(y, i / 3)))
            .collect()
    })
}

/// The pairs that no third point blocks, given the squares of the triangle's sides.
fn unblocked(points: &[Point], blocks: impl Fn(i128, i128, i128) -> bool) -> Edges {
    let square = |a: usize, b: usize| square(points[a], points[b]);
    let is_edge = |&(u, v): &(usize, usize)| {
        !(0..points.len())
            .any(|w| w != u && w != v && blocks(square(u, w), square(w, v), square(u, v)))
    };
    pairs(points.len()).filter(is_edge).collect()
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    /// With β = 3/2, `w` is in the disk through `u` if 4|uw|² < 3(|uw|² + |uv|² - |vw|²).
    #[test]
    fn the_skeleton_has_empty_lunes(points in lattice()) {
        let skeleton = spanners::beta_skeleton(&Triangulation::build(&points).unwrap(), Default::default());
        prop_assert_eq!(edges(&skeleton), unblocked(&points, |a, b, edge| a + 3 * b < 3 * edge && b + 3 * a < 3 * edge));
    }

    #[test]
    fn half_theta6_is_plane(points in lattice()) {
        let graph = Graph::from(spanners::half_theta6(&Triangulation::build(&points).unwrap()));
        prop_assert!(graph.check_connected().is_ok() && spanners::PlaneGraph::try_from(graph).is_ok());
    }

    #[test]
    fn gabriel_and_rng_have_empty_regions(points in lattice()) {
        let triangulation = Triangulation::build(&points).unwrap();
        prop_assert_eq!(edges(&spanners::gabriel(&triangulation)), unblocked(&points, |a, b, edge| a + b <= edge));
        prop_assert_eq!(edges(&spanners::relative_neighborhood(&triangulation)), unblocked(&points, |a, b, edge| a.max(b) < edge));
    }
}
