//! Learns the model of forms from tagged text.

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::tagged::{Analysed, uses};
use crate::forms::features::Inventory;
use crate::forms::train::{Drill, fit};
use crate::model::atom::Atom;
use crate::model::sense::Sense;
use crate::neural::tally::{Listed, Tally};
use crate::weights::proofreading::write_forms;
use crate::weights::write::WeightsWriter;

/// How often a trait, and a lemma or form, must occur to get numbers of its own.
const LEAST_USES: [f32; 2] = [5.0, 60.0];
/// Longer sentences are learned from in pieces.
const LONGEST_PIECE: usize = 60;

/// Learns from sentences of these `words`, and writes the model.
pub(super) fn learn<'a>(
    words: &[Analysed],
    sentences: impl Iterator<Item = &'a [u32]>,
    writer: &mut WeightsWriter<'_>,
) {
    let is_word = |word: &u32| matches!(words[*word as usize], Analysed::Word(..));
    let sentences: Vec<Vec<u32>> =
        sentences.map(|all| all.iter().copied().filter(is_word).collect()).collect();
    let (inventory, listed) = take_stock(words, &uses(words.len(), sentences.iter().map(Vec::as_slice)));
    let outputs: FxHashMap<Atom, u32> = inventory.tags.iter().map(|&[_, tag]| tag).zip(0..).collect();
    let drill = |analysed: &Analysed| {
        let Analysed::Word(word, _) = analysed else { return Drill::default() };
        let tags: IndexSet<u32, FxBuildHasher> =
            right_senses(analysed).filter_map(|sense| outputs.get(&sense.tag).copied()).collect();
        let lemma =
            right_senses(analysed).next().map(|sense| inventory.bag_of_lemma(sense)).unwrap_or_default();
        Drill::new(inventory.bag(word), lemma, tags.into_iter().collect())
    };
    let drills: Vec<Drill> = words.par_iter().map(drill).collect();
    let pieces = sentences.iter().flat_map(|words| words.chunks(LONGEST_PIECE)).collect();
    let network = fit(&drills, pieces, [listed[0].len(), listed[1].len(), inventory.tags.len()]);
    write_forms(writer, &inventory, &listed, &network);
}

/// A guess has no lemma, and so says nothing of which forms a lemma takes.
fn right_senses(analysed: &Analysed) -> impl Iterator<Item = &Sense> {
    let (senses, right) = match analysed {
        Analysed::Word(word, right) => (&word.senses[..], &right[..]),
        Analysed::Mark(_) => Default::default(),
    };
    right.iter().map(|&sense| &senses[sense]).filter(|sense| sense.guess == Atom::NONE)
}

/// Counts lemmas, tags and features, and gives rows to those that are common enough.
fn take_stock(words: &[Analysed], uses: &[f32]) -> (Inventory, [Vec<Listed>; 2]) {
    let (mut inventory, mut tags) = (Inventory::default(), IndexSet::<_, FxBuildHasher>::default());
    let used = || words.iter().zip(uses).filter(|(_, uses)| **uses > 0.0);
    for (word, uses) in used() {
        tags.extend(right_senses(word).map(|sense| [sense.upos, sense.tag]));
        if let Some(sense) = right_senses(word).next() {
            *inventory.counts.entry([sense.lemma, sense.upos]).or_default() += uses;
        }
    }
    inventory.tags = tags.into_iter().collect();
    let mut tallies: [Tally; 2] = Default::default();
    for (word, &uses) in used() {
        if let Analysed::Word(word, _) = word {
            tallies.iter_mut().for_each(|tally| tally.next_word(uses));
            inventory.describe(&mut tallies, word);
        }
    }
    let listed = [0, 1].map(|layer| {
        let (keys, listed) = std::mem::take(&mut tallies[layer]).common(LEAST_USES[layer]);
        inventory.rows[layer] = keys.into_iter().zip(0..).collect();
        listed
    });
    (inventory, listed)
}
