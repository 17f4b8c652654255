//! The best that any route could do, for many pairs.

use super::{check, map_by_place};
use geom_core::{
    Graph, Landmarks, Parts, ShortestPaths, VertexId,
    internal::{Pool, Search, Stored, Weighted},
};
use local_route::RouteError;
use std::sync::{Arc, Mutex, atomic::AtomicBool};

/// From this many pairs on, landmarks save more than they cost.
const PAIRS_FOR_LANDMARKS: u64 = 200;
/// The answers for this many pairs are kept, for the next router on the same pairs.
const REMEMBERED_PAIRS: usize = 1 << 17;

/// For each pair of a batch, its floor, if a path joins it.
type Answers = Arc<[Option<f64>]>;

#[derive(Debug)]
enum Measure {
    Length(Option<Landmarks>),
    Cost(Weighted),
}

/// The cheapest paths in one graph, for the batches of one list of pairs.
#[derive(Debug)]
pub(crate) struct Floors {
    graph: Graph,
    parts: Parts,
    measure: Measure,
    known: Mutex<Vec<Answers>>,
}

impl Floors {
    pub(super) fn of_length(graph: &Graph, pairs: u64) -> Arc<Self> {
        Self::new(
            graph,
            Measure::Length((pairs >= PAIRS_FOR_LANDMARKS).then(|| Landmarks::new(graph))),
        )
    }

    pub(super) fn of_cost(weighted: Weighted, pairs: u64) -> Arc<Self> {
        let graph = weighted.graph().clone();
        Self::new(
            &graph,
            Measure::Cost(if pairs >= PAIRS_FOR_LANDMARKS / 10 {
                weighted.guided()
            } else {
                weighted
            }),
        )
    }

    fn new(graph: &Graph, measure: Measure) -> Arc<Self> {
        Arc::new(Self {
            graph: graph.clone(),
            parts: graph.parts(),
            measure,
            known: Mutex::default(),
        })
    }

    /// `batch` is the `number`th of the list.
    pub(super) fn ask(
        &self,
        number: usize,
        batch: &[(VertexId, VertexId)],
        stop: &AtomicBool,
    ) -> Result<Answers, RouteError> {
        if let Some(answers) = self.known.lock().ok().and_then(|known| known.get(number).cloned()) {
            return Ok(answers);
        }
        let each = |search: &(dyn Fn(VertexId, VertexId) -> Option<f64> + Sync)| {
            let ask = |(source, target)| {
                check(stop)
                    .map(|()| self.parts.joins(source, target).then(|| search(source, target))?)
            };
            map_by_place(self.graph.layout(), batch, ask)
                .into_iter()
                .collect::<Result<Answers, _>>()
        };
        let answers = match &self.measure {
            Measure::Length(landmarks) => {
                let pool = Pool::new(|| {
                    landmarks.as_ref().map_or_else(
                        || ShortestPaths::new(&self.graph),
                        ShortestPaths::with_landmarks,
                    )
                });
                each(&|source, target| pool.with(|paths| paths.distance(source, target)))
            }
            Measure::Cost(weighted) => {
                let pool = Pool::new(|| Search::new(weighted));
                each(&|source, target| pool.with(|search| search.cheapest(source, target)))
            }
        }?;
        if let Ok(mut known) = self.known.lock()
            && known.len() == number
            && number * super::BATCH + batch.len() <= REMEMBERED_PAIRS
        {
            known.push(answers.clone());
        }
        Ok(answers)
    }
}
