#![doc = include_str!("../README.md")]

mod cones;
mod graph;
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod protection;

pub use cones::{ConeAngle, InvalidConeAngle};
pub use geom_core;
pub use geom_core::{PlaneGraph, Point, PointError, Triangulation, VertexId};
pub use graph::Bdg;
pub use protection::Role;

/// What the crates of this workspace share, and users do not need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::protection::Protection;
}
