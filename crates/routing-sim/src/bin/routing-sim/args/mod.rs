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
mod network;
mod traffic;

pub(crate) use input::{Input, LinkArgs};
pub(crate) use network::{GraphArgs, RadioArgs, TerrainArgs};
pub(crate) use traffic::{CostArgs, FailureArgs, RecoveryArgs, RouterArgs, TrafficArgs};

use clap::{Args, Parser, Subcommand};
use network::{ParamArgs, SpannerArgs, position_error, r, theta};
use routing_sim::{
    GraphFamily, PointKind, RangeChoice, RouterKind,
    local_route::{ConeAngle, Tradeoff},
    radio_model::PositionError,
};
use std::path::PathBuf;

const POINTS: &str =
    "A file of points in any of the formats of --format, perhaps gzipped; `-` for standard input";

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
    /// Check a graph and a router against what is proven of them
    Verify(Verify),
    /// Report the figures of your own edge list (-o: csv, graphml, geojson, dot, svg)
    Measure(Measure),
    /// Compare graphs, and routers on them, over the same pairs (-o: csv, json, svg)
    Compare(Compare),
    /// Try several values of θ and r, the range, the failures or the radio model (-o: csv, json, svg)
    Sweep(Sweep),
    /// Write every node's routing table (-o: bin, jsonl, h; else JSON Lines to standard output)
    Tables(Tables),
    /// Explore a network in the browser
    View(View),
    /// Generate points (-o: csv; else to standard output)
    Generate(Generate),
}

#[derive(Args)]
pub(crate) struct Files {
    /// Write this file, in the format of its extension; repeatable
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
    /// Name the nodes in maps, as far as there is room
    #[arg(long)]
    pub(crate) labels: bool,
}

// One network: a graph of ours, or the user's own links.
#[derive(Args)]
#[command(mut_arg("edges", |edges| edges.conflicts_with("graph")))]
pub(crate) struct NetworkArgs {
    #[arg(help = POINTS)]
    pub(crate) points: PathBuf,
    #[command(flatten)]
    pub(crate) graph: GraphArgs,
    #[command(flatten)]
    pub(crate) radio: RadioArgs,
    #[command(flatten)]
    pub(crate) links: LinkArgs,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Build {
    /// Also find the exact stretch
    #[arg(long)]
    pub(crate) stretch: bool,
    #[command(flatten)]
    pub(crate) files: Files,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
}

#[derive(Args)]
pub(crate) struct Route {
    /// The id of the source
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub(crate) from: String,
    /// The id of the target
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub(crate) to: String,
    #[command(flatten)]
    pub(crate) router: RouterArgs,
    #[command(flatten)]
    pub(crate) files: Files,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    #[command(flatten)]
    pub(crate) failures: FailureArgs,
}

#[derive(Args)]
pub(crate) struct Simulate {
    /// Write what each node sent and received, and its energy, to this CSV file
    #[arg(long, value_name = "FILE")]
    pub(crate) loads: Option<PathBuf>,
    #[command(flatten)]
    pub(crate) files: Files,
    #[command(flatten)]
    pub(crate) simulation: Simulation,
}

#[derive(Args)]
pub(crate) struct Simulation {
    /// Also find each pair's shortest and cheapest path, and with --range those in the radio graph
    #[arg(long)]
    pub(crate) shortest: bool,
    #[command(flatten)]
    pub(crate) router: RouterArgs,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
    #[command(flatten)]
    pub(crate) traffic: TrafficArgs,
    #[command(flatten)]
    pub(crate) failures: FailureArgs,
}

#[derive(Args)]
pub(crate) struct View {
    /// The port on 127.0.0.1; 0 takes a free one
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) port: u16,
    /// Only print the page's address
    #[arg(long)]
    pub(crate) no_open: bool,
    /// Name the nodes from the start, as far as there is room
    #[arg(long)]
    pub(crate) labels: bool,
    #[command(flatten)]
    pub(crate) simulation: Simulation,
}

#[derive(Args)]
pub(crate) struct Verify {
    #[command(flatten)]
    pub(crate) router: RouterArgs,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
}

