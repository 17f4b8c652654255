//! Writing networks, routes and results for the next tool. `docs/formats.md` describes the files.
//!
//! ```
//! use routing_sim::output::{Format, Scene, write_network};
//! use routing_sim::{input::Dataset, local_route::{Network, Params}};
//!
//! let dataset = Dataset::from_points(&[(0.0, 0.0), (3.0, 4.0)])?;
//! let network = Network::build(dataset.sites(), Params::default())?;
//! let mut csv = Vec::new();
//! write_network(&mut csv, Format::Csv, &Scene::new(&dataset, network.graph()))?;
//! assert_eq!(csv, b"source,target,length\n0,1,5.0\n");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

pub(crate) mod figures;
mod file;
mod format;
mod maps;
mod means;
mod outcomes;
mod plots;
mod records;
mod scene;

pub use crate::compat::{write_comparison, write_sweep};
pub use figures::Record;
pub use file::OutputFile;
pub use format::Format;
pub(crate) use means::Means;
pub use outcomes::{OutcomeWriter, write_node_loads};
pub use point_files::write_points;
pub use records::{Records, RunWriter};
pub use scene::Scene;

use crate::{
    experiment::Evaluation,
    traffic::{Journey, TrafficReport},
};
use point_files::{GraphFormat, Walk, write_graph, write_graph_with_cuts};
use std::io::{self, Write};

/// Writes a graph in one of [`Format::NETWORK`].
///
/// # Errors
/// If the format is another, or writing fails. The same goes for each function here.
pub fn write_network(out: &mut impl Write, format: Format, scene: &Scene<'_>) -> io::Result<()> {
    let format = match format {
        Format::Csv => GraphFormat::Csv,
        Format::GraphMl => GraphFormat::GraphMl,
        Format::GeoJson | Format::Json => GraphFormat::GeoJson,
        Format::Dot => GraphFormat::Dot,
        Format::Svg => return write!(out, "{}", maps::network(scene)),
        _ => return Err(format.unsupported("a network")),
    };
    match scene.cuts {
        Some(cuts) => write_graph_with_cuts(out, format, scene.dataset, scene.graph, cuts),
        None => write_graph(out, format, scene.dataset, scene.graph),
    }
}

/// Writes one packet's way in one of [`Format::ROUTE`].
pub fn write_route(
    out: &mut impl Write,
    format: Format,
    scene: &Scene<'_>,
    journey: &Journey,
) -> io::Result<()> {
    let ends = (journey.outcome.source, journey.outcome.target);
    let walk = || {
        Walk::new(
            scene.dataset,
            scene.graph,
            ends,
            journey.hops.iter().map(|hop| (hop.to, hop.kind)),
        )
    };
    match format {
        Format::Csv => walk().write_csv(out),
        Format::GeoJson | Format::Json => walk().write_geojson(out),
        Format::Svg => write!(out, "{}", maps::route(scene, journey)),
        _ => Err(format.unsupported("a route")),
    }
}

/// Draws a simulation as SVG: the links shaded by the report's loads, and its `worst` route.
pub fn write_loads(
    out: &mut impl Write,
    scene: &Scene<'_>,
    report: &TrafficReport,
    worst: Option<&Journey>,
) -> io::Result<()> {
    write!(out, "{}", maps::loads(scene, report, worst))
}

/// A way to draw evaluations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The graphs side by side.
    Panels,
    /// Lightness against the route length of each one's first router, over θ and r.
    Tradeoff,
    /// The routers against whatever was swept: mean radio degree, failures, shadowing or position error.
    Density,
    /// Weight against stretch and against route length. Several light graphs form a curve over r.
    Frontier,
}

/// Writes evaluations in one of [`Format::TRIALS`]. SVG draws `figure`.
pub fn write_evaluations(
    out: &mut impl Write,
    format: Format,
    figure: Figure,
    evaluations: &[Evaluation],
) -> io::Result<()> {
    write_records(out, format, figure, &Records::of(evaluations.iter().enumerate()), evaluations)
}

/// A file has no times, so that the same request always writes the same bytes.
pub(crate) fn write_records(
    out: &mut impl Write,
    format: Format,
    figure: Figure,
    records: &Records,
    evaluations: &[Evaluation],
) -> io::Result<()> {
    let picture = match (format, figure) {
        (Format::Csv, _) => return records.timeless().write_csv(out),
        (Format::Json, _) => return writeln!(out, "{}", serde_json::to_value(records.timeless())?),
        (Format::Svg, Figure::Panels) => plots::panels(evaluations),
        (Format::Svg, Figure::Tradeoff) => plots::tradeoff(records, evaluations),
        (Format::Svg, Figure::Density) => plots::swept(records, evaluations),
        (Format::Svg, Figure::Frontier) => plots::frontier(records, evaluations),
        _ => return Err(format.unsupported("a table of results")),
    };
    write!(out, "{picture}")
}
