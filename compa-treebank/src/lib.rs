//! Universal Dependencies for COMPĀ grammars: CoNLL-U, dependency trees, and ranking learned from treebanks.
//!
//! An [`Analyzer`] parses an [`Input`] under a grammar's weights and gives its [`Word`]s or a CoNLL-U
//! [`Block`]. A [`Trainer`] learns the weights. Nothing here knows any one language: the grammar's
//! `tag` and `lemma` flags say what its words are.

mod analyzer;
mod conllu;
mod dependencies;
mod evaluate;
mod glossary;
mod gold;
mod input;
mod layout;
mod model;
mod output;
mod scores;
mod tag_map;
mod tags;
mod train;
mod words;

pub use analyzer::{Analysis, Analyzer, MAX_RANKED_WORDS};
pub use conllu::{Block, Blocks, ConlluError, MAX_BLOCK_LINES};
pub use evaluate::{Comparison, Counts, Tally};
pub use input::Input;
pub use model::file::WeightsError;
pub use tag_map::{SettingError, check_settings};
pub use train::Trainer;
pub use words::Word;
