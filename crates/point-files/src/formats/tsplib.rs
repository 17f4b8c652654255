//! TSPLIB files (Reinelt, 1991), with node or display coordinates.

use crate::{
    Coordinates, Note, ReadError, ReadErrorKind, ReadOptions,
    error::quoted,
    records::{Records, coordinate},
    source::Text,
};
use geom_core::Point;

const KEYWORDS: [&str; 6] =
    ["NAME", "TYPE", "COMMENT", "DIMENSION", "EDGE_WEIGHT_TYPE", "NODE_COORD_TYPE"];
const NODES: &str = "NODE_COORD_SECTION";
const DISPLAY: &str = "DISPLAY_DATA_SECTION";

fn lines(content: &str) -> impl Iterator<Item = &str> {
    content
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
}

/// The keyword that a line starts with, and its value.
fn entry(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_at(line.find([':', ' ', '\t']).unwrap_or(line.len()));
    let is = |keyword: &str| key.eq_ignore_ascii_case(keyword);
    let section = key
        .get(key.len().saturating_sub(8)..)
        .is_some_and(|end| end.eq_ignore_ascii_case("_SECTION"));
    let declares = value.trim_start().starts_with(':') && KEYWORDS.into_iter().any(is);
    (section || is("EOF") || declares).then(|| (key, value.trim_start_matches([':', ' ', '\t'])))
}

fn value<'a>(content: &'a str, keyword: &str) -> Option<&'a str> {
    lines(content)
        .filter_map(entry)
        .find(|(key, _)| key.eq_ignore_ascii_case(keyword))
        .map(|(_, value)| value)
}

/// A title such as `Name: my sensors` above a table does not make a TSPLIB file.
pub(super) fn recognises(content: &str) -> bool {
    let telling = |key: &str| {
        [NODES, DISPLAY, "EDGE_WEIGHT_TYPE", "TOUR_SECTION"]
            .iter()
            .any(|k| key.eq_ignore_ascii_case(k))
    };
    lines(content).take(200).filter_map(entry).any(|(key, _)| telling(key))
}

pub(super) fn read<'a>(
    text: &'a Text,
    options: &'a ReadOptions,
    notes: &mut Vec<Note>,
) -> Result<Records<'a>, ReadError> {
    if options.x.is_some() || options.y.is_some() || options.id.is_some() {
        notes.push(Note::warning("--x, --y and --id do not apply to TSPLIB".into()));
    }
    let content = &text.content;
    let weights = value(content, "EDGE_WEIGHT_TYPE").unwrap_or("").to_ascii_uppercase();
    let (section, rest) = [NODES, DISPLAY]
        .into_iter()
        .find_map(|section| Some((section, value(content, section)?)))
        .ok_or_else(|| {
            let message = format!(
                "this TSPLIB file has no coordinates: it has neither a {NODES} nor a {DISPLAY}"
            );
            text.error(ReadErrorKind::NoPoints, message)
        })?;
    let geographic = section == NODES && matches!(&*weights, "GEO" | "GEOM");
    if section == DISPLAY {
        notes.push(Note::info(
            "took the display coordinates; the file's own distances are not used".into(),
        ));
    }
    let has_height = weights.ends_with("3D");
    if has_height {
        notes.push(Note::warning("the third coordinate is not used".into()));
    }

    let detected = if geographic { Coordinates::LonLat } else { Coordinates::Planar };
    let mut records = Records::new(text, options, detected);
    let mut rows = 0;
    let body = lines(&content[text.offset_of(rest) + rest.len()..]);
    for line in body.take_while(|line| entry(line).is_none()) {
        let mut fields = line.split_whitespace();
        let id = fields.next().unwrap_or("");
        let mut number = |name| {
            let field = fields.next().unwrap_or("");
            coordinate(name, field, field.parse().ok())
        };
        let point =
            number("x").and_then(|x| Ok((x, number("y")?))).and_then(|(x, y)| match &*weights {
                _ if fields.nth(usize::from(has_height)).is_some() => {
                    Err(format!("too many fields: {}", quoted(line)))
                }
                "GEO" if geographic => Ok(Point::new(from_minutes(y), from_minutes(x))),
                _ if geographic => Ok(Point::new(y, x)),
                _ => Ok(Point::new(x, y)),
            });
        records.push_with_id(text.offset_of(line), point, id)?;
        rows += 1;
    }
    match value(content, "DIMENSION") {
        Some(stated) if stated.parse() != Ok(rows) => {
            let message =
                format!("DIMENSION is {}, but the {section} has {rows} rows", quoted(stated));
            Err(text.error_at(text.offset_of(stated), ReadErrorKind::Syntax, message))
        }
        _ => Ok(records),
    }
}

/// `GEO` writes 38°24′ as 38.24, latitude first.
fn from_minutes(value: f64) -> f64 {
    value.trunc() + value.fract() * 100.0 / 60.0
}
