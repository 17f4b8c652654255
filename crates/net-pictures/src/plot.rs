//! Curves and marks on axes.

use crate::{
    Color, Picture,
    axis::{Axis, number},
    canvas::{Anchor, Canvas, MARGIN, Pen, text_width},
    color::{FAINT, INK, MUTED},
};
use geom_core::Point;

/// The room that all charts of a plot share, at the least.
const WIDTH: f64 = 1236.0;
/// Room for an axis's numbers and name.
const GUTTER: f64 = 62.0;
const LABEL_FONT: f64 = 12.0;

/// Charts side by side, with one legend.
///
/// ```
/// use net_pictures::{Chart, Color, Plot, Series};
///
/// let squares = Series::curve("squares", Color::Blue).with_point(1.0, 1.0, "").with_point(3.0, 9.0, "three");
/// let plot = Plot::new("Growth", "").with_chart(Chart::new("", "x", "x²").with_series(squares));
/// assert!(plot.draw().to_string().contains(">three<"));
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Plot {
    heading: [String; 2],
    charts: Vec<Chart>,
}

/// One pair of axes.
#[derive(Clone, Debug)]
#[must_use]
pub struct Chart {
    title: String,
    axes: [String; 2],
    logarithmic: [bool; 2],
    series: Vec<Series>,
}

/// Points of one colour. Series of one name share an entry in the legend.
#[derive(Clone, Debug)]
#[must_use]
pub struct Series {
    name: String,
    color: Color,
    joined: bool,
    hollow: bool,
    points: Vec<(f64, f64, String)>,
}

impl Series {
    /// Points that are joined in order. Without a name they are not in the legend.
    pub fn curve(name: &str, color: Color) -> Self {
        Self { name: name.to_owned(), color, joined: true, hollow: false, points: Vec::new() }
    }

    /// Points that stand alone.
    pub fn marks(name: &str, color: Color) -> Self {
        Self { joined: false, ..Self::curve(name, color) }
    }

    /// Hollow points that stand alone, and are not in the legend.
    pub fn rings(color: Color) -> Self {
        Self { hollow: true, ..Self::marks("", color) }
    }

    /// Adds a point, unless it is not finite. Its label is drawn if there is room.
    pub fn with_point(mut self, x: f64, y: f64, label: &str) -> Self {
        self.points.extend((x.is_finite() && y.is_finite()).then(|| (x, y, label.to_owned())));
        self
    }

    fn pen(&self) -> Pen {
        if self.joined { Pen::solid(self.color.code(), 1.8) } else { Pen::dot(self.color.code()) }
    }
}

impl Plot {
    /// No charts yet, under a heading and a line below it.
    pub fn new(title: &str, subtitle: &str) -> Self {
        Self { heading: [title, subtitle].map(str::to_owned), charts: Vec::new() }
    }

    /// Adds a chart on the right.
    pub fn with_chart(mut self, chart: Chart) -> Self {
        self.charts.push(chart);
        self
    }

    /// The picture.
    pub fn draw(&self) -> Picture {
        let pitch = WIDTH / self.charts.len().clamp(2, 3) as f64;
        let size = Point::new(pitch - GUTTER - 20.0, 0.8 * pitch);
        let width = 2.0 * MARGIN + pitch * self.charts.len().max(1) as f64;
        let mut canvas = Canvas::new(width, &self.heading[0], &self.heading[1]);
        let top = canvas.height + 24.0;
        let mut legend: Vec<(Pen, String)> = Vec::new();
        for (column, chart) in self.charts.iter().enumerate() {
            chart.draw(&mut canvas, Point::new(MARGIN + GUTTER + pitch * column as f64, top), size);
            for series in &chart.series {
                if !series.name.is_empty() && legend.iter().all(|(_, name)| *name != series.name) {
                    legend.push((series.pen(), series.name.clone()));
                }
            }
        }
        canvas.height = top + size.y + 48.0;
        canvas.legend(&legend);
        Picture(canvas)
    }
}

impl Chart {
    /// Empty linear axes with these names.
    pub fn new(title: &str, x: &str, y: &str) -> Self {
        Self {
            title: title.to_owned(),
            axes: [x, y].map(str::to_owned),
            logarithmic: [false; 2],
            series: Vec::new(),
        }
    }

    /// Makes an axis logarithmic, if its values are positive and span a factor of three.
    pub fn logarithmic(self, x: bool, y: bool) -> Self {
        Self { logarithmic: [x, y], ..self }
    }

    /// Adds a series, on top of the others.
    pub fn with_series(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }

