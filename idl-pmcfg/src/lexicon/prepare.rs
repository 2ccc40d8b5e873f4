//! Takes an inflection table apart into stems and endings.

use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxBuildHasher;

use super::cell::{CellPiece, END_OF_ALTERNATIVE, END_OF_CELL, write_label, write_recipe};
use super::recipe::take_apart;
use crate::spelling::is_letter_boundary;
use crate::{CategoryId, Expr, ExprKind, Origin, Spacing};

/// A stem is at most this many letters short of one of its forms. So few entries share a stem, however
/// large the lexicon, and few letters of a stem end up in a paradigm.
const LONGEST_SHORTEST_ENDING: usize = 2;

/// A word of the lexicon, ready for [`GrammarBuilder::add_entry`](crate::GrammarBuilder::add_entry).
#[derive(Clone, Debug)]
pub struct NewEntry {
    /// The name of its declaration.
    pub name: String,
    /// Its category.
    pub category: CategoryId,
    /// The value of each of the category's features.
    pub features: Vec<u32>,
    /// Where it was declared.
    pub origin: Option<Origin>,
    pub(super) stems: Vec<Box<str>>,
    pub(super) cells: ParadigmText,
}

/// All cells of a paradigm as one text, hashed in advance so that threads share that work.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct ParadigmText {
    hash: u64,
    pub(super) text: Arc<str>,
}

impl ParadigmText {
    pub(super) fn new(text: &str) -> Self {
        Self { hash: FxBuildHasher.hash_one(text), text: text.into() }
    }
}

impl Hash for ParadigmText {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

enum FormStep<'a> {
    Word,
    Label(&'a str),
    Mark(Spacing),
    /// The recipe with this number.
    Recipe(u32),
    End(char),
}

/// An inflection table written out word by word. It spares a compiler an [`Expr`] for each cell.
#[derive(Default)]
pub struct Forms<'a> {
    steps: Vec<FormStep<'a>>,
    words: Vec<&'a str>,
    recipes: Vec<String>,
}

impl<'a> Forms<'a> {
    /// Adds the words of `text`, split at white space, to the present alternative.
    pub fn words(&mut self, text: &'a str) {
        if !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_graphic()) {
            self.word(text);
        } else {
            text.split_whitespace().for_each(|word| self.word(word));
        }
    }

    /// Adds a mark to the present alternative.
    pub fn spacing(&mut self, mark: Spacing) {
        self.steps.push(FormStep::Mark(mark));
    }

    /// Adds a whole alternative: one word with marks such as `archaic`. If `word` is not one word, the result is
    /// `None` and these forms are of no further use.
    pub fn marked_word(&mut self, labels: &[&'a str], word: &'a str) -> Option<()> {
        let mut words = word.split_whitespace();
        self.steps.extend(labels.iter().copied().map(FormStep::Label));
        self.word(words.next().filter(|_| words.next().is_none())?);
        self.end_alternative();
        Some(())
    }

    /// Adds the alternatives of `field` and ends it. If it is not data, as [`NewEntry::prepare`] says,
    /// the result is `None` and these forms are of no further use.
    pub fn field(&mut self, field: &'a Expr) -> Option<()> {
        let (steps, words) = (self.steps.len(), self.words.len());
        let alternatives = match field.kind() {
            ExprKind::Nothing => &[],
            ExprKind::Choice(parts) => &**parts,
            _ => std::slice::from_ref(field),
        };
        let is_plain = alternatives.iter().try_for_each(|alternative| match alternative.kind() {
            _ if alternative.has_conditions() => self.marked_alternative(alternative),
            ExprKind::Empty | ExprKind::Concat(_) => self.alternative(alternative.parts()),
            _ => self.alternative([alternative]),
        });
        if is_plain.is_none() {
            self.steps.truncate(steps);
            self.words.truncate(words);
            let (alternatives, recipe) = take_apart(field)?;
            self.steps.push(FormStep::Recipe(self.recipes.len() as u32));
            self.recipes.push(recipe);
            alternatives.into_iter().try_for_each(|pieces| self.alternative(pieces))?;
        }
        self.end_field();
        Some(())
    }

    fn marked_alternative(&mut self, alternative: &'a Expr) -> Option<()> {
        let ExprKind::Concat(pieces) = alternative.kind() else { return None };
        let (last, marks) = pieces.split_last()?;
        let label =
            |mark: &'a Expr| if let ExprKind::Mark(label) = mark.kind() { Some(&**label) } else { None };
        let ExprKind::Word(word) = last.kind() else { return None };
        self.marked_word(&marks.iter().map(label).collect::<Option<Vec<_>>>()?, word)
    }

    fn alternative(&mut self, pieces: impl IntoIterator<Item = &'a Expr>) -> Option<()> {
        for piece in pieces {
            match piece.kind() {
                ExprKind::Word(word) => self.word(word),
                ExprKind::Spacing(mark) => self.spacing(*mark),
                _ => return None,
            }
        }
        self.end_alternative();
        Some(())
    }

    /// Ends an alternative of the present field. With nothing in it, it is the empty string.
    pub fn end_alternative(&mut self) {
        self.steps.push(FormStep::End(END_OF_ALTERNATIVE));
    }

    /// Ends a field. With no alternative, it has no string.
    pub fn end_field(&mut self) {
        if matches!(self.steps.last(), Some(FormStep::Word | FormStep::Mark(_))) {
            self.end_alternative();
        }
        self.steps.push(FormStep::End(END_OF_CELL));
    }

    /// The entry with these forms and no origin.
    pub fn into_entry(self, name: impl Into<String>, category: CategoryId, features: Vec<u32>) -> NewEntry {
        let (groups, stems_by_group) = group_by_stem(&self.words);
        // Numbering stems in order of appearance gives words that inflect alike the same text.
        let mut numbers = vec![None; stems_by_group.len()];
        let mut stems = Vec::with_capacity(stems_by_group.len());
        let mut words = self.words.iter().zip(groups);
        let mut text = String::with_capacity(self.steps.len() * 4);
        for step in self.steps {
            match step {
                FormStep::End(end) => text.push(end),
                FormStep::Label(label) => write_label(label, &mut text),
                FormStep::Mark(mark) => CellPiece::Mark(mark).write(&mut text),
                FormStep::Recipe(number) => write_recipe(&self.recipes[number as usize], &mut text),
                FormStep::Word => {
                    let Some((word, group)) = words.next() else { break };
                    let stem = *numbers[group].get_or_insert_with(|| {
                        stems.push(stems_by_group[group].into());
                        stems.len() as u32 - 1
                    });
                    CellPiece::Word { stem, ending: &word[stems_by_group[group].len()..] }.write(&mut text);
                }
            }
        }
        NewEntry {
            name: name.into(),
            category,
            features,
            origin: None,
            stems,
            cells: ParadigmText::new(&text),
        }
    }

    fn word(&mut self, word: &'a str) {
        self.steps.push(FormStep::Word);
        self.words.push(word);
    }
}

