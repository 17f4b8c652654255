//! Every kind of router behind one interface, which is called once for a packet.

use crate::{
    catalog::WithRouter,
    traffic::{Journey, Local, Sender},
};
use classic_routers::{Mdt, S4};
use geom_core::{Graph, VertexId};
use landmark_route::{Plan, Step};
use local_route::{
    EncodedTable, ForwardError, LocalRouter, Loss, Network, RouteError, StepKind, Table,
};
use std::sync::Arc;

type Pair = (VertexId, VertexId);
type Ending = Result<Option<Loss>, RouteError>;

const STUCK: Loss = Loss::Dropped(ForwardError::Stuck);

/// A packet's hops: the next node, why, and what it heads for in the forwarder's own terms.
#[derive(Default)]
pub(crate) struct Way {
    pub(crate) hops: Vec<(VertexId, StepKind, Option<u32>)>,
}

impl Way {
    pub(crate) fn links(&self, source: VertexId) -> impl Iterator<Item = Pair> {
        self.hops.iter().scan(source, |at, &(to, ..)| Some((std::mem::replace(at, to), to)))
    }
}

pub(crate) trait Forwarder: Send + Sync {
    /// Carries a packet as if nothing had failed. Its ends are nodes.
    fn forward(&self, pair: Pair, way: &mut Way) -> Ending;

    /// The entries and the bytes of a node's table.
    fn size(&self, node: VertexId) -> (usize, usize);

    /// For each hop, the node farther off that it heads for, if there is one.
    fn goals(&self, way: &Way) -> Vec<Option<VertexId>> {
        way.hops.iter().map(|&(.., goal)| goal.map(VertexId::from)).collect()
    }

    /// The other nodes that one knows, each with the neighbour that leads there, unless its tables
    /// are a network's.
    fn known(&self, _node: VertexId) -> Vec<Pair> {
        Vec::new()
    }

    /// A faster way to send packets, where nothing but the router decides their ways.
    fn sender(&self) -> Option<&dyn Sender> {
        None
    }

    /// Whether packets must go one at a time.
    fn is_serial(&self) -> bool {
        false
    }

    fn network(&self) -> Option<&Network<Graph>> {
        None
    }

    fn plan(&self) -> Option<&Plan> {
        None
    }
}

/// Puts a router on a network's tables.
pub(super) struct OnNetwork(pub(super) Network<Graph>);

impl WithRouter for OnNetwork {
    type Output = Arc<dyn Forwarder>;

    fn run(self, router: impl LocalRouter + Send + Sync + 'static) -> Self::Output {
        Arc::new(Local { network: self.0, router })
    }
}

fn size_in(network: &Network<Graph>, node: VertexId) -> (usize, usize) {
    network
        .table(node)
        .map_or((0, 0), |table| (table.entry_count(), EncodedTable::size_for(&table)))
}

impl<R: LocalRouter + Send + Sync> Forwarder for Local<Network<Graph>, R> {
    fn forward(&self, (source, target): Pair, way: &mut Way) -> Ending {
        for hop in self.network.hops(&self.router, source, target)? {
            match hop {
                Ok(hop) => way.hops.push((hop.to, hop.kind, None)),
                Err(RouteError::Lost { reason, .. }) => return Ok(Some(reason)),
                Err(error) => return Err(error),
            }
        }
        Ok(None)
    }

    fn size(&self, node: VertexId) -> (usize, usize) {
        size_in(&self.network, node)
    }

    fn sender(&self) -> Option<&dyn Sender> {
        Some(self)
    }

    fn network(&self) -> Option<&Network<Graph>> {
        Some(&self.network)
    }
}

/// A router whose tables are in another plane than the network's, so that its own lengths are wrong.
pub(super) struct Elsewhere(pub(super) Arc<dyn Forwarder>);

impl Forwarder for Elsewhere {
    fn forward(&self, pair: Pair, way: &mut Way) -> Ending {
        self.0.forward(pair, way)
    }

    fn size(&self, node: VertexId) -> (usize, usize) {
        self.0.size(node)
    }

    fn network(&self) -> Option<&Network<Graph>> {
        self.0.network()
    }
}

