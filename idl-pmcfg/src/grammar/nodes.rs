//! Expressions as a table of distinct nodes, each after its parts.
//!
//! This form is what makes equal expressions one object, what gets checked, and what a file holds.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use serde::{Deserialize, Serialize};

use crate::{
    DeclarationId, Expr, ExprKind, FeatureValue, Literal, PreCase, Punctuation, Requirement, Rule, Spacing,
};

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
}

#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Node {
    pub(crate) operator: Operator,
    pub(crate) parts: Box<[u32]>,
}

/// A [`Rule`] whose fields are numbers of nodes.
#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct FlatRule {
    pub(crate) declaration: DeclarationId,
    pub(crate) requirements: Vec<Requirement>,
    pub(crate) features: Vec<FeatureValue>,
    pub(crate) fields: Vec<u32>,
    /// A file has these in a section of its own, which the first formats lack.
    #[serde(skip)]
    pub(crate) conditions: Conditions,
}

/// A rule's marks and punctuation.
pub(crate) type Conditions = (Vec<String>, Vec<Punctuation>);

#[derive(Serialize, Deserialize)]
pub(crate) struct FlatRules {
    pub(crate) nodes: Vec<Node>,
    pub(crate) rules: Vec<FlatRule>,
}

impl FlatRules {
    /// Flattens rules, leaving out those that repeat an earlier one.
    pub(crate) fn new(rules: &[Rule]) -> Self {
        let mut interner = Interner::default();
        let flat: IndexSet<FlatRule, FxBuildHasher> = rules
            .iter()
            .map(|rule| {
                let mut requirements = rule.requirements.clone();
                crate::sort::sort(&mut requirements);
                requirements.dedup();
                let fields = rule.fields.iter().map(|field| interner.intern(field)).collect();
                FlatRule {
                    declaration: rule.declaration,
                    requirements,
                    features: rule.features.clone(),
                    fields,
                    conditions: (rule.marks.clone(), rule.punctuation.clone()),
                }
            })
            .collect();
        Self { nodes: interner.nodes.into_iter().collect(), rules: flat.into_iter().collect() }
    }

    /// The conditions of the rules that have any, each with the rule's place.
    pub(crate) fn conditions(&self) -> Vec<(usize, &Conditions)> {
        let all = self.rules.iter().map(|rule| &rule.conditions).enumerate();
        all.filter(|(_, conditions)| **conditions != Conditions::default()).collect()
    }

    /// The places of the rules in which a literal is written.
    pub(crate) fn rules_with_literals(&self) -> Vec<usize> {
        let mut has_literal: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let is_literal = matches!(node.operator, Operator::Literal(_));
            has_literal.push(is_literal || node.parts.iter().any(|&part| has_literal[part as usize]));
        }
        let places = 0..self.rules.len();
        places
            .filter(|&place| self.rules[place].fields.iter().any(|&field| has_literal[field as usize]))
            .collect()
    }

    /// The rules, in which equal expressions are one object. They must have been checked.
    pub(crate) fn into_rules(self) -> Vec<Rule> {
        let mut exprs = Vec::with_capacity(self.nodes.len());
        for node in self.nodes {
            exprs.push(node.into_expr(&exprs));
        }
        let rules = self.rules.into_iter().map(|rule| Rule {
            declaration: rule.declaration,
            requirements: rule.requirements,
            features: rule.features,
            fields: rule.fields.iter().map(|&node| exprs[node as usize].clone()).collect(),
            marks: rule.conditions.0,
            punctuation: rule.conditions.1,
        });
        rules.collect()
    }
}

impl Node {
    fn into_expr(self, earlier: &[Expr]) -> Expr {
        let mut parts = self.parts.iter().map(|&part| earlier[part as usize].clone());
        match self.operator {
            Operator::Empty => Expr::empty(),
            Operator::Nothing => Expr::nothing(),
            Operator::Word(word) => Expr::words(&word),
            Operator::Spacing(mark) => Expr::spacing(mark),
            Operator::Literal(literal) => Expr::literal(literal),
            Operator::Argument { argument, field } => Expr::argument(argument, field),
            Operator::Concat => Expr::concat(parts),
            Operator::Interleave => Expr::interleave(parts),
            Operator::Choice => Expr::choice(parts),
            Operator::Lock => Expr::lock(parts.next().unwrap_or_else(Expr::nothing)),
            Operator::Ordered(before) => {
                Expr::ordered(parts, |left, right| before.binary_search(&(left as u32, right as u32)).is_ok())
            }
            Operator::Pre(prefixes) => {
                let otherwise = parts.next_back().unwrap_or_else(Expr::nothing);
                let cases =
                    prefixes.into_iter().zip(parts).map(|(prefixes, form)| PreCase { prefixes, form });
                Expr::pre(cases, otherwise)
            }
        }
    }
}

#[derive(Default)]
struct Interner<'a> {
    nodes: IndexSet<Node, FxBuildHasher>,
    /// Most fields are one of a few leaves, each of which carries its hash.
    leaves: FxHashMap<&'a Expr, u32>,
    /// The operators that may be met again. They go by address, so deep expressions are never compared.
    shared: FxHashMap<*const ExprKind, u32>,
}

impl<'a> Interner<'a> {
    fn intern(&mut self, expr: &'a Expr) -> u32 {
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
        ExprKind::Ordered { before, .. } => Operator::Ordered(before.clone()),
        ExprKind::Pre { cases, .. } => {
            Operator::Pre(cases.iter().map(|case| case.prefixes.clone()).collect())
        }
    }
}
