//! Loops on all threads.
//!
//! Each use of a parallel iterator compiles rayon's splitting anew, and code that is generic over
//! the ring repeats that for every ring. These loops share one copy, at the price of an indirect
//! call and a lock for each piece of work. So they suit pieces of a microsecond or more.

use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

/// Pieces for each thread, so that those of unequal cost even out.
const PIECES_PER_THREAD: usize = 16;

/// Calls `work` so many times, on all threads.
fn repeat(times: usize, work: &(dyn Fn() + Sync)) {
    if times == 1 {
        return work();
    }
    (0..times)
        .into_par_iter()
        .with_max_len(1)
        .for_each(|_| work());
}

/// Calls `work` on each item, in no fixed order.
pub fn for_each<T>(items: impl ExactSizeIterator<Item = T> + Send, work: impl Fn(T) + Sync) {
    let count = items.len();
    let items = Mutex::new(items);
    repeat(count, &|| {
        let next = items.lock().unwrap_or_else(PoisonError::into_inner).next();
        if let Some(item) = next {
            work(item);
        }
    });
}

/// The values of `entry` at 0, 1, … up to `len`. A piece is a run of them, so each may be cheap.
pub fn map<T: Send>(len: usize, entry: impl Fn(usize) -> T + Sync) -> Vec<T> {
    let run = len.div_ceil(PIECES_PER_THREAD * rayon::current_num_threads());
    let mut runs: Vec<Vec<T>> = Vec::new();
    runs.resize_with(len.div_ceil(run.max(1)), Vec::new);
    for_each(runs.iter_mut().enumerate(), |(k, values)| {
        values.extend((k * run..len.min((k + 1) * run)).map(&entry));
    });
    let mut all = Vec::with_capacity(len);
    for mut values in runs {
        all.append(&mut values);
    }
    all
}

/// [`for_each`] if the work `is_shared`, and otherwise a plain loop.
pub fn for_each_if<T>(
    is_shared: bool,
    items: impl ExactSizeIterator<Item = T> + Send,
    work: impl Fn(T) + Sync,
) {
    if is_shared {
        for_each(items, work);
    } else {
        items.for_each(work);
    }
}

/// [`map`] if the work `is_shared`, and otherwise a plain loop.
pub fn map_if<T: Send>(is_shared: bool, len: usize, entry: impl Fn(usize) -> T + Sync) -> Vec<T> {
    if is_shared {
        map(len, entry)
    } else {
        (0..len).map(entry).collect()
    }
}

/// Runs `work` on a thread of the pool, where parallel steps start without a wake-up.
pub fn in_pool<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    fn enter(work: &mut (dyn FnMut() + Send)) {
        rayon::scope(|_| work());
    }
    let mut work = Some(work);
    let mut result = None;
    enter(&mut || result = work.take().map(|work| work()));
    result.expect("the scope has run its body")
}
