//! A file's bytes.

use crate::{ReadError, ReadErrorKind, memory::EXHAUSTED, unpack};
use std::{fmt, fs::File, io::Read, path::Path};

const MAX_BYTES: u64 = 4 << 30;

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
            bytes
                .try_reserve_exact(size as usize)
                .map_err(|_| io_error(&name, &std::io::ErrorKind::OutOfMemory.into()))?;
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

    /// The content of a gzip file, or any other as it is.
    pub(crate) fn unpacked(self) -> Result<Self, ReadError> {
        let Self { name, bytes } = self;
        let bytes =
            unpack::gunzip(bytes).map_err(|(kind, why)| ReadError::new(&name, None, kind, why))?;
        Ok(Self { name, bytes })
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
    match error.kind() {
        std::io::ErrorKind::OutOfMemory => {
            ReadError::new(name, None, ReadErrorKind::Limit, EXHAUSTED)
        }
        _ => ReadError::new(name, None, ReadErrorKind::Io, error.to_string()),
    }
}
