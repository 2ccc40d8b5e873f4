//! The arcs of a tree: the argument named `head` is the head, and the others' names are relations.

use std::ops::Range;

use compa_text::Sentence;
use idl_pmcfg::{DeclarationId, Grammar, Tree, TreeSource};

use crate::cut::word_start;
use crate::ud::relation::{UNSPECIFIED, relation_of};

/// A word of a tree.
#[derive(Clone)]
pub(crate) struct TreeWord {
    pub(crate) span: Range<usize>,
    /// `None` for a word that is written in a rule.
    pub(crate) reading: Option<usize>,
    /// The position of its head and the relation, unless it heads the tree.
    pub(crate) arc: Option<(usize, String)>,
    /// The rule that gave it that arc, and its argument there.
    pub(crate) argument: Option<(DeclarationId, usize)>,
}

/// Every node of a tree, each before its children. Trees may be too deep for recursion.
pub(crate) fn nodes(tree: &Tree) -> impl Iterator<Item = &Tree> {
    let mut pending = vec![tree];
    std::iter::from_fn(move || pending.pop().inspect(|node| pending.extend(node.children.iter().flatten())))
}

/// For each position, the word of these trees that starts there.
pub(crate) fn leaves(grammar: &Grammar, sentence: &Sentence, trees: &[&Tree]) -> Vec<Option<TreeWord>> {
    let lattice = &sentence.lattice;
    let head_of = |node: &Tree| node.head.map(|head| word_start(lattice, head));
    let mut arcs = vec![None; lattice.len()];
    let mut owners: Vec<Option<&Tree>> = vec![None; lattice.len()];
    for node in trees.iter().flat_map(|tree| nodes(tree)) {
        // A position ends up with the deepest node that has it.
        node.fields
            .iter()
            .flat_map(|field| &field.positions)
            .for_each(|&position| owners[position] = Some(node));
        let (TreeSource::Rule(rule), Some(head)) = (node.source, head_of(node)) else { continue };
        let rule = grammar.declaration_id_of(rule);
        for (place, (argument, child)) in
            grammar.declaration(rule).arguments.iter().zip(&node.children).enumerate()
        {
            if let Some(dependent) = child.as_ref().and_then(head_of).filter(|&word| word != head) {
                arcs[dependent] = Some(((head, relation_of(&argument.name)), (rule, place)));
            }
        }
    }
    let mut leaves = vec![None; lattice.len()];
    let mut start = 0;
    while start < lattice.len() {
        let Some(owner) = owners[start].filter(|_| !lattice.is_joint(start)) else {
            start += 1;
            continue;
        };
        let reading =
            owner.readings.iter().copied().find(|&reading| lattice.readings()[reading].span.contains(&start));
        let goes_on = |&next: &usize| {
            sentence.token_at(next) == sentence.token_at(start)
                && owners[next].is_some_and(|other| std::ptr::eq(other, owner))
        };
        let written = || {
            (start..lattice.len())
                .take_while(goes_on)
                .filter(|&next| !lattice.is_joint(next))
                .last()
                .unwrap_or(start)
                + 1
        };
        let end = reading.map_or_else(written, |reading| lattice.readings()[reading].span.end);
        let relation = if owner.children.is_empty() { "fixed" } else { UNSPECIFIED };
        let own_head = head_of(owner).filter(|&head| head != start).map(|head| (head, relation.to_owned()));
        let (arc, argument) = arcs[start].take().unzip();
        leaves[start] = Some(TreeWord { span: start..end, reading, arc: arc.or(own_head), argument });
        start = end;
    }
    leaves
}
