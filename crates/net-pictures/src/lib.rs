#![doc = include_str!("../README.md")]

mod axis;
mod canvas;
mod color;
mod frame;
mod labels;
mod map;
mod panels;
mod path;
mod plot;

pub use canvas::Picture;
pub use color::Color;
pub use geom_core;
pub use map::Map;
pub use panels::Panels;
pub use path::Path;
pub use plot::{Chart, Plot, Series};
