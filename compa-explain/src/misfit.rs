//! What is wrong with a word that a repair has put in another form.

use std::cmp::Reverse;
use std::ops::Range;

use compa_treebank::{Edit, Repair};
use idl_pmcfg::{Grammar, Reading, Tree};

use crate::demand::{self, Demand};

/// Turns a field's path, or a feature's value, into the names or terms that a message uses.
pub(crate) type Naming<'a, 'g> = &'a dyn Fn(&'g str) -> Vec<&'g str>;

/// The names in a field's path or a feature's value.
pub(crate) fn names(path: &str) -> Vec<&str> {
    path.split([' ', '(', ')']).filter(|name| !name.is_empty()).collect()
}

pub(crate) struct Misfit<'r, 'g> {
    pub(crate) repair: &'r Repair,
    pub(crate) edit: &'r Edit,
    pub(crate) demand: Demand<'r>,
    /// What the word should be, and is not.
    pub(crate) needed: Vec<&'g str>,
    /// What it is instead, in each of its readings that lack just that.
    pub(crate) written: Vec<Vec<&'g str>>,
    /// The partner itself has all that is needed.
    pub(crate) is_shared: bool,
}

impl<'r, 'g> Misfit<'r, 'g> {
    pub(crate) fn new(
        grammar: &'g Grammar,
        repair: &'r Repair,
        edit: &'r Edit,
        naming: Naming<'_, 'g>,
    ) -> Self {
        let (path, readings) = (path_to(&repair.tree, edit.reading), repair.sentence.lattice.readings());
        let paths = &grammar.category(path[path.len() - 1].category).fields;
        let field = readings[edit.reading].field;
        let without = |names: &[&'g str], others: &[&str]| {
            names.iter().copied().filter(|name| !others.contains(name)).collect::<Vec<_>>()
        };
        let meant = naming(&paths[field as usize]);
        let change = |own: &usize| {
            let written = naming(&paths[readings[*own].field as usize]);
            (without(&meant, &written), without(&written, &meant))
        };
        let demands = edit.written.iter().map(|own| {
            (demand::find(grammar, &path, [field, readings[*own].field], repair.is_strict), change(own).0)
        });
        let nearest = demands.min_by_key(|(demand, needed)| (demand.partner.is_none(), needed.len()));
        let (demand, needed) =
            nearest.unwrap_or((Demand { node: path[path.len() - 1], partner: None }, meant.clone()));
        let mut written: Vec<_> = edit
            .written
            .iter()
            .map(change)
            .filter(|change| change.0 == needed)
            .map(|change| change.1)
            .collect();
        written.dedup();
        let is_shared = demand.partner.is_some_and(|partner| {
            let category = grammar.category(partner.category);
            let fields = partner.fields.iter().map(|used| category.fields[used.field as usize].as_str());
            let features = category
                .features
                .iter()
                .zip(&partner.features)
                .map(|(feature, &value)| feature.values[value as usize].as_str());
            without(&needed, &fields.chain(features).flat_map(naming).collect::<Vec<_>>()).is_empty()
        });
        Self { repair, edit, demand, needed, written, is_shared }
    }

    /// Of rival repairs, the one that is likeliest at fault.
    pub(crate) fn likeliest(
        grammar: &'g Grammar,
        repairs: &'r [Repair],
        naming: Naming<'_, 'g>,
    ) -> Option<Self> {
        let misfits = repairs
            .iter()
            .filter_map(|repair| Some(Self::new(grammar, repair, repair.edits.first()?, naming)));
        // Nearly any word can meet a rule's own demand, by becoming some optional part of the sentence.
        misfits.min_by_key(|misfit| {
            let distance = misfit.needed.len() + usize::from(!misfit.is_shared);
            (
                misfit.demand.partner.is_none(),
                distance,
                !misfit.is_shared,
                Reverse(misfit.reading().span.start),
            )
        })
    }

    pub(crate) fn reading(&self) -> &'r Reading {
        &self.repair.sentence.lattice.readings()[self.edit.reading]
    }

    pub(crate) fn positions(&self) -> Vec<usize> {
        self.reading().span.clone().collect()
    }

    /// Where the word is typed, and its new form, which takes over a capital from the old.
    pub(crate) fn replacement(&self) -> (Range<usize>, String) {
        let sentence = &self.repair.sentence;
        let bytes = sentence.bytes(self.reading().span.clone());
        let (initial, rest) = self.edit.form.split_at(self.edit.form.ceil_char_boundary(1));
        let has_capital = sentence.text[bytes.clone()].starts_with(char::is_uppercase);
        (bytes, if has_capital { initial.to_uppercase() + rest } else { self.edit.form.clone() })
    }
}

/// The nodes from the root down to the word with this reading.
fn path_to(tree: &Tree, reading: usize) -> Vec<&Tree> {
    let (mut path, mut pending) = (Vec::new(), vec![(0, tree)]);
    while let Some((depth, node)) = pending.pop() {
        path.truncate(depth);
        path.push(node);
        if node.readings.contains(&reading) {
            break;
        }
        pending.extend(node.children.iter().flatten().map(|child| (depth + 1, child)));
    }
    path
}
