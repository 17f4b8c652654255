//! One graph, with a path or loads on it.

use crate::{
    Color, Path, Picture,
    canvas::{Canvas, Pen},
    color::{FAINT, INK, MUTED},
    frame::{Frame, Window, edges},
};
use geom_core::{Graph, Point, VertexId};

const WIDTH: f64 = 1000.0;
/// From little load to much.
const SHADES: [&str; 6] = ["#a9cde6", "#79b4da", "#4a98ca", "#2373b3", "#0b4a8f", "#041f47"];

type Legend = Vec<(Pen, String)>;

/// A graph drawn to scale, north up, with a scale bar and a legend.
#[derive(Clone, Debug)]
#[must_use]
pub struct Map<'a> {
    graph: &'a Graph,
    title: &'a str,
    subtitle: &'a str,
    in_metres: bool,
    backdrop: Option<(&'a Graph, &'a str)>,
    loads: Option<&'a [(VertexId, VertexId, u64)]>,
    path: Option<Path>,
    circle: Option<(Point, f64, &'a str)>,
    others: (&'a [Point], &'a str),
    lines: Vec<(Pen, &'a str, &'a [[Point; 2]])>,
    segments: Vec<(Color, &'a str, &'a [[Point; 2]])>,
    marks: Vec<(Color, &'a str, &'a [Point])>,
    crossed: (&'a [Point], &'a str),
    labels: &'a [(Point, String)],
}

impl<'a> Map<'a> {
    /// The whole graph, and nothing else.
    pub fn new(graph: &'a Graph) -> Self {
        Self {
            graph,
            title: "",
            subtitle: "",
            in_metres: false,
            backdrop: None,
            loads: None,
            path: None,
            circle: None,
            others: (&[], ""),
            lines: Vec::new(),
            segments: Vec::new(),
            marks: Vec::new(),
            crossed: (&[], ""),
            labels: &[],
        }
    }

    /// Sets the heading.
    pub fn with_title(self, title: &'a str) -> Self {
        Self { title, ..self }
    }

    /// Sets the line below the heading.
    pub fn with_subtitle(self, subtitle: &'a str) -> Self {
        Self { subtitle, ..self }
    }

    /// Whether lengths are metres, and so get a unit.
    pub fn in_metres(self, in_metres: bool) -> Self {
        Self { in_metres, ..self }
    }

    /// Draws the edges of another graph faintly behind, under `name` in the legend.
    pub fn with_backdrop(self, graph: &'a Graph, name: &'a str) -> Self {
        Self { backdrop: Some((graph, name)), ..self }
    }

    /// Draws these links in place of the graph's, shaded by their number of packets.
    pub fn with_loads(self, loads: &'a [(VertexId, VertexId, u64)]) -> Self {
        Self { loads: Some(loads), ..self }
    }

    /// Draws a path on top. Without loads, the map then shows only the path's surroundings, so
    /// that it can be read in a graph of any size.
    pub fn with_path(self, path: Path) -> Self {
        Self { path: Some(path), ..self }
    }

    /// Draws a circle to scale, such as a radio's range, under `name` in the legend.
    pub fn with_circle(self, center: Point, radius: f64, name: &'a str) -> Self {
        Self { circle: Some((center, radius, name)), ..self }
    }

    /// Draws points that are not in the graph, under `name` in the legend.
    pub fn with_other_points(self, points: &'a [Point], name: &'a str) -> Self {
        Self { others: (points, name), ..self }
    }

    /// Draws bold lines on top, under `name` in the legend unless that is empty. The map then shows
    /// only their surroundings.
    pub fn with_lines(mut self, lines: &'a [[Point; 2]], color: Color, name: &'a str) -> Self {
        self.lines.push((Pen::solid(color.code(), 6.0), name, lines));
        self
    }

    /// Draws segments over the links, such as walls, under `name` in the legend if there are any.
    pub fn with_segments(
        mut self,
        segments: &'a [[Point; 2]],
        color: Color,
        name: &'a str,
    ) -> Self {
        self.segments.push((color, name, segments));
        self
    }

    /// Makes some points stand out, under `name` in the legend if there are any.
    pub fn with_marks(mut self, points: &'a [Point], color: Color, name: &'a str) -> Self {
        self.marks.push((color, name, points));
        self
    }

    /// Crosses some points out, under `name` in the legend if there are any.
    pub fn with_crosses(self, points: &'a [Point], name: &'a str) -> Self {
        Self { crossed: (points, name), ..self }
    }

    /// Writes a text beside each of some points. None covers another, and the legend counts those
    /// that find no room.
    pub fn with_labels(self, labels: &'a [(Point, String)]) -> Self {
        Self { labels, ..self }
    }

