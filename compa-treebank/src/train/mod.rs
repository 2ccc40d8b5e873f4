//! Learning weights from treebanks.

mod example;
mod folds;
mod gradients;
mod learner;
mod rules;
pub(crate) mod trainer;
