//! Telling the caller of progress, and hearing of a wish to stop.

use super::PlanError;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

/// Told what is under way, and how many of how many steps of it are done.
pub(super) type Progress<'a> = &'a (dyn Fn(&str, usize, usize) + Sync);

#[derive(Clone, Copy, Default)]
pub(super) struct Watch<'a> {
    pub(super) progress: Option<Progress<'a>>,
    pub(super) stop: Option<&'a AtomicBool>,
}

impl Watch<'_> {
    #[inline]
    pub(super) fn check(self) -> Result<(), PlanError> {
        if self.stop.is_some_and(|stop| stop.load(Relaxed)) {
            Err(PlanError::Stopped)
        } else {
            Ok(())
        }
    }

    pub(super) fn report(self, what: &str, done: usize, total: usize) {
        self.progress.into_iter().for_each(|progress| progress(what, done, total));
    }
}
