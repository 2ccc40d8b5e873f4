//! Opens COMPĀ grammars: finds their files, compiles them and caches the build.
//!
//! [`open`] gives a grammar to parse with, from any kind of file. [`compile`] also gives the warnings and
//! the typed tree, [`recompile`] does so again after an edit, and [`save`] writes a `.cpg`.

mod cache;
mod carried;
mod codes;
mod compile;
mod error;
mod files;
mod flags;
mod index;
mod loader;
mod observe;
mod open;
mod options;
mod search;
mod write;

pub use cache::{MAX_CACHE_FILES, MAX_CACHE_SIZE};
pub use compile::Compiled;
pub use error::Error;
pub use files::{Disk, Files, MAX_FILE_SIZE};
pub use index::index;
pub use loader::Kind;
pub use open::{compile, open, recompile};
pub use options::Options;
pub use write::{save, write_atomically};
