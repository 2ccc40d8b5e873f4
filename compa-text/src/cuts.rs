//! Cuts one token into words, literals and enclitics, in every way.

use std::cmp::Reverse;

use idl_pmcfg::Literal;

use crate::letters::is_letter;
use crate::spelling::search::Reach;
use crate::stretch::Stretch;
use crate::vocabulary::{MAX_SPLIT_BYTES, Vocabulary};

/// How many enclitics one token may have.
const MOST_ENCLITICS: usize = 2;

impl Vocabulary<'_> {
    /// Each stretch that is part of some way to read a token as two words or more.
    pub(crate) fn parts(&self, token: &str, literals: &[Literal], reach: Reach) -> Vec<Stretch> {
        if token.len() > MAX_SPLIT_BYTES {
            return Vec::new();
        }
        let mut leads_to_the_end = vec![token.len()];
        let mut parts = self.parts_from_the_start(token, literals, reach);
        parts.reverse();
        parts.retain(|part| {
            let is_kept = leads_to_the_end.contains(&part.bytes.end);
            if is_kept && leads_to_the_end.last() != Some(&part.bytes.start) {
                leads_to_the_end.push(part.bytes.start);
            }
            is_kept
        });
        parts.sort_by_key(|part| (part.bytes.end, Reverse(part.bytes.start), !part.is_free));
        parts
    }

    /// The stretches that others lead to from the start of the token, in the order of their starts.
    fn parts_from_the_start(&self, token: &str, literals: &[Literal], reach: Reach) -> Vec<Stretch> {
        let (mut enclitics, loose) = (self.final_enclitics(token, MOST_ENCLITICS), self.loose_seams(token));
        let seams: Vec<usize> = enclitics.iter().map(|each| each.bytes.start).chain(loose.clone()).collect();
        if seams.is_empty() && !self.has_joints {
            return Vec::new();
        }
        let is_seam = |at: usize| at == 0 || at == token.len() || seams.contains(&at);
        let cuts =
            (0..=token.len()).filter(|&at| is_seam(at) || (self.has_joints && token.is_char_boundary(at)));
        let may_bind = |kind, at: usize| self.may_bind(kind, &token[..at], &token[at..]);
        let mut parts: Vec<Stretch> = Vec::new();
        for start in cuts.clone() {
            if start > 0 && !parts.iter().any(|part| part.bytes.end == start) {
                continue;
            }
            let first_here = parts.len();
            parts.extend(enclitics.extract_if(.., |enclitic| enclitic.bytes.start == start));
            let (enclitics_here, is_free) = (first_here..parts.len(), start == 0 || loose.contains(&start));
            if !is_free && !self.has_joints {
                continue;
            }
            for end in cuts.clone().filter(|&end| start < end && end - start < token.len()) {
                let text = &token[start..end];
                let (mut part, _) = self.stretch(token, start..end, reach);
                for enclitic in parts[enclitics_here.clone()].iter().filter(|each| each.bytes.end == end) {
                    part.spellings.retain(|spelling| !enclitic.spellings.contains(spelling));
                }
                let fits = |&kind: &Literal| {
                    kind.accepts(text)
                        && (is_free || may_bind(kind, start)[0])
                        && (is_seam(end) || may_bind(kind, end)[1])
                };
                (part.literals, part.is_free) = (literals.iter().copied().filter(fits).collect(), is_free);
                parts.extend(part.is_readable().then_some(part));
            }
        }
        parts
    }

    /// The enclitics among the last `most` words of `word`, whatever stands before them.
    pub(crate) fn final_enclitics(&self, word: &str, most: usize) -> Vec<Stretch> {
        let longest = self.enclitics.iter().map(|enclitic| enclitic.folded.len()).max().filter(|_| most > 0);
        let mut found = Vec::new();
        for (start, _) in word.char_indices().skip(1) {
            // As typed, with its marks, an enclitic may be longer than when it is folded.
            if longest.is_some_and(|longest| word.len() - start <= 3 * longest)
                && let Some(enclitic) = self.enclitic(&word[start..])
            {
                found.extend(self.final_enclitics(&word[..start], most - 1));
                found.push(Stretch::free(start..word.len(), vec![enclitic.word.clone()]));
            }
        }
        found
    }

    /// Where a word with punctuation at its edge, such as `'s`, meets its neighbour in a token that is no word.
    fn loose_seams(&self, token: &str) -> Vec<usize> {
        let is_word = |text: &str| !self.known_spellings(text).is_empty();
        if token.chars().all(is_letter) || is_word(token) {
            return Vec::new();
        }
        let places = || (0..=token.len()).filter(|&at| token.is_char_boundary(at));
        let starts_one = |at: usize| {
            !token[at..].starts_with(is_letter) && places().any(|end| at < end && is_word(&token[at..end]))
        };
        let ends_one = |at: usize| {
            !token[..at].ends_with(is_letter)
                && places().any(|start| start < at && is_word(&token[start..at]))
        };
        places().filter(|&at| 0 < at && at < token.len() && (starts_one(at) || ends_one(at))).collect()
    }
}
