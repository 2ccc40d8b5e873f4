//! What the pictures of a tree show. Without a tree, they show the fragments.

use compa_text::TokenKind;
use compa_treebank::Note;
use idl_pmcfg::Tree;

use crate::parse::findings::Findings;
use crate::parse::outline::{self, Node};
use crate::picture::arcs::Word;
use crate::picture::branches::{Constituents, Leaf, Phrase};
use crate::picture::svg::Caption;

pub(super) fn dependencies(findings: &Findings, tree: Option<&Tree>) -> Vec<Word> {
    let drawn = findings.notes(tree).into_iter().map(|Note { word, short_parse, .. }| {
        let is_ignored = findings.sentence().tokens[word.token].kind == TokenKind::Ignored;
        let features = || word.feats.split('|').filter_map(short_feature).map(str::to_owned).collect();
        // The part of speech says all that there is to say of a word without features.
        let values: Vec<String> = short_parse.filter(|_| word.feats != "_").unwrap_or_else(features);
        let tag = Some(word.upos).filter(|upos| !is_ignored && upos != "X");
        let notes = tag
            .into_iter()
            .chain(values.chunks(3).map(|line| line.join(" ")))
            .chain(guess_mark(word.guessed));
        let relation = if is_ignored { String::new() } else { word.relation };
        Word { caption: Caption { text: word.form, notes: notes.collect() }, head: word.head, relation }
    });
    drawn.collect()
}

/// `Nom` for `Case=Nom`, but `Poss` for `Poss=Yes`. `Imp` alone would be read as the imperfect tense.
fn short_feature(pair: &str) -> Option<&str> {
    Some(match pair.split_once('=')? {
        (name, "Yes") => name,
        (name, "Imp") if name != "Tense" => pair,
        (_, value) => value,
    })
}

fn guess_mark(is_guess: bool) -> Option<String> {
    is_guess.then(|| "(guessed)".to_owned())
}

pub(super) fn constituents(findings: &Findings, tree: Option<&Tree>) -> Constituents {
    let mut figure = Figure { findings, phrases: Vec::new(), leaves: Vec::new() };
    for tree in tree.map_or(&findings.parse().fragments[..], std::slice::from_ref) {
        figure.add_tree(tree);
    }
    figure.add_loose_words();
    figure.leaves.sort_by_key(|(offset, _)| *offset);
    Constituents {
        phrases: figure.phrases,
        leaves: figure.leaves.into_iter().map(|(_, leaf)| leaf).collect(),
    }
}

struct Figure<'a> {
    findings: &'a Findings,
    phrases: Vec<Phrase>,
    /// Each with its offset in the sentence.
    leaves: Vec<(usize, Leaf)>,
}

impl Figure<'_> {
    fn add_tree(&mut self, tree: &Tree) {
        let sentence = self.findings.sentence();
        let first = self.phrases.len();
        let mut ends: Vec<usize> = Vec::new();
        for node in outline::nodes(self.findings.core(), tree) {
            let end = sentence.pieces(&node.positions()).last().map(|piece| piece.bytes.end);
            ends.push(end.or(node.parent.map(|parent| ends[parent])).unwrap_or(0));
            let is_guess = node.tree.is_some_and(|tree| self.findings.is_guess(tree));
            self.add_leaves(&node, is_guess, ends[ends.len() - 1]);
            self.phrases.push(Phrase {
                label: self.findings.label(&node),
                parent: node.parent.map(|parent| first + parent),
                argument: node.argument.to_owned(),
                is_head: node.is_head,
            });
        }
    }

    /// A node with neither words nor children gets `ε`, after the words of the phrase that it is in.
    fn add_leaves(&mut self, node: &Node<'_>, is_guess: bool, end: usize) {
        let (sentence, phrase) = (self.findings.sentence(), Some(self.phrases.len()));
        let is_childless = !node.has_children();
        let notes = if is_childless { node.morphology() } else { Vec::new() };
        let notes: Vec<String> = notes.into_iter().chain(guess_mark(is_guess)).collect();
        let own = node.own_positions();
        let mut words: Vec<(usize, String)> = sentence
            .pieces(&own)
            .map(|piece| (piece.bytes.start, sentence.text[piece.bytes].to_owned()))
            .collect();
        if words.is_empty() && is_childless {
            words.push((end.saturating_sub(1), "ε".to_owned()));
        }
        let leaf =
            |(offset, text)| (offset, Leaf { caption: Caption { text, notes: notes.clone() }, phrase });
        self.leaves.extend(words.into_iter().map(leaf));
    }

    fn add_loose_words(&mut self) {
        let mut offsets: Vec<usize> = self.leaves.iter().map(|(offset, _)| *offset).collect();
        offsets.sort_unstable();
        for token in &self.findings.sentence().tokens {
            let next = offsets.get(offsets.partition_point(|&offset| offset < token.bytes.start));
            if next.is_none_or(|offset| !token.bytes.contains(offset)) {
                let caption = Caption { text: token.text.clone(), notes: Vec::new() };
                self.leaves.push((token.bytes.start, Leaf { caption, phrase: None }));
            }
        }
    }
}
