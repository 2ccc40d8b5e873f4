//! Lowers small grammars, and looks at the rules, entries and diagnostics.

mod conditions;
mod evaluation;
mod faults;
mod includes;
mod random_patterns;
mod random_rules;
mod reuse;
mod rules;
mod support;
mod warnings;
