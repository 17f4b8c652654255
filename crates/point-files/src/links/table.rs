//! Links as rows: two ids a row, or a square matrix.

use super::{
    LinkOptions,
    columns::{self, labels},
    list::List,
};
use crate::{
    Dataset, Note, ReadError, ReadErrorKind,
    formats::delimited::rows::{DELIMITERS, Row, Rows},
    text::Text,
};

/// Shows every row to a visitor, in order.
pub(super) type EachRow<'e> =
    dyn FnMut(&mut dyn FnMut(&Row) -> Result<(), ReadError>) -> Result<(), ReadError> + 'e;

/// How a table of links or pairs begins.
pub(crate) struct Start {
    pub(crate) delimiter: u8,
    /// The row of names, and all above it, hold no link.
    pub(crate) header: Option<Row>,
    /// The columns of the ends, if anything tells.
    pub(crate) ends: Option<[usize; 2]>,
    /// Whether those were found by their values alone.
    pub(crate) guessed: bool,
    /// The first rows below the header, without comments.
    sample: Vec<Row>,
}

fn is_number(field: &str) -> bool {
    field.trim_end_matches('%').trim().replace(',', ".").parse::<f64>().is_ok()
}

impl Start {
    /// Tries each delimiter, and takes that under which most rows have known ids.
    pub(crate) fn find(dataset: &Dataset, text: &Text, options: &LinkOptions) -> Self {
        let starts = DELIMITERS.map(|delimiter| {
            let mut sample = Rows::new(text, delimiter).sample(|_| true);
            // Excel's `sep=;` names the delimiter, and is no row.
            sample.retain(|row| !row.field(0).starts_with("sep="));
            Self { delimiter, ..Self::of(dataset, sample, options) }
        });
        let score = |start: &Self| {
            let [a, b] = start.ends.unwrap_or([0, 1]);
            let known = start
                .sample
                .iter()
                .filter(|row| dataset.knows(row.field(a)) && dataset.knows(row.field(b)));
            let wide = start.sample.iter().filter(|row| row.len() > 1).count();
            let numbers = start
                .sample
                .iter()
                .filter(|row| row.len() > 2 && row.fields().skip(1).all(is_number));
            (known.count().max(numbers.count()), start.header.is_some() && !start.guessed, wide)
        };
        starts.into_iter().rev().max_by_key(score).expect("there are delimiters")
    }

    pub(super) fn of(dataset: &Dataset, mut sample: Vec<Row>, options: &LinkOptions) -> Self {
        let is_link = |row: &Row| dataset.knows(row.field(0)) && dataset.knows(row.field(1));
        let known = |rows: &[Row], column| {
            rows.iter().filter(|row| dataset.knows(row.field(column))).count()
        };
        let named = |(at, row): (usize, &Row)| {
            let row = if row.is_comment { row.uncommented() } else { row.clone() };
            let names: Vec<_> = row.fields().collect();
            let is_given = |name: &Option<String>| {
                name.as_ref().is_some_and(|name| {
                    !is_number(name) && names.iter().any(|known| known.eq_ignore_ascii_case(name))
                })
            };
            let ends = columns::ends(&names, &|column| known(&sample[at + 1..], column));
            // A remark such as `# a to b` is a header only if it fits the rows below.
            let fits = || {
                let first = sample.iter().find(|row| !row.is_comment);
                let is_above = |first: &Row| {
                    first.len() == row.len()
                        && ends.is_none_or(|[end, _]| dataset.knows(first.field(end)))
                };
                !row.is_comment || first.is_some_and(is_above)
            };
            ((ends.is_some() || is_given(&options.source) || is_given(&options.target)) && fits())
                .then(|| (at, row.clone(), ends))
        };
        // Nodes may well be called `a` and `b`, so a row of known ids is a link, whatever it says.
        let is_data = |row: &Row| {
            is_link(row) || row.fields().filter(|field| dataset.knows(field)).count() > 1
        };
        let above = sample.iter().take_while(|row| !is_data(row)).count();
        let found = sample[..above]
            .iter()
            .enumerate()
            .take(32)
            .filter_map(named)
            .min_by_key(|(_, row, _)| row.is_comment);
        let (mut header, mut ends) = (None, None);
        if let Some((at, row, named)) = found {
            sample.drain(..=at);
            (header, ends) = (Some(row), named);
        }
        sample.retain(|row| !row.is_comment || is_link(row));
        let guessed = ends.is_none();
        if header.is_none() {
            // Titles, or names that say nothing: text above the links, that does not come again.
            let is_heading = |(at, row): &(usize, &Row)| {
                let recurs = |field| {
                    sample[at + 1..].iter().any(|later| later.fields().any(|other| other == field))
                };
                !row.fields().any(|field| {
                    dataset.knows(field) || is_number(field) || (!field.is_empty() && recurs(field))
                })
            };
            let headings = sample.iter().enumerate().take_while(is_heading).count();
            header = sample.drain(..if headings < sample.len() { headings } else { 0 }).next_back();
        }
        if guessed {
            let width = sample.iter().map(Row::len).max().unwrap_or(0).min(64);
            let holding: Vec<_> =
                (0..width).filter(|&column| 2 * known(&sample, column) > sample.len()).collect();
            ends = match holding[..] {
                [a, b] => Some([a, b]),
                _ if header.is_none() || width <= 2 => Some([0, 1]),
                _ => None,
            };
        }
        Self { delimiter: b',', header, ends, guessed, sample }
    }

