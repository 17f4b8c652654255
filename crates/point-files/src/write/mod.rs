//! Writing points, graphs and walks for the next tool.

mod csv;
mod dot;
mod file;
mod geojson;
mod graphml;
mod walk;

pub use csv::{Sheet, write_points};
pub use file::WholeFile;
pub use walk::Walk;

use crate::{Dataset, Ground};
use geom_core::{Graph, Point, VertexId};
use std::{
    borrow::Cow,
    io::{self, Write},
};

crate::named_enum! {
    /// A format that a graph can be written in.
    pub enum GraphFormat {
        /// one edge a row.
        Csv = "csv",
        /// for graph libraries.
        GraphMl = "graphml",
        /// for a GIS.
        GeoJson = "geojson",
        /// for Graphviz.
        Dot = "dot",
    }
}

/// Writes a graph on the sites of `dataset`, with their ids and original coordinates.
///
/// # Errors
/// If writing fails.
pub fn write_graph(
    out: &mut impl Write,
    format: GraphFormat,
    dataset: &Dataset,
    graph: &Graph,
) -> io::Result<()> {
    let places = &Places::new(dataset, graph);
    match format {
        GraphFormat::Csv => csv::graph(out, places),
        GraphFormat::GraphMl => graphml::write(out, places),
        GraphFormat::GeoJson => geojson::graph(out, places),
        GraphFormat::Dot => dot::write(out, places),
    }
}

/// A graph, with the dataset that names its vertices.
#[derive(Clone, Debug)]
struct Places<'a> {
    dataset: &'a Dataset,
    graph: &'a Graph,
    ground: Option<Ground>,
}

impl<'a> Places<'a> {
    fn new(dataset: &'a Dataset, graph: &'a Graph) -> Self {
        Self { dataset, graph, ground: dataset.ground() }
    }

    /// The length of a link on the ground, if the points were projected.
    fn ground_length(&self, from: VertexId, to: VertexId) -> Option<f64> {
        self.ground.as_ref().map(|ground| ground.distance(from, to))
    }

    fn id(&self, vertex: VertexId) -> Cow<'a, str> {
        self.dataset.id(vertex).unwrap_or_else(|| vertex.to_string().into())
    }

    fn original(&self, vertex: VertexId) -> Point {
        self.dataset.original(vertex).or_else(|| self.graph.point(vertex)).unwrap_or_default()
    }

    fn is_geographic(&self) -> bool {
        self.ground.is_some()
    }
}

/// XML cannot hold most control characters, even escaped, so they are spelled out as `\u{1b}`.
fn spell_controls(text: &str) -> Cow<'_, str> {
    let forbidden = |c: char| {
        (c < ' ' && !matches!(c, '\t' | '\n' | '\r')) || matches!(c, '\u{fffe}' | '\u{ffff}')
    };
    if !text.contains(forbidden) {
        return text.into();
    }
    text.chars()
        .map(|c| if forbidden(c) { c.escape_unicode().to_string() } else { c.to_string() })
        .collect()
}