#[derive(Args)]
#[command(mut_arg("edges", |edges| edges.required(true)))]
pub(crate) struct Measure {
    #[arg(help = POINTS)]
    pub(crate) points: PathBuf,
    /// Keep the largest connected part, and leave out the rest
    #[arg(long)]
    pub(crate) largest_component: bool,
    #[command(flatten)]
    pub(crate) files: Files,
    #[command(flatten)]
    pub(crate) links: LinkArgs,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Tables {
    /// Keep the grid, addresses and landmarks of this earlier file of landmark tables
    #[arg(long, value_name = "FILE")]
    pub(crate) previous: Option<PathBuf>,
    /// Write this node's table alone
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub(crate) node: Option<String>,
    /// Write this file, in the format of its extension; repeatable
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) router: RouterArgs,
    #[command(flatten)]
    pub(crate) network: NetworkArgs,
}

// What `compare` and `sweep` share.
#[derive(Args)]
pub(crate) struct Study {
    #[arg(help = POINTS, required_unless_present = "generate")]
    pub(crate) points: Option<PathBuf>,
    /// In place of a file: points of this kind, drawn by the seed of each run
    #[arg(long, value_name = "KIND", value_parser = choice!(PointKind), requires = "n", conflicts_with_all = ["points", "edges"])]
    pub(crate) generate: Option<PointKind>,
    /// How many points to generate
    #[arg(short, requires = "generate", conflicts_with = "points", value_parser = clap::value_parser!(u32).range(..=100_000_000))]
    pub(crate) n: Option<u32>,
    /// Give the means of N runs, with the seeds from --seed up, and their 95% intervals
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000))]
    pub(crate) repeats: Option<u32>,
    /// Write the single runs to this CSV file
    #[arg(long, value_name = "FILE")]
    pub(crate) runs: Option<PathBuf>,
    /// The graphs, separated by commas
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(GraphFamily))]
    pub(crate) graph: Vec<GraphFamily>,
    /// The routers, separated by commas
    #[arg(long, value_name = "NAME", value_delimiter = ',', value_parser = choice!(RouterKind))]
    pub(crate) router: Vec<RouterKind>,
    /// Write this file, in the format of its extension; repeatable
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) cost: CostArgs,
    #[command(flatten)]
    pub(crate) spanner: SpannerArgs,
    #[command(flatten)]
    pub(crate) traffic: TrafficArgs,
    #[command(flatten)]
    pub(crate) links: LinkArgs,
    #[command(flatten)]
    pub(crate) input: Input,
}

#[derive(Args)]
pub(crate) struct Compare {
    /// Plot weight against stretch and route length in this SVG file
    #[arg(long, value_name = "FILE")]
    pub(crate) plot: Option<PathBuf>,
    /// Give each router on each graph a row of its own, however many there are
    #[arg(long)]
    pub(crate) full: bool,
    #[command(flatten)]
    pub(crate) params: ParamArgs,
    #[command(flatten)]
    pub(crate) study: Study,
    #[command(flatten)]
    pub(crate) radio: RadioArgs,
    #[command(flatten)]
    pub(crate) failures: FailureArgs,
}

#[derive(Args)]
pub(crate) struct Sweep {
    /// The cone angles, separated by commas [default: 30,45,60; with another list, 45]
    #[arg(long, value_name = "DEGREES", value_delimiter = ',', value_parser = theta, allow_hyphen_values = true)]
    pub(crate) theta: Vec<ConeAngle>,
    /// The values of r [default: 0.5,1,2,4; with another list, 2]
    #[arg(short, value_delimiter = ',', value_parser = r, allow_hyphen_values = true)]
    pub(crate) r: Vec<Tradeoff>,
    /// The ranges; at each, the largest connected part is kept
    #[arg(long, value_name = "R|min", value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) range: Vec<RangeChoice>,
    /// The ranges that give these mean radio degrees
    #[arg(
        long,
        value_name = "LIST",
        value_delimiter = ',',
        conflicts_with = "range",
        allow_hyphen_values = true
    )]
    pub(crate) degree: Vec<f64>,
    /// The shares of the nodes that die
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) fail: Vec<f64>,
    /// The shares of the links that die
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) fail_links: Vec<f64>,
    /// The values of σ for log-normal shadowing, in decibels
    #[arg(long, value_name = "LIST", value_delimiter = ',', allow_hyphen_values = true)]
    pub(crate) shadowing: Vec<f64>,
    /// The deviations of the coordinates that nodes believe
    #[arg(long, value_name = "LIST", value_delimiter = ',', value_parser = position_error, allow_hyphen_values = true)]
    pub(crate) position_error: Vec<PositionError>,
    #[command(flatten)]
    pub(crate) study: Study,
    #[command(flatten)]
    pub(crate) terrain: TerrainArgs,
    #[command(flatten)]
    pub(crate) recovery: RecoveryArgs,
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
