//! The parser: an Earley-style chart over sets of positions. `docs/engine.md` follows a sentence through it.
//!
//! Each part uses only those above it:
//!
//! | Part | Job |
//! |---|---|
//! | `positions/`, `budget` | Sets of positions; the time, memory and work that a sentence may take |
//! | `outline/` | A quick first look, which tells where in the sentence each field may lie |
//! | `plan/` | The rules as automata, built on demand and kept between sentences |
//! | `chart/` | Items, and how new ones follow from old ones |
//! | `harvest/` | Reads the forest off the chart |
//! | `sieve/` | Takes out of it what the chart cannot tell to be wrong, and what is there twice |
//! | `strategy` | What a kind of search must provide. `exact/` and `ranked/` are the two kinds |
//! | `passes`, `fragments` | Run a strategy's passes until the sentence is decided; find pieces if it has no tree |
//! | `parser` | The [`Parser`], which picks a strategy |

mod budget;
mod chart;
mod count;
mod exact;
mod fragments;
mod harvest;
mod outcome;
mod outline;
mod parser;
mod passes;
mod plan;
mod positions;
mod ranked;
mod sieve;
mod strategy;

pub use outcome::{Parse, Stats};
pub use parser::Parser;
