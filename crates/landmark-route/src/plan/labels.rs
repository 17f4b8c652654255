//! Telling each node its cheapest landmarks of one level, by one search from all of them.

use super::{
    level::{Level, NONE},
    net::{Known, Net},
    rings,
    watch::Watch,
};
use std::{cmp::Reverse, collections::BinaryHeap};

/// The cheapest landmarks that a node has heard of. Costs are the bits of an `f32`,
/// which sort as it does: they only choose landmarks, and need not be exact.
#[derive(Clone, Copy)]
struct Labels<const K: usize> {
    /// No dearer landmark is accepted.
    limit: u32,
    landmarks: [u32; K],
    costs: [u32; K],
    vias: [u32; K],
}

impl<const K: usize> Labels<K> {
    #[inline]
    fn place_of(&self, landmark: u32) -> Option<usize> {
        let found =
            (0..K).fold(0_u32, |bits, at| bits | u32::from(self.landmarks[at] == landmark) << at);
        (found != 0).then(|| found.trailing_zeros() as usize)
    }

    /// Returns whether the label is new, or cheaper than it was.
    #[inline]
    fn offer(
        &mut self,
        net: &Net,
        node: u32,
        Known { node: landmark, via }: Known,
        cost: u32,
    ) -> bool {
        let place = match self.place_of(landmark) {
            Some(place) if cost < self.costs[place] => place,
            Some(place) => {
                if cost == self.costs[place]
                    && net.nearness(via, landmark) < net.nearness(self.vias[place], landmark)
                {
                    self.vias[place] = via;
                }
                return false;
            }
            None if self.limit == NONE => self.place_of(NONE).unwrap_or_default(),
            None => {
                // Of equally dear landmarks, the farthest gives way.
                let dearest = (0..K).filter(|&at| self.costs[at] == self.limit);
                let (nearness, place) = dearest
                    .map(|at| (net.nearness(self.landmarks[at], node), at))
                    .max()
                    .unwrap_or_default();
                if cost == self.limit && net.nearness(landmark, node) > nearness {
                    return false;
                }
                place
            }
        };
        (self.landmarks[place], self.costs[place], self.vias[place]) = (landmark, cost, via);
        self.limit = self.costs.into_iter().max().unwrap_or(NONE);
        true
    }
}

/// `K` entries for each node.
///
/// A node passes a label on only when nothing cheaper can come, and so never drops one that it
/// has passed on. That keeps the first invariant.
pub(super) fn spread<const K: usize>(net: &Net, landmarks: &[u32], watch: Watch<'_>) -> Level {
    let Some(costs) = &net.costs else { return rings::spread::<K>(net, landmarks, watch) };
    let nothing = Labels { limit: NONE, landmarks: [NONE; K], costs: [NONE; K], vias: [NONE; K] };
    let mut labels = vec![nothing; net.len()];
    for &node in landmarks {
        labels[node as usize].offer(net, node, Known { node, via: node }, 0);
    }
    by_cost(net, costs, landmarks, &mut labels, watch);
    let mut level = Level::new(net.len(), K);
    for (node, labels) in (0..).zip(&labels) {
        for (at, entry) in level.entries(node, 0).enumerate() {
            *entry = Known { node: labels.landmarks[at], via: labels.vias[at] };
        }
    }
    level
}

fn by_cost<const K: usize>(
    net: &Net,
    costs: &[f64],
    landmarks: &[u32],
    labels: &mut [Labels<K>],
    watch: Watch<'_>,
) {
    // A power of two that puts the dearest link at 2⁶⁴, well within the range of `f32`.
    let dearest = costs.iter().copied().fold(1e-200, f64::max);
    let scale = (1_u128 << 64) as f64 / f64::from_bits(dearest.to_bits() >> 52 << 52);
    let mut heap: BinaryHeap<_> = landmarks.iter().map(|&node| Reverse((0, node, node))).collect();
    while let Some(Reverse((cost, node, landmark))) = heap.pop().filter(|_| watch.check().is_ok()) {
        let own = &labels[node as usize];
        if own.place_of(landmark).is_none_or(|place| own.costs[place] != cost) {
            continue;
        }
        for link in net.links(node) {
            let through =
                (f32::from_bits(cost) + (scale * costs[link]) as f32).to_bits().max(cost + 1);
            let (head, entry) = (net.heads[link], Known { node: landmark, via: node });
            let other = &mut labels[head as usize];
            if through <= other.limit && other.offer(net, head, entry, through) {
                heap.push(Reverse((through, head, landmark)));
            }
        }
    }
}
