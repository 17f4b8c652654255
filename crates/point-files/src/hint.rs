//! Messages that point to an option, which each program spells in its own way.

use std::fmt;

/// An option that a [`Message`] points to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hint<'a> {
    /// The option of this name, such as `encoding`, with a value of the user's choice.
    Option(&'a str),
    /// The switch of this name, such as `skip_invalid`, turned on.
    Switch(&'a str),
    /// The option of this name, with the value that is given second.
    Value(&'a str, &'a str),
}

impl fmt::Display for Hint<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Option(name) | Self::Switch(name) => write!(f, "`{name}`"),
            Self::Value(name, value) => write!(f, "`{name}` = {value}"),
        }
    }
}

/// The text of an error or a note, with its [`Hint`]s kept apart.
///
/// ```
/// use point_files::{Dataset, Hint, ReadOptions, Source};
///
/// let source = Source::from_reader("example", &b"x,y\n1,2\n3,\n"[..])?;
/// let message = Dataset::read(source, &ReadOptions::default()).unwrap_err().message();
/// assert!(message.hints().eq([Hint::Switch("skip_invalid")]));
/// assert!(message.worded(|_| "the first box".into()).ends_with("(the first box skips such rows)"));
/// # Ok::<(), point_files::ReadError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(pub(crate) String);

/// These enclose a hint. A user's text is quoted with its control characters escaped, and so
/// cannot hold one.
const OPEN: char = '\u{1}';
const CLOSE: char = '\u{2}';

impl Message {
    /// The options that it points to, in order.
    pub fn hints(&self) -> impl Iterator<Item = Hint<'_>> {
        self.pieces().filter_map(|(hint, _)| hint)
    }

    /// The text, with each hint as `word` spells it: as a flag, say, or as a keyword.
    pub fn worded(&self, word: impl Fn(Hint<'_>) -> String) -> String {
        self.pieces().map(|(hint, text)| hint.map(&word).unwrap_or_default() + text).collect()
    }

    /// Each run of plain text, with the hint before it.
    fn pieces(&self) -> impl Iterator<Item = (Option<Hint<'_>>, &str)> {
        self.0.split(OPEN).map(|piece| {
            let Some((tag, text)) = piece.split_once(CLOSE) else { return (None, piece) };
            let hint = match (tag.split_once('='), tag.strip_suffix('!')) {
                (Some((name, value)), _) => Hint::Value(name, value),
                (None, Some(name)) => Hint::Switch(name),
                (None, None) => Hint::Option(tag),
            };
            (Some(hint), text)
        })
    }
}

impl fmt::Display for Message {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.worded(|hint| hint.to_string()))
    }
}

/// Writes a hint into the text of a message. The name of a switch ends in `!`.
#[derive(Clone, Copy, Debug)]
pub struct Tag(pub &'static str);

impl Tag {
    /// The option with a value.
    pub fn to(self, value: impl fmt::Display) -> String {
        format!("{OPEN}{}={value}{CLOSE}", self.0)
    }
}

impl fmt::Display for Tag {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{OPEN}{}{CLOSE}", self.0)
    }
}

pub(crate) const X: Tag = Tag("x");
pub(crate) const Y: Tag = Tag("y");
pub(crate) const ID: Tag = Tag("id");
pub(crate) const IGNORE_IDS: Tag = Tag("ignore_ids!");
pub(crate) const PLANAR: Tag = Tag("planar!");
pub(crate) const LONLAT: Tag = Tag("lonlat!");
pub(crate) const SKIP_INVALID: Tag = Tag("skip_invalid!");
pub(crate) const DECIMAL: Tag = Tag("decimal");
pub(crate) const ENCODING: Tag = Tag("encoding");
pub(crate) const FORMAT: Tag = Tag("format");
pub(crate) const RANGE: Tag = Tag("range");
pub(crate) const SOURCE: Tag = Tag("source");
pub(crate) const TARGET: Tag = Tag("target");
pub(crate) const QUALITY: Tag = Tag("quality");
pub(crate) const PLACE_UNLOCATED: Tag = Tag("place_unlocated!");
pub(crate) const SHEET: Tag = Tag("sheet");
pub(crate) const MIN_QUALITY: Tag = Tag("min_quality");
