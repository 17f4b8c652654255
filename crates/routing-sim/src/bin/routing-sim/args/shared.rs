//! The options that several commands have.

use super::Input;
use clap::Args;
use routing_sim::{
    GraphFamily, RangeChoice, RouterKind, Setting, Settings,
    local_route::{ConeAngle, Params, Tradeoff},
    spanners::{Beta, Cones, StretchFactor},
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
pub(crate) struct SpannerArgs {
    /// For yao and theta: the number of cones, from 4 to 360 [default: 8]
    #[arg(long, value_name = "K", value_parser = cones, allow_negative_numbers = true)]
    cones: Option<Cones>,
    /// For greedy-spanner: the stretch, above 1 [default: 1.5]
    #[arg(short, value_parser = |text: &str| anyhow::Ok(StretchFactor::new(text.trim().parse()?)?), allow_negative_numbers = true)]
    t: Option<StretchFactor>,
    /// For beta-skeleton: β, from 1 to 2 [default: 1.5]
    #[arg(long, value_name = "B", value_parser = |text: &str| anyhow::Ok(Beta::new(text.trim().parse()?)?), allow_negative_numbers = true)]
    beta: Option<Beta>,
}

impl SpannerArgs {
    /// Refuses an option that none of `graphs` uses.
    pub(crate) fn settings(
        &self,
        params: Params,
        graphs: &[GraphFamily],
    ) -> anyhow::Result<Settings> {
        for (given, flag, setting) in [
            (self.cones.is_some(), "--cones", Setting::Cones),
            (self.t.is_some(), "-t", Setting::T),
            (self.beta.is_some(), "--beta", Setting::Beta),
        ] {
            let users = |graphs: &[GraphFamily]| {
                graphs
                    .iter()
                    .filter(|graph| graph.uses().contains(&setting))
                    .map(|graph| graph.name())
                    .collect::<Vec<_>>()
            };
            anyhow::ensure!(
                !given || !users(graphs).is_empty(),
                "no chosen graph uses {flag}; it is for --graph {}",
                users(GraphFamily::ALL).join(" or ")
            );
        }
        let mut settings = Settings::from(params);
        (settings.cones, settings.t, settings.beta) = (
            self.cones.unwrap_or_default(),
            self.t.unwrap_or_default(),
            self.beta.unwrap_or_default(),
        );
        Ok(settings)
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
    params: ParamArgs,
    #[command(flatten)]
    spanner: SpannerArgs,
    #[command(flatten)]
    pub(crate) range: RangeArgs,
}

impl NetworkArgs {
    pub(crate) fn settings(&self) -> anyhow::Result<Settings> {
        self.spanner.settings(self.params.get(), &[self.graph])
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

fn cones(text: &str) -> anyhow::Result<Cones> {
    let count = text
        .trim()
        .parse()
        .map_err(|_| anyhow::anyhow!("the number of cones must be a whole number from 4 to 360"))?;
    Ok(Cones::new(count)?)
}

fn pair_count(text: &str) -> Result<PairCount, &'static str> {
    match text.parse() {
        _ if text == "all" => Ok(PairCount::All),
        Ok(count @ 1..) => Ok(PairCount::Random(count)),
        _ => Err("expected a positive whole number, or `all`"),
    }
}
