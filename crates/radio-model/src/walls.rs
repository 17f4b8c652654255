//! Walls that no link crosses.

use geo::{Intersects, Line};
use geom_core::Point;
use rstar::{AABB, RTree};
use std::sync::Arc;

/// Straight pieces of wall, indexed. A clone shares its storage.
#[derive(Clone, Debug)]
pub struct Walls {
    segments: Arc<[[Point; 2]]>,
    index: Arc<RTree<rstar::primitives::Line<[f64; 2]>>>,
}

impl Walls {
    /// Those with a coordinate that is not finite are left out.
    pub fn new(mut segments: Vec<[Point; 2]>) -> Self {
        segments.retain(|ends| ends.iter().all(|end| end.x.is_finite() && end.y.is_finite()));
        let lines =
            segments.iter().map(|[a, b]| rstar::primitives::Line::new([a.x, a.y], [b.x, b.y]));
        Self { index: Arc::new(RTree::bulk_load(lines.collect())), segments: segments.into() }
    }

    /// The pieces.
    pub fn segments(&self) -> &[[Point; 2]] {
        &self.segments
    }

    /// Whether a wall crosses or touches the segment between two points. The test is exact.
    pub fn block(&self, a: Point, b: Point) -> bool {
        let mut near =
            self.index.locate_in_envelope_intersecting(AABB::from_corners([a.x, a.y], [b.x, b.y]));
        near.any(|wall| Line::new(wall.from, wall.to).intersects(&Line::new(a, b)))
    }
}
