//! The options that say which network to build.

use clap::Args;
use routing_sim::{
    Error, GraphFamily, RangeChoice, Setting, Settings,
    local_route::{ConeAngle, Params, Tradeoff},
    radio_model::{PositionError, Shadowing},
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
    ) -> Result<Settings, Error> {
        let given = [
            self.cones.map(|_| Setting::Cones),
            self.t.map(|_| Setting::T),
            self.beta.map(|_| Setting::Beta),
        ];
        given.into_iter().flatten().try_for_each(|setting| setting.check_used(graphs))?;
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
pub(crate) struct GraphArgs {
    /// The graph
    #[arg(long, value_name = "NAME", default_value = "light", value_parser = choice!(GraphFamily))]
    pub(crate) graph: GraphFamily,
    #[command(flatten)]
    params: ParamArgs,
    #[command(flatten)]
    spanner: SpannerArgs,
}

impl GraphArgs {
    pub(crate) fn settings(&self) -> Result<Settings, Error> {
        self.spanner.settings(self.params.get(), &[self.graph])
    }
}

#[derive(Args)]
#[command(next_help_heading = "The radio")]
pub(crate) struct RadioArgs {
    /// No link is longer than R, which is metres on the ground for longitude and latitude; `min` is the least that connects the points
    #[arg(long, value_name = "R|min", allow_negative_numbers = true)]
    pub(crate) range: Option<RangeChoice>,
    /// In place of --range: the range that gives this mean radio degree; the largest part is kept
    #[arg(long, value_name = "D", conflicts_with = "range", allow_negative_numbers = true)]
    pub(crate) degree: Option<f64>,
    /// Log-normal shadowing: σ in decibels
    #[arg(long, value_name = "DB", allow_negative_numbers = true)]
    pub(crate) shadowing: Option<f64>,
    /// The deviation of each coordinate that a node believes, in the units of the range
    #[arg(long, value_name = "E", value_parser = position_error, allow_negative_numbers = true)]
    pub(crate) position_error: Option<PositionError>,
    #[command(flatten)]
    pub(crate) terrain: TerrainArgs,
}

// What a sweep does not vary.
#[derive(Args)]
#[command(next_help_heading = "The radio")]
pub(crate) struct TerrainArgs {
    /// Keep the largest connected part, and leave out the rest
    #[arg(long)]
    pub(crate) largest_component: bool,
    /// With --shadowing: the path loss exponent η
    #[arg(long, value_name = "N", default_value_t = Shadowing::DEFAULT_PATH_LOSS, requires = "shadowing", allow_negative_numbers = true)]
    pub(crate) path_loss: f64,
    /// No link crosses these lines or polygons: GeoJSON or WKT
    #[arg(long, value_name = "FILE")]
    pub(crate) walls: Option<PathBuf>,
    /// The same seed gives the same points, links, failures and pairs
    #[arg(long, value_name = "N", default_value_t = 0, help_heading = "General")]
    pub(crate) seed: u64,
}

pub(super) fn position_error(text: &str) -> anyhow::Result<PositionError> {
    Ok(PositionError::new(text.trim().parse()?)?)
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
