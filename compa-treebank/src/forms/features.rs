//! How words are described to the network.

use rustc_hash::FxHashMap;

use super::network::{Bag, NAMES, TRAITS};
use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template, features};
use crate::model::sense::Sense;
use crate::model::templates::{names, traits};
use crate::model::view::ViewWord;

/// The rows that the network has for features, and how common each lemma is.
#[derive(Default)]
pub(crate) struct Inventory {
    /// For traits and for names: the row of each feature's key.
    pub(crate) rows: [FxHashMap<u64, u32>; 2],
    /// The part of speech and the tag of each output.
    pub(crate) tags: Vec<[Atom; 2]>,
    /// By lemma and part of speech.
    pub(crate) counts: FxHashMap<[Atom; 2], f32>,
}

impl Inventory {
    /// It is above 0 even for a lemma that was never seen.
    pub(crate) fn count(&self, sense: &Sense) -> f32 {
        self.counts.get(&[sense.lemma, sense.upos]).copied().unwrap_or(0.5)
    }

    /// A word beside the one in question has all its senses, but those of a rare lemma count for little.
    pub(crate) fn describe(&self, sinks: &mut [impl FeatureSink; 2], word: &ViewWord) {
        let most = word.senses.iter().map(|sense| self.count(sense)).fold(0.0, f32::max);
        let crowding = (word.senses.len() as f32).sqrt().sqrt();
        for sense in &word.senses {
            let weight = (self.count(sense) / most).sqrt();
            use traits::{CLASS, INFLECTION, TAG};
            features!(sinks[TRAITS], weight / crowding => TAG(sense.tag), CLASS(sense.class), INFLECTION(sense.case, sense.number, sense.gender));
            describe_lemma(sinks, sense, weight);
        }
        sinks[TRAITS].add(traits::ENDING, [word.last2], 1.0);
        sinks[NAMES].add(names::FORM, [word.form], 1.0);
    }

    pub(crate) fn bag(&self, word: &ViewWord) -> Bag {
        self.gather(|sinks| self.describe(sinks, word))
    }

    /// The word in question shows only what all its forms share.
    pub(crate) fn bag_of_lemma(&self, sense: &Sense) -> Bag {
        self.gather(|sinks| describe_lemma(sinks, sense, 1.0))
    }

    fn gather<'a>(&'a self, describe: impl FnOnce(&mut [Gatherer<'a>; 2])) -> Bag {
        let mut sinks = self.rows.each_ref().map(|rows| Gatherer { rows, found: Vec::new() });
        describe(&mut sinks);
        Bag(sinks.map(|sink| sink.found))
    }
}

fn describe_lemma(sinks: &mut [impl FeatureSink; 2], sense: &Sense, weight: f32) {
    sinks[TRAITS].add(traits::CATEGORY, [sense.lexical], weight);
    sinks[NAMES].add(names::LEMMA, [sense.lemma], weight);
}

/// Keeps each known feature once, at its greatest weight.
struct Gatherer<'a> {
    rows: &'a FxHashMap<u64, u32>,
    found: Vec<(u32, f32)>,
}

impl FeatureSink for Gatherer<'_> {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32) {
        let Some(&row) = self.rows.get(&template.key(atoms)) else { return };
        match self.found.iter_mut().find(|found| found.0 == row) {
            Some((_, weight)) => *weight = weight.max(value),
            None => self.found.push((row, value)),
        }
    }
}
