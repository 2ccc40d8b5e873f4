//! The codes of syntax errors.

pub(crate) const UNEXPECTED_TOKEN: &str = "E0101";
pub(crate) const UNEXPECTED_CHARACTER: &str = "E0102";
pub(crate) const UNCLOSED: &str = "E0103";
pub(crate) const BAD_LITERAL: &str = "E0104";
pub(crate) const TOO_LARGE: &str = "E0105";