impl NewEntry {
    /// Makes an entry if each field has no string, or is a choice among plain sequences of words and
    /// [`Spacing`] marks. A small field may also have a `pre` of those, and a form that is one word may be
    /// [marked](Expr::marked). Anything else must be a
    /// [`Rule`](crate::Rule).
    ///
    /// This is most of the work of building a lexicon, and any thread can do it.
    pub fn prepare(
        name: impl Into<String>,
        category: CategoryId,
        features: &[u32],
        fields: &[Expr],
        origin: Option<Origin>,
    ) -> Option<Self> {
        let mut forms = Forms::default();
        fields.iter().try_for_each(|field| forms.field(field))?;
        Some(Self { origin, ..forms.into_entry(name, category, features.to_vec()) })
    }
}

/// The group of each word, and the stem of each group.
fn group_by_stem<'a>(words: &[&'a str]) -> (Vec<usize>, Vec<&'a str>) {
    let mut groups = vec![0; words.len()];
    let mut stems = Vec::new();
    let mut order: Vec<usize> = (0..words.len()).collect();
    let mut pending = vec![order.as_mut_slice()];
    while let Some(members) = pending.pop() {
        let members_words = || members.iter().map(|&member| words[member]);
        let Some(shortest) = members_words().min_by_key(|word| word.len()) else { continue };
        let shared = members_words().fold(shortest.len(), |length, word| {
            shortest.bytes().zip(word.bytes()).take(length).take_while(|(left, right)| left == right).count()
        });
        let length = (0..=shared)
            .rfind(|&length| members_words().all(|word| is_letter_boundary(word, length)))
            .unwrap_or(0);
        let is_close = length > 0 && shortest[length..].chars().nth(LONGEST_SHORTEST_ENDING).is_none();
        if is_close || members_words().all(|word| word == shortest) {
            members.iter().for_each(|&member| groups[member] = stems.len());
            stems.push(&shortest[..length]);
        } else {
            let next_byte = |member: &usize| words[*member].as_bytes().get(shared);
            members.sort_unstable_by_key(next_byte);
            pending.extend(members.chunk_by_mut(|left, right| next_byte(left) == next_byte(right)));
        }
    }
    (groups, stems)
}
