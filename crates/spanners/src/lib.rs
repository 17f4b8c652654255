#![doc = include_str!("../README.md")]

mod skeleton;

pub use geom_core;
pub use geom_core::{Graph, PlaneGraph, Point, Triangulation, VertexId};
pub use skeleton::{gabriel, relative_neighborhood};
