//! The input expression as the chart reads it: each token replaced by the ways to read it.

use std::cell::Cell;
use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::judge::Judge;
use crate::generate::demands::{Selection, TermPlace};
use crate::generate::rewrite::{Interner, is_nothing, map_leaves};
use crate::{CategoryId, Cost, Entry, EntryId, Expr, ExprKind, Grammar, Lattice, Literal, Reading};

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum PieceKind {
    #[default]
    Word,
    /// The place inside a token that `BIND` stands for.
    Joint,
    /// A token that the grammar overlooks, such as punctuation.
    Ignored,
}

/// What one step of a rule can read: a token, or a part of one.
#[derive(Default)]
pub(super) struct TokenPiece {
    pub(super) kind: PieceKind,
    /// The token that begins with this piece.
    pub(super) begins: Option<u32>,
    /// The kinds of literal that it may be.
    pub(super) literals: Vec<Literal>,
    /// The words that it may be, by their numbers in the [`InputPieces`].
    pub(super) words: Vec<usize>,
    readings: FxHashMap<(EntryId, u32), Cost>,
    /// No reading of it costs less.
    pub(super) least_cost: Cost,
}

impl TokenPiece {
    pub(super) fn cost_as(&self, entry: EntryId, field: u32) -> Cost {
        self.readings.get(&(entry, field)).copied().unwrap_or(self.least_cost)
    }
}

pub(super) struct InputPieces<'g> {
    grammar: &'g Grammar,
    pub(super) tokens: Interner<String>,
    /// The expression over pieces that stands for each token.
    spelled_out: Vec<Expr>,
    pieces: Vec<TokenPiece>,
    /// Folded.
    words: Interner<String>,
    entries: FxHashMap<CategoryId, Interner<EntryId>>,
    /// Cells that a piece fills although they are spelled otherwise, with the word that stands for it.
    guesses: FxHashMap<(EntryId, u32), Vec<Expr>>,
    /// Some token has a joint.
    pub(super) has_joints: bool,
    /// Some token can be read in parts.
    pub(super) has_cuts: bool,
    /// A rule or an entry that was looked at has a `pre`.
    pub(super) has_pre: Cell<bool>,
}

