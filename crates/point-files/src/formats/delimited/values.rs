//! Taking the point out of each row.

use super::{
    columns::Place,
    for_each_row,
    numbers::{Notation, is_number, parse_wkt, readings},
    rows::Row,
    shape::Shape,
};
use crate::{
    DecimalMark, ReadError, ReadErrorKind, ReadOptions, error::quoted, records::coordinate,
    source::Text,
};
use geom_core::Point;

pub(super) struct RowReader {
    place: Place,
    notation: Notation,
    /// How many fields a row may have. With any other number, its columns may have slipped.
    widths: std::ops::RangeInclusive<usize>,
    width: usize,
    labels: [String; 2],
}

impl RowReader {
    pub(super) fn new(
        text: &Text,
        shape: &Shape,
        place: Place,
        options: &ReadOptions,
    ) -> Result<Self, ReadError> {
        let width = shape.width();
        let numbers = shape.mostly(is_number).last().map_or(0, |last| last + 1);
        let widths = match shape.delimiter {
            // No field can be empty, and text at the end may be several words.
            b' ' => numbers..=if numbers < width { usize::MAX } else { width },
            _ if shape.header.is_none() && shape.delimiter != b',' => 0..=usize::MAX,
            _ => 0..=width,
        };
        let (columns, notation) = match (place, options.decimal_mark) {
            (Place::Wkt(column), _) => ([column; 2], Notation::PLAIN),
            (Place::Columns { x, y }, Some(decimal)) => {
                ([x, y], Notation { decimal, grouped: true })
            }
            (Place::Columns { x, y }, None) => ([x, y], survey(text, shape, [x, y])?),
        };
        Ok(Self {
            place,
            notation,
            widths,
            width,
            labels: columns.map(|column| shape.label(column)),
        })
    }

    pub(super) fn point(&self, row: &Row) -> Result<Point, String> {
        let number = |label: &str, column| {
            let field = row.field(column);
            coordinate(label, field, self.notation.parse(field)).map_err(|reason| {
                match readings(field) {
                    [None, None] => reason,
                    _ if field.parse::<f64>().is_ok_and(|value| !value.is_normal()) => reason,
                    _ => format!("{reason}; --decimal says which mark the file uses"),
                }
            })
        };
        let point = match self.place {
            Place::Columns { x, y } => {
                Point::new(number(&self.labels[0], x)?, number(&self.labels[1], y)?)
            }
            Place::Wkt(column) => parse_wkt(row.field(column)).ok_or_else(|| {
                format!("{} is not a WKT point: {}", self.labels[0], quoted(row.field(column)))
            })?,
        };
        if !self.widths.contains(&row.len()) {
            return Err(format!(
                "the row has {} fields, where {} are expected",
                row.len(),
                self.width
            ));
        }
        Ok(point)
    }
}

/// Finds how the whole file writes its coordinates. `1,234` alone does not tell.
fn survey(text: &Text, shape: &Shape, columns: [usize; 2]) -> Result<Notation, ReadError> {
    // Between commas, a number with a comma in it has to be in quotes.
    let quoted_number = |part: &str| part.contains(',') && is_number(part.trim());
    let may_have_commas = match shape.delimiter {
        b',' => text.content.split('"').any(quoted_number),
        _ => text.content.contains(','),
    };
    if !may_have_commas {
        return Ok(Notation::PLAIN);
    }
    // The first value that only a decimal point explains, that only a comma does, and that both do.
    let (mut point, mut comma, mut either, mut grouped) = (None, None, None, false);
    for_each_row(text, shape, |row| {
        let fields = columns.map(|column| row.field(column));
        for field in fields
            .into_iter()
            .filter(|field| field.contains(['.', ',']) && !(row.is_comment && shape.has_comments))
        {
            // One more plain decimal point tells nothing new.
            if point.is_some() && field.bytes().filter(|&b| b == b'.' || b == b',').eq([b'.']) {
                continue;
            }
            let first = match readings(field) {
                [Some(_), None] => &mut point,
                [None, Some(_)] => &mut comma,
                [Some(_), Some(_)] if field.contains(',') => &mut either,
                _ => continue,
            };
            first.get_or_insert_with(|| (row.offset, quoted(field)));
            grouped |= field.matches(['.', ',']).count() > 1;
        }
        Ok(())
    })?;
    let refuse = |offset, why: String| {
        let message = format!("{why}; settle it with --decimal point or --decimal comma");
        Err(text.error_at(offset, ReadErrorKind::Ambiguous, message))
    };
    let decimal = match (point, comma, either) {
        (Some((first, point)), Some((second, comma)), _) => {
            return refuse(
                first.max(second),
                format!("{point} has a decimal point, but {comma} a decimal comma"),
            );
        }
        (None, Some(_), _) => DecimalMark::Comma,
        // Spreadsheets write semicolons exactly where the comma is taken.
        (None, None, Some(_)) if shape.delimiter == b';' => DecimalMark::Comma,
        (None, None, Some((offset, value))) => {
            return refuse(offset, format!("the comma in {value} may mark decimals or thousands"));
        }
        _ => DecimalMark::Point,
    };
    Ok(Notation { decimal, grouped })
}
