//! Running the library's work without the GIL, while the calling thread stays Python's.

use crate::messages::{raise, tell};
use pyo3::{exceptions::PyRuntimeError, prelude::*};
use rayon::{ThreadPool, ThreadPoolBuilder};
use routing_sim::{Error, Event, Watch};
use std::{
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
    sync::{Mutex, PoisonError, mpsc},
    time::Duration,
};

/// This process's threads. A fork copies no thread, so a child that used its parent's pool, or
/// rayon's global one, would wait for ever. The GIL keeps the lock from being held at a fork.
fn pool(_: Python<'_>) -> PyResult<&'static ThreadPool> {
    static POOL: Mutex<Option<(u32, &ThreadPool)>> = Mutex::new(None);
    let (mut known, process) =
        (POOL.lock().unwrap_or_else(PoisonError::into_inner), std::process::id());
    if let Some((_, pool)) = known.filter(|&(owner, _)| owner == process) {
        return Ok(pool);
    }
    let pool = ThreadPoolBuilder::new()
        .build()
        .map_err(|error| PyRuntimeError::new_err(error.to_string()))?;
    Ok(known.insert((process, Box::leak(Box::new(pool)))).1)
}

/// Something for the calling thread to do with the GIL. `None` says that the work has ended.
pub(crate) type Errand = Option<Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>>;

/// One piece of work, which may send errands back.
pub(crate) struct Job {
    pub(crate) errands: mpsc::Sender<Errand>,
    inbox: mpsc::Receiver<Errand>,
}

impl Job {
    pub(crate) fn new() -> Self {
        let (errands, inbox) = mpsc::channel();
        Self { errands, inbox }
    }

    /// The work's notes become warnings. If an errand or a signal handler raises, the work is stopped
    /// and that error is returned.
    pub(crate) fn run<T: Send>(
        self,
        py: Python<'_>,
        work: impl FnOnce(&Watch) -> Result<T, Error> + Send,
    ) -> PyResult<T> {
        let (Self { errands, inbox }, pool, (note, notes)) = (self, pool(py)?, mpsc::channel());
        let watch = &Watch::new(move |event| {
            if let Event::Note(told) = event {
                drop(note.send(told.clone()));
            }
        });
        let mut result = Ok(Err(Error::Stopped));
        let slot = &mut result;
        py.detach(move || {
            pool.in_place_scope(move |scope| {
                scope.spawn(move |_| {
                    *slot = catch_unwind(AssertUnwindSafe(|| work(watch)));
                    drop(errands.send(None));
                });
                serve(inbox).inspect_err(|_| watch.stop())
            })
        })?;
        let result = result.unwrap_or_else(|panic| resume_unwind(panic)).map_err(raise)?;
        let mut distinct = Vec::new();
        for note in notes.try_iter() {
            if !distinct.contains(&note) {
                distinct.push(note);
            }
        }
        tell(py, &distinct).map(|()| result)
    }
}

/// Takes `inbox`, so that after an error no errand is left waiting in it.
fn serve(inbox: mpsc::Receiver<Errand>) -> PyResult<()> {
    loop {
        match inbox.recv_timeout(Duration::from_millis(50)) {
            Ok(Some(errand)) => Python::attach(errand)?,
            Err(mpsc::RecvTimeoutError::Timeout) => Python::attach(|py| py.check_signals())?,
            _ => return Ok(()),
        }
    }
}

/// A [`Job`] without errands.
pub(crate) fn run<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&Watch) -> Result<T, Error> + Send,
) -> PyResult<T> {
    Job::new().run(py, work)
}
