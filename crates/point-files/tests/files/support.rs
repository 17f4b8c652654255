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

pub(crate) fn says(dataset: &Dataset, words: &str) -> bool {
    dataset.notes().iter().any(|note| note.to_string().contains(words))
}

/// Whether there is a pattern, and one of the texts has it.
pub(crate) fn fits(pattern: &serde_json::Value, texts: impl IntoIterator<Item: ToString>) -> bool {
    let pattern = pattern.as_str().map(|pattern| regex_lite::Regex::new(pattern).unwrap());
    pattern.is_some_and(|pattern| texts.into_iter().any(|text| pattern.is_match(&text.to_string())))
}

/// The sites as the file gave them.
pub(crate) fn originals(dataset: &Dataset) -> Vec<[f64; 2]> {
    let places =
        (0..dataset.sites().len()).filter_map(|site| dataset.original(VertexId::new(site)));
    places.map(|place| [place.x, place.y]).collect()
}

/// Each sample's name and bytes.
pub(crate) fn samples() -> Vec<(String, Vec<u8>)> {
    let entries = std::fs::read_dir(path("tests/samples")).unwrap().map(Result::unwrap);
    let mut files: Vec<_> = entries
        .map(|entry| {
            (entry.file_name().into_string().unwrap(), std::fs::read(entry.path()).unwrap())
        })
        .collect();
    files.retain(|(name, _)| {
        name != "expected.json" && (cfg!(feature = "xlsx") || !name.ends_with(".xlsx"))
    });
    files.sort();
    files
}
