//! Rules as a file holds them: each is a few numbers, which name parts that many rules share.
//!
//! The rules of one declaration mostly differ only in which features they require and give. So a large grammar has far
//! fewer distinct parts than rules, and opens without building any rule.

use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use serde::{Deserialize, Serialize};

use super::nodes::{Interner, Node, Operator};
use crate::{DeclarationId, FeatureValue, Punctuation, Requirement, Rule};

/// All of a rule but its features. Its fields are expressions, or else the numbers of nodes.
#[derive(PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct Body<Field> {
    pub(crate) declaration: DeclarationId,
    pub(crate) fields: Vec<Field>,
    pub(crate) marks: Vec<String>,
    pub(crate) punctuation: Vec<Punctuation>,
}

/// The numbers of a rule's parts.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct FlatRule {
    pub(crate) body: u32,
    /// What it requires of its first argument, and of the others.
    pub(crate) requirements: [u32; 2],
    pub(crate) features: u32,
}

/// Many short lists in one allocation.
#[derive(Serialize, Deserialize)]
pub(crate) struct Lists<Item> {
    items: Vec<Item>,
    ends: Vec<u32>,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct FlatRules {
    pub(crate) nodes: Vec<Node>,
    pub(crate) bodies: Vec<Body<u32>>,
    /// Each list is sorted.
    pub(crate) requirements: Lists<Requirement>,
    pub(crate) features: Lists<FeatureValue>,
    pub(crate) rules: Vec<FlatRule>,
}

impl<Item> Lists<Item> {
    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    /// There is none if the number or the file is wrong.
    #[inline]
    pub(crate) fn get(&self, list: u32) -> Option<&[Item]> {
        let end = *self.ends.get(list as usize)?;
        let start = list.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        self.items.get(start as usize..end as usize)
    }
}

/// Numbers distinct lists.
struct ListSet<Item>(IndexSet<Box<[Item]>, FxBuildHasher>);

impl<Item: Copy + Eq + Hash> ListSet<Item> {
    fn number(&mut self, list: &[Item]) -> u32 {
        self.0.get_index_of(list).unwrap_or_else(|| self.0.insert_full(list.into()).0) as u32
    }

    fn into_lists(self) -> Lists<Item> {
        let mut lists = Lists { items: Vec::new(), ends: Vec::with_capacity(self.0.len()) };
        for list in self.0 {
            lists.items.extend(list);
            lists.ends.push(lists.items.len() as u32);
        }
        lists
    }
}

/// Collects rules, leaving out those that repeat an earlier one.
pub(crate) struct Flattener {
    bodies: IndexSet<Body<u32>, FxBuildHasher>,
    requirements: ListSet<Requirement>,
    features: ListSet<FeatureValue>,
    rules: IndexSet<FlatRule, FxBuildHasher>,
    sorted: Vec<Requirement>,
}

impl Flattener {
    pub(crate) fn new() -> Self {
        let (bodies, requirements, features, rules, sorted) = Default::default();
        Self { bodies, requirements: ListSet(requirements), features: ListSet(features), rules, sorted }
    }

    pub(crate) fn add(&mut self, body: Body<u32>, requirements: &[Requirement], features: &[FeatureValue]) {
        requirements.clone_into(&mut self.sorted);
        crate::sort::sort(&mut self.sorted);
        self.sorted.dedup();
        let (first, others) =
            self.sorted.split_at(self.sorted.partition_point(|required| required.argument == 0));
        self.rules.insert(FlatRule {
            body: self.bodies.insert_full(body).0 as u32,
            requirements: [first, others].map(|list| self.requirements.number(list)),
            features: self.features.number(features),
        });
    }

    pub(crate) fn finish(self, nodes: Vec<Node>) -> FlatRules {
        FlatRules {
            nodes,
            bodies: self.bodies.into_iter().collect(),
            requirements: self.requirements.into_lists(),
            features: self.features.into_lists(),
            rules: self.rules.into_iter().collect(),
        }
    }
}

impl FlatRules {
    pub(crate) fn new(rules: &[Rule]) -> Self {
        let (mut interner, mut flattener) = (Interner::default(), Flattener::new());
        for Rule { declaration, requirements, features, fields, marks, punctuation } in rules {
            let fields = fields.iter().map(|field| interner.intern(field)).collect();
            let body = Body {
                declaration: *declaration,
                fields,
                marks: marks.clone(),
                punctuation: punctuation.clone(),
            };
            flattener.add(body, requirements, features);
        }
        flattener.finish(interner.nodes.into_iter().collect())
    }

    /// The places of the rules in which a literal is written.
    pub(crate) fn rules_with_literals(&self) -> Vec<usize> {
        let mut has_literal: Vec<bool> = Vec::with_capacity(self.nodes.len());
        for node in &self.nodes {
            let is_literal = matches!(node.operator, Operator::Literal(_));
            has_literal.push(is_literal || node.parts.iter().any(|&part| has_literal[part as usize]));
        }
        let fields = |place: usize| &self.bodies[self.rules[place].body as usize].fields;
        (0..self.rules.len())
            .filter(|&place| fields(place).iter().any(|&field| has_literal[field as usize]))
            .collect()
    }
}
