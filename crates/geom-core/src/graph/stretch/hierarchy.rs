//! Distances from one vertex to many, without crossing the thin parts of a graph step by step.
//!
//! Round by round, some vertices of low degree are taken out, and their neighbours joined directly.
//! Each keeps the edges that it had then, which all lead *up*. What is left is the *core*: nothing,
//! for a tree or a ring. Some shortest path goes up, through the core, and down.

use crate::graph::layout::{Layout, Slot};
use rayon::prelude::*;
use std::{cmp::Reverse, collections::BinaryHeap};

const MAX_DEGREE: usize = 8;
/// A round must take out one vertex in this many. There are then O(log n) rounds.
const WORTHWHILE: usize = 25;

#[derive(Clone, Copy)]
struct Arc {
    from: u32,
    to: u32,
    length: f64,
}

pub(super) struct Hierarchy {
    arcs: Vec<Arc>,
    /// By slot: where its arcs start and end. Those of the core are the last.
    runs: Vec<[u32; 2]>,
    first_in_core: u32,
}

/// The same arcs by their ends, and only the shortest between any two.
fn tidy(arcs: &mut Vec<Arc>) {
    arcs.par_sort_by_key(|arc| u64::from(arc.from) << 32 | u64::from(arc.to));
    arcs.dedup_by(|next, kept| {
        let repeats = (next.from, next.to) == (kept.from, kept.to);
        kept.length = if repeats { kept.length.min(next.length) } else { kept.length };
        repeats
    });
}

impl Hierarchy {
    pub(super) fn new(layout: Layout<'_>) -> Self {
        let arcs_of = |from: Slot| {
            let arc = move |to: Slot| Arc {
                from: from.0,
                to: to.0,
                length: layout.point(from).distance(layout.point(to)),
            };
            layout.fan(from).map(move |edge| arc(layout.head(edge)))
        };
        let mut left: Vec<_> = layout.par_slots().flat_map_iter(arcs_of).collect();
        let (mut arcs, mut runs, mut taken) =
            (Vec::new(), vec![[0; 2]; layout.vertex_count()], vec![false; layout.vertex_count()]);
        loop {
            tidy(&mut left);
            let fans: Vec<_> = left.chunk_by(|a, b| a.from == b.from).collect();
            let mut start = 0;
            for fan in &fans {
                runs[fan[0].from as usize] = [start, start + fan.len() as u32];
                start += fan.len() as u32;
            }
            let is_joined = |a: u32, b: u32| {
                let [start, end] = runs[a as usize];
                left[start as usize..end as usize].binary_search_by_key(&b, |arc| arc.to).is_ok()
            };
            // Taking it out must add no more edges than it removes.
            let is_cheap = |fan: &&[Arc]| {
                fan.len() <= 3
                    || (fan.len() <= MAX_DEGREE
                        && pairs(fan)
                            .filter(|(a, b)| a.to < b.to && !is_joined(a.to, b.to))
                            .nth(fan.len())
                            .is_none())
            };
            let (mut cheap, vertices): (Vec<_>, _) =
                (fans.par_iter().copied().filter(is_cheap).collect(), fans.len());
            cheap.retain(|fan| {
                taken[fan[0].from as usize] = fan.iter().all(|arc| !taken[arc.to as usize]);
                taken[fan[0].from as usize]
            });
            if WORTHWHILE * cheap.len() <= vertices {
                let first_in_core = arcs.len() as u32;
                fans.iter().for_each(|fan| {
                    runs[fan[0].from as usize] =
                        runs[fan[0].from as usize].map(|at| at + first_in_core)
                });
                arcs.append(&mut left);
                return Self { arcs, runs, first_in_core };
            }
            let mut added = Vec::new();
            for fan in cheap {
                // A neighbour that is left alone has no run in the next round.
                fan.iter().for_each(|arc| runs[arc.to as usize] = [0; 2]);
                runs[fan[0].from as usize] =
                    [arcs.len(), arcs.len() + fan.len()].map(|at| at as u32);
                arcs.extend(fan);
                added.extend(pairs(fan).map(|(a, b)| Arc {
                    from: a.to,
                    to: b.to,
                    length: a.length + b.length,
                }));
            }
            left.retain(|arc| !taken[arc.from as usize] && !taken[arc.to as usize]);
            left.append(&mut added);
        }
    }

    #[inline]
    fn arcs_of(&self, slot: u32) -> &[Arc] {
        let [start, end] = self.runs[slot as usize];
        &self.arcs[start as usize..end as usize]
    }

    #[inline]
    fn is_in_core(&self, slot: u32) -> bool {
        self.runs[slot as usize][1] > self.first_in_core
    }
}

/// Each ordered pair of different arcs.
fn pairs(fan: &[Arc]) -> impl Iterator<Item = (Arc, Arc)> {
    fan.iter().flat_map(move |&a| fan.iter().filter(move |b| b.to != a.to).map(move |&b| (a, b)))
}

/// The distances from one source, found only as they are asked for.
pub(super) struct Distances<'a> {
    hierarchy: &'a Hierarchy,
    /// The best so far, and whether it is final.
    known: Vec<(f64, bool)>,
    touched: Vec<u32>,
    /// For the vertices below the core, and for those in it.
    queues: [BinaryHeap<Reverse<(u64, u32)>>; 2],
    pub(super) work: u64,
}

impl<'a> Distances<'a> {
    pub(super) fn new(hierarchy: &'a Hierarchy) -> Self {
        Self {
            hierarchy,
            known: vec![(f64::INFINITY, false); hierarchy.runs.len()],
            touched: Vec::new(),
            queues: Default::default(),
            work: 0,
        }
    }

    /// Goes up from a new source as far as the core.
    pub(super) fn start(&mut self, source: Slot) {
        self.touched.drain(..).for_each(|slot| self.known[slot as usize] = (f64::INFINITY, false));
        self.queues[1].clear();
        self.relax(source.0, 0.0);
        while self.settle(false).is_some() {}
    }

    #[inline]
    fn relax(&mut self, slot: u32, path: f64) {
        let (known, _) = &mut self.known[slot as usize];
        if path < *known {
            self.touched.extend(known.is_infinite().then_some(slot));
            *known = path;
            self.queues[usize::from(self.hierarchy.is_in_core(slot))]
                .push(Reverse((path.to_bits(), slot)));
        }
    }

    #[inline]
    fn settle(&mut self, in_core: bool) -> Option<()> {
        let Reverse((key, slot)) = self.queues[usize::from(in_core)].pop()?;
        if key == self.known[slot as usize].0.to_bits() {
            (self.known[slot as usize].1, self.work) = (in_core, self.work + 1);
            self.hierarchy
                .arcs_of(slot)
                .iter()
                .for_each(|arc| self.relax(arc.to, f64::from_bits(key) + arc.length));
        }
        Some(())
    }

    /// The recursion goes up, so it is no deeper than there were rounds.
    pub(super) fn to(&mut self, Slot(slot): Slot) -> f64 {
        let (mut best, is_final) = self.known[slot as usize];
        if is_final {
            return best;
        }
        if self.hierarchy.is_in_core(slot) {
            while !self.known[slot as usize].1 && self.settle(true).is_some() {}
            return self.known[slot as usize].0;
        }
        self.touched.extend(best.is_infinite().then_some(slot));
        for arc in self.hierarchy.arcs_of(slot) {
            best = best.min(arc.length + self.to(Slot(arc.to)));
        }
        (self.known[slot as usize], self.work) = ((best, true), self.work + 1);
        best
    }
}
