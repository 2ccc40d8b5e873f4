//! From one sentence to all that is known about it.
//!
//! A `parser` fills in the `findings`, which the formats in `report` read. `answer`, `tree`, `word`, `note`
//! and `cause` show them to the library's users.

mod answer;
mod cause;
pub(crate) mod findings;
pub(crate) mod listing;
mod mark;
mod note;
pub(crate) mod outline;
mod parser;
mod tree;
mod word;

pub use answer::Answer;
pub use cause::{Cause, CauseKind, UnknownWord};
pub use mark::Mark;
pub use note::{Grid, Note, Reading};
pub use parser::Parser;
pub use tree::{Field, Node, Tree};
pub use word::Word;
