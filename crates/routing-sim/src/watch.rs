//! Hearing of progress and notes while a request runs, and stopping it.

use crate::BuildError;
use point_files::{Note, internal};
use std::{
    fmt,
    sync::{
        Arc,
        atomic::{AtomicBool, Ordering::Relaxed},
    },
};

/// What long work tells its caller, and how the caller stops it. The default hears nothing.
#[derive(Clone, Default)]
pub struct Watch {
    listener: Option<Arc<Listener>>,
    pub(crate) stop: Arc<AtomicBool>,
}

type Listener = dyn Fn(Event<'_>) + Send + Sync;

/// Something that happened. Tasks nest: each that has started finishes before those around it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// Something was assumed or left out, or is doubtful.
    Note(&'a Note),
    /// A task of this name began.
    Started(&'a str),
    /// The innermost task, now of this name, has done the first of so many steps.
    Advanced(&'a str, u64, u64),
    /// The innermost task ended.
    Finished,
}

impl Watch {
    /// `listener` may be called from any thread.
    pub fn new(listener: impl Fn(Event<'_>) + Send + Sync + 'static) -> Self {
        Self { listener: Some(Arc::new(listener)), stop: Arc::default() }
    }

    /// Makes the work that has this watch, or a clone of it, soon end with
    /// [`Error::Stopped`](crate::Error::Stopped).
    pub fn stop(&self) {
        self.stop.store(true, Relaxed);
    }

    pub(crate) fn check(&self) -> Result<(), BuildError> {
        if self.stop.load(Relaxed) { Err(BuildError::Stopped) } else { Ok(()) }
    }

    /// For one of several runs, beside the others. It is stopped alike, and only the first run's
    /// notes are passed on.
    pub(crate) fn for_run(&self, is_first: bool) -> Self {
        let outer = self.clone();
        let notes = move |event: Event<'_>| {
            if is_first && let Event::Note(note) = event {
                let note = internal::note_within("in the first run", note);
                outer.tell(Event::Note(&note));
            }
        };
        Self { stop: Arc::clone(&self.stop), ..Self::new(notes) }
    }

    pub(crate) fn tell(&self, event: Event<'_>) {
        self.listener.iter().for_each(|listener| listener(event));
    }

    pub(crate) fn note(&self, text: String) {
        self.tell(Event::Note(&internal::note(text)));
    }

    pub(crate) fn warn(&self, text: String) {
        self.tell(Event::Note(&internal::warning(text)));
    }

    /// A task that lasts until the result is dropped.
    pub(crate) fn task<'a>(&'a self, name: &'a str) -> Task<'a> {
        self.tell(Event::Started(name));
        Task(self, name)
    }

    pub(crate) fn busy<T>(&self, name: &str, work: impl FnOnce() -> T) -> T {
        let _task = self.task(name);
        work()
    }
}

pub(crate) struct Task<'a>(&'a Watch, &'a str);

impl Task<'_> {
    pub(crate) fn advance(&self, done: u64, total: u64) {
        self.0.tell(Event::Advanced(self.1, done, total));
    }
}

impl Drop for Task<'_> {
    fn drop(&mut self) {
        self.0.tell(Event::Finished);
    }
}

impl fmt::Debug for Watch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Watch").field("stop", &self.stop).finish_non_exhaustive()
    }
}
