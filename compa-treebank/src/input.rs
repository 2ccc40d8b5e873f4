//! A sentence to be parsed, with what a CoNLL-U file said of it.

use compa_text::{Reader, Sentence};
use idl_pmcfg::Reading;

use crate::conllu::block::{Block, WordRow};
use crate::cut::{readings_by_start, word_start};
use crate::glossary::Glossary;
use crate::ud::tags::Tags;

/// A word whose readings are all at least this far from its tags gets more, made from the tags.
const TOO_FAR: f32 = 2.0;

/// A sentence for an [`Analyzer`](crate::Analyzer): from text, or by [`read_block`](crate::Analyzer::read_block).
#[non_exhaustive]
pub struct Input {
    /// The tokens and their readings.
    pub sentence: Sentence,
    /// It has one word for each token.
    pub(crate) block: Option<Block>,
    pub(crate) use_tags: bool,
}

impl From<Sentence> for Input {
    fn from(sentence: Sentence) -> Self {
        Self { sentence, block: None, use_tags: false }
    }
}

impl Input {
    pub(crate) fn from_block(
        glossary: &Glossary<'_>,
        reader: &Reader<'_>,
        block: Block,
        use_tags: bool,
    ) -> Self {
        let sentence = reader.read_tokens(&block.forms().collect::<Vec<_>>());
        let mut input = Self { sentence, block: Some(block), use_tags };
        if use_tags {
            input.add_stand_ins(glossary);
        }
        input
    }

    /// The CoNLL-U sentence that it was read from.
    pub fn block(&self) -> Option<&Block> {
        self.block.as_ref()
    }

    /// The token's row, if its tags are to be used and it has some.
    pub(crate) fn tagged(&self, token: usize) -> Option<&WordRow> {
        self.block.as_ref().filter(|_| self.use_tags)?.words.get(token).filter(|row| row.upos != "_")
    }

    fn add_stand_ins(&mut self, glossary: &Glossary<'_>) {
        let mut added = Vec::new();
        let starting = readings_by_start(&self.sentence);
        for (index, token) in
            self.sentence.tokens.iter().enumerate().filter(|(_, token)| !token.positions.is_empty())
        {
            let Some(row) = self.tagged(index) else { continue };
            let given = Tags::new(&row.upos, &row.feats);
            let readings = starting[word_start(&self.sentence.lattice, token.positions.start)]
                .iter()
                .map(|&index| &self.sentence.lattice.readings()[index]);
            let nearest = readings
                .map(|reading| glossary.fit.distance(&glossary.gloss(reading).tags, &given))
                .fold(f32::MAX, f32::min);
            if nearest >= TOO_FAR {
                added.extend(glossary.stand_ins(&given, nearest - 1.0).into_iter().map(|(entry, field)| {
                    let mut reading = Reading::new(token.positions.clone(), entry, field);
                    reading.guessed = true;
                    reading
                }));
            }
        }
        added.into_iter().for_each(|reading| self.sentence.lattice.add_reading(reading));
    }
}
