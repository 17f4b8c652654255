//! Graphs on the same points, side by side.

use crate::{
    Picture,
    canvas::{Anchor, Canvas, MARGIN, Pen},
    color::{INK, MUTED},
    frame::{Frame, Window, edges},
};
use geom_core::{Graph, Point};

const COLUMNS: usize = 4;
const PANEL_WIDTH: f64 = 340.0;
const CAPTION_HEIGHT: f64 = 62.0;

/// Small maps in rows of four, all of the part of the plane that the first graph takes up.
#[derive(Clone, Debug)]
#[must_use]
pub struct Panels<'a> {
    heading: String,
    panels: Vec<(&'a Graph, String, [String; 2])>,
}

impl<'a> Panels<'a> {
    /// No panels yet, under a line of text.
    pub fn new(heading: &str) -> Self {
        Self { heading: heading.to_owned(), panels: Vec::new() }
    }

    /// Adds a graph, with its name and two lines about it.
    pub fn with_panel(mut self, graph: &'a Graph, name: &str, caption: [&str; 2]) -> Self {
        self.panels.push((graph, name.to_owned(), caption.map(str::to_owned)));
        self
    }

    /// The picture.
    pub fn draw(&self) -> Picture {
        let width = MARGIN + (PANEL_WIDTH + MARGIN) * self.panels.len().clamp(1, COLUMNS) as f64;
        let mut canvas = Canvas::new(width, "", &self.heading);
        let Some(window) = self.panels.first().map(|(graph, ..)| Window::of(graph)) else {
            return Picture(canvas);
        };
        let height = window.frame_height(PANEL_WIDTH);
        for row in self.panels.chunks(COLUMNS) {
            let top = canvas.height;
            for (column, (graph, name, caption)) in row.iter().enumerate() {
                let left = MARGIN + (PANEL_WIDTH + MARGIN) * column as f64;
                let line = |y| Point::new(left + 8.0, top + y);
                canvas.label(line(16.0), Anchor::Start, name);
                canvas.text(line(36.0), Anchor::Start, 13.0, MUTED, &caption[0]);
                canvas.text(line(53.0), Anchor::Start, 13.0, MUTED, &caption[1]);

                let corner = Point::new(left, top + CAPTION_HEIGHT);
                let frame = Frame::new(corner, PANEL_WIDTH, height, window, graph);
                frame.segments(&mut canvas, Pen::solid(INK, frame.link_width()), edges(graph));
                frame.nodes(&mut canvas, INK, graph);
            }
            canvas.height += CAPTION_HEIGHT + height + MARGIN / 2.0;
        }
        Picture(canvas)
    }
}
