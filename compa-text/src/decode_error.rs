//! Why bytes could not be read as text.

use std::io;

/// The longest line that [`Lines`](crate::Lines) reads.
pub const MAX_LINE_BYTES: usize = 1 << 20;

/// Why bytes could not be read as text. Lines count from 1.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum DecodeError {
    /// Reading failed.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// The file is of a kind that is not plain text.
    #[error("this is {0}; save it as plain text in UTF-8")]
    OtherFormat(&'static str),
    /// A line holds bytes that no text does.
    #[error("line {0} holds binary data, not text")]
    Binary(usize),
    /// A line breaks the rules of its encoding.
    #[error("line {line} is not valid {encoding}; the file is damaged, or mixes encodings")]
    Invalid {
        /// The line.
        line: usize,
        /// The encoding that it seems to be in.
        encoding: &'static str,
    },
    /// A line is in a code page that cannot be told from others.
    #[error(
        "line {0} is neither UTF-8 nor Windows-1252, but seems to be in another code page; save it as UTF-8 or, \
         for sentences, name it as in --encoding windows-1251"
    )]
    OtherCodePage(usize),
    /// A line is longer than [`MAX_LINE_BYTES`].
    #[error("line {0} is longer than the limit of {MAX_LINE_BYTES} bytes")]
    LineTooLong(usize),
}

impl DecodeError {
    /// The line at fault, if it is one line. [`Lines`](crate::Lines) can go on after such an error.
    pub fn line(&self) -> Option<usize> {
        match *self {
            Self::Binary(line)
            | Self::OtherCodePage(line)
            | Self::Invalid { line, .. }
            | Self::LineTooLong(line) => Some(line),
            Self::Io(_) | Self::OtherFormat(_) => None,
        }
    }
}
