//! IDL-PMCFG grammars: interleave, disjunction and lock, with an exact chart parser.
//!
//! A [`Grammar`] has categories, each a tuple of strings (*fields*) and of inherent features, and rules
//! that build each field of a result as an [`Expr`] over the fields of its arguments. Arguments are
//! substituted before the operators apply, so an interleave reaches into them until it meets a lock. A
//! rule may use a field twice, or not at all, and rules may form cycles.
//!
//! A [`Parser`] reads a [`Lattice`] of words. It gives the best [`Tree`], or a [`Forest`] of them all.
//! Parsing is NP-hard, so [`Options`] bounds time and memory, and [`Status`] tells a sentence that has
//! no analysis from one whose search was cut short.
//!
//! ```
//! use idl_pmcfg::{Category, Declaration, Expr, GrammarBuilder, Lattice, Options, Parser, Rule, Status};
//!
//! let mut builder = GrammarBuilder::new("Hyperbaton");
//! let clause = builder.add_category(Category::new("S", ["s"]));
//! let phrase = builder.add_category(Category::new("NP", ["s"]));
//! builder.set_start(clause);
//!
//! // clause (nsubj : NP) : S = { s = nsubj.s || "currit" }
//! let runs = builder.declare(Declaration::new("clause", [("nsubj", phrase)], clause));
//! builder.add_rule(Rule::new(runs, [Expr::interleave([Expr::argument(0, 0), Expr::words("currit")])]));
//! // wolf : NP = { s = "magnus" ++ "lupus" }
//! let wolf = builder.declare(Declaration::new("wolf", [], phrase));
//! builder.add_rule(Rule::new(wolf, [Expr::words("magnus lupus")]));
//! let grammar = builder.build()?;
//!
//! let mut parser = Parser::new(&grammar);
//! let lattice = Lattice::from_words(&grammar, &["magnus", "currit", "lupus"]);
//! let tree = parser.parse(&lattice, &Options::default()).best.expect("it is grammatical");
//! assert_eq!(tree.term(&grammar, &lattice), "clause wolf");
//! assert_eq!(tree.children[0].as_ref().map(|wolf| wolf.positions()), Some(vec![0, 2]));
//!
//! let lattice = Lattice::from_words(&grammar, &["lupus", "magnus", "currit"]);
//! assert_eq!(parser.parse(&lattice, &Options::default()).status, Status::Rejected);
//! # Ok::<(), idl_pmcfg::GrammarError>(())
//! ```

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod bits;
mod cases;
mod clock;
mod expr;
mod forest;
pub mod generate;
mod grammar;
mod ids;
mod label;
mod lattice;
mod lexicon;
mod model;
mod neighbours;
mod options;
mod parse;
pub mod realize;
mod scorer;
mod search_settings;
mod selector;
mod sort;
mod spelling;
mod stack;
mod stored;
mod tree;
mod width;

pub use clock::Clock;
pub use expr::{Expr, ExprKind, Literal, PreCase, Spacing};
pub use forest::{Count, Forest, ForestNode, ForestWay};
pub use grammar::{
    Grammar, GrammarBuilder, GrammarError, Inhabitants, MAX_CONDITIONS, MAX_EXPRESSION_DEPTH,
    MAX_INHABITANT_STEPS, MAX_ORDERED_PARTS, Setting,
};
pub use lattice::{Lattice, Reading};
#[doc(hidden)]
pub use lexicon::Beginnings;
pub use lexicon::{Capitalisation, Entry, Forms, Guess, Guesser, Hit, Lexicon, MAX_GUESSES, NewEntry};
pub use model::{
    Argument, Category, CategoryId, Declaration, DeclarationId, EntryId, Feature, FeatureValue, Origin,
    Punctuation, Requirement, Rule, RuleId,
};
pub use options::{Limit, Options, Status};
pub use parse::{Parse, Parser, Stats};
pub use scorer::{Cost, FORBIDDEN, Scorer};
pub use search_settings::{Beam, SearchSettings};
pub use selector::Selector;
pub use spelling::Spelling;
pub use stored::{FORMAT_VERSION, Source, StoredError, format_version};
pub use tree::{Mark, Tree, TreeSource, UsedField};

use stack::deep;
