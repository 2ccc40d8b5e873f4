//! From bytes and running text to the sentences that a COMPĀ grammar parses.
//!
//! [`decode`] and [`Lines`] turn files, as people save them, into text. A [`Reader`] applies a
//! grammar's text flags: it splits text into sentences, and finds every way to read each word.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod cuts;
mod decode;
mod decode_error;
mod encoding;
mod forms;
mod letters;
mod nearest;
mod phrase;
mod query;
mod reader;
mod rejoin;
mod sentence;
mod settings;
mod split;
mod stretch;
mod strings;
mod tokens;
mod vocabulary;
mod word;

pub use decode::{Lines, decode, decode_exactly};
pub use decode_error::{DecodeError, MAX_LINE_BYTES};
pub use forms::forms;
pub use letters::is_blank;
pub use phrase::Piece;
pub use query::Query;
pub use reader::Reader;
pub use sentence::{Sentence, Token, TokenKind};
pub use settings::{SETTING_NAMES, check_setting, spelling, unknown_categories};
pub use vocabulary::MAX_SPLIT_BYTES;
