//! The groups of keys that several reports have.

#![allow(
    missing_docs,
    reason = "each field is the JSON key of its name, which `docs/cli.md` describes"
)]

use crate::{Built, Field, GraphFigures, Guarantees, Prepared, Setting};
use geom_core::{Cuts, Disconnected, Stretch, VertexId};
use serde::Serialize;
use serde_json::{Map, Value};

/// What limits the links. A key that does not apply is left out.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FieldKeys {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub range: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub critical_range: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub left_out: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub shadowing: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path_loss: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position_error: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub walls: Option<usize>,
}

impl FieldKeys {
    pub(super) fn of(field: &Field) -> Self {
        let (range, left_out) = (field.range(), field.left_out());
        Self {
            range,
            critical_range: range.map(|_| field.critical_range()),
            left_out: (range.is_some() || left_out > 0).then_some(left_out),
            shadowing: field.shadowing().map(|shadowing| shadowing.decibels()),
            path_loss: field.shadowing().map(|shadowing| shadowing.path_loss()),
            position_error: field.position_error().map(|error| error.get()),
            walls: field.walls().map(|walls| walls.segments().len()),
        }
    }
}

/// What was built, and what is proven of it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct NetworkKeys {
    pub graph: &'static str,
    /// `theta`, `r`, and any other setting that the graph uses.
    #[serde(flatten)]
    settings: Map<String, Value>,
    bounds: BoundKeys,
    #[serde(flatten)]
    pub field: FieldKeys,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
struct BoundKeys {
    #[serde(flatten)]
    guarantees: Guarantees,
    #[serde(skip_serializing_if = "Option::is_none")]
    path_stretch: Option<f64>,
}

impl NetworkKeys {
    pub(super) fn of(built: &Built) -> Self {
        let used = built.family().map_or(&[][..], |family| family.uses());
        let entry =
            |&setting: &Setting| (setting.key().to_owned(), built.settings().to_json(setting));
        Self {
            graph: built.name(),
            settings: [Setting::Theta, Setting::R].iter().chain(used).map(entry).collect(),
            bounds: BoundKeys { guarantees: built.guarantees(), path_stretch: None },
            field: FieldKeys::of(built.field()),
        }
    }

    /// After failures, the bounds on paths and routes no longer hold.
    pub(super) fn with_router(prepared: &Prepared) -> Self {
        let mut keys = Self::of(prepared.built());
        keys.bounds.path_stretch = prepared.promise().path_stretch;
        if prepared.damage.as_ref().is_some_and(|damage| damage.is_real()) {
            (keys.bounds.guarantees.stretch, keys.bounds.guarantees.routing_ratio) = (None, None);
        }
        keys
    }

    /// The key `bounds`, without `path_stretch`.
    pub fn bounds(&self) -> Guarantees {
        self.bounds.guarantees
    }
}

/// A graph's size and weight.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct GraphKeys {
    pub points: usize,
    pub sites: usize,
    #[serde(flatten)]
    pub figures: GraphFigures,
    pub scale_error: Option<f64>,
}

impl GraphKeys {
    pub(super) fn of(built: &Built) -> Self {
        let (dataset, figures) = (built.field().dataset(), built.field().figures(built.graph()));
        Self {
            points: dataset.point_count(),
            sites: dataset.sites().len(),
            figures,
            scale_error: dataset.scale_error(),
        }
    }
}

/// The exact stretch, which does not exist if the graph is not connected.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StretchKeys {
    pub stretch: Option<f64>,
    pub stretch_pair: Option<[String; 2]>,
    /// The same by sites, or two that no path joins.
    #[serde(skip)]
    pub found: Result<Stretch, Disconnected>,
}

impl StretchKeys {
    pub(super) fn of(field: &Field, found: Result<Stretch, Disconnected>) -> Self {
        let stretch_pair =
            found.ok().and_then(|stretch| stretch.pair()).map(|pair| ids(field, pair));
        Self { stretch: found.ok().map(|stretch| stretch.ratio()), stretch_pair, found }
    }
}

/// How many weak points a graph has.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct CutKeys {
    pub cut_nodes: usize,
    pub bridges: usize,
    pub parts: usize,
    /// Which they are.
    #[serde(skip)]
    pub cuts: Cuts,
}

impl From<Cuts> for CutKeys {
    fn from(cuts: Cuts) -> Self {
        Self {
            cut_nodes: cuts.vertices().len(),
            bridges: cuts.bridges().len(),
            parts: cuts.parts(),
            cuts,
        }
    }
}

/// How much has failed.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FailureKeys {
    pub failed_nodes: usize,
    pub failed_links: usize,
    pub unreachable: u64,
}

impl FailureKeys {
    pub(super) fn of(prepared: &Prepared, unreachable: u64) -> Option<Self> {
        let damage = prepared.damage.as_ref()?;
        Some(Self {
            failed_nodes: damage.nodes.len(),
            failed_links: damage.links.len(),
            unreachable,
        })
    }
}

pub(super) fn ids(field: &Field, (a, b): (VertexId, VertexId)) -> [String; 2] {
    [field.id(a), field.id(b)]
}
