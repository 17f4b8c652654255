//! Putting a part of the plane on the page.

use crate::{
    axis::{number, round_down},
    canvas::{Anchor, Canvas, MARGIN, Pen, shorten},
    color::{INK, MUTED},
};
use geo::BoundingRect;
use geom_core::internal::Stored;
use geom_core::{Graph, Point};

/// A rectangle of the plane.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub(crate) low: Point,
    high: Point,
}

impl Window {
    /// The bounding box, or a unit square where that is a single point or nothing.
    pub(crate) fn around(points: impl IntoIterator<Item = Point>) -> Self {
        let bounds = points.into_iter().collect::<geo::MultiPoint>().bounding_rect();
        let (low, high) = bounds
            .map_or_else(Default::default, |bounds| (bounds.min().into(), bounds.max().into()));
        let window = Self { low, high };
        if low == high { window.grown(0.5_f64.max(low.x.abs()).max(low.y.abs())) } else { window }
    }

    /// Around all the vertices of a graph.
    pub(crate) fn of(graph: &Graph) -> Self {
        Self::around(graph.vertices().map(|(_, point)| point))
    }

    pub(crate) fn width(self) -> f64 {
        self.high.x - self.low.x
    }

    pub(crate) fn height(self) -> f64 {
        self.high.y - self.low.y
    }

    pub(crate) fn grown(self, by: f64) -> Self {
        Self {
            low: Point::new(self.low.x - by, self.low.y - by),
            high: Point::new(self.high.x + by, self.high.y + by),
        }
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self {
            low: Point::new(self.low.x.max(other.low.x), self.low.y.max(other.low.y)),
            high: Point::new(self.high.x.min(other.high.x), self.high.y.min(other.high.y)),
        }
    }

    /// The height of a frame of this `width` that the window fits well.
    pub(crate) fn frame_height(self, width: f64) -> f64 {
        width * (self.height() / self.width()).clamp(0.2, 1.0)
    }
}

/// A frame on the page that shows a window, north up and undistorted.
pub(crate) struct Frame {
    frame: Window,
    window: Window,
    scale: f64,
    /// A typical distance between neighbours, in pixels.
    spacing: f64,
}

impl Frame {
    pub(crate) fn new(
        corner: Point,
        width: f64,
        height: f64,
        window: Window,
        graph: &Graph,
    ) -> Self {
        let frame = Window { low: corner, high: Point::new(corner.x + width, corner.y + height) };
        let inner = frame.grown(-8.0);
        let scale = (inner.width() / window.width()).min(inner.height() / window.height());
        let mut map = Self { frame, window, scale, spacing: 0.0 };

        let nearest = |(vertex, point): (_, Point)| {
            let distances = graph
                .neighbors(vertex)
                .filter_map(|other| graph.point(other))
                .map(|p| p.distance(point));
            distances.reduce(f64::min).filter(|_| map.shows(map.place(point)))
        };
        let mut gaps: Vec<_> = graph.vertices().filter_map(nearest).collect();
        gaps.sort_unstable_by(f64::total_cmp);
        // Where points crowd along curves, there is more room than the gaps suggest.
        let room = (width * height / gaps.len().max(1) as f64).sqrt() / 2.0;
        map.spacing = gaps.get(gaps.len() / 2).map_or(room, |gap| (gap * scale * room).sqrt());
        map
    }

    /// Takes up the full width of the canvas, below what is there.
    pub(crate) fn append_to(canvas: &mut Canvas, window: Window, graph: &Graph) -> Self {
        let (corner, width) = (Point::new(MARGIN, canvas.height), canvas.width - 2.0 * MARGIN);
        canvas.height += window.frame_height(width) + 6.0;
        Self::new(corner, width, window.frame_height(width), window, graph)
    }

    pub(crate) fn place(&self, point: Point) -> Point {
        let (frame, window) = (self.frame, self.window);
        Point::new(
            frame.low.x
                + frame.width() / 2.0
                + self.scale * (point.x - window.low.x - window.width() / 2.0),
            frame.low.y + frame.height() / 2.0
                - self.scale * (point.y - window.low.y - window.height() / 2.0),
        )
    }

    fn shows(&self, Point { x, y }: Point) -> bool {
        let Window { low, high } = self.frame;
        (low.x..=high.x).contains(&x) && (low.y..=high.y).contains(&y)
    }

    /// The part of a segment of the page that is inside the frame, after Liang and Barsky.
    fn clip(&self, [a, b]: [Point; 2]) -> Option<[Point; 2]> {
        let (Window { low, high }, dx, dy) = (self.frame, b.x - a.x, b.y - a.y);
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (speed, room) in
            [(-dx, a.x - low.x), (dx, high.x - a.x), (-dy, a.y - low.y), (dy, high.y - a.y)]
        {
            if speed > 0.0 {
                leave = leave.min(room / speed);
            } else if speed < 0.0 {
                enter = enter.max(room / speed);
            } else if room < 0.0 {
                return None;
            }
        }
        (enter <= leave).then(|| [enter, leave].map(|t| Point::new(a.x + t * dx, a.y + t * dy)))
    }

