//! Searches in the growing graph.

use super::State;
use std::{cmp::Reverse, collections::BinaryHeap};

/// Dijkstra's algorithm or A*, one vertex at a time, with memory that is reused.
pub(super) struct Paths {
    /// The length of the best path so far.
    distances: Vec<f64>,
    reached: Vec<u32>,
    queue: BinaryHeap<Reverse<(u64, u32)>>,
}

impl Paths {
    pub(super) fn new(count: usize) -> Self {
        Self {
            distances: vec![f64::INFINITY; count],
            reached: Vec::new(),
            queue: BinaryHeap::new(),
        }
    }

    pub(super) fn start(&mut self, source: u32) {
        self.reached.drain(..).for_each(|rank| self.distances[rank as usize] = f64::INFINITY);
        self.queue.clear();
        self.distances[source as usize] = 0.0;
        self.reached.push(source);
        self.queue.push(Reverse((0, source)));
    }

    #[inline]
    pub(super) fn distance(&self, rank: u32) -> f64 {
        self.distances[rank as usize]
    }

    pub(super) fn reached(&self) -> &[u32] {
        &self.reached
    }

    /// No vertex that is still to be settled has a smaller key.
    pub(super) fn frontier(&self) -> f64 {
        self.queue.peek().map_or(f64::INFINITY, |&Reverse((key, _))| f64::from_bits(key))
    }

    /// Settles the vertex with the least distance plus `estimate`. Paths for which that sum would
    /// pass `limit` are not followed.
    #[inline]
    pub(super) fn settle(
        &mut self,
        state: &State,
        estimate: impl Fn(u32) -> f64,
        limit: f64,
    ) -> Option<u32> {
        loop {
            let Reverse((key, rank)) = self.queue.pop()?;
            let distance = self.distance(rank);
            if f64::from_bits(key) > distance + estimate(rank) {
                continue;
            }
            for &(next, length) in &state.links[rank as usize] {
                let (through, known) = (distance + length, &mut self.distances[next as usize]);
                if through < *known && through + estimate(next) <= limit {
                    self.reached.extend(known.is_infinite().then_some(next));
                    *known = through;
                    self.queue.push(Reverse(((through + estimate(next)).to_bits(), next)));
                }
            }
            return Some(rank);
        }
    }
}
