//! Cross-validation, so that a later stage learns how far to trust an earlier one on new text.

use rayon::prelude::*;

use super::example::Example;

const FOLDS: usize = 2;

/// What was learned from all examples, and from all but each fold of them.
pub(crate) struct Folds<Learned> {
    pub(crate) whole: Learned,
    partial: Vec<Learned>,
    /// The fold of each example.
    fold_of: Vec<usize>,
}

impl<Learned: Send> Folds<Learned> {
    /// `learn` is given the indices of the examples that it may use.
    pub(crate) fn learn(examples: &[Example], learn: impl Fn(&[usize]) -> Learned + Sync) -> Self {
        // Neighbouring sentences share their words, so a fold takes long runs of them.
        let run = (examples.len() / (8 * FOLDS)).max(1);
        let fold_of: Vec<usize> = examples.iter().map(|example| example.sentence / run % FOLDS).collect();
        let without = |fold: usize| {
            learn(&(0..examples.len()).filter(|&index| fold_of[index] != fold).collect::<Vec<_>>())
        };
        let (whole, partial) =
            rayon::join(|| without(FOLDS), || (0..FOLDS).into_par_iter().map(without).collect());
        Self { whole, partial, fold_of }
    }

    /// What was learned without this example.
    pub(crate) fn without(&self, example: usize) -> &Learned {
        &self.partial[self.fold_of[example]]
    }
}
