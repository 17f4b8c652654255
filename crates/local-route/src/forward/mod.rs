//! The forwarding step. Three layers nest, each with its own part of the header: the triangle
//! rule picks a Delaunay edge, a face walk realises it in the MBDG, and a detour realises each
//! MBDG edge in the light graph.

mod chew;
pub(crate) mod detour;
pub(crate) mod guarded;
mod lifted;
mod signpost;
mod triangle;
pub(crate) mod walk;

pub use chew::Chew;
pub use guarded::Guarded;
pub use lifted::{Lifted, LiftedHeader};
pub use signpost::Signpost;

use crate::{Point, Table};

/// The header of a packet routed by [`Chew`], [`Guarded`] or [`Signpost`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Header {
    pub(crate) walk: walk::Walk,
    pub(crate) detour: Option<detour::Detour>,
    pub(crate) guard: Option<guarded::Guard>,
}

impl Header {
    fn new(source: &impl Table, target: Point) -> Self {
        Self { walk: walk::Walk::new(source, target), detour: None, guard: None }
    }

    /// Where the packet is going.
    pub fn target(&self) -> Point {
        self.walk.target
    }
}
