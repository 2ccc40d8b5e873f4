//! Text with tags but no trees.

use compa_text::Reader;
use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::example::nearest_senses;
use crate::conllu::block::{Block, WordRow};
use crate::glossary::Glossary;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::atom::Atom;
use crate::model::view::ViewWord;

/// A word whose readings are all this far from its tags teaches nothing.
const TOO_FAR: f32 = 2.0;

/// A million words fit in little memory, since each distinct word is kept once.
#[derive(Default)]
pub(super) struct TaggedText {
    /// Form, lemma, part of speech and features.
    words: IndexSet<[String; 4], FxBuildHasher>,
    pub(super) sentences: Vec<Vec<u32>>,
}

/// A distinct word as the models see it.
pub(super) enum Analysed {
    Mark(Atom),
    /// With the places of the senses that its tags pick out.
    Word(ViewWord, Vec<usize>),
}

impl TaggedText {
    /// Gives the number of the sentence.
    pub(super) fn add(&mut self, block: &Block) -> usize {
        let number = |row: &WordRow| {
            self.words.insert_full([&row.form, &row.lemma, &row.upos, &row.feats].map(String::clone)).0 as u32
        };
        self.sentences.push(block.words.iter().map(number).collect());
        self.sentences.len() - 1
    }

    pub(super) fn forms(&self, sentence: usize) -> Vec<&str> {
        self.sentences[sentence].iter().map(|&word| self.words[word as usize][0].as_str()).collect()
    }

    /// Looks each distinct word up.
    pub(super) fn analysed(&self, glossary: &Glossary<'_>, reader: &Reader<'_>) -> Vec<Analysed> {
        (0..self.words.len())
            .into_par_iter()
            .map(|word| analyse(glossary, reader, &self.words[word]))
            .collect()
    }
}

fn analyse(glossary: &Glossary<'_>, reader: &Reader<'_>, columns: &[String; 4]) -> Analysed {
    let [form, lemma, upos, feats] = columns.clone();
    let row = WordRow { form, lemma, upos, feats, ..WordRow::default() };
    let input = Input::from(reader.read_tokens(&[&row.form]));
    let mut layout = ViewLayout::new(glossary, &input);
    let Some(unit) = layout.units.first() else { return Analysed::Mark(glossary.atoms.of(&row.form)) };
    let (mut right, distance) = nearest_senses(glossary, &input, &layout, unit, &row);
    right.retain(|_| distance < TOO_FAR && row.upos != "_");
    right.sort_unstable();
    right.dedup();
    Analysed::Word(layout.view.words.swap_remove(0), right)
}

/// How often each of so many words occurs in some sentences.
pub(super) fn uses<'a>(words: usize, sentences: impl IntoIterator<Item = &'a [u32]>) -> Vec<f32> {
    let mut uses = vec![0.0; words];
    sentences.into_iter().flatten().for_each(|&word| uses[word as usize] += 1.0);
    uses
}
