//! Working out every node's table, centrally.

mod addresses;
mod boxes;
mod certify;
mod cheaper;
mod dead_ends;
mod error;
mod finished;
mod labels;
mod landmarks;
mod level;
mod mesh;
mod net;
mod planner;
mod rings;
mod search;
mod watch;

pub use error::PlanError;
pub use finished::Plan;
pub use mesh::Mesh;
pub use planner::Planner;
