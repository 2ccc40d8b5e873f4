//! IDL-PMCFG grammars: interleave, disjunction and lock, with an exact chart parser.

mod expr;
mod model;

pub use expr::{Expr, ExprKind, Literal, PreCase, Spacing};
pub use model::{
    Argument, Category, CategoryId, Declaration, DeclarationId, EntryId, Feature, FeatureValue, Origin,
    Requirement, Rule, RuleId,
};
