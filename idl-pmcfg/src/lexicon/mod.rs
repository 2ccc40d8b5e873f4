//! Words as data: an index from a word form to the entries and fields that hold it.
//!
//! An entry is a few stems and a paradigm, which it shares with all entries that inflect alike. To look
//! a word up is to try each cut into a known stem and an ending of that stem's paradigm.

mod beginnings;
mod build;
mod cell;
mod entry;
mod guess;
mod lookup;
mod prepare;
mod recipe;
mod store;
mod tables;

pub use self::beginnings::Beginnings;
pub(crate) use self::build::LexiconBuilder;
pub use self::entry::Entry;
pub use self::guess::{Capitalisation, Guess, Guesser, MAX_GUESSES};
pub use self::lookup::{Hit, Lexicon};
pub use self::prepare::{Forms, NewEntry};
