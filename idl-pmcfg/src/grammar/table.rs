//! The rules of a finished grammar. The parser reads their shared parts, and whole rules are built only for others.

use std::sync::OnceLock;

use super::flat::{Body, FlatRules};
use super::nodes::expressions;
use crate::{Expr, FeatureValue, Requirement, Rule, RuleId};

/// So many neighbouring rules are built at once.
const CHUNK: usize = 16;

pub(crate) struct RuleTable {
    pub(crate) flat: FlatRules,
    /// Those of `flat`, in which equal expressions are one object.
    pub(crate) bodies: Vec<Body<Expr>>,
    chunks: Vec<OnceLock<Box<[Rule]>>>,
    all: OnceLock<Box<[Rule]>>,
}

impl RuleTable {
    /// The rules must have been checked.
    pub(super) fn new(flat: FlatRules) -> Self {
        let exprs = expressions(&flat.nodes);
        let body = |body: &Body<u32>| Body {
            declaration: body.declaration,
            fields: body.fields.iter().map(|&node| exprs[node as usize].clone()).collect(),
            marks: body.marks.clone(),
            punctuation: body.punctuation.clone(),
        };
        let chunks = (0..flat.rules.len().div_ceil(CHUNK)).map(|_| OnceLock::new()).collect();
        Self { bodies: flat.bodies.iter().map(body).collect(), flat, chunks, all: OnceLock::new() }
    }

    pub(crate) fn len(&self) -> usize {
        self.flat.rules.len()
    }

    /// Rules with the same number have the same [`body`](Self::body).
    #[inline]
    pub(crate) fn body_number(&self, rule: RuleId) -> usize {
        self.flat.rules[rule.index()].body as usize
    }

    #[inline]
    pub(crate) fn body(&self, rule: RuleId) -> &Body<Expr> {
        &self.bodies[self.body_number(rule)]
    }

    #[inline]
    pub(crate) fn features(&self, rule: RuleId) -> &[FeatureValue] {
        self.flat.features.get(self.flat.rules[rule.index()].features).unwrap_or_default()
    }

    /// Whether the features that a rule fixes agree with some pairs of feature and value.
    pub(crate) fn may_have(&self, rule: RuleId, required: &[(u32, u32)]) -> bool {
        let features = self.features(rule);
        required.iter().all(|&(feature, value)| !matches!(features[feature as usize], FeatureValue::Fixed(own) if own != value))
    }

    /// The number of the list that has all that a rule requires of an argument, and perhaps of others.
    #[inline]
    pub(crate) fn requirements_number(&self, rule: RuleId, argument: u32) -> u32 {
        self.flat.rules[rule.index()].requirements[usize::from(argument > 0)]
    }

    #[inline]
    pub(crate) fn requirements(&self, rule: RuleId, argument: u32) -> impl Iterator<Item = &Requirement> {
        let list = self.flat.requirements.get(self.requirements_number(rule, argument)).unwrap_or_default();
        list.iter().filter(move |required| required.argument == argument)
    }

    pub(super) fn rule(&self, rule: RuleId) -> &Rule {
        if let Some(all) = self.all.get() {
            return &all[rule.index()];
        }
        let first = rule.index() - rule.index() % CHUNK;
        &self.chunks[first / CHUNK].get_or_init(|| self.build(first..self.len().min(first + CHUNK)))
            [rule.index() - first]
    }

    pub(super) fn all(&self) -> &[Rule] {
        self.all.get_or_init(|| self.build(0..self.len()))
    }

    fn build(&self, places: std::ops::Range<usize>) -> Box<[Rule]> {
        let rule = |place: usize| {
            let id = RuleId(place as u32);
            let Body { declaration, fields, marks, punctuation } = self.body(id);
            let lists = self.flat.rules[place]
                .requirements
                .map(|list| self.flat.requirements.get(list).unwrap_or_default());
            Rule {
                declaration: *declaration,
                requirements: lists.concat(),
                features: self.features(id).to_vec(),
                fields: fields.clone(),
                marks: marks.clone(),
                punctuation: punctuation.clone(),
            }
        };
        places.map(rule).collect()
    }
}
