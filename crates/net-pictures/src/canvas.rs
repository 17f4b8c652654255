//! Shapes and text on a page, in pixels from its top left corner.

use crate::color::{INK, MUTED};
use geom_core::Point;
use quick_xml::escape::escape;
use std::fmt;

/// XML parsers refuse very long attributes, so a long path is cut into several.
const SEGMENTS_PER_PATH: usize = 4000;
const LEGEND_FONT: f64 = 14.0;
pub(crate) const MARGIN: f64 = 24.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pen {
    pub(crate) color: &'static str,
    pub(crate) width: f64,
    style: Style,
}

/// All but the first two stand for points, in a legend.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Style {
    Solid,
    Dashed,
    Dot,
    Ring,
    Cross,
}

/// The centre of a box on the page, and half its width and height.
pub(crate) type Spot = (Point, f64, f64);

impl Pen {
    pub(crate) const fn solid(color: &'static str, width: f64) -> Self {
        Self { color, width, style: Style::Solid }
    }

    pub(crate) const fn dot(color: &'static str) -> Self {
        Self { color, width: 9.0, style: Style::Dot }
    }

    pub(crate) const fn ring(color: &'static str) -> Self {
        Self { color, width: 13.0, style: Style::Ring }
    }

    pub(crate) const fn cross(color: &'static str) -> Self {
        Self { color, width: 9.0, style: Style::Cross }
    }

    pub(crate) const fn dashed(color: &'static str, width: f64) -> Self {
        Self { color, width, style: Style::Dashed }
    }
}

#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Debug)]
pub(crate) struct Canvas {
    pub(crate) width: f64,
    /// Grows as content is added below.
    pub(crate) height: f64,
    /// Where the bold labels are, which others keep clear of.
    pub(crate) taken: Vec<Spot>,
    body: String,
}

/// A finished picture. It [displays](fmt::Display) as an SVG document.
#[derive(Clone, Debug)]
pub struct Picture(pub(crate) Canvas);

/// XML cannot hold most control characters, even escaped, so they are spelled out as `\u{1b}`.
fn legible(c: char) -> String {
    match c {
        '\t' | '\n' | '\r' => c.to_string(),
        ..' ' | '\u{fffe}' | '\u{ffff}' => c.escape_unicode().to_string(),
        _ => c.to_string(),
    }
}

/// About how wide a text is in a common sans-serif font.
pub(crate) fn text_width(text: &str, size: f64) -> f64 {
    0.58 * size * text.chars().count() as f64
}

/// Cuts a user's text to fit, on one line.
pub(crate) fn shorten(text: &str, limit: usize) -> String {
    let line = text.chars().take(limit).map(|c| if c.is_whitespace() { ' ' } else { c });
    line.chain(text.chars().nth(limit).map(|_| '…')).collect()
}

impl Canvas {
    /// A page with a heading and a line below it. Either may be empty.
    pub(crate) fn new(width: f64, title: &str, subtitle: &str) -> Self {
        let mut canvas =
            Self { width, height: MARGIN / 2.0, taken: Vec::new(), body: String::new() };
        for (line, size, color) in [(title, 19.0, INK), (subtitle, 14.0, MUTED)] {
            if !line.is_empty() {
                canvas.height += 1.45 * size;
                let line = shorten(line, (width / text_width("x", size)) as usize);
                canvas.text(Point::new(MARGIN, canvas.height), Anchor::Start, size, color, &line);
            }
        }
        canvas.height += MARGIN * 0.75;
        canvas
    }

    pub(crate) fn raw(&mut self, markup: &str) {
        self.body.push_str(markup);
        self.body.push('\n');
    }

    pub(crate) fn segments(&mut self, pen: Pen, segments: impl IntoIterator<Item = [Point; 2]>) {
        let Pen { color, width, style } = pen;
        let dashes = if style == Style::Dashed { " stroke-dasharray=\"7 6\"" } else { "" };
        let mut segments = segments.into_iter().peekable();
        while segments.peek().is_some() {
            let part = segments.by_ref().take(SEGMENTS_PER_PATH);
            let path: String = part
                .map(|[a, b]| format!("M{:.2} {:.2} {:.2} {:.2}", a.x, a.y, b.x, b.y))
                .collect();
            self.raw(&format!(
                "<path stroke=\"{color}\" stroke-width=\"{width:.2}\"{dashes} d=\"{path}\"/>"
            ));
        }
    }

