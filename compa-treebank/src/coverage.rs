//! Whether the lexicon has the words of a tagged corpus, with their lemmas and features.

use compa_text::Reader;
use idl_pmcfg::Reading;
use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use crate::analyzer::Analyzer;
use crate::conllu::block::Block;
use crate::ud::tags::Tags;

/// Corpora differ in how they tag all others.
const COMPARED: [&str; 7] = ["Case", "Number", "Gender", "Person", "Mood", "Tense", "Aspect"];
/// A reading may lack the rest, as an adverb lacks a number.
const NEEDED: [&str; 2] = ["Case", "Mood"];
/// Names, foreign words and signs.
const LEFT_OUT: [&str; 5] = ["PROPN", "X", "PUNCT", "SYM", "_"];

/// How near the lexicon comes to a word, the worst first.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    /// It has no such form.
    NoForm,
    /// It has the form, but under another word.
    OtherWord,
    /// It has the form under that word, but with other features.
    OtherFeatures,
    /// All is right, but the corpus's lemma is another form or spelling of the entry, as an adverb is of its adjective.
    OtherHeading,
    /// All is right.
    Exact,
}

/// The distinct words of a corpus: form, lemma, part of speech and features, and how often each occurs.
#[doc(hidden)]
#[derive(Default)]
pub struct Census(IndexMap<[String; 4], usize, FxBuildHasher>);

impl Census {
    /// Counts a sentence's words.
    pub fn add(&mut self, block: &Block) {
        for row in block.words.iter().filter(|row| !LEFT_OUT.contains(&row.upos.as_str())) {
            *self.0.entry([&row.form, &row.lemma, &row.upos, &row.feats].map(String::clone)).or_default() +=
                1;
        }
    }

    /// Each word with its count, its best reading's nearness, and whether that is of the right entry and has a gloss.
    /// A guess is no reading.
    pub fn compare(
        self,
        analyzer: &Analyzer<'_>,
        reader: &Reader<'_>,
    ) -> Vec<([String; 4], usize, Nearness, bool)> {
        let (glossary, spelling) = (&analyzer.glossary, analyzer.glossary.grammar.spelling());
        let readings = |word: &str| -> Vec<Reading> {
            reader.read_tokens(&[word]).lattice.readings().iter().filter(|it| !it.guessed).cloned().collect()
        };
        let nearness = |[form, lemma, upos, feats]: &[String; 4]| {
            let (given, headings) = (Tags::new(upos, feats), readings(lemma));
            let of_reading = |reading: &Reading| {
                let own = &glossary.gloss(reading).tags;
                let agrees = |name: &&str| match (given.feature(name), own.feature(name)) {
                    (Some(allowed), Some(value)) => allowed.split(',').any(|one| one == value),
                    (wanted, _) => wanted.is_none() || !NEEDED.contains(name),
                };
                let is_exact = spelling.fold(&glossary.lemma(reading)).to_lowercase()
                    == spelling.fold(lemma).to_lowercase();
                match (is_exact, COMPARED.iter().all(agrees)) {
                    (false, _) if headings.iter().all(|heading| heading.entry != reading.entry) => {
                        Nearness::OtherWord
                    }
                    (_, false) => Nearness::OtherFeatures,
                    (false, true) => Nearness::OtherHeading,
                    (true, true) => Nearness::Exact,
                }
            };
            let has_gloss = |reading: &Reading| {
                analyzer.reading_aids().0.gloss(glossary.grammar.lexicon().entry(reading.entry)).is_some()
            };
            let best = readings(form).iter().map(|reading| (of_reading(reading), has_gloss(reading))).max();
            best.map_or((Nearness::NoForm, false), |(near, has_gloss)| {
                (near, has_gloss && near > Nearness::OtherWord)
            })
        };
        self.0
            .into_iter()
            .map(|(word, count)| (nearness(&word), word, count))
            .map(|((near, has_gloss), word, count)| (word, count, near, has_gloss))
            .collect()
    }
}
