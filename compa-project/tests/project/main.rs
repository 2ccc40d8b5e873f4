//! Opens grammars in scratch folders.

mod cache;
mod flags;
mod search;
mod stored;
mod support;
