//! From a grammar to sentences: random ones, all short ones, or those of one term.
//!
//! Of [`Options`](crate::Options), generation heeds `start`, `timeout` and `max_memory`.
//!
//! ```
//! use idl_pmcfg::generate::{Linearization, all_up_to};
//! use idl_pmcfg::{Category, Declaration, Expr, GrammarBuilder, Options, Rule};
//!
//! let mut builder = GrammarBuilder::new("Free");
//! let s = builder.add_category(Category::new("S", ["s"]));
//! let clause = builder.declare(Declaration::new("clause", [], s));
//! builder.add_rule(Rule::new(clause, [Expr::interleave([Expr::words("in town"), Expr::words("now")])]));
//! builder.set_start(s);
//! let (grammar, options) = (builder.build().unwrap(), Options::default());
//!
//! let mut linearization = Linearization::new(&grammar, &"clause".parse()?, &options)?;
//! assert_eq!(linearization.plainest(), "in town now");
//! assert_eq!(linearization.count()?.to_string(), "3");
//! assert_eq!(all_up_to(&grammar, 3, &options).count(), 3);
//! # Ok::<(), idl_pmcfg::generate::Error>(())
//! ```

pub(crate) mod budget;
mod count;
pub(crate) mod cuts;
pub(crate) mod demands;
mod draft;
mod error;
mod exhaustive;
pub(crate) mod ids;
mod linearize;
mod pairs;
mod phrase;
mod random;
pub(crate) mod rewrite;
pub(crate) mod sentences;
mod strings;
mod term;
mod term_features;
mod typing;
mod usage;

pub use self::error::{Error, MAX_TERM_DEPTH, TermFault};
pub use self::exhaustive::all_up_to;
pub use self::linearize::Linearization;
pub use self::phrase::Sentence;
pub use self::random::random;
pub use self::term::Term;
