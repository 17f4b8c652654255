//! One thread's share of the packets.

use super::{Outcome, journey, report::StepTally};
use geom_core::{Graph, VertexId, storage::HalfEdge};
use local_route::{LocalRouter, Network, RouteError};

/// Sends packets, and counts the hops of those that arrive.
pub(super) struct Courier<'a> {
    /// By half-edge, if lengths on the ground are wanted.
    ground_lengths: Option<&'a [f64]>,
    /// By half-edge, or empty if loads are not wanted.
    pub(super) loads: Vec<u64>,
    pub(super) steps: StepTally,
    links: Vec<HalfEdge>,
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
        let (layout, mut steps) = (network.graph().as_ref().layout(), StepTally::default());
        let mut at =
            layout.slot(pair.0).filter(|_| self.ground_lengths.is_some() || !self.loads.is_empty());
        self.links.clear();
        let mut outcome = journey::send(network, router, pair, |hop| {
            steps.add(hop.kind);
            if let Some(link) = at.and_then(|at| layout.step(at, hop.to)) {
                self.links.push(link);
                at = Some(layout.head(link));
            }
        })?;
        outcome.ground_length = self
            .ground_lengths
            .map(|lengths| self.links.iter().fold(0.0, |sum, link| sum + lengths[link.index()]));
        if outcome.loss.is_none() {
            self.steps.merge(steps);
            if !self.loads.is_empty() {
                self.links.iter().for_each(|link| self.loads[link.index()] += 1);
            }
        }
        Ok(outcome)
    }
}
