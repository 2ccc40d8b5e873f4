//! The questions that the oracle answers. It gives no answer where that would take too long.

use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use fastrand::Rng;

use super::features::{Feature, Features};
use super::phrases::{Filter, Lister, Phrase};
use super::plan::Plan;
use super::reading::{Typed, is_literal};
use super::strings::{Atom, Pre, Row, Symbol, mix};
use super::writing::{Resolved, Written, resolve, write};
use crate::grammar::syntax::{Grammar, Literal};

pub(crate) struct Oracle<'g>(Plan<'g>);

/// What a sentence means.
#[derive(Default)]
pub(crate) struct Analyses {
    /// The term of each analysis, by a hash of all that tells it from others.
    pub(crate) terms: BTreeMap<u64, Rc<str>>,
    /// There are infinitely many, and `terms` has only some.
    pub(crate) is_endless: bool,
    /// There are further trees that a parser may give or not: where the typed text may stand for several
    /// words, a `pre` before it may take the form for any of them.
    pub(crate) doubtful: BTreeSet<Rc<str>>,
    pub(crate) features: Features,
}

impl Analyses {
    pub(crate) fn is_accepted(&self) -> bool {
        self.is_endless || !self.terms.is_empty()
    }
}

impl<'g> Oracle<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Option<Self> {
        Plan::new(grammar).map(Self)
    }

    pub(crate) fn analyses(&self, text: &str) -> Option<Analyses> {
        let filter = InText {
            typed: Typed::new(self.0.grammar, text),
            pres: &self.0.pres,
            letters: text.replace(' ', "").len(),
        };
        let found = &filter.typed.found;
        let rivals = |word: &str| {
            let is_rival = |start| found.iter().any(|own| own.word == word && own.bytes.start == start);
            found.iter().filter(|other| is_rival(other.bytes.start)).map(|other| other.word).collect()
        };
        let mut analyses = Analyses::default();
        for phrase in Lister::new(&self.0, &filter).all()? {
            for resolved in resolve(&phrase.rows.concat(), &self.0.pres, &rivals) {
                let features = phrase.features | resolved.features;
                filter.typed.matches(&resolved.words, 0, (0, features), &mut |routes, features| {
                    analyses.features |= if resolved.is_doubtful {
                        Feature::Copying.when(features.has(Feature::Copying))
                    } else {
                        features
                    };
                    match (resolved.is_doubtful, phrase.is_endless) {
                        (true, _) => _ = analyses.doubtful.insert(phrase.term.clone()),
                        (false, true) => analyses.is_endless = true,
                        (false, false) => {
                            _ = analyses.terms.insert(mix(routes, phrase.shape), phrase.term.clone())
                        }
                    }
                });
            }
        }
        Some(analyses)
    }

    /// Its literals are the examples that generation gives.
    pub(crate) fn sentences_up_to(&self, most_words: usize) -> Option<BTreeSet<String>> {
        let filter = Short { pres: &self.0.pres, most_words, tokens: &["Foo", "7", "2.5"] };
        let phrases = Lister::new(&self.0, &filter).all()?;
        let sentences = phrases.iter().flat_map(|phrase| self.resolved(phrase));
        Some(
            sentences
                .filter(|sentence| sentence.words.len() <= most_words)
                .map(|sentence| write(&sentence.words))
                .collect(),
        )
    }

    pub(crate) fn sentences_of(&self, term: &str) -> Option<BTreeSet<String>> {
        let subterms = subterms(term);
        let filter = OfTerm(&subterms);
        let phrases = Lister::new(&self.0, &filter).all()?;
        let sentences =
            phrases.iter().filter(|phrase| *phrase.term == *term).flat_map(|phrase| self.resolved(phrase));
        Some(sentences.map(|sentence| write(&sentence.words)).collect())
    }

    /// Up to `count` random sentences, with some of `tokens` as their literals. In a few of them a `pre` has
    /// a wrong form.
    pub(crate) fn samples<'a>(
        &self,
        count: usize,
        tokens: &'a [&'a str],
        random: &mut Rng,
    ) -> Vec<Vec<Written<'a>>> {
        let filter = Short { pres: &self.0.pres, most_words: 7, tokens };
        let phrases = Lister::new(&self.0, &filter).some(60, random);
        let mut samples = Vec::new();
        for phrase in random.choose_multiple(phrases, 3 * count) {
            let rivals = if random.u32(..4) == 0 { &self.0.grammar.words[..] } else { &[] };
            samples.extend(random.choice(resolve(&phrase.rows.concat(), &self.0.pres, &|_| rivals.to_vec())));
        }
        random.shuffle(&mut samples);
        samples.into_iter().take(count).map(|sample| sample.words).collect()
    }

    fn resolved<'a>(&self, phrase: &Phrase<'a>) -> Vec<Resolved<'a>> {
        resolve(&phrase.rows.concat(), &self.0.pres, &|_| Vec::new())
    }
}

