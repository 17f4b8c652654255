//! How far a radio reaches.

use crate::Point;

/// The length of the longest link that a radio can form: finite and positive.
///
/// ```
/// use geom_core::{Point, RadioRange};
///
/// let range = RadioRange::new(5.0)?;
/// assert!(range.reaches(Point::new(0.0, 0.0), Point::new(3.0, 4.0)));
/// # Ok::<(), geom_core::InvalidRange>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct RadioRange(f64);

/// A number that cannot be a range.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error("the range must be a finite number above 0, not {0:?}")]
pub struct InvalidRange(f64);

impl RadioRange {
    /// Checks a range.
    ///
    /// # Errors
    /// If it is zero, negative, infinite or not a number.
    pub fn new(range: f64) -> Result<Self, InvalidRange> {
        if range > 0.0 && range.is_finite() { Ok(Self(range)) } else { Err(InvalidRange(range)) }
    }

    /// The length itself.
    pub fn get(self) -> f64 {
        self.0
    }

    /// Whether the [distance](Point::distance) is at most the range. That is the length that every
    /// report and file gives, so none of them shows a link that is too long.
    #[inline]
    pub fn reaches(self, a: Point, b: Point) -> bool {
        a.distance(b) <= self.0
    }
}
