//! The tables that hold a lexicon, in memory as in a file.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::cell;
use super::tables::{Lists, NumberRow, NumberRows, Strings, numbers};
use crate::stored::bytes::{Bytes, put_section};
use crate::{CategoryId, Origin, Spacing, Spelling};

pub(super) struct EntryStore {
    pub(super) summary: Summary,
    pub(super) strings: Strings,
    pub(super) records: NumberRows<6>,
    /// The stems of each entry, as written.
    pub(super) stems: Lists<1>,
    /// The cells of each paradigm.
    pub(super) cells: Lists<1>,
    /// The [`FormSlot`]s of each paradigm, sorted.
    pub(super) slots: Lists<3>,
    /// For each folded stem, the entries that have it, each with the stem's number there.
    pub(super) by_stem: Lists<2>,
    pub(super) by_name: Lists<1>,
    pub(super) by_paradigm: Lists<1>,
}

impl EntryStore {
    pub(super) fn cell(&self, paradigm: u32, field: u32) -> &str {
        self.cells.rows(paradigm).get(field as usize).map_or("", |row| self.strings.get(numbers(row)[0]))
    }

    /// A cell without the check that it is text, for questions that are put to every paradigm.
    pub(super) fn cell_bytes(&self, paradigm: u32, field: u32) -> &[u8] {
        self.cells.rows(paradigm).get(field as usize).map_or(&[], |row| self.strings.bytes(numbers(row)[0]))
    }

    /// The categories with a cell that may hold no word, or that has a `pre`.
    pub(super) fn odd_categories(&self) -> FxHashSet<CategoryId> {
        // Paradigms share most of their cells, so each text is looked at only once.
        let mut is_plain = vec![false; self.strings.len()];
        let mut is_odd = |[text]: [u32; 1]| {
            let Some(is_plain @ false) = is_plain.get_mut(text as usize) else { return false };
            let bytes = self.strings.bytes(text);
            *is_plain = !cell::has_recipe(bytes) && !cell::may_be_wordless(bytes);
            !*is_plain
        };
        let odd = (0..).zip(&self.summary.paradigms).filter(|(id, _)| self.cells.get(*id).any(&mut is_odd));
        odd.map(|(_, paradigm)| paradigm.category).collect()
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        put_section(output, &postcard::to_stdvec(&self.summary).expect("a summary is plain data"));
        self.strings.write(output);
        self.records.write(output);
        self.stems.write(output);
        self.cells.write(output);
        self.slots.write(output);
        self.by_stem.write(output);
        self.by_name.write(output);
        self.by_paradigm.write(output);
    }

    pub(super) fn read(input: &mut Bytes) -> Option<Self> {
        Some(Self {
            summary: postcard::from_bytes(&input.take_section()?).ok()?,
            strings: Strings::read(input)?,
            records: NumberRows::read(input)?,
            stems: Lists::read(input)?,
            cells: Lists::read(input)?,
            slots: Lists::read(input)?,
            by_stem: Lists::read(input)?,
            by_name: Lists::read(input)?,
            by_paradigm: Lists::read(input)?,
        })
    }
}

/// The part of a lexicon that is small enough to decode when a file is opened.
#[derive(Default, Serialize, Deserialize)]
pub(super) struct Summary {
    pub(super) spelling: Spelling,
    pub(super) paradigms: Vec<Paradigm>,
    pub(super) marks: Vec<Spacing>,
    pub(super) longest_stem: usize,
    pub(super) longest_ending: usize,
}

#[derive(Serialize, Deserialize)]
pub(super) struct Paradigm {
    pub(super) category: CategoryId,
    pub(super) features: Vec<u32>,
    pub(super) fields: u32,
}

#[derive(Clone, Copy)]
pub(super) struct EntryRecord {
    pub(super) name: u32,
    pub(super) paradigm: u32,
    pub(super) first: u32,
    pub(super) origin: Option<Origin>,
}

impl EntryRecord {
    const NO_SOURCE: u32 = u32::MAX;

    pub(super) fn to_row(self) -> [u32; 6] {
        let Origin { source, start, end } =
            self.origin.unwrap_or(Origin { source: Self::NO_SOURCE, start: 0, end: 0 });
        [self.name, self.paradigm, self.first, source, start, end]
    }

    pub(super) fn from_row(row: &NumberRow<6>) -> Self {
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
pub(super) struct FormSlot {
    pub(super) ending: u32,
    pub(super) stem: u32,
    pub(super) field: u32,
    pub(super) whole: bool,
    pub(super) marked: bool,
}

impl FormSlot {
    const MARKED: u32 = 1 << 31;

    pub(super) fn to_row(self) -> [u32; 3] {
        [
            self.ending,
            self.stem,
            self.field << 1 | u32::from(self.whole) | (u32::from(self.marked) * Self::MARKED),
        ]
    }

    pub(super) fn from_row(row: &NumberRow<3>) -> Self {
        let [ending, stem, place] = numbers(row);
        Self {
            ending,
            stem,
            field: (place & !Self::MARKED) >> 1,
            whole: place & 1 == 1,
            marked: place >= Self::MARKED,
        }
    }
}
