//! One analysis of a sentence.

use crate::label::{quoted, written_name};
use crate::{CategoryId, EntryId, ExprKind, Grammar, Lattice, Literal, RuleId};

/// A node of an analysis, with everything below it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// What built this node.
    pub source: TreeSource,
    /// Its category.
    pub category: CategoryId,
    /// The value of each of the category's features.
    pub features: Vec<u32>,
    /// The fields that the sentence uses, in the category's order.
    pub fields: Vec<UsedField>,
    /// One for each argument of the rule. `None` is an argument with no used field, written `?`.
    pub children: Vec<Option<Tree>>,
    /// Of an entry: its words, as indices into [`Lattice::readings`].
    pub readings: Vec<usize>,
    /// The position at which the head word starts, if the node has words.
    pub head: Option<usize>,
    /// The cost of this node and all below it. Among the trees of one sentence, less is better.
    pub cost: u64,
}

/// What built a node of a [`Tree`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TreeSource {
    /// A rule.
    Rule(RuleId),
    /// An entry of the lexicon.
    Entry(EntryId),
}

/// A field of a node, and where its words stand.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UsedField {
    /// The field's place in the category.
    pub field: u32,
    /// Its positions in the lattice, ascending.
    pub positions: Vec<usize>,
}

/// A mark that a [`Tree`] needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Mark<'t> {
    /// Its label, such as `poetic`.
    pub label: &'t str,
    /// The node whose rule or word has it.
    pub node: &'t Tree,
}

impl Tree {
    /// The marks of this node and all below it, from the top down.
    pub fn marks<'t>(&'t self, grammar: &'t Grammar, lattice: &'t Lattice) -> Vec<Mark<'t>> {
        let (mut marks, mut pending) = (Vec::new(), vec![self]);
        while let Some(node) = pending.pop() {
            pending.extend(node.children.iter().rev().flatten());
            let of_rule = match node.source {
                TreeSource::Rule(rule) => &grammar.table.body(rule).marks[..],
                TreeSource::Entry(_) => &[],
            };
            let of_words = node.readings.iter().flat_map(|&reading| &lattice.readings()[reading].marks);
            marks.extend(of_rule.iter().chain(of_words).map(|label| Mark { label, node }));
        }
        marks
    }

    /// The name of the node's rule or entry.
    pub fn name<'g>(&self, grammar: &'g Grammar) -> &'g str {
        match self.source {
            TreeSource::Rule(rule) => &grammar.declaration_of(rule).name,
            TreeSource::Entry(entry) => grammar.lexicon().entry(entry).name(),
        }
    }

    /// The positions of all used fields, ascending.
    pub fn positions(&self) -> Vec<usize> {
        let mut positions: Vec<usize> =
            self.fields.iter().flat_map(|field| &field.positions).copied().collect();
        positions.sort_unstable();
        positions
    }

    /// The tree with only its rule names, as in `mkS (mkNP lupus) ? uideo`. A literal is written as
    /// its token, and a guessed word as its token followed by `?`. A name with a space, a bracket or a
    /// quotation mark stands in single quotes.
    pub fn term(&self, grammar: &Grammar, lattice: &Lattice) -> String {
        let mut term = String::new();
        self.write_term(grammar, lattice, &mut term);
        term
    }

    fn write_term(&self, grammar: &Grammar, lattice: &Lattice, term: &mut String) {
        self.write_label(grammar, lattice, term);
        for child in &self.children {
            term.push(' ');
            match child {
                None => term.push('?'),
                Some(leaf) if leaf.children.is_empty() => leaf.write_label(grammar, lattice, term),
                Some(phrase) => {
                    term.push('(');
                    crate::deep(|| phrase.write_term(grammar, lattice, term));
                    term.push(')');
                }
            }
        }
    }

    fn write_label(&self, grammar: &Grammar, lattice: &Lattice, term: &mut String) {
        let only_field = match self.source {
            TreeSource::Rule(rule) => match &grammar.table.body(rule).fields[..] {
                [only] if self.children.is_empty() => Some(only.kind()),
                _ => None,
            },
            TreeSource::Entry(_) => None,
        };
        match only_field {
            Some(ExprKind::Literal(Literal::String)) => {
                term.push_str(&quoted(&self.literal(lattice, Literal::String)));
            }
            Some(&ExprKind::Literal(kind)) => term.push_str(&self.literal(lattice, kind)),
            _ if self.readings.iter().any(|&reading| lattice.readings()[reading].guessed) => {
                term.extend([&*lattice.typed(self.positions()), "?"]);
            }
            _ => term.push_str(&written_name(self.name(grammar))),
        }
    }

    /// The text of the literal that this node is. It may have signs that no position has.
    fn literal(&self, lattice: &Lattice, kind: Literal) -> String {
        let (positions, literals) = (self.positions(), lattice.literals(&[kind]));
        let own = literals.into_iter().find(|literal| literal.span.clone().eq(positions.iter().copied()));
        own.map_or_else(|| lattice.typed(positions), |literal| literal.text.into_owned())
    }
}
