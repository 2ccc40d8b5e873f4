//! Reads an IDL expression that the user has written.

use compa_syntax::ast::{self, ExprKind, Operator};
use compa_syntax::{Diagnostic, parse_expression};
use idl_pmcfg::Expr;

use super::snippet::Snippet;
use crate::error::Result;

const NOT_AN_IDL_EXPRESSION: &str = "E0715";

/// An IDL expression, which stands for many candidate sentences: words in quotes, joined by `++` (one after
/// the other), `||` (interleaved) and `\/` (either), with a backquote before a part that is locked together.
#[derive(Clone, Debug)]
pub struct Expression(pub(super) Expr);

impl Expression {
    /// Reads an expression such as `"we" || ("sing" \/ "play")`.
    ///
    /// # Errors
    /// If the text is no such expression, with diagnostics that point into it.
    pub fn new(text: impl AsRef<[u8]>) -> Result<Self> {
        read(text.as_ref()).map(Self)
    }

    /// The most of its parts that can be under way at once. The search is exponential only in this.
    pub fn width(&self) -> usize {
        self.0.width()
    }
}

fn read(text: &[u8]) -> Result<Expr> {
    let typed = Snippet::new("expression", text)?;
    let tree = parse_expression(typed.text(), typed.file).map_err(|errors| typed.refuse(errors))?;
    let mut errors = Vec::new();
    let expression = evaluate(&tree, &mut errors);
    if errors.is_empty() { Ok(expression) } else { Err(typed.refuse(errors)) }
}

fn evaluate(tree: &ast::Expr, errors: &mut Vec<Diagnostic>) -> Expr {
    let mut all = |parts: &[ast::Expr]| parts.iter().map(|part| evaluate(part, errors)).collect::<Vec<_>>();
    match &tree.kind {
        ExprKind::String(text) => Expr::words(text),
        ExprKind::Operation(Operator::Concat, parts) => Expr::concat(all(parts)),
        ExprKind::Operation(Operator::Interleave, parts) => Expr::interleave(all(parts)),
        ExprKind::Operation(Operator::Either | Operator::Variants, parts) => Expr::choice(all(parts)),
        ExprKind::Lock(body) => Expr::lock(evaluate(body, errors)),
        other => {
            let help = match other {
                ExprKind::Name(name) => {
                    format!("write the word in quotes, \"{name}\", and the whole expression in single quotes")
                }
                _ => r#"join words in quotes with `++`, `||` and `\/`, as in `"we" || ("sing" \/ "play")`"#
                    .to_owned(),
            };
            errors.push(
                Diagnostic::error(NOT_AN_IDL_EXPRESSION, tree.span, "this is not part of an IDL expression")
                    .with_help(help),
            );
            Expr::nothing()
        }
    }
}
