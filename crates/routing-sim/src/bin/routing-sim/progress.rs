//! Showing that work goes on.

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use std::{sync::LazyLock, time::Duration};

/// A bar of `steps`, or a spinner. It is drawn only on a terminal, and erased when dropped.
pub(crate) fn progress(what: &'static str, steps: Option<u64>) -> ProgressBar {
    static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);
    let (bar, template) = match steps {
        Some(steps) => {
            (ProgressBar::new(steps), "{msg} [{wide_bar}] {human_pos}/{human_len}, {eta} left")
        }
        None => (ProgressBar::new_spinner(), "{spinner} {msg}, {elapsed}"),
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = BARS
        .add(bar)
        .with_style(style.progress_chars("=> "))
        .with_message(what)
        .with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

pub(crate) fn busy<T>(what: &'static str, work: impl FnOnce() -> T) -> T {
    let _spinner = progress(what, None);
    work()
}
