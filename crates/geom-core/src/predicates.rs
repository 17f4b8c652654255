//! Geometric questions, answered exactly for all [valid](crate::Point::is_valid) points.
//!
//! Each is evaluated in floating point first, and exactly only when rounding could change the
//! answer. None allocates or panics, whatever it is given.
//!
//! ```
//! use geom_core::{Point, Turn, predicates::orientation};
//!
//! let (a, b) = (Point::new(0.0, 0.0), Point::new(3.0, 3.0));
//! assert_eq!(orientation(a, b, Point::new(1.0, 1.0)), None);
//! assert_eq!(orientation(a, b, Point::new(1.0, 1.0 + f64::EPSILON)), Some(Turn::Counterclockwise));
//! ```

pub use crate::exact::{
    circumcenter_offset, compare_directions, compare_lengths, compare_to_right_angle, in_circle,
    orientation,
};
