//! Expressions as a table of distinct nodes, each after its parts.
//!
//! This form is what makes equal expressions one object, what gets checked, and what a file holds.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};

use crate::{Expr, ExprKind, Literal, PreCase, Selector, Spacing};

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Operator {
    Empty,
    Nothing,
    Word(Box<str>),
    Spacing(Spacing),
    Literal(Literal),
    Argument {
        argument: u32,
        field: u32,
    },
    Concat,
    Interleave,
    Choice,
    Lock,
    Ordered(Box<[(u32, u32)]>),
    /// The prefixes of each case. The last part is the form for all other words.
    Pre(Box<[Box<[Box<str>]>]>),
    Case(Box<Selector>),
}

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Node {
    pub(crate) operator: Operator,
    pub(crate) parts: Box<[u32]>,
}

/// The expression of each node. They must have been checked.
pub(super) fn expressions(nodes: &[Node]) -> Vec<Expr> {
    let mut exprs = Vec::with_capacity(nodes.len());
    nodes.iter().for_each(|node| exprs.push(node.expr(&exprs)));
    exprs
}

impl Node {
    fn expr(&self, earlier: &[Expr]) -> Expr {
        let mut parts = self.parts.iter().map(|&part| earlier[part as usize].clone());
        match &self.operator {
            Operator::Empty => Expr::empty(),
            Operator::Nothing => Expr::nothing(),
            Operator::Word(word) => Expr::words(word),
            Operator::Spacing(mark) => Expr::spacing(*mark),
            Operator::Literal(literal) => Expr::literal(*literal),
            &Operator::Argument { argument, field } => Expr::argument(argument, field),
            Operator::Concat => Expr::concat(parts),
            Operator::Interleave => Expr::interleave(parts),
            Operator::Choice => Expr::choice(parts),
            Operator::Case(selector) => selector.case_of(&Vec::from_iter(parts)),
            Operator::Lock => Expr::lock(parts.next().unwrap_or_else(Expr::nothing)),
            Operator::Ordered(before) => {
                Expr::ordered(parts, |left, right| before.binary_search(&(left as u32, right as u32)).is_ok())
            }
            Operator::Pre(prefixes) => {
                let otherwise = parts.next_back().unwrap_or_else(Expr::nothing);
                let cases =
                    prefixes.iter().cloned().zip(parts).map(|(prefixes, form)| PreCase { prefixes, form });
                Expr::pre(cases, otherwise)
            }
        }
    }
}

#[derive(Default)]
pub(super) struct Interner<'a> {
    pub(super) nodes: IndexSet<Node, FxBuildHasher>,
    /// Most fields are one of a few leaves, each of which carries its hash.
    leaves: FxHashMap<&'a Expr, u32>,
    /// The operators that may be met again. They go by address, so deep expressions are never compared.
    shared: FxHashMap<*const ExprKind, u32>,
}

impl<'a> Interner<'a> {
    pub(super) fn intern(&mut self, expr: &'a Expr) -> u32 {
        let is_leaf = expr.parts().next().is_none();
        let known = if is_leaf { self.leaves.get(expr) } else { self.shared.get(&address(expr)) };
        if let Some(&node) = known {
            return node;
        }
        let parts = crate::deep(|| expr.parts().map(|part| self.intern(part)).collect());
        let node = self.nodes.insert_full(Node { operator: operator_of(expr), parts }).0 as u32;
        if is_leaf {
            self.leaves.insert(expr, node);
        } else if expr.is_shared() {
            self.shared.insert(address(expr), node);
        }
        node
    }
}

/// Tells shared expressions from equal ones.
pub(crate) fn address(expr: &Expr) -> *const ExprKind {
    expr.kind()
}

fn operator_of(expr: &Expr) -> Operator {
    match expr.kind() {
        // The builder has taken the last two out.
        ExprKind::Empty | ExprKind::Mark(_) | ExprKind::Punctuation(_) => Operator::Empty,
        ExprKind::Nothing => Operator::Nothing,
        ExprKind::Word(word) => Operator::Word(word.clone()),
        ExprKind::Spacing(mark) => Operator::Spacing(*mark),
        ExprKind::Literal(literal) => Operator::Literal(*literal),
        &ExprKind::Argument { argument, field } => Operator::Argument { argument, field },
        ExprKind::Concat(_) => Operator::Concat,
        ExprKind::Interleave(_) => Operator::Interleave,
        ExprKind::Choice(_) => Operator::Choice,
        ExprKind::Lock(_) => Operator::Lock,
        ExprKind::Case { selector, .. } => Operator::Case(Box::new(Selector::clone(selector))),
        ExprKind::Ordered { before, .. } => Operator::Ordered(before.clone()),
        ExprKind::Pre { cases, .. } => {
            Operator::Pre(cases.iter().map(|case| case.prefixes.clone()).collect())
        }
    }
}
