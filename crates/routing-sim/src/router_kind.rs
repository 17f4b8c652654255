//! The routers that experiments can name.

use crate::GraphKind;
use classic_routers::{ChewRightmost, Compass, Gpsr, Greedy};
use local_route::{Chew, ForwardError, Guarded, LocalRouter, Point, Step, Table};

/// What a router needs of a graph.
enum Need {
    Nothing,
    /// The tables of the paper.
    Tables,
    Triangulation,
}

/// Declares [`RouterKind`] and its header from one list.
macro_rules! routers {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, $type:ty = $router:expr, $need:ident, guaranteed: $sure:literal;)*) => {
        point_files::named_enum! {
            /// One of our routers, or a baseline. It is itself a [`LocalRouter`].
            pub enum RouterKind {
                $($(#[$doc])* $variant = $name,)*
            }
        }

        #[derive(Clone, Copy, Debug, PartialEq)]
        enum State {
            $($variant(<$type as LocalRouter>::Header),)*
        }

        impl RouterKind {
            fn need(self) -> Need {
                match self {
                    $(Self::$variant => Need::$need,)*
                }
            }

            /// Whether it is proven to deliver within the network's routing ratio, where it is defined.
            pub fn is_guaranteed(self) -> bool {
                match self {
                    $(Self::$variant => $sure,)*
                }
            }
        }

        impl LocalRouter for RouterKind {
            type Header = RouterHeader;

            fn start(&self, source: &impl Table, target: Point) -> RouterHeader {
                RouterHeader(match self {
                    $(Self::$variant => State::$variant($router.start(source, target)),)*
                })
            }

            #[inline]
            fn forward(&self, table: &impl Table, header: &mut RouterHeader) -> Result<Step, ForwardError> {
                match (self, &mut header.0) {
                    $((Self::$variant, State::$variant(header)) => $router.forward(table, header),)*
                    _ => Err(ForwardError::HeaderMismatch),
                }
            }

            /// None: each of these either ends or repeats its state, and GPSR may need n² hops.
            fn hop_limit(&self, _: usize) -> u64 {
                u64::MAX
            }
        }
    };
}

routers! {
    /// the paper's router, [`Chew`].
    Chew = "chew", Chew = Chew, Tables, guaranteed: true;
    /// greedy under the same guarantee, [`Guarded`].
    Guarded = "guarded", Guarded = Guarded, Tables, guaranteed: true;
    /// the rule of Bonichon et al. that the paper relaxes: always the rightmost triangle.
    ChewRightmost = "chew-rightmost", ChewRightmost = ChewRightmost, Triangulation, guaranteed: true;
    /// the link that ends closest to the target, if that is closer than the node itself.
    Greedy = "greedy", Greedy = Greedy, Nothing, guaranteed: false;
    /// the link that makes the smallest angle with the direction of the target.
    Compass = "compass", Compass = Compass, Nothing, guaranteed: false;
    /// greedy with perimeter recovery, after Karp and Kung.
    Gpsr = "gpsr", Gpsr = Gpsr::on_plane_graph(), Nothing, guaranteed: false;
}

impl RouterKind {
    /// Whether the router can run on a graph at all.
    pub fn is_defined_on(self, graph: GraphKind) -> bool {
        match self.need() {
            Need::Nothing => true,
            Need::Tables => graph.topology().is_some(),
            Need::Triangulation => graph == GraphKind::Delaunay,
        }
    }
}

/// The header of a packet that a [`RouterKind`] routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RouterHeader(State);
