//! The options that say which packets are sent, and how.

use clap::Args;
use routing_sim::{Cost, Error, RouterKind, Routing, commands::Demand, radio_model::Energy};
use std::path::PathBuf;

#[derive(Args)]
pub(crate) struct RouterArgs {
    /// The router [default: chew; with --edges, landmark]
    #[arg(long, value_name = "NAME", value_parser = choice!(RouterKind))]
    pub(crate) router: Option<RouterKind>,
    #[command(flatten)]
    pub(crate) cost: CostArgs,
}

#[derive(Args)]
pub(crate) struct CostArgs {
    /// What landmark, mdt and s4 keep low, and what path stretch is measured in
    #[arg(long, value_name = "NAME", default_value = "hops", value_parser = choice!(Cost))]
    cost: Cost,
    /// For landmark: no route costs more than S times the cheapest path
    #[arg(long, value_name = "S", allow_negative_numbers = true)]
    max_stretch: Option<f64>,
}

impl CostArgs {
    pub(crate) fn routing(&self) -> Routing {
        let mut routing = Routing::default();
        (routing.cost, routing.max_stretch) = (self.cost, self.max_stretch);
        routing
    }
}

#[derive(Args)]
#[command(next_help_heading = "Failures")]
pub(crate) struct FailureArgs {
    /// This share of the nodes dies after the tables are made
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    pub(crate) fail: Option<f64>,
    /// The same for links
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    pub(crate) fail_links: Option<f64>,
    #[command(flatten)]
    pub(crate) rest: RecoveryArgs,
}

// What a sweep does not vary.
#[derive(Args)]
#[command(next_help_heading = "Failures")]
pub(crate) struct RecoveryArgs {
    /// These nodes die: a file with one id a row
    #[arg(long, value_name = "FILE")]
    pub(crate) fail_nodes: Option<PathBuf>,
    /// A packet that would be lost searches depth first from there
    #[arg(long)]
    pub(crate) recover: bool,
}

#[derive(Args)]
#[command(next_help_heading = "Traffic")]
pub(crate) struct TrafficArgs {
    /// How many random pairs, or `all` [default: 10000 for simulate, else 1000]
    #[arg(long, value_name = "N|all", value_parser = pair_count)]
    pub(crate) pairs: Option<Demand>,
    /// Take the pairs from a file with two ids a row
    #[arg(long, value_name = "FILE", conflicts_with = "pairs")]
    pub(crate) pairs_file: Option<PathBuf>,
    /// In place of pairs: every other node sends one packet to its nearest sink; repeatable
    #[arg(long, value_name = "ID", conflicts_with_all = ["pairs", "pairs_file"], allow_hyphen_values = true)]
    pub(crate) sink: Vec<String>,
    /// A packet's size without the router's header [default: 250]
    #[arg(long, value_name = "BYTES")]
    payload: Option<u32>,
    /// Nanojoules to send or receive a bit [default: 50]
    #[arg(long, value_name = "NJ", allow_negative_numbers = true)]
    electronics: Option<f64>,
    /// Picojoules more to send a bit, for each square metre of the link's length [default: 100]
    #[arg(long, value_name = "PJ", allow_negative_numbers = true)]
    amplifier: Option<f64>,
    /// The joules in a node's battery [default: 0.5]
    #[arg(long, value_name = "J", allow_negative_numbers = true)]
    battery: Option<f64>,
}

impl TrafficArgs {
    pub(crate) fn energy(&self) -> Result<Energy, Error> {
        let energy = self.payload.into_iter().fold(Energy::default(), Energy::with_payload);
        let energy = self.electronics.into_iter().try_fold(energy, Energy::with_electronics)?;
        let energy = self.amplifier.into_iter().try_fold(energy, Energy::with_amplifier)?;
        Ok(self.battery.into_iter().try_fold(energy, Energy::with_battery)?)
    }
}

fn pair_count(text: &str) -> Result<Demand, &'static str> {
    match text.parse() {
        _ if text == "all" => Ok(Demand::All),
        Ok(count @ 1..) => Ok(Demand::Random(count)),
        _ => Err("expected a positive whole number, or `all`"),
    }
}
