#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Points and exact predicates, without `std`.")]
#![cfg_attr(not(feature = "std"), no_std)]

mod cones;
mod exact;
#[doc(hidden)]
pub mod internal;
mod point;
pub mod predicates;
mod range;

pub use cones::{Cones, InvalidCones};
pub use point::{Point, PointError, Turn, VertexId};
pub use range::{InvalidRange, RadioRange};

#[cfg(feature = "std")]
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod cover;
#[cfg(feature = "std")]
mod delaunay;
#[cfg(feature = "std")]
mod graph;
#[cfg(feature = "std")]
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod kd_tree;
#[cfg(feature = "std")]
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod pool;
#[cfg(feature = "std")]
mod sites;
#[cfg(feature = "std")]
#[allow(missing_docs, reason = "only `internal` exports what lacks them")]
mod spatial;

#[cfg(feature = "geo")]
pub use geo;
#[cfg(all(feature = "std", not(feature = "geo")))]
pub use geo_types as geo;
#[cfg(feature = "std")]
pub use {
    delaunay::Triangulation,
    graph::{
        Cuts, Disconnected, Graph, GraphError, Landmarks, Parts, PlaneGraph, ShortestPaths, Stretch,
    },
    petgraph,
    sites::Sites,
};
