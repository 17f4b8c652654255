#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Tables, headers and forwarding, without `std`.")]
#![cfg_attr(not(feature = "std"), no_std)]

mod forward;
mod router;
mod signposts;
mod table;
mod wire;

pub use forward::{Chew, Guarded, Header, Lifted, LiftedHeader, Signpost};
pub use geom_core;
pub use geom_core::{Point, Turn, VertexId};
#[doc(hidden)]
pub use router::RouterTask;
pub use router::{ForwardError, LocalRouter, Step, StepKind};
pub use signposts::Signposts;
pub use table::{Entry, Reach, Table};
pub use wire::{DecodeError, EncodedTable};

#[cfg(feature = "std")]
mod network;

#[cfg(feature = "std")]
pub use {
    bdg,
    bdg::{ConeAngle, InvalidConeAngle},
    geom_core::{Graph, InvalidRange, PlaneGraph, PointError, RadioRange, Triangulation},
    light_prune,
    light_prune::{InvalidTradeoff, Pruned, Tradeoff},
    network::{Bounds, Hop, Hops, LinkError, Loss, Network, Params, Route, RouteError, Topology},
};
