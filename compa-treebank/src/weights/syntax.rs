//! The fixed words and figures of a weights file.

use crate::model::templates::*;

pub(super) const MAGIC: &str = "compa weights";
/// The second version adds the tables of the neural scorer. A file without them still has the first.
pub(super) const VERSIONS: [u32; 2] = [1, 2];
pub(super) const RELATIONS: &str = "relations ";
pub(super) const NOTION: &str = "notion ";
pub(super) const END: &str = "[end]";
/// The largest weight, in hundredths of a nat.
pub(super) const MAX_WEIGHT: i32 = 100_000;

/// The parts of a file, in the order in which they are written if it has a scorer.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Part {
    Ranking,
    Scorer,
    Tagger,
    Proofreading,
}

impl Part {
    pub(super) fn of(table: &str) -> Self {
        match table {
            word_traits::TABLE | word_names::TABLE | scorer::TABLE => Self::Scorer,
            tagger::TABLE => Self::Tagger,
            traits::TABLE | names::TABLE | tags::TABLE | counts::TABLE | layers::TABLE | doubts::TABLE => {
                Self::Proofreading
            }
            _ => Self::Ranking,
        }
    }
}
