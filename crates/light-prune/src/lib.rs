#![doc = include_str!("../README.md")]

mod faces;
mod protocol;
mod pruned;
mod pruning;
mod tradeoff;

pub use geom_core;
pub use geom_core::{Disconnected, PlaneGraph, VertexId};
#[doc(hidden)]
pub use protocol::Verdicts;
pub use pruned::Pruned;
#[doc(hidden)]
pub use pruning::Pruning;
pub use tradeoff::{InvalidTradeoff, Tradeoff};
