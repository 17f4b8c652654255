//! Keeping text in a CSV cell from being run as a formula.

use std::borrow::Cow;

/// Whether a spreadsheet would run this as a formula, once any leading apostrophes are gone.
fn is_formula(text: &str) -> bool {
    let bare = text.trim_start_matches('\'');
    let is_number = bare.ends_with(|c: char| c.is_ascii_digit()) && bare.parse::<f64>().is_ok();
    bare.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number
}

/// A text as a cell. A leading apostrophe keeps a formula text.
pub fn guard(text: Cow<'_, str>) -> Cow<'_, str> {
    if is_formula(&text) { format!("'{text}").into() } else { text }
}

/// The text that was written as `cell`, if an apostrophe was added to it.
pub(crate) fn unguard(cell: &str) -> Option<&str> {
    cell.strip_prefix('\'').filter(|text| is_formula(text))
}
