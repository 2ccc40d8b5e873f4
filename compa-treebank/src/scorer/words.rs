//! How words are described to the scorer.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::network::ROW;
use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template, features};
use crate::model::sense::{Inflection, Sense};
use crate::model::templates::{word_names as names, word_traits as traits};
use crate::model::view::{ModelView, ViewWord};

/// The two kinds of feature: those of grammar, and the commoner lemmas and forms.
pub(crate) const TRAITS: usize = 0;
pub(crate) const NAMES: usize = 1;

/// The numbers of one feature.
#[derive(Clone, Copy)]
pub(crate) struct Row {
    pub(crate) number: u32,
    pub(crate) is_name: bool,
}

impl Row {
    /// Where among a word's numbers it is added.
    pub(super) fn start(self) -> usize {
        ROW * usize::from(self.is_name)
    }
}

pub(super) type Rows = SmallVec<[Row; 7]>;

/// A word, wherever it stands.
pub(crate) struct Word {
    pub(super) rows: Rows,
    pub(super) senses: Vec<(Rows, Inflection)>,
}

/// A word in its place.
pub(crate) struct Token<'a> {
    pub(super) word: &'a Word,
    pub(super) rows: Rows,
    /// How many punctuated places come before it.
    pub(super) segment: usize,
}

/// For traits and for names, the number of the row of each feature's key.
#[derive(Default)]
pub(crate) struct Vocabulary(pub(crate) [FxHashMap<u64, u32>; 2]);

/// The whole form counts as much as `weight` says.
pub(crate) fn describe_form(sinks: &mut [impl FeatureSink; 2], word: &ViewWord, weight: f32) {
    use traits::{ENDING, LONG_ENDING};
    features!(sinks[TRAITS], ENDING(word.last2), LONG_ENDING(word.last3));
    sinks[NAMES].add(names::FORM, [word.form], weight);
}

pub(crate) fn describe_sense(sinks: &mut [impl FeatureSink; 2], sense: &Sense) {
    use traits::{CATEGORY, CLASS, GUESS, INFLECTION, SUBTYPE, TAG};
    features!(
        sinks[TRAITS],
        TAG(sense.tag),
        CLASS(sense.class),
        INFLECTION(sense.case, sense.number, sense.gender),
        CATEGORY(sense.lexical),
        SUBTYPE(sense.kind, sense.subtype),
    );
    if sense.guess != Atom::NONE {
        features!(sinks[TRAITS], GUESS(sense.guess));
    }
    sinks[NAMES].add(names::LEMMA, [sense.lemma, sense.upos], 1.0);
}

pub(crate) fn describe_place(sinks: &mut [impl FeatureSink; 2], view: &ModelView, word: &ViewWord) {
    use traits::{CAPITAL, MARK_AFTER, MARK_BEFORE, PUNCTUATED, SOURCE};
    features!(
        sinks[TRAITS],
        CAPITAL(word.capital),
        MARK_BEFORE(word.before),
        MARK_AFTER(word.after),
        PUNCTUATED(Atom::flag(view.punctuated)),
        SOURCE(view.source),
    );
}

impl Vocabulary {
    pub(crate) fn word<'a>(&self, word: &ViewWord, senses: impl IntoIterator<Item = &'a Sense>) -> Word {
        let sense = |sense: &Sense| (self.gather(|sinks| describe_sense(sinks, sense)), sense.inflection());
        Word {
            rows: self.gather(|sinks| describe_form(sinks, word, 1.0)),
            senses: senses.into_iter().map(sense).collect(),
        }
    }

    /// `words` are those of the view.
    pub(crate) fn tokens<'a>(
        &self,
        view: &ModelView,
        words: impl IntoIterator<Item = &'a Word>,
    ) -> Vec<Token<'a>> {
        let token = |(word, placed): (&'a Word, &ViewWord)| Token {
            word,
            rows: self.gather(|sinks| describe_place(sinks, view, placed)),
            segment: placed.segment,
        };
        words.into_iter().zip(&view.words).map(token).collect()
    }

    fn gather<'a>(&'a self, describe: impl FnOnce(&mut [Gatherer<'a>; 2])) -> Rows {
        let gatherer = |kind| Gatherer { known: &self.0[kind], is_name: kind == NAMES, found: Rows::new() };
        let mut sinks = [TRAITS, NAMES].map(gatherer);
        describe(&mut sinks);
        let [mut traits, names] = sinks.map(|sink| sink.found);
        traits.extend_from_slice(&names);
        traits
    }
}

/// Passes over the features that have no row.
struct Gatherer<'a> {
    known: &'a FxHashMap<u64, u32>,
    is_name: bool,
    found: Rows,
}

impl FeatureSink for Gatherer<'_> {
    #[inline(always)]
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], _: f32) {
        if let Some(&number) = self.known.get(&template.key(atoms)) {
            self.found.push(Row { number, is_name: self.is_name });
        }
    }
}
