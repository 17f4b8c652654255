//! The graphs and routers that can be named, and which router runs where.

mod built;
mod graph_kind;
mod graphs;
mod routers;
mod settings;

pub use built::{Built, Guarantees, Undefined};
pub use graph_kind::GraphKind;
pub use graphs::GraphFamily;
pub use routers::{Router, RouterHeader, RouterKind};
pub use settings::{Setting, Settings};

/// Something that a graph has and a router may need.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Feature {
    /// Every graph has these.
    Links,
    /// The paper's tables.
    Tables,
    /// No graph has these until a router asks for them.
    Signposts,
    /// Every Delaunay edge is in the tables.
    Triangles,
    Plane,
    /// All pairs within range are linked.
    Radio,
    /// The Gabriel graph is inside it, and each node can tell which links those are.
    Gabriel,
    /// It is a Θ-graph.
    Theta,
    /// It is the half-Θ6-graph.
    HalfTheta6,
    /// It is the user's own, and plane.
    OwnPlane,
}
