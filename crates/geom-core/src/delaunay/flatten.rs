//! From linked darts to the flat arrays of a graph.

use super::mesh::{DARTS_PER_POINT, Fan, NEXT, ORIGIN, PREVIOUS, Record, UNSORTED};
use crate::{
    Point,
    exact::precedes,
    graph::{
        Edges,
        layout::{run_starts, split_runs},
    },
};
use rayon::prelude::*;
use std::{
    hint::{black_box, select_unpredictable},
    ops::Range,
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

/// Once the links are final, a dart's place among the half-edges is kept in this field.
const PLACE: usize = PREVIOUS;
/// Few enough vertices for their records to stay in the cache.
const BLOCK: usize = 4096;

struct Darts<'a> {
    points: &'a [Point],
    records: Vec<[AtomicU32; 3]>,
    fans: &'a [Fan],
    starts: &'a [u32],
}

pub(super) fn flatten(points: &[Point], records: Vec<Record>, fans: &[Fan]) -> Edges {
    let records = records.into_iter().map(|record| record.map(AtomicU32::new)).collect();
    let starts = run_starts(fans.par_iter().map(|[degree, _]| degree & !UNSORTED));
    let darts = Darts { points, records, fans, starts: &starts };

    let mut ends = vec![[0; 2]; starts[points.len()] as usize];
    let firsts: Vec<_> = (0..points.len()).step_by(BLOCK).chain([points.len()]).collect();
    let mut blocks = split_runs(firsts.iter().map(|&slot| starts[slot]), &mut ends);
    let leaving: Vec<_> = firsts
        .par_windows(2)
        .zip(&mut blocks)
        .map(|(slots, ends)| darts.lay_out(slots[0]..slots[1], ends))
        .collect();
    blocks.into_par_iter().zip(leaving).for_each(|(ends, leaving)| {
        for index in leaving {
            let [_, twin] = &mut ends[index as usize];
            *twin = darts.get(*twin, PLACE);
        }
    });
    Edges { starts, ends }
}

impl Darts<'_> {
    #[inline]
    fn get(&self, dart: u32, field: usize) -> u32 {
        self.records[dart as usize][field].load(Relaxed)
    }

    /// Writes the half-edges of a block of vertices. Returns those that leave the block, which
    /// still name their twins as darts.
    fn lay_out(&self, slots: Range<usize>, ends: &mut [[u32; 2]]) -> Vec<u32> {
        // A vertex's darts are in the records of its tile. Read in order, they reach the cache far sooner.
        let near = &self.records[DARTS_PER_POINT * slots.start..DARTS_PER_POINT * slots.end];
        black_box(
            near.iter().step_by(5).fold(0, |bits, record| bits ^ record[ORIGIN].load(Relaxed)),
        );

        let base = self.starts[slots.start];
        for slot in slots.clone() {
            let mut dart = self.first_dart(slot);
            for place in self.starts[slot]..self.starts[slot + 1] {
                ends[(place - base) as usize] = [self.get(dart ^ 1, ORIGIN), dart ^ 1];
                self.records[dart as usize][PLACE].store(place, Relaxed);
                dart = self.get(dart, NEXT);
            }
        }
        let mut leaving = Vec::new();
        for (index, [head, twin]) in (0..).zip(ends) {
            if slots.contains(&(*head as usize)) {
                *twin = self.get(*twin, PLACE);
            } else {
                leaving.push(index);
            }
        }
        leaving
    }

    #[inline]
    fn first_dart(&self, slot: usize) -> u32 {
        let [degree, dart] = self.fans[slot];
        if degree & UNSORTED == 0 {
            return dart;
        }
        let tip = |dart: u32| self.points[self.get(dart ^ 1, ORIGIN) as usize];
        let (mut first, mut other) = (dart, dart);
        for _ in 1..degree & !UNSORTED {
            other = self.get(other, NEXT);
            first = select_unpredictable(
                precedes(self.points[slot], tip(other), tip(first)),
                other,
                first,
            );
        }
        first
    }
}
