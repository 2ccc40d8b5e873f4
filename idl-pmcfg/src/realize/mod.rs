//! The best grammatical sentences among those of an IDL expression.
//!
//! Two searches take turns. A chart over the expression's cuts finds the sentences in which no phrase
//! has a gap, within Nederhof and Satta's bound if the grammar is context-free. A search from candidate
//! to neighbouring candidate finds the rest, and improves on the chart where weights depend on position.
//! The ordinary parser judges whatever either proposes.
//!
//! ```
//! use idl_pmcfg::realize::{PlainJudge, realize};
//! use idl_pmcfg::{Category, Declaration, Expr, GrammarBuilder, Options, Rule};
//!
//! let mut builder = GrammarBuilder::new("Rain");
//! let s = builder.add_category(Category::new("S", ["s"]));
//! let clause = builder.declare(Declaration::new("clause", [], s));
//! builder.add_rule(Rule::new(clause, [Expr::words("it often rains")]));
//! builder.set_start(s);
//! let grammar = builder.build().unwrap();
//!
//! let bag = Expr::interleave(["rains", "it", "often"].map(Expr::words));
//! let found = realize(&grammar, &bag, 1, &mut PlainJudge::new(&grammar), &Options::default());
//! assert_eq!(found.best[0].tokens, ["it", "often", "rains"]);
//! ```

mod bodies;
mod chart;
mod climb;
mod derivations;
mod input;
mod input_cuts;
mod judge;
mod outcome;
mod turns;
mod verdicts;

pub use self::judge::{Judge, PlainJudge};
pub use self::outcome::{Candidate, Realization, Stats};
pub use self::turns::realize;
