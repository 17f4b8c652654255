//! The exact stretch without all pairs.
//!
//! Walk down a k-d tree, carrying with each cell the *partners*: the later vertices whose pairs
//! with the cell's members are still open. One bounded search from a member `c` near the cell's
//! centre measures the cell's radius `ρ` in the graph, and the distance to each partner `x`.
//! For every member `u`,
//!
//! ```text
//! d(u, x) / |ux|  ≤  (ρ + d(c, x)) / (gap from x to the cell's box),
//! ```
//!
//! so `x` is dismissed once the right side is at most the best ratio so far. Only near partners
//! survive to the smaller cells, whose searches are therefore short.

use super::{Disconnected, Graph, ShortestPaths, layout::Slot};
use crate::{
    VertexId,
    spatial::{self, Bounds, Item},
};
use rayon::prelude::*;
use std::ops::{ControlFlow, Range};

/// The tree is cut into 2^6 independent tasks, whatever the number of threads.
const TASK_DEPTH: u32 = 6;
/// The first lower bound comes from pairs within cells of at most this many vertices.
const NEAR_CELL: usize = 16;

/// The largest ratio of shortest-path length to straight-line distance over all pairs of vertices.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stretch {
    ratio: f64,
    pair: Option<(VertexId, VertexId)>,
    exact: bool,
}

impl Stretch {
    /// The ratio, which is 1 for fewer than two vertices.
    pub fn ratio(&self) -> f64 {
        self.ratio
    }

    /// A pair that attains the ratio, lower id first, if there are two vertices.
    pub fn pair(&self) -> Option<(VertexId, VertexId)> {
        self.pair
    }

    /// Whether every pair is accounted for. If not, the ratio is a lower bound.
    pub fn is_exact(&self) -> bool {
        self.exact
    }

    fn combine(self, other: Self) -> Self {
        let larger = if self.pair.is_none() || other.ratio > self.ratio { other } else { self };
        Self { exact: self.exact && other.exact, ..larger }
    }
}

impl Graph {
    /// The exact stretch (also called dilation or spanning ratio), in parallel and in O(n + m)
    /// memory a thread.
    ///
    /// The time is about n log² n when far pairs do clearly better than the worst pair, as in
    /// spanners of scattered points. When they do not, as on a line, a circle or a perfect grid,
    /// it approaches that of all-pairs Dijkstra.
    ///
    /// ```
    /// use geom_core::{Graph, VertexId};
    ///
    /// let graph = Graph::from_edges(&[[0.0, 0.0], [3.0, 0.0], [3.0, 4.0]], [(0, 1), (1, 2)])?;
    /// let stretch = graph.stretch()?;
    /// assert_eq!(stretch.ratio(), 7.0 / 5.0);
    /// assert_eq!(stretch.pair(), Some((VertexId::new(0), VertexId::new(2))));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the graph is not connected.
    pub fn stretch(&self) -> Result<Stretch, Disconnected> {
        self.stretch_with_budget(u64::MAX)
    }

    /// As [`stretch`](Self::stretch), but gives up on [exactness](Stretch::is_exact) when its
    /// searches would settle much more than `budget` vertices in all.
    ///
    /// # Errors
    /// If the graph is not connected.
    pub fn stretch_with_budget(&self, budget: u64) -> Result<Stretch, Disconnected> {
        self.check_connected()?;
        let layout = self.layout();
        // Here an item's id is its slot.
        let item = |slot: Slot| Item { point: layout.point(slot), id: slot.0.into() };
        let mut items: Vec<_> = layout.slots().map(item).collect();
        spatial::sort(&mut items);

        let mut tasks = vec![0..items.len(); 1];
        for _ in 0..TASK_DEPTH {
            tasks = tasks.into_iter().flat_map(halves).filter(|cell| !cell.is_empty()).collect();
        }
        let budget = budget / tasks.len().max(1) as u64;
        let run = |start: Stretch, work: fn(&mut Search<'_>, Range<usize>)| {
            let results = tasks.par_iter().map(|cell| {
                let mut search = Search::new(self, &items, start, budget);
                work(&mut search, cell.clone());
                search.best
            });
            results.collect::<Vec<_>>().into_iter().fold(start, Stretch::combine)
        };
        let nothing = Stretch { ratio: 1.0, pair: None, exact: true };
        let near = run(nothing, |search, cell| search.near_pairs(cell));
        Ok(run(Stretch { exact: true, ..near }, |search, cell| {
            search.partners.extend(cell.end as u32..search.items.len() as u32);
            search.descend(cell, 0);
        }))
    }
}

fn halves(cell: Range<usize>) -> [Range<usize>; 2] {
    let middle = cell.start + cell.len() / 2;
    [cell.start..middle, middle..cell.end]
}

fn slot(item: &Item) -> Slot {
    Slot(item.id.into())
}

struct Search<'a> {
    graph: &'a Graph,
    items: &'a [Item],
    paths: ShortestPaths<'a>,
    /// By slot: whether the current search has yet to settle the vertex.
    wanted: Vec<bool>,
    /// Indices of items. A cell's partners are a suffix, so the whole descent shares this list.
    partners: Vec<u32>,
    best: Stretch,
    budget: u64,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, items: &'a [Item], best: Stretch, budget: u64) -> Self {
        let (paths, wanted) = (ShortestPaths::new(graph), vec![false; items.len()]);
        Self { graph, items, paths, wanted, partners: Vec::new(), best, budget }
    }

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
        if self.budget == 0 {
            self.best.exact = false;
            return first;
        }
        let (items, members) = (self.items, &self.items[cell.clone()]);
        let bounds = Bounds::of(members);
        let off_center = |item: &&Item| item.point.distance_squared(bounds.center()).to_bits();
        let center = members.iter().min_by_key(off_center).unwrap_or(&members[0]);
        self.settle(center, members, first);

        let radius = members.iter().map(|item| self.paths.settled(slot(item))).fold(0.0, f64::max);
        let mut open = first;
        for index in first..self.partners.len() {
            let partner = &items[self.partners[index] as usize];
            let path = self.paths.settled(slot(partner));
            self.record(center, partner, path);
            let gap = bounds.nearest_to(partner.point).distance(partner.point);
            if radius + path <= self.best.ratio * gap {
                self.partners.swap(open, index);
                open += 1;
            }
        }
        open
    }

    /// Searches from `center` until the members and the partners are settled.
    fn settle(&mut self, center: &Item, members: &[Item], first: usize) {
        let Self { items, paths, wanted, partners, budget, .. } = self;
        let partners = partners[first..].iter().map(|&index| &items[index as usize]);
        let mut missing = members.len() + partners.len();
        for item in members.iter().chain(partners) {
            wanted[slot(item).index()] = true;
        }
        let visit = |slot: Slot| {
            *budget = budget.saturating_sub(1);
            missing -= usize::from(std::mem::take(&mut wanted[slot.index()]));
            if missing == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        };
        paths.search(slot(center), |length| length, |_| 0.0, visit);
    }

    fn record(&mut self, from: &Item, to: &Item, path: f64) {
        let ratio = path / from.point.distance(to.point);
        if ratio > self.best.ratio || self.best.pair.is_none() {
            let [a, b] = [from, to].map(|item| self.graph.layout().id(slot(item)));
            self.best.ratio = ratio.max(1.0);
            self.best.pair = Some((a.min(b), a.max(b)));
        }
    }
}
