//! The boundary between COMPĀ and what it runs on.
//!
//! The rest of COMPĀ reaches files, the clock, the environment and threads only through a [`Host`].
//! [`System`] is the operating system. [`Memory`] holds its files in memory, as a browser must.

mod cache_folder;
mod files;
mod host;
mod memory;
mod pool;
mod system;
mod write;

// These serve COMPĀ's own crates, which are released together with this one.
#[doc(hidden)]
pub use cache_folder::CacheFolder;
pub use cache_folder::{MAX_CACHE_FILES, MAX_CACHE_SIZE};
#[doc(hidden)]
pub use files::without_detours;
pub use files::{Disk, Files, MAX_FILE_SIZE};
pub use host::{Host, Job};
pub use memory::Memory;
#[doc(hidden)]
pub use pool::on_threads;
pub use system::{STACK_BYTES, System};
pub use write::write_atomically;
