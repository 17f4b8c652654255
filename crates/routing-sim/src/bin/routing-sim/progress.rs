//! Showing that work goes on.

use indicatif::{MultiProgress, ProgressBar, ProgressFinish, ProgressStyle};
use routing_sim::{Event, Watch, point_files::Note};
use std::{
    sync::{LazyLock, Mutex, PoisonError},
    time::Duration,
};

static BARS: LazyLock<MultiProgress> = LazyLock::new(MultiProgress::new);

fn style(template: &str) -> ProgressStyle {
    ProgressStyle::with_template(template)
        .unwrap_or_else(|_| ProgressStyle::default_bar())
        .progress_chars("=> ")
}

/// It is drawn only on a terminal, and erased when dropped.
fn spinner(what: &str) -> ProgressBar {
    let bar = BARS.add(ProgressBar::new_spinner()).with_style(style("{spinner} {msg}, {elapsed}"));
    let bar = bar.with_message(what.to_owned()).with_finish(ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}

pub(crate) fn busy<T>(what: &str, work: impl FnOnce() -> T) -> T {
    let _spinner = spinner(what);
    work()
}

pub(crate) fn tell(note: &Note) {
    BARS.suspend(|| {
        crate::say(
            if note.is_warning() { "warning" } else { "note" },
            crate::with_flags(&note.message()),
        )
    });
}

/// Shows each of the library's tasks as a spinner, or as a bar once its steps are known. A note that
/// comes again is not repeated.
pub(crate) fn watch() -> Watch {
    let state = Mutex::new((Vec::new(), Vec::new()));
    Watch::new(move |event| {
        let (bars, told) = &mut *state.lock().unwrap_or_else(PoisonError::into_inner);
        match (event, bars.last()) {
            (Event::Note(note), _) if !told.contains(note) => {
                tell(note);
                told.push(note.clone());
            }
            (Event::Started(what), _) => bars.push(spinner(what)),
            (Event::Advanced(what, done, steps), Some(bar)) if !bar.is_hidden() => {
                if bar.length() != Some(steps) {
                    bar.set_style(style("{msg} [{wide_bar}] {human_pos}/{human_len}, {eta} left"));
                    bar.set_length(steps);
                }
                bar.set_message(what.to_owned());
                bar.set_position(done);
            }
            (Event::Finished, _) => drop(bars.pop()),
            _ => {}
        }
    })
}
