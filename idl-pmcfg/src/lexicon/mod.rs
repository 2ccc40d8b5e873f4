//! Words as data: an index from a word form to the entries and fields that hold it.
//!
//! An entry is a few stems and a paradigm, which it shares with all entries that inflect alike. To look
//! a word up is to try each cut into a known stem and an ending of that stem's paradigm.

mod build;
mod cell;
mod entry;
mod guess;
mod prepare;
mod tables;

use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

pub(crate) use self::build::LexiconBuilder;
use self::cell::{END_OF_CELL, Piece};
pub use self::entry::Entry;
pub use self::guess::{Capitalisation, Guess, Guesser, MAX_GUESSES};
use self::prepare::Cells;
pub use self::prepare::{Forms, NewEntry};
use self::tables::{Lists, Row, Rows, Strings, numbers};
use crate::stored::bytes::{Bytes, put_section};
use crate::{CategoryId, EntryId, Origin, Spacing, Spelling};

/// The entries of a grammar. The time that a look-up takes does not depend on their number.
pub struct Lexicon {
    summary: Summary,
    strings: Strings,
    records: Rows<6>,
    /// The stems of each entry, as written.
    stems: Lists<1>,
    /// The cells of each paradigm.
    cells: Lists<1>,
    /// The [`Slot`]s of each paradigm, sorted.
    slots: Lists<3>,
    /// For each folded stem, the entries that have it, each with the stem's number there.
    by_stem: Lists<2>,
    by_name: Lists<1>,
    by_paradigm: Lists<1>,
}

/// The part of a lexicon that is small enough to decode when a file is opened.
#[derive(Default, Serialize, Deserialize)]
struct Summary {
    spelling: Spelling,
    paradigms: Vec<Paradigm>,
    marks: Vec<Spacing>,
    longest_stem: usize,
    longest_ending: usize,
}

#[derive(Serialize, Deserialize)]
struct Paradigm {
    category: CategoryId,
    features: Vec<u32>,
    fields: u32,
}

#[derive(Clone, Copy)]
struct Record {
    name: u32,
    paradigm: u32,
    first: u32,
    origin: Option<Origin>,
}

impl Record {
    const NO_SOURCE: u32 = u32::MAX;

    fn to_row(self) -> [u32; 6] {
        let Origin { source, start, end } =
            self.origin.unwrap_or(Origin { source: Self::NO_SOURCE, start: 0, end: 0 });
        [self.name, self.paradigm, self.first, source, start, end]
    }

    fn from_row(row: &Row<6>) -> Self {
        let [name, paradigm, first, source, start, end] = numbers(row);
        Self {
            name,
            paradigm,
            first,
            origin: (source != Self::NO_SOURCE).then_some(Origin { source, start, end }),
        }
    }
}

/// One word of a paradigm: a numbered stem and a folded ending, in some field.
#[derive(Clone, Copy)]
struct Slot {
    ending: u32,
    stem: u32,
    field: u32,
    whole: bool,
}

impl Slot {
    fn to_row(self) -> [u32; 3] {
        [self.ending, self.stem, self.field << 1 | u32::from(self.whole)]
    }

    fn from_row(row: &Row<3>) -> Self {
        let [ending, stem, place] = numbers(row);
        Self { ending, stem, field: place >> 1, whole: place & 1 == 1 }
    }
}

/// A field of an entry in which a word was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Hit {
    /// The entry.
    pub entry: EntryId,
    /// The field's place in the entry's category.
    pub field: u32,
    /// The word alone is one of the field's forms. Otherwise it is part of a longer form, with other
    /// words or with marks. A word that is both gives two hits.
    pub whole: bool,
}

impl Lexicon {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.records.all().len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of distinct ways in which the entries inflect.
    pub fn paradigm_count(&self) -> usize {
        self.summary.paradigms.len()
    }

