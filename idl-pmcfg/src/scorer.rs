//! The costs that steer a ranked search.

use crate::{DeclarationId, SearchSettings};

/// A cost, in hundredths of a nat. Less is better.
pub type Cost = u32;

/// The cost of a step that must not be taken.
pub const FORBIDDEN: Cost = Cost::MAX;

/// The costs for one sentence. Readings are indices into [`Lattice::readings`](crate::Lattice::readings).
///
/// A phrase's head is that of the argument that [`Declaration::head`](crate::Declaration::head)
/// names. The heads of the other arguments are its dependents. Unless overridden, a mark costs 1 and all else 0.
pub trait Scorer {
    /// The cost of reading a word in this way.
    fn reading(&mut self, _reading: usize) -> Cost {
        0
    }

    /// The cost of using a rule.
    fn rule(&mut self, _declaration: DeclarationId) -> Cost {
        0
    }

    /// What each mark of a rule adds to that.
    fn mark(&mut self, _declaration: DeclarationId) -> Cost {
        1
    }

    /// The cost of attaching the head of a rule's argument to the head of the whole.
    fn attachment(
        &mut self,
        _declaration: DeclarationId,
        _argument: usize,
        _head_reading: usize,
        _dependent_reading: usize,
    ) -> Cost {
        0
    }

    /// What an attachment costs in addition when the dependent's phrase has gaps.
    fn gap(&mut self, _declaration: DeclarationId, _argument: usize, _gaps: usize) -> Cost {
        0
    }

    /// The cost of a reading as the head of the sentence.
    fn root(&mut self, _reading: usize) -> Cost {
        0
    }

    /// The least that the word at position `dependent` can cost, reading and attachment together,
    /// under the word at position `head` or else as the root. The search asks once for each pair of
    /// positions at which readings start, and steers and prunes by the answers.
    fn estimate(&mut self, _head: Option<usize>, _dependent: usize) -> Cost {
        0
    }

    /// Whether no word ever costs less than its [`estimate`](Self::estimate). Only then does the search take the
    /// trouble to prove that a tree which it does not mark as pruned is the cheapest.
    fn estimates_are_bounds(&self) -> bool {
        true
    }

    /// How widely to search under these costs. The search asks once for each sentence.
    fn search_settings(&self) -> SearchSettings {
        SearchSettings::default()
    }
}
