//! Finding the delimiter, the header and the first row of data.

use super::{
    names::{Axis, meaning},
    numbers::{is_number, looks_like_wkt},
    rows::{DELIMITERS, Row, Rows},
};
use crate::{ReadError, ReadErrorKind, ReadOptions, source::Text};
use std::cmp::Reverse;

/// The start of a table.
pub(super) struct Shape {
    pub(super) delimiter: u8,
    /// Whether rows that start with a comment mark are comments. If all do, they are data.
    pub(super) has_comments: bool,
    /// The offsets of the rows above the table.
    pub(super) titles: Vec<usize>,
    pub(super) header: Option<Row>,
    /// The first rows of data; never empty.
    pub(super) sample: Vec<Row>,
    names_axes: bool,
}

fn numbers(row: &Row) -> usize {
    row.fields().filter(|field| is_number(field)).count()
}

fn could_be_point(row: &Row) -> bool {
    numbers(row) >= 2 || row.fields().any(looks_like_wkt)
}

fn names_axes(row: &Row, options: &ReadOptions) -> bool {
    let column = |axis, given: &Option<String>| {
        row.fields().position(|field| match given {
            Some(name) => field.to_lowercase() == name.to_lowercase() && !is_number(field),
            None => meaning(field).is_some_and(|meaning| meaning.axis == axis),
        })
    };
    column(Axis::X, &options.x).zip(column(Axis::Y, &options.y)).is_some_and(|(x, y)| x != y)
}

impl Shape {
    /// Tries each delimiter, and takes the one under which the first rows make most sense.
    pub(super) fn detect(text: &Text, options: &ReadOptions) -> Result<Self, ReadError> {
        let given = options.delimiter.map(|delimiter| [delimiter]);
        let delimiters = given.as_ref().map_or(&DELIMITERS[..], |given| given);
        let best = |has_comments: bool| {
            let sample = |delimiter| Rows::new(text, delimiter).sample(!has_comments);
            let shapes =
                delimiters.iter().filter_map(|&d| Self::of(sample(d), d, has_comments, options));
            shapes.min_by_key(|shape| Reverse(shape.score()))
        };
        let only_marked_ids = |shape: &Shape| {
            shape.sample.iter().all(|row| row.field(0).len() > 1 && !row.field(0).contains(' '))
        };
        if let Some(shape) = best(true).or_else(|| best(false).filter(only_marked_ids)) {
            return Ok(shape);
        }
        // A row that cannot be read at all is the likelier cause.
        for &delimiter in delimiters {
            Rows::new(text, delimiter).check_start()?;
        }
        let message = "there are no points: expected delimited text with two coordinates a row, TSPLIB or GeoJSON";
        Err(text.error(ReadErrorKind::NoPoints, message))
    }

    /// A header counts most, then rows that fit the table, then having no torn numbers.
    fn score(&self) -> (bool, bool, usize, Reverse<usize>) {
        let width = self.width();
        let points = self.sample.iter().filter(|row| could_be_point(row));
        let fits = |row: &&Row| row.len() == width || (row.len() < width && self.delimiter != b' ');
        // A wrong delimiter leaves the right one inside fields, as in `5;2` from `1,5;2,5`.
        let is_torn = |field: &&str| {
            let mut parts = field.split(|c| DELIMITERS.map(char::from).contains(&c));
            !field.is_empty() && !is_number(field) && parts.all(|p| p.is_empty() || is_number(p))
        };
        let torn = self.sample.iter().map(|row| row.fields().filter(is_torn).count()).sum();
        (points.clone().count() > 0, self.names_axes, points.filter(fits).count(), Reverse(torn))
    }

    fn of(
        mut rows: Vec<Row>,
        delimiter: u8,
        has_comments: bool,
        options: &ReadOptions,
    ) -> Option<Self> {
        rows.iter_mut().for_each(|row| row.is_comment &= has_comments);
        let is_point = |row: &Row| !row.is_comment && could_be_point(row);
        let is_named = |row: &Row| !row.is_comment && names_axes(row, options);
        // Above a named header anything goes, except a row that is plainly a point.
        let plainly_point = |row: &Row| is_point(row) && numbers(row) == row.len();
        let named =
            rows.iter().take_while(|row| !plainly_point(row)).position(is_named).map(|first| {
                let before_data = rows[first + 1..].iter().take_while(|row| !is_point(row)).count();
                first + rows[first..=first + before_data].iter().rposition(is_named).unwrap_or(0)
            });

        let (header, start) = match named {
            Some(header) => (Some((header, rows[header].clone())), header + 1),
            None => {
                let start = first_data_row(&rows, delimiter)?;
                let header = unnamed_header(&rows[..start], &rows[start], delimiter, options);
                let start = header.as_ref().map_or(start, |(index, _)| index + 1);
                (header, start)
            }
        };
        let above = header.as_ref().map_or(start, |&(index, _)| index);
        let titles = rows[..start]
            .iter()
            .enumerate()
            .filter(|(index, row)| *index != above && !row.is_comment);
        let titles = titles.map(|(_, row)| row.offset).collect();
        let header = header.map(|(_, row)| row);
        let names_axes = header.as_ref().is_some_and(|row| names_axes(row, options));
        let sample: Vec<_> = rows.into_iter().skip(start).filter(|row| !row.is_comment).collect();
        (!sample.is_empty()).then_some(Self {
            delimiter,
            has_comments,
            titles,
            header,
            sample,
            names_axes,
        })
    }
}

/// Where data starts when no header names the axes. A title may hold numbers too, and a damaged
/// first row must be reported rather than taken for a title.
fn first_data_row(rows: &[Row], delimiter: u8) -> Option<usize> {
    let points = || rows.iter().filter(|row| !row.is_comment && could_be_point(row));
    let mut by_width: Vec<_> = points().collect();
    by_width.sort_by_key(|row| row.len());
    let typical = *by_width.get(by_width.len() / 2)?;
    let numeric_where_typical = |row: &Row| {
        let is_value = |field| is_number(field) || looks_like_wkt(field);
        row.fields().zip(typical.fields()).any(|(field, usual)| is_value(field) && is_value(usual))
    };
    rows.iter().enumerate().position(|(index, row)| {
        // Many point files start with the number of points.
        let is_count = index == 0 && row.len() == 1 && row.field(0).parse::<u64>().is_ok();
        // Between spaces, every word of a title is a field.
        let is_prose = delimiter == b' ' && row.len() != typical.len() && !is_number(row.field(0));
        !row.is_comment && !is_count && !is_prose && numeric_where_typical(row)
    })
}

/// The row above the data, if it is as wide and has no numbers. Of several such rows the first is
/// the header, and the others are damaged data. A comment must name the axes, as `# x y` does.
fn unnamed_header(
    above: &[Row],
    first: &Row,
    delimiter: u8,
    options: &ReadOptions,
) -> Option<(usize, Row)> {
    let as_wide =
        |row: &Row| row.len() == first.len() || (row.len() > first.len() && delimiter != b' ');
    let plausible = |row: &Row| as_wide(row) && numbers(row) == 0;
    let last = above.last()?;
    if last.is_comment {
        let row = last.uncommented(delimiter);
        return (plausible(&row) && names_axes(&row, options)).then_some((above.len() - 1, row));
    }
    // Between spaces, a title of the right length would look the same.
    let reach = if delimiter == b' ' { 1 } else { above.len() };
    let run = above.iter().cloned().enumerate().rev().take(reach);
    run.take_while(|(_, row)| !row.is_comment && plausible(row)).last()
}
