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

    pub(crate) fn write(
        mut self,
        mut write: impl FnMut(&mut OutputFile, Format) -> io::Result<()>,
    ) -> io::Result<Self> {
        busy("writing", || self.0.iter_mut().try_for_each(|file| write(file, file.format())))?;
        Ok(self)
    }

    /// No file appears until this is called.
    pub(crate) fn commit(self) -> io::Result<()> {
        self.0.into_iter().try_for_each(OutputFile::commit)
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

/// The library looks ahead for memory. If an allocation fails all the same, Rust says so and aborts,
/// and this makes that a refusal like any other.
#[cfg(unix)]
pub(crate) fn refuse_on_abort() -> io::Result<()> {
    let (always, status) = (std::sync::Arc::new(true.into()), crate::BAD_INPUT.into());
    signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, status, always)
        .map(drop)
}
