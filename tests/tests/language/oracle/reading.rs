//! Every word that may be read in typed text, and whether a row of words is that text.

use std::ops::Range;

use super::features::{Feature, Features};
use super::strings::mix;
use super::writing::Written;
use crate::grammar::syntax::{Grammar, Literal, Mark};

/// A word of the grammar or a literal, at some bytes of the text.
pub(super) struct Found<'a> {
    pub(super) bytes: Range<usize>,
    pub(super) word: &'a str,
    literal: Option<Literal>,
    is_enclitic: bool,
}

pub(super) struct Typed<'a> {
    grammar: &'a Grammar,
    literals: Vec<Literal>,
    text: &'a str,
    /// Those that are not ignored.
    tokens: Vec<Range<usize>>,
    /// Where two words of one token need no mark between them.
    loose: Vec<usize>,
    pub(super) found: Vec<Found<'a>>,
}

pub(crate) fn is_literal(kind: Literal, text: &str) -> bool {
    let digits = |text: &str| !text.is_empty() && text.chars().all(|letter| letter.is_ascii_digit());
    let decimal =
        |text: &str| text.split_once('.').is_some_and(|(whole, part)| digits(whole) && digits(part));
    let unsigned = text.strip_prefix('-').unwrap_or(text);
    match (kind, unsigned.split_once(['e', 'E'])) {
        (Literal::String, _) => true,
        (Literal::Int, _) => digits(unsigned),
        (Literal::Float, None) => decimal(unsigned),
        (Literal::Float, Some((base, power))) => {
            (digits(base) || decimal(base)) && digits(power.strip_prefix(['-', '+']).unwrap_or(power))
        }
    }
}

/// Whether `typed` is a way to type the grammar's `word`.
pub(crate) fn spells(grammar: &Grammar, typed: &str, word: &str) -> bool {
    let spelling = grammar.spelling;
    let fold = |letter: char| {
        let letter =
            if spelling.folds_case { letter.to_lowercase().next().unwrap_or(letter) } else { letter };
        let swaps = [(spelling.ignores_macron, "āēĀĒ", "aeAE"), (spelling.joins_u_and_v, "vV", "uU")];
        let pairs =
            swaps.into_iter().filter(|swap| swap.0).flat_map(|swap| swap.1.chars().zip(swap.2.chars()));
        pairs.into_iter().find(|pair| pair.0 == letter).map_or(letter, |pair| pair.1)
    };
    let is_word = |text: &str| text.chars().map(fold).eq(word.chars().map(fold));
    let Some((at, first)) = typed
        .char_indices()
        .find(|(_, letter)| letter.is_alphabetic())
        .filter(|first| first.1.is_uppercase())
    else {
        return is_word(typed);
    };
    let (start, rest) = typed.split_at(at + first.len_utf8());
    is_word(typed)
        || is_word(&(start.to_lowercase() + rest))
        || (!typed.contains(char::is_lowercase)
            && (is_word(&typed.to_lowercase()) || is_word(&(start.to_owned() + &rest.to_lowercase()))))
}

fn has_letters(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
}

/// What sets off words and ends sentences, as far as the sentences that are tried have it.
fn is_sentence_punctuation(letter: char) -> bool {
    ".,!«'".contains(letter)
}

impl<'a> Typed<'a> {
    pub(super) fn new(grammar: &'a Grammar, text: &'a str) -> Self {
        let (tokens, loose, found) = Default::default();
        let mut typed = Self { grammar, literals: grammar.literals(), text, tokens, loose, found };
        let mut start = 0;
        for chunk in text.split(' ') {
            let mut tokens = typed.cut(start..start + chunk.len());
            tokens.retain(|token| has_letters(&text[token.clone()]) || typed.is_word(token.clone()));
            tokens.iter().for_each(|token| typed.read_token(token.clone()));
            typed.read_across(start..start + chunk.len(), &tokens);
            typed.tokens.extend(tokens);
            start += chunk.len() + 1;
        }
        typed
    }