impl<'g> InputPieces<'g> {
    pub(super) fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            tokens: Interner::default(),
            spelled_out: Vec::new(),
            pieces: Vec::new(),
            words: Interner::default(),
            entries: FxHashMap::default(),
            guesses: FxHashMap::default(),
            has_joints: false,
            has_cuts: false,
            has_pre: Cell::new(false),
        }
    }

    /// `expr` over pieces. Each is a word whose text is the piece's number.
    pub(super) fn spell_out(&mut self, expr: &Expr, judge: &mut dyn Judge) -> Expr {
        map_leaves(expr, |leaf| {
            let ExprKind::Word(text) = leaf.kind() else { return leaf.clone() };
            let (token, is_new) = self.tokens.insert_full(text.to_string());
            if is_new {
                let pieces = self.read(token as u32, judge);
                self.spelled_out.push(pieces);
            }
            self.spelled_out[token].clone()
        })
    }

    pub(super) fn is_unknown(&self, token: &str) -> bool {
        self.tokens.get_index_of(token).is_some_and(|token| is_nothing(&self.spelled_out[token]))
    }

    pub(super) fn piece_number(leaf: &Expr) -> Option<usize> {
        if let ExprKind::Word(number) = leaf.kind() { number.parse().ok() } else { None }
    }

    pub(super) fn piece(&self, number: usize) -> &TokenPiece {
        &self.pieces[number]
    }

    pub(super) fn word_number(&self, word: &str) -> Option<usize> {
        self.words.get_index_of(&*self.grammar.spelling().fold(word))
    }

    fn read(&mut self, token: u32, judge: &mut dyn Judge) -> Expr {
        let text = self.tokens[token as usize].clone();
        let (lattice, costs) = judge.read(&text);
        if lattice.is_empty() {
            return self.add(TokenPiece {
                kind: PieceKind::Ignored,
                begins: Some(token),
                ..TokenPiece::default()
            });
        }
        self.has_joints |= lattice.has_joints();
        self.has_cuts |= lattice.len() > 1;
        // From each position to the end of the token.
        let mut onward = vec![Expr::nothing(); lattice.len()];
        onward.push(Expr::empty());
        for ((start, end), mut piece) in self.pieces_of(&lattice, &costs).into_iter().rev() {
            piece.begins = (start == 0).then_some(token);
            let through = Expr::concat([self.add(piece), onward[end].clone()]);
            onward[start] = Expr::choice([onward[start].clone(), through]);
        }
        Expr::lock(onward.swap_remove(0))
    }

    fn add(&mut self, piece: TokenPiece) -> Expr {
        self.pieces.push(piece);
        Expr::words(&(self.pieces.len() - 1).to_string())
    }

    fn pieces_of(&mut self, lattice: &Lattice, costs: &[Cost]) -> BTreeMap<(usize, usize), TokenPiece> {
        let mut pieces = BTreeMap::<_, TokenPiece>::new();
        for joint in (0..lattice.len()).filter(|&position| lattice.is_joint(position)) {
            pieces.entry((joint, joint + 1)).or_default().kind = PieceKind::Joint;
        }
        for (span, word) in lattice.words() {
            pieces
                .entry((span.start, span.end))
                .or_default()
                .words
                .push(self.words.insert_full(word.into()).0);
        }
        for (index, reading) in lattice.readings().iter().enumerate() {
            let piece = pieces.entry((reading.span.start, reading.span.end)).or_default();
            self.add_reading(piece, reading, costs.get(index).copied().unwrap_or(0));
        }
        for literal in lattice.literals(self.grammar.literals()) {
            pieces.entry((literal.span.start, literal.span.end)).or_default().literals.push(literal.kind);
        }
        for piece in pieces.values_mut() {
            if piece.literals.is_empty()
                && !piece
                    .words
                    .iter()
                    .any(|&word| self.grammar.folded_rule_words.contains(&*self.words[word]))
            {
                piece.least_cost = piece.readings.values().copied().min().unwrap_or(0);
            }
        }
        pieces
    }

    fn add_reading(&mut self, piece: &mut TokenPiece, reading: &Reading, cost: Cost) {
        let cell = (reading.entry, reading.field);
        piece.readings.entry(cell).and_modify(|known| *known = cost.min(*known)).or_insert(cost);
        self.entries
            .entry(self.grammar.lexicon().entry(reading.entry).category())
            .or_default()
            .insert(reading.entry);
        if reading.guessed || piece.words.is_empty() {
            // No text has a NUL, so this word is the piece's alone.
            let stand_in = format!("\0{}", self.words.len());
            self.guesses.entry(cell).or_default().push(Expr::words(&stand_in));
            piece.words.push(self.words.insert_full(stand_in).0);
        }
    }

    /// `expr` without the words that the input lacks, and with any form of each `pre`: which is right is left
    /// to the judge.
    fn readable(&self, expr: &Expr) -> Expr {
        map_leaves(expr, |leaf| match leaf.kind() {
            ExprKind::Pre { .. } => {
                self.has_pre.set(true);
                Expr::lock(Expr::choice(leaf.parts().map(|form| self.readable(form))))
            }
            ExprKind::Word(word) if self.word_number(word).is_none() => Expr::nothing(),
            _ => leaf.clone(),
        })
    }
}

/// Only what the input's words can spell.
impl Selection for InputPieces<'_> {
    fn entries(&self, grammar: &Grammar, _: TermPlace, category: CategoryId) -> Vec<EntryId> {
        let mut entries = self.entries.get(&category).cloned().unwrap_or_default();
        // Of the entries that spell nothing, one for each set of features and empty fields will do.
        let mut empty_fields = BTreeMap::<EntryId, Vec<u32>>::new();
        for field in 0..grammar.category(category).fields.len() as u32 {
            grammar
                .lexicon()
                .nullable(category, field)
                .for_each(|id| empty_fields.entry(id).or_default().push(field));
        }
        let mut kinds = FxHashSet::default();
        for (id, fields) in empty_fields {
            let entry = grammar.lexicon().entry(id);
            let cells: Vec<_> = fields.into_iter().map(|field| (field, self.cell(entry, field))).collect();
            entries.extend(kinds.insert((entry.features(), cells)).then_some(id));
        }
        entries.into_iter().collect()
    }

    fn leaf(&self, _: TermPlace, leaf: &Expr) -> Expr {
        self.readable(leaf)
    }

    fn cell(&self, entry: Entry<'_>, field: u32) -> Expr {
        let guesses = self.guesses.get(&(entry.id(), field)).into_iter().flatten().cloned();
        Expr::choice([self.readable(&entry.field(field))].into_iter().chain(guesses))
    }
}
