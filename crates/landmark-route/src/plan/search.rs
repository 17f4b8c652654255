//! Cheapest paths from one node, a step at a time.

use super::net::Net;
use std::{cmp::Reverse, collections::BinaryHeap};

/// A search costs only as much as it explores.
pub(super) struct Search<'a> {
    net: &'a Net,
    /// By node: the cost so far, and the neighbour that leads back to the root.
    known: Vec<(f64, u32)>,
    /// In order of discovery, which for equal costs is the queue.
    reached: Vec<u32>,
    settled: usize,
    heap: BinaryHeap<Reverse<(u64, u32)>>,
}

impl<'a> Search<'a> {
    pub(super) fn new(net: &'a Net) -> Self {
        let known = vec![(f64::INFINITY, 0); net.len()];
        Self { net, known, reached: Vec::new(), settled: 0, heap: BinaryHeap::new() }
    }

    pub(super) fn start(&mut self, root: u32) {
        self.reached.drain(..).for_each(|node| self.known[node as usize].0 = f64::INFINITY);
        (self.known[root as usize], self.settled) = ((0.0, root), 0);
        self.reached.push(root);
        self.heap.clear();
        self.heap.push(Reverse((0, root)));
    }

    /// The cheapest node that has not been returned yet.
    #[inline]
    pub(super) fn pop(&mut self) -> Option<u32> {
        if self.net.costs.is_none() {
            self.settled += 1;
            return self.reached.get(self.settled - 1).copied();
        }
        let Self { heap, known, .. } = self;
        std::iter::from_fn(|| heap.pop())
            .find(|&Reverse((cost, node))| cost == known[node as usize].0.to_bits())
            .map(|Reverse((_, node))| node)
    }

    pub(super) fn expand(&mut self, node: u32) {
        self.net.links(node).for_each(|link| self.relax(node, link));
    }

    /// Of equally cheap ways back, the one that starts nearest to the root is kept.
    #[inline]
    pub(super) fn relax(&mut self, node: u32, link: usize) {
        let (net, here) = (self.net, self.cost(node));
        // A very cheap link must not vanish in the sum, or ways back could form a cycle.
        let (head, through) = (net.heads[link], (here + net.cost(link)).max(here.next_up()));
        let (cost, parent) = self.known[head as usize];
        if through < cost {
            self.known[head as usize] = (through, node);
            self.reached.extend(cost.is_infinite().then_some(head));
            self.heap.extend(net.costs.is_some().then_some(Reverse((through.to_bits(), head))));
        } else if through == cost
            && net.nearness(node, self.reached[0]) < net.nearness(parent, self.reached[0])
        {
            self.known[head as usize].1 = node;
        }
    }

    #[inline]
    pub(super) fn cost(&self, node: u32) -> f64 {
        self.known[node as usize].0
    }

    #[inline]
    pub(super) fn parent(&self, node: u32) -> u32 {
        self.known[node as usize].1
    }
}
