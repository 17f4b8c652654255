//! The list of routers.

use super::{Feature, GraphFamily, GraphKind};
use classic_routers::{ChewRightmost, Compass, Goafr, Gpsr, Greedy, HalfTheta6, ThetaRouting};
use geom_core::Cones;
use local_route::{
    Chew, ForwardError, Guarded, Lifted, LocalRouter, Point, RouterTask, Signpost, Step, Table,
};

/// What a router may want to know of its graph.
#[derive(Clone, Copy)]
pub(super) struct Context {
    pub(super) features: &'static [Feature],
    pub(super) cones: Cones,
}

impl Context {
    #[inline]
    fn plain() -> Self {
        Self { features: &[Feature::Gabriel], cones: Cones::default() }
    }

    fn has(self, feature: Feature) -> bool {
        self.features.contains(&feature)
    }
}

/// Declares [`RouterKind`] and [`Router`] from one list: name, the features of which a graph must
/// have one, whether the graph's routing ratio holds for it, and how to make it.
macro_rules! routers {
    ($($(#[$doc:meta])* $variant:ident = $name:literal, [$($need:ident),*], guaranteed: $sure:literal, $type:ty = $make:expr;)*) => {
        point_files::named_enum! {
            /// One of our routers, or a baseline. It is itself a [`LocalRouter`], for plane graphs;
            /// [`Built::router`](crate::Built::router) sets it up for any graph.
            pub enum RouterKind {
                $($(#[$doc])* $variant = $name,)*
            }
        }

        #[derive(Clone, Copy, Debug)]
        enum Any {
            $($variant($type),)*
        }

        #[derive(Clone, Copy, Debug, PartialEq)]
        enum State {
            $($variant(<$type as LocalRouter>::Header),)*
        }

        impl RouterKind {
            pub(super) fn runs_on(self, features: &[Feature]) -> bool {
                match self {
                    $(Self::$variant => $(features.contains(&Feature::$need))||*,)*
                }
            }

            /// Whether it is proven to deliver within the network's routing ratio, where it is defined.
            pub fn is_guaranteed(self) -> bool {
                match self {
                    $(Self::$variant => $sure,)*
                }
            }

            #[inline]
            pub(super) fn set_up(self, context: Context) -> Router {
                Router(match self {
                    $(Self::$variant => {
                        let make: fn(Context) -> $type = $make;
                        Any::$variant(make(context))
                    })*
                })
            }
        }

        impl LocalRouter for Router {
            type Header = RouterHeader;

            fn start(&self, source: &impl Table, target: Point) -> RouterHeader {
                RouterHeader(match &self.0 {
                    $(Any::$variant(router) => State::$variant(router.start(source, target)),)*
                })
            }

            #[inline]
            fn forward(&self, table: &impl Table, header: &mut RouterHeader) -> Result<Step, ForwardError> {
                match (&self.0, &mut header.0) {
                    $((Any::$variant(router), State::$variant(header)) => router.forward(table, header),)*
                    _ => Err(ForwardError::HeaderMismatch),
                }
            }

            fn hop_limit(&self, node_count: usize) -> u64 {
                match &self.0 {
                    $(Any::$variant(router) => router.hop_limit(node_count),)*
                }
            }

            fn lend_to<T: RouterTask>(&self, task: T) -> T::Output {
                match &self.0 {
                    $(Any::$variant(router) => task.run(router),)*
                }
            }
        }
    };
}

routers! {
    /// the paper's router, [`Chew`].
    Chew = "chew", [Tables], guaranteed: true, Chew = |_| Chew;
    /// greedy under the same guarantee, [`Guarded`].
    Guarded = "guarded", [Tables], guaranteed: true, Guarded = |_| Guarded;
    /// guarded, and guided by signposts where the tables have them, [`Signpost`].
    Signpost = "signpost", [Tables, Signposts], guaranteed: true, Signpost = |_| Signpost;
    /// the rule that the paper relaxes, [`ChewRightmost`], with detours round edges that are out of range.
    ChewRightmost = "chew-rightmost", [Triangles], guaranteed: true, Lifted<ChewRightmost> = |_| Lifted::new(ChewRightmost);
    /// see [`Greedy`].
    Greedy = "greedy", [Links], guaranteed: false, Greedy = |_| Greedy;
    /// see [`Compass`].
    Compass = "compass", [Links], guaranteed: false, Compass = |_| Compass;
    /// see [`Gpsr`].
    Gpsr = "gpsr", [Plane, Radio], guaranteed: false,
        Gpsr = |graph| if graph.has(Feature::Radio) { Gpsr::on_radio_graph() } else { Gpsr::on_plane_graph() };
    /// see [`Goafr`].
    Goafr = "goafr", [Gabriel, OwnPlane], guaranteed: false,
        Goafr = |graph| if graph.has(Feature::Gabriel) { Goafr::on_radio_graph() } else { Goafr::on_plane_graph() };
    /// see [`ThetaRouting`]. On its own, it takes the default number of cones.
    Theta = "theta", [Theta], guaranteed: true, ThetaRouting = |graph| ThetaRouting::new(graph.cones);
    /// see [`HalfTheta6`].
    HalfTheta6 = "half-theta6", [HalfTheta6], guaranteed: true, HalfTheta6 = |_| HalfTheta6;
}

/// A [`RouterKind`] that was set up for one graph.
#[derive(Clone, Copy, Debug)]
pub struct Router(Any);

/// The header of a packet that a [`RouterKind`] or a [`Router`] routes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct RouterHeader(State);

impl RouterKind {
    /// Whether the router can run on a graph at all.
    pub fn is_defined_on(self, graph: GraphKind) -> bool {
        self.runs_on(GraphFamily::from(graph).features())
    }
}

impl LocalRouter for RouterKind {
    type Header = RouterHeader;

    fn start(&self, source: &impl Table, target: Point) -> RouterHeader {
        self.set_up(Context::plain()).start(source, target)
    }

    #[inline]
    fn forward(&self, table: &impl Table, header: &mut RouterHeader) -> Result<Step, ForwardError> {
        self.set_up(Context::plain()).forward(table, header)
    }

    fn hop_limit(&self, node_count: usize) -> u64 {
        self.set_up(Context::plain()).hop_limit(node_count)
    }

    fn lend_to<T: RouterTask>(&self, task: T) -> T::Output {
        self.set_up(Context::plain()).lend_to(task)
    }
}
