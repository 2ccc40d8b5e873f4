//! The results that are finished, and wait for their turn.

use std::collections::BTreeMap;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// How far the workers may run ahead of a slow item.
const MOST_BYTES_BEHIND_SLOW_ITEM: usize = 64 << 20;
/// How far they may run ahead of a slow consumer, such as a full pipe.
const MOST_BYTES_BEHIND_CONSUMER: usize = 1 << 20;

pub(super) struct Outlet<Out> {
    queue: Mutex<Queue<Out>>,
    arrival: Condvar,
    room: Condvar,
}

struct Queue<Out> {
    /// Runs of results, by the number of their first, each with its bytes.
    held: BTreeMap<usize, (Vec<Out>, usize)>,
    bytes: usize,
    due: usize,
    threads: usize,
    has_panicked: bool,
    is_closed: bool,
}

impl<Out> Queue<Out> {
    fn is_ready(&self) -> bool {
        self.held.contains_key(&self.due)
    }

    fn is_full(&self) -> bool {
        self.bytes > if self.is_ready() { MOST_BYTES_BEHIND_CONSUMER } else { MOST_BYTES_BEHIND_SLOW_ITEM }
    }
}

impl<Out> Outlet<Out> {
    pub(super) fn new() -> Self {
        let queue = Queue {
            held: BTreeMap::new(),
            bytes: 0,
            due: 0,
            threads: 0,
            has_panicked: false,
            is_closed: false,
        };
        Self { queue: Mutex::new(queue), arrival: Condvar::new(), room: Condvar::new() }
    }

    /// Counts a thread that works for this outlet. The results end when all have left.
    pub(super) fn join(&self) {
        self.queue().threads += 1;
    }

    pub(super) fn leave(&self, has_panicked: bool) {
        let mut queue = self.queue();
        queue.threads -= 1;
        queue.has_panicked |= has_panicked;
        self.arrival.notify_one();
    }

    /// Adds a run of results, and waits until there is room for more. A worker that `goes_on` with the very
    /// next item need not wait once that is due: all others are waiting for it.
    pub(super) fn put(&self, first: usize, results: Vec<Out>, bytes: usize, goes_on: bool) {
        let (mut queue, next) = (self.queue(), first + results.len());
        queue.held.insert(first, (results, bytes));
        queue.bytes += bytes;
        if first == queue.due {
            self.arrival.notify_one();
        }
        let may_work =
            |queue: &Queue<Out>| queue.is_closed || !queue.is_full() || (goes_on && queue.due == next);
        drop(self.room.wait_while(queue, |queue| !may_work(queue)));
    }

    /// Waits for the next result, and adds those that are ready after it.
    pub(super) fn take(&self) -> Option<Vec<Out>> {
        let must_wait =
            |queue: &mut Queue<Out>| !queue.is_ready() && queue.threads > 0 && !queue.has_panicked;
        let waited = self.arrival.wait_while(self.queue(), must_wait);
        let queue = &mut *waited.unwrap_or_else(PoisonError::into_inner);
        assert!(!queue.has_panicked, "a thread of the batch panicked");
        let mut ready = Vec::new();
        while let Some((mut results, bytes)) = queue.held.remove(&queue.due) {
            (queue.due, queue.bytes) = (queue.due + results.len(), queue.bytes - bytes);
            ready.append(&mut results);
        }
        self.room.notify_all();
        (!ready.is_empty()).then_some(ready)
    }

    /// No more results will be taken.
    pub(super) fn close(&self) {
        self.queue().is_closed = true;
        self.room.notify_all();
    }

    fn queue(&self) -> MutexGuard<'_, Queue<Out>> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
