//! Asks the network how well each sense that a word could have fits its place.

use rustc_hash::FxHashMap;

use super::features::Inventory;
use super::network::{Bag, Network, Question, TAGS};
use crate::model::atom::Atom;
use crate::model::sense::Sense;
use crate::model::view::ModelView;
use crate::neural::matrix::Matrix;

/// The probability of a tag that the network has never seen, and the least of any other.
const UNSEEN: f32 = 1e-7;

pub(crate) struct FormModel {
    inventory: Inventory,
    network: Network,
    /// Its layer of tags, transposed.
    tags: Matrix,
    outputs: FxHashMap<Atom, usize>,
    /// How many words of each part of speech were counted.
    totals: FxHashMap<Atom, f32>,
}

/// The logarithms of the probabilities of a word, and of each of its senses.
pub(crate) struct Fit {
    pub(crate) word: f32,
    pub(crate) senses: Vec<f32>,
}

impl FormModel {
    pub(crate) fn new(inventory: Inventory, network: Network) -> Self {
        let outputs = inventory.tags.iter().enumerate().map(|(output, &[_, tag])| (tag, output)).collect();
        let mut totals = FxHashMap::default();
        inventory.counts.iter().for_each(|(&[_, upos], count)| *totals.entry(upos).or_default() += count);
        Self { inventory, tags: network.transposed(TAGS), network, outputs, totals }
    }

    /// For each word and each of its `candidates`: how likely that lemma and tag are, between the other words.
    pub(crate) fn probabilities(&self, view: &ModelView, candidates: &[Vec<Sense>]) -> Vec<Vec<f32>> {
        let bags: Vec<Bag> = view.words.iter().map(|word| self.inventory.bag(word)).collect();
        // For each word: one question without a lemma, and one for each lemma, which its first sense stands for.
        let (mut asked, mut lemmas) = (Vec::new(), Vec::new());
        for (word, senses) in candidates.iter().enumerate() {
            let mut own: Vec<&Sense> = Vec::new();
            senses.iter().for_each(|sense| {
                own.extend((!own.iter().any(|first| is_one_word(first, sense))).then_some(sense))
            });
            lemmas.push((asked.len(), own.clone()));
            asked.extend(own.first().map(|_| (word, Bag::default())));
            asked.extend(own.into_iter().map(|sense| (word, self.inventory.bag_of_lemma(sense))));
        }
        let questions: Vec<_> =
            asked.iter().map(|(word, bag)| Question { sentence: 0, word: *word, bag }).collect();
        let answers =
            self.network.answer(&self.tags, &[bags.iter().collect()], &questions, |_| ()).probabilities;
        let for_word = |(senses, (first_row, own)): (&Vec<Sense>, (usize, Vec<&Sense>))| {
            let priors: Vec<f32> =
                own.iter().map(|lemma| self.lemma_probability(lemma, answers.row(first_row))).collect();
            let probability = |sense: &Sense| {
                let lemma = own.iter().position(|first| is_one_word(first, sense)).unwrap_or(0);
                let of_tag =
                    self.outputs.get(&sense.tag).map_or(0.0, |&tag| answers.row(first_row + 1 + lemma)[tag]);
                priors[lemma] * of_tag.max(UNSEEN)
            };
            senses.iter().map(probability).collect()
        };
        candidates.iter().zip(lemmas).map(for_word).collect()
    }

    /// How well each word fits between the others.
    pub(crate) fn fits(&self, view: &ModelView) -> Vec<Fit> {
        let senses: Vec<Vec<Sense>> = view.words.iter().map(|word| word.senses.clone()).collect();
        let fit = |(senses, each): (&Vec<Sense>, Vec<f32>)| Fit {
            word: of_word(senses, &each),
            senses: each.into_iter().map(|probability| probability.max(f32::MIN_POSITIVE).ln()).collect(),
        };
        senses.iter().zip(self.probabilities(view, &senses)).map(fit).collect()
    }

    /// That of its part of speech here, times its share of that part of speech.
    fn lemma_probability(&self, sense: &Sense, tags: &[f32]) -> f32 {
        let alike = self.inventory.tags.iter().zip(tags).filter(|([upos, _], _)| *upos == sense.upos);
        let of_upos: f32 = alike.map(|(_, probability)| probability).sum();
        of_upos.max(UNSEEN) * self.inventory.count(sense) / self.totals.get(&sense.upos).unwrap_or(&1.0)
    }
}

/// The logarithm of a word's probability, from those of its senses. Some senses differ in nothing that the model sees.
pub(crate) fn of_word(senses: &[Sense], probabilities: &[f32]) -> f32 {
    let is_new = |&index: &usize| {
        !senses[..index]
            .iter()
            .any(|other| (other.lemma, other.tag) == (senses[index].lemma, senses[index].tag))
    };
    (0..senses.len())
        .filter(is_new)
        .map(|index| probabilities[index])
        .sum::<f32>()
        .max(f32::MIN_POSITIVE)
        .ln()
}

fn is_one_word(one: &Sense, other: &Sense) -> bool {
    (one.lemma, one.lexical) == (other.lemma, other.lexical)
}
