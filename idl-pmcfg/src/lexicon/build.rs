//! Collects entries, shares their paradigms, and indexes them.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::cell::{self, CellPiece, END_OF_CELL};
use super::lookup::Lexicon;
use super::prepare::{NewEntry, ParadigmText};
use super::store::{EntryRecord, EntryStore, FormSlot, Paradigm, Summary};
use super::tables::{Lists, NumberRows, StringPool, Strings};
use crate::{CategoryId, Spelling};

#[derive(Default)]
pub(crate) struct LexiconBuilder {
    strings: StringPool,
    paradigms: IndexSet<(CategoryId, Vec<u32>, ParadigmText), FxBuildHasher>,
    records: Vec<EntryRecord>,
    /// Each entry's number with each of its stems.
    stems: Vec<(u32, [u32; 1])>,
    /// The paradigms and stems that the latest declaration has given.
    declared: FxHashSet<(u32, Vec<u32>)>,
}

impl LexiconBuilder {
    pub(crate) fn add(&mut self, entry: NewEntry) {
        let id = self.records.len() as u32;
        let name = self.strings.intern(&entry.name);
        let previous = self.records.last().filter(|last| {
            let category = self.paradigms[last.paradigm as usize].0;
            (last.name, last.origin, category) == (name, entry.origin, entry.category)
        });
        let first = previous.map_or(id, |last| last.first);
        if first == id {
            self.declared.clear();
        }
        let paradigm = self.paradigms.insert_full((entry.category, entry.features, entry.cells)).0 as u32;
        let stems: Vec<u32> = entry.stems.iter().map(|stem| self.strings.intern(stem)).collect();
        if self.declared.insert((paradigm, stems.clone())) {
            self.stems.extend(stems.into_iter().map(|stem| (id, [stem])));
            self.records.push(EntryRecord { name, paradigm, first, origin: entry.origin });
        }
    }

    pub(crate) fn build(mut self, spelling: &Spelling) -> Lexicon {
        let mut summary = Summary { spelling: spelling.clone(), ..Summary::default() };
        let by_stem = self.index_stems(&mut summary);
        let (mut cells, mut slots) = (Vec::new(), Vec::new());
        for (id, (category, features, all_cells)) in (0..).zip(self.paradigms) {
            let texts: Vec<&str> = all_cells.text.split_terminator(END_OF_CELL).collect();
            cells.extend(texts.iter().map(|text| (id, [self.strings.intern(text)])));
            let own_slots = slots_of(&texts, &mut self.strings, &mut summary);
            slots.extend(own_slots.into_iter().map(|slot| (id, slot)));
            summary.paradigms.push(Paradigm { category, features, fields: texts.len() as u32 });
        }
        let entries_by = |key: fn(&EntryRecord) -> u32| {
            Lists::new(&(0..).zip(&self.records).map(|(id, record)| (key(record), [id])).collect::<Vec<_>>())
        };
        let store = EntryStore {
            summary,
            strings: Strings::new(&self.strings),
            records: NumberRows::new(
                &self.records.iter().copied().map(EntryRecord::to_row).collect::<Vec<_>>(),
            ),
            stems: Lists::new(&self.stems),
            cells: Lists::new(&cells),
            slots: Lists::new(&slots),
            by_stem,
            by_name: entries_by(|record| record.name),
            by_paradigm: entries_by(|record| record.paradigm),
        };
        Lexicon { store, odd_categories: Default::default() }
    }

    fn index_stems(&mut self, summary: &mut Summary) -> Lists<2> {
        let mut postings = Vec::with_capacity(self.stems.len());
        for stems in self.stems.chunk_by(|left, right| left.0 == right.0) {
            for (number, &(entry, [stem])) in (0..).zip(stems) {
                let folded = summary.spelling.fold(self.strings.get(stem)).into_owned();
                summary.longest_stem = summary.longest_stem.max(folded.len());
                postings.push((self.strings.intern(&folded), [entry, number]));
            }
        }
        Lists::new(&postings)
    }
}

/// Every word of a paradigm's cells, sorted by ending.
fn slots_of(cells: &[&str], strings: &mut StringPool, summary: &mut Summary) -> Vec<[u32; 3]> {
    let mut slots = Vec::new();
    for (field, text) in (0..).zip(cells) {
        for (pieces, mut labels) in cell::alternatives(text).zip(cell::labels(text)) {
            let (whole, marked) = (pieces.clone().nth(1).is_none(), labels.next().is_some());
            for piece in pieces {
                match piece {
                    CellPiece::Word { stem, ending } => {
                        let ending = summary.spelling.fold(ending);
                        summary.longest_ending = summary.longest_ending.max(ending.len());
                        slots.push(
                            FormSlot { ending: strings.intern(&ending), stem, field, whole, marked }.to_row(),
                        );
                    }
                    CellPiece::Mark(mark) if summary.marks.contains(&mark) => {}
                    CellPiece::Mark(mark) => summary.marks.push(mark),
                }
            }
        }
    }
    slots.sort_unstable();
    slots.dedup();
    slots
}
