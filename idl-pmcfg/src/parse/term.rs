//! What is left of a rule while it is being matched.
//!
//! A term starts as the demanded fields of a rule. As words and arguments are found, leaves turn into
//! *registers*, which name position sets that the chart item holds, and neighbouring registers merge.
//! A term is thus a cut through the rule's IDL graph, its registers are the stack of position sets,
//! and the fields of an argument that are placed ahead of their neighbours are the context table.

use std::sync::Arc;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;

use super::outline::{NodeId, Outline, Token};
use crate::{DeclarationId, Expr, ExprKind, Grammar, Spacing};

/// An index into the position sets that a step works on.
pub(crate) type Register = u32;

/// The register that always holds the empty set.
pub(crate) const EMPTY: Register = 0;

/// The indices that lead from a term to one of its descendants.
pub(crate) type Path = SmallVec<[usize; 8]>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Term {
    pub(crate) op: Op,
    pub(crate) parts: Vec<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// The root: one part for each demanded field.
    Fields,
    /// A demanded field, to be checked against the sentence's masks.
    Field(NodeId),
    Empty,
    /// A part that has been matched.
    Placed(Register),
    Token(NodeId),
    Argument {
        argument: u32,
        field: u32,
        node: NodeId,
    },
    /// The same words again as in this register.
    Copy(Register),
    Concat,
    Mix,
    Ordered(Arc<[(u32, u32)]>),
    Choice,
    Lock,
    /// An interval only because of where it is used. Unlike a lock, it does not bind copies.
    Tight,
    /// The next word must pass a test.
    Guard(u32),
    /// An interval that is being matched from left to right, with all that it covers so far.
    Sweep(Register),
    /// A part of a sweep that must have no words.
    Vacant,
}

/// The test of one case of a `pre`, on how the next word begins.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Guard {
    wanted: Option<Box<[Box<str>]>>,
    unwanted: Vec<Box<str>>,
}

impl Guard {
    pub(crate) fn allows(&self, next_word: &str) -> bool {
        let begins = |prefixes: &[Box<str>]| prefixes.iter().any(|prefix| next_word.starts_with(&**prefix));
        self.wanted.as_deref().is_none_or(begins) && !begins(&self.unwanted)
    }
}

impl Op {
    fn is_unit(&self) -> bool {
        matches!(self, Self::Token(_) | Self::Argument { .. } | Self::Copy(_) | Self::Choice)
    }
}

impl Term {
    pub(crate) fn leaf(op: Op) -> Self {
        Self { op, parts: Vec::new() }
    }

    pub(crate) fn wrap(op: Op, body: Self) -> Self {
        Self { op, parts: vec![body] }
    }

    pub(crate) fn at(&self, path: &[usize]) -> &Self {
        path.iter().fold(self, |term, &index| &term.parts[index])
    }

    pub(crate) fn at_mut(&mut self, path: &[usize]) -> &mut Self {
        path.iter().fold(self, |term, &index| &mut term.parts[index])
    }

    /// Whether this term or any below it passes `test`.
    pub(crate) fn any(&self, test: &mut impl FnMut(&Op) -> bool) -> bool {
        test(&self.op) || self.parts.iter().any(|part| part.any(test))
    }

