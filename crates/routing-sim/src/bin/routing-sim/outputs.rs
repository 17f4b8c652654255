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
        #[cfg(unix)]
        if !paths.is_empty() {
            clean_up_on_signals()?;
        }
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

/// On Ctrl-C or SIGTERM, removes the temporary files, and then ends as that signal would have.
#[cfg(unix)]
fn clean_up_on_signals() -> io::Result<()> {
    use signal_hook::{
        consts::{SIGINT, SIGTERM},
        iterator::Signals,
        low_level::emulate_default_handler,
    };
    let mut signals = Signals::new([SIGINT, SIGTERM])?;
    let watch = move || {
        for signal in &mut signals {
            routing_sim::point_files::WholeFile::discard_all(|| {
                drop(emulate_default_handler(signal))
            });
        }
    };
    std::thread::Builder::new().spawn(watch).map(drop)
}
