//! Colours.

pub(crate) const INK: &str = "#1f2933";
pub(crate) const MUTED: &str = "#616e7c";
pub(crate) const FAINT: &str = "#d9dee3";

/// The palette of Okabe and Ito, which colour-blind readers can tell apart, and some more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
#[expect(missing_docs, reason = "the names say it all")]
pub enum Color {
    Blue,
    Red,
    Green,
    Purple,
    Orange,
    Sky,
    Black,
    Indigo,
    Olive,
    Wine,
    Gray,
    Brown,
    Cyan,
    Lime,
    Pink,
}

impl Color {
    /// The colours in turn, starting again after the last.
    pub fn nth(index: usize) -> Self {
        use Color::*;
        let colors = [
            Blue, Red, Green, Purple, Orange, Sky, Wine, Indigo, Olive, Gray, Brown, Cyan, Lime,
            Pink,
        ];
        colors[index % colors.len()]
    }

    pub(crate) fn code(self) -> &'static str {
        [
            "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#5e3fd0",
            "#999933", "#882255", "#7b8794", "#6b4210", "#00c2c7", "#8fd14f", "#ff4f9a",
        ][self as usize]
    }
}
