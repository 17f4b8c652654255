//! Reading points, and lists of pairs: the readers of [`point_files`].

pub use point_files::{
    Coordinates, Dataset, DecimalMark, InputFormat, Note, ReadError, ReadErrorKind, ReadOptions,
    Source,
};
