//! The command line.

/// Parses one of the library's named choices, and lists them in the help.
macro_rules! choice {
    ($type:ty) => {
        clap::builder::TypedValueParser::try_map(
            clap::builder::PossibleValuesParser::new(
                <$type>::ALL.iter().map(|choice| choice.name()),
            ),
            |name| name.parse::<$type>(),
        )
    };
}

mod input;
mod shared;

pub(crate) use input::Input;
pub(crate) use shared::{Files, NetworkArgs, PairArgs, PairCount, RangeArgs};

use clap::{Args, Parser, Subcommand};
use routing_sim::{
    GraphFamily, PointKind, RangeChoice, RouterKind,
    local_route::{ConeAngle, Tradeoff},
};
use shared::{ParamArgs, RouterArg, SpannerArgs, r, theta};
use std::path::PathBuf;

/// Light, bounded-degree plane networks on your points, and local routing on them.
///
/// The exit status is 0 on success, 1 when a guarantee is found broken, and 2 for bad input.
#[derive(Parser)]
#[command(version)]
pub(crate) struct Cli {
    #[command(subcommand)]
    pub(crate) command: Command,
    /// Print one JSON object in place of the report
    #[arg(long, global = true, help_heading = "General")]
    pub(crate) json: bool,
    /// How many threads to use [default: all cores]
    #[arg(long, global = true, help_heading = "General", value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub(crate) threads: Option<u16>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Build a network and report its figures (-o: csv, graphml, geojson, dot, svg)
    Build(Build),
    /// Send one packet (-o: csv, geojson, svg)
    Route(Route),
    /// Send many packets (-o: csv, svg)
    Simulate(Simulate),
    /// Check the paper's theorems on these points
    Verify(Verify),
    /// Report the figures of your own edge list (-o: csv, graphml, geojson, dot, svg)
    Measure(Measure),
    /// Compare graphs, and routers on them, over the same pairs (-o: csv, json, svg)
    Compare(Compare),
    /// Try several values of θ and r, or several ranges (-o: csv, json, svg)
    Sweep(Sweep),
    /// Write every node's routing table (-o: bin, jsonl; else JSON Lines to standard output)
    Tables(Tables),
    /// Generate points (-o: csv; else to standard output)
    Generate(Generate),
}

#[derive(Args)]
pub(crate) struct Build {
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    /// Also find the exact stretch
    #[arg(long)]
    pub(crate) stretch: bool,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Route {
    /// The id of the source
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub(crate) from: String,
    /// The id of the target
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub(crate) to: String,
    /// Route on your own graph: a file with two ids a row, or a GraphML, GML, SNDlib or node-link JSON file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["graph", "largest_component"])]
    pub(crate) edges: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) router: RouterArg,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Simulate {
    #[command(flatten)]
    pub(crate) pairs: PairArgs,
    #[command(flatten)]
    pub(crate) router: RouterArg,
    /// Also find each pair's shortest path, and with --range that in the radio graph
    #[arg(long)]
    pub(crate) shortest: bool,
    /// Route on your own graph: a file with two ids a row, or a GraphML, GML, SNDlib or node-link JSON file
    #[arg(long, value_name = "FILE", conflicts_with_all = ["graph", "largest_component"])]
    pub(crate) edges: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Verify {
    /// Accepted as elsewhere; the light graph, the BDG and the triangulation are always all checked
    #[arg(long, value_name = "NAME", value_parser = ["light", "bdg", "delaunay"], hide = true)]
    graph: Option<String>,
    #[command(flatten)]
    pub(crate) params: ParamArgs,
    #[command(flatten)]
    pub(crate) range: RangeArgs,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Measure {
    /// A file with two ids a row, or a GraphML, GML, SNDlib or node-link JSON file
    #[arg(long, value_name = "FILE")]
    pub(crate) edges: PathBuf,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// The graphs, separated by commas [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(GraphFamily))]
    pub(crate) graph: Vec<GraphFamily>,
    /// The routers, separated by commas [default: all]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(RouterKind))]
    pub(crate) router: Vec<RouterKind>,
    /// Also your own graph: a file with two ids a row, or a GraphML, GML, SNDlib or node-link JSON file
    #[arg(long, value_name = "FILE", conflicts_with = "largest_component")]
    pub(crate) edges: Option<PathBuf>,
    /// Plot weight against stretch and route length in this SVG file
    #[arg(long, value_name = "FILE")]
    pub(crate) plot: Option<PathBuf>,
    /// Give each router on each graph a row of its own, however many there are
    #[arg(long)]
    pub(crate) full: bool,
    #[command(flatten)]
    pub(crate) params: ParamArgs,
    #[command(flatten)]
    pub(crate) spanner: SpannerArgs,
    #[command(flatten)]
    pub(crate) range: RangeArgs,
    #[command(flatten)]
    pub(crate) pairs: PairArgs,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Sweep {
    /// The cone angles, separated by commas [default: 30,45,60; with --range, 45]
    #[arg(long, value_name = "DEGREES", value_delimiter = ',', value_parser = theta, allow_negative_numbers = true)]
    pub(crate) theta: Vec<ConeAngle>,
    /// The values of r, separated by commas [default: 0.5,1,2,4; with --range, 2]
    #[arg(short, value_delimiter = ',', value_parser = r, allow_negative_numbers = true)]
    pub(crate) r: Vec<Tradeoff>,
    /// The ranges, separated by commas; at each, the largest connected part is kept
    #[arg(long, value_name = "R|min", value_delimiter = ',', allow_negative_numbers = true)]
    pub(crate) range: Vec<RangeChoice>,
    /// Accepted as elsewhere; a sweep always keeps the largest part
    #[arg(long, requires = "range", hide = true)]
    largest_component: bool,
    /// The graph; with --range, a list [default: light; with --range, radio for the routers that are not ours]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(GraphFamily))]
    pub(crate) graph: Vec<GraphFamily>,
    /// The router; with --range, a list [default: chew; with --range, ours, gpsr and goafr]
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(RouterKind))]
    pub(crate) router: Vec<RouterKind>,
    #[command(flatten)]
    pub(crate) spanner: SpannerArgs,
    #[command(flatten)]
    pub(crate) pairs: PairArgs,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Tables {
    /// The router that the tables are for; `signpost` adds signposts, and makes them version 2
    #[arg(long, value_name = "NAME", value_parser = choice!(RouterKind))]
    pub(crate) router: Option<RouterKind>,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    #[command(flatten)]
    pub(crate) files: Files,
}

#[derive(Args)]
pub(crate) struct Generate {
    /// The family of points
    #[arg(value_parser = choice!(PointKind))]
    pub(crate) kind: PointKind,
    /// How many points, up to 100 million
    #[arg(short, value_parser = clap::value_parser!(u32).range(..=100_000_000))]
    pub(crate) n: u32,
    /// The same seed gives the same points
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
    /// Write this file
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
}
