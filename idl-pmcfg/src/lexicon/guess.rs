//! Reads an unknown word by analogy with the entries that end like it.
//!
//! Each form of each entry votes for its category, features and field. Its vote grows geometrically
//! with the number of final letters that it shares with the word, which must include its whole ending.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::entry::Entry;
use super::lookup::Lexicon;
use super::store::FormSlot;
use crate::spelling::is_letter_boundary;
use crate::{CategoryId, EntryId};

/// The most readings that one word is given.
pub const MAX_GUESSES: usize = 32;

/// Readings that differ only in inherent features must not crowd out the other fields.
const MOST_GUESSES_OF_A_FIELD: usize = 4;
/// Readings that are this many times less likely than the best are left out.
const WIDEST_ODDS: f64 = 100.0;
/// What each shared letter multiplies a vote by.
const LETTER_ODDS: f64 = 8.0;
const MOST_COMPARED_STEM_LETTERS: usize = 4;
const SHORTEST_STEM: usize = 2;

/// What a word's first letter says about whether it is a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Capitalisation {
    /// It begins with a small letter.
    Small,
    /// It begins with a capital, where not every word would.
    Capital,
    /// Its capital says little, as at the start of a sentence.
    Uninformative,
}

impl Capitalisation {
    fn odds(self, model_is_capitalised: bool) -> f64 {
        match (self, model_is_capitalised) {
            (Self::Small, true) => 0.02,
            (Self::Capital, false) => 0.03,
            _ => 1.0,
        }
    }
}

/// Guesses how words that a lexicon lacks are inflected.
pub struct Guesser<'a> {
    lexicon: &'a Lexicon,
    families: Vec<Family>,
    /// For each ending, the families that have it, with the field.
    by_ending: FxHashMap<u32, Vec<(usize, u32)>>,
    /// How many entries each category has.
    entries: FxHashMap<CategoryId, usize>,
    /// The letters that endings begin with.
    initials: BTreeSet<char>,
}

/// The stems that have one place in one paradigm.
struct Family {
    category: CategoryId,
    stem_number: u32,
    is_capitalised: bool,
    /// Large tables hold many rare forms, so each of their forms counts for less.
    weight: f64,
    /// The last letters of each stem, backwards, with its entry. Sorted.
    tails: Vec<(Tail, EntryId)>,
}

type Tail = [char; MOST_COMPARED_STEM_LETTERS];

/// A reading of an unknown word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess {
    /// The entry most like the word. It stands in for all with its category and features.
    pub entry: EntryId,
    /// The field.
    pub field: u32,
    /// Minus the logarithm of this reading's share of the votes, in hundredths of a nat.
    pub cost: u32,
    stem_number: u32,
    ending_letters: usize,
}

struct VoteCount {
    votes: f64,
    most_from_one_family: f64,
    guess: Guess,
}

impl<'a> Guesser<'a> {
    /// Indexes the endings of the entries of these categories.
    pub fn new(lexicon: &'a Lexicon, categories: &[CategoryId]) -> Self {
        let mut guesser = Self {
            lexicon,
            families: Vec::new(),
            by_ending: FxHashMap::default(),
            entries: FxHashMap::default(),
            initials: BTreeSet::new(),
        };
        for (id, paradigm) in (0..).zip(&lexicon.store.summary.paradigms) {
            if categories.contains(&paradigm.category) {
                guesser.add_paradigm(id, paradigm.category, paradigm.fields);
            }
        }
        let endings = guesser.by_ending.keys().map(|&ending| lexicon.store.strings.get(ending));
        guesser.initials = endings.filter_map(|ending| ending.chars().next()).collect();
        guesser
    }

    fn add_paradigm(&mut self, paradigm: u32, category: CategoryId, fields: u32) {
        let lexicon = self.lexicon;
        let slots = lexicon.store.slots.rows(paradigm).iter().map(FormSlot::from_row);
        let slots = slots.filter(|slot| slot.whole && slot.field < fields);
        let weight = (slots.clone().count() as f64).sqrt().recip();
        let mut tails = IndexMap::<(u32, bool), Vec<_>, FxBuildHasher>::default();
        for entry in lexicon.members(paradigm) {
            *self.entries.entry(category).or_default() += 1;
            for (number, stem) in (0..).zip(entry.stems()) {
                let family = tails.entry((number, stem.starts_with(char::is_uppercase))).or_default();
                family.push((tail(&lexicon.spelling().fold(stem)), entry.id));
            }
        }
        for slot in slots {
            let families =
                [false, true].map(|is_capitalised| tails.get_index_of(&(slot.stem, is_capitalised)));
            let places =
                families.into_iter().flatten().map(|family| (self.families.len() + family, slot.field));
            self.by_ending.entry(slot.ending).or_default().extend(places);
        }
        for ((stem_number, is_capitalised), mut tails) in tails {
            tails.sort_unstable();
            self.families.push(Family { category, stem_number, is_capitalised, weight, tails });
        }
    }

