//! The program's memory: mimalloc, with huge pages for large blocks only.
//!
//! The system takes longer to hand out memory page by page than a compiled grammar takes to read. Huge pages for
//! everything would double the memory of a short run, and clearing them would be most of its time.

use std::alloc::{GlobalAlloc, Layout};

use mimalloc::MiMalloc;

const HUGE_PAGE: usize = 2 << 20;

/// The allocator of the command and of the Python package.
#[doc(hidden)]
pub struct Allocator;

/// Gets a large block that begins at a huge page.
#[cold]
fn large(layout: Layout, allocate: impl FnOnce(Layout) -> *mut u8) -> *mut u8 {
    let block = allocate(layout.align_to(HUGE_PAGE).unwrap_or(layout));
    #[cfg(target_os = "linux")]
    if !block.is_null() {
        // SAFETY: the range lies within the block, and the advice changes none of its bytes.
        unsafe {
            libc::madvise(block.cast(), layout.size() - layout.size() % HUGE_PAGE, libc::MADV_HUGEPAGE)
        };
    }
    block
}

// SAFETY: every block comes from mimalloc, at least as aligned as was asked, and mimalloc frees by address alone.
unsafe impl GlobalAlloc for Allocator {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        let allocate = |layout| unsafe { MiMalloc.alloc(layout) };
        if layout.size() < HUGE_PAGE { allocate(layout) } else { large(layout, allocate) }
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let allocate = |layout| unsafe { MiMalloc.alloc_zeroed(layout) };
        if layout.size() < HUGE_PAGE { allocate(layout) } else { large(layout, allocate) }
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size < HUGE_PAGE || size <= layout.size() {
            return unsafe { MiMalloc.realloc(block, layout, size) };
        }
        // The advice must come before the old bytes are copied in.
        unsafe {
            let larger = self.alloc(Layout::from_size_align_unchecked(size, layout.align()));
            if !larger.is_null() {
                larger.copy_from_nonoverlapping(block, layout.size());
                self.dealloc(block, layout);
            }
            larger
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_keeps_its_bytes_as_it_grows_past_a_huge_page_and_shrinks() {
        let layout = |size| Layout::from_size_align(size, 8).unwrap();
        let (mut size, kept) = (1000, 1000);
        // SAFETY: each call gets the block and the layout of the one before, and only the first bytes are read.
        unsafe {
            let mut block = Allocator.alloc_zeroed(layout(size));
            block.add(kept - 1).write(7);
            for next in [HUGE_PAGE + 1, 3 * HUGE_PAGE, HUGE_PAGE, kept] {
                (block, size) = (Allocator.realloc(block, layout(size), next), next);
                assert_eq!(std::slice::from_raw_parts(block, kept), [&[0; 999][..], &[7]].concat());
            }
            Allocator.dealloc(block, layout(size));
        }
    }
}
