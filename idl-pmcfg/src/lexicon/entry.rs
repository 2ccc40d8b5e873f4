//! One word of a lexicon.

use std::fmt;

use super::cell::{self, CellPiece};
use super::recipe::put_together;
use super::store::{EntryRecord, EntryStore, Paradigm};
use super::tables::numbers;
use crate::{CategoryId, EntryId, Expr, Origin};

/// An inflection table with its inherent features.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    pub(super) store: &'a EntryStore,
    pub(super) id: EntryId,
    pub(super) record: EntryRecord,
}

impl<'a> Entry<'a> {
    /// Its id.
    pub fn id(&self) -> EntryId {
        self.id
    }

    /// The name of its declaration.
    pub fn name(&self) -> &'a str {
        self.store.strings.get(self.record.name)
    }

    /// Its category.
    pub fn category(&self) -> CategoryId {
        self.paradigm().category
    }

    /// The value of each of its category's features.
    pub fn features(&self) -> &'a [u32] {
        &self.paradigm().features
    }

    /// Where it was declared.
    pub fn origin(&self) -> Option<Origin> {
        self.record.origin
    }

    /// The first of the entries that its declaration gave. They are adjacent.
    pub fn first_of_declaration(&self) -> EntryId {
        EntryId(self.record.first)
    }

    /// The forms of one field, as the grammar spells them and in its order. Marked ones are among them.
    pub fn field(&self, field: u32) -> Expr {
        let text = self.store.cell(self.record.paradigm, field);
        let Some(recipe) = cell::recipe(text) else { return self.forms(field) };
        let words =
            cell::alternatives(text).flatten().filter(|piece| matches!(piece, CellPiece::Word { .. }));
        let words: Vec<Expr> = words.map(|piece| self.piece(piece)).collect();
        put_together(recipe, &words).unwrap_or_else(Expr::nothing)
    }

    /// The forms of a field that are one word each, in order, and each with the labels of its marks.
    pub fn words(&self, field: u32) -> impl Iterator<Item = (String, Vec<&'a str>)> + use<'a> {
        let (entry, text) = (*self, self.store.cell(self.record.paradigm, field));
        cell::alternatives(text).zip(cell::labels(text)).filter_map(move |(mut pieces, labels)| {
            let (Some(CellPiece::Word { stem, ending }), None) = (pieces.next(), pieces.next()) else {
                return None;
            };
            Some(([entry.stem(stem), ending].concat(), labels.collect()))
        })
    }

    /// The labels of the fewest marks with which `word` is a form of a field.
    pub fn marks(&self, field: u32, word: &str) -> Vec<&'a str> {
        let spelling = &self.store.summary.spelling;
        let spelled_so = self.words(field).filter(|(form, _)| spelling.fold(form) == spelling.fold(word));
        spelled_so.map(|(_, labels)| labels).min_by_key(Vec::len).unwrap_or_default()
    }

    /// A field as a choice among rows of words and marks, in which a `pre` has any of its forms.
    pub(crate) fn forms(&self, field: u32) -> Expr {
        let alternatives = cell::alternatives(self.store.cell(self.record.paradigm, field));
        Expr::choice(alternatives.map(|pieces| Expr::concat(pieces.map(|piece| self.piece(piece)))))
    }

    fn piece(&self, piece: CellPiece) -> Expr {
        match piece {
            CellPiece::Word { stem, ending } => Expr::words(&[self.stem(stem), ending].concat()),
            CellPiece::Mark(mark) => Expr::spacing(mark),
        }
    }

    pub(super) fn stem(&self, number: u32) -> &'a str {
        let row = self.store.stems.rows(self.id.0).get(number as usize);
        row.map_or("", |row| self.store.strings.get(numbers(row)[0]))
    }

    pub(super) fn stems(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        let store = self.store;
        store.stems.get(self.id.0).map(|[stem]| store.strings.get(stem))
    }

    pub(super) fn paradigm(&self) -> &'a Paradigm {
        &self.store.summary.paradigms[self.record.paradigm as usize]
    }
}

impl fmt::Debug for Entry<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Entry").field("id", &self.id).field("name", &self.name()).finish()
    }
}
