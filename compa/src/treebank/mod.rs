//! Learning from treebanks, and scoring a grammar against them.

mod evaluate;
mod scores;
mod train;

pub use evaluate::{Comparison, Mistakes};
pub use scores::Scores;
pub use train::Trainer;
