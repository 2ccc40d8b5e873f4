//! Makes a harvested forest exact.
//!
//! An item knows its positions, but not its words or what stands beside them. So the chart lets through a `pre`
//! in any of its forms, a `BIND` without a joint, and a stand-in for a copy. It also keeps items apart that are
//! the same to a reader. Most forests have nothing of the kind, and are left as they are. In reading order:
//!
//! - `page`: the sentence without its joints, and where each word is found in it.
//! - `row`: the words and marks of a field, and whether they suit each other.
//! - `traits`: which rules need a check at all.
//! - `decided`: a rule's expressions, with their cases decided.
//! - `speller`: the rows that a node can have, given those of its children.
//! - `check`: keeps the analyses that have a right row.
//! - `merge`: makes equal analyses one.

mod check;
mod decided;
mod merge;
mod page;
mod row;
mod sift;
mod speller;
mod traits;

pub(crate) use sift::{Sifted, may_need_check, sift};
