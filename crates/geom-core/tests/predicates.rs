//! The predicates against integers of unlimited size.

use geom_core::{Point, Turn, predicates::*};
use num_bigint::BigInt;
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};
use std::cmp::Ordering;

type Vector = [BigInt; 2];

/// The value times 2^300, which is whole for every valid coordinate.
fn whole(value: f64) -> BigInt {
    let (bits, magnitude) = (value.to_bits(), value.abs().to_bits());
    if magnitude == 0 {
        return BigInt::ZERO;
    }
    let scaled = BigInt::from(bits & ((1 << 52) - 1) | 1 << 52) << ((magnitude >> 52) + 300 - 1075);
    if value < 0.0 { -scaled } else { scaled }
}

fn vector(from: Point, to: Point) -> Vector {
    [whole(to.x) - whole(from.x), whole(to.y) - whole(from.y)]
}

fn dot(a: &Vector, b: &Vector) -> BigInt {
    &a[0] * &b[0] + &a[1] * &b[1]
}

fn cross(a: &Vector, b: &Vector) -> BigInt {
    &a[0] * &b[1] - &a[1] * &b[0]
}

fn sign(value: BigInt) -> Ordering {
    value.cmp(&BigInt::ZERO)
}

/// Points of a tiny lattice, scaled and shifted so that ties are exact or off by a rounding.
fn near_ties() -> impl Strategy<Value = [Point; 5]> {
    let scale = prop::sample::select(vec![1.0, 0.1, 1.0 / 3.0, 1.3e-49, 7e48]);
    let shift = prop::sample::select(vec![0.0, 0.7, 1e-1, 3.0]);
    let nudge = prop::sample::select(vec![0.0, 0.0, 0.0, 1e-50, 3e-17]);
    let points = prop::array::uniform5((-2..=2, -2..=2, nudge));
    (points, scale, shift)
        .prop_map(|(points, scale, shift): (_, f64, f64)| {
            points.map(|(x, y, nudge)| {
                Point::new(scale * (f64::from(x) + shift) + nudge, scale * (f64::from(y) - shift))
            })
        })
        .prop_filter("valid points", |points| points.iter().all(|point| point.is_valid()))
}

proptest! {
    #![proptest_config(Config { cases: 20_000, rng_seed: RngSeed::Fixed(2021), failure_persistence: None, ..Config::default() })]

    #[test]
    fn every_predicate_is_exact([a, b, c, d, e] in near_ties()) {
        let (ab, ac, ad, de) = (vector(a, b), vector(a, c), vector(a, d), vector(d, e));
        let turn = [Some(Turn::Clockwise), None, Some(Turn::Counterclockwise)];
        prop_assert_eq!(orientation(a, b, c), turn[(sign(cross(&ab, &ac)) as i8 + 1) as usize]);
        prop_assert_eq!(compare_lengths([a, b], [d, e]), dot(&ab, &ab).cmp(&dot(&de, &de)));
        prop_assert_eq!(compare_to_right_angle(b, a, c), sign(-dot(&ab, &ac)));

        if sign(cross(&ab, &ac)).is_gt() {
            // The circumcentre from `a`, times 2 (ab × ac).
            let (bb, cc) = (dot(&ab, &ab), dot(&ac, &ac));
            let center = [&bb * &ac[1] - &cc * &ab[1], &cc * &ab[0] - &bb * &ac[0]];
            prop_assert_eq!(dot(&center, &ab), cross(&ab, &ac) * &bb);
            prop_assert_eq!(in_circle(a, b, c, d), dot(&center, &ad).cmp(&(cross(&ab, &ac) * dot(&ad, &ad))));
            let expected = (sign(dot(&de, &center)), sign(cross(&de, &center)));
            prop_assert_eq!(circumcenter_offset([a, b, c], [d, e]), expected);
        }
    }
}

#[test]
fn directions_run_counterclockwise_from_the_positive_x_axis() {
    let compass = [(1, 0), (2, 1), (0, 1), (-1, 1), (-1, 0), (-3, -1), (0, -1), (5, -1)];
    let compass = compass.map(|(x, y)| Point::new(f64::from(x), f64::from(y)));
    for (i, &a) in compass.iter().enumerate() {
        for (j, &b) in compass.iter().enumerate() {
            assert_eq!(compare_directions(Point::default(), a, b), i.cmp(&j));
        }
    }
}
