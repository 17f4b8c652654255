//! The stereographic projection of a sphere. It keeps circles, so the Delaunay edges in the plane
//! are Delaunay on the sphere too.

use geo::Haversine;
use geom_core::Point;

type Vector = [f64; 3];

fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

/// The same place always gives the same vector: also at a pole, and at longitude ±180°.
pub(crate) fn unit_vector(Point { x: lon, y: lat }: Point) -> Vector {
    let lon = if lat.abs() == 90.0 { 0.0 } else { wrap_longitude(lon) };
    let ((sin_lon, cos_lon), (sin_lat, cos_lat)) =
        (libm::sincos(lon.to_radians()), libm::sincos(lat.to_radians()));
    [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat]
}

/// From [-360, 360] to (-180, 180].
pub(crate) fn wrap_longitude(lon: f64) -> f64 {
    if lon > 180.0 {
        lon - 360.0
    } else if lon <= -180.0 {
        lon + 360.0
    } else {
        lon
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Projection {
    /// As longitude and latitude.
    pub(crate) center: Point,
    east: Vector,
    north: Vector,
    up: Vector,
}

impl Projection {
    /// About the mean direction of the places, which knows no antimeridian.
    pub(crate) fn about(places: &[Point]) -> Self {
        let add = |sum: Vector, place: &Point| {
            let vector = unit_vector(*place);
            [0, 1, 2].map(|axis| sum[axis] + vector[axis])
        };
        let [x, y, z] = places.iter().fold([0.0; 3], add);
        // Rounded, so that the order of the sum does not show.
        let degrees = |radians: f64| (radians.to_degrees() * 1e4).round() / 1e4;
        let center =
            Point::new(degrees(libm::atan2(y, x)), degrees(libm::atan2(z, libm::hypot(x, y))));
        let ((sin_lon, cos_lon), (sin_lat, cos_lat)) =
            (libm::sincos(center.x.to_radians()), libm::sincos(center.y.to_radians()));
        Self {
            center,
            east: [-sin_lon, cos_lon, 0.0],
            north: [-sin_lat * cos_lon, -sin_lat * sin_lon, cos_lat],
            up: [cos_lat * cos_lon, cos_lat * sin_lon, sin_lat],
        }
    }

    /// The longitude and latitude of a projected point.
    pub(crate) fn unproject(&self, point: Point) -> Point {
        let [u, v] = [point.x, point.y].map(|metres| metres / (2.0 * Haversine.radius()));
        let [x, y, z] = [0, 1, 2].map(|axis| {
            2.0 * (u * self.east[axis] + v * self.north[axis])
                + (1.0 - u * u - v * v) * self.up[axis]
        });
        Point::new(libm::atan2(y, x).to_degrees(), libm::atan2(z, libm::hypot(x, y)).to_degrees())
    }

    /// A place in metres, and the scale there; `None` at the antipode of the centre.
    pub(crate) fn project(&self, place: Point) -> Option<(Point, f64)> {
        let vector = unit_vector(place);
        let scale = 2.0 / (1.0 + dot(vector, self.up));
        let metres = |axis| Haversine.radius() * scale * dot(vector, axis);
        let point = Point::new(metres(self.east), metres(self.north));
        (0.0..1e12).contains(&scale).then_some((point, scale))
    }
}
