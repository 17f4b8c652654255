//! The formats of points. Each module recognises its files and turns them into records.

pub(crate) mod delimited;
mod geojson;
mod tsplib;

use crate::{Note, ReadError, ReadOptions, records::Records, source::Text};

type Recognise = fn(&str) -> bool;
type Read = for<'a> fn(&'a Text, &'a ReadOptions, &mut Vec<Note>) -> Result<Records<'a>, ReadError>;

/// The first that recognises a file reads it.
const FORMATS: [(Recognise, Read); 2] =
    [(geojson::recognises, geojson::read), (tsplib::recognises, tsplib::read)];

pub(crate) fn reader(content: &str) -> Read {
    FORMATS.iter().find(|(recognises, _)| recognises(content)).map_or(delimited::read, |f| f.1)
}