fn fewest_words(atoms: &[Atom], pres: &[Pre]) -> usize {
    let words = |atom: &Atom| match atom.symbol {
        Symbol::Word(_) | Symbol::Literal(..) => 1,
        Symbol::Mark(_) => 0,
        Symbol::Pre(pre) => {
            pres[pre].forms.iter().flatten().map(|form| fewest_words(form, pres)).min().unwrap_or(100)
        }
    };
    atoms.iter().map(words).sum()
}

/// Phrases whose words are in a text, in their order.
struct InText<'a> {
    typed: Typed<'a>,
    pres: &'a [Pre],
    letters: usize,
}

impl InText<'_> {
    /// The earliest byte at which the atoms can end, if they start at `at` or later.
    fn end(&self, atoms: &[Atom], at: usize) -> Option<usize> {
        atoms.iter().try_fold(at, |at, atom| match atom.symbol {
            Symbol::Word(word) | Symbol::Literal(_, word) => {
                let later =
                    self.typed.found.iter().filter(|found| found.bytes.start >= at && found.word == word);
                later.map(|found| found.bytes.end).min()
            }
            Symbol::Mark(_) => Some(at),
            Symbol::Pre(pre) => {
                self.pres[pre].forms.iter().flatten().filter_map(|form| self.end(form, at)).min()
            }
        })
    }
}

impl<'a> Filter<'a> for InText<'a> {
    fn literals(&self, kind: Literal) -> Vec<&'a str> {
        self.typed.literals(kind)
    }

    fn allows(&self, atoms: &[Atom<'a>]) -> bool {
        self.end(atoms, 0).is_some()
    }

    fn allows_together(&self, rows: &[Row<'a>]) -> bool {
        rows.iter().map(|row| fewest_words(row, self.pres)).sum::<usize>() <= self.letters
    }
}

/// Phrases of few words.
struct Short<'p, 'a> {
    pres: &'p [Pre],
    most_words: usize,
    /// Those that are no numbers are the strings.
    tokens: &'a [&'a str],
}

impl<'a> Filter<'a> for Short<'_, 'a> {
    fn literals(&self, kind: Literal) -> Vec<&'a str> {
        let kind_of = |token| {
            [Literal::Int, Literal::Float, Literal::String].into_iter().find(|&kind| is_literal(kind, token))
        };
        self.tokens.iter().copied().filter(|token| kind_of(token) == Some(kind)).collect()
    }

    fn allows(&self, atoms: &[Atom<'a>]) -> bool {
        fewest_words(atoms, self.pres) <= self.most_words
    }

    fn allows_together(&self, rows: &[Row<'a>]) -> bool {
        rows.iter().map(|row| fewest_words(row, self.pres)).sum::<usize>() <= self.most_words
    }
}

/// The phrases of some subterms.
struct OfTerm<'a>(&'a [String]);

impl<'a> Filter<'a> for OfTerm<'a> {
    fn literals(&self, kind: Literal) -> Vec<&'a str> {
        let token = |term: &'a String| match kind {
            Literal::String => term.strip_prefix('"')?.strip_suffix('"'),
            _ => is_literal(kind, term).then_some(term.as_str()),
        };
        self.0.iter().filter_map(token).collect()
    }

    fn allows(&self, _: &[Atom<'a>]) -> bool {
        true
    }

    fn allows_together(&self, _: &[Row<'a>]) -> bool {
        true
    }

    fn subterms(&self) -> Option<&[String]> {
        Some(self.0)
    }
}

/// The term, what stands in each pair of its brackets, and its names. No literal that is tried has a bracket.
fn subterms(term: &str) -> Vec<String> {
    let (mut found, mut open) = (vec![term.to_owned()], Vec::new());
    for (at, letter) in term.char_indices() {
        match letter {
            '(' => open.push(at + 1),
            ')' => found.extend(open.pop().map(|start| term[start..at].to_owned())),
            _ => {}
        }
    }
    found.extend(term.split([' ', '(', ')']).map(String::from));
    found
}
