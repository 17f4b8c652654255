//! The files that a command writes.

use crate::progress::busy;
use routing_sim::output::{Format, OutputFile};
use std::{
    io,
    path::{Path, PathBuf},
};

pub(crate) struct Outputs(pub(crate) Vec<OutputFile>);

impl Outputs {
    pub(crate) fn create(
        paths: &[PathBuf],
        formats: &[Format],
        inputs: &[&Path],
    ) -> io::Result<Self> {
        paths
            .iter()
            .map(|path| OutputFile::create(path, formats, inputs))
            .collect::<Result<_, _>>()
            .map(Self)
    }

    /// No file appears until all are written.
    pub(crate) fn write(
        mut self,
        mut write: impl FnMut(&mut OutputFile, Format) -> io::Result<()>,
    ) -> io::Result<()> {
        busy("writing", || {
            for file in &mut self.0 {
                write(file, file.format())?;
            }
            self.0.into_iter().try_for_each(OutputFile::commit)
        })
    }
}
