//! Lengths on the ground, for points that were given as longitude and latitude.

use crate::projection::wrap_longitude;
use geo::{Bearing, Distance, Geodesic, Haversine};
use geom_core::{Point, VertexId};
use rayon::prelude::*;
use std::{f64::consts::FRAC_PI_2, sync::Arc};

/// A geodesic on WGS 84 is within this factor of the great circle on our sphere, either way.
const FLATTENING: f64 = 1.007;

/// Where the sites of a projected [`Dataset`](crate::Dataset) are on the globe. A clone costs O(1).
///
/// A site that the dataset does not have is infinitely far from all.
#[derive(Clone, Debug)]
pub struct Ground {
    /// By site: the longitude and latitude, and the projected point.
    pub(crate) places: Arc<[(Point, Point)]>,
}

impl Ground {
    /// The length in metres of the geodesic on WGS 84 between two sites.
    pub fn distance(&self, a: VertexId, b: VertexId) -> f64 {
        let place = |site: VertexId| {
            self.places.get(site.index()).map(|(at, _)| Point::new(wrap_longitude(at.x), at.y))
        };
        match place(a).zip(place(b)) {
            // One order for both directions, so that both round alike.
            Some((a, b)) if a.lexicographic_cmp(b).is_lt() => {
                Geodesic.distance(geo::Point::from(a), b.into())
            }
            Some((a, b)) => Geodesic.distance(geo::Point::from(b), a.into()),
            None => f64::INFINITY,
        }
    }

    /// Whether [`distance`](Self::distance) is at most `metres`, and usually much faster.
    pub fn is_within(&self, a: VertexId, b: VertexId, metres: f64) -> bool {
        let arc = self.arc(a, b);
        // The centimetre is for the rounding of the projection.
        FLATTENING * arc + 0.01 < metres
            || (arc - 0.01 <= FLATTENING * metres && self.distance(a, b) <= metres)
    }

    /// At least the [`distance`](Self::distance), and quickly found.
    pub(crate) fn at_most(&self, a: VertexId, b: VertexId) -> f64 {
        if a == b { 0.0 } else { FLATTENING * self.arc(a, b) + 0.01 }
    }

    /// Each site in the azimuthal equidistant projection about one of them. That keeps the
    /// distances from this site, and shortens no other.
    pub(crate) fn seen_from(&self, center: VertexId) -> Vec<Point> {
        let place = |site: usize| {
            geo::Point::new(wrap_longitude(self.places[site].0.x), self.places[site].0.y)
        };
        let sites = (0..self.places.len()).into_par_iter().map(|site| {
            let (sin, cos) =
                libm::sincos(Geodesic.bearing(place(center.index()), place(site)).to_radians());
            let far = self.distance(center, VertexId::new(site));
            Point::new(far * sin, far * cos)
        });
        sites.collect()
    }

    /// The great circle on our sphere.
    fn arc(&self, a: VertexId, b: VertexId) -> f64 {
        let (Some(&(_, p)), Some(&(_, q))) =
            (self.places.get(a.index()), self.places.get(b.index()))
        else {
            return f64::INFINITY;
        };
        let diameter = 2.0 * Haversine.radius();
        let chord = p.distance(q) / (scale(p) * scale(q)).sqrt();
        diameter * libm::asin((chord / diameter).min(1.0))
    }

    /// How many projected metres a metre on the ground is at a site, to within 0.7%.
    pub fn scale(&self, site: VertexId) -> f64 {
        self.places.get(site.index()).map_or(1.0, |&(_, point)| scale(point))
    }

    /// A projected distance from a site that holds all that is within `metres` on the ground.
    pub fn reach(&self, site: VertexId, metres: f64) -> f64 {
        let diameter = 2.0 * Haversine.radius();
        let from_center = self
            .places
            .get(site.index())
            .map_or(0.0, |(_, point)| point.distance(Point::default()));
        let half_angle =
            libm::atan(from_center / diameter) + (FLATTENING * metres + 0.01) / diameter;
        if half_angle < FRAC_PI_2 {
            diameter * libm::tan(half_angle) - from_center
        } else {
            f64::INFINITY
        }
    }
}

/// The scale of the stereographic projection at one of its points.
fn scale(point: Point) -> f64 {
    1.0 + (point.distance(Point::default()) / (2.0 * Haversine.radius())).powi(2)
}
