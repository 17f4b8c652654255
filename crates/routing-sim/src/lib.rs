#![doc = include_str!("../README.md")]

mod catalog;
mod field;
mod figures;
mod generate;

pub mod experiment;
pub mod input;
pub mod output;
pub mod tables;
pub mod traffic;
pub mod verify;

pub use catalog::{
    Built, GraphFamily, GraphKind, Guarantees, Router, RouterHeader, RouterKind, Setting, Settings,
    Undefined,
};
pub use field::{BuildError, Field, RangeChoice};
pub use figures::{GraphFigures, within_bound};
pub use generate::PointKind;
pub use point_files::UnknownName;
pub use {
    bdg, classic_routers, geom_core, light_prune, local_route, net_pictures, point_files, spanners,
};
