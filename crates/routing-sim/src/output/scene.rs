//! A graph together with the names and places of its vertices.

use crate::{Field, input::Dataset};
use geom_core::{Graph, VertexId};
use std::borrow::Cow;

/// A graph on the sites of a dataset, which gives its vertices their ids and original coordinates.
#[derive(Clone, Copy, Debug)]
pub struct Scene<'a> {
    pub(super) dataset: &'a Dataset,
    pub(super) graph: &'a Graph,
    pub(super) title: &'a str,
    pub(super) field: Option<&'a Field>,
}

impl<'a> Scene<'a> {
    /// `graph` must have been built on `dataset.sites()`.
    pub fn new(dataset: &'a Dataset, graph: &'a Graph) -> Self {
        Self { dataset, graph, title: "", field: None }
    }

    /// `graph` must have been built on `field`. Maps then show its range and the points left out.
    pub fn on(field: &'a Field, graph: &'a Graph) -> Self {
        Self { field: Some(field), ..Self::new(field.dataset(), graph) }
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
