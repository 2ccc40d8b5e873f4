//! The text of a weights file.
//!
//! After the version, the relations and any notions come sections, each headed `[table] template`. A line
//! holds a feature's values, a tab, and its weights in hundredths of a nat: a bare number counts for
//! every relation, and `obj=12` for one. The last line is `[end]`.

pub(crate) mod error;
pub(crate) mod idle;
pub(crate) mod proofreading;
pub(crate) mod read;
pub(crate) mod scorer;
mod sections;
mod syntax;
pub(crate) mod unread;
pub(crate) mod write;
