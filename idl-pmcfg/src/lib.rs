//! IDL-PMCFG grammars: interleave, disjunction and lock, with an exact chart parser.

mod expr;
mod grammar;
mod lexicon;
mod model;
mod spelling;
mod stored;

pub use expr::{Expr, ExprKind, Literal, PreCase, Spacing};
pub use grammar::{
    Grammar, GrammarBuilder, GrammarError, Inhabitants, MAX_EXPRESSION_DEPTH, MAX_INHABITANT_STEPS,
    MAX_ORDERED_PARTS, Setting,
};
pub use lexicon::{Capitalisation, Entry, Forms, Guess, Guesser, Hit, Lexicon, MAX_GUESSES, NewEntry};
pub use model::{
    Argument, Category, CategoryId, Declaration, DeclarationId, EntryId, Feature, FeatureValue, Origin,
    Requirement, Rule, RuleId,
};
pub use spelling::Spelling;
pub use stored::{FORMAT_VERSION, Source, StoredError};
