//! Learning weights from treebanks.

mod doubts;
mod example;
mod folds;
mod gradients;
mod learner;
mod rules;
mod tagged;
pub(crate) mod trainer;
