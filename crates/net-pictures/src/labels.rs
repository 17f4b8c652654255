//! Placing texts beside their points, so that none covers another.

use crate::{
    canvas::{Anchor, Canvas, Spot, text_width},
    color::INK,
};
use geom_core::Point;

/// Puts each label at the first side of its point where it covers no other point or label, and is
/// within the corners of `room`. Returns how many found no such place, and are not drawn.
pub(crate) fn draw(
    canvas: &mut Canvas,
    labels: &[(Point, &str)],
    [low, high]: [Point; 2],
    font: f64,
) -> usize {
    let (mut taken, mut left_out) = (canvas.taken.clone(), 0);
    taken.extend(labels.iter().map(|&(at, _)| (at, 3.0, 2.0)));
    for &(at, text) in labels.iter().filter(|(_, text)| !text.is_empty()) {
        let (width, height) = (text_width(text, font) / 2.0, font / 2.0);
        let sides = [
            (1.0, -1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (1.0, 1.0),
            (-1.0, 1.0),
            (-1.0, -1.0),
            (0.0, -1.0),
            (0.0, 1.0),
        ];
        let mut places = [5.0, 11.0].into_iter().flat_map(|gap| {
            sides.map(|(dx, dy)| {
                Point::new(
                    at.x + dx * (width + gap),
                    at.y + dy * (height + if dx == 0.0 { gap } else { gap - 4.0 }),
                )
            })
        });
        let is_free = |&Point { x, y }: &Point| {
            let is_clear = |&(other, across, up): &Spot| {
                (other.x - x).abs() > width + across + 1.0 || (other.y - y).abs() > height + up
            };
            (low.x + width..=high.x - width).contains(&x)
                && (low.y + height..=high.y - height).contains(&y)
                && taken.iter().all(is_clear)
        };
        let Some(center) = places.find(is_free) else {
            left_out += 1;
            continue;
        };
        for paint in ["stroke=\"#fff\" stroke-width=\"3\"", &format!("fill=\"{INK}\"")] {
            let style = format!("font-size=\"{font}\" {paint}");
            canvas.styled_text(
                Point::new(center.x, center.y + 0.35 * font),
                Anchor::Middle,
                &style,
                text,
            );
        }
        // Two numbers that touch would read as one.
        taken.push((center, width + 0.4 * font, height));
    }
    left_out
}
