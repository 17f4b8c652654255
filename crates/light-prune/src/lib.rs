#![doc = include_str!("../README.md")]

mod faces;
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod protocol;
mod pruned;
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod pruning;
#[cfg(test)]
mod tests;
mod tradeoff;

pub use geom_core;
pub use geom_core::{Disconnected, PlaneGraph, VertexId};
pub use pruned::Pruned;
pub use tradeoff::{InvalidTradeoff, Tradeoff};

/// What the crates of this workspace share, and users do not need. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::{protocol::Verdicts, pruning::Pruning};

    /// What became of each half-edge of the original.
    pub fn verdicts(pruned: &crate::Pruned) -> &Verdicts {
        pruned.verdicts()
    }
}