    /// The likeliest readings of `word`, best first: one for each category, features and field.
    pub fn guess(&self, word: &str, capitalisation: Capitalisation) -> Vec<Guess> {
        let mut tallies = self.tally(&self.lexicon.spelling().fold(&word.to_lowercase()), capitalisation);
        tallies.sort_by(|left, right| right.votes.total_cmp(&left.votes));
        let total: f64 = tallies.iter().map(|tally| tally.votes).sum();
        let least = tallies.first().map_or(0.0, |best| best.votes / WIDEST_ODDS);
        let mut of_field = FxHashMap::<_, usize>::default();
        tallies.retain(|VoteCount { guess, .. }| {
            let count =
                of_field.entry((self.lexicon.entry(guess.entry).category(), guess.field)).or_default();
            *count += 1;
            *count <= MOST_GUESSES_OF_A_FIELD
        });
        let kept = tallies.into_iter().take(MAX_GUESSES).take_while(|tally| tally.votes >= least);
        kept.map(|tally| Guess { cost: (100.0 * (total / tally.votes).ln()).round() as u32, ..tally.guess })
            .collect()
    }

    /// The fields that have `ending` in some entries of a category, each with the share of such entries. An ending
    /// that is one letter longer counts too, for less, since nothing says to which side a theme vowel belongs.
    #[doc(hidden)]
    pub fn fields_with(&self, ending: &str, category: CategoryId) -> Vec<(u32, f32)> {
        let (ending, mut counts) =
            (self.lexicon.spelling().fold(ending), IndexMap::<u32, f32, FxBuildHasher>::default());
        let longer = self.initials.iter().map(|initial| (format!("{initial}{ending}"), 0.3));
        for (ending, weight) in longer.chain([(ending.to_string(), 1.0)]) {
            let places =
                self.lexicon.store.strings.find(&ending).and_then(|ending| self.by_ending.get(&ending));
            for (family, field) in
                places.into_iter().flatten().map(|&(family, field)| (&self.families[family], field))
            {
                if family.category == category {
                    *counts.entry(field).or_default() += weight * family.tails.len() as f32;
                }
            }
        }
        let all = self.entries.get(&category).map_or(1.0, |&all| all as f32);
        counts.into_iter().map(|(field, count)| (field, (count / all).min(1.0))).collect()
    }

    fn tally(&self, word: &str, capitalisation: Capitalisation) -> Vec<VoteCount> {
        let mut tallies = IndexMap::<_, VoteCount, FxBuildHasher>::default();
        for (stem, ending) in self.lexicon.cuts(word).filter(|(stem, _)| letters(stem) >= SHORTEST_STEM) {
            let (own_tail, ending_letters) = (tail(stem), letters(&word[stem.len()..]));
            let places = self.by_ending.get(&ending).map_or(&[][..], Vec::as_slice);
            for fields in places.chunk_by(|left, right| left.0 == right.0) {
                let family = &self.families[fields[0].0];
                let (likeness, entry) = family.likeness(own_tail);
                let odds = LETTER_ODDS.powi(ending_letters.min(64) as i32)
                    * capitalisation.odds(family.is_capitalised);
                let votes = likeness * family.weight * odds;
                let model = self.lexicon.entry(entry);
                for &(_, field) in fields {
                    let guess =
                        Guess { entry, field, cost: 0, stem_number: family.stem_number, ending_letters };
                    let tally = tallies.entry((model.category(), model.features(), field));
                    let tally = tally.or_insert(VoteCount {
                        votes: 0.0,
                        most_from_one_family: 0.0,
                        guess: guess.clone(),
                    });
                    tally.votes += votes;
                    if votes > tally.most_from_one_family {
                        (tally.most_from_one_family, tally.guess) = (votes, guess);
                    }
                }
            }
        }
        tallies.into_values().collect()
    }
}

impl Family {
    /// The sum of the stems' votes, and an entry whose stem ends most like `own`.
    fn likeness(&self, own: Tail) -> (f64, EntryId) {
        let mut alike = self.tails.as_slice();
        let mut votes = alike.len() as f64;
        let mut odds = 1.0;
        for (place, letter) in own.into_iter().enumerate() {
            let start = alike.partition_point(|(tail, _)| tail[place] < letter);
            let end = alike.partition_point(|(tail, _)| tail[place] <= letter);
            if start == end {
                break;
            }
            alike = &alike[start..end];
            votes += alike.len() as f64 * odds * (LETTER_ODDS - 1.0);
            odds *= LETTER_ODDS;
        }
        (votes, alike[0].1)
    }
}

impl Guess {
    /// Inflects the guessed `word` as the model entry is inflected: gives the form that is to `word`
    /// what `model_form`, such as the model's lemma, is to the model's form in this field.
    pub fn inflect_like(&self, model: Entry<'_>, word: &str, model_form: &str) -> String {
        let stem = model.stem(self.stem_number);
        let shared = stem.chars().zip(model_form.chars()).take_while(|(left, right)| left == right);
        let shared: usize = shared.map(|(letter, _)| letter.len_utf8()).sum();
        let dropped = self.ending_letters + letters(&stem[shared..]);
        let kept = (1..=word.len()).rev().filter(|&offset| is_letter_boundary(word, offset)).nth(dropped);
        match kept.filter(|_| shared > 0) {
            Some(kept) => [&word[..kept], &model_form[shared..]].concat(),
            None => word.to_owned(),
        }
    }
}

fn letters(text: &str) -> usize {
    text.char_indices().filter(|&(offset, _)| is_letter_boundary(text, offset)).count()
}

fn tail(stem: &str) -> Tail {
    let mut letters = stem.chars().rev().flat_map(char::to_lowercase);
    std::array::from_fn(|_| letters.next().unwrap_or_default())
}
