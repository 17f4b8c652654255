//! Files as people save them, and files that are wrong.

mod mutations;
mod reading;
mod refusals;
mod support;
