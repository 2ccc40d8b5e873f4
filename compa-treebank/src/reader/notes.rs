//! The notes on the words of one tree.

use idl_pmcfg::{Entry, Reading, Tree};
use indexmap::IndexSet;

use super::jobs::Family;
use super::paradigm::Grid;
use crate::analyzer::{Analysis, Analyzer, trees_to_join};
use crate::input::Input;
use crate::ud::word::Word;

/// A word with less is doubtful.
const LEAST_CONFIDENCE: f64 = 0.55;
const MOST_OTHER_READINGS: usize = 12;

/// One way to read a form, whatever its sentence.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Lexical {
    /// How a dictionary lists the word, as in "rosa, rosae, f.". Without a `heading` flag it is the lemma.
    pub heading: String,
    /// Its meaning, if the grammar has one for it.
    pub gloss: Option<String>,
    /// Which of the word's forms it is, as in "ablative singular".
    pub parse: String,
}

/// What a reader is told of one word.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Note {
    pub word: Word,
    pub lexical: Lexical,
    /// Its parse in few letters, if the grammar has abbreviations.
    pub short_parse: Option<Vec<String>>,
    /// Punctuation that the grammar ignores has none.
    pub job: Option<String>,
    /// Its place among the readings of the sentence's lattice.
    pub reading: Option<usize>,
}

impl Note {
    pub fn is_doubtful(&self) -> bool {
        self.job.is_some() && self.word.confidence().is_some_and(|confidence| confidence < LEAST_CONFIDENCE)
    }
}

#[doc(hidden)]
impl<'g> Analyzer<'g> {
    /// A note for each of the [`words`](Self::words).
    pub fn notes(&self, input: &Input, analysis: &Analysis, tree: Option<&Tree>) -> Vec<Note> {
        let assembler = self.assembler(input, analysis.scores.as_ref());
        let (words, leaves) = assembler.words_and_leaves(&trees_to_join(analysis, tree));
        let (family, (dictionary, jobs)) = (Family::new(&words), self.reading_aids());
        let note = |(index, word): (usize, &Word)| {
            let leaf = leaves.binary_search_by_key(&index, |leaf| leaf.0).ok().map(|place| &leaves[place].1);
            let rule = leaf
                .and_then(|leaf| leaf.argument)
                .map(|(rule, _)| &*self.glossary.grammar.declaration(rule).name);
            let number = leaf.and_then(|leaf| leaf.reading);
            let reading = number.map(|number| &input.sentence.lattice.readings()[number]);
            let short_parse = reading.and_then(|it| dictionary.short_parse(self.entry_of(it), it.field));
            let lemma = || word.lemma.clone();
            Note {
                word: word.clone(),
                lexical: reading.map_or_else(
                    || Lexical { heading: lemma(), ..Lexical::default() },
                    |it| self.lexical(it, lemma),
                ),
                short_parse: short_parse.map(|terms| terms.into_iter().map(str::to_owned).collect()),
                job: leaf.map(|_| jobs.of(&family, index, rule)),
                reading: number,
            }
        };
        words.iter().enumerate().map(note).collect()
    }

    /// The forms of a reading's entry. A guess has none.
    pub fn paradigm(&self, input: &Input, reading: usize) -> Vec<Grid> {
        let reading = &input.sentence.lattice.readings()[reading];
        if reading.guessed {
            Vec::new()
        } else {
            self.reading_aids().0.paradigm(self.entry_of(reading), reading.field)
        }
    }

    /// What else the lexicon has for the same letters, the likeliest first.
    pub fn other_readings(&self, input: &Input, analysis: &Analysis, note: &Note) -> Vec<Lexical> {
        let readings = input.sentence.lattice.readings();
        let span = note.reading.map(|own| &readings[own].span);
        let is_rival = |&number: &usize| {
            Some(&readings[number].span) == span && readings[number].whole && !readings[number].guessed
        };
        let mut rivals: Vec<usize> = (0..readings.len()).filter(is_rival).collect();
        rivals.sort_by_key(|&rival| analysis.scores.as_ref().map(|scores| scores.reading(rival)));
        let lexical = |rival: usize| self.lexical(&readings[rival], || self.glossary.lemma(&readings[rival]));
        let distinct: IndexSet<Lexical> = rivals.into_iter().map(lexical).collect();
        distinct.into_iter().filter(|other| *other != note.lexical).take(MOST_OTHER_READINGS).collect()
    }

    fn entry_of(&self, reading: &Reading) -> Entry<'g> {
        self.glossary.grammar.lexicon().entry(reading.entry)
    }

    /// The entry of a guess is only a model for its endings.
    fn lexical(&self, reading: &Reading, lemma: impl FnOnce() -> String) -> Lexical {
        let (dictionary, entry) = (&self.reading_aids().0, self.entry_of(reading));
        let own = Some(entry).filter(|_| !reading.guessed);
        Lexical {
            heading: own.and_then(|entry| dictionary.heading(entry)).unwrap_or_else(lemma),
            gloss: own.and_then(|entry| dictionary.gloss(entry)).map(str::to_owned),
            parse: dictionary.parse(entry, reading.field).join(" "),
        }
    }
}
