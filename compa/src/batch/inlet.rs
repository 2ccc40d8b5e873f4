//! The items that have been read, and wait for a worker.

use std::collections::VecDeque;
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

/// The reader sleeps when this many items or bytes wait, until half of them are gone. A channel would
/// wake it for each item, which costs as much as parsing a short sentence.
const MOST_ITEMS: usize = 2048;
const MOST_BYTES: usize = 16 << 20;

pub(super) struct Inlet<Item> {
    stock: Mutex<Stock<Item>>,
    arrival: Condvar,
    room: Condvar,
}

struct Stock<Item> {
    /// Each with its bytes.
    items: VecDeque<(Item, usize)>,
    bytes: usize,
    taken: usize,
    is_closed: bool,
}

impl<Item> Stock<Item> {
    fn is_over_half(&self) -> bool {
        self.items.len() > MOST_ITEMS / 2 || self.bytes > MOST_BYTES / 2
    }
}

impl<Item> Inlet<Item> {
    pub(super) fn new() -> Self {
        let stock = Stock { items: VecDeque::new(), bytes: 0, taken: 0, is_closed: false };
        Self { stock: Mutex::new(stock), arrival: Condvar::new(), room: Condvar::new() }
    }

    /// Adds the items as there is room, until they end or the inlet is closed.
    pub(super) fn fill(&self, items: impl Iterator<Item = (Item, usize)>) {
        for (item, bytes) in items {
            let mut stock = self.stock();
            if stock.is_closed {
                return;
            }
            stock.items.push_back((item, bytes));
            stock.bytes += bytes;
            if stock.items.len() == 1 {
                self.arrival.notify_all();
            }
            if stock.items.len() >= MOST_ITEMS || stock.bytes >= MOST_BYTES {
                drop(self.room.wait_while(stock, |stock| stock.is_over_half() && !stock.is_closed));
            }
        }
    }

    /// No more items will be added.
    pub(super) fn close(&self) {
        self.stock().is_closed = true;
        self.arrival.notify_all();
        self.room.notify_all();
    }

    /// Waits for one item, and adds those that are already there. Gives the number of the first, from 0.
    pub(super) fn take(&self, most: usize) -> Option<(usize, Vec<Item>)> {
        let stock = self.arrival.wait_while(self.stock(), |stock| stock.items.is_empty() && !stock.is_closed);
        let stock = &mut *stock.unwrap_or_else(PoisonError::into_inner);
        let (first, size) = (stock.taken, most.min(stock.items.len()));
        let mut chunk = Vec::with_capacity(size);
        for (item, bytes) in stock.items.drain(..size) {
            stock.bytes -= bytes;
            chunk.push(item);
        }
        stock.taken += size;
        if !stock.is_over_half() {
            self.room.notify_one();
        }
        (size > 0).then_some((first, chunk))
    }

    fn stock(&self) -> MutexGuard<'_, Stock<Item>> {
        self.stock.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