    /// If the table is a matrix: the names of its columns, whether a row has them, and whether each
    /// row starts with its own.
    fn matrix(&self, dataset: &Dataset) -> Option<(Vec<String>, Option<usize>, bool)> {
        let is_cell =
            |field: &str| field.is_empty() || field == "-" || field == "NA" || is_number(field);
        let mut rows = self
            .header
            .iter()
            .filter(|header| header.fields().any(|name| dataset.knows(name)))
            .chain(&self.sample);
        let (top, count) = (rows.next()?, dataset.point_count());
        let all_rows = |width: usize, rows: usize| rows == width || (rows > 7 && rows < width);
        for corner in [1, 0] {
            let names: Vec<_> = top.fields().skip(corner).map(str::to_owned).collect();
            let distinct: std::collections::HashSet<_> = names.iter().map(String::as_str).collect();
            let known = names.iter().filter(|name| dataset.knows(name)).count();
            let is_labelled = |row: &Row| {
                distinct.contains(row.field(0))
                    && row.fields().skip(1).all(is_cell)
                    && row.len() <= names.len() + 1
            };
            let is_bare =
                |row: &Row| corner == 0 && row.len() == names.len() && row.fields().all(is_cell);
            // With few columns, or an id in the corner, it could be a list of links.
            let is_wide = names.len() > 3
                || (corner == 1 && names.len() > 1 && !dataset.knows(top.field(0)))
                || (names.len() == 3 && !names.iter().any(|name| is_number(name)));
            if is_wide
                && distinct.len() == names.len()
                && 2 * known > names.len()
                && all_rows(names.len(), rows.clone().count())
            {
                let labelled = rows.clone().all(is_labelled) && !rows.clone().all(is_bare);
                if labelled || rows.clone().all(is_bare) {
                    return Some((names, Some(top.offset), labelled));
                }
            }
        }
        let is_bare = |row: &Row| row.written == count && row.fields().all(is_cell);
        let is_list = || {
            self.sample.iter().all(|row| {
                row.field(0) != row.field(1)
                    && dataset.knows(row.field(0))
                    && dataset.knows(row.field(1))
            })
        };
        (self.header.is_none()
            && count > 2
            && all_rows(count, self.sample.len())
            && self.sample.iter().all(is_bare)
            && !is_list())
        .then(|| {
            ((0..count).map(|point| dataset.ids.get(point).into_owned()).collect(), None, false)
        })
    }
}

