//! Points, the names of vertices, and the two senses of rotation.

use core::{cmp::Ordering, fmt};

/// A point of the plane, with the y axis pointing up.
///
/// Arrays, tuples, `geo::Coord` and `geo::Point` convert into it.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Point {
    /// The first coordinate.
    pub x: f64,
    /// The second coordinate.
    pub y: f64,
}

impl Point {
    /// The smallest magnitude of a coordinate other than zero.
    ///
    /// The predicates multiply four differences of coordinates. Between this and
    /// [`MAX_MAGNITUDE`](Self::MAX_MAGNITUDE), no such product underflows or overflows.
    pub const MIN_MAGNITUDE: f64 = 1e-50;
    /// The largest magnitude of a coordinate.
    pub const MAX_MAGNITUDE: f64 = 1e50;

    /// The point `(x, y)`.
    #[inline]
    pub const fn new(x: f64, y: f64) -> Self {
        Self { x, y }
    }

    /// Whether each coordinate is zero or of an accepted magnitude.
    #[inline]
    pub fn is_valid(self) -> bool {
        let accepted =
            |c: f64| c == 0.0 || (Self::MIN_MAGNITUDE..=Self::MAX_MAGNITUDE).contains(&c.abs());
        accepted(self.x) && accepted(self.y)
    }

    /// The Euclidean distance, rounded the same way on every platform.
    #[inline]
    pub fn distance(self, other: Self) -> f64 {
        let squared = self.distance_squared(other);
        // Both round correctly; the first is inlined.
        #[cfg(feature = "std")]
        return squared.sqrt();
        #[cfg(not(feature = "std"))]
        return libm::sqrt(squared);
    }

    /// The square of that distance, which takes no root.
    #[inline]
    pub fn distance_squared(self, other: Self) -> f64 {
        let (dx, dy) = (self.x - other.x, self.y - other.y);
        dx * dx + dy * dy
    }

    /// Orders points by x, then by y. Every tie in this workspace is broken by this order.
    #[inline]
    pub fn lexicographic_cmp(self, other: Self) -> Ordering {
        (self.x, self.y).partial_cmp(&(other.x, other.y)).unwrap_or(Ordering::Equal)
    }
}

impl From<[f64; 2]> for Point {
    #[inline]
    fn from([x, y]: [f64; 2]) -> Self {
        Self { x, y }
    }
}

impl From<(f64, f64)> for Point {
    #[inline]
    fn from((x, y): (f64, f64)) -> Self {
        Self { x, y }
    }
}

impl fmt::Display for Point {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?}, {:?})", self.x, self.y)
    }
}

/// A vertex, named by the position of its point in the caller's input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VertexId(u32);

impl VertexId {
    /// The vertex of the point at `index`. An index past `u32::MAX` names no vertex of any graph.
    #[inline]
    pub const fn new(index: usize) -> Self {
        Self(if index as u64 > u32::MAX as u64 { u32::MAX } else { index as u32 })
    }

    /// The position of the vertex's point in the input.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<u32> for VertexId {
    #[inline]
    fn from(index: u32) -> Self {
        Self(index)
    }
}

impl From<VertexId> for u32 {
    #[inline]
    fn from(id: VertexId) -> Self {
        id.0
    }
}

impl fmt::Display for VertexId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A sense of rotation about a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Turn {
    /// From the positive x axis towards the positive y axis.
    Counterclockwise,
    /// From the positive y axis towards the positive x axis.
    Clockwise,
}

impl Turn {
    /// The other sense.
    #[inline]
    #[must_use]
    pub const fn reversed(self) -> Self {
        match self {
            Self::Counterclockwise => Self::Clockwise,
            Self::Clockwise => Self::Counterclockwise,
        }
    }
}

/// Why a list of points was refused.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PointError {
    /// A coordinate is infinite or NaN.
    #[error("point {index} is not finite: {point}")]
    NotFinite {
        /// The position in the input.
        index: usize,
        /// The point found there.
        point: Point,
    },
    /// A coordinate is too large or too small for exact arithmetic.
    #[error(
        "point {index} is out of range: {point}; a coordinate is 0 or has a magnitude from {:e} to {:e}",
        Point::MIN_MAGNITUDE,
        Point::MAX_MAGNITUDE
    )]
    OutOfRange {
        /// The position in the input.
        index: usize,
        /// The point found there.
        point: Point,
    },
    /// Two points are at the same place. `Sites::merge` removes repeats.
    #[error("point {index} repeats point {first}")]
    Repeated {
        /// The earliest position that repeats another.
        index: usize,
        /// The position that it repeats.
        first: usize,
    },
    /// There are more points than 32-bit edge ids can serve.
    #[error("{count} points are more than the limit of {limit}")]
    TooMany {
        /// The number of points given.
        count: usize,
        /// The most that are accepted.
        limit: usize,
    },
}
