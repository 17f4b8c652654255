//! The options that several commands have.

use super::Input;
use clap::Args;
use routing_sim::{
    GraphFamily, RangeChoice, RouterKind, Settings,
    local_route::{ConeAngle, Params, Tradeoff},
};
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct ParamArgs {
    /// The cone angle θ, with 0 < θ < 90: smaller gives shorter paths and a larger degree bound
    #[arg(long, value_name = "DEGREES", default_value = "45", value_parser = theta, allow_negative_numbers = true)]
    theta: ConeAngle,
    /// The lightness parameter r > 0: smaller gives a lighter network and longer detours
    #[arg(short, default_value = "2", value_parser = r, allow_negative_numbers = true)]
    r: Tradeoff,
}

impl ParamArgs {
    pub(crate) fn get(&self) -> Params {
        Params::new(self.theta, self.r)
    }
}

#[derive(Args)]
pub(crate) struct RangeArgs {
    /// No link is longer than R, which is metres on the ground for longitude and latitude; `min` is the least that connects the points
    #[arg(long, value_name = "R|min", allow_negative_numbers = true)]
    pub(crate) range: Option<RangeChoice>,
    /// Keep the largest part that is connected at the range, and leave out the rest
    #[arg(long, requires = "range")]
    pub(crate) largest_component: bool,
}

#[derive(Args)]
pub(crate) struct RouterArg {
    /// The router
    #[arg(id = "router", long, value_name = "NAME", default_value = "chew", value_parser = choice!(RouterKind))]
    pub(crate) kind: RouterKind,
}

#[derive(Args)]
pub(crate) struct NetworkArgs {
    /// The graph
    #[arg(long, value_name = "NAME", default_value = "light", value_parser = choice!(GraphFamily))]
    pub(crate) graph: GraphFamily,
    #[command(flatten)]
    pub(crate) params: ParamArgs,
    #[command(flatten)]
    pub(crate) range: RangeArgs,
}

impl NetworkArgs {
    pub(crate) fn settings(&self) -> anyhow::Result<Settings> {
        Ok(self.params.get().into())
    }
}

#[derive(Clone, Copy)]
pub(crate) enum PairCount {
    All,
    Random(u64),
}

#[derive(Args)]
pub(crate) struct PairArgs {
    /// How many random pairs, or `all` [default: 10000 for simulate, else 1000]
    #[arg(long, value_name = "N|all", value_parser = pair_count)]
    pub(crate) pairs: Option<PairCount>,
    /// Take the pairs from a file with two ids a row
    #[arg(long, value_name = "FILE", conflicts_with = "pairs")]
    pub(crate) pairs_file: Option<PathBuf>,
    /// The same seed gives the same pairs
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(crate) seed: u64,
}

#[derive(Args)]
pub(crate) struct Files {
    /// Write this file, in the format of its extension; repeatable
    #[arg(short, long, value_name = "FILE")]
    pub(crate) output: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) input: Input,
}

pub(super) fn theta(text: &str) -> anyhow::Result<ConeAngle> {
    Ok(ConeAngle::from_degrees(text.trim().parse()?)?)
}

pub(super) fn r(text: &str) -> anyhow::Result<Tradeoff> {
    Ok(Tradeoff::new(text.trim().parse()?)?)
}

fn pair_count(text: &str) -> Result<PairCount, &'static str> {
    match text.parse() {
        _ if text == "all" => Ok(PairCount::All),
        Ok(count @ 1..) => Ok(PairCount::Random(count)),
        _ => Err("expected a positive whole number, or `all`"),
    }
}
