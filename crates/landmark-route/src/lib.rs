#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Landmark tables and forwarding, without `std`.")]
#![cfg_attr(not(feature = "std"), no_std)]
#![cfg_attr(not(feature = "std"), deny(clippy::float_arithmetic))]

mod address;
mod header;
mod recovery;
mod table;

pub use address::{Address, Grid};
pub use header::Header;
pub use recovery::Memory;
pub use table::{DecodeError, Entry, ForwardError, Step, Table};

#[cfg(feature = "std")]
mod plan;

#[cfg(feature = "std")]
pub use {
    geom_core::Point,
    petgraph,
    plan::{Mesh, Plan, PlanError, Planner},
};

/// What the crates of this workspace share, and users do not need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::recovery::{Visit, ranks, search};
}
