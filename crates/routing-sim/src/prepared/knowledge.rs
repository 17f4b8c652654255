//! What a node knows and what a packet carries, and how large those are.

use super::Prepared;
use crate::{RouterKind, traffic::Journey};
use geom_core::VertexId;
use local_route::{Chew, Guarded, Header, LocalRouter, Reach, Signpost, StepKind, Table};
use rayon::prelude::*;

/// What recovery adds to a header: the packet's id, its mode and a hop limit.
const RECOVERY_BYTES: usize = landmark_route::Header::SIZE - size_of::<u32>();

/// How much a router asks of a node, and of a packet. `docs/routing.md` says how each is counted.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Sizes {
    /// The mean number of nodes that a node knows, neighbours included.
    pub mean_table_entries: f64,
    /// The largest.
    pub max_table_entries: usize,
    /// The mean size of a table.
    pub mean_table_bytes: f64,
    /// The size of a header.
    pub header_bytes: usize,
}

impl Prepared {
    /// The other nodes that one knows, each with the neighbour that leads there. A network's table
    /// may also know a node that it has no link to, and then has no such neighbour.
    pub fn known_to(&self, node: VertexId) -> Vec<(VertexId, Option<VertexId>)> {
        match self.network().and_then(|network| network.table(node)) {
            Some(table) => table
                .entries()
                .map(|entry| (entry.id(), (entry.reach() == Reach::Link).then_some(entry.id())))
                .collect(),
            None if self.built.graph().point(node).is_none() => Vec::new(),
            None => self
                .forwarder
                .known(node)
                .into_iter()
                .map(|(known, next)| (known, Some(next)))
                .collect(),
        }
    }

    /// The sizes of its tables and its header, in O(n) time.
    pub fn sizes(&self) -> Sizes {
        let count = self.built.graph().vertex_count();
        let each = (0..count).into_par_iter().map(|node| self.forwarder.size(VertexId::new(node)));
        let (entries, most, bytes) = each
            .map(|(entries, bytes)| (entries, entries, bytes))
            .reduce(Default::default, |a, b| (a.0 + b.0, a.1.max(b.1), a.2 + b.2));
        let mean = |total: usize| total as f64 / count.max(1) as f64;
        Sizes {
            mean_table_entries: mean(entries),
            max_table_entries: most,
            mean_table_bytes: mean(bytes),
            header_bytes: self.header_bytes(),
        }
    }

    /// The size of its header, with what recovery adds.
    pub fn header_bytes(&self) -> usize {
        self.choice.header_bytes() + if self.routing.recover { RECOVERY_BYTES } else { 0 }
    }

    /// The router's own header as it crosses one hop of a journey, in the bytes of `docs/encoding.md`.
    /// The baselines' headers have no encoding, and a search has no use for one.
    pub fn header(&self, journey: &Journey, hop: usize) -> Option<Vec<u8>> {
        let (hops, target) = (journey.hops.get(..=hop)?, journey.outcome.target);
        let nodes = hops.iter().map(|hop| hop.from);
        match self.kind()? {
            RouterKind::Landmark => {
                self.built.graph().point(target)?;
                Some(u32::from(self.plan()?.address(target.index())).to_le_bytes().into())
            }
            _ if matches!(hops[hop].kind, StepKind::Search | StepKind::Backtrack) => None,
            RouterKind::Chew => self.replay(&Chew, nodes, target),
            RouterKind::Guarded => self.replay(&Guarded, nodes, target),
            RouterKind::Signpost => self.replay(&Signpost, nodes, target),
            _ => None,
        }
    }

    fn replay(
        &self,
        router: &impl LocalRouter<Header = Header>,
        nodes: impl Iterator<Item = VertexId>,
        target: VertexId,
    ) -> Option<Vec<u8>> {
        let (network, mut header) = (self.network()?, None);
        let target = network.table(target)?.point();
        for node in nodes {
            let table = network.table(node)?;
            router
                .forward(&table, header.get_or_insert_with(|| router.start(&table, target)))
                .ok()?;
        }
        header.map(|header| header.encode().into())
    }
}
