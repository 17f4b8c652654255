//! What every reader produces: checked coordinates, ids, and where each came from.

use crate::{
    Coordinates, Note, ReadError, ReadErrorKind, ReadOptions, error::quoted, ids::Strings,
    source::Text,
};
use geom_core::Point;

pub(crate) struct Records<'a> {
    pub(crate) text: &'a Text,
    pub(crate) coordinates: Coordinates,
    pub(crate) points: Vec<Point>,
    /// Where each point is in the text.
    pub(crate) offsets: Vec<usize>,
    /// One for each point, if the file has ids.
    pub(crate) ids: Option<Strings>,
    options: &'a ReadOptions,
    skipped: usize,
    first_skipped: Option<(usize, String)>,
}

impl<'a> Records<'a> {
    /// `detected` is what the file says that its coordinates mean.
    pub(crate) fn new(text: &'a Text, options: &'a ReadOptions, detected: Coordinates) -> Self {
        Self {
            text,
            coordinates: options.coordinates.unwrap_or(detected),
            points: Vec::new(),
            offsets: Vec::new(),
            ids: None,
            options,
            skipped: 0,
            first_skipped: None,
        }
    }

    /// Takes a point, or the reason why a row has none. Returns whether a point was added.
    pub(crate) fn push(
        &mut self,
        offset: usize,
        point: Result<Point, String>,
    ) -> Result<bool, ReadError> {
        match point.and_then(|point| self.in_range(point)) {
            Ok(point) => {
                self.points.push(point);
                self.offsets.push(offset);
                Ok(true)
            }
            Err(reason) if self.options.skip_invalid => {
                self.skipped += 1;
                self.first_skipped.get_or_insert((offset, reason));
                Ok(false)
            }
            Err(reason) => {
                let message = format!("{reason} (--skip-invalid skips such rows)");
                Err(self.text.error_at(offset, ReadErrorKind::Coordinate, message))
            }
        }
    }

    /// As [`push`](Self::push), for a file with ids.
    pub(crate) fn push_with_id(
        &mut self,
        offset: usize,
        point: Result<Point, String>,
        id: &str,
    ) -> Result<(), ReadError> {
        if self.push(offset, point)? && !self.options.ignore_ids {
            self.ids.get_or_insert_default().push(id);
        }
        Ok(())
    }

    fn in_range(&self, point: Point) -> Result<Point, String> {
        let Point { x, y } = point;
        let hint = "--planar reads plane coordinates";
        if !point.is_valid() {
            let (min, max) = (Point::MIN_MAGNITUDE, Point::MAX_MAGNITUDE);
            Err(format!(
                "{point} is out of range: a coordinate is 0 or has a magnitude from {min:e} to {max:e}"
            ))
        } else if self.coordinates == Coordinates::LonLat && y.abs() > 90.0 {
            Err(format!("the latitude {y} is not from -90 to 90; {hint}"))
        } else if self.coordinates == Coordinates::LonLat && x.abs() > 360.0 {
            Err(format!("the longitude {x} is not from -360 to 360; {hint}"))
        } else {
            Ok(point)
        }
    }

    /// Reports the skipped rows, and refuses a file without points.
    pub(crate) fn conclude(&self, notes: &mut Vec<Note>) -> Result<(), ReadError> {
        let skipped = self.first_skipped.as_ref().map(|(offset, reason)| {
            let (count, line) = (self.skipped, self.text.line(*offset));
            format!("skipped {count} invalid row(s), the first on line {line}: {reason}")
        });
        if self.points.is_empty() {
            let why = skipped.map_or_else(String::new, |skipped| format!("; {skipped}"));
            return Err(self
                .text
                .error(ReadErrorKind::NoPoints, format!("there are no points{why}")));
        }
        notes.extend(skipped.map(Note::warning));
        Ok(())
    }
}

/// The coordinate `name`, from its `text` and the `value` that the text was read as.
pub(crate) fn coordinate(name: &str, text: &str, value: Option<f64>) -> Result<f64, String> {
    let nonzero = || {
        text.split(['e', 'E'])
            .next()
            .is_some_and(|digits| digits.contains(|c| ('1'..='9').contains(&c)))
    };
    match value {
        Some(value) if value == 0.0 && nonzero() => {
            Err(format!("{name} is out of range: {}", quoted(text)))
        }
        Some(value) if value.is_finite() => Ok(value),
        Some(_) => Err(format!("{name} is not finite: {}", quoted(text))),
        None if text.is_empty() => Err(format!("{name} is missing")),
        None => Err(format!("{name} is not a number: {}", quoted(text))),
    }
}
