//! Finds the words of a grammar that a typed word may stand for, by its rules of spelling.
//!
//! Each rule may or may not apply wherever it matches. The search goes from left to right, and drops a beginning that
//! no word has, so the variants are never all listed.

use std::sync::OnceLock;

use idl_pmcfg::{Beginnings, Grammar};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::rule::{Rewrite, Rules};
use crate::letters::{capitalisations, is_letter, untypeset};

/// With this many matches it is quicker to try all variants than to index the lexicon.
const FEW_MATCHES: usize = 4;
/// How many rules that are only for unknown words may apply to one word.
const MOST_LIBERTIES: usize = 2;
const MOST_STEPS: usize = 5_000;

/// Which rules may apply.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Reach {
    Always,
    IfUnknown,
}

/// A word of the grammar, and the marks of the rules that led to it.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Respelling {
    pub(crate) word: String,
    pub(crate) marks: Vec<String>,
}

/// One way to read what was typed.
pub(crate) struct Found {
    /// If it is two words: the first, and the byte at which the second begins.
    pub(crate) first: Option<(Respelling, usize)>,
    pub(crate) last: Respelling,
    liberties: usize,
}

pub(crate) struct Respeller<'g> {
    grammar: &'g Grammar,
    pub(crate) rules: Rules,
    beginnings: OnceLock<Beginnings<'g>>,
}

#[derive(Clone, Default)]
struct Draft<'r> {
    /// How many typed letters it has dealt with.
    at: usize,
    /// A finished word, and the typed letter at which the next begins.
    first: Option<(String, usize)>,
    word: String,
    used: Vec<&'r Rewrite>,
}

impl<'g> Respeller<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, rules: Rules::new(grammar), beginnings: OnceLock::new() }
    }

    /// Whether some rule is only for unknown words.
    pub(crate) fn has_liberties(&self) -> bool {
        self.rules.rewrites.values().flatten().any(|rule| rule.only_if_unknown)
    }

    /// Whether a word has signs that are no letters, and some rule looks for each of them.
    pub(crate) fn seeks_signs_of(&self, word: &str) -> bool {
        let is_sought = |letter: char| is_letter(letter) || self.rules.sought.contains(&letter);
        !self.rules.rewrites.is_empty()
            && !word.chars().all(is_letter)
            && untypeset(word).chars().all(is_sought)
    }

    /// What at least one rule makes of a word. Rules for unknown words are used as seldom as they can be.
    pub(crate) fn respell(&self, typed: &str, reach: Reach) -> Vec<Found> {
        let mut found = Vec::new();
        if self.rules.rewrites.is_empty() {
            return found;
        }
        let variants =
            if self.grammar.spelling().folds_case() { vec![typed.into()] } else { capitalisations(typed) };
        variants.iter().for_each(|variant| self.search(variant, typed, reach, &mut found));
        let fewest = found.iter().map(|it| it.liberties).min();
        found.retain(|it| Some(it.liberties) == fewest);
        found
    }

    fn search(&self, variant: &str, typed: &str, reach: Reach, found: &mut Vec<Found>) {
        let (letters, sources) = self.rules.prepare(self.grammar.spelling(), variant);
        let mut matches: Vec<(usize, &Rewrite)> = Vec::new();
        for (at, letter) in letters.iter().enumerate() {
            let rules = self.rules.rewrites.get(letter).into_iter().flatten();
            let usable = rules.filter(|rule| reach == Reach::IfUnknown || !rule.only_if_unknown);
            matches.extend(usable.filter(|rule| rule.pattern.matches(&letters, at)).map(|rule| (at, rule)));
        }
        let mut pending: Vec<Draft<'_>> = matches.first().map(|_| Draft::default()).into_iter().collect();
        for _ in 0..MOST_STEPS {
            let Some(mut draft) = pending.pop() else { break };
            let later = &matches[matches.partition_point(|&(at, _)| at < draft.at)..];
            let stop = later.first().map_or(letters.len(), |&(at, _)| at);
            draft.word.extend(&letters[draft.at..stop]);
            draft.at = stop;
            if later.is_empty() {
                found.extend(self.finish(draft, typed, &sources));
            } else if matches.len() <= FEW_MATCHES || self.may_begin(&draft.word) {
                let here = later.iter().take_while(|&&(at, _)| at == stop);
                pending.extend(here.filter_map(|&(_, rule)| self.apply(draft.clone(), rule)));
                draft.word.push(letters[stop]);
                pending.push(Draft { at: stop + 1, ..draft });
            }
        }
    }

    fn apply<'r>(&self, mut draft: Draft<'r>, rule: &'r Rewrite) -> Option<Draft<'r>> {
        draft.used.push(rule);
        for (place, &letter) in rule.result.iter().enumerate() {
            if letter != ' ' {
                draft.word.push(letter);
                continue;
            }
            // The first word keeps what it has in common with the typed letters, or else one of them.
            let kept = rule
                .pattern
                .letters
                .iter()
                .zip(&rule.result[..place])
                .take_while(|(one, other)| one == other);
            let word = std::mem::take(&mut draft.word);
            (draft.first.is_none() && self.grammar.knows_word(&word)).then_some(())?;
            draft.first = Some((word, draft.at + kept.count().max(place.min(1))));
        }
        draft.at += rule.pattern.letters.len();
        (liberties(&draft) <= MOST_LIBERTIES).then_some(draft)
    }

    fn finish(&self, draft: Draft<'_>, typed: &str, sources: &[usize]) -> Option<Found> {
        (!draft.used.is_empty() && self.grammar.knows_word(&draft.word)).then_some(())?;
        let (mut marks, liberties) =
            (draft.used.iter().filter_map(|rule| rule.mark.clone()).collect::<Vec<_>>(), liberties(&draft));
        marks.sort();
        marks.dedup();
        let first = match draft.first {
            Some((word, cut)) => {
                // Each word gets at least one whole character.
                let character = sources[cut - 1] + 1;
                let (byte, _) = typed.char_indices().skip(1).take(character).last()?;
                Some((Respelling { word: word.nfc().collect(), marks: Vec::new() }, byte))
            }
            None => None,
        };
        Some(Found { first, last: Respelling { word: draft.word.nfc().collect(), marks }, liberties })
    }

    /// The last letter may yet get an accent, which would make it another one.
    fn may_begin(&self, word: &str) -> bool {
        let mut settled = word.trim_end_matches(is_combining_mark).chars();
        settled.next_back();
        self.beginnings
            .get_or_init(|| Beginnings::new(self.grammar))
            .may_begin(&self.grammar.spelling().fold(settled.as_str()))
    }
}

fn liberties(draft: &Draft<'_>) -> usize {
    draft.used.iter().filter(|rule| rule.only_if_unknown).count()
}
