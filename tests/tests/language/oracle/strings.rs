//! Strings that know their locks, and the three operators on them.

use crate::grammar::syntax::{Literal, Mark, Word};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Symbol<'a> {
    Word(&'a str),
    Literal(Literal, &'a str),
    Mark(Mark),
    /// A whole `pre`, by its place in the list of them. Only a finished sentence resolves it.
    Pre(usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Atom<'a> {
    pub(super) symbol: Symbol<'a>,
    /// Nothing may come between this atom and the one before.
    pub(super) is_locked: bool,
    /// A hash of the arguments and fields by which it came up through the tree.
    pub(super) route: u64,
}

pub(super) type Row<'a> = Vec<Atom<'a>>;

#[derive(PartialEq)]
pub(super) struct Pre {
    /// Those of each form but the last.
    pub(super) prefixes: Vec<Vec<Word>>,
    /// The strings of each form. Every copy of the `pre` chooses among them anew.
    pub(super) forms: Vec<Vec<Row<'static>>>,
}

impl Pre {
    /// The number of the form that stands before `next`, or at the end of the sentence.
    pub(super) fn form_before(&self, next: Option<&str>) -> usize {
        let fits =
            |case: &Vec<Word>| next.is_some_and(|word| case.iter().any(|start| word.starts_with(start)));
        self.prefixes.iter().position(fits).unwrap_or(self.prefixes.len())
    }
}

/// An expression without choices.
#[derive(Clone, PartialEq)]
pub(super) enum Form {
    Empty,
    Symbol(Symbol<'static>),
    Argument { argument: usize, field: usize },
    Concat(Box<[Form; 2]>),
    Interleave(Box<[Form; 2]>),
    Lock(Box<Form>),
}

impl Form {
    pub(super) fn visit_leaves(&self, visit: &mut impl FnMut(&Self)) {
        match self {
            Self::Concat(parts) | Self::Interleave(parts) => {
                parts.iter().for_each(|part| part.visit_leaves(visit));
            }
            Self::Lock(body) => body.visit_leaves(visit),
            _ => visit(self),
        }
    }

    /// Its strings, given those of the arguments' fields. Only those whose parts all pass `keep` are made.
    pub(super) fn rows<'a>(
        &self,
        of_argument: &impl Fn(usize, usize) -> Row<'a>,
        keep: &mut impl FnMut(&[Atom<'a>]) -> bool,
    ) -> Vec<Row<'a>> {
        let mut rows = Vec::new();
        match self {
            Self::Empty => rows.push(Row::new()),
            &Self::Symbol(symbol) => rows.push(vec![Atom { symbol, is_locked: false, route: 0 }]),
            &Self::Argument { argument, field } => rows.push(of_argument(argument, field)),
            Self::Lock(body) => {
                rows = body.rows(of_argument, keep);
                rows.iter_mut().flat_map(|row| row.iter_mut().skip(1)).for_each(|atom| atom.is_locked = true);
            }
            Self::Concat(parts) | Self::Interleave(parts) => {
                let [firsts, seconds] = [0, 1].map(|side| parts[side].rows(of_argument, keep));
                for (first, second) in firsts.iter().flat_map(|one| seconds.iter().map(move |two| (one, two)))
                {
                    match self {
                        Self::Concat(_) => {
                            rows.extend(Some([&first[..], second].concat()).filter(|row| keep(row)))
                        }
                        _ => interleave([first, second], &mut Row::new(), keep, &mut rows),
                    }
                }
            }
        }
        rows
    }
}

/// Adds each way to go on from `start` with the locked blocks of both sides.
fn interleave<'a>(
    sides: [&[Atom<'a>]; 2],
    start: &mut Row<'a>,
    keep: &mut impl FnMut(&[Atom<'a>]) -> bool,
    rows: &mut Vec<Row<'a>>,
) {
    if sides.iter().any(|side| side.is_empty()) {
        return rows.extend(Some([start, sides[0], sides[1]].concat()).filter(|row| keep(row)));
    }
    for [taken, other] in [sides, [sides[1], sides[0]]] {
        let (block, rest) = taken.split_at(1 + taken[1..].iter().take_while(|atom| atom.is_locked).count());
        start.extend(block);
        if keep(start) {
            interleave([rest, other], start, keep, rows);
        }
        start.truncate(start.len() - block.len());
    }
}

/// Hashes a number into another.
pub(super) fn mix(hash: u64, more: u64) -> u64 {
    let product = u128::from(hash ^ 0x243f_6a88_85a3_08d3) * u128::from(more ^ 0x9e37_79b9_7f4a_7c15);
    product as u64 ^ (product >> 64) as u64
}
