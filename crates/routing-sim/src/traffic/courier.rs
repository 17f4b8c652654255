//! One thread's share of the packets, and what carries them.

use super::{Outcome, journey, report::StepTally};
use crate::{Prepared, prepared::Way};
use geom_core::{Graph, VertexId, internal::Stored};
use local_route::{
    LocalRouter, Network, RouteError,
    internal::{RouterTask, link_keys},
};

type Pair = (VertexId, VertexId);

/// What one packet did on its way.
#[derive(Default)]
pub(crate) struct Log {
    steps: StepTally,
    /// The keys of its links, if they are wanted.
    links: Vec<u32>,
    keeps_links: bool,
    way: Way,
}

/// Something that carries packets over the links of a graph.
pub(crate) trait Sender: Sync {
    fn graph(&self) -> &Graph;

    /// By half-edge, the number that a packet logs it by. They ascend.
    fn keys(&self) -> Vec<u32>;

    fn send(&self, pair: Pair, log: &mut Log) -> Result<Outcome, RouteError>;
}

/// A router on a network's tables.
pub(crate) struct Local<N, R> {
    pub(crate) network: N,
    pub(crate) router: R,
}

/// One packet to send.
struct Errand<'a, G>(&'a Network<G>, Pair, &'a mut Log);

impl<G: AsRef<Graph>> RouterTask for Errand<'_, G> {
    type Output = Result<Outcome, RouteError>;

    #[inline(never)]
    fn run(self, router: &impl LocalRouter) -> Self::Output {
        let Self(network, pair, Log { steps, links, keeps_links, .. }) = self;
        let keeps_links = *keeps_links;
        journey::send(network, router, pair, |hop, link| {
            steps.add(hop.kind);
            if keeps_links {
                links.push(link);
            }
        })
    }
}

impl<G: AsRef<Graph> + Sync, R: LocalRouter + Sync> Sender for (&Network<G>, &R) {
    fn graph(&self) -> &Graph {
        self.0.graph().as_ref()
    }

    fn keys(&self) -> Vec<u32> {
        link_keys(self.0)
    }

    fn send(&self, pair: Pair, log: &mut Log) -> Result<Outcome, RouteError> {
        self.1.lend_to(Errand(self.0, pair, log))
    }
}

impl<R: LocalRouter + Sync> Sender for Local<Network<Graph>, R> {
    fn graph(&self) -> &Graph {
        self.network.graph()
    }

    fn keys(&self) -> Vec<u32> {
        link_keys(&self.network)
    }

    fn send(&self, pair: Pair, log: &mut Log) -> Result<Outcome, RouteError> {
        (&self.network, &self.router).send(pair, log)
    }
}

impl Sender for Prepared {
    fn graph(&self) -> &Graph {
        self.built().graph()
    }

    fn keys(&self) -> Vec<u32> {
        (0..2 * self.graph().edge_count() as u32).collect()
    }

    fn send(&self, pair: Pair, log: &mut Log) -> Result<Outcome, RouteError> {
        let (outcome, layout) = (self.carry(pair, &mut log.way)?, self.graph().layout());
        log.way.hops.iter().for_each(|&(_, kind, _)| log.steps.add(kind));
        if log.keeps_links {
            log.links.extend(
                log.way
                    .links(pair.0)
                    .filter_map(|(from, to)| Some(layout.step(layout.slot(from)?, to)?.0)),
            );
        }
        Ok(outcome)
    }
}

/// Sends packets, and counts the hops of those that arrive.
pub(super) struct Courier<'a> {
    /// By link key, if lengths on the ground are wanted.
    ground_lengths: Option<&'a [f64]>,
    /// By link key, or empty if loads are not wanted.
    pub(super) loads: Vec<u64>,
    pub(super) steps: StepTally,
    log: Log,
}

impl<'a> Courier<'a> {
    pub(super) fn new(ground_lengths: Option<&'a [f64]>, counters: usize) -> Self {
        let log = Log { keeps_links: ground_lengths.is_some() || counters > 0, ..Log::default() };
        Self { ground_lengths, loads: vec![0; counters], steps: StepTally::default(), log }
    }

    pub(super) fn send(&mut self, sender: &dyn Sender, pair: Pair) -> Result<Outcome, RouteError> {
        self.log.links.clear();
        self.log.steps = StepTally::default();
        let (mut outcome, links) = (sender.send(pair, &mut self.log)?, &self.log.links);
        outcome.ground_length = self
            .ground_lengths
            .map(|lengths| links.iter().fold(0.0, |sum, link| sum + lengths[*link as usize]));
        if outcome.loss.is_none() {
            self.steps.merge(self.log.steps);
            if !self.loads.is_empty() {
                links.iter().for_each(|link| self.loads[*link as usize] += 1);
            }
        }
        Ok(outcome)
    }
}
