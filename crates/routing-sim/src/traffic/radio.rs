//! The best that any route could do within range.

use geom_core::{Graph, ShortestPaths, VertexId};
use rayon::prelude::*;
use std::sync::{Arc, Mutex};

/// The answers for this many pairs are kept, for the next router on the same pairs.
const REMEMBERED_PAIRS: usize = 1 << 17;

/// For each pair of a batch, the shortest length and the fewest hops, if a path joins it.
type Floors = Arc<[Option<(f64, usize)>]>;

/// The shortest paths in a radio graph, for the batches of one list of pairs.
#[derive(Debug)]
pub(super) struct RadioPaths {
    graph: Graph,
    known: Mutex<Vec<Floors>>,
}

impl RadioPaths {
    pub(super) fn new(graph: &Graph) -> Self {
        Self { graph: graph.clone(), known: Mutex::default() }
    }

    /// `batch` is the `number`th of the list.
    pub(super) fn floors(&self, number: usize, batch: &[(VertexId, VertexId)]) -> Floors {
        if let Some(floors) = self.known.lock().ok().and_then(|known| known.get(number).cloned()) {
            return floors;
        }
        let floor = |paths: &mut ShortestPaths<'_>, &(source, target): &_| {
            paths.distance(source, target).zip(paths.hops(source, target))
        };
        let floors: Vec<_> = batch
            .par_iter()
            .with_min_len(16)
            .map_init(|| ShortestPaths::new(&self.graph), floor)
            .collect();
        let floors = Floors::from(floors);
        if let Ok(mut known) = self.known.lock()
            && known.len() == number
            && (number + 1) * batch.len() <= REMEMBERED_PAIRS
        {
            known.push(floors.clone());
        }
        floors
    }
}
