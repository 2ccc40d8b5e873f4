//! Fitting a term to a grammar, and saying where it does not fit.

use super::budget::Budget;
use super::demands::{Demands, Selection, TermPlace, TreeDemandId};
use super::error::{Error, TermFault};
use super::term::{Label, Term, TermNode};
use super::term_features::NodeFeatures;
use crate::{CategoryId, Declaration, EntryId, Expr, ExprKind, Grammar, Limit, RuleId};

/// The trees of one term.
pub(super) struct OfTerm {
    nodes: Vec<TermNode>,
    /// From this node on, a `?` may be any tree. Only the search for a fault allows that.
    free_from: usize,
    /// For each node.
    features: Vec<NodeFeatures>,
}

impl OfTerm {
    fn new(typed: &TypedTerm<'_, '_>, free_from: usize, budget: &Budget) -> Result<Self, Limit> {
        let (grammar, mut term) =
            (typed.grammar, Self { nodes: typed.nodes.to_vec(), free_from, features: Vec::new() });
        for (place, (node, categories)) in (0..).zip(typed.nodes.iter().zip(&typed.categories)) {
            let bodies = Vec::from_iter(categories.iter().flat_map(|&category| grammar.bodies_of(category)));
            budget.work(1 + bodies.len() / 8)?;
            let rules =
                bodies.into_iter().filter(|rules| term.admits(grammar, Some(place), rules[0])).flatten();
            let words =
                entries_named(grammar, &node.label).into_iter().map(|entry| grammar.lexicon().entry(entry));
            let children = Vec::from_iter(node.children.iter().map(|&child| &term.features[child as usize]));
            let features = match node.label {
                Label::Erased => NodeFeatures::ANY,
                _ => NodeFeatures::new(grammar, words, rules.copied(), &children),
            };
            term.features.push(features);
        }
        Ok(term)
    }

    fn node(&self, node: TermPlace) -> Option<&TermNode> {
        node.map(|node| &self.nodes[node as usize])
    }
}

fn is_named(label: &Label, name: &str) -> bool {
    matches!(label, Label::Name(own) if own == name)
}

fn is_literal(grammar: &Grammar, label: &Label, rule: RuleId) -> bool {
    matches!(&grammar.table.body(rule).fields[..], [only] if matches!(only.kind(), ExprKind::Literal(kind) if label.literal(*kind).is_some()))
}

fn entries_named(grammar: &Grammar, label: &Label) -> Vec<EntryId> {
    match label {
        Label::Name(name) => grammar.lexicon().find(name).collect(),
        _ => Vec::new(),
    }
}

impl Selection for OfTerm {
    fn admits(&self, grammar: &Grammar, node: TermPlace, rule: RuleId) -> bool {
        let declaration = grammar.declaration_of(rule);
        self.node(node).is_none_or(|node| {
            node.children.len() == declaration.arguments.len()
                && (is_named(&node.label, &declaration.name) || is_literal(grammar, &node.label, rule))
        })
    }

    fn allows(&self, node: u32, category: CategoryId, required: &[(u32, u32)]) -> bool {
        self.features[node as usize].allows(category, required)
    }

    fn entries(&self, grammar: &Grammar, node: TermPlace, category: CategoryId) -> Vec<EntryId> {
        let Some(node) = self.node(node) else { return grammar.lexicon().entries_of(category).collect() };
        let mut entries = entries_named(grammar, &node.label);
        entries.retain(|&entry| {
            node.children.is_empty() && grammar.lexicon().entry(entry).category() == category
        });
        entries
    }

    fn argument(&self, node: TermPlace, argument: usize, is_used: bool) -> Option<TermPlace> {
        let Some(node) = self.node(node) else { return Some(None) };
        let child = node.children[argument];
        match self.nodes[child as usize].label {
            Label::Erased => (!is_used || child as usize >= self.free_from).then_some(None),
            _ => Some(Some(child)),
        }
    }

    fn leaf(&self, node: TermPlace, leaf: &Expr) -> Expr {
        let token = match leaf.kind() {
            ExprKind::Literal(kind) => self.node(node).and_then(|node| node.label.literal(*kind)),
            _ => None,
        };
        token.map_or_else(|| leaf.clone(), Expr::words)
    }
}

/// A term with the categories that each of its nodes may have, going by names alone.
pub(super) struct TypedTerm<'g, 't> {
    grammar: &'g Grammar,
    nodes: &'t [TermNode],
    categories: Vec<Vec<CategoryId>>,
}

impl<'g, 't> TypedTerm<'g, 't> {
    /// The root is of category `wanted`; or else of the start category, if it can be.
    pub(super) fn new(
        grammar: &'g Grammar,
        term: &'t Term,
        wanted: Option<CategoryId>,
    ) -> Result<Self, Error> {
        let mut typed = Self { grammar, nodes: &term.nodes, categories: Vec::new() };
        for node in &term.nodes {
            typed.categories.push(typed.categories_of(node)?);
        }
        let root = typed.root();
        if term.nodes[root].label == Label::Erased {
            return Err(typed.fault(root, TermFault::Needed));
        }
        match wanted.or(grammar.start()) {
            Some(category) if typed.categories[root].contains(&category) => {
                typed.categories[root] = vec![category]
            }
            Some(category) if wanted.is_some() => {
                return Err(typed.fault(root, TermFault::Category(grammar.category(category).name.clone())));
            }
            _ => {}
        }
        Ok(typed)
    }

