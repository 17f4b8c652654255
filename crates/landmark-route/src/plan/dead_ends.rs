//! Making the second invariant hold: for every target, each node knows one that is nearer.

use super::{
    PlanError,
    boxes::{Boxes, Run},
    net::{Known, Net, learn},
    search::Search,
    watch::Watch,
};
use crate::Address;
use rayon::prelude::*;

/// Goes through one node's part for the targets to which it knows no nearer node.
struct Lookout<'a> {
    net: &'a Net,
    boxes: &'a Boxes<'a>,
    node: u32,
    /// A target that is farther off than the root of this is no dead end.
    horizon: u64,
    /// The nearest entry in each octant, or else the node itself.
    nearest: [Address; 8],
    open: Vec<Run>,
    leaf: std::ops::Range<u32>,
}

impl<'a> Lookout<'a> {
    fn new(net: &'a Net, boxes: &'a Boxes<'a>) -> Self {
        Self {
            net,
            boxes,
            node: 0,
            horizon: 0,
            nearest: Default::default(),
            open: Vec::new(),
            leaf: 0..0,
        }
    }

    /// An entry at the distance d is nearer than the node to every target in its own octant that is
    /// beyond d/√2. Most nodes know a near one in each octant, which leaves few targets to look at.
    fn start(&mut self, node: u32, table: &[Known]) {
        let own = self.net.addresses[node as usize];
        let mut nearest = [(u64::MAX, own); 8];
        for address in table.iter().map(|known| self.net.addresses[known.node as usize]) {
            let ([x, y], [u, v]) = (own.cell(), address.cell());
            let octant = usize::from(u < x)
                | usize::from(v < y) << 1
                | usize::from(x.abs_diff(u) < y.abs_diff(v)) << 2;
            nearest[octant] = nearest[octant].min(address.nearness(own));
        }
        self.horizon = nearest.into_iter().fold(0, |most, (distance, _)| most.max(distance)) / 2;
        self.nearest = nearest.map(|(_, address)| address);
        self.open.clear();
        self.open.push(self.boxes.root());
        (self.node, self.leaf) = (node, 0..0);
    }

    /// The next such target, in order of rank. The table may have grown since the last.
    fn next(&mut self, table: &[Known]) -> Option<u32> {
        let (net, node, part) = (self.net, self.node, self.net.part_of(self.node));
        let address = |node: u32| net.addresses[node as usize];
        let (own, nearest) = (address(node), self.nearest);
        let known = || table.iter().map(|known| address(known.node));
        loop {
            let is_dead_end = |&target: &u32| {
                let (nearness, target) = (own.nearness(address(target)), address(target));
                let is_farther = |other: Address| other.nearness(target) >= nearness;
                (1..=self.horizon).contains(&nearness.0)
                    && nearest.into_iter().all(is_farther)
                    && known().all(is_farther)
            };
            if let Some(target) = self.leaf.find(is_dead_end) {
                return Some(target);
            }
            let run = self.open.pop()?;
            let ranks = run.ranks().start.max(part.start)..run.ranks().end.min(part.end);
            let (gap, settles) =
                (self.boxes.gap(run, own), |other| self.boxes.is_nearer_to_all(run, other, own));
            // The whole table is worth going through only for a large run.
            let is_settled =
                || nearest.into_iter().any(settles) || (ranks.len() > 64 && known().any(settles));
            if ranks.is_empty() || gap > self.horizon || (gap > 0 && is_settled()) {
                continue;
            }
            match run.halves() {
                Some([low, high]) => self.open.extend([high, low]),
                None => self.leaf = ranks,
            }
        }
    }
}

/// Searches from each dead end up to the first node that knows a nearer one, and lays that entry
/// along the way back. No node on that way had it, so the first invariant still holds.
pub(super) fn mend(
    net: &Net,
    boxes: &Boxes<'_>,
    tables: &mut [Vec<Known>],
    watch: Watch<'_>,
) -> Result<(), PlanError> {
    let stuck: Vec<u32> = (0..net.len() as u32)
        .into_par_iter()
        .map_init(
            || Lookout::new(net, boxes),
            |lookout, node| {
                lookout.start(node, &tables[node as usize]);
                watch.check().ok().and_then(|()| lookout.next(&tables[node as usize])).map(|_| node)
            },
        )
        .flatten()
        .collect();

    let (mut lookout, mut search) = (Lookout::new(net, boxes), Search::new(net));
    for (done, &node) in stuck.iter().enumerate() {
        if done % 1024 == 0 {
            watch.report("mending dead ends", done, stuck.len());
        }
        lookout.start(node, &tables[node as usize]);
        while let Some(target) = lookout.next(&tables[node as usize]) {
            watch.check()?;
            search.start(node);
            let (mut at, nearer) = loop {
                let at = search.pop().expect("a neighbour of the target knows it");
                match boxes.nearest(&tables[at as usize], net.addresses[target as usize]) {
                    Some(best) if net.nearness(best.node, target) < net.nearness(node, target) => {
                        break (at, best.node);
                    }
                    _ => search.expand(at),
                }
            };
            while at != node {
                learn(&mut tables[search.parent(at) as usize], Known { node: nearer, via: at });
                at = search.parent(at);
            }
        }
    }
    watch.check()
}
