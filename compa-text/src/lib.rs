//! From bytes and running text to the sentences that a COMPĀ grammar parses.
#![allow(dead_code)]

mod decode;
mod letters;
mod settings;

pub use decode::{DecodeError, Lines, MAX_LINE_BYTES, decode, decode_exactly};
pub use settings::{SETTING_NAMES, check_setting, spelling, unknown_categories};
