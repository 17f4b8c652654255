#![doc = include_str!("../README.md")]

mod dataset;
mod error;
mod formats;
mod formula;
mod ground;
mod ids;
mod names;
mod note;
mod options;
mod pairs;
mod projection;
mod records;
mod source;
mod write;

pub use dataset::{Dataset, UnknownId};
pub use error::{ReadError, ReadErrorKind};
pub use geom_core;
pub use ground::Ground;
pub use names::UnknownName;
pub use note::Note;
pub use options::{Coordinates, DecimalMark, ReadOptions};
pub use source::Source;
pub use write::{GraphFormat, Walk, WholeFile, write_graph, write_points};
#[doc(hidden)]
pub use {formula::guard as guard_formula, write::Sheet};