pub(super) fn read(
    dataset: &Dataset,
    list: &mut List<'_>,
    start: &Start,
    each: &mut EachRow<'_>,
) -> Result<(), ReadError> {
    let is_chosen = list.options.source.is_some() || list.options.target.is_some();
    if let Some((names, top, labelled)) = start.matrix(dataset).filter(|_| !is_chosen) {
        return read_matrix(
            list,
            &names,
            top.max(start.header.as_ref().map(|header| header.offset)),
            labelled,
            each,
        );
    }
    let top = start.header.as_ref().map(|header| header.offset);
    let mut names: Vec<_> = start.header.iter().flat_map(Row::fields).collect();
    names.resize(start.sample.iter().map(Row::len).fold(names.len().max(2), usize::max), "");
    let columns = list.choose(top.unwrap_or(0), &names, start.ends)?;
    if start.guessed && !is_chosen && (top.is_some() || columns.ends != [0, 1]) {
        list.notes.push(Note::info(format!(
            "took the ends of links from {}",
            labels(&names, columns.ends)
        )));
    }
    each(&mut |row| {
        let ends = columns.ends.map(|column| row.field(column));
        // An id may start as a comment does.
        let is_comment = row.is_comment && !ends.iter().all(|end| dataset.knows(end));
        if Some(row.offset) <= top
            || is_comment
            || (row.offset < 4 && row.field(0).starts_with("sep="))
        {
            return Ok(());
        }
        list.push_row(row.offset, ends, (&columns, &names), |column| row.field(column))
    })
}

/// A cell is the delivery ratio from its row's node to its column's.
fn read_matrix(
    list: &mut List<'_>,
    names: &[String],
    top: Option<usize>,
    labelled: bool,
    each: &mut EachRow<'_>,
) -> Result<(), ReadError> {
    let (text, mut rows, mut sides) = (list.text, 0, [false; 2]);
    let places: std::collections::HashMap<_, _> =
        names.iter().map(String::as_str).zip(0..).collect();
    each(&mut |row| {
        if Some(row.offset) <= top || row.is_comment || row.field(0).starts_with("sep=") {
            return Ok(());
        }
        let place = if labelled { places.get(row.field(0)).copied() } else { Some(rows) };
        let cells = row.fields().skip(labelled.into());
        let from = place.filter(|&place| {
            place < names.len() && row.len() <= names.len() + usize::from(labelled)
        });
        let from = from.ok_or_else(|| {
            text.error_at(
                row.offset,
                ReadErrorKind::Syntax,
                "this row does not fit the square matrix",
            )
        })?;
        rows += 1;
        for (to, cell) in cells.enumerate().filter(|&(to, _)| to != from) {
            let ratio = list.number(row.offset, cell);
            if ratio > 0.0
                || (cell.starts_with('-')
                    && cell.replace(',', ".").parse().is_ok_and(|level: f64| level < 0.0))
            {
                sides[usize::from(to < from)] = true;
                list.push(row.offset, [&names[from], &names[to]], [ratio, f64::NAN], f64::NAN)?;
            }
        }
        Ok(())
    })?;
    if rows != names.len() {
        let message = format!("the matrix has {} columns, but {rows} rows", names.len());
        return Err(text.error(ReadErrorKind::Syntax, message));
    }
    list.notes.push(Note::info(format!("took the file as a matrix of {rows} nodes")));
    // Zeros and ones say only who is linked, and one triangle gives each link once.
    let is_measured = list.links.iter().any(|link| link.ratios[0] != 1.0);
    let given: std::collections::HashSet<_> = list.links.iter().map(|link| link.ends).collect();
    for link in &mut list.links {
        let is_one_way = sides == [true; 2] && !given.contains(&[link.ends[1], link.ends[0]]);
        link.ratios = match link.ratios[0] {
            ratio if is_measured && is_one_way => [ratio, 0.0],
            ratio if is_measured => [ratio, f64::NAN],
            _ => [f64::NAN; 2],
        };
    }
    list.sources[0] = if is_measured { "the matrix" } else { "" }.to_owned();
    Ok(())
}
