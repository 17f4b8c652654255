//! Delimited text: CSV and its relatives.

mod columns;
mod names;
mod numbers;
pub(crate) mod rows;
mod shape;
mod values;

use crate::{
    Coordinates, Note, ReadError, ReadErrorKind, ReadOptions, ids::Strings, records::Records,
    source::Text,
};
use columns::Place;
use numbers::is_fraction;
use rows::{Row, Rows};
use shape::Shape;
use values::RowReader;

pub(super) fn read<'a>(
    text: &'a Text,
    options: &'a ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Records<'a>, ReadError> {
    if options.delimiter.is_some_and(|byte| !byte.is_ascii() || b"\"\r\n".contains(&byte)) {
        return Err(text.error(
            ReadErrorKind::Syntax,
            "the delimiter must be ASCII, and no quote or line end",
        ));
    }
    let shape = Shape::detect(text, options)?;
    let top = shape.header.as_ref().unwrap_or(&shape.sample[0]).offset;
    let ambiguous = |message| text.error_at(top, ReadErrorKind::Ambiguous, message);
    let (place, coordinates) = shape.place(options).map_err(ambiguous)?;
    let id = shape.id(options).map_err(ambiguous)?;
    let reader = RowReader::new(text, &shape, place, options)?;

    // Without a named id, every column is a candidate until a value rules it out.
    let candidates = (0..shape.width())
        .filter(|&column| !options.ignore_ids && id.map_or(!place.uses(column), |id| id == column));
    let mut candidates: Vec<_> = candidates.map(|column| (column, Strings::default())).collect();
    let mut records = Records::new(text, options, coordinates);
    let mut commented_out = Vec::new();
    for_each_row(text, &shape, |row| {
        let point = reader.point(row);
        if row.is_comment && shape.has_comments {
            commented_out.extend(point.ok().map(|_| row.offset));
        } else if records.push(row.offset, point)? {
            candidates.retain_mut(|(column, values)| {
                let value = row.field(*column);
                values.push(value);
                id.is_some() || !(value.is_empty() || is_fraction(value))
            });
        }
        Ok(())
    })?;
    let ids = candidates.into_iter().find(|(_, values)| id.is_some() || values.all_different());

    for (offsets, what) in [
        (&shape.titles, "row(s) above the table"),
        (&commented_out, "comment(s) that look like points"),
    ] {
        if let Some(&first) = offsets.first() {
            let (count, line) = (offsets.len(), text.line(first));
            notes.push(Note::info(format!("skipped {count} {what}, the first on line {line}")));
        }
    }
    notes.push(describe(
        &shape,
        place,
        records.coordinates,
        ids.as_ref().map(|&(column, _)| column),
    ));
    notes.extend(doubt(&shape, place, &records, options));
    records.ids = ids.map(|(_, values)| values);
    Ok(records)
}

/// Visits the rows below the header and titles, comments included.
fn for_each_row(
    text: &Text,
    shape: &Shape,
    mut visit: impl FnMut(&Row) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let above = shape.header.as_ref().map(|header| header.offset).max(shape.titles.last().copied());
    let (mut rows, mut row) = (Rows::new(text, shape.delimiter), Row::default());
    while rows.read(&mut row)? {
        if Some(row.offset) > above {
            visit(&row)?;
        }
    }
    Ok(())
}

fn describe(shape: &Shape, place: Place, coordinates: Coordinates, id: Option<usize>) -> Note {
    let [first, second] =
        if coordinates == Coordinates::LonLat { ["longitude", "latitude"] } else { ["x", "y"] };
    let point = match place {
        Place::Columns { x, y } => {
            format!("{first} from {}, {second} from {}", shape.label(x), shape.label(y))
        }
        Place::Wkt(column) => format!("{first} and {second} from {}", shape.label(column)),
    };
    let id = id.map_or_else(|| "positions, from 0".to_owned(), |column| shape.label(column));
    Note::info(format!("took {point}, and ids from {id}"))
}

/// A warning where the likeliest reading may well be wrong.
fn doubt(
    shape: &Shape,
    place: Place,
    records: &Records<'_>,
    options: &ReadOptions,
) -> Option<Note> {
    let could_be_degrees =
        || records.points.iter().all(|point| point.x.abs() <= 180.0 && point.y.abs() <= 90.0);
    let ends_in_totals = || match &records.points[..] {
        // Small whole numbers add up by chance.
        [others @ .., last] if others.len() > 2 && (last.x.fract() != 0.0 || others.len() > 9) => {
            let (x, y) = others.iter().fold((0.0, 0.0), |(x, y), p| (x + p.x, y + p.y));
            last.distance((x, y).into()) < 1e-9 * last.distance(Default::default())
        }
        _ => false,
    };
    let text = match (place, &shape.sample[..]) {
        _ if ends_in_totals() => "took the last row as a point, though it is the sum of the others",
        (Place::Wkt(_), _)
            if options.coordinates.is_none()
                && records.coordinates == Coordinates::Planar
                && could_be_degrees() =>
        {
            "took the WKT points as planar; if they are degrees, pass --lonlat"
        }
        (Place::Columns { x, y }, [first, second, ..])
            if shape.header.is_none()
                && [first.field(x), first.field(y)] == ["0", "1"]
                && is_fraction(second.field(x)) =>
        {
            "took the first row, 0 and 1, as a point; if it numbers the columns, remove it"
        }
        _ => return None,
    };
    Some(Note::warning(text.to_owned()))
}
