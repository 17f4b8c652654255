#![doc = include_str!("../README.md")]

mod crs;
mod dataset;
mod degrees;
mod error;
mod formats;
mod formula;
mod ground;
mod ids;
mod links;
mod memory;
mod names;
mod note;
mod options;
mod pairs;
mod projection;
mod records;
mod source;
mod text;
mod unpack;
mod write;

pub use dataset::{Dataset, RowError, UnknownId};
pub use error::{ReadError, ReadErrorKind};
pub use formats::InputFormat;
pub use geom_core;
pub use ground::Ground;
pub use names::UnknownName;
pub use note::Note;
pub use options::{Coordinates, DecimalMark, ReadOptions};
pub use source::Source;
pub use write::{GraphFormat, Walk, WholeFile, write_graph, write_points};
#[doc(hidden)]
pub use {formula::guard as guard_formula, memory::has_room_for, write::Sheet};