    fn draw(&self, canvas: &mut Canvas, corner: Point, size: Point) {
        canvas.label(Point::new(corner.x, corner.y - 10.0), Anchor::Start, &self.title);
        let points = self.series.iter().flat_map(|series| &series.points);
        if points.clone().next().is_none() {
            return canvas.text(
                Point::new(corner.x, corner.y + 20.0),
                Anchor::Start,
                13.0,
                MUTED,
                "none",
            );
        }
        let xs = Axis::over(points.clone().map(|point| point.0), self.logarithmic[0]);
        let ys = Axis::over(points.clone().map(|point| point.1), self.logarithmic[1]);
        let (right, bottom) = (corner.x + size.x, corner.y + size.y);
        let (across, up) = (|x| corner.x + size.x * xs.share(x), |y| bottom - size.y * ys.share(y));

        let rule = Pen::solid(FAINT, 1.0);
        for (tick, x) in xs.ticks().map(|tick| (tick, across(tick))) {
            canvas.segments(rule, [[Point::new(x, corner.y), Point::new(x, bottom)]]);
            canvas.text(Point::new(x, bottom + 17.0), Anchor::Middle, 12.0, MUTED, &number(tick));
        }
        for (tick, y) in ys.ticks().map(|tick| (tick, up(tick))) {
            canvas.segments(rule, [[Point::new(corner.x, y), Point::new(right, y)]]);
            canvas.text(
                Point::new(corner.x - 6.0, y + 4.0),
                Anchor::End,
                12.0,
                MUTED,
                &number(tick),
            );
        }
        canvas.text(
            Point::new(corner.x.midpoint(right), bottom + 37.0),
            Anchor::Middle,
            13.0,
            INK,
            &self.axes[0],
        );
        let at = Point::new(corner.x - 44.0, corner.y.midpoint(bottom));
        let upright =
            format!("font-size=\"13\" fill=\"{INK}\" transform=\"rotate(-90 {} {})\"", at.x, at.y);
        canvas.styled_text(at, Anchor::Middle, &upright, &self.axes[1]);

        let place = |&(x, y, _): &(f64, f64, String)| Point::new(across(x), up(y));
        for (index, series) in self.series.iter().enumerate() {
            let places: Vec<_> = series.points.iter().map(place).collect();
            if series.joined {
                canvas.segments(series.pen(), places.windows(2).map(|pair| [pair[0], pair[1]]));
            }
            // Where points coincide, each has a smaller dot than the one below it.
            let radius = |at: Point| {
                let later = self.series[index + 1..].iter();
                let covering = later.filter(|other| {
                    other.points.iter().any(|point| place(point).distance(at) < 3.0)
                });
                3.5 + 1.6 * covering.count().min(3) as f64
            };
            for &at in &places {
                canvas.dots(series.color.code(), radius(at), [at]);
                if series.hollow {
                    canvas.dots("#fff", radius(at) - 1.2, [at]);
                }
            }
        }
        let labels: Vec<_> = points.map(|point| (place(point), &*point.2)).collect();
        draw_labels(canvas, &labels, corner.x..right + 20.0);
    }
}

/// Puts each label at the first side of its point where it covers no other point or label.
fn draw_labels(canvas: &mut Canvas, labels: &[(Point, &str)], room: std::ops::Range<f64>) {
    // The centre and half the width of everything so far.
    let mut taken: Vec<_> = labels.iter().map(|&(at, _)| (at, 2.0)).collect();
    for &(at, text) in labels.iter().filter(|(_, text)| !text.is_empty()) {
        let half = 0.45 * text_width(text, LABEL_FONT);
        let aside = half + 8.0;
        let sides = [
            (aside, -8.0),
            (aside, 0.0),
            (-aside, 0.0),
            (aside, 9.0),
            (-aside, 9.0),
            (-aside, -8.0),
            (0.0, -13.0),
            (0.0, 14.0),
        ];
        let is_free = |center: &Point| {
            let clear = |&(other, width): &(Point, f64)| {
                let height = if width > 2.0 { LABEL_FONT } else { 8.0 };
                (other.x - center.x).abs() > half + width + 2.0
                    || (other.y - center.y).abs() > height
            };
            room.contains(&(center.x - half))
                && room.contains(&(center.x + half))
                && taken.iter().all(clear)
        };
        if let Some(center) =
            sides.map(|(dx, dy)| Point::new(at.x + dx, at.y + dy)).into_iter().find(is_free)
        {
            canvas.text(
                Point::new(center.x, center.y + 4.0),
                Anchor::Middle,
                LABEL_FONT,
                INK,
                text,
            );
            taken.push((center, half));
        }
    }
}
