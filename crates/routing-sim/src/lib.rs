#![doc = include_str!("../README.md")]

mod figures;
mod generate;
mod graph_kind;
mod router_kind;

pub mod experiment;
pub mod input;
pub mod output;
pub mod tables;
pub mod traffic;
pub mod verify;

pub use figures::{GraphFigures, within_bound};
pub use generate::PointKind;
pub use graph_kind::GraphKind;
pub use point_files::UnknownName;
pub use router_kind::{RouterHeader, RouterKind};
pub use {
    bdg, classic_routers, geom_core, light_prune, local_route, net_pictures, point_files, spanners,
};
