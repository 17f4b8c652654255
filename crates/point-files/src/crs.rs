//! What the name of a coordinate reference system says about the coordinates.

use crate::{Coordinates, Note, error::quoted};

/// Runs of codes, first those of systems in degrees and then those of projected ones.
const REGISTER: &str = include_str!("epsg.txt");

fn by_code(code: u32) -> Option<Coordinates> {
    let (degrees, projected) = REGISTER.split_once("[projected]")?;
    let lists = |section: &str| {
        let runs = crate::text::content_lines(section).flat_map(str::split_whitespace);
        let mut runs = runs.map(|run| run.split_once('-').unwrap_or((run, run)));
        runs.any(|(first, last)| {
            first.parse().is_ok_and(|first: u32| first <= code)
                && last.parse().is_ok_and(|last: u32| code <= last)
        })
    };
    lists(degrees)
        .then_some(Coordinates::LonLat)
        .or_else(|| lists(projected).then_some(Coordinates::Planar))
}

/// By an EPSG code in any of its spellings, a name for WGS 84, or a PROJ or WKT definition.
fn known(name: &str) -> Option<Coordinates> {
    let name = name.trim().to_ascii_uppercase();
    let last = name.rsplit([':', '/', '#', '=']).next()?.trim();
    let starts = |words: &[&str]| words.iter().any(|word| name.starts_with(word));
    if starts(&["PROJCS", "PROJCRS"]) {
        Some(Coordinates::Planar)
    } else if starts(&["GEOGCS", "GEOGCRS"])
        || last.starts_with("CRS")
        || last.replace(' ', "") == "WGS84" && !name.contains("+PROJ")
    {
        Some(Coordinates::LonLat)
    } else if let Some((_, projection)) = name.split_once("+PROJ=") {
        Some(if projection.starts_with("LONGLAT") || projection.starts_with("LATLONG") {
            Coordinates::LonLat
        } else {
            Coordinates::Planar
        })
    } else {
        by_code(last.parse().ok().filter(|_| name.contains("EPSG") || last == name)?)
    }
}

/// What coordinates in a system mean, and a note unless they are plainly degrees.
pub(crate) fn interpret(name: &str) -> (Coordinates, Option<Note>) {
    let system = quoted(name);
    match known(name) {
        Some(Coordinates::LonLat) => (Coordinates::LonLat, None),
        Some(planar) => {
            (planar, Some(Note::info(format!("took the coordinates in {system} as planar"))))
        }
        None => (
            Coordinates::Planar,
            Some(Note::warning(format!(
                "the system {system} is unknown, so the coordinates were assumed to be planar; if they are degrees, pass --lonlat"
            ))),
        ),
    }
}