    /// The picture.
    pub fn draw(&self) -> Picture {
        let mut canvas = Canvas::new(WIDTH, self.title, self.subtitle);
        let frame = Frame::append_to(&mut canvas, self.window(), self.graph);
        let mut legend = match self.loads {
            Some(loads) => self.draw_loads(&mut canvas, &frame, loads),
            None => self.draw_links(&mut canvas, &frame),
        };
        if let (points @ [_, ..], name) = self.others {
            frame.dots(&mut canvas, Color::Orange.code(), points.iter().copied());
            legend.push((Pen::dot(Color::Orange.code()), name.to_owned()));
        }
        for &(color, name, segments) in
            self.segments.iter().filter(|(.., segments)| !segments.is_empty())
        {
            let pen = Pen::solid(color.code(), 0.8 + 1.2 * frame.link_width());
            frame.segments(&mut canvas, pen, segments.iter().copied());
            legend.push((pen, name.to_owned()));
        }
        if let Some((center, radius, name)) = self.circle {
            let pen = Pen::solid(Color::Green.code(), 2.0);
            frame.circle(&mut canvas, pen, center, radius);
            legend.push((pen, name.to_owned()));
        }
        for &(pen, name, lines) in &self.lines {
            frame.segments(&mut canvas, pen, lines.iter().copied());
            legend.extend((!name.is_empty()).then(|| (pen, name.to_owned())));
        }
        legend.extend(self.path.iter().flat_map(|path| path.draw(&mut canvas, &frame, self.graph)));
        for &(color, name, points) in self.marks.iter().filter(|(.., points)| !points.is_empty()) {
            let (radius, places) = frame.marks(points);
            canvas.dots(color.code(), radius, places);
            legend.push((Pen::dot(color.code()), name.to_owned()));
        }
        if let (points @ [_, ..], name) = self.crossed {
            let (radius, places) = frame.marks(points);
            canvas.crosses(Color::Black.code(), radius, places);
            legend.push((Pen::cross(Color::Black.code()), name.to_owned()));
        }
        if let count @ 1.. = frame.labels(&mut canvas, self.labels) {
            legend.push((Pen::dot(INK), format!("no room for the label ({count})")));
        }
        frame.scale_bar(&mut canvas, self.in_metres);
        canvas.legend(&legend);
        Picture(canvas)
    }

    fn window(&self) -> Window {
        if !self.lines.is_empty() {
            let lines = Window::around(
                self.lines.iter().flat_map(|(.., lines)| lines.as_flattened()).copied(),
            );
            return lines.grown(0.05 * lines.width().max(lines.height()));
        }
        let whole = Window::around(
            self.graph.vertices().map(|(_, point)| point).chain(self.others.0.iter().copied()),
        );
        let Some(path) = self.path.as_ref().filter(|_| self.loads.is_none()) else { return whole };
        let hops = || path.segments(self.graph);
        let visited = Window::around(
            hops().chain(path.ends(self.graph)).flatten().chain(path.goals(self.graph)),
        );
        let mean_hop =
            hops().map(|[a, b]| a.distance(b)).sum::<f64>() / hops().count().max(1) as f64;
        let margin = (0.2 * visited.width().max(visited.height())).max(4.0 * mean_hop);
        visited.grown(margin).intersection(whole.grown(margin / 10.0))
    }

    fn draw_links(&self, canvas: &mut Canvas, frame: &Frame) -> Legend {
        let color = if self.path.is_some() || !self.lines.is_empty() { "#8895a3" } else { INK };
        let (link, faint) =
            (Pen::solid(color, frame.link_width()), Pen::solid(FAINT, 0.7 * frame.link_width()));
        let mut legend = vec![(link, "link".to_owned())];
        if let Some((backdrop, name)) = self.backdrop.filter(|(graph, _)| graph.edge_count() > 0) {
            frame.segments(canvas, faint, edges(backdrop));
            legend.push((faint, name.to_owned()));
        }
        frame.segments(canvas, link, edges(self.graph));
        frame.nodes(canvas, color, self.graph);
        legend
    }

    /// Each shade's top load is half that of the next.
    fn draw_loads(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        loads: &[(VertexId, VertexId, u64)],
    ) -> Legend {
        let most = loads.iter().map(|&(_, _, load)| load).max().unwrap_or(0);
        let shades = SHADES.iter().enumerate().map(|(rank, &color)| {
            (
                Pen::solid(color, frame.link_width() * (1.0 + 0.5 * rank as f64)),
                most >> (SHADES.len() - 1 - rank),
            )
        });
        let (mut legend, mut least) = (Legend::new(), 0);
        for (pen, top) in
            [(Pen::solid(FAINT, 0.7 * frame.link_width()), 0)].into_iter().chain(shades)
        {
            if least > top {
                continue;
            }
            let links = loads.iter().filter(|(_, _, load)| (least..=top).contains(load));
            let segment = |&(u, v, _): &_| Some([self.graph.point(u)?, self.graph.point(v)?]);
            frame.segments(canvas, pen, links.filter_map(segment));
            let name = match top {
                0 => "no packets".to_owned(),
                _ if least == top => top.to_string(),
                _ => format!("{least}–{top}"),
            };
            legend.push((pen, name));
            least = top.saturating_add(1);
        }
        frame.nodes(canvas, MUTED, self.graph);
        legend
    }
}
