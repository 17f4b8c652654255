//! Cutting text into rows and fields.

use crate::{ReadError, ReadErrorKind, text::Text};
use csv_core::{ReadRecordResult, Reader, ReaderBuilder};
use std::{borrow::Cow, ops::Range};

/// In order of preference. A space stands for any run of spaces and tabs.
pub(crate) const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', b' '];
const COMMENT_MARKS: [&str; 3] = ["#", "%", "//"];
const MAX_ROW_BYTES: usize = 16 << 20;
const MAX_COLUMNS: usize = 1 << 16;
const SAMPLE_ROWS: usize = 256;
const SAMPLE_BYTES: usize = 1 << 20;

/// One row with at least one field that is not empty. Fields are unquoted and trimmed.
#[derive(Clone, Default)]
pub(crate) struct Row {
    pub(crate) offset: usize,
    pub(crate) is_comment: bool,
    text: String,
    /// Without the empty ones at the end.
    fields: Vec<Range<usize>>,
    /// How many fields there are with those.
    pub(crate) written: usize,
}

impl Row {
    pub(crate) fn len(&self) -> usize {
        self.fields.len()
    }

    /// Empty past the end of the row.
    pub(crate) fn field(&self, column: usize) -> &str {
        self.fields.get(column).map_or("", |range| self.text[range.clone()].trim())
    }

    pub(crate) fn fields(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.field(column))
    }

    /// A row of these fields, at the same place.
    pub(crate) fn with_fields<'f>(&self, fields: impl Iterator<Item = &'f str>) -> Self {
        let mut row = Self { offset: self.offset, is_comment: self.is_comment, ..Self::default() };
        for field in fields {
            row.fields.push(row.text.len()..row.text.len() + field.len());
            row.text.push_str(field);
        }
        row.written = row.len();
        row
    }

    /// A comment as a header: without its mark or a lead such as `columns:`, and cut at spaces
    /// and commas if the table's delimiter does not cut it.
    pub(crate) fn uncommented(&self) -> Self {
        let first = self.field(0).trim_start_matches(['#', '%', '/', ' ']);
        let fields: Vec<_> = std::iter::once(first)
            .filter(|first| !first.is_empty())
            .chain(self.fields().skip(1))
            .collect();
        let (lead, rest) = fields
            .iter()
            .take(3)
            .enumerate()
            .find_map(|(index, field)| Some((index + 1, field.split_once(':')?.1.trim())))
            .unwrap_or((0, ""));
        let fields: Vec<_> = std::iter::once(rest)
            .filter(|rest| !rest.is_empty())
            .chain(fields[lead..].iter().copied())
            .collect();
        match fields[..] {
            [only] => {
                self.with_fields(only.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()))
            }
            _ => {
                self.with_fields(fields.into_iter().map(|field| field.trim_end_matches([',', ';'])))
            }
        }
    }

    /// The semicolon in `SRID=4326;POINT(…)` separates no fields.
    fn join_ewkt(&mut self) {
        let text = &self.text;
        self.fields.dedup_by(|next, field| {
            let torn = text[field.clone()]
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .ends_with("SRID=");
            field.end = if torn { next.end } else { field.end };
            torn
        });
    }
}

pub(crate) struct Rows<'a> {
    text: &'a Text,
    position: usize,
    delimiter: u8,
    parser: Reader,
    /// A row's text after [`Self::tidy`].
    tidied: Vec<u8>,
    output: Vec<u8>,
    ends: Vec<usize>,
}

impl<'a> Rows<'a> {
    pub(crate) fn new(text: &'a Text, delimiter: u8) -> Self {
        let parser = ReaderBuilder::new().delimiter(delimiter).build();
        let ends = vec![0; MAX_COLUMNS];
        Self { text, position: 0, delimiter, parser, tidied: Vec::new(), output: Vec::new(), ends }
    }

    /// The first rows, as far as they can be read. Of a run of comments, only the last is kept
    /// and those that are `wanted`.
    pub(crate) fn sample(mut self, wanted: impl Fn(&Row) -> bool) -> Vec<Row> {
        let (mut sample, mut row) = (Vec::<Row>::new(), Row::default());
        while sample.len() < SAMPLE_ROWS
            && (sample.len() < 8 || self.position - sample[0].offset < SAMPLE_BYTES)
            && self.read(&mut row).unwrap_or(false)
        {
            sample.pop_if(|last| last.is_comment && row.is_comment && !wanted(last));
            sample.push(row.clone());
        }
        sample
    }

    /// Shows `visit` every row, comments included.
    pub(crate) fn each(
        mut self,
        visit: &mut dyn FnMut(&Row) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
        let mut row = Row::default();
        while self.read(&mut row)? {
            visit(&row)?;
        }
        Ok(())
    }

    /// The error that would cut a [`sample`](Self::sample) short.
    pub(super) fn check_start(mut self) -> Result<(), ReadError> {
        (0..SAMPLE_ROWS).try_for_each(|_| self.read(&mut Row::default()).map(drop))
    }

    /// Reads the next row into `row`, or returns `false` at the end.
    pub(crate) fn read(&mut self, row: &mut Row) -> Result<bool, ReadError> {
        row.fields.clear();
        while row.fields.is_empty() {
            let rest =
                self.text.content[self.position..].trim_start_matches(['\r', '\n', ' ', '\u{1a}']);
            if rest.is_empty() {
                return Ok(false);
            }
            row.offset = self.text.offset_of(rest);
            row.is_comment = starts_comment(rest);
            let length = self
                .tidy(rest.as_bytes(), row.is_comment)
                .and_then(|length| self.split(row).map(|()| length));
            self.position = row.offset
                + length
                    .map_err(|(kind, message)| self.text.error_at(row.offset, kind, message))?;
        }
        Ok(true)
    }

