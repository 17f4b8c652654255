//! A k-d tree over some of a graph's vertices.

use crate::{
    Point,
    graph::layout::{Layout, Slot},
    spatial::{self, Bounds, Item},
};
use rayon::prelude::*;
use std::ops::Range;

/// The most vertices in a leaf.
const LEAF: usize = 12;

/// Vertices in an order in which every range reached by halving is a cell.
#[derive(Clone, Debug)]
pub struct KdTree {
    /// Here an item's id is its slot.
    items: Vec<Item>,
    /// By cell number. Where there is no such cell, an empty one.
    cells: Vec<Cell>,
    bounds: Vec<Bounds>,
}

/// A node of the tree. The root is number 1, and the halves of `i` are `2i` and `2i + 1`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cell {
    number: u32,
    start: u32,
    end: u32,
}

impl Cell {
    #[inline]
    pub fn number(self) -> usize {
        self.number as usize
    }

    /// The ranks of its vertices in the tree's order.
    #[inline]
    pub fn ranks(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// `None` for a leaf.
    #[inline]
    pub fn halves(self) -> Option<[Self; 2]> {
        let Self { number, start, end } = self;
        let middle = start + (end - start) / 2;
        (self.ranks().len() > LEAF).then(|| {
            [
                Self { number: 2 * number, start, end: middle },
                Self { number: 2 * number + 1, start: middle, end },
            ]
        })
    }
}

impl KdTree {
    /// Takes O(n log n) time, in parallel.
    pub fn new(layout: Layout<'_>, slots: impl Iterator<Item = Slot>) -> Self {
        fn sort(items: &mut [Item]) {
            if items.len() > LEAF {
                spatial::split(items);
                let (low, high) = items.split_at_mut(items.len() / 2);
                if low.len() > 1024 {
                    rayon::join(|| sort(low), || sort(high))
                } else {
                    (sort(low), sort(high))
                };
            }
        }
        let mut items: Vec<_> =
            slots.map(|slot| Item { point: layout.point(slot), id: slot.0.into() }).collect();
        sort(&mut items);
        let mut cells = vec![Cell::default(); 2 * items.len().div_ceil(LEAF).next_power_of_two()];
        cells[1] = Cell { number: 1, start: 0, end: items.len() as u32 };
        for number in 1..cells.len() {
            cells[number]
                .halves()
                .into_iter()
                .flatten()
                .for_each(|half| cells[half.number()] = half);
        }
        let mut tree = Self { items, cells, bounds: Vec::new() };
        tree.bounds = tree.summarise(|ranks| Bounds::of(&tree.items[ranks]), Bounds::union);
        tree
    }

    /// A value for each cell, by its number: from `leaf` for leaves, else from the two halves.
    pub fn summarise<T: Copy + Default + Send + Sync>(
        &self,
        leaf: impl Fn(Range<usize>) -> T + Sync,
        join: impl Fn(T, T) -> T + Sync,
    ) -> Vec<T> {
        let count = self.cells.len();
        let mut values: Vec<_> = rayon::iter::repeat_n(T::default(), count).collect();
        // Level by level, from the deepest.
        for first in
            (0..count.ilog2()).rev().map(|depth| 1 << depth).filter(|_| !self.items.is_empty())
        {
            let (level, below) = values[first..].split_at_mut(first);
            level.par_iter_mut().enumerate().with_min_len(256).for_each(|(index, value)| {
                let cell = self.cells[first + index];
                *value = match cell.halves() {
                    Some(_) => join(below[2 * index], below[2 * index + 1]),
                    None if cell.ranks().is_empty() => return,
                    None => leaf(cell.ranks()),
                };
            });
        }
        values
    }

    #[inline]
    pub fn root(&self) -> Cell {
        self.cells[1]
    }

    #[inline]
    pub fn bounds(&self, cell: Cell) -> Bounds {
        self.bounds[cell.number()]
    }

    #[inline]
    pub fn point(&self, rank: usize) -> Point {
        self.items[rank].point
    }

    #[inline]
    pub fn slot(&self, rank: usize) -> Slot {
        Slot(self.items[rank].id.into())
    }

    /// The cells from the root down to the leaf that holds a rank.
    pub fn path_to(&self, rank: usize) -> impl Iterator<Item = Cell> + use<> {
        let next = move |cell: &Cell| {
            cell.halves().map(|[low, high]| if rank < low.ranks().end { low } else { high })
        };
        std::iter::successors(Some(self.root()), next)
    }

    /// Calls `visit` with the rank of each vertex in the leaves that `enter` leads to.
    pub fn descend(
        &self,
        cell: Cell,
        enter: &impl Fn(Cell) -> bool,
        visit: &mut impl FnMut(usize),
    ) {
        if enter(cell) {
            match cell.halves() {
                Some(halves) => {
                    halves.into_iter().for_each(|half| self.descend(half, enter, visit))
                }
                None => cell.ranks().for_each(visit),
            }
        }
    }
}
