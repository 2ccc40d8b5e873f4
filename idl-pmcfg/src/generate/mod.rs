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
mod error;
mod exhaustive;
mod linearize;
mod pairs;
mod random;
pub(crate) mod rewrite;
pub(crate) mod sentences;
mod strings;
mod term;
mod typing;
mod usage;

use self::budget::Budget;
use self::demands::{DemandId, Demands, Everything};
pub use self::error::{Error, TermFault};
pub use self::exhaustive::all_up_to;
pub use self::linearize::Linearization;
pub use self::random::random;
use self::sentences::Listing;
pub use self::term::{MAX_TERM_DEPTH, Term};
use crate::{CategoryId, Expr, Limit};

/// A generated sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Sentence {
    /// Its tokens, with a space between two.
    pub text: String,
    /// The term of a tree that it has.
    pub term: String,
}

/// A tree's term, and one string for each of its demanded fields.
struct Phrase {
    fields: Vec<Expr>,
    term: String,
}

impl Phrase {
    fn erased() -> Self {
        Self { fields: Vec::new(), term: "?".into() }
    }

    /// The ways to write its only field: mostly one, but `BIND` and `pre` can leave none or several.
    fn sentences(&self, budget: &Budget) -> Result<Vec<Sentence>, Limit> {
        let mut listing = Listing::new(&self.fields[0], budget);
        let texts = std::iter::from_fn(|| listing.next().transpose());
        texts.map(|text| Ok(Sentence { text: text?, term: self.term.clone() })).collect()
    }
}

fn start_demands(
    demands: &mut Demands<Everything>,
    start: Option<CategoryId>,
) -> Result<Vec<DemandId>, Error> {
    let category = start.or(demands.grammar.start()).ok_or(Error::NoStart)?;
    let roots = demands.of_sentences(category, None)?;
    if roots.is_empty() {
        Err(Error::NoSentence(demands.grammar.category(category).name.clone()))
    } else {
        Ok(roots)
    }
}

/// What `next` gives, up to its end or its first error.
fn stream<T>(mut next: impl FnMut() -> Result<Option<T>, Error>) -> impl Iterator<Item = Result<T, Error>> {
    let mut has_failed = false;
    std::iter::from_fn(move || {
        let item = if has_failed { None } else { next().transpose() };
        has_failed = !matches!(item, Some(Ok(_)));
        item
    })
}
