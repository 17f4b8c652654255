//! Merging repeated points.

use crate::{Point, PointError, VertexId, spatial};

/// The distinct places among some points, in order of first appearance, with the mapping both ways.
///
/// ```
/// use geom_core::{Sites, Triangulation, VertexId};
///
/// let sites = Sites::merge(&[(0.0, 0.0), (1.0, 0.0), (0.0, 0.0), (0.0, 1.0)])?;
/// assert_eq!(sites.site_of(2), Some(VertexId::new(0)));
/// assert_eq!(sites.first_index(VertexId::new(2)), Some(3));
/// assert_eq!(Triangulation::build(sites.points())?.graph().edge_count(), 3);
/// # Ok::<(), geom_core::PointError>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Sites {
    points: Vec<Point>,
    site_of: Vec<VertexId>,
    first_index: Vec<u32>,
}

impl Sites {
    /// Merges equal points, in O(n log n) time.
    ///
    /// # Errors
    /// If a point is not [valid](Point::is_valid).
    pub fn merge<P: Into<Point> + Copy + Sync>(points: &[P]) -> Result<Self, PointError> {
        let mut site_of: Vec<_> = (0..points.len()).map(VertexId::new).collect();
        for group in spatial::group_by_place(&mut spatial::validate(points)?) {
            for repeat in &group[1..] {
                site_of[repeat.id.index()] = group[0].id;
            }
        }
        // So far each point holds the index of the first at its place; now number the places.
        let mut first_index = Vec::with_capacity(points.len());
        for index in 0..points.len() {
            let first = site_of[index];
            site_of[index] = if first.index() == index {
                first_index.push(u32::from(first));
                VertexId::new(first_index.len() - 1)
            } else {
                site_of[first.index()]
            };
        }
        let points = first_index.iter().map(|&index| points[index as usize].into()).collect();
        Ok(Self { points, site_of, first_index })
    }

    /// Each point as its own site. They must be valid and distinct.
    pub(crate) fn distinct(points: Vec<Point>) -> Self {
        Self {
            site_of: (0..points.len()).map(VertexId::new).collect(),
            first_index: (0..points.len() as u32).collect(),
            points,
        }
    }

    /// One point for each site. In a graph built on these, a site is a vertex.
    pub fn points(&self) -> &[Point] {
        &self.points
    }

    /// The site of the input point at `index`.
    pub fn site_of(&self, index: usize) -> Option<VertexId> {
        self.site_of.get(index).copied()
    }

    /// The index of the first input point at `site`.
    pub fn first_index(&self, site: VertexId) -> Option<usize> {
        self.first_index.get(site.index()).map(|&index| index as usize)
    }
}
