//! A file's bytes, and their decoding into text.

use crate::{Note, ReadError, ReadErrorKind, error::quoted};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};
use std::{fmt, fs::File, io::Read, path::Path};

const MAX_BYTES: u64 = 4 << 30;
/// How much of a file is looked at to guess its encoding.
const SAMPLE_BYTES: usize = 1 << 16;

/// The whole content of a file, with the name that errors call it by.
#[derive(Clone)]
pub struct Source {
    pub(crate) name: String,
    pub(crate) bytes: Vec<u8>,
}

impl Source {
    /// Reads a file of up to 4 GiB.
    ///
    /// # Errors
    /// If it cannot be read, or is larger.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, ReadError> {
        let name = path.as_ref().display().to_string();
        let file = File::open(path).map_err(|error| io_error(&name, &error))?;
        let size = file.metadata().map_or(0, |metadata| metadata.len());
        Self::read(name, file, size)
    }

    /// Reads a stream, such as standard input or a byte slice, to its end.
    ///
    /// # Errors
    /// As [`open`](Self::open).
    pub fn from_reader(name: &str, reader: impl Read) -> Result<Self, ReadError> {
        Self::read(name.to_owned(), reader, 0)
    }

    /// What errors call the file.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The content, as it was read.
    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The content as text: UTF-8, unless a byte-order mark says otherwise.
    ///
    /// # Errors
    /// If it is not such text.
    pub fn into_text(self) -> Result<String, ReadError> {
        Ok(self.decode(Some("utf-8"), &mut Vec::new())?.content)
    }

    fn read(name: String, reader: impl Read, size: u64) -> Result<Self, ReadError> {
        let mut bytes = Vec::new();
        if size <= MAX_BYTES {
            bytes.reserve(size as usize);
            reader
                .take(MAX_BYTES + 1)
                .read_to_end(&mut bytes)
                .map_err(|error| io_error(&name, &error))?;
        }
        if size.max(bytes.len() as u64) > MAX_BYTES {
            return Err(ReadError::new(
                &name,
                None,
                ReadErrorKind::Limit,
                "larger than the limit of 4 GiB",
            ));
        }
        Ok(Self { name, bytes })
    }

    /// Decodes by the byte-order mark, else by `label`, else by the look of the bytes.
    pub(crate) fn decode(
        self,
        label: Option<&str>,
        notes: &mut Vec<Note>,
    ) -> Result<Text, ReadError> {
        let Self { name, mut bytes } = self;
        let refuse =
            |line, message: String| ReadError::new(&name, line, ReadErrorKind::Encoding, message);
        let labelled = |label: &str| {
            let unknown = || refuse(None, format!("the encoding {} is unknown", quoted(label)));
            Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)
        };
        let labelled = label.map(labelled).transpose()?;
        if let Some(what) = foreign_format(&bytes) {
            return Err(refuse(None, format!("this is {what}; save it as CSV in UTF-8")));
        }
        let (encoding, mark) = Encoding::for_bom(&bytes)
            .unwrap_or_else(|| (labelled.unwrap_or_else(|| guess(&bytes, notes)), 0));
        bytes.drain(..mark);

        let (content, malformed) = if encoding == UTF_8 {
            let lossy = |e: std::string::FromUtf8Error| {
                (String::from_utf8_lossy(e.as_bytes()).into_owned(), true)
            };
            String::from_utf8(bytes).map_or_else(lossy, |content| (content, false))
        } else {
            let (content, malformed) = encoding.decode_without_bom_handling(&bytes);
            (content.into_owned(), malformed)
        };
        let text = Text { name: name.clone(), content };
        if let Some(offset) = text.content.find('\0') {
            return Err(refuse(
                Some(text.line(offset)),
                "a NUL character: this is not a text file".into(),
            ));
        }
        if malformed {
            let line =
                text.content.find(char::REPLACEMENT_CHARACTER).map(|offset| text.line(offset));
            return Err(refuse(
                line,
                format!("not valid {}; name the encoding with --encoding", encoding.name()),
            ));
        }
        Ok(text)
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Source")
            .field("name", &self.name)
            .field("bytes", &self.bytes.len())
            .finish()
    }
}

fn io_error(name: &str, error: &std::io::Error) -> ReadError {
    ReadError::new(name, None, ReadErrorKind::Io, error.to_string())
}

fn foreign_format(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'P', b'K', 3, 4, ..] => Some("a zip archive or a spreadsheet's own format"),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => Some("a spreadsheet's own format"),
        [0x1f, 0x8b, ..] => Some("compressed with gzip"),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("UTF-32"),
        _ => None,
    }
}

fn guess(bytes: &[u8], notes: &mut Vec<Note>) -> &'static Encoding {
    // Digits and delimiters are ASCII, so in UTF-16 every other byte is mostly zero.
    let sample = &bytes[..bytes.len().min(SAMPLE_BYTES)];
    let zeros = |first| sample.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    if zeros(0).max(zeros(1)) > sample.len() / 4 {
        return if zeros(0) > zeros(1) { UTF_16BE } else { UTF_16LE };
    }
    let Err(error) = std::str::from_utf8(bytes) else { return UTF_8 };
    let start = error.valid_up_to().saturating_sub(SAMPLE_BYTES / 2);
    let end = bytes.len().min(start + SAMPLE_BYTES);
    // A code page rarely spells valid UTF-8 by chance, so this is UTF-8 with some damage.
    let chunks = bytes[start..end].utf8_chunks();
    let spelled = chunks.clone().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    if spelled.count() > chunks.count() {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&bytes[start..end], end == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    notes.push(Note::info(format!(
        "not UTF-8; read as {} (--encoding names another)",
        encoding.name()
    )));
    encoding
}

/// Decoded text. Places in it are byte offsets, and become line numbers only for a message.
pub(crate) struct Text {
    pub(crate) name: String,
    pub(crate) content: String,
}

impl Text {
    pub(crate) fn line(&self, offset: usize) -> usize {
        let bytes = self.content.as_bytes();
        let ends_line = |&at: &usize| {
            bytes[at] == b'\n' || (bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n'))
        };
        1 + (0..offset).filter(ends_line).count()
    }

    /// The offset of a part of the content.
    pub(crate) fn offset_of(&self, part: &str) -> usize {
        part.as_ptr() as usize - self.content.as_ptr() as usize
    }

    pub(crate) fn error(&self, kind: ReadErrorKind, message: impl Into<String>) -> ReadError {
        ReadError::new(&self.name, None, kind, message)
    }

    pub(crate) fn error_at(
        &self,
        offset: usize,
        kind: ReadErrorKind,
        message: impl Into<String>,
    ) -> ReadError {
        ReadError::new(&self.name, Some(self.line(offset)), kind, message)
    }
}
