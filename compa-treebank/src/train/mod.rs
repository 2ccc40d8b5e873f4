//! Learning weights from treebanks.

mod commas;
mod doubts;
mod example;
mod folds;
mod forms;
mod gradients;
mod guessed;
mod learner;
mod rules;
mod scorer;
mod tagged;
pub(crate) mod trainer;
