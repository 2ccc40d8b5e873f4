//! Opens COMPĀ grammars: finds their files, compiles them and caches the build.
//!
//! [`open`] gives a grammar to parse with, from any kind of file. [`compile`] also gives the warnings and
//! the typed tree, and [`save`] writes a `.cpg`.

mod compile;
mod error;
mod files;
mod open;
mod options;

pub use compile::{Compiled, compile};
pub use error::Error;
pub use files::{Disk, Files, MAX_FILE_SIZE};
pub use open::{open, save};
pub use options::Options;
