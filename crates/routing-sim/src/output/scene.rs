//! A graph together with the names and places of its vertices.

use crate::{Built, Field, Prepared, input::Dataset, prepared::Damage};
use geom_core::{Cuts, Graph, VertexId};
use std::borrow::Cow;

/// A graph on the sites of a dataset, which gives its vertices their ids and original coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Scene<'a> {
    pub(super) dataset: &'a Dataset,
    pub(super) graph: &'a Graph,
    pub(super) title: &'a str,
    pub(super) field: Option<&'a Field>,
    pub(super) cuts: Option<&'a Cuts>,
    pub(super) damage: Option<&'a Damage>,
    pub(super) has_labels: bool,
}

impl<'a> Scene<'a> {
    /// `graph` must have been built on `dataset.sites()`.
    pub fn new(dataset: &'a Dataset, graph: &'a Graph) -> Self {
        Self { dataset, graph, title: "", field: None, cuts: None, damage: None, has_labels: false }
    }

    /// `graph` must have been built on `field`. Maps then show its range and the points left out.
    pub fn on(field: &'a Field, graph: &'a Graph) -> Self {
        Self { field: Some(field), ..Self::new(field.dataset(), graph) }
    }

    /// A network on its field.
    pub fn of(built: &'a Built) -> Self {
        Self::on(built.field(), built.graph())
    }

    /// A router's network. Maps then show what has failed.
    pub fn of_router(prepared: &'a Prepared) -> Self {
        Self { damage: prepared.damage.as_deref(), ..Self::of(prepared.built()) }
    }

    /// Marks the graph's cut nodes and bridges, in files and in maps.
    #[must_use]
    pub fn with_cuts(self, cuts: &'a Cuts) -> Self {
        Self { cuts: Some(cuts), ..self }
    }

    /// Whether maps name the nodes, as far as there is room.
    #[must_use]
    pub fn with_labels(self, has_labels: bool) -> Self {
        Self { has_labels, ..self }
    }

    /// Sets the heading of pictures.
    #[must_use]
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    pub(crate) fn id(&self, vertex: VertexId) -> Cow<'a, str> {
        self.dataset.id(vertex).unwrap_or_else(|| vertex.to_string().into())
    }
}
