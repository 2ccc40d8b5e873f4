//! Universal Dependencies for COMPĀ grammars: CoNLL-U, dependency trees, and ranking learned from treebanks.
//!
//! An [`Analyzer`] parses an [`Input`] under a grammar's weights and gives its [`Word`]s or a CoNLL-U
//! [`Block`]. A [`Trainer`] learns the weights. Nothing here knows any one language: the grammar's
//! `tag` and `lemma` flags say what its words are, and its `ranking` flags which of their features matter.

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod alternatives;
mod analyzer;
mod assemble;
mod conllu;
mod coverage;
mod cut;
mod dependencies;
mod evaluate;
mod flags;
mod forms;
mod glossary;
mod gold;
mod input;
mod joint;
mod layout;
mod leeway;
mod marks;
mod model;
mod neural;
mod oracle;
mod output;
mod reader;
mod repair;
mod rule_costs;
mod scorer;
mod scores;
mod stage_arcs;
mod suggest;
mod tally;
mod time;
mod train;
mod ud;
mod weights;

pub use analyzer::{Analysis, Analyzer};
pub use conllu::block::Block;
pub use conllu::read::begins_conllu;
pub use conllu::read::{Blocks, ConlluError, MAX_BLOCK_LINES};
#[doc(hidden)]
pub use coverage::{Census, Nearness};
pub use evaluate::Comparison;
pub use flags::fault::SettingError;
pub use flags::ranking::check_ranking;
pub use flags::tag_map::check_settings;
#[doc(hidden)]
pub use flags::terms::Terms;
pub use input::Input;
pub use model::stages::MAX_RANKED_WORDS;
#[doc(hidden)]
pub use reader::{glosses::check_glosses, notes::Note};
pub use reader::{notes::Lexical, paradigm::Grid};
#[doc(hidden)]
pub use repair::found::{Edit, Proofreading, Repair};
pub use tally::{Calibration, Counts, Tally};
pub use train::trainer::Trainer;
pub use ud::word::Word;
pub use weights::error::WeightsError;
pub use weights::idle::is_trained;
