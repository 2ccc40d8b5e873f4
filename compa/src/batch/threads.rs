//! Works through a stream on a host's threads, and hands the results on in order.
//!
//! One thread reads. Each worker takes as many waiting items as it can finish in about [`TURN`], so tiny
//! items are cheap and a lone item is answered at once.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use compa_host::Host;

use super::inlet::Inlet;
use super::outlet::Outlet;
use crate::error::Result;
use crate::input::Item;

const TURN: Duration = Duration::from_millis(2);
const LARGEST_CHUNK: usize = 256;
/// A worker hands on its results before its chunk is finished if they hold this much.
const MOST_BYTES_IN_HAND: usize = 1 << 20;
/// What any result holds, however little it says of itself.
const LEAST_BYTES: usize = 128;

/// Something that waits in a queue, whose length is bounded by memory.
pub(crate) trait Queued: Send + 'static {
    /// Roughly the memory that it holds.
    fn bytes(&self) -> usize;
}

impl<T: Queued> Queued for Result<T> {
    fn bytes(&self) -> usize {
        self.as_ref().map_or(0, T::bytes)
    }
}

impl Queued for Item {
    fn bytes(&self) -> usize {
        Item::bytes(self)
    }
}

/// Gives the result for an item, which it is told the number of, from 1.
pub(crate) type Worker<In, Out> = Box<dyn FnMut(In, usize) -> Out + Send>;

/// The results in the order of the items, in runs of those that are ready together. Dropping it stops the
/// threads, each once it has finished the item in hand.
pub(crate) type Results<Out> = Box<dyn Iterator<Item = Vec<Out>> + Send>;

/// Gives each item to a worker, one for each thread. Without threads, the caller does the work whenever it
/// asks for a result.
pub(crate) fn run<In: Queued, Out: Queued>(
    host: &dyn Host,
    threads: usize,
    items: Box<dyn Iterator<Item = In> + Send>,
    new_worker: &dyn Fn() -> Worker<In, Out>,
) -> Results<Out> {
    let most_items = items.size_hint().1.unwrap_or(usize::MAX);
    let threads = if most_items > 1 { threads.min(most_items) } else { 0 };
    let batch =
        Batch(Arc::new(Shared { inlet: Inlet::new(), outlet: Outlet::new(), is_stopped: false.into() }));
    let start_worker = |_: &usize| {
        let (member, worker, clock) = (batch.member(), new_worker(), host.clock());
        host.spawn(Box::new(move || member.work(worker, clock))).is_ok()
    };
    // If the host has no more threads to give, those we have do all the work.
    let workers = (0..threads).take_while(start_worker).count();
    // The items stay within reach, in case the reader cannot be started.
    let items = Arc::new(Mutex::new(Some(items)));
    let claim = move || items.lock().ok().and_then(|mut items| items.take()).into_iter().flatten();
    let (member, readers_claim) = (batch.member(), claim.clone());
    if workers > 0 && host.spawn(Box::new(move || member.read(readers_claim()))).is_ok() {
        return Box::new(batch);
    }
    let mut worker = new_worker();
    Box::new(claim().zip(1..).map(move |(item, number)| vec![worker(item, number)]))
}

struct Shared<In, Out> {
    inlet: Inlet<In>,
    outlet: Outlet<Out>,
    is_stopped: AtomicBool,
}

/// The consumer's end.
struct Batch<In, Out>(Arc<Shared<In, Out>>);

impl<In, Out> Batch<In, Out> {
    fn member(&self) -> Member<In, Out> {
        self.0.outlet.join();
        Member(self.0.clone())
    }
}

impl<In, Out> Iterator for Batch<In, Out> {
    type Item = Vec<Out>;

    fn next(&mut self) -> Option<Vec<Out>> {
        self.0.outlet.take()
    }
}

impl<In, Out> Drop for Batch<In, Out> {
    fn drop(&mut self) {
        self.0.is_stopped.store(true, Ordering::Relaxed);
        self.0.inlet.close();
        self.0.outlet.close();
    }
}

/// A thread's end. However the thread ends, the consumer hears of it, and so never waits for ever.
struct Member<In, Out>(Arc<Shared<In, Out>>);

impl<In: Queued, Out: Queued> Member<In, Out> {
    fn read(self, items: impl Iterator<Item = In>) {
        self.0.inlet.fill(items.map(|item| {
            let bytes = item.bytes();
            (item, bytes)
        }));
        self.0.inlet.close();
    }

    fn work(self, mut worker: Worker<In, Out>, clock: fn() -> Duration) {
        let Shared { inlet, outlet, is_stopped } = &*self.0;
        let mut size = 1;
        while let Some((first, chunk)) = inlet.take(size) {
            let (started, count) = (clock(), chunk.len());
            let (mut results, mut bytes) = (Vec::with_capacity(count), 0);
            for (item, number) in chunk.into_iter().zip(first + 1..) {
                if is_stopped.load(Ordering::Relaxed) {
                    return;
                }
                let result = worker(item, number);
                bytes += LEAST_BYTES + result.bytes();
                results.push(result);
                let goes_on = number < first + count;
                if !goes_on || bytes > MOST_BYTES_IN_HAND {
                    let first_in_hand = number - results.len();
                    outlet.put(
                        first_in_hand,
                        std::mem::take(&mut results),
                        std::mem::take(&mut bytes),
                        goes_on,
                    );
                }
            }
            let fitting = TURN.as_nanos() * count as u128 / clock().saturating_sub(started).as_nanos().max(1);
            size = (fitting as usize).clamp(1, LARGEST_CHUNK.min(2 * size));
        }
    }
}

impl<In, Out> Drop for Member<In, Out> {
    fn drop(&mut self) {
        self.0.outlet.leave(std::thread::panicking());
    }
}

#[cfg(test)]
mod tests {
    use std::sync::atomic::AtomicUsize;

    use compa_host::System;

    use super::*;

    /// A number, which claims to be very large if it is a multiple of 1,000.
    impl Queued for usize {
        fn bytes(&self) -> usize {
            if self.is_multiple_of(1000) { 100 << 20 } else { 0 }
        }
    }

    #[test]
    #[expect(clippy::disallowed_methods, reason = "the test needs slow items")]
    fn results_keep_their_order_behind_slow_and_large_items() {
        let double = |item: usize, number: usize| {
            assert_eq!(number, item + 1);
            std::thread::sleep(Duration::from_millis(if item.is_multiple_of(150_000) { 50 } else { 0 }));
            2 * item
        };
        for threads in [0, 1, 2, 5] {
            let results = run(&System, threads, Box::new(0..200_000), &|| Box::new(double));
            assert!(results.flatten().eq((0..400_000).step_by(2)));
        }
    }

    #[test]
    fn workers_do_not_pile_up_large_results() {
        static MADE: AtomicUsize = AtomicUsize::new(0);
        let large = |_: usize, _| 1000 * (1 + MADE.fetch_add(1, Ordering::Relaxed));
        let mut taken = 0;
        for results in run(&System, 3, Box::new(1..500), &|| Box::new(large)) {
            taken += results.len();
            assert!(MADE.load(Ordering::Relaxed) <= taken + 6);
        }
        assert_eq!(taken, 499);
    }

    #[test]
    #[should_panic = "a thread of the batch panicked"]
    fn a_panic_reaches_the_consumer() {
        let fragile = |item: usize, _| if item == 77 { panic!("a bug") } else { item };
        run(&System, 2, Box::new(1..), &|| Box::new(fragile)).for_each(drop);
    }
}
