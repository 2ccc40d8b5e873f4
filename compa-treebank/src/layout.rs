//! From a lattice to the model's view: the words of one likely cut, and their senses.

use compa_text::Sentence;
use idl_pmcfg::Reading;

use crate::conllu::block::WordRow;
use crate::cut::{CutWord, cut, word_start};
use crate::glossary::Glossary;
use crate::input::Input;
use crate::model::atom::Atom;
use crate::model::sense::Sense;
use crate::model::view::{ModelView, Spelled, source};
use crate::ud::tags::Tags;

/// The cost, in nats, of a reading that cuts its token in another way.
const OTHER_CUT: f32 = 3.0;
/// The cost, in nats, of each unit of distance between a reading and the given tags.
const DISOBEDIENCE: f32 = 1.5;

/// The cost, in nats, of each mark of a reading.
const MARKED_FORM: f32 = 0.5;

/// The lemma and category of every guessed sense.
const GUESS: Atom = Atom::new("guess");

/// What a reading is in the view.
#[derive(Clone, Copy)]
pub(crate) struct Placed {
    pub(crate) word: usize,
    /// `None` if it cuts the token in another way.
    pub(crate) sense: Option<usize>,
    /// In nats, beyond the cost of its sense.
    pub(crate) penalty: f32,
}

#[derive(Clone)]
pub(crate) struct ViewLayout {
    pub(crate) view: ModelView,
    /// One for each word of the view.
    pub(crate) units: Vec<CutWord>,
    /// For each position, the word that covers it.
    pub(crate) word_at: Vec<usize>,
    /// One for each reading.
    pub(crate) placed: Vec<Placed>,
}

impl ViewLayout {
    pub(crate) fn new(glossary: &Glossary<'_>, input: &Input) -> Self {
        let (sentence, lattice) = (&input.sentence, &input.sentence.lattice);
        let units = cut(sentence);
        let word_at = |position| {
            units.partition_point(|unit| unit.span.start <= word_start(lattice, position)).saturating_sub(1)
        };
        let word_at: Vec<usize> = (0..lattice.len()).map(word_at).collect();
        let elsewhere =
            |reading: &Reading| Placed { word: word_at[reading.span.start], sense: None, penalty: OTHER_CUT };
        let mut placed: Vec<Placed> = lattice.readings().iter().map(elsewhere).collect();
        let is_tagged = (0..sentence.tokens.len()).any(|token| input.tagged(token).is_some());
        let mut view = ModelView::new(if is_tagged { source::TAGS } else { source::WORDS });
        let mut remaining = units.iter().peekable();
        for (index, token) in sentence.tokens.iter().enumerate() {
            if token.positions.is_empty() {
                view.push_mark(glossary.atoms.of(&token.text));
            }
            while let Some(unit) = remaining.next_if(|unit| unit.token == index) {
                let form = sentence.word(unit.span.clone());
                let senses = match input.tagged(index) {
                    Some(row) => vec![given_sense(glossary, sentence, unit, row, &mut placed)],
                    None => own_senses(glossary, sentence, unit, &form, &mut placed),
                };
                let folded = &glossary.grammar.spelling().fold(&form);
                let may_be_postposed = glossary.is_postposed(folded);
                view.push_word(Spelled { typed: &form, folded, may_be_postposed }, senses, &glossary.atoms);
            }
        }
        for (placed, reading) in placed.iter_mut().zip(lattice.readings()) {
            placed.penalty += MARKED_FORM * reading.marks.len() as f32;
        }
        Self { view, units, word_at, placed }
    }
}

/// The senses of a word's readings.
fn own_senses(
    glossary: &Glossary<'_>,
    sentence: &Sentence,
    unit: &CutWord,
    form: &str,
    placed: &mut [Placed],
) -> Vec<Sense> {
    let (atoms, spelling) = (&glossary.atoms, glossary.grammar.spelling());
    let mut senses = Vec::new();
    let mut last_lemma = None;
    for &index in &unit.readings {
        let reading = &sentence.lattice.readings()[index];
        let sense = if reading.guessed {
            Sense { lexical: GUESS, ..glossary.gloss(reading).sense.with_lemma(GUESS) }
        } else {
            let lemma = last_lemma
                .filter(|&(entry, _)| entry == reading.entry)
                .map_or_else(|| atoms.of(&spelling.fold(&glossary.lemma(reading))), |(_, lemma)| lemma);
            last_lemma = Some((reading.entry, lemma));
            glossary.gloss(reading).sense.with_lemma(lemma)
        };
        let found = senses.iter().position(|known| *known == sense);
        placed[index] = Placed { sense: found.or(Some(senses.len())), penalty: 0.0, ..placed[index] };
        senses.extend(found.is_none().then_some(sense));
    }
    weigh_guesses(sentence, unit, &mut senses, placed);
    if senses.is_empty() {
        senses.push(
            glossary.sense(&Tags::new("X", "_"), Atom::NONE).with_lemma(atoms.of(&spelling.fold(form))),
        );
    }
    senses
}

/// Gives each guessed sense the guesser's votes for its readings, which differ in inherent features.
fn weigh_guesses(sentence: &Sentence, unit: &CutWord, senses: &mut [Sense], placed: &mut [Placed]) {
    let cost =
        |reading: usize| Some(sentence.guess(&sentence.lattice.readings()[reading])?.cost as f32 / 100.0);
    let guesses: Vec<_> = unit
        .readings
        .iter()
        .filter_map(|&reading| Some((reading, placed[reading].sense?, cost(reading)?)))
        .collect();
    for &(reading, sense, cost) in &guesses {
        let alike = || guesses.iter().filter(|other| other.1 == sense).map(|other| other.2);
        placed[reading].penalty = cost - alike().fold(cost, f32::min);
        let share: f32 = alike().map(|cost| (-cost).exp()).sum();
        senses[sense].guess = Atom::count((-1.5 * share.ln()) as usize, 7);
    }
}

/// The one sense of a tagged word. Its readings all share it, and cost more the worse they fit.
fn given_sense(
    glossary: &Glossary<'_>,
    sentence: &Sentence,
    unit: &CutWord,
    row: &WordRow,
    placed: &mut [Placed],
) -> Sense {
    let readings = || unit.readings.iter().map(|&reading| &sentence.lattice.readings()[reading]);
    let distances = glossary.distances(readings(), row);
    let least = distances.iter().copied().fold(f32::MAX, f32::min);
    for (&reading, distance) in unit.readings.iter().zip(&distances) {
        placed[reading] =
            Placed { sense: Some(0), penalty: DISOBEDIENCE * (distance - least), ..placed[reading] };
    }
    let nearest = readings().zip(&distances).find(|(_, distance)| **distance == least);
    let lexical = nearest.map_or(Atom::NONE, |(reading, _)| glossary.gloss(reading).sense.lexical);
    let lemma = glossary.atoms.of(&glossary.grammar.spelling().fold(&row.lemma));
    glossary.sense(&Tags::new(&row.upos, &row.feats), lexical).with_lemma(lemma)
}
