//! Works through a stream on several threads, and hands the results on in order.
//!
//! One thread reads. Each worker takes as many waiting items as it can finish in about
//! [`TURN`], so tiny items are cheap and a lone item is answered at once. Whoever finishes
//! the earliest outstanding chunk delivers it, so no worker waits for another.

use std::collections::{BTreeMap, VecDeque};
use std::num::NonZero;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::failure::{Failure, Result};

/// Trees and expressions are walked recursively, and may be as deep as a sentence is long.
pub(crate) const STACK_BYTES: usize = 128 << 20;
const TURN: Duration = Duration::from_millis(2);
const LARGEST_CHUNK: usize = 256;
/// The reader sleeps when this many items wait, until half of them are gone. A channel would
/// wake it for each item, which costs as much as parsing a short sentence.
const MOST_WAITING_ITEMS: usize = 8 * LARGEST_CHUNK;
/// How far the workers may run ahead of a slow item, in chunks.
const MOST_HELD_CHUNKS: usize = 512;

/// The `-j` option.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Jobs {
    /// Parse on this many threads [default: one a core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<u16>>,
}

impl Jobs {
    pub(crate) fn threads(self) -> usize {
        const MOST_THREADS: usize = 256;
        let cores = || thread::available_parallelism().map_or(1, NonZero::get);
        self.jobs.map_or_else(cores, |jobs| jobs.get().into()).min(MOST_THREADS)
    }
}

/// Gives each item to a worker, one for each thread, and the results to `deliver` in the items' order.
///
/// If `deliver` fails, the program ends there and then: the other threads may be waiting for
/// input that never comes, or be deep in a search.
pub(crate) fn run<Item: Send + 'static, Answer: Send, Worker: FnMut(Item) -> Answer>(
    items: impl Iterator<Item = Item> + Send + 'static,
    threads: usize,
    new_worker: impl Fn() -> Worker + Sync,
    deliver: impl FnMut(Vec<Answer>) -> Result<()> + Send,
) -> Result<()> {
    let threads = items.size_hint().1.map_or(threads, |most| threads.min(most));
    let inlet = Inlet::reading(items)?;
    let outlet =
        Outlet { queue: Mutex::new(Queue { held: BTreeMap::new(), due: 0, deliver }), room: Condvar::new() };
    let work = || work(&inlet, &outlet, new_worker());
    thread::scope(|scope| {
        for _ in 1..threads {
            // If the system has no more threads to give, those we have do all the work.
            let _ = thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, work);
        }
        work();
    });
    Ok(())
}

fn work<Item, Answer>(
    inlet: &Inlet<Item>,
    outlet: &Outlet<Answer, impl FnMut(Vec<Answer>) -> Result<()>>,
    mut worker: impl FnMut(Item) -> Answer,
) {
    let mut size = 1;
    loop {
        let Some((number, chunk)) = inlet.take(size) else { return };
        let started = Instant::now();
        let answers: Vec<Answer> = chunk.into_iter().map(&mut worker).collect();
        let fitting = TURN.as_nanos() * answers.len() as u128 / started.elapsed().as_nanos().max(1);
        size = (fitting as usize).clamp(1, LARGEST_CHUNK.min(2 * size));
        outlet.put(number, answers);
    }
}

struct Inlet<Item> {
    stock: Mutex<Stock<Item>>,
    arrival: Condvar,
    room: Condvar,
}

struct Stock<Item> {
    items: VecDeque<Item>,
    chunks_taken: u64,
    has_ended: bool,
}

impl<Item> Inlet<Item> {
    fn reading(items: impl Iterator<Item = Item> + Send + 'static) -> Result<Arc<Self>>
    where
        Item: Send + 'static,
    {
        let stock = Mutex::new(Stock { items: VecDeque::new(), chunks_taken: 0, has_ended: false });
        let inlet = Arc::new(Self { stock, arrival: Condvar::new(), room: Condvar::new() });
        let shared = inlet.clone();
        thread::Builder::new()
            .spawn(move || shared.fill(items))
            .map_err(|error| Failure::of_thread(&error))?;
        Ok(inlet)
    }

    fn fill(&self, items: impl Iterator<Item = Item>) {
        for item in items {
            let mut stock = lock(&self.stock);
            stock.items.push_back(item);
            if stock.items.len() == 1 {
                self.arrival.notify_all();
            } else if stock.items.len() >= MOST_WAITING_ITEMS {
                drop(self.room.wait_while(stock, |stock| stock.items.len() > MOST_WAITING_ITEMS / 2));
            }
        }
        lock(&self.stock).has_ended = true;
        self.arrival.notify_all();
    }

    /// Waits for one item, and adds those that are already there.
    fn take(&self, most: usize) -> Option<(u64, Vec<Item>)> {
        let stock =
            self.arrival.wait_while(lock(&self.stock), |stock| stock.items.is_empty() && !stock.has_ended);
        let mut stock = stock.unwrap_or_else(PoisonError::into_inner);
        let size = most.min(stock.items.len());
        let chunk: Vec<Item> = stock.items.drain(..size).collect();
        if stock.items.len() <= MOST_WAITING_ITEMS / 2 {
            self.room.notify_one();
        }
        stock.chunks_taken += 1;
        (size > 0).then_some((stock.chunks_taken - 1, chunk))
    }
}

struct Outlet<Answer, Deliver> {
    queue: Mutex<Queue<Answer, Deliver>>,
    room: Condvar,
}

struct Queue<Answer, Deliver> {
    held: BTreeMap<u64, Vec<Answer>>,
    due: u64,
    deliver: Deliver,
}

impl<Answer, Deliver: FnMut(Vec<Answer>) -> Result<()>> Outlet<Answer, Deliver> {
    fn put(&self, number: u64, answers: Vec<Answer>) {
        let mut guard = lock(&self.queue);
        let queue = &mut *guard;
        queue.held.insert(number, answers);
        while let Some(answers) = queue.held.remove(&queue.due) {
            (queue.deliver)(answers).unwrap_or_else(|failure| failure.exit());
            queue.due += 1;
        }
        self.room.notify_all();
        drop(self.room.wait_while(guard, |queue| queue.held.len() >= MOST_HELD_CHUNKS));
    }
}

fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_behind_a_slow_item() {
        for threads in [1, 2, 5] {
            let mut delivered = Vec::new();
            let double = |item: u32| {
                thread::sleep(Duration::from_millis(if item.is_multiple_of(150_000) { 50 } else { 0 }));
                2 * item
            };
            let keep = |answers: Vec<u32>| {
                delivered.extend(answers);
                Ok(())
            };
            run(0..200_000, threads, || double, keep).unwrap();
            assert!(delivered.into_iter().eq((0..400_000).step_by(2)));
        }
    }
}
