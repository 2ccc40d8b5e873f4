//! Opens COMPĀ grammars: finds their files, compiles them and caches the build.
//!
//! [`open`] gives a grammar to parse with, from any kind of file. [`compile`] also gives the warnings and
//! the typed tree, [`recompile`] does so again after an edit, and [`save`] writes a `.cpg`.
//!
//! This is one part of COMPĀ. Most programs want the crate `compa`, which joins them all.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod cache;
mod carried;
mod codes;
mod compile;
mod error;
mod flags;
mod glosses;
mod kind;
mod loader;
mod observe;
mod on_disk;
mod options;
mod pragmas;
mod project;
mod search;
mod weights;

pub use compa_host::{Disk, Files, MAX_CACHE_FILES, MAX_CACHE_SIZE, MAX_FILE_SIZE, write_atomically};
pub use compile::Compiled;
pub use error::Error;
pub use kind::Kind;
pub use on_disk::{compile, index, open, recompile, save};
pub use options::Options;
// Only for the crate `compa`, which is released together with this one.
#[doc(hidden)]
pub use {project::Project, weights::weights_warnings};
