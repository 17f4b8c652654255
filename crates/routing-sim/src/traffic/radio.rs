//! The best that any route could do within range.

use super::shortest::Searches;
use geom_core::{Graph, VertexId};
use local_route::RouteError;
use std::sync::{Arc, Mutex, atomic::AtomicBool};

/// The answers for this many pairs are kept, for the next router on the same pairs.
const REMEMBERED_PAIRS: usize = 1 << 17;

/// For each pair of a batch, the shortest length and the fewest hops, if a path joins it.
type Floors = Arc<[Option<(f64, usize)>]>;

/// The shortest paths in a radio graph, for the batches of one list of pairs.
#[derive(Debug)]
pub(super) struct RadioPaths {
    searches: Searches,
    known: Mutex<Vec<Floors>>,
}

impl RadioPaths {
    pub(super) fn new(graph: &Graph, pairs: u64) -> Self {
        Self { searches: Searches::new(graph, pairs), known: Mutex::default() }
    }

    /// `batch` is the `number`th of the list.
    pub(super) fn floors(
        &self,
        number: usize,
        batch: &[(VertexId, VertexId)],
        stop: &AtomicBool,
    ) -> Result<Floors, RouteError> {
        if let Some(floors) = self.known.lock().ok().and_then(|known| known.get(number).cloned()) {
            return Ok(floors);
        }
        let floors = Floors::from(self.searches.ask(batch, stop, |paths, source, target| {
            paths.distance(source, target).zip(paths.hops(source, target))
        })?);
        if let Ok(mut known) = self.known.lock()
            && known.len() == number
            && (number + 1) * batch.len() <= REMEMBERED_PAIRS
        {
            known.push(floors.clone());
        }
        Ok(floors)
    }
}
