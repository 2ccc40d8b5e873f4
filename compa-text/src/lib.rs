//! From bytes and running text to the sentences that a COMPĀ grammar parses.
//!
//! [`decode`] and [`Lines`] turn files, as people save them, into text. A [`Reader`] applies a
//! grammar's text flags: it splits text into sentences, and finds every way to read each word.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod code_page;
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
mod recent;
mod rejoin;
mod running;
mod sentence;
mod settings;
mod spelling;
mod stops;
mod stretch;
mod strings;
mod tokens;
mod vocabulary;
mod word;

#[doc(hidden)]
pub use code_page::{CodePage, misreadings};
pub use decode::{Lines, decode, decode_exactly};
pub use decode_error::{DecodeError, MAX_LINE_BYTES};
pub use forms::forms;
pub use letters::is_blank;
pub use phrase::Piece;
pub use query::Query;
pub use reader::Reader;
#[doc(hidden)]
pub use running::{passage::Passage, splitter::Splitter, tei::Tei, tei::begins_xml};
pub use sentence::{Sentence, Token, TokenKind};
#[doc(hidden)]
pub use settings::{LATER_SETTING_NAMES, faulty_settings};
pub use settings::{SETTING_NAMES, check_setting, spelling, unknown_categories};
pub use vocabulary::MAX_SPLIT_BYTES;
