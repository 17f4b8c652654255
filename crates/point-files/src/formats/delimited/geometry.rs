//! A geometry in one cell: well-known text, or well-known binary in hex as PostGIS exports it.

use crate::records::Position;
use geom_core::Point;

const KINDS: [&str; 7] = [
    "POINT",
    "MULTIPOINT",
    "LINESTRING",
    "MULTILINESTRING",
    "POLYGON",
    "MULTIPOLYGON",
    "GEOMETRYCOLLECTION",
];

fn without_word<'a>(text: &'a str, word: &str) -> Option<&'a str> {
    text.split_at_checked(word.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(word))
        .map(|(_, rest)| rest)
}

/// The code after `SRID=`, the kind of geometry, and what follows that from the bracket on.
fn parts(field: &str) -> Option<(Option<u32>, &'static str, &str)> {
    let (system, body) = match without_word(field, "SRID=") {
        Some(rest) => rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?),
        None => ("", field),
    };
    let body = body.trim_start_matches([';', ' ']);
    let (kind, rest) =
        KINDS.into_iter().find_map(|kind| Some((kind, without_word(body, kind)?)))?;
    let rest = rest.trim_start_matches([' ', '\u{a0}', 'Z', 'M', 'z', 'm']);
    ((rest.starts_with('(') && rest.ends_with(')')) || rest.eq_ignore_ascii_case("EMPTY"))
        .then_some((system.parse().ok(), kind, rest))
}

/// A point in binary, with the code of its system.
fn binary(field: &str) -> Option<(Option<u32>, Position)> {
    let plausible = (42..=82).contains(&field.len())
        && field.starts_with('0')
        && field.bytes().all(|byte| byte.is_ascii_hexdigit());
    let (order, mut rest) =
        plausible.then(|| field.split_at(2)).filter(|(order, _)| matches!(*order, "00" | "01"))?;
    let mut take = |bytes: usize| {
        let digits;
        (digits, rest) = rest.split_at_checked(2 * bytes)?;
        u64::from_str_radix(digits, 16)
            .ok()
            .map(|value| if order == "01" { value.swap_bytes() >> (64 - 8 * bytes) } else { value })
    };
    // PostGIS has flags for a height and a system; ISO adds 1000 for a height.
    let kind = take(4).filter(|kind| (kind & 0x1fff_ffff) % 1000 == 1)?;
    let system = if kind & 0x2000_0000 != 0 { Some(take(4)? as u32) } else { None };
    let point = Point::new(f64::from_bits(take(8)?), f64::from_bits(take(8)?));
    let has_height = kind & 0x8000_0000 != 0 || matches!(kind, 1001 | 3001);
    Some((system, (point, take(8).filter(|_| has_height).map(f64::from_bits))))
}

/// Whether a field is a geometry of any kind, also one that is no point.
pub(super) fn is_geometry(field: &str) -> bool {
    parts(field).is_some() || binary(field).is_some()
}

/// The EPSG code that a geometry names. 0 stands for none.
pub(super) fn system(field: &str) -> Option<u32> {
    parts(field).map_or_else(|| binary(field)?.0, |(system, ..)| system).filter(|&code| code != 0)
}

/// The points of a point or a multipoint, with or without heights and measures.
pub(super) fn points(field: &str) -> Option<Vec<Position>> {
    let Some((_, kind @ ("POINT" | "MULTIPOINT"), body)) = parts(field) else {
        return binary(field).map(|(_, point)| vec![point]);
    };
    // Many writers give a third number without saying so, so the tag is made to fit the numbers.
    let measured = field[..field.len() - body.len()].trim_end().ends_with(['M', 'm']);
    let body = body.replace('\u{a0}', " ");
    let tag = match body
        .split([',', ')'])
        .next()?
        .split([' ', '('])
        .filter(|word| !word.is_empty())
        .count()
    {
        3 if measured => "M",
        3 => "Z",
        4 => "ZM",
        _ => "",
    };
    parse(&format!("{kind} {tag} {body}"))
}

#[cfg(not(feature = "wkt"))]
fn parse(_: &str) -> Option<Vec<Position>> {
    None
}

#[cfg(feature = "wkt")]
fn parse(text: &str) -> Option<Vec<Position>> {
    use wkt::Wkt;
    let points = match text.parse::<Wkt<f64>>().ok()? {
        Wkt::Point(point) => vec![point],
        Wkt::MultiPoint(points) => points.into_inner().0,
        _ => return None,
    };
    let position =
        |point: &wkt::types::Point<f64>| point.coord().map(|at| (Point::new(at.x, at.y), at.z));
    points.iter().map(position).collect::<Option<Vec<_>>>().filter(|points| !points.is_empty())
}
