//! The nodes of an experiment, and how far their radios reach.

use crate::GraphFigures;
use geom_core::{Graph, InvalidRange, Point, PointError, RadioRange, Triangulation, VertexId};
use local_route::{LinkError, Network, Params};
use point_files::{Dataset, Ground};
use rayon::prelude::*;
use spanners::TooManyLinks;
use std::{
    str::FromStr,
    sync::{Arc, OnceLock},
};

/// A dataset with its triangulation, and perhaps a radio range. Every graph is built on one. A
/// clone shares its storage.
///
/// ```
/// use routing_sim::{Field, RangeChoice, input::Dataset};
///
/// let field = Field::new(Dataset::from_points(&[(0.0, 0.0), (3.0, 4.0), (30.0, 40.0)])?)?;
/// assert_eq!(field.with_range(RangeChoice::Min)?.range(), Some(45.0));
/// assert!(field.with_range("5".parse()?).is_err());
/// assert_eq!(field.largest_part("5".parse()?)?.left_out(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Field {
    dataset: Arc<Dataset>,
    triangulation: Triangulation,
    ground: Option<Ground>,
    range: Option<RadioRange>,
    /// Of all the points, also once some are left out.
    critical_range: Arc<OnceLock<f64>>,
    mst_weight: Arc<OnceLock<f64>>,
    radio_graph: Arc<OnceLock<Result<Graph, TooManyLinks>>>,
}

/// A range, in the units of the points or in metres on the ground. It parses from a number or `min`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum RangeChoice {
    /// The least that connects the points.
    Min,
    /// This one.
    Fixed(RadioRange),
}