    /// Calls `visit` on this term and all below it, left to right.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Op)) {
        visit(&self.op);
        self.parts.iter().for_each(|part| part.walk(visit));
    }

    pub(crate) fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Op)) {
        visit(&mut self.op);
        self.parts.iter_mut().for_each(|part| part.walk_mut(visit));
    }

    pub(crate) fn mentions(&self, wanted: u32) -> bool {
        self.any(&mut |op| matches!(*op, Op::Argument { argument, .. } if argument == wanted))
    }

    /// Whether this is what one move deals with: a leaf to match, or a choice to make.
    pub(crate) fn is_unit(&self) -> bool {
        self.op.is_unit()
    }

    pub(crate) fn is_vacant(&self, path: &[usize]) -> bool {
        self.ancestors(path).any(|(above, _)| above.op == Op::Vacant)
    }

    /// The terms above `path`, outermost first, each with the index of the part that leads on.
    pub(crate) fn ancestors(&self, path: &[usize]) -> impl Iterator<Item = (&Self, usize)> {
        path.iter()
            .scan(self, |current, &index| Some((std::mem::replace(current, &current.parts[index]), index)))
    }

    /// The outermost terms at or below `path` that pass `test`.
    pub(crate) fn find(&self, path: &[usize], test: fn(&Self) -> bool) -> Vec<Path> {
        let (mut found, mut open) = (Vec::new(), vec![(self.at(path), Path::from_slice(path))]);
        while let Some((term, path)) = open.pop() {
            if test(term) {
                found.push(path);
            } else {
                let below = |index| path.iter().copied().chain([index]).collect();
                open.extend(term.parts.iter().enumerate().rev().map(|(index, part)| (part, below(index))));
            }
        }
        found
    }

    /// The keys of the arguments' fields, unless one key may occur twice in the same analysis.
    pub(crate) fn distinct_uses(&self, key: fn(u32, u32) -> (u32, u32)) -> Option<Vec<(u32, u32)>> {
        let mut all = match self.op {
            Op::Argument { argument, field, .. } => vec![key(argument, field)],
            _ => Vec::new(),
        };
        for part in &self.parts {
            for used in part.distinct_uses(key)? {
                if !all.contains(&used) {
                    all.push(used);
                } else if self.op != Op::Choice {
                    return None;
                }
            }
        }
        Some(all)
    }

    /// Whether nothing is left to match.
    pub(crate) fn is_done(&self) -> bool {
        !self.any(&mut |op| op.is_unit())
    }
}

/// Turns a rule's expressions into terms.
pub(crate) struct Translator<'a> {
    pub(crate) grammar: &'a Grammar,
    pub(crate) declaration: DeclarationId,
    pub(crate) outline: &'a mut Outline,
    pub(crate) guards: &'a mut IndexSet<Guard, FxBuildHasher>,
    pub(crate) unordered: bool,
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
            ExprKind::Spacing(Spacing::Bind) => Op::Token(self.outline.token(Token::Joint)),
            ExprKind::Spacing(Spacing::SoftBind | Spacing::SoftSpace) => {
                parts = vec![Term::leaf(Op::Token(self.outline.token(Token::Joint))), Term::leaf(Op::Empty)];
                Op::Choice
            }
            ExprKind::Empty | ExprKind::Spacing(_) => Op::Empty,
            &ExprKind::Argument { argument, field } => {
                let category =
                    self.grammar.declaration(self.declaration).arguments[argument as usize].category;
                Op::Argument { argument, field, node: self.outline.field(category, field)? }
            }
            ExprKind::Nothing | ExprKind::Choice(_) => Op::Choice,
            ExprKind::Pre { .. } if self.unordered => Op::Choice,
            ExprKind::Lock(_) | ExprKind::Concat(_) | ExprKind::Ordered { .. } if self.unordered => Op::Mix,
            ExprKind::Interleave(_) => Op::Mix,
            ExprKind::Concat(_) => Op::Concat,
            ExprKind::Lock(_) => Op::Lock,
            ExprKind::Ordered { before, .. } => Op::Ordered(before[..].into()),
            ExprKind::Pre { cases, .. } => {
                let guarded = parts.into_iter().enumerate().map(|(index, form)| {
                    let unwanted =
                        cases[..index].iter().flat_map(|case| case.prefixes.iter().cloned()).collect();
                    let guard =
                        Guard { wanted: cases.get(index).map(|case| case.prefixes.clone()), unwanted };
                    Term::wrap(Op::Guard(self.guards.insert_full(guard).0 as u32), form)
                });
                parts = guarded.collect();
                Op::Choice
            }
        };
        Some(Term { op, parts })
    }
}