    /// All entries, in the order in which they were added.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = Entry<'_>> + DoubleEndedIterator + Clone {
        (0..self.len() as u32).map(|id| self.entry(EntryId(id)))
    }

    /// The entry with this id.
    ///
    /// # Panics
    /// May panic if the id belongs to another grammar.
    pub fn entry(&self, id: EntryId) -> Entry<'_> {
        Entry { lexicon: self, id, record: Record::from_row(&self.records.all()[id.index()]) }
    }

    /// The entries with this name, in order.
    pub fn find(&self, name: &str) -> impl Iterator<Item = EntryId> + use<'_> {
        let named = self.strings.find(name).into_iter().flat_map(|name| self.by_name.get(name));
        named.filter_map(|[id]| self.checked(id)).map(|entry| entry.id)
    }

    /// The entries of a category, with those that inflect alike together.
    pub fn entries_of(&self, category: CategoryId) -> impl Iterator<Item = EntryId> + use<'_> {
        self.paradigms_of(category).flat_map(|paradigm| self.members(paradigm)).map(|entry| entry.id)
    }

    /// The entries of a category whose `field` may hold no word: it is empty, or has only marks.
    pub fn nullable(&self, category: CategoryId, field: u32) -> impl Iterator<Item = EntryId> + use<'_> {
        let is_nullable = move |paradigm: &u32| {
            cell::alternatives(self.cell(*paradigm, field))
                .any(|mut pieces| pieces.all(|piece| matches!(piece, Piece::Mark(_))))
        };
        let paradigms = self.paradigms_of(category).filter(is_nullable);
        paradigms.flat_map(|paradigm| self.members(paradigm)).map(|entry| entry.id)
    }

    /// Calls `found` for each field of each entry that holds `word` in any of its spellings, in order
    /// of entry and field.
    pub fn lookup(&self, word: &str, found: impl FnMut(Hit)) {
        let word = self.summary.spelling.fold(word);
        let mut hits = SmallVec::<[Hit; 32]>::new();
        for (stem, ending) in self.cuts(&word).filter(|(stem, _)| stem.len() <= self.summary.longest_stem) {
            let Some(stem) = self.strings.find(stem) else { continue };
            for [id, number] in self.by_stem.get(stem) {
                let Some(entry) = self.checked(id) else { continue };
                let slots = self.slots_with(entry.record.paradigm, ending).filter(|slot| slot.stem == number);
                hits.extend(slots.map(|slot| Hit { entry: entry.id, field: slot.field, whole: slot.whole }));
            }
        }
        hits.sort_unstable();
        hits.dedup();
        hits.into_iter().for_each(found);
    }

    /// Calls `found` with the words of all entries, as written and with repeats. Words are skipped in
    /// bulk where `is_promising` refuses a beginning that they share.
    pub fn search(&self, mut is_promising: impl FnMut(&str) -> bool, mut found: impl FnMut(&str)) {
        let mut word = String::new();
        for paradigm in 0..self.paradigm_count() as u32 {
            let mut endings = None;
            for (number, stem) in self.members(paradigm).flat_map(|entry| (0..).zip(entry.stems())) {
                if !is_promising(stem) {
                    continue;
                }
                let endings = endings.get_or_insert_with(|| self.written_endings(paradigm));
                for (_, ending) in endings.iter().filter(|(stem, _)| *stem == number) {
                    word.clear();
                    word.extend([stem, ending]);
                    found(&word);
                }
            }
        }
    }

    /// All entries again, in order, to be added to another grammar. This is much quicker than
    /// preparing them anew.
    pub fn to_new_entries(&self) -> impl Iterator<Item = NewEntry> {
        let all_cells = |paradigm| {
            let mut text = String::new();
            for [cell] in self.cells.get(paradigm) {
                text.push_str(self.strings.get(cell));
                text.push(END_OF_CELL);
            }
            Cells::new(&text)
        };
        let cells: Vec<Cells> = (0..self.paradigm_count() as u32).map(all_cells).collect();
        self.entries().map(move |entry| NewEntry {
            name: entry.name().to_owned(),
            category: entry.category(),
            features: entry.features().to_vec(),
            origin: entry.origin(),
            stems: entry.stems().map(Box::from).collect(),
            cells: cells[entry.record.paradigm as usize].clone(),
        })
    }

    pub(crate) fn spelling(&self) -> &Spelling {
        &self.summary.spelling
    }

    pub(crate) fn marks(&self) -> &[Spacing] {
        &self.summary.marks
    }

    /// The category, features and number of fields of each paradigm, with an entry that has it.
    pub(crate) fn shapes(&self) -> impl Iterator<Item = (CategoryId, &[u32], usize, Option<Entry<'_>>)> {
        (0..).zip(&self.summary.paradigms).map(|(id, paradigm)| {
            (paradigm.category, &*paradigm.features, paradigm.fields as usize, self.members(id).next())
        })
    }

    pub(crate) fn feature_values(&self, category: CategoryId) -> impl Iterator<Item = &[u32]> {
        self.paradigms_of(category).map(|paradigm| &*self.summary.paradigms[paradigm as usize].features)
    }

    /// Each way to cut a folded word into a stem and the id of a known string.
    fn cuts<'w>(&self, word: &'w str) -> impl Iterator<Item = (&'w str, u32)> {
        (word.len().saturating_sub(self.summary.longest_ending)..=word.len())
            .filter_map(|offset| word.split_at_checked(offset))
            .filter_map(|(stem, ending)| Some((stem, self.strings.find(ending)?)))
    }

    fn slots_with(&self, paradigm: u32, ending: u32) -> impl Iterator<Item = Slot> {
        let fields = self.summary.paradigms[paradigm as usize].fields;
        let rows = self.slots.rows(paradigm);
        let start = rows.partition_point(|row| Slot::from_row(row).ending < ending);
        let slots = rows[start..].iter().map(Slot::from_row);
        slots.take_while(move |slot| slot.ending == ending && slot.field < fields)
    }

    fn written_endings(&self, paradigm: u32) -> Vec<(u32, &str)> {
        let pieces =
            self.cells.get(paradigm).flat_map(|[id]| cell::alternatives(self.strings.get(id))).flatten();
        let mut endings: Vec<_> = pieces
            .filter_map(|piece| match piece {
                Piece::Word { stem, ending } => Some((stem, ending)),
                Piece::Mark(_) => None,
            })
            .collect();
        endings.sort_unstable();
        endings.dedup();
        endings
    }

    fn cell(&self, paradigm: u32, field: u32) -> &str {
        self.cells.rows(paradigm).get(field as usize).map_or("", |row| self.strings.get(numbers(row)[0]))
    }

    fn paradigms_of(&self, category: CategoryId) -> impl Iterator<Item = u32> + use<'_> {
        let numbered = (0..).zip(&self.summary.paradigms);
        numbered.filter(move |(_, paradigm)| paradigm.category == category).map(|(id, _)| id)
    }

    fn members(&self, paradigm: u32) -> impl Iterator<Item = Entry<'_>> {
        let listed = self.by_paradigm.get(paradigm).filter_map(|[id]| self.checked(id));
        listed.filter(move |entry| entry.record.paradigm == paradigm)
    }

    /// The entry that an index names, unless the index is damaged.
    fn checked(&self, id: u32) -> Option<Entry<'_>> {
        ((id as usize) < self.len()).then(|| self.entry(EntryId(id)))
    }

    pub(crate) fn write(&self, output: &mut Vec<u8>) {
        put_section(output, &crate::stored::encode(&self.summary));
        self.strings.write(output);
        self.records.write(output);
        self.stems.write(output);
        self.cells.write(output);
        self.slots.write(output);
        self.by_stem.write(output);
        self.by_name.write(output);
        self.by_paradigm.write(output);
    }

    pub(crate) fn read(input: &mut Bytes) -> Option<Self> {
        let lexicon = Self {
            summary: postcard::from_bytes(&input.take_section()?).ok()?,
            strings: Strings::read(input)?,
            records: Rows::read(input)?,
            stems: Lists::read(input)?,
            cells: Lists::read(input)?,
            slots: Lists::read(input)?,
            by_stem: Lists::read(input)?,
            by_name: Lists::read(input)?,
            by_paradigm: Lists::read(input)?,
        };
        let is_sound = |entry: Entry<'_>| {
            (entry.record.paradigm as usize) < lexicon.paradigm_count() && entry.record.first <= entry.id.0
        };
        let is_sound = lexicon.entries().all(is_sound);
        is_sound.then_some(lexicon)
    }
}
