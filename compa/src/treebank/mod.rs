//! Learning from treebanks, and scoring a grammar against them.

mod coverage;
mod evaluate;
mod scores;
mod train;

pub use coverage::Coverage;
pub use evaluate::{Comparison, Mistakes};
pub use scores::Scores;
pub use train::Trainer;
