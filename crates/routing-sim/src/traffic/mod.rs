//! Sending many packets, in parallel.

mod journey;
mod pairs;
mod radio;
mod report;

pub use journey::{Journey, Outcome};
pub use pairs::Pairs;
pub use report::{Ratios, TrafficReport};

use geom_core::{Graph, ShortestPaths, storage::HalfEdge};
use local_route::{LocalRouter, Network, RouteError};
use point_files::Ground;
use radio::RadioPaths;
use rayon::prelude::*;
use report::{RatioTally, StepTally};
use std::sync::{
    Arc,
    atomic::{AtomicU64, Ordering::Relaxed},
};

/// Packets are routed a batch at a time and then added up in order. So memory does not grow with
/// their number, and no sum depends on the number of threads.
const BATCH: usize = 8192;
const PACKETS_PER_TASK: usize = 64;

/// A simulation: the pairs, and what to measure besides their routes.
///
/// ```
/// use routing_sim::{PointKind, RouterKind, local_route::{Network, Params}, traffic::{Pairs, Traffic}};
///
/// let network = Network::build(&PointKind::Hubs.generate(50, 1), Params::default())?;
/// let report = Traffic::new(Pairs::All).run(&network, &RouterKind::Chew)?;
/// assert_eq!(report.delivered, 50 * 49);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Traffic {
    pairs: Pairs,
    shortest: bool,
    loads: bool,
    radio: Option<Arc<RadioPaths>>,
    ground: Option<Ground>,
}

impl Traffic {
    /// One packet for each pair.
    pub fn new(pairs: Pairs) -> Self {
        Self { pairs, shortest: false, loads: false, radio: None, ground: None }
    }

    /// Whether to find each pair's shortest path too, which takes far longer than routing.
    #[must_use]
    pub fn with_shortest(self, shortest: bool) -> Self {
        Self { shortest, ..self }
    }

    /// Whether to count the packets on each link.
    #[must_use]
    pub fn with_loads(self, loads: bool) -> Self {
        Self { loads, ..self }
    }

    /// Also measures each route against the shortest path in `radio`, a graph on the same nodes,
    /// in length and in hops. Clones share those paths, so several routers need them only once.
    #[must_use]
    pub fn with_radio_graph(self, radio: &Graph) -> Self {
        Self { radio: Some(Arc::new(RadioPaths::new(radio))), ..self }
    }

    /// Also measures each route on the ground, for its [`Outcome`].
    #[must_use]
    pub fn with_ground(self, ground: &Ground) -> Self {
        Self { ground: Some(ground.clone()), ..self }
    }

    /// Routes every pair. A lost packet is counted, and is no error.
    ///
    /// # Errors
    /// If a listed pair names no node.
    pub fn run<R>(
        &self,
        network: &Network<impl AsRef<Graph> + Sync>,
        router: &R,
    ) -> Result<TrafficReport, RouteError>
    where
        R: LocalRouter + Sync,
    {
        self.run_observed(network, router, |_| Ok(()))
    }

    /// As [`run`](Self::run), and shows the outcomes to `observe`, in order, some thousands at a time.
    ///
    /// # Errors
    /// Also the first error from `observe`, which ends the run.
    pub fn run_observed<R: LocalRouter + Sync, E: From<RouteError>>(
        &self,
        network: &Network<impl AsRef<Graph> + Sync>,
        router: &R,
        mut observe: impl FnMut(&[Outcome]) -> Result<(), E>,
    ) -> Result<TrafficReport, E> {
        let graph = network.graph().as_ref();
        let layout = graph.layout();
        let ground_lengths: Option<Vec<_>> = self.ground.as_ref().map(|ground| {
            let length =
                |edge| ground.distance(layout.id(layout.tail(edge)), layout.id(layout.head(edge)));
            (0..layout.half_edge_count() as u32).into_par_iter().map(HalfEdge).map(length).collect()
        });
        let counters = if self.loads { layout.half_edge_count() } else { 0 };
        let loads: Vec<_> = (0..counters).map(|_| AtomicU64::new(0)).collect();
        let route_all = |pairs: &[_]| -> Result<Vec<_>, RouteError> {
            let mut paths = self.shortest.then(|| ShortestPaths::new(graph));
            let (mut hops, mut results) = (Vec::new(), Vec::with_capacity(pairs.len()));
            for &(source, target) in pairs {
                let mut outcome = journey::send(network, router, (source, target), &mut hops)?;
                outcome.shortest = paths.as_mut().and_then(|paths| paths.distance(source, target));
                outcome.ground_length = ground_lengths.as_ref().map(|lengths| {
                    let links = hops.iter().filter_map(|hop| layout.find(hop.from, hop.to));
                    links.fold(0.0, |sum, link| sum + lengths[link.index()])
                });
                let delivered = if outcome.loss.is_none() { &hops[..] } else { &[] };
                if self.loads {
                    for link in delivered.iter().filter_map(|hop| layout.find(hop.from, hop.to)) {
                        loads[link.index()].fetch_add(1, Relaxed);
                    }
                }
                results.push((outcome, StepTally::of(delivered)));
            }
            Ok(results)
        };

        let mut report = TrafficReport::default();
        let [mut ratios, mut shortest, mut radio, mut radio_hops]: [RatioTally; 4] =
            Default::default();
        let mut pairs = self.pairs.iter(graph.vertex_count()).peekable();
        while pairs.peek().is_some() {
            let batch: Vec<_> = pairs.by_ref().take(BATCH).collect();
            let tasks = batch.par_chunks(PACKETS_PER_TASK).with_max_len(1);
            let floors = self
                .radio
                .as_ref()
                .map(|radio| radio.floors(report.pairs as usize / BATCH, &batch));
            let mut outcomes = Vec::with_capacity(batch.len());
            for results in tasks.map(route_all).collect::<Vec<_>>() {
                for (mut outcome, steps) in results? {
                    outcome.radio_shortest =
                        floors.as_ref().and_then(|floors| floors[outcomes.len()]);
                    match outcome.loss {
                        None => report.delivered += 1,
                        Some(loss) => *report.lost.entry(loss).or_default() += 1,
                    }
                    steps.add_to(&mut report.steps);
                    ratios.add(outcome.ratio(), &outcome);
                    shortest.add(outcome.shortest_ratio(), &outcome);
                    radio.add(outcome.radio_stretch(), &outcome);
                    radio_hops.add(outcome.radio_hop_stretch(), &outcome);
                    outcomes.push(outcome);
                }
            }
            report.pairs += batch.len() as u64;
            observe(&outcomes)?;
        }

        let hops = report.steps.values().sum::<u64>() as f64;
        report.mean_hops = (report.delivered > 0).then(|| hops / report.delivered as f64);
        (report.ratio, report.shortest_ratio) = (ratios.finish(), shortest.finish());
        (report.radio_stretch, report.radio_hop_stretch) = (radio.finish(), radio_hops.finish());
        if self.loads {
            let both_ways =
                |link| [link, layout.twin(link)].map(|half| loads[half.index()].load(Relaxed));
            let load = |(from, to, link)| (from, to, both_ways(link).iter().sum());
            report.loads = layout.edges().map(load).collect();
        }
        Ok(report)
    }
}
