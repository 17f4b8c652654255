#![cfg_attr(feature = "std", doc = include_str!("../README.md"))]
#![cfg_attr(not(feature = "std"), doc = "Points and exact predicates, without `std`.")]
#![cfg_attr(not(feature = "std"), no_std)]

mod cones;
mod point;
pub mod predicates;
mod range;

#[doc(hidden)]
pub use cones::Cone;
pub use cones::{Cones, InvalidCones};
pub use point::{Point, PointError, Turn, VertexId};

pub use range::{InvalidRange, RadioRange};

#[cfg(feature = "std")]
#[doc(hidden)]
mod cover;
#[cfg(feature = "std")]
mod delaunay;
#[cfg(feature = "std")]
mod graph;
#[cfg(feature = "std")]
#[doc(hidden)]
mod kd_tree;
#[cfg(feature = "std")]
#[doc(hidden)]
mod pool;
#[cfg(feature = "std")]
mod sites;
#[cfg(feature = "std")]
#[doc(hidden)]
mod spatial;

#[cfg(feature = "std")]
pub use {
    delaunay::Triangulation,
    geo,
    graph::{
        Disconnected, Graph, GraphError, Landmarks, Parts, PlaneGraph, ShortestPaths, Stretch,
    },
    petgraph,
    sites::Sites,
};

/// The storage order, for the crates of this workspace. It may change in any release.
#[cfg(feature = "std")]
#[doc(hidden)]
pub mod storage {
    pub use crate::graph::layout::{HalfEdge, Layout, Slot, for_each_run, run_starts};
    pub use crate::{
        cover::{Cover, Outlines},
        kd_tree::{Cell, KdTree},
        pool::Pool,
        spatial::Bounds,
    };
}
