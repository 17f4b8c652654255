//! Reading from memory.

use geom_core::VertexId;
use point_files::{Dataset, ReadError, ReadOptions, Source};
use std::path::{Path, PathBuf};

pub(crate) fn path(relative: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(relative)
}

pub(crate) fn source(bytes: impl AsRef<[u8]>) -> Source {
    Source::from_reader("test", bytes.as_ref()).unwrap()
}

pub(crate) fn read(bytes: impl AsRef<[u8]>) -> Result<Dataset, ReadError> {
    Dataset::read(source(bytes), &ReadOptions::default())
}

pub(crate) fn read_with(
    bytes: impl AsRef<[u8]>,
    set: impl FnOnce(&mut ReadOptions),
) -> Result<Dataset, ReadError> {
    let mut options = ReadOptions::default();
    set(&mut options);
    Dataset::read(source(bytes), &options)
}

pub(crate) fn ids(dataset: &Dataset) -> Vec<String> {
    (0..dataset.sites().len())
        .map(|site| dataset.id(VertexId::new(site)).unwrap().into_owned())
        .collect()
}
