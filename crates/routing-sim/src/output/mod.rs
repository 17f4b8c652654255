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

mod file;
mod format;
mod maps;
mod outcomes;
mod plots;
mod scene;
mod trials;

pub use file::OutputFile;
pub use format::Format;
pub use outcomes::OutcomeWriter;
pub use point_files::write_points;
pub use scene::Scene;

use crate::{
    experiment::{Evaluation, Trial},
    traffic::{Journey, TrafficReport},
};
use point_files::{GraphFormat, Walk, write_graph};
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
    write_graph(out, format, scene.dataset, scene.graph)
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

/// Writes trials of different graphs in one of [`Format::TRIALS`]. SVG draws them side by side.
pub fn write_comparison(out: &mut impl Write, format: Format, trials: &[Trial]) -> io::Result<()> {
    write_evaluations(out, format, Figure::Panels, &evaluations(trials))
}

/// Writes trials of different θ and r in one of [`Format::TRIALS`]. SVG plots lightness against
/// the route length of each trial's first router.
pub fn write_sweep(out: &mut impl Write, format: Format, trials: &[Trial]) -> io::Result<()> {
    write_evaluations(out, format, Figure::Tradeoff, &evaluations(trials))
}

fn evaluations(trials: &[Trial]) -> Vec<Evaluation> {
    trials.iter().cloned().map(Evaluation::from).collect()
}

/// A way to draw evaluations.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Figure {
    /// The graphs side by side.
    Panels,
    /// Lightness against the route length of each one's first router, over θ and r.
    Tradeoff,
    /// Route cost against mean radio degree, over several ranges.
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
    let draw = match figure {
        _ if format != Format::Svg => return trials::write(out, format, evaluations),
        Figure::Panels => plots::panels,
        Figure::Tradeoff => plots::tradeoff,
        Figure::Density => plots::density,
        Figure::Frontier => plots::frontier,
    };
    write!(out, "{}", draw(evaluations))
}