    /// A width for links that leaves room between them.
    pub(crate) fn link_width(&self) -> f64 {
        (self.spacing / 6.5).clamp(0.12, 1.8)
    }

    pub(crate) fn segments(
        &self,
        canvas: &mut Canvas,
        pen: Pen,
        segments: impl IntoIterator<Item = [Point; 2]>,
    ) {
        canvas.segments(
            pen,
            segments.into_iter().filter_map(|ends| self.clip(ends.map(|end| self.place(end)))),
        );
    }

    /// Draws the vertices, unless they would only be a blur.
    pub(crate) fn nodes(&self, canvas: &mut Canvas, color: &str, graph: &Graph) {
        if self.spacing > 3.0 {
            self.dots(canvas, color, graph.vertices().map(|(_, point)| point));
        }
    }

    pub(crate) fn dots(
        &self,
        canvas: &mut Canvas,
        color: &str,
        points: impl Iterator<Item = Point>,
    ) {
        let places = points.map(|point| self.place(point)).filter(|&at| self.shows(at));
        canvas.dots(color, (self.spacing / 4.5).clamp(0.6, 3.6), places);
    }

    /// The radius and the places for points that stand out from the nodes.
    pub(crate) fn marks(&self, points: &[Point]) -> (f64, Vec<Point>) {
        let places: Vec<_> =
            points.iter().map(|&point| self.place(point)).filter(|&at| self.shows(at)).collect();
        let least = if places.len() < 40 { 5.0 } else { 1.2 };
        ((self.spacing / 2.8).clamp(least, 5.5), places)
    }

    /// Names the points that are shown, and returns how many of them found no room.
    pub(crate) fn labels(&self, canvas: &mut Canvas, labels: &[(Point, String)]) -> usize {
        /// More would be neither legible nor quick.
        const MOST: usize = 3000;
        let shown = labels
            .iter()
            .map(|(point, text)| (self.place(*point), text))
            .filter(|&(at, _)| self.shows(at));
        let shown: Vec<_> = shown.map(|(at, text)| (at, shorten(text, 24))).collect();
        if shown.len() > MOST {
            return shown.len();
        }
        let (shown, room): (Vec<_>, _) = (
            shown.iter().map(|(at, text)| (*at, &**text)).collect(),
            self.frame.grown(MARGIN - 6.0),
        );
        crate::labels::draw(
            canvas,
            &shown,
            [room.low, room.high],
            (self.spacing / 2.0).clamp(10.0, 13.0).round(),
        )
    }

    /// Draws a circle with its centre, as a polygon, so that it is clipped like all else.
    pub(crate) fn circle(&self, canvas: &mut Canvas, pen: Pen, center: Point, radius: f64) {
        const SIDES: u32 = 120;
        let corner = |index: u32| {
            let (sin, cos) =
                libm::sincos(std::f64::consts::TAU * f64::from(index) / f64::from(SIDES));
            Point::new(center.x + radius * cos, center.y + radius * sin)
        };
        if radius * self.scale < 1e5 {
            self.segments(canvas, pen, (0..SIDES).map(|index| [corner(index), corner(index + 1)]));
        }
        self.dots(canvas, pen.color, [center].into_iter());
    }

    /// Marks a point, with its label on the side away from `other`.
    pub(crate) fn pin(&self, canvas: &mut Canvas, point: Point, other: Point, label: &str) {
        let (at, other) = (self.place(point), self.place(other));
        canvas.dots("#fff", 7.0, [at]);
        canvas.dots(INK, 5.0, [at]);
        canvas.taken.push((at, 6.0, 6.0));
        let anchor = match (at.x - self.frame.low.x) / self.frame.width() {
            ..0.1 => Anchor::Start,
            0.9.. => Anchor::End,
            _ => Anchor::Middle,
        };
        let y = if at.y > other.y { at.y + 23.0 } else { at.y - 12.0 };
        canvas.label(Point::new(at.x, y), anchor, label);
    }

    /// Adds a bar of a round length below the map.
    pub(crate) fn scale_bar(&self, canvas: &mut Canvas, in_metres: bool) {
        let length = round_down(self.frame.width() / 6.0 / self.scale);
        let text = match length {
            1000.0.. if in_metres => format!("{} km", number(length / 1000.0)),
            _ if in_metres => format!("{} m", number(length)),
            _ => number(length),
        };
        canvas.height += 10.0;
        let (right, y) = (self.frame.high.x, canvas.height);
        let left = right - length * self.scale;
        let tick = |x| [Point::new(x, y - 4.0), Point::new(x, y + 4.0)];
        canvas.segments(
            Pen::solid(MUTED, 1.2),
            [[Point::new(left, y), Point::new(right, y)], tick(left), tick(right)],
        );
        canvas.text(Point::new(left - 8.0, y + 4.5), Anchor::End, 13.0, MUTED, &text);
    }
}

/// The edges of a graph as segments.
pub(crate) fn edges(graph: &Graph) -> impl Iterator<Item = [Point; 2]> {
    let layout = graph.layout();
    layout.edges().map(move |(_, _, edge)| layout.segment(edge))
}