    pub(crate) fn dots(
        &mut self,
        color: &str,
        radius: f64,
        centers: impl IntoIterator<Item = Point>,
    ) {
        self.raw(&format!("<g fill=\"{color}\">"));
        for Point { x, y } in centers {
            self.raw(&format!("<circle cx=\"{x:.2}\" cy=\"{y:.2}\" r=\"{radius:.2}\"/>"));
        }
        self.raw("</g>");
    }

    pub(crate) fn crosses(
        &mut self,
        color: &'static str,
        radius: f64,
        centers: impl IntoIterator<Item = Point>,
    ) {
        let strokes = |Point { x, y }: Point| {
            [radius, -radius]
                .map(|up| [Point::new(x - radius, y - up), Point::new(x + radius, y + up)])
        };
        self.segments(Pen::solid(color, 0.45 * radius), centers.into_iter().flat_map(strokes));
    }

    /// A pale area.
    pub(crate) fn shade(&mut self, color: &str, corners: impl Iterator<Item = Point>) {
        let corners: Vec<_> = corners.map(|Point { x, y }| format!("{x:.2},{y:.2}")).collect();
        self.raw(&format!(
            "<polygon fill=\"{color}\" fill-opacity=\"0.18\" points=\"{}\"/>",
            corners.join(" ")
        ));
    }

    pub(crate) fn text(&mut self, at: Point, anchor: Anchor, size: f64, color: &str, text: &str) {
        self.styled_text(at, anchor, &format!("font-size=\"{size}\" fill=\"{color}\""), text);
    }

    /// Bold text with a white rim, to be read on top of a drawing.
    pub(crate) fn label(&mut self, at: Point, anchor: Anchor, text: &str) {
        let half = text_width(text, 18.0) / 2.0 + 2.0;
        let center = Point::new(at.x + [half, 0.0, -half][anchor as usize], at.y - 5.0);
        self.taken.push((center, half, 9.0));
        for paint in ["stroke=\"#fff\" stroke-width=\"5\"", &format!("fill=\"{INK}\"")] {
            self.styled_text(
                at,
                anchor,
                &format!("font-size=\"15\" font-weight=\"bold\" {paint}"),
                text,
            );
        }
    }

    pub(crate) fn styled_text(
        &mut self,
        Point { x, y }: Point,
        anchor: Anchor,
        style: &str,
        text: &str,
    ) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        let text = escape(text.chars().map(legible).collect::<String>());
        self.raw(&format!(
            "<text x=\"{x:.1}\" y=\"{y:.1}\" text-anchor=\"{anchor}\" {style}>{text}</text>"
        ));
    }

    /// Adds a legend at the bottom, on as many lines as it needs.
    pub(crate) fn legend(&mut self, entries: &[(Pen, String)]) {
        let mut x = f64::INFINITY;
        for (pen, text) in entries {
            let width = 38.0 + text_width(text, LEGEND_FONT);
            if x + width > self.width - MARGIN {
                (x, self.height) = (MARGIN, self.height + 1.8 * LEGEND_FONT);
            }
            let y = self.height - 0.35 * LEGEND_FONT;
            let (center, radius) = ([Point::new(x + 22.0, y)], pen.width / 2.0);
            match pen.style {
                Style::Dot => self.dots(pen.color, radius, center),
                Style::Ring => {
                    self.dots(pen.color, radius, center);
                    self.dots("#fff", 0.55 * radius, center);
                }
                Style::Cross => self.crosses(pen.color, radius, center),
                Style::Solid | Style::Dashed => self.segments(
                    Pen { width: pen.width.max(1.5), ..*pen },
                    [[Point::new(x, y), Point::new(x + 28.0, y)]],
                ),
            }
            self.text(Point::new(x + 36.0, self.height), Anchor::Start, LEGEND_FONT, INK, text);
            x += width + 16.0;
        }
    }
}

impl fmt::Display for Picture {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (width, height) = (self.0.width.ceil(), (self.0.height + MARGIN * 0.75).ceil());
        writeln!(
            out,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
             font-family=\"Helvetica, Arial, sans-serif\" fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n\
             <rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n{}</svg>",
            self.0.body
        )
    }
}
