//! Shortest paths for many pairs.

use super::{check, map_by_place};
use geom_core::{Graph, Landmarks, ShortestPaths, VertexId, storage::Pool};
use local_route::RouteError;
use std::sync::atomic::AtomicBool;

/// From this many pairs on, landmarks save more than they cost.
const PAIRS_FOR_LANDMARKS: u64 = 200;

/// A graph that is about to be searched.
#[derive(Debug)]
pub(super) struct Searches {
    graph: Graph,
    landmarks: Option<Landmarks>,
}

impl Searches {
    pub(super) fn new(graph: &Graph, pairs: u64) -> Self {
        Self {
            graph: graph.clone(),
            landmarks: (pairs >= PAIRS_FOR_LANDMARKS).then(|| Landmarks::new(graph)),
        }
    }

    /// Asks about each pair, in parallel.
    pub(super) fn ask<T: Send>(
        &self,
        pairs: &[(VertexId, VertexId)],
        stop: &AtomicBool,
        question: impl Fn(&mut ShortestPaths<'_>, VertexId, VertexId) -> T + Sync,
    ) -> Result<Vec<T>, RouteError> {
        let pool = Pool::new(|| match &self.landmarks {
            Some(landmarks) => ShortestPaths::with_landmarks(landmarks),
            None => ShortestPaths::new(&self.graph),
        });
        map_by_place(self.graph.layout(), pairs, |(source, target)| {
            check(stop).map(|()| pool.with(|paths| question(paths, source, target)))
        })
        .into_iter()
        .collect()
    }
}