    /// The literals of one kind that may be read anywhere.
    pub(super) fn literals(&self, kind: Literal) -> Vec<&'a str> {
        let found = self.found.iter().filter(|found| found.literal == Some(kind));
        found.map(|found| found.word).collect()
    }

    fn words(&self, bytes: Range<usize>) -> impl Iterator<Item = &'a str> + use<'a> {
        let (grammar, typed) = (self.grammar, &self.text[bytes]);
        grammar.words.iter().copied().filter(move |word| spells(grammar, typed, word))
    }

    fn is_word(&self, bytes: Range<usize>) -> bool {
        self.words(bytes).next().is_some()
    }

    fn is_number(&self, bytes: Range<usize>) -> bool {
        self.literals
            .iter()
            .any(|&kind| kind != Literal::String && is_literal(kind, &self.text[bytes.clone()]))
    }

    fn takes_strings(&self) -> bool {
        self.literals.contains(&Literal::String)
    }

    /// Every stretch of some bytes.
    fn stretches(&self, bytes: Range<usize>) -> Vec<Range<usize>> {
        let places: Vec<_> = (bytes.start..=bytes.end).filter(|&at| self.text.is_char_boundary(at)).collect();
        places
            .iter()
            .flat_map(|&start| places.iter().map(move |&end| start..end))
            .filter(|stretch| !stretch.is_empty())
            .collect()
    }

    /// Whether it is a word, a number, a word with enclitics, or words that may be bound together.
    fn is_known(&self, bytes: Range<usize>) -> bool {
        self.is_number(bytes.clone())
            || self.is_bound_words(bytes.clone())
            || self
                .enclitics(bytes.clone(), 2)
                .iter()
                .any(|last| self.is_bound_words(bytes.start..last.start))
    }

    fn is_bound_words(&self, bytes: Range<usize>) -> bool {
        let mut cuts = (bytes.start + 1..bytes.end)
            .filter(|&at| self.grammar.has_joints() && self.text.is_char_boundary(at));
        self.is_word(bytes.clone())
            || cuts.any(|at| self.is_word(bytes.start..at) && self.is_bound_words(at..bytes.end))
    }

    /// Where at most so many enclitics stand at the end of a token.
    fn enclitics(&self, token: Range<usize>, most: usize) -> Vec<Range<usize>> {
        let Some(enclitic) = self.grammar.enclitic.filter(|_| most > 0) else { return Vec::new() };
        let mut found = Vec::new();
        for at in (token.start + 1..token.end).filter(|&at| self.text.is_char_boundary(at)) {
            if spells(
                self.grammar,
                &self.text[at..token.end].to_lowercase(),
                enclitic.trim_start_matches('-'),
            ) {
                found.push(at..token.end);
                found.extend(self.enclitics(token.start..at, most - 1));
            }
        }
        found
    }

    fn parts_letters(&self, at: usize) -> bool {
        self.text[..at].ends_with(char::is_alphanumeric) && self.text[at..].starts_with(char::is_alphanumeric)
    }

    /// The tokens of what stands between two spaces.
    fn cut(&self, chunk: Range<usize>) -> Vec<Range<usize>> {
        let (mut tokens, mut start) = (Vec::new(), chunk.start);
        while start < chunk.end {
            let ends = (start + 1..=chunk.end)
                .filter(|&at| self.text.is_char_boundary(at) && !self.parts_letters(at));
            let longest = ends.clone().rfind(|&end| self.is_word(start..end) || self.is_number(start..end));
            let end = longest.or(ends.min()).expect("a chunk has an end");
            tokens.push(std::mem::replace(&mut start, end)..end);
        }
        if tokens.len() == 1 {
            return tokens;
        }
        let is_unknown =
            |token: &Range<usize>| has_letters(&self.text[token.clone()]) && !self.is_known(token.clone());
        let keeps_together = |stretch: &Range<usize>| {
            let touched: Vec<_> = tokens
                .iter()
                .filter(|token| token.start < stretch.end && stretch.start < token.end)
                .collect();
            let is_better = || {
                self.is_known(touched[0].start..touched[touched.len() - 1].end)
                    || touched.iter().copied().any(is_unknown)
            };
            self.is_number(stretch.clone()) || (self.is_word(stretch.clone()) && is_better())
        };
        if self.grammar.has_joints() {
            let kept: Vec<_> = self.stretches(chunk).into_iter().filter(keeps_together).collect();
            kept.into_iter().for_each(|stretch| join(&mut tokens, stretch));
        }
        if self.takes_strings() {
            self.join_unknown(&mut tokens);
        }
        tokens
    }

    /// Unknown neighbours are one token, but for the punctuation that sets it off.
    fn join_unknown(&self, tokens: &mut Vec<Range<usize>>) {
        let is_unknown = |token: &Range<usize>| !self.is_known(token.clone());
        let apart = tokens.clone();
        for run in apart.chunk_by(|one, other| is_unknown(one) && is_unknown(other)) {
            let is_edge = |token: &Range<usize>, is_beside_word: bool| {
                let text = &self.text[token.clone()];
                has_letters(text)
                    || !(text.contains(is_sentence_punctuation)
                        || (is_beside_word && !self.grammar.has_joints()))
            };
            let first = run.iter().find(|token| is_edge(token, run.first() != apart.first()));
            let last = run.iter().rfind(|token| is_edge(token, run.last() != apart.last()));
            if let Some((first, last)) =
                first.zip(last).filter(|(first, last)| has_letters(&self.text[first.start..last.end]))
            {
                join(tokens, first.start..last.end);
            }
        }
    }

    fn read_token(&mut self, token: Range<usize>) {
        let enclitics = self.enclitics(token.clone(), 2);
        let (mut found, mut loose) = (Vec::new(), Vec::new());
        for bytes in self.stretches(token.clone()) {
            let text = &self.text[bytes.clone()];
            let at = |word, literal, is_enclitic| Found { bytes: bytes.clone(), word, literal, is_enclitic };
            found.extend(self.words(bytes.clone()).map(|word| at(word, None, false)));
            let kinds = self.literals.iter().filter(|&&kind| is_literal(kind, text));
            found.extend(kinds.map(|&kind| at(text, Some(kind), false)));
            found.extend(
                self.grammar.enclitic.filter(|_| enclitics.contains(&bytes)).map(|word| at(word, None, true)),
            );
            if self.is_word(bytes.clone()) && !self.is_word(token.clone()) {
                loose.extend((!text.starts_with(char::is_alphanumeric)).then_some(bytes.start));
                loose.extend((!text.ends_with(char::is_alphanumeric)).then_some(bytes.end));
            }
        }
        let may_cut = |at: usize| {
            let is_seam = loose.contains(&at) || enclitics.iter().any(|enclitic| enclitic.start == at);
            self.grammar.has_joints() || is_seam || at == token.start || at == token.end
        };
        found.retain(|found| may_cut(found.bytes.start) && may_cut(found.bytes.end));
        self.found.extend(found);
        self.loose.extend(loose);
    }

    /// A string can reach over tokens that touch, and takes along the ignored signs at the chunk's ends.
    fn read_across(&mut self, chunk: Range<usize>, tokens: &[Range<usize>]) {
        let Some((first, last)) = tokens.first().zip(tokens.last()).filter(|_| self.takes_strings()) else {
            return;
        };
        let text = self.text;
        let is_inside =
            |found: &Found| found.literal == Some(Literal::String) && found.bytes.start >= chunk.start;
        let edges: Vec<_> =
            self.found.iter().filter(|found| is_inside(found)).map(|found| found.bytes.clone()).collect();
        for bytes in self.stretches(first.start..last.end) {
            let word = &text[bytes.clone()];
            let is_set_off =
                word.starts_with(is_sentence_punctuation) || word.ends_with(is_sentence_punctuation);
            let has_edges = edges.iter().any(|edge| edge.start == bytes.start)
                && edges.iter().any(|edge| edge.end == bytes.end);
            if has_edges && !is_set_off && !edges.contains(&bytes) {
                self.found.push(Found { bytes, word, literal: Some(Literal::String), is_enclitic: false });
            }
        }
        let start =
            first.start - text[chunk.start..first.start].trim_start_matches(is_sentence_punctuation).len();
        let end = last.end + text[last.end..chunk.end].trim_end_matches(is_sentence_punctuation).len();
        for found in self.found.iter_mut().filter(|found| is_inside(found)) {
            let from = if found.bytes.start == first.start { start } else { found.bytes.start };
            let to = if found.bytes.end == last.end { end } else { found.bytes.end };
            found.word = &text[from..to];
        }
    }

    /// For each way in which `words` are the text from byte `at` on: a hash of where each letter comes from.
    pub(super) fn matches(
        &self,
        words: &[Written],
        at: usize,
        sofar: (u64, Features),
        each: &mut impl FnMut(u64, Features),
    ) {
        let token = self.tokens.iter().find(|token| token.end > at);
        let (Some(token), [next, later @ ..]) = (token, words) else {
            if token.is_none() && words.is_empty() {
                let kept: usize = self.tokens.iter().map(Range::len).sum();
                each(
                    sofar.0,
                    sofar.1 | Feature::IgnoredPunctuation.when(kept < self.text.replace(' ', "").len()),
                );
            }
            return;
        };
        let (start, count) =
            (token.start.max(at), |wanted| next.marks.iter().filter(|&&mark| mark == wanted).count());
        let (touches, is_inside) = (start == at && at > 0, start > token.start);
        let is_marked = count(Mark::Bind) + count(Mark::SoftBind) + count(Mark::SoftSpace) > 0;
        let is_next = |found: &&Found| {
            (found.bytes.start, found.word, found.literal) == (start, next.word, next.literal)
        };
        for found in self.found.iter().filter(is_next).filter(|_| touches || count(Mark::Bind) == 0) {
            if is_inside && !is_marked && !found.is_enclitic && !self.loose.contains(&at) {
                continue;
            }
            let is_respelled = found.literal.is_none()
                && !found.is_enclitic
                && self.text[found.bytes.clone()] != *found.word;
            let features = [
                Feature::Bind.when(count(Mark::Bind) > 0),
                Feature::DoubleBind.when(count(Mark::Bind) > 1),
                Feature::SoftBind.when(is_inside && count(Mark::SoftBind) > 0),
                Feature::SoftSpace.when(is_inside && count(Mark::SoftSpace) > 0),
                Feature::Capitals.when(is_respelled && count(Mark::Capital) + count(Mark::AllCapitals) > 0),
                Feature::Literal.when(found.literal.is_some()),
                Feature::BoundLiteral.when(found.literal.is_some() && is_marked && is_inside),
                Feature::LiteralWithPunctuation
                    .when(found.literal.is_some() && !found.word.chars().all(char::is_alphanumeric)),
                Feature::OtherSpelling.when(is_respelled),
                Feature::PreBeforeOtherSpelling.when(is_respelled && next.follows_pre),
                Feature::Enclitic.when(found.is_enclitic),
            ];
            let kept =
                found.bytes.clone().filter(|byte| self.tokens.iter().any(|token| token.contains(byte)));
            let routes = kept.fold(sofar.0, |hash, _| mix(hash, next.route));
            self.matches(
                later,
                found.bytes.end,
                (routes, features.into_iter().fold(sofar.1, |all, one| all | one)),
                each,
            );
        }
    }
}

/// Makes one token of those that a stretch touches.
fn join(tokens: &mut Vec<Range<usize>>, stretch: Range<usize>) {
    tokens.dedup_by(|later, earlier| {
        let is_inside = stretch.start < later.start && later.start < stretch.end;
        earlier.end = if is_inside { later.end } else { earlier.end };
        is_inside
    });
}
