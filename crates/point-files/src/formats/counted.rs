//! Rows of numbers below their count.
//!
//! | Above the points | Written by |
//! |---|---|
//! | `dimension [remark]` and then `N`; `dimension N`; `N dimension` | qhull and rbox |
//! | `N dimension attributes markers`, with a number before each point | Triangle and TetGen |
//! | `N M`, or `N` with `M` below the points, and then M edges | contests and courses |
//! | `OFF`, then `N faces edges` | mesh tools |

use crate::{
    ReadError, ReadErrorKind,
    records::{Records, position},
    text::{Text, content_lines},
};

/// What the counts say.
#[derive(Clone, Copy)]
struct Counts {
    /// How many lines they take.
    lines: usize,
    points: usize,
    /// The number of fields in a point's row.
    width: usize,
    numbered: bool,
    has_height: bool,
    /// How many lines follow the points, if that is known.
    rest: Option<usize>,
    /// Whether the counts could be no row of a table.
    certain: bool,
}

fn fields(line: &str) -> impl Iterator<Item = &str> + Clone {
    // Where spaces alone separate, a comma is a decimal mark and makes no number here.
    let by_commas = line.split(',').all(|field| !field.trim().contains([' ', '\t']));
    line.split(move |c: char| c.is_whitespace() || (by_commas && c == ','))
        .filter(|field| !field.is_empty())
}

fn whole_numbers(line: &str) -> Option<Vec<usize>> {
    fields(line).take(5).map(|field| field.parse().ok()).collect()
}

/// Each way in which the top of a file could be counts.
fn readings(text: &Text) -> Vec<Counts> {
    let top: Vec<_> = content_lines(text.head()).take(4).collect();
    let line = |index: usize| top.get(index).copied().unwrap_or("");
    let numbers = |index| whole_numbers(line(index)).unwrap_or_default();
    let width = |index| fields(line(index)).count();
    let plain = |lines, points, dimension: usize, rest| Counts {
        lines,
        points,
        width: dimension,
        numbered: false,
        has_height: dimension == 3,
        rest,
        certain: lines > 1,
    };
    let first_field =
        |index| fields(line(index)).next().and_then(|field| field.parse::<usize>().ok());
    let is_numbered = matches!(first_field(1), Some(first @ (0 | 1)) if top.len() < 3 || first_field(2) == Some(first + 1));
    let listed = |points, rest| Counts {
        numbered: is_numbered && width(1) > 2,
        has_height: width(1) == 3 + usize::from(is_numbered),
        certain: width(1) != width(0),
        ..plain(1, points, width(1), Some(rest))
    };

    let mut found = Vec::new();
    match (&numbers(0)[..], &numbers(1)[..]) {
        (_, &[points, ..]) if line(0) == "OFF" => found.push(plain(2, points, 3, None)),
        (_, &[points])
            if matches!(first_field(0), Some(2 | 3)) && first_field(0) == Some(width(2)) =>
        {
            found.push(plain(2, points, width(2), Some(0)))
        }
        (&[points, dimension @ (2 | 3), attributes, markers @ (0 | 1)], _)
            if is_numbered && attributes.checked_add(1 + dimension + markers) == Some(width(1)) =>
        {
            let certain = width(1) != 4
                || text.has_extension("node")
                || text.has_extension("poly")
                || first_field(1) != points.checked_add(1);
            found.push(Counts {
                numbered: true,
                has_height: dimension == 3,
                certain,
                ..plain(1, points, width(1), None)
            });
        }
        (&[a, b], _) if (2..=4).contains(&width(1)) => {
            found.extend(
                [(a, b), (b, a)]
                    .into_iter()
                    .filter(|&(dimension, _)| dimension == width(1) && dimension < 4)
                    .map(|(dimension, points)| Counts {
                        certain: dimension == 3,
                        ..plain(1, points, dimension, Some(0))
                    }),
            );
            found.push(listed(a, b));
            found.extend((b == 2 && is_numbered && width(1) == 3).then(|| listed(a, 0)));
        }
        (&[points], _) if (2..=4).contains(&width(1)) => {
            let edges =
                content_lines(&text.content).nth(points.saturating_add(1)).and_then(whole_numbers);
            found.extend(
                edges
                    .filter(|edges| edges.len() == 1)
                    .map(|edges| listed(points, edges[0].saturating_add(1))),
            );
        }
        _ => {}
    }
    found
}

impl Counts {
    fn fits(&self, text: &Text) -> bool {
        let mut lines = content_lines(&text.content).skip(self.lines);
        let is_point = |line: &&str| fields(line).count() == self.width;
        // An edge names two of the points, and may have a weight.
        let is_edge = |line: &&str| {
            fields(line).take(2).all(|end| {
                end.parse().is_ok_and(|end: usize| end <= self.points) || fields(line).count() == 1
            })
        };
        self.points > 0
            && lines.by_ref().take(self.points).take_while(is_point).count() == self.points
            && self.rest.is_none_or(|rest| {
                lines.clone().count() == rest && lines.all(|line| is_edge(&line))
            })
    }

    /// Whether the counts stand out from the points, as whole numbers among fractions do.
    fn stands_out(&self, text: &Text) -> bool {
        self.certain
            || content_lines(&text.content)
                .skip(self.lines)
                .take(self.points)
                .any(|line| line.contains('.'))
    }
}

pub(super) fn recognises(text: &Text) -> bool {
    // Triangle's and qhull's own headers tell even if the file was cut short.
    let tells = |counts: &Counts| counts.certain && (counts.lines > 1 || counts.rest.is_none());
    readings(text)
        .iter()
        .any(|counts| tells(counts) || (counts.stands_out(text) && counts.fits(text)))
}

/// Whether a file that is read as a table could also be counts and points.
pub(super) fn could_be(text: &Text) -> bool {
    readings(text).iter().any(|counts| counts.fits(text))
}

pub(super) fn read(records: &mut Records<'_>) -> Result<(), ReadError> {
    let (text, readings) = (records.text, readings(records.text));
    let counts =
        *readings.iter().find(|counts| counts.fits(text)).or(readings.first()).ok_or_else(
            || {
                text.error(
                    ReadErrorKind::Syntax,
                    "the file does not start with the count of its points",
                )
            },
        )?;
    let mut lines = content_lines(&text.content);
    let top = lines.nth(counts.lines - 1).map_or(0, |line| text.offset_of(line));
    let mut rows = 0;
    for line in lines.by_ref().take(counts.points) {
        let mut values = fields(line);
        let id = counts.numbered.then(|| values.next()).flatten();
        let [x, y, z] = [(); 3].map(|()| values.next());
        let place = match fields(line).count() {
            count if count == counts.width => {
                position(x.unwrap_or(""), y.unwrap_or(""), z.filter(|_| counts.has_height))
            }
            count => {
                Err(format!("the row has {count} fields, where {} are expected", counts.width))
            }
        };
        records.push_named(text.offset_of(line), place, id)?;
        rows += 1;
    }
    let (rest, points) = (lines.count(), counts.points);
    if rows < points || counts.rest.is_some_and(|expected| expected != rest) {
        return Err(text.error_at(top, ReadErrorKind::Syntax, format!("this line counts {points} points, but {} rows follow; --format csv reads a plain table", rows + rest)));
    }
    let below = if rest > 0 {
        format!(", and left out the {rest} line(s) below them")
    } else {
        String::new()
    };
    let note = format!("took line {} as the count of {points} points{below}", text.line(top));
    if counts.certain {
        records.inform(note)
    } else {
        records.warn(note + "; if it is a point, pass --format csv")
    }
    Ok(())
}
