//! IDL-PMCFG grammars: interleave, disjunction and lock, with an exact chart parser.

mod expr;
mod forest;
pub mod generate;
mod grammar;
mod lattice;
mod lexicon;
mod model;
mod parse;
pub mod realize;
mod scorer;
mod spelling;
mod stored;
mod tree;
mod width;

pub use expr::{Expr, ExprKind, Literal, PreCase, Spacing};
pub use forest::{Count, Forest, ForestNode, ForestWay};
pub use grammar::{
    Grammar, GrammarBuilder, GrammarError, Inhabitants, MAX_EXPRESSION_DEPTH, MAX_INHABITANT_STEPS,
    MAX_ORDERED_PARTS, Setting,
};
pub use lattice::{Lattice, Reading};
pub use lexicon::{Capitalisation, Entry, Forms, Guess, Guesser, Hit, Lexicon, MAX_GUESSES, NewEntry};
pub use model::{
    Argument, Category, CategoryId, Declaration, DeclarationId, EntryId, Feature, FeatureValue, Origin,
    Requirement, Rule, RuleId,
};
pub use parse::{Limit, Options, Parse, Parser, Stats, Status};
pub use scorer::{Cost, FORBIDDEN, Scorer};
pub use spelling::Spelling;
pub use stored::{FORMAT_VERSION, Source, StoredError};
pub use tree::{Tree, TreeSource, UsedField};

/// Runs one level of a recursion whose depth the input decides, on a larger stack if need be.
#[inline]
fn deep<T>(level: impl FnOnce() -> T) -> T {
    stacker::maybe_grow(256 << 10, 4 << 20, level)
}