type Carry =
    dyn Fn(&Network<Graph>, VertexId, VertexId) -> Result<Journey, RouteError> + Send + Sync;

pub(super) struct ByPacket(pub(super) Network<Graph>, pub(super) Arc<Carry>);

impl Forwarder for ByPacket {
    fn forward(&self, (source, target): Pair, way: &mut Way) -> Ending {
        let (journey, mut at) = (self.1(&self.0, source, target)?, source);
        for hop in journey.hops {
            if self.0.graph().edge_length(at, hop.to).is_none() {
                return Ok(Some(Loss::NotALink));
            }
            way.hops.push((hop.to, hop.kind, None));
            at = hop.to;
        }
        Ok(journey.outcome.loss.or((at != target).then_some(Loss::WrongNode)))
    }

    fn size(&self, node: VertexId) -> (usize, usize) {
        size_in(&self.0, node)
    }

    fn is_serial(&self) -> bool {
        true
    }

    fn network(&self) -> Option<&Network<Graph>> {
        Some(&self.0)
    }
}

impl Forwarder for Plan {
    fn forward(&self, (source, target): Pair, way: &mut Way) -> Ending {
        let (mut at, address) = (source.index(), self.address(target.index()));
        loop {
            let (next, link, towards) = match self.table(at).step(address) {
                Ok(Step::Forward { next, link, towards, .. }) => (next, link, towards),
                ending => return Ok(ending.err().map(|_| STUCK)),
            };
            at = self.across(at, link);
            way.hops.push(match towards {
                _ if towards == address => (VertexId::new(at), StepKind::Direct, None),
                _ if towards == next => (VertexId::new(at), StepKind::Greedy, None),
                _ => (VertexId::new(at), StepKind::Landmark, Some(towards.into())),
            });
        }
    }

    fn size(&self, node: VertexId) -> (usize, usize) {
        let table = self.table(node.index());
        (table.entries().len(), table.bytes().len())
    }

    fn goals(&self, way: &Way) -> Vec<Option<VertexId>> {
        way.hops.iter().map(|&(.., goal)| self.node_at(goal?.into()).map(VertexId::new)).collect()
    }

    fn known(&self, node: VertexId) -> Vec<Pair> {
        let entries = self.table(node.index()).entries();
        let known = entries.filter_map(|entry| {
            Some((self.node_at(entry.address)?, self.across(node.index(), entry.link)))
        });
        known.map(|(known, next)| (VertexId::new(known), VertexId::new(next))).collect()
    }

    fn plan(&self) -> Option<&Plan> {
        Some(self)
    }
}

/// Records hops that each say what they head for. `far` is the kind of one that heads farther off.
fn follow(
    hops: impl Iterator<Item = Pair>,
    (source, target): Pair,
    far: StepKind,
    way: &mut Way,
) -> Ending {
    way.hops.extend(hops.map(|(next, goal)| match goal {
        _ if goal == target => (next, StepKind::Direct, None),
        _ if goal == next && far == StepKind::Detour => (next, StepKind::Greedy, None),
        _ => (next, far, Some(goal.into())),
    }));
    Ok((way.hops.last().map_or(source, |&(at, ..)| at) != target).then_some(STUCK))
}

impl Forwarder for Mdt {
    fn forward(&self, pair: Pair, way: &mut Way) -> Ending {
        follow(self.route(pair.0, pair.1), pair, StepKind::Detour, way)
    }

    /// An entry is a position and a link.
    fn size(&self, node: VertexId) -> (usize, usize) {
        (self.entries(node).count(), 18 * self.entries(node).count())
    }

    fn known(&self, node: VertexId) -> Vec<Pair> {
        self.entries(node).collect()
    }
}

impl Forwarder for S4 {
    fn forward(&self, pair: Pair, way: &mut Way) -> Ending {
        follow(self.route(pair.0, pair.1), pair, StepKind::Landmark, way)
    }

    /// An entry is an address. They are grouped by link, as a landmark table's are.
    fn size(&self, node: VertexId) -> (usize, usize) {
        let entries = self.entries(node).count();
        (entries, 4 * entries + entries.div_ceil(8))
    }

    fn known(&self, node: VertexId) -> Vec<Pair> {
        self.entries(node).collect()
    }
}
