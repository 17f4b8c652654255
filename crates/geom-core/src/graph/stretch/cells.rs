//! All pairs among some vertices, cell by cell.
//!
//! Walk down a k-d tree, carrying with each cell the *partners*: the later vertices whose pairs
//! with the cell's members are still open. Distances from a member `c` near the cell's centre give
//! the cell's radius `ρ` in the graph, and the distance to each partner `x`. For every member `u`,
//!
//! ```text
//! d(u, x) / |ux|  ≤  (ρ + d(c, x)) / (gap from x to the cell's box),
//! ```
//!
//! so `x` is dismissed once the right side is at most the best ratio so far. Only near partners
//! survive to the smaller cells, whose searches are therefore short.

use super::{
    Stretch,
    hierarchy::{Distances, Hierarchy},
};
use crate::{
    Graph,
    graph::layout::{Layout, Slot},
    pool::Pool,
    spatial::{self, Bounds, Item},
};
use rayon::prelude::*;
use std::{
    ops::Range,
    sync::atomic::{AtomicBool, Ordering::Relaxed},
};

/// The tree is cut into 2^4 independent tasks, whatever the number of threads.
const TASK_DEPTH: u32 = 4;
/// A better lower bound comes first, from pairs within cells of at most this many vertices.
const NEAR_CELL: usize = 8;

pub(super) fn search(
    graph: &Graph,
    open: &[Slot],
    best: Stretch,
    budget: u64,
    stop: &AtomicBool,
) -> Stretch {
    if budget == 0 || stop.load(Relaxed) {
        return Stretch { exact: false, ..best };
    }
    let (layout, hierarchy) = (graph.layout(), Hierarchy::new(graph.layout()));
    // Here an item's id is its slot.
    let mut items: Vec<_> =
        open.iter().map(|&slot| Item { point: layout.point(slot), id: slot.0.into() }).collect();
    spatial::sort(&mut items);

    let mut tasks = vec![0..items.len(); 1];
    for _ in 0..TASK_DEPTH {
        tasks = tasks.into_iter().flat_map(halves).filter(|cell| !cell.is_empty()).collect();
    }
    // Tasks differ widely, so each may take more than its share.
    let (budget, pool) = (budget / 4, Pool::new(|| Distances::new(&hierarchy)));
    let run = |best: Stretch, work: fn(&mut Search<'_, '_>, Range<usize>)| {
        let results = tasks.par_iter().with_max_len(1).map(|cell| {
            pool.with(|paths| {
                paths.work = 0;
                let mut search = Search {
                    layout,
                    items: &items,
                    paths,
                    partners: Vec::new(),
                    best,
                    budget,
                    stop,
                };
                work(&mut search, cell.clone());
                search.best
            })
        });
        results.collect::<Vec<_>>().into_iter().fold(best, Stretch::combine)
    };
    let near = if 2 * open.len() > layout.vertex_count() {
        run(best, |search, cell| search.near_pairs(cell))
    } else {
        best
    };
    run(Stretch { exact: true, ..near }, |search, cell| {
        search.partners.extend(cell.end as u32..search.items.len() as u32);
        search.descend(cell, 0);
    })
}

fn halves(cell: Range<usize>) -> [Range<usize>; 2] {
    let middle = cell.start + cell.len() / 2;
    [cell.start..middle, middle..cell.end]
}

fn slot(item: &Item) -> Slot {
    Slot(item.id.into())
}

struct Search<'s, 'a> {
    layout: Layout<'s>,
    items: &'s [Item],
    paths: &'s mut Distances<'a>,
    /// Indices of items. A cell's partners are a suffix, so the whole descent shares this list.
    partners: Vec<u32>,
    best: Stretch,
    budget: u64,
    stop: &'s AtomicBool,
}

impl Search<'_, '_> {
    fn near_pairs(&mut self, cell: Range<usize>) {
        if cell.len() > NEAR_CELL {
            halves(cell).into_iter().for_each(|half| self.near_pairs(half));
        } else {
            self.descend(cell, 0);
        }
    }

    /// Accounts for all pairs within `cell`, and between it and `partners[first..]`, which it
    /// may reorder.
    fn descend(&mut self, cell: Range<usize>, first: usize) {
        let first = if first < self.partners.len() { self.dismiss(&cell, first) } else { first };
        if cell.len() == 1 || !self.best.exact {
            return;
        }
        let [low, high] = halves(cell);
        let added = high.start as u32..high.end as u32;
        self.partners.extend(added.clone());
        self.descend(low, first);
        self.partners.extract_if(first.., |partner| added.contains(partner)).for_each(drop);
        self.descend(high, first);
    }

    /// Moves the partners that cannot beat the best ratio to the front, and returns where the
    /// others start.
    fn dismiss(&mut self, cell: &Range<usize>, first: usize) -> usize {
        if self.paths.work >= self.budget || self.stop.load(Relaxed) {
            self.best.exact = false;
            return first;
        }
        let (items, members) = (self.items, &self.items[cell.clone()]);
        let bounds = Bounds::of(members);
        let off_center = |item: &&Item| item.point.distance_squared(bounds.center()).to_bits();
        let center = slot(members.iter().min_by_key(off_center).unwrap_or(&members[0]));
        self.paths.start(center);

        let radius = members.iter().map(|item| self.paths.to(slot(item))).fold(0.0, f64::max);
        let mut open = first;
        for index in first..self.partners.len() {
            let partner = &items[self.partners[index] as usize];
            let path = self.paths.to(slot(partner));
            self.best.record(&self.layout, center, slot(partner), path);
            let gap = bounds.nearest_to(partner.point).distance(partner.point);
            if radius + path <= self.best.ratio * gap {
                self.partners.swap(open, index);
                open += 1;
            }
        }
        open
    }
}
