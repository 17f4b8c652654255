#![doc = include_str!("../README.md")]

mod radio;
mod skeleton;

pub use geom_core;
pub use geom_core::{Graph, PlaneGraph, Point, RadioRange, Triangulation, VertexId};
pub use radio::{TooManyLinks, radio, radio_by_rule};
pub use skeleton::{gabriel, relative_neighborhood};
