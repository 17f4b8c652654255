//! A way through a graph, to be drawn on a map.

use crate::{
    Color,
    canvas::{Canvas, Pen, shorten},
    color::INK,
    frame::Frame,
};
use geom_core::{Graph, Point, VertexId};

/// Two labelled ends, and the hops between them in groups of one colour.
#[derive(Clone, Debug)]
pub struct Path {
    ends: [(VertexId, String); 2],
    groups: Vec<Group>,
    goals: (Vec<VertexId>, String),
}

#[derive(Clone, Debug)]
struct Group {
    name: String,
    color: Color,
    hops: Vec<(VertexId, VertexId)>,
}

impl Path {
    /// A source and a target, each with its label.
    pub fn new(source: (VertexId, &str), target: (VertexId, &str)) -> Self {
        Self {
            ends: [source, target].map(|(end, label)| (end, shorten(label, 24))),
            groups: Vec::new(),
            goals: Default::default(),
        }
    }

    /// Adds hops in one colour, under `name` in the legend. Those that name no vertex are not drawn.
    #[must_use]
    pub fn with_hops(
        mut self,
        name: &str,
        color: Color,
        hops: impl IntoIterator<Item = (VertexId, VertexId)>,
    ) -> Self {
        self.groups.push(Group { name: name.to_owned(), color, hops: hops.into_iter().collect() });
        self
    }

    /// Rings the vertices that the path headed for on its way, under `name` in the legend.
    #[must_use]
    pub fn with_goals(self, name: &str, goals: impl IntoIterator<Item = VertexId>) -> Self {
        Self { goals: (goals.into_iter().collect(), name.to_owned()), ..self }
    }

    pub(crate) fn goals(&self, graph: &Graph) -> impl Iterator<Item = Point> {
        self.goals.0.iter().filter_map(|&goal| graph.point(goal))
    }

    pub(crate) fn ends(&self, graph: &Graph) -> Option<[Point; 2]> {
        Some([graph.point(self.ends[0].0)?, graph.point(self.ends[1].0)?])
    }

    pub(crate) fn segments(&self, graph: &Graph) -> impl Iterator<Item = [Point; 2]> {
        self.groups.iter().flat_map(|group| group.segments(graph))
    }

    /// Draws the hops over the straight line, and returns the legend's entries.
    pub(crate) fn draw(
        &self,
        canvas: &mut Canvas,
        frame: &Frame,
        graph: &Graph,
    ) -> Vec<(Pen, String)> {
        let Some([s, t]) = self.ends(graph) else { return Vec::new() };
        let (width, straight) = (2.0 + 1.3 * frame.link_width(), Pen::dashed(INK, 1.2));
        frame.segments(canvas, Pen::solid("#fff", width + 2.5), self.segments(graph));
        frame.segments(canvas, straight, [[s, t]]);
        let mut legend = vec![(straight, "straight line".to_owned())];
        for group in &self.groups {
            let pen = Pen::solid(group.color.code(), width);
            frame.segments(canvas, pen, group.segments(graph));
            legend.push((pen, group.name.clone()));
        }
        if !self.goals.0.is_empty() {
            for (color, radius) in [("#fff", 9.0), (Color::Indigo.code(), 7.5), ("#fff", 4.0)] {
                canvas.dots(color, radius, self.goals(graph).map(|goal| frame.place(goal)));
            }
            legend.push((Pen::ring(Color::Indigo.code()), self.goals.1.clone()));
        }
        frame.pin(canvas, s, t, &self.ends[0].1);
        frame.pin(canvas, t, s, &self.ends[1].1);
        legend
    }
}

impl Group {
    fn segments(&self, graph: &Graph) -> impl Iterator<Item = [Point; 2]> {
        self.hops.iter().filter_map(|&(from, to)| Some([graph.point(from)?, graph.point(to)?]))
    }
}
