//! The forms that each word may have been meant to have.

use compa_text::Sentence;
use idl_pmcfg::Reading;

use super::invented;
use crate::forms::model::{FormModel, of_word};
use crate::glossary::Glossary;
use crate::layout::ViewLayout;
use crate::model::sense::Sense;
use crate::model::view::ViewWord;

/// The price, in nats, of the plain form of a cell for a marked one.
const PLAIN_FORM: f32 = 0.5;
/// What an invented form costs more if it happens to be another word.
const ACCIDENT: f32 = 0.5;
/// How unlikely it is, in nats, that the next word is some given one that the lexicon lacks; and more for each letter.
const UNKNOWN_WORD: (f32, f32) = (11.5, 1.2);

#[derive(Clone)]
pub(crate) struct Offer {
    /// The number of the word in the layout.
    pub(crate) word: usize,
    pub(crate) reading: Reading,
    pub(crate) sense: Sense,
    /// How unlikely the slip is, in nats.
    pub(crate) price: f32,
    /// How much likelier it is that this was meant than what was written, in nats.
    pub(crate) odds: f32,
    /// The word is this entry's stem with another class's ending.
    pub(crate) is_invented: bool,
}

impl Offer {
    /// Its first form that has no mark.
    pub(crate) fn form(&self, glossary: &Glossary<'_>) -> Option<String> {
        let mut forms = glossary.grammar.lexicon().entry(self.reading.entry).words(self.reading.field);
        forms.find(|(_, marks)| marks.is_empty()).map(|(form, _)| form)
    }
}

/// Which words may be a stem with another class's ending.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Suspects {
    UnknownWords,
    AllWords,
}

/// The offers for all words, the likeliest first. Some may be cells without a form.
pub(crate) fn list(
    glossary: &Glossary<'_>,
    sentence: &Sentence,
    layout: &ViewLayout,
    (forms, suspects): (Option<&FormModel>, Suspects),
) -> Vec<Offer> {
    let for_word = |word: usize| {
        let mut offers = other_cells(glossary, sentence, layout, word);
        if suspects == Suspects::AllWords || !is_known(sentence, layout, word) {
            offers.extend(invented(glossary, sentence, layout, word));
        }
        offers.sort_by(|one, other| {
            let cell = |offer: &Offer| (offer.reading.entry, offer.reading.field);
            cell(one).cmp(&cell(other)).then(one.price.total_cmp(&other.price))
        });
        offers.dedup_by_key(|offer| (offer.reading.entry, offer.reading.field));
        offers
    };
    let mut offers: Vec<Vec<Offer>> = (0..layout.units.len()).map(for_word).collect();
    if let Some(forms) = forms {
        weigh(forms, sentence, layout, &mut offers);
    }
    let mut offers = offers.concat();
    offers.sort_by(|one, other| other.odds.total_cmp(&one.odds));
    offers
}

fn is_known(sentence: &Sentence, layout: &ViewLayout, word: usize) -> bool {
    layout.units[word].readings.iter().any(|&own| !sentence.lattice.readings()[own].guessed)
}

fn other_cells(glossary: &Glossary<'_>, sentence: &Sentence, layout: &ViewLayout, word: usize) -> Vec<Offer> {
    let (readings, own) = (sentence.lattice.readings(), &layout.units[word].readings);
    let is_written = |entry, field| {
        own.iter()
            .map(|&own| &readings[own])
            .any(|own| (own.entry, own.field) == (entry, field) && own.marks.is_empty())
    };
    // Where capitals make no difference, `agricolam` is also a form of the name.
    let is_name = |reading: &Reading| glossary.lemma(reading).starts_with(char::is_uppercase);
    let is_small = sentence.lattice.text(layout.units[word].span.start).starts_with(char::is_lowercase);
    let is_no_name = is_small && own.iter().any(|&index| !is_name(&readings[index]));
    let mut offers = Vec::new();
    for (&index, written) in own
        .iter()
        .zip(own.iter().map(|&index| &readings[index]))
        .filter(|(_, own)| own.whole && !own.guessed && !(is_no_name && is_name(own)))
    {
        let Some(sense) = layout.placed[index].sense else { continue };
        let (lemma, gloss) = (layout.view.words[word].senses[sense].lemma, glossary.gloss(written));
        let others =
            glossary.neighbours(written, &gloss).iter().map(|other| (other.field, other.price, other.sense));
        let cells = others.chain([(written.field, PLAIN_FORM, gloss.sense)]);
        offers.extend(cells.filter(|&(field, ..)| !is_written(written.entry, field)).map(
            |(field, price, sense)| Offer {
                word,
                reading: Reading::new(written.span.clone(), written.entry, field),
                sense: sense.with_lemma(lemma),
                price,
                odds: -price,
                is_invented: false,
            },
        ));
    }
    offers
}

fn invented(glossary: &Glossary<'_>, sentence: &Sentence, layout: &ViewLayout, word: usize) -> Vec<Offer> {
    let (unit, is_known) = (&layout.units[word], is_known(sentence, layout, word));
    let typed = sentence.word(unit.span.clone());
    if typed.len() > compa_text::MAX_SPLIT_BYTES || !is_known && glossary.grammar.knows_word(&typed) {
        return Vec::new();
    }
    let is_candidate = |cell: &Reading| {
        let is_own =
            is_known && unit.readings.iter().any(|&own| sentence.lattice.readings()[own].entry == cell.entry);
        // Inside a sentence, a capital shows a name.
        !is_own
            && (word == 0
                || glossary.lemma(cell).starts_with(char::is_uppercase)
                    == typed.starts_with(char::is_uppercase))
    };
    let offer = |(reading, price): (Reading, f32)| {
        let (sense, price) =
            (glossary.sense_with_lemma(&reading), price + if is_known { ACCIDENT } else { 0.0 });
        Offer { word, reading, sense, price, odds: -price, is_invented: true }
    };
    let offers = invented::cells(glossary, (&typed, &unit.span), is_candidate).into_iter().map(offer);
    offers.filter(|offer| offer.form(glossary).is_some()).collect()
}

/// Adds to the odds of each offer what the other words say for it, and against the word's own senses.
fn weigh(forms: &FormModel, sentence: &Sentence, layout: &ViewLayout, offers: &mut [Vec<Offer>]) {
    let with_offers = |(word, offers): (&ViewWord, &Vec<Offer>)| {
        word.senses.iter().copied().chain(offers.iter().map(|offer| offer.sense)).collect()
    };
    let candidates: Vec<Vec<Sense>> = layout.view.words.iter().zip(&*offers).map(with_offers).collect();
    for (word, probabilities) in forms.probabilities(&layout.view, &candidates).into_iter().enumerate() {
        let senses = &layout.view.words[word].senses;
        let (own, offered) = probabilities.split_at(senses.len());
        let letters = sentence.word(layout.units[word].span.clone()).chars().count() as f32;
        let written = if is_known(sentence, layout, word) {
            of_word(senses, own)
        } else {
            -UNKNOWN_WORD.0 - UNKNOWN_WORD.1 * letters
        };
        for (offer, probability) in offers[word].iter_mut().zip(offered) {
            offer.odds += probability.max(f32::MIN_POSITIVE).ln() - written;
        }
    }
}
