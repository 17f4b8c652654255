//! Which columns hold the coordinates and the id.

use super::{
    names::{Axis, id_rank, meaning},
    numbers::{is_fraction, is_number, looks_like_wkt},
    shape::Shape,
};
use crate::{Coordinates, ReadOptions, error::quoted};
use std::collections::HashSet;

/// Where a row has its point.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Place {
    Columns { x: usize, y: usize },
    Wkt(usize),
}

impl Place {
    pub(super) fn uses(self, column: usize) -> bool {
        match self {
            Self::Columns { x, y } => column == x || column == y,
            Self::Wkt(wkt) => column == wkt,
        }
    }
}

/// Each error here says what is ambiguous, and which flag settles it.
impl Shape {
    /// The number of columns.
    pub(super) fn width(&self) -> usize {
        let mut widths: Vec<_> = self.sample.iter().map(|row| row.len()).collect();
        let middle = (widths.len() - 1) / 2;
        self.header
            .as_ref()
            .map_or_else(|| *widths.select_nth_unstable(middle).1, |header| header.len())
    }

    /// A column as a message calls it.
    pub(super) fn label(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => format!("column {}", quoted(name)),
        }
    }

    fn name(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.field(column))
    }

    fn labels(&self, columns: impl IntoIterator<Item = usize>) -> String {
        columns.into_iter().take(12).map(|column| self.label(column)).collect::<Vec<_>>().join(", ")
    }

    fn values(&self, column: usize) -> impl Iterator<Item = &str> {
        self.sample.iter().map(move |row| row.field(column))
    }

    /// The columns in which at least half of the first values are of a kind.
    pub(super) fn mostly(&self, kind: fn(&str) -> bool) -> Vec<usize> {
        let count = |column| self.values(column).filter(|value| kind(value)).count();
        (0..self.width()).filter(|&column| 2 * count(column) >= self.sample.len()).collect()
    }

    /// The column that a flag gives, by name or by number.
    fn given(&self, flag: &str, name: &str) -> Result<usize, String> {
        let columns = 0..self.width();
        let exact = columns.clone().find(|&column| self.name(column) == name);
        let similar = || {
            columns.clone().find(|&column| self.name(column).to_lowercase() == name.to_lowercase())
        };
        let numbered =
            || name.parse::<usize>().ok()?.checked_sub(1).filter(|column| columns.contains(column));
        let missing =
            || format!("{flag} {} is none of {}", quoted(name), self.labels(columns.clone()));
        exact.or_else(similar).or_else(numbered).ok_or_else(missing)
    }

    /// The columns whose names best fit an axis.
    fn named(&self, axis: Axis) -> Vec<usize> {
        let fits = |plain: bool| -> Vec<_> {
            let fits = |column| {
                meaning(self.name(column)).is_some_and(|m| m.axis == axis && m.plain == plain)
            };
            (0..self.width()).filter(|&column| fits(column)).collect()
        };
        Some(fits(true)).filter(|columns| !columns.is_empty()).unwrap_or_else(|| fits(false))
    }

    pub(super) fn place(&self, options: &ReadOptions) -> Result<(Place, Coordinates), String> {
        let candidates = |flag, given: &Option<String>, axis| match given {
            Some(name) => self.given(flag, name).map(|column| vec![column]),
            None => Ok(self.named(axis)),
        };
        let (xs, ys) =
            (candidates("--x", &options.x, Axis::X)?, candidates("--y", &options.y, Axis::Y)?);
        let wkt = self.mostly(looks_like_wkt);
        let undecided =
            |what: String| Err(format!("{what}; choose the coordinates with --x and --y"));
        match (&xs[..], &ys[..], &wkt[..]) {
            // Naming a WKT column for an axis chooses it.
            (&[column], _, _) if wkt.contains(&column) => Ok(self.wkt(column)),
            (&[x], &[y], _) if x == y => undecided(format!("x and y are both {}", self.label(x))),
            (&[x], &[y], _) => {
                let degrees = |column| {
                    meaning(self.name(column)).filter(|m| m.coordinates == Coordinates::LonLat)
                };
                match (degrees(x).map(|m| m.axis), degrees(y).map(|m| m.axis)) {
                    (Some(Axis::X), Some(Axis::Y)) => {
                        Ok((Place::Columns { x, y }, Coordinates::LonLat))
                    }
                    (None, None) => Ok((Place::Columns { x, y }, Coordinates::Planar)),
                    _ if options.coordinates.is_some() => {
                        Ok((Place::Columns { x, y }, Coordinates::Planar))
                    }
                    _ => Err(format!(
                        "{} are not a longitude and a latitude, nor a plain x and y; say which with --lonlat or --planar",
                        self.labels([x, y])
                    )),
                }
            }
            ([], _, &[column]) | (_, [], &[column]) => Ok(self.wkt(column)),
            ([], [], []) => {
                self.by_position().map_or_else(undecided, |place| Ok((place, Coordinates::Planar)))
            }
            ([], [], _) => {
                Err(format!("{} each hold points; choose one with --x", self.labels(wkt)))
            }
            ([], found, _) | (found, [], _) => {
                undecided(format!("only one axis is named, by {}", self.labels(found.to_vec())))
            }
            _ => {
                undecided(format!("{} could each be a coordinate", self.labels([xs, ys].concat())))
            }
        }
    }

    fn wkt(&self, column: usize) -> (Place, Coordinates) {
        let degrees =
            self.values(column).any(|value| value.to_ascii_uppercase().starts_with("SRID=4326;"));
        (Place::Wkt(column), if degrees { Coordinates::LonLat } else { Coordinates::Planar })
    }

    /// Without names: `x y`, or `id x y` if the first numbers could be ids.
    fn by_position(&self) -> Result<Place, String> {
        let mut numeric = self.mostly(is_number);
        numeric.retain(|&column| id_rank(self.name(column)).is_none());
        let fractional = |column| self.values(column).any(is_fraction);
        let mut seen = HashSet::new();
        match numeric[..] {
            [x, y] => Ok(Place::Columns { x, y }),
            [id, x, y] if !fractional(id) && self.values(id).all(|value| seen.insert(value)) => {
                Ok(Place::Columns { x, y })
            }
            // Further numbers are extra columns, if no header could have said otherwise.
            [x, y, ..] if self.header.is_none() && fractional(x) => Ok(Place::Columns { x, y }),
            [0, x, y, ..]
                if self.header.is_none()
                    && fractional(x)
                    && self.values(0).all(|value| seen.insert(value)) =>
            {
                Ok(Place::Columns { x, y })
            }
            [] | [_] => Err("fewer than two columns hold numbers".to_owned()),
            _ => Err(format!(
                "{} all hold numbers, and none is named as a coordinate",
                self.labels(numeric)
            )),
        }
    }

    /// The id column, if a flag or a name settles it.
    pub(super) fn id(&self, options: &ReadOptions) -> Result<Option<usize>, String> {
        let ranked =
            (0..self.width()).filter_map(|column| Some((id_rank(self.name(column))?, column)));
        match &options.id {
            Some(name) => self.given("--id", name).map(Some),
            None => Ok(ranked.min().map(|(_, column)| column)),
        }
    }
}
