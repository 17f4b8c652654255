//! Whether a graph is plane, by the sweep of Shamos and Hoey (1976).
//!
//! Vertices are swept in lexicographic order, so a vertical edge runs from its lower end.

use super::{GraphError, layout::Layout};
use crate::{Point, Turn, VertexId, exact::orientation};
use rayon::prelude::*;
use std::{cmp::Ordering, collections::BTreeSet, ops::Bound};

/// An edge that the sweep line meets, ordered from below to above.
#[derive(Clone, Copy)]
struct Segment {
    start: Point,
    end: Point,
    ids: (VertexId, VertexId),
}

impl Segment {
    /// `Greater` if `point` is above the segment's line.
    fn locate(&self, point: Point) -> Ordering {
        match orientation(self.start, self.end, point) {
            Some(Turn::Counterclockwise) => Ordering::Greater,
            Some(Turn::Clockwise) => Ordering::Less,
            None => Ordering::Equal,
        }
    }

    fn separates_ends_of(&self, other: &Self) -> bool {
        self.locate(other.start) as i8 * self.locate(other.end) as i8 == -1
    }
}

impl Ord for Segment {
    // The order where the later one starts is the order now: the sweep stops before any crossing.
    fn cmp(&self, other: &Self) -> Ordering {
        match self.start.lexicographic_cmp(other.start) {
            Ordering::Less => self.locate(other.start).reverse(),
            Ordering::Equal => other.locate(self.end),
            Ordering::Greater => other.locate(self.start),
        }
    }
}

impl PartialOrd for Segment {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Segment {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Segment {}

fn check_pair(first: Option<&Segment>, second: Option<&Segment>) -> Result<(), GraphError> {
    match first.zip(second) {
        Some((a, b)) if a.separates_ends_of(b) && b.separates_ends_of(a) => {
            Err(GraphError::Crossing { first: a.ids, second: b.ids })
        }
        _ => Ok(()),
    }
}

pub(super) fn check(layout: Layout<'_>) -> Result<(), GraphError> {
    let mut order: Vec<_> = layout.slots().collect();
    order.par_sort_unstable_by(|&a, &b| layout.point(a).lexicographic_cmp(layout.point(b)));

    let mut active = BTreeSet::<Segment>::new();
    let mut starting = Vec::new();
    for slot in order {
        let (here, vertex) = (layout.point(slot), layout.id(slot));
        starting.clear();
        for other in layout.fan(slot).map(|edge| layout.head(edge)) {
            let (there, id) = (layout.point(other), layout.id(other));
            if there.lexicographic_cmp(here).is_lt() {
                active.remove(&Segment { start: there, end: here, ids: (id, vertex) });
            } else {
                starting.push(Segment { start: here, end: there, ids: (vertex, id) });
            }
        }

        let probe = Segment { start: here, end: here, ids: (vertex, vertex) };
        let below = active.range(..probe).next_back();
        let above = active.range((Bound::Included(probe), Bound::Unbounded)).next();
        if let Some(through) = above.filter(|&above| *above == probe) {
            return Err(GraphError::VertexOnEdge { vertex, edge: through.ids });
        }

        starting.sort_unstable_by(|a, b| a.cmp(b).then(a.end.lexicographic_cmp(b.end)));
        if let Some([shorter, longer]) = starting.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(GraphError::VertexOnEdge { vertex: shorter.ids.1, edge: longer.ids });
        }
        check_pair(below, starting.first().or(above))?;
        check_pair(starting.last(), above)?;
        active.extend(&starting);
    }
    Ok(())
}
