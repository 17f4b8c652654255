//! From linked darts to the flat arrays of a graph.

use super::mesh::{DARTS_PER_POINT, NEXT, ORIGIN, PREVIOUS, Record};
use crate::{
    Point,
    graph::{
        Edges,
        layout::{for_each_run, run_starts},
    },
    predicates::{past_half_turn, precedes},
};
use rayon::prelude::*;
use std::{
    hint::{black_box, select_unpredictable},
    sync::atomic::{AtomicU32, Ordering::Relaxed},
};

/// Once the links are final, a dart's place among the half-edges is kept in this field.
const PLACE: usize = PREVIOUS;
/// A vertex's darts are in the records of its tile. Those of the vertex this far on are read early.
const LOOK_AHEAD: usize = 1024;

pub(super) fn flatten(points: &[Point], records: Vec<Record>) -> Edges {
    let records: Vec<_> = records.into_iter().map(|record| record.map(AtomicU32::new)).collect();
    let get = |dart: u32, field: usize| records[dart as usize][field].load(Relaxed);
    // Each vertex's degree, and a dart out of it. Any will do, so threads may overwrite each other.
    let fans: Vec<[AtomicU32; 2]> = points.par_iter().map(|_| Default::default()).collect();
    records.par_iter().enumerate().for_each(|(dart, record)| {
        if let Some([degree, any]) = fans.get(record[ORIGIN].load(Relaxed) as usize) {
            degree.fetch_add(1, Relaxed);
            any.store(dart as u32, Relaxed);
        }
    });
    let starts = run_starts(fans.par_iter().map(|[degree, _]| degree.load(Relaxed)));

    let mut ends = vec![[0; 2]; starts[points.len()] as usize];
    for_each_run(&starts, &mut ends, |slot, fan| {
        let slot = slot as usize;
        if let Some([first, .., last]) = records
            .get(DARTS_PER_POINT * (slot + LOOK_AHEAD)..)
            .and_then(<[_]>::first_chunk::<DARTS_PER_POINT>)
        {
            black_box(first[ORIGIN].load(Relaxed) ^ last[ORIGIN].load(Relaxed));
        }
        let (center, degree, mut dart) = (points[slot], fan.len(), fans[slot][1].load(Relaxed));
        let tip = |dart: u32| points[get(dart ^ 1, ORIGIN) as usize];
        if degree == 0 {
            return;
        }
        // The first dart from the positive x axis is the one that does not follow its predecessor.
        let (mut first, mut was_past) = (None, past_half_turn(center, tip(dart)));
        for _ in 0..degree {
            dart = get(dart, NEXT);
            let is_past = past_half_turn(center, tip(dart));
            (first, was_past) =
                (select_unpredictable(was_past & !is_past, Some(dart), first), is_past);
        }
        // Only on the hull can all of them be in one half turn.
        dart = first.unwrap_or_else(|| {
            let around =
                std::iter::successors(Some(dart), |&dart| Some(get(dart, NEXT))).take(degree);
            around.fold(
                dart,
                |first, dart| if precedes(center, tip(dart), tip(first)) { dart } else { first },
            )
        });
        for (place, end) in (starts[slot]..).zip(fan) {
            *end = [get(dart ^ 1, ORIGIN), dart ^ 1];
            records[dart as usize][PLACE].store(place, Relaxed);
            dart = get(dart, NEXT);
        }
    });
    ends.par_iter_mut().for_each(|[_, twin]| *twin = get(*twin, PLACE));
    Edges { starts, ends }
}
