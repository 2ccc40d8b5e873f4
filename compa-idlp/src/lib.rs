//! Reads ID/LP grammars into IDL-PMCFG.
//!
//! A dominance rule, `VP -> V, NP, S`, names a phrase's daughters. Precedence statements such as
//! `V < S` order sisters throughout the grammar. Each rule becomes one partially ordered rule, and
//! is never expanded into its orders.
//!
//! ```
//! use compa_syntax::SourceMap;
//!
//! let text = "S -> NP, V \n NP -> \"she\" \n V -> \"sings\"";
//! let file = SourceMap::new().add("songs.idlp", text);
//! let (grammar, diagnostics) = compa_idlp::compile(file, "songs.idlp", text);
//! assert!(grammar.is_some() && diagnostics.is_empty());
//! ```

#![warn(clippy::disallowed_methods, clippy::disallowed_types)]

mod codes;
mod lower;
mod precedence;
mod syntax;
mod warnings;

use compa_syntax::{Diagnostic, FileId, Span};
use idl_pmcfg::Grammar;

use crate::precedence::Precedence;

/// Compiles `text`, the content of `file`, which the grammar keeps as its source under `path`.
///
/// There is a grammar unless some diagnostic is an error.
pub fn compile(file: FileId, path: &str, text: &str) -> (Option<Grammar>, Vec<Diagnostic>) {
    let mut diagnostics = Vec::new();
    let mut statements = syntax::parse(file, text, &mut diagnostics);
    let whole_file = Span::new(file, 0..0);
    // A line that could not be read may be the very rule that seems to be missing.
    if diagnostics.is_empty() {
        if statements.rules.is_empty() {
            let error = Diagnostic::error(codes::NO_RULES, whole_file, "the grammar has no rules");
            diagnostics.push(error.with_help("write a rule such as `S -> NP, VP`"));
        }
        warnings::drop_repeated_rules(&mut statements.rules, &mut diagnostics);
        warnings::check_categories(&statements, &mut diagnostics);
    }
    let precedence = Precedence::new(&statements.orders, &mut diagnostics);
    let mut grammar = None;
    if !diagnostics.iter().any(Diagnostic::is_error) {
        match lower::lower(&statements.rules, &precedence, path, text) {
            Ok(built) => grammar = Some(built),
            Err(error) => {
                diagnostics.push(Diagnostic::error(codes::TOO_LARGE, whole_file, error.to_string()))
            }
        }
    }
    diagnostics.sort_by_key(Diagnostic::span);
    (grammar, diagnostics)
}
