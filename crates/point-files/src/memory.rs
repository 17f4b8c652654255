//! Running out of memory as an error. A failed allocation would abort the process.

/// The message of such an error.
pub(crate) const EXHAUSTED: &str = "there is not enough memory for it";

/// Whether this many more bytes could be allocated just now. None of them is touched.
pub fn has_room_for(bytes: usize) -> bool {
    let mut room = Vec::<u8>::new();
    let granted = room.try_reserve_exact(bytes).is_ok();
    std::hint::black_box(&room);
    granted
}

/// Looks ahead for the memory that a reader's growing lists will take.
#[derive(Default)]
pub(crate) struct Growth {
    used: usize,
    checked: usize,
}

impl Growth {
    /// Counts `bytes` more. Lists double, so whenever the count has grown by half, there must be
    /// room for twice as much again.
    #[inline]
    pub(crate) fn allows(&mut self, bytes: usize) -> bool {
        self.used += bytes;
        self.used < self.checked.max(1 << 20) || {
            self.checked = self.used + self.used / 2;
            has_room_for(2 * self.used)
        }
    }
}