/// Why a field or a graph on it could not be built.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum BuildError {
    /// A text that is no range.
    #[error("the range must be a number above 0, or `min`, not {0:?}")]
    NotARange(String),
    /// A number that is no range.
    #[error(transparent)]
    Range(#[from] InvalidRange),
    /// The points were refused.
    #[error(transparent)]
    Points(#[from] PointError),
    /// The links within range do not make a network.
    #[error(transparent)]
    Links(#[from] LinkError),
    /// The points are not connected at the range.
    #[error(
        "the points are not connected at the range {range}: they fall into {parts} parts. The critical range, which connects them, is {critical_range}"
    )]
    #[non_exhaustive]
    Apart {
        /// The range that was asked for.
        range: f64,
        /// The least that connects the points.
        critical_range: f64,
        /// How many connected parts there are.
        parts: usize,
    },
    /// The radio graph is too large.
    #[error(transparent)]
    TooManyLinks(#[from] TooManyLinks),
    /// A graph is too large for routing tables.
    #[error(transparent)]
    Graph(#[from] geom_core::GraphError),
    /// The radio graph was asked for without a range.
    #[error("the radio graph needs a range")]
    NoRange,
}

impl FromStr for RangeChoice {
    type Err = BuildError;

    fn from_str(text: &str) -> Result<Self, BuildError> {
        match text.trim().parse() {
            Ok(number) => Ok(Self::Fixed(RadioRange::new(number)?)),
            Err(_) if text.trim().eq_ignore_ascii_case("min") => Ok(Self::Min),
            Err(_) => Err(BuildError::NotARange(text.to_owned())),
        }
    }
}

impl Field {
    /// Triangulates the sites. Any two may be linked.
    ///
    /// # Errors
    /// If the triangulation refuses them, which a dataset's own checks rule out.
    pub fn new(dataset: Dataset) -> Result<Self, PointError> {
        let triangulation = Triangulation::build(dataset.sites())?;
        Ok(Self::assemble(dataset, triangulation))
    }

    /// As [`new`](Self::new) on [`Dataset::from_points`], and faster where no point repeats.
    ///
    /// # Errors
    /// If a point is invalid.
    pub fn from_points(points: Vec<Point>) -> Result<Self, PointError> {
        match Triangulation::build(&points) {
            Err(PointError::Repeated { .. }) => Self::new(Dataset::from_points(&points)?),
            result => Ok(Self::assemble(Dataset::of_distinct(points), result?)),
        }
    }

    pub(crate) fn of_triangulation(triangulation: &Triangulation) -> Self {
        let points: Vec<_> = triangulation.graph().vertices().map(|(_, point)| point).collect();
        Self::assemble(Dataset::of_distinct(points), triangulation.clone())
    }

    fn assemble(dataset: Dataset, triangulation: Triangulation) -> Self {
        Self {
            ground: dataset.ground(),
            dataset: Arc::new(dataset),
            triangulation,
            range: None,
            critical_range: Arc::default(),
            mst_weight: Arc::default(),
            radio_graph: Arc::default(),
        }
    }

    /// The same nodes with a range.
    ///
    /// # Errors
    /// If they are not connected at it.
    pub fn with_range(&self, range: RangeChoice) -> Result<Self, BuildError> {
        let field = self.limited(range)?;
        match (field.range(), self.critical_range()) {
            (Some(range), critical_range) if range < critical_range => {
                let parts = field.within_range(self.triangulation.graph()).parts().count();
                if parts > 1 {
                    Err(BuildError::Apart { range, critical_range, parts })
                } else {
                    Ok(field)
                }
            }
            _ => Ok(field),
        }
    }

    /// The largest set of nodes that is connected at a range. The others are left out of its dataset.
    ///
    /// # Errors
    /// As [`new`](Self::new).
    pub fn largest_part(&self, range: RangeChoice) -> Result<Self, BuildError> {
        let field = self.limited(range)?;
        let parts = field.within_range(self.triangulation.graph()).parts();
        if parts.count() <= 1 {
            return Ok(field);
        }
        let reason = format!(
            "at the range {} it is not connected to the largest part",
            field.range().unwrap_or_default()
        );
        let part = Self::new(
            self.dataset().clone().keep_sites(|site| parts.is_in_largest(site), &reason),
        )?;
        Ok(Self {
            range: field.range,
            critical_range: Arc::new(self.critical_range().into()),
            ..part
        })
    }

    fn limited(&self, range: RangeChoice) -> Result<Self, InvalidRange> {
        let range = match range {
            RangeChoice::Fixed(range) => range,
            RangeChoice::Min => RadioRange::new(self.critical_range().max(f64::MIN_POSITIVE))?,
        };
        Ok(Self { range: Some(range), radio_graph: Arc::default(), ..self.clone() })
    }

    /// The points and their ids.
    pub fn dataset(&self) -> &Dataset {
        &self.dataset
    }

    /// The triangulation of the sites.
    pub fn triangulation(&self) -> &Triangulation {
        &self.triangulation
    }

    /// Where the sites are on the globe, if they were projected.
    pub fn ground(&self) -> Option<&Ground> {
        self.ground.as_ref()
    }

    /// The range, if there is one.
    pub fn range(&self) -> Option<f64> {
        self.range.map(RadioRange::get)
    }

    /// The least range that connects all the points, also those that were left out. On the ground,
    /// it is the least at which the edges of the projected triangulation connect them.
    pub fn critical_range(&self) -> f64 {
        cached(&self.critical_range, || match &self.ground {
            Some(ground) => self.triangulation.graph().bottleneck(|a, b| ground.distance(a, b)),
            None => self.triangulation.critical_range(),
        })
    }

    /// How many points were left out.
    pub fn left_out(&self) -> usize {
        self.dataset.left_out().count()
    }

    /// Measures a graph on the sites.
    pub fn figures(&self, graph: &Graph) -> GraphFigures {
        let mut figures = GraphFigures::against(graph, self.mst_weight());
        if let Some(ground) = &self.ground {
            let edges: Vec<_> = graph.edges().map(|(a, b, _)| (a, b)).collect();
            let lengths: Vec<_> = edges.par_iter().map(|&(a, b)| ground.distance(a, b)).collect();
            figures.ground_weight = Some(lengths.iter().fold(0.0, |sum, length| sum + length));
            figures.ground_longest_edge = Some(lengths.into_iter().fold(0.0, f64::max));
        }
        figures
    }

    pub(crate) fn mst_weight(&self) -> f64 {
        cached(&self.mst_weight, || self.triangulation.graph().minimum_spanning_forest().weight())
    }

    /// Every pair of sites within range.
    ///
    /// # Errors
    /// If there is no range, or there are too many such pairs.
    pub fn radio_graph(&self) -> Result<Graph, BuildError> {
        let range = self.range.ok_or(BuildError::NoRange)?;
        Ok(cached(&self.radio_graph, || match &self.ground {
            Some(ground) => spanners::radio_by_rule(
                &self.triangulation,
                |site| ground.reach(site, range.get()),
                |a, b| self.can_link(a, b),
            ),
            None => spanners::radio(&self.triangulation, range),
        })?)
    }

    pub(crate) fn can_link(&self, a: VertexId, b: VertexId) -> bool {
        let point = |site: VertexId| self.dataset.sites()[site.index()];
        self.range.is_none_or(|range| match &self.ground {
            Some(ground) => ground.is_within(a, b, range.get()),
            None => range.reaches(point(a), point(b)),
        })
    }

    pub(crate) fn within_range(&self, graph: &Graph) -> Graph {
        if self.range.is_some() {
            graph.subgraph(|a, b| self.can_link(a, b))
        } else {
            graph.clone()
        }
    }

    /// One of the paper's networks.
    pub(crate) fn network(&self, params: Params) -> Result<Network, LinkError> {
        match (self.range, &self.ground) {
            (None, _) => Ok(Network::from_triangulation(&self.triangulation, params)),
            (Some(range), None) => Network::within_range(&self.triangulation, params, range),
            (Some(_), Some(_)) => {
                Network::with_usable_links(&self.triangulation, params, |a, b| self.can_link(a, b))
            }
        }
    }
}

/// Not `get_or_init`: a thread that waits within parallel work may be handed a second call.
fn cached<T: Clone>(cell: &OnceLock<T>, find: impl FnOnce() -> T) -> T {
    cell.get().cloned().unwrap_or_else(|| {
        let value = find();
        cell.get_or_init(|| value).clone()
    })
}
