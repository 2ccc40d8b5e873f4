//! Finds entries by a word that they hold, by name or by category.

use std::sync::OnceLock;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::cell::{self, CellPiece, END_OF_CELL};
use super::entry::Entry;
use super::prepare::{NewEntry, ParadigmText};
use super::store::{EntryRecord, EntryStore, FormSlot};
use crate::stored::bytes::Bytes;
use crate::{CategoryId, EntryId, Spacing, Spelling};

/// The entries of a grammar. The time that a look-up takes does not depend on their number.
pub struct Lexicon {
    pub(super) store: EntryStore,
    /// The categories that have a cell without a word, or with a `pre`. Most have none, and need not be searched for one.
    pub(super) odd_categories: OnceLock<FxHashSet<CategoryId>>,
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
    /// The word has a mark there, which [`Entry::marks`] names.
    pub marked: bool,
}

impl Lexicon {
    /// The number of entries.
    pub fn len(&self) -> usize {
        self.store.records.all().len()
    }

    /// Whether there is no entry.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of distinct ways in which the entries inflect.
    pub fn paradigm_count(&self) -> usize {
        self.store.summary.paradigms.len()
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
        Entry { store: &self.store, id, record: EntryRecord::from_row(&self.store.records.all()[id.index()]) }
    }

    /// The entries with this name, in order.
    pub fn find(&self, name: &str) -> impl Iterator<Item = EntryId> + use<'_> {
        let named = self.store.strings.find(name).into_iter().flat_map(|name| self.store.by_name.get(name));
        named.filter_map(|[id]| self.checked(id)).map(|entry| entry.id)
    }

    /// The entries of a category, with those that inflect alike together.
    pub fn entries_of(&self, category: CategoryId) -> impl Iterator<Item = EntryId> + use<'_> {
        self.paradigms_of(category).flat_map(|paradigm| self.members(paradigm)).map(|entry| entry.id)
    }

    /// The entries of a category whose `field` may hold no word: it is empty, or has only marks.
    pub fn nullable(&self, category: CategoryId, field: u32) -> impl Iterator<Item = EntryId> + use<'_> {
        let is_nullable =
            move |paradigm: &u32| cell::may_be_wordless(self.store.cell_bytes(*paradigm, field));
        let paradigms = self.odd_paradigms_of(category).filter(is_nullable);
        paradigms.flat_map(|paradigm| self.members(paradigm)).map(|entry| entry.id)
    }

    /// Calls `found` for each field of each entry that holds `word` in any of its spellings, in order
    /// of entry and field.
    pub fn lookup(&self, word: &str, found: impl FnMut(Hit)) {
        let word = self.store.summary.spelling.fold(word);
        let mut hits = SmallVec::<[Hit; 32]>::new();
        for (stem, ending) in
            self.cuts(&word).filter(|(stem, _)| stem.len() <= self.store.summary.longest_stem)
        {
            let Some(stem) = self.store.strings.find(stem) else { continue };
            for [id, number] in self.store.by_stem.get(stem) {
                let Some(entry) = self.checked(id) else { continue };
                let slots = self.slots_with(entry.record.paradigm, ending).filter(|slot| slot.stem == number);
                hits.extend(slots.map(|slot| Hit {
                    entry: entry.id,
                    field: slot.field,
                    whole: slot.whole,
                    marked: slot.marked,
                }));
            }
        }
        hits.sort_unstable();
        hits.dedup_by_key(|hit| (hit.entry, hit.field, hit.whole));
        hits.into_iter().for_each(found);
    }

    /// The entries with a stem that `word` begins with, perhaps with repeats.
    #[doc(hidden)]
    pub fn entries_beginning(&self, word: &str) -> Vec<EntryId> {
        let word = self.store.summary.spelling.fold(word);
        let stems = (1..=word.len().min(self.store.summary.longest_stem)).filter_map(|end| word.get(..end));
        let rows = stems
            .filter_map(|stem| self.store.strings.find(stem))
            .flat_map(|stem| self.store.by_stem.get(stem));
        rows.filter_map(|[id, _]| Some(self.checked(id)?.id)).collect()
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
            for [cell] in self.store.cells.get(paradigm) {
                text.push_str(self.store.strings.get(cell));
                text.push(END_OF_CELL);
            }
            ParadigmText::new(&text)
        };
        let cells: Vec<ParadigmText> = (0..self.paradigm_count() as u32).map(all_cells).collect();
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
        &self.store.summary.spelling
    }

    /// Whether some entry of a category has a `pre` in a field.
    pub(crate) fn has_pre(&self, category: CategoryId, field: u32) -> bool {
        self.odd_paradigms_of(category)
            .any(|paradigm| cell::has_recipe(self.store.cell_bytes(paradigm, field)))
    }

    /// Whether some entry of a category has a mark that joins words before a field's first word, or else after its last.
    pub(crate) fn has_joining_mark(&self, category: CategoryId, field: u32, is_first: bool) -> bool {
        let cells = self.paradigms_of(category).map(|paradigm| self.store.cell(paradigm, field));
        cells.flat_map(cell::alternatives).any(|pieces| {
            let pieces: Vec<_> = pieces.collect();
            let mut marks = pieces.split(|piece| matches!(piece, CellPiece::Word { .. }));
            let outer = if is_first { marks.next() } else { marks.next_back() };
            outer.into_iter().flatten().any(|piece| matches!(piece, CellPiece::Mark(mark) if mark.joins()))
        })
    }

    pub(crate) fn marks(&self) -> &[Spacing] {
        &self.store.summary.marks
    }

    /// The category, features and number of fields of each paradigm, with an entry that has it.
    pub(crate) fn shapes(&self) -> impl Iterator<Item = (CategoryId, &[u32], usize, Option<Entry<'_>>)> {
        (0..).zip(&self.store.summary.paradigms).map(|(id, paradigm)| {
            (paradigm.category, &*paradigm.features, paradigm.fields as usize, self.members(id).next())
        })
    }

    pub(crate) fn feature_values(&self, category: CategoryId) -> impl Iterator<Item = &[u32]> {
        self.paradigms_of(category).map(|paradigm| &*self.store.summary.paradigms[paradigm as usize].features)
    }

    /// Each way to cut a folded word into a stem and the id of a known string.
    pub(super) fn cuts<'w>(&self, word: &'w str) -> impl Iterator<Item = (&'w str, u32)> {
        (word.len().saturating_sub(self.store.summary.longest_ending)..=word.len())
            .filter_map(|offset| word.split_at_checked(offset))
            .filter_map(|(stem, ending)| Some((stem, self.store.strings.find(ending)?)))
    }

    fn slots_with(&self, paradigm: u32, ending: u32) -> impl Iterator<Item = FormSlot> {
        let fields = self.store.summary.paradigms[paradigm as usize].fields;
        let rows = self.store.slots.rows(paradigm);
        let start = rows.partition_point(|row| FormSlot::from_row(row).ending < ending);
        let slots = rows[start..].iter().map(FormSlot::from_row);
        slots.take_while(move |slot| slot.ending == ending && slot.field < fields)
    }

    fn written_endings(&self, paradigm: u32) -> Vec<(u32, &str)> {
        let pieces = self
            .store
            .cells
            .get(paradigm)
            .flat_map(|[id]| cell::alternatives(self.store.strings.get(id)))
            .flatten();
        let mut endings: Vec<_> = pieces
            .filter_map(|piece| match piece {
                CellPiece::Word { stem, ending } => Some((stem, ending)),
                CellPiece::Mark(_) => None,
            })
            .collect();
        endings.sort_unstable();
        endings.dedup();
        endings
    }

    fn paradigms_of(&self, category: CategoryId) -> impl Iterator<Item = u32> + use<'_> {
        let numbered = (0..).zip(&self.store.summary.paradigms);
        numbered.filter(move |(_, paradigm)| paradigm.category == category).map(|(id, _)| id)
    }

    /// The same, or none if the category is not among the `odd_categories`.
    fn odd_paradigms_of(&self, category: CategoryId) -> impl Iterator<Item = u32> + use<'_> {
        let odd = self.odd_categories.get_or_init(|| self.store.odd_categories());
        odd.contains(&category).then(|| self.paradigms_of(category)).into_iter().flatten()
    }

    pub(super) fn members(&self, paradigm: u32) -> impl Iterator<Item = Entry<'_>> {
        let listed = self.store.by_paradigm.get(paradigm).filter_map(|[id]| self.checked(id));
        listed.filter(move |entry| entry.record.paradigm == paradigm)
    }

    /// The entry that an index names, unless the index is damaged.
    fn checked(&self, id: u32) -> Option<Entry<'_>> {
        ((id as usize) < self.len()).then(|| self.entry(EntryId(id)))
    }

    pub(crate) fn write(&self, output: &mut Vec<u8>) {
        self.store.write(output);
    }

    pub(crate) fn read(input: &mut Bytes) -> Option<Self> {
        let lexicon = Self { store: EntryStore::read(input)?, odd_categories: OnceLock::new() };
        let is_sound = |entry: Entry<'_>| {
            (entry.record.paradigm as usize) < lexicon.paradigm_count() && entry.record.first <= entry.id.0
        };
        let is_sound = lexicon.entries().all(is_sound);
        is_sound.then_some(lexicon)
    }
}
