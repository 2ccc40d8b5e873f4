//! Text with tags but no trees, and the model of forms that is learned from it.

use compa_text::Reader;
use indexmap::{IndexMap, IndexSet};
use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::example::nearest_senses;
use crate::conllu::block::{Block, WordRow};
use crate::forms::features::Inventory;
use crate::forms::train::{Drill, fit};
use crate::glossary::Glossary;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::atom::Atom;
use crate::model::feature::{FeatureSink, Template};
use crate::model::sense::Sense;
use crate::model::view::ViewWord;
use crate::weights::proofreading::{Listed, write_forms};
use crate::weights::write::WeightsWriter;

/// How often a trait, and a lemma or form, must occur to get numbers of its own.
const LEAST_USES: [f32; 2] = [5.0, 60.0];
/// A word whose readings are all this far from its tags teaches nothing.
const TOO_FAR: f32 = 2.0;
/// Longer sentences are learned from in pieces.
const LONGEST_PIECE: usize = 60;

/// A million words fit in little memory, since each distinct word is kept once.
#[derive(Default)]
pub(super) struct TaggedText {
    /// Form, lemma, part of speech and features.
    words: IndexSet<[String; 4], FxBuildHasher>,
    pub(super) sentences: Vec<Vec<u32>>,
}

/// A distinct word as the model sees it, with the senses that its tags pick out.
struct Analysed {
    word: ViewWord,
    right: Vec<Sense>,
}

impl TaggedText {
    pub(super) fn add(&mut self, block: &Block) {
        let number = |row: &WordRow| {
            self.words.insert_full([&row.form, &row.lemma, &row.upos, &row.feats].map(String::clone)).0 as u32
        };
        self.sentences.push(block.words.iter().map(number).collect());
    }

    pub(super) fn forms(&self, sentence: usize) -> Vec<&str> {
        self.sentences[sentence].iter().map(|&word| self.words[word as usize][0].as_str()).collect()
    }

    /// Learns from the chosen sentences, and writes the model.
    pub(super) fn learn_forms(
        &self,
        (glossary, reader): (&Glossary<'_>, &Reader<'_>),
        is_chosen: impl Fn(usize) -> bool,
        writer: &mut WeightsWriter<'_>,
    ) {
        let analyse = |word| analyse(glossary, reader, &self.words[word]);
        let words: Vec<Option<Analysed>> = (0..self.words.len()).into_par_iter().map(analyse).collect();
        let chosen = self.sentences.iter().enumerate().filter(|&(number, _)| is_chosen(number));
        let is_word = |word: &u32| words[*word as usize].is_some();
        let sentences: Vec<Vec<u32>> =
            chosen.map(|(_, all)| all.iter().copied().filter(is_word).collect()).collect();
        let mut uses = vec![0.0; words.len()];
        sentences.iter().flatten().for_each(|&word| uses[word as usize] += 1.0);
        let used: Vec<(&Analysed, f32)> = words
            .iter()
            .zip(uses)
            .filter_map(|(word, uses)| Some((word.as_ref().filter(|_| uses > 0.0)?, uses)))
            .collect();
        let (inventory, listed) = take_stock(&used);
        let outputs: FxHashMap<Atom, u32> = inventory.tags.iter().map(|&[_, tag]| tag).zip(0..).collect();
        let drill = |analysed: &Option<Analysed>| {
            let Some(Analysed { word, right }) = analysed else { return Drill::default() };
            let tags: IndexSet<u32, FxBuildHasher> =
                right.iter().filter_map(|sense| outputs.get(&sense.tag).copied()).collect();
            let lemma = right.first().map(|sense| inventory.bag_of_lemma(sense)).unwrap_or_default();
            Drill::new(inventory.bag(word), lemma, tags.into_iter().collect())
        };
        let drills: Vec<Drill> = words.par_iter().map(drill).collect();
        let pieces = sentences.iter().flat_map(|words| words.chunks(LONGEST_PIECE)).collect();
        let network = fit(&drills, pieces, [listed[0].len(), listed[1].len(), inventory.tags.len()]);
        write_forms(writer, &inventory, &listed, &network);
    }
}

/// There is nothing to say of punctuation.
fn analyse(glossary: &Glossary<'_>, reader: &Reader<'_>, columns: &[String; 4]) -> Option<Analysed> {
    let [form, lemma, upos, feats] = columns.clone();
    let row = WordRow { form, lemma, upos, feats, ..WordRow::default() };
    let input = Input::from(reader.read_tokens(&[&row.form]));
    let mut layout = ViewLayout::new(glossary, &input);
    let (senses, distance) = nearest_senses(glossary, &input, &layout, layout.units.first()?, &row);
    let word = layout.view.words.swap_remove(0);
    let is_sound = |sense: &Sense| distance < TOO_FAR && row.upos != "_" && sense.guess == Atom::NONE;
    Some(Analysed {
        right: senses.into_iter().map(|sense| word.senses[sense]).filter(is_sound).collect(),
        word,
    })
}

/// Counts lemmas, tags and features, and gives rows to those that are common enough.
fn take_stock(words: &[(&Analysed, f32)]) -> (Inventory, [Vec<Listed>; 2]) {
    let (mut inventory, mut tags) = (Inventory::default(), IndexSet::<_, FxBuildHasher>::default());
    for &(Analysed { right, .. }, uses) in words {
        tags.extend(right.iter().map(|sense| [sense.upos, sense.tag]));
        if let Some(sense) = right.first() {
            *inventory.counts.entry([sense.lemma, sense.upos]).or_default() += uses;
        }
    }
    inventory.tags = tags.into_iter().collect();
    let mut tallies: [Tally; 2] = Default::default();
    for (index, &(analysed, uses)) in words.iter().enumerate() {
        tallies.iter_mut().for_each(|tally| tally.word = (index, uses));
        inventory.describe(&mut tallies, &analysed.word);
    }
    let listed = [0, 1].map(|layer| {
        let common = std::mem::take(&mut tallies[layer].seen)
            .into_iter()
            .filter(|(_, seen)| seen.uses >= LEAST_USES[layer]);
        let (keys, listed): (Vec<u64>, Vec<Listed>) = common.map(|(key, seen)| (key, seen.feature)).unzip();
        inventory.rows[layer] = keys.into_iter().zip(0..).collect();
        listed
    });
    (inventory, listed)
}

#[derive(Default)]
struct Tally {
    /// The number of the word at hand, and how often it occurs.
    word: (usize, f32),
    seen: IndexMap<u64, Seen, FxBuildHasher>,
}

struct Seen {
    feature: Listed,
    uses: f32,
    last_word: Option<usize>,
}

impl FeatureSink for Tally {
    fn add<const COUNT: usize>(&mut self, template: Template<COUNT>, atoms: [Atom; COUNT], value: f32) {
        let new = || Seen { feature: (template.name, atoms.to_vec()), uses: 0.0, last_word: None };
        let seen = self.seen.entry(template.key(atoms)).or_insert_with(new);
        if seen.last_word.replace(self.word.0) != Some(self.word.0) {
            seen.uses += value * self.word.1;
        }
    }
}
