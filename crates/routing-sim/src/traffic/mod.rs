//! Sending many packets, in parallel.

mod courier;
mod journey;
mod pairs;
mod radio;
mod report;
mod shortest;

pub use journey::{Journey, Outcome};
pub use pairs::Pairs;
pub(crate) use pairs::map_by_place;
pub use report::{Ratios, TrafficReport};

use courier::Courier;
use geom_core::{
    Graph,
    storage::{HalfEdge, Pool},
};
use local_route::{LocalRouter, Network, RouteError};
use point_files::Ground;
use radio::RadioPaths;
use rayon::prelude::*;
use report::RatioTally;
use shortest::Searches;
use std::sync::{
    Arc,
    atomic::{AtomicBool, Ordering::Relaxed},
};

/// Packets are routed a batch at a time and then added up in order. So memory does not grow with
/// their number, and no sum depends on the number of threads.
const BATCH: usize = 32_768;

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
    stop: Arc<AtomicBool>,
}

impl Traffic {
    /// One packet for each pair.
    pub fn new(pairs: Pairs) -> Self {
        Self {
            pairs,
            shortest: false,
            loads: false,
            radio: None,
            ground: None,
            stop: Arc::default(),
        }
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
        let paths = RadioPaths::new(radio, self.pairs.count(radio.vertex_count()));
        Self { radio: Some(Arc::new(paths)), ..self }
    }

    /// Also measures each route on the ground, for its [`Outcome`].
    #[must_use]
    pub fn with_ground(self, ground: &Ground) -> Self {
        Self { ground: Some(ground.clone()), ..self }
    }

    /// Once another thread sets `stop`, a run soon ends with [`RouteError::Stopped`].
    #[must_use]
    pub fn with_stop(self, stop: Arc<AtomicBool>) -> Self {
        Self { stop, ..self }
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
        let keys =
            if self.loads || self.ground.is_some() { network.link_keys() } else { Vec::new() };
        let key_count = keys.last().map_or(0, |&last| last as usize + 1);
        let ground_lengths = self.ground.as_ref().map(|ground| {
            let length =
                |edge| ground.distance(layout.id(layout.tail(edge)), layout.id(layout.head(edge)));
            let lengths: Vec<_> =
                (0..keys.len() as u32).into_par_iter().map(HalfEdge).map(length).collect();
            let mut by_key = vec![0.0; key_count];
            keys.iter().zip(lengths).for_each(|(&key, length)| by_key[key as usize] = length);
            by_key
        });
        let counters = if self.loads { key_count } else { 0 };
        let couriers = Pool::new(|| Courier::new(ground_lengths.as_deref(), counters));
        let searches =
            self.shortest.then(|| Searches::new(graph, self.pairs.count(graph.vertex_count())));
        let mut report = TrafficReport::default();
        let [mut ratios, mut shortest, mut radio, mut radio_hops]: [RatioTally; 4] =
            Default::default();
        let mut pairs = self.pairs.iter(graph.vertex_count()).peekable();
        while pairs.peek().is_some() {
            let batch: Vec<_> = pairs.by_ref().take(BATCH).collect();
            let send = |pair| {
                check(&self.stop)
                    .and_then(|()| couriers.with(|courier| courier.send(network, router, pair)))
            };
            let mut outcomes =
                map_by_place(layout, &batch, send).into_iter().collect::<Result<Vec<_>, _>>()?;
            let floors = self
                .radio
                .as_ref()
                .map(|radio| radio.floors(report.pairs as usize / BATCH, &batch, &self.stop))
                .transpose()?;
            let lengths = searches
                .as_ref()
                .map(|searches| {
                    searches.ask(&batch, &self.stop, |paths, source, target| {
                        paths.distance(source, target)
                    })
                })
                .transpose()?;
            for (index, outcome) in outcomes.iter_mut().enumerate() {
                outcome.shortest = lengths.as_ref().and_then(|lengths| lengths[index]);
                outcome.radio_shortest = floors.as_ref().and_then(|floors| floors[index]);
                match outcome.loss {
                    None => report.delivered += 1,
                    Some(loss) => *report.lost.entry(loss).or_default() += 1,
                }
                ratios.add(outcome.ratio(), outcome);
                shortest.add(outcome.shortest_ratio(), outcome);
                radio.add(outcome.radio_stretch(), outcome);
                radio_hops.add(outcome.radio_hop_stretch(), outcome);
            }
            report.pairs += batch.len() as u64;
            observe(&outcomes)?;
        }

        let couriers = couriers.into_values();
        couriers.iter().for_each(|courier| courier.steps.add_to(&mut report.steps));
        let hops = report.steps.values().sum::<u64>() as f64;
        report.mean_hops = (report.delivered > 0).then(|| hops / report.delivered as f64);
        (report.ratio, report.shortest_ratio) = (ratios.finish(), shortest.finish());
        (report.radio_stretch, report.radio_hop_stretch) = (radio.finish(), radio_hops.finish());
        if self.loads {
            let one_way = |half: HalfEdge| {
                couriers
                    .iter()
                    .map(|courier| courier.loads[keys[half.index()] as usize])
                    .sum::<u64>()
            };
            let load = |(from, to, link)| (from, to, one_way(link) + one_way(layout.twin(link)));
            report.loads = layout.edges().map(load).collect();
        }
        Ok(report)
    }
}

fn check(stop: &AtomicBool) -> Result<(), RouteError> {
    if stop.load(Relaxed) { Err(RouteError::Stopped) } else { Ok(()) }
}
