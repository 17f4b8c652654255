//! Files that appear whole or not at all.

use same_file::Handle;
use std::{
    fs,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};
use tempfile::{Builder, NamedTempFile};

/// A file that is written under a temporary name, and takes its place only on
/// [`commit`](Self::commit). Dropped before that, it leaves nothing behind. Its errors name it.
#[derive(Debug)]
pub struct WholeFile {
    /// As the caller gave it.
    path: PathBuf,
    /// With links resolved, so that a link is written through rather than replaced.
    target: PathBuf,
    /// Opened at the first write, so that a run that is interrupted earlier leaves no trace.
    temporary: Option<BufWriter<NamedTempFile>>,
}

fn naming(path: &Path, error: &io::Error) -> io::Error {
    // The temporary name would mean nothing to the user.
    let text = error.to_string();
    let cause = text.split(" at path ").next().unwrap_or_default();
    io::Error::new(error.kind(), format!("cannot write {}: {cause}", path.display()))
}

impl WholeFile {
    /// Checks, before any work is done, that `path` can be written.
    ///
    /// # Errors
    /// If its folder cannot be written to, or it is one of `inputs` under any name.
    /// An input `-` stands for standard input.
    pub fn create(path: &Path, inputs: &[&Path]) -> io::Result<Self> {
        let attempt = || {
            let refuse = |why: &str| Err(io::Error::new(io::ErrorKind::InvalidInput, why));
            if let Ok(metadata) = fs::metadata(path) {
                if !metadata.is_file() {
                    return refuse("it is not a regular file");
                }
                let open = |input: &Path| match input {
                    _ if input == "-" => Handle::stdin().ok(),
                    _ => input.is_file().then(|| Handle::from_path(input).ok())?,
                };
                let this = Handle::from_path(path)?;
                if inputs.iter().any(|input| open(input).is_some_and(|input| input == this)) {
                    return refuse("it is an input");
                }
            }
            let target = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
            let file = Self { path: path.to_owned(), target, temporary: None };
            file.open().map(|_| file)
        };
        attempt().map_err(|error| naming(path, &error))
    }

    /// Puts the file in place.
    ///
    /// # Errors
    /// If that fails. Whatever was at the path is then untouched.
    pub fn commit(mut self) -> io::Result<()> {
        let mut attempt = || {
            let temporary = self.temporary.take().map_or_else(|| self.open(), Ok)?.into_inner()?;
            temporary.as_file().sync_all()?;
            temporary.persist(&self.target).map(drop).map_err(|error| error.error)
        };
        attempt().map_err(|error| naming(&self.path, &error))
    }

    fn open(&self) -> io::Result<BufWriter<NamedTempFile>> {
        let mut builder = Builder::new();
        // A temporary file is private by default; this one should look like any new file.
        #[cfg(unix)]
        builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
        let file = builder.tempfile_in(self.target.parent().unwrap_or(Path::new(".")))?;
        if let Ok(replaced) = fs::metadata(&self.target) {
            file.as_file().set_permissions(replaced.permissions())?;
        }
        Ok(BufWriter::new(file))
    }
}

impl Write for WholeFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = match &mut self.temporary {
            Some(file) => file.write(bytes),
            None => self.open().and_then(|file| self.temporary.insert(file).write(bytes)),
        };
        written.map_err(|error| naming(&self.path, &error))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.temporary
            .as_mut()
            .map_or(Ok(()), Write::flush)
            .map_err(|error| naming(&self.path, &error))
    }
}
