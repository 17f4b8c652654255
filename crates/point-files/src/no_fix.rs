//! Nodes at longitude and latitude 0, 0, which is what a receiver reports until it has a fix.

use crate::projection::unit_vector;
use geom_core::Point;

pub(crate) const LACKS: &str = "fix: it is at 0, 0, far from all the others";

/// Whether 0, 0 is among the places and stands apart: over a degree from all others, and over five
/// times as far from them as they typically are from each other.
pub(crate) fn is_apart(places: &[Point]) -> bool {
    let zero = Point::default();
    if !places.contains(&zero) {
        return false;
    }
    let others: Vec<_> = places
        .iter()
        .filter(|&&place| place != zero && !place.x.is_nan())
        .map(|&place| unit_vector(place))
        .collect();
    let nearest = |from: [f64; 3]| {
        let chords =
            others.iter().map(|to| (0..3).map(|axis| (to[axis] - from[axis]).powi(2)).sum::<f64>());
        chords.filter(|&chord| chord > 0.0).fold(f64::INFINITY, f64::min).sqrt()
    };
    let mut gaps: Vec<_> =
        others.iter().step_by(others.len() / 64 + 1).map(|&place| nearest(place)).collect();
    gaps.sort_by(f64::total_cmp);
    gaps.get(gaps.len() / 2)
        .is_some_and(|typical| nearest(unit_vector(zero)) > 1_f64.to_radians().max(5.0 * typical))
}