    /// Copies one row without the blanks that would hide an opening quote, and returns its length.
    ///
    /// The parser takes any input. It would let a stray quote swallow the rows that follow, so
    /// that is refused here. In a comment, quotes mean nothing.
    fn tidy(&mut self, rest: &[u8], is_comment: bool) -> Result<usize, Refusal> {
        let line = memchr::memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
        self.tidied.clear();
        if line > MAX_ROW_BYTES {
            return Err(TOO_LONG);
        }
        if self.delimiter != b' ' && memchr::memchr(b'"', &rest[..line]).is_none() {
            self.tidied.extend_from_slice(&rest[..line]);
            return Ok(line);
        }
        let blank = |byte: u8| byte == b' ' || (byte == b'\t' && self.delimiter != b'\t');
        let separates =
            |byte: u8| byte == self.delimiter || (self.delimiter == b' ' && byte == b'\t');
        let ends_field =
            |at: usize| rest.get(at).is_none_or(|&b| separates(b) || matches!(b, b'\n' | b'\r'));
        let mut at = 0;
        loop {
            at += rest[at..].iter().take_while(|&&byte| blank(byte)).count();
            let start = at;
            if rest.get(at) == Some(&b'"') && !is_comment {
                at = closing_quote(rest, at).ok_or(STRAY_QUOTE)? + 1;
                let after = at + rest[at..].iter().take_while(|&&byte| blank(byte)).count();
                if rest[start..at].iter().any(|byte| matches!(byte, b'\n' | b'\r'))
                    && !ends_field(at)
                    && !ends_field(after)
                {
                    return Err(STRAY_QUOTE);
                }
            }
            at += (at..).take_while(|&at| !ends_field(at)).count();
            if at > MAX_ROW_BYTES {
                return Err(TOO_LONG);
            }
            self.tidied.extend(rest[start..at].iter().filter(|&&byte| !is_comment || byte != b'"'));
            if !rest.get(at).copied().is_some_and(separates) {
                return Ok(at);
            }
            self.tidied.push(self.delimiter);
            at += 1;
        }
    }

    fn split(&mut self, row: &mut Row) -> Result<(), Refusal> {
        self.tidied.push(b'\n');
        self.output.resize(self.tidied.len(), 0);
        let (result, _, written, count) =
            self.parser.read_record(&self.tidied, &mut self.output, &mut self.ends);
        if result == ReadRecordResult::OutputEndsFull {
            return Err((
                ReadErrorKind::Limit,
                "the row has more than the limit of 65,536 columns",
            ));
        }
        // Only ASCII bytes were taken out, so this is still UTF-8.
        row.text.clear();
        row.text.push_str(&as_text(&self.output[..written]));
        let starts = std::iter::once(&0).chain(&self.ends);
        row.fields.extend(starts.zip(&self.ends[..count]).map(|(&start, &end)| start..end));
        if self.delimiter == b' ' {
            let remark = row.fields().skip(1).position(|field| field == "#");
            row.fields.truncate(remark.map_or(count, |column| column + 1));
        }
        if self.delimiter == b';' && row.text.contains("SRID=") {
            row.join_ewkt();
        }
        let written = row.len();
        while row.len() > 0 && row.field(row.len() - 1).is_empty() {
            row.fields.pop();
        }
        row.written = if self.delimiter == b' ' { row.len() } else { written };
        Ok(())
    }
}

/// Whether a field says that there is no value.
pub(crate) fn is_blank(field: &str) -> bool {
    let blanks = ["", "na", "n/a", "#n/a", "nan", "null", "none", "-"];
    blanks.iter().any(|blank| field.eq_ignore_ascii_case(blank))
}

/// A spreadsheet's error, such as `#N/A` or `#DIV/0!`, is a damaged value and no comment.
fn starts_comment(line: &str) -> bool {
    let is_error = |name: &str| {
        let rest =
            name.trim_start_matches(|c: char| c.is_ascii_uppercase() || c == '/' || c == '0');
        name.starts_with("N/A") || (rest.len() < name.len() && rest.starts_with(['!', '?']))
    };
    COMMENT_MARKS.iter().any(|mark| line.starts_with(mark))
        && !line.strip_prefix('#').is_some_and(is_error)
}

type Refusal = (ReadErrorKind, &'static str);
const TOO_LONG: Refusal = (ReadErrorKind::Limit, "the row is longer than the limit of 16 MiB");
const STRAY_QUOTE: Refusal = (ReadErrorKind::Syntax, "a quote opens here and is not closed");

/// Where the field that opens at `open` closes. Two quotes in a row stand for one.
fn closing_quote(bytes: &[u8], open: usize) -> Option<usize> {
    let mut at = open + 1;
    loop {
        at += bytes[at..].iter().position(|&byte| byte == b'"')?;
        if bytes.get(at + 1) != Some(&b'"') {
            return Some(at);
        }
        at += 2;
    }
}

/// The strict check is several times faster than the lossy one.
#[inline]
fn as_text(bytes: &[u8]) -> Cow<'_, str> {
    str::from_utf8(bytes).map_or_else(|_| String::from_utf8_lossy(bytes), Cow::Borrowed)
}
