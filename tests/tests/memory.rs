//! A process that compiles again and again, as an editor or a notebook does, must not keep growing.
//!
//! This is a program of its own, since it counts all that the process allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use compa::Grammar;

static LIVE_BYTES: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: it only counts, and leaves the work to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        LIVE_BYTES.fetch_add(layout.size(), Relaxed);
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        LIVE_BYTES.fetch_sub(layout.size(), Relaxed);
        // SAFETY: as above.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Every name and type in it is new, as when someone is typing. Every other one has an error.
fn compile_and_parse(round: usize) {
    let words: String = (0..20)
        .map(|word| format!(r#"w{round}_{word} : S = {{ s = "a{word}"; g{round} = A{round} }};"#))
        .collect();
    let value = if round.is_multiple_of(2) { 'A' } else { 'B' };
    let source = format!(
        "concrete G = {{ param P{round} = {value}{round}; lincat S = {{ s : Set; g{round} : P{round} }}; lin {words} }}"
    );
    let parsed =
        Grammar::from_sources([("g.cp", source)]).map(|grammar| grammar.parser().parse("a7").trees().count());
    assert_eq!(parsed.ok(), (value == 'A').then_some(1));
}

#[test]
fn a_thousand_compilations_leave_nothing_behind() {
    (0..100).for_each(compile_and_parse);
    let before = LIVE_BYTES.load(Relaxed);
    (100..1_100).for_each(compile_and_parse);
    // The names alone have a megabyte. Tables and threads may still settle at a slightly larger size.
    let growth = LIVE_BYTES.load(Relaxed).saturating_sub(before);
    assert!(growth < 100_000, "{growth} bytes");
}
