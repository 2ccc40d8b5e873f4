//! The tables of a weights file that only proofreading needs.

use crate::model::templates::{counts, doubts, layers, names, tags, traits};

pub(super) const TABLES: [&str; 6] =
    [traits::TABLE, names::TABLE, tags::TABLE, counts::TABLE, layers::TABLE, doubts::TABLE];

/// Those tables as text. They are large, and are not read until they are needed.
pub(crate) struct Unread {
    pub(super) path: String,
    pub(super) first_line: usize,
    pub(super) text: String,
}