    pub(super) fn root(&self) -> usize {
        self.nodes.len() - 1
    }

    pub(super) fn fault(&self, node: usize, fault: TermFault) -> Error {
        Error::Term { span: self.nodes[node].span.clone(), fault }
    }

    fn categories_of(&self, node: &TermNode) -> Result<Vec<CategoryId>, Error> {
        let grammar = self.grammar;
        let (Label::Name(name) | Label::Quoted(name)) = &node.label else {
            return Ok(grammar.category_ids().collect());
        };
        let signature = |declaration: &Declaration| {
            (declaration.arguments.iter().map(|argument| argument.category).collect(), declaration.category)
        };
        let named =
            grammar.declarations().iter().filter(|declaration| is_named(&node.label, &declaration.name));
        let entries =
            entries_named(grammar, &node.label).into_iter().map(|entry| grammar.lexicon().entry(entry));
        let mut signatures: Vec<(Vec<CategoryId>, CategoryId)> =
            named.map(signature).chain(entries.map(|entry| (Vec::new(), entry.category()))).collect();
        if grammar.literals().iter().any(|&kind| node.label.literal(kind).is_some()) {
            let literals = grammar.rule_ids().filter(|&rule| is_literal(grammar, &node.label, rule));
            signatures.extend(literals.map(|rule| signature(grammar.declaration_of(rule))));
        }
        signatures.dedup();
        let applies = |arguments: &[CategoryId]| {
            let fits =
                |(category, &child): (&CategoryId, &u32)| self.categories[child as usize].contains(category);
            arguments.len() == node.children.len() && arguments.iter().zip(&node.children).all(fits)
        };
        let mut results: Vec<_> =
            signatures.iter().filter(|(arguments, _)| applies(arguments)).map(|found| found.1).collect();
        results.sort_unstable();
        results.dedup();
        let fault = match (signatures.is_empty(), results.is_empty()) {
            (true, _) => TermFault::Unknown(name.clone()),
            (_, true) => {
                let types = signatures
                    .iter()
                    .map(|(arguments, result)| self.names(&[arguments, &[*result][..]].concat(), " -> "));
                TermFault::Arguments {
                    name: name.clone(),
                    given: self.arguments_in_words(node),
                    types: types.collect(),
                }
            }
            _ => return Ok(results),
        };
        Err(Error::Term { span: node.span.clone(), fault })
    }

    fn names(&self, categories: &[CategoryId], separator: &str) -> String {
        categories
            .iter()
            .map(|&id| self.grammar.category(id).name.as_str())
            .collect::<Vec<_>>()
            .join(separator)
    }

    fn arguments_in_words(&self, node: &TermNode) -> String {
        let one = |&child: &u32| match self.nodes[child as usize].label {
            Label::Erased => "?".into(),
            _ => self.names(&self.categories[child as usize], " or "),
        };
        match &node.children[..] {
            [] => "no arguments".into(),
            children => format!("({})", children.iter().map(one).collect::<Vec<_>>().join(", ")),
        }
    }

    /// The term's trees, and those demands of a sentence that they can meet.
    pub(super) fn demands(&self, budget: &Budget) -> Result<(Demands<'g, OfTerm>, Vec<TreeDemandId>), Error> {
        let (mut demands, roots) = self.demands_with(usize::MAX, budget)?;
        if !roots.is_empty() {
            return Ok((demands, roots));
        }
        for (index, node) in self.nodes.iter().enumerate() {
            let Label::Name(name) = &node.label else { continue };
            let mut has_tree = false;
            for &category in &self.categories[index] {
                let demand = demands.of_fields(category, Some(index as u32), &[]);
                has_tree |= demands.can_meet(demand)?;
            }
            if !has_tree {
                return Err(self.fault(index, TermFault::Features(name.clone())));
            }
        }
        for hole in (0..self.nodes.len()).rev().filter(|&node| self.nodes[node].label == Label::Erased) {
            if !self.demands_with(hole, budget)?.1.is_empty() {
                return Err(self.fault(hole, TermFault::Needed));
            }
        }
        Err(self.fault(self.root(), TermFault::NoForm))
    }

    fn demands_with(
        &self,
        free_from: usize,
        budget: &Budget,
    ) -> Result<(Demands<'g, OfTerm>, Vec<TreeDemandId>), Limit> {
        let mut demands = Demands::new(self.grammar, OfTerm::new(self, free_from, budget)?, budget);
        let mut roots = Vec::new();
        for &category in &self.categories[self.root()] {
            roots.extend(demands.of_sentences(category, Some(self.root() as u32))?);
        }
        Ok((demands, roots))
    }
}
