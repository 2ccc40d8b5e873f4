//! Looks for a typed form in inflection tables and rules.

use std::collections::{BTreeSet, HashSet};

use idl_pmcfg::{Capitalisation, EntryId, Expr, ExprKind, Spelling};

use crate::forms::{spelled, tokens_of_forms};
use crate::letters::{is_letter, is_punctuation, untypeset};
use crate::reader::Reader;
use crate::sentence::TokenKind;

/// A form, read as the parser reads it: in any of its spellings, whole or in parts.
#[doc(hidden)]
pub struct Query {
    /// The entries that may have it.
    pub entries: BTreeSet<EntryId>,
    /// Whether some rule may have it.
    pub may_be_in_rules: bool,
    spelling: Spelling,
    /// The words of the grammar that it may be or have, folded.
    words: BTreeSet<String>,
    /// Its letters, to check the order of those words by.
    letters: String,
    /// It has several words with spaces between, which must all be in one form.
    is_phrase: bool,
}

impl Reader<'_> {
    /// Reads a form that is to be looked for. A guess finds nothing.
    #[doc(hidden)]
    pub fn query(&self, form: &str) -> Query {
        let (grammar, is_phrase) =
            (self.grammar, form.split_whitespace().filter(|word| !is_punctuation(word)).count() > 1);
        let mut words: Vec<String> = Vec::new();
        for token in self.vocabulary.tokens(form) {
            let readings = self.vocabulary.analyse(&form[token], Capitalisation::Uninformative);
            if readings.kind == TokenKind::Known {
                for stretch in readings.stretches {
                    words.extend(
                        stretch
                            .spellings
                            .into_iter()
                            .chain(stretch.respellings.into_iter().map(|it| it.word)),
                    );
                }
            }
        }
        let (spelling, mut entries) = (grammar.spelling().clone(), BTreeSet::new());
        words.iter().for_each(|word| grammar.lexicon().lookup(word, |hit| _ = entries.insert(hit.entry)));
        let words: BTreeSet<String> = words.iter().map(|word| spelling.fold(word).into_owned()).collect();
        let may_be_in_rules =
            !is_phrase && grammar.rule_words().any(|word| words.contains(&*spelling.fold(word)));
        Query { entries, may_be_in_rules, words, letters: letters(&spelling, form), spelling, is_phrase }
    }
}

fn letters(spelling: &Spelling, text: &str) -> String {
    spelling.fold(&untypeset(text)).to_lowercase().matches(is_letter).collect()
}

impl Query {
    /// The forms of a cell that have it.
    pub fn forms_in(&self, cell: &Expr) -> Vec<String> {
        let is_found = |token: &Vec<&str>| {
            token.iter().all(|word| self.has(word))
                && (token.len() == 1 || self.letters.contains(&letters(&self.spelling, &token.concat())))
        };
        let has_it = |tokens: &&Vec<Vec<&str>>| match self.is_phrase {
            true => tokens.iter().all(is_found) && letters(&self.spelling, &spelled(tokens)) == self.letters,
            false => tokens.iter().any(is_found),
        };
        tokens_of_forms(cell, true).iter().filter(has_it).map(|tokens| spelled(tokens)).collect()
    }

    /// Its words that are written in a field of a rule.
    pub fn words_in(&self, field: &Expr) -> Vec<String> {
        let (mut found, mut seen, mut pending) = (Vec::new(), HashSet::new(), vec![field]);
        while let Some(expr) = pending.pop() {
            match expr.kind() {
                ExprKind::Word(word) if self.has(word) => found.push(word.to_string()),
                _ => pending.extend(expr.parts().filter(|part| seen.insert(*part))),
            }
        }
        found
    }

    fn has(&self, word: &str) -> bool {
        self.words.contains(&*self.spelling.fold(word))
    }
}
