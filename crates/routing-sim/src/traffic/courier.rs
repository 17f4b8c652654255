//! One thread's share of the packets.

use super::{Outcome, journey, report::StepTally};
use geom_core::{Graph, VertexId};
use local_route::{LocalRouter, Network, RouteError, RouterTask};

/// Sends packets, and counts the hops of those that arrive.
pub(super) struct Courier<'a> {
    /// By link key, if lengths on the ground are wanted.
    ground_lengths: Option<&'a [f64]>,
    /// By link key, or empty if loads are not wanted.
    pub(super) loads: Vec<u64>,
    pub(super) steps: StepTally,
    links: Vec<u32>,
}

/// One packet to send.
struct Errand<'e, 'a, G>(&'e mut Courier<'a>, &'e Network<G>, (VertexId, VertexId));

impl<G: AsRef<Graph>> RouterTask for Errand<'_, '_, G> {
    type Output = Result<Outcome, RouteError>;

    fn run(self, router: &impl LocalRouter) -> Self::Output {
        let Self(courier, network, pair) = self;
        courier.carry(network, router, pair)
    }
}

impl<'a> Courier<'a> {
    pub(super) fn new(ground_lengths: Option<&'a [f64]>, counters: usize) -> Self {
        Self {
            ground_lengths,
            loads: vec![0; counters],
            steps: StepTally::default(),
            links: Vec::new(),
        }
    }

    pub(super) fn send(
        &mut self,
        network: &Network<impl AsRef<Graph>>,
        router: &impl LocalRouter,
        pair: (VertexId, VertexId),
    ) -> Result<Outcome, RouteError> {
        router.lend_to(Errand(self, network, pair))
    }

    #[inline(never)]
    fn carry(
        &mut self,
        network: &Network<impl AsRef<Graph>>,
        router: &impl LocalRouter,
        pair: (VertexId, VertexId),
    ) -> Result<Outcome, RouteError> {
        let (mut steps, keeps_links) =
            (StepTally::default(), self.ground_lengths.is_some() || !self.loads.is_empty());
        self.links.clear();
        let mut outcome = journey::send(network, router, pair, |hop, link| {
            steps.add(hop.kind);
            if keeps_links {
                self.links.push(link);
            }
        })?;
        outcome.ground_length = self
            .ground_lengths
            .map(|lengths| self.links.iter().fold(0.0, |sum, link| sum + lengths[*link as usize]));
        if outcome.loss.is_none() {
            self.steps.merge(steps);
            if !self.loads.is_empty() {
                self.links.iter().for_each(|link| self.loads[*link as usize] += 1);
            }
        }
        Ok(outcome)
    }
}
