//! The notations that several formats are written in.

pub(crate) mod json;
pub(super) mod xml;

/// How deep JSON, XML and GML may nest.
pub(super) const MAX_NESTING: usize = 64;

pub(super) fn too_deep(text: &crate::text::Text, offset: usize) -> crate::ReadError {
    let message = format!("nested deeper than the limit of {MAX_NESTING} levels");
    text.error_at(offset, crate::ReadErrorKind::Limit, message)
}
