//! What a reader has to say besides the points.

use crate::Message;
use std::fmt;

/// Something about how a file was read that its owner should know.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub(crate) text: String,
    warning: bool,
}

impl Note {
    pub(crate) fn info(text: String) -> Self {
        Self { text, warning: false }
    }

    pub(crate) fn warning(text: String) -> Self {
        Self { text, warning: true }
    }

    /// The text, with the options that it points to kept apart.
    pub fn message(&self) -> Message {
        Message(self.text.clone())
    }

    /// Whether the results may not be what the owner expects.
    pub fn is_warning(&self) -> bool {
        self.warning
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.message().fmt(f)
    }
}
