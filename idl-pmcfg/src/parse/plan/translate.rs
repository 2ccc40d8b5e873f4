//! From a rule's expressions to the term with which its automaton starts.

use super::demand::Mode;
use super::term::{Op, Term};
use crate::parse::outline::{Outline, Token};
use crate::{DeclarationId, Expr, ExprKind, Grammar, Spacing};

pub(crate) struct Translator<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) declaration: DeclarationId,
    pub(crate) outline: &'a mut Outline,
    pub(crate) mode: &'a Mode,
    /// The nodes that may still be made. Expressions share their parts and terms do not.
    pub(crate) fuel: usize,
}

impl Translator<'_> {
    /// The most nodes in the demanded fields of one rule.
    pub(crate) const MAX_NODES: usize = 50_000;
    const MAX_DEPTH: usize = 500;

    /// The term of an expression, or `None` if it is too large.
    pub(crate) fn translate(&mut self, expr: &Expr, depth: usize) -> Option<Term> {
        self.fuel = self.fuel.checked_sub(1).filter(|_| depth < Self::MAX_DEPTH)?;
        let mut parts =
            expr.parts().map(|part| self.translate(part, depth + 1)).collect::<Option<Vec<_>>>()?;
        let op = match expr.kind() {
            ExprKind::Word(word) => {
                Op::Token(self.outline.token(Token::Word(self.grammar.spelling().fold(word).into())))
            }
            &ExprKind::Literal(literal) => Op::Token(self.outline.token(Token::Literal(literal))),
            ExprKind::Spacing(Spacing::Bind) if !self.mode.shares_joints => {
                Op::Token(self.outline.token(Token::Joint))
            }
            ExprKind::Spacing(mark) if mark.joins() => {
                parts = vec![Term::leaf(Op::Token(self.outline.token(Token::Joint))), Term::leaf(Op::Empty)];
                Op::Choice
            }
            ExprKind::Empty | ExprKind::Spacing(_) | ExprKind::Mark(_) | ExprKind::Punctuation(_) => {
                Op::Empty
            }
            &ExprKind::Argument { argument, field } => {
                let category =
                    self.grammar.declaration(self.declaration).arguments[argument as usize].category;
                Op::Argument { argument, field, node: self.outline.field(category, field)? }
            }
            // Only a whole analysis tells which word follows a `pre`, so that is left to the sieve.
            ExprKind::Nothing | ExprKind::Choice(_) | ExprKind::Pre { .. } => Op::Choice,
            ExprKind::Case { selector, .. } => Op::Case(selector.clone()),
            ExprKind::Lock(_) | ExprKind::Concat(_) | ExprKind::Ordered { .. } if self.mode.unordered => {
                Op::Mix
            }
            ExprKind::Interleave(_) => Op::Mix,
            ExprKind::Concat(_) => Op::Concat,
            ExprKind::Lock(_) => Op::Lock,
            ExprKind::Ordered { before, .. } => Op::Ordered(before[..].into()),
        };
        Some(Term { op, parts })
    }
}
