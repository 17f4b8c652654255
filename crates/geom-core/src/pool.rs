//! Working memory that parallel tasks take turns with.

use std::sync::{Mutex, PoisonError};

/// Makes only as many values as are ever in use at once.
#[derive(Debug)]
pub struct Pool<T, F> {
    idle: Mutex<Vec<T>>,
    make: F,
}

impl<T, F: Fn() -> T> Pool<T, F> {
    pub fn new(make: F) -> Self {
        Self { idle: Mutex::new(Vec::new()), make }
    }

    pub fn into_values(self) -> Vec<T> {
        self.idle.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn with<R>(&self, work: impl FnOnce(&mut T) -> R) -> R {
        let idle = || self.idle.lock().unwrap_or_else(PoisonError::into_inner);
        let spare = idle().pop();
        let mut value = spare.unwrap_or_else(&self.make);
        let result = work(&mut value);
        idle().push(value);
        result
    }
}
