//! A word that would fit in another of its own forms.

use std::ops::Range;

use idl_pmcfg::{Expr, ExprKind, Grammar, Lattice, Reading, Tree};

use crate::demand::{self, Demand, values};
use crate::trial::{Trials, innocence};
use crate::{Blame, Cause, CauseKind};

/// The most features in which the right form may differ from the written one.
const FARTHEST_MISS: usize = 3;

struct NearMiss {
    cause: Cause,
    rank: Rank,
}

/// Less is likelier.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// Nearly any word can meet a rule's own demand, by becoming some optional part of the sentence.
    lacks_partner: bool,
    /// The features changed, and one more if the partner is indirect.
    distance: usize,
    is_indirect: bool,
    cost: u64,
    positions_apart: usize,
}

pub(crate) fn find(trials: &mut Trials<'_, '_>, fragments: &[Tree]) -> Option<Cause> {
    let mut spans: Vec<Range<usize>> =
        trials.sentence.lattice.readings().iter().map(|reading| reading.span.clone()).collect();
    spans.sort_by_key(|span| (span.start, span.end));
    spans.dedup();
    spans.reverse();
    spans.sort_by_cached_key(|span| innocence(span, fragments));
    let mut best: Option<NearMiss> = None;
    for distance in 1..=FARTHEST_MISS {
        for span in &spans {
            best = best.into_iter().chain(near_miss(trials, span, distance)).min_by_key(|miss| miss.rank);
        }
        if best.as_ref().is_some_and(|miss| !miss.rank.lacks_partner && miss.rank.distance <= distance) {
            break;
        }
    }
    best.map(|miss| miss.cause)
}

fn near_miss(trials: &mut Trials<'_, '_>, span: &Range<usize>, distance: usize) -> Option<NearMiss> {
    let (grammar, sentence) = (trials.grammar, trials.sentence);
    let offers = other_forms(grammar, &sentence.lattice, span, distance);
    if offers.is_empty() || !trials.has_budget() {
        return None;
    }
    let mut lattice = sentence.lattice.clone();
    lattice.retain_readings(|reading| reading.span != *span);
    let first_offer = lattice.readings().len();
    offers.iter().for_each(|offer| lattice.add_reading(offer.reading.clone()));
    let trees = trials.trees(&lattice, false);
    let misses = trees.iter().filter_map(|tree| {
        let path = path_to_offer(tree, first_offer)?;
        let offer = &offers[path.last()?.readings.iter().max()? - first_offer];
        Some(describe(trials, &path, offer, distance))
    });
    misses.min_by_key(|miss| miss.rank)
}

/// A cell that a word does not spell, and how it differs from the nearest cells that it does.
struct Offer<'g> {
    reading: Reading,
    needed: Vec<&'g str>,
    written: Vec<String>,
}

fn other_forms<'g>(
    grammar: &'g Grammar,
    lattice: &Lattice,
    span: &Range<usize>,
    distance: usize,
) -> Vec<Offer<'g>> {
    let mut real: Vec<&Reading> =
        lattice.readings().iter().filter(|reading| reading.span == *span && reading.whole).collect();
    real.sort_by_key(|reading| (reading.entry, reading.field));
    let mut offers = Vec::new();
    for cells in real.chunk_by(|a, b| a.entry == b.entry) {
        let entry = grammar.lexicon().entry(cells[0].entry);
        let paths = &grammar.category(entry.category()).fields;
        for (field, path) in (0..).zip(paths) {
            let changes: Vec<_> =
                cells.iter().filter_map(|cell| differences(&paths[cell.field as usize], path)).collect();
            let Some(nearest) = changes.iter().min_by_key(|change| change.len()) else { continue };
            if nearest.len() != distance || spelling(&entry.field(field)).is_none() {
                continue;
            }
            let (_, needed): (Vec<&str>, Vec<&str>) = nearest.iter().copied().unzip();
            let alike = changes.iter().filter(|change| change.iter().map(|pair| &pair.1).eq(&needed));
            let mut written: Vec<String> =
                alike.map(|change| change.iter().map(|pair| pair.0).collect::<Vec<_>>().join(" ")).collect();
            written.dedup();
            let mut reading = cells[0].clone();
            reading.field = field;
            offers.push(Offer { reading, needed, written });
        }
    }
    offers
}

/// The values in which two cells of one table differ.
fn differences<'g>(written: &'g str, other: &'g str) -> Option<Vec<(&'g str, &'g str)>> {
    let (written, other) = (values(written), values(other));
    let same_table =
        written.clone().next() == other.clone().next() && written.clone().count() == other.clone().count();
    same_table.then(|| written.zip(other).filter(|(a, b)| a != b).collect())
}

/// The first form of a cell, if that is one word.
fn spelling(cell: &Expr) -> Option<&str> {
    match cell.kind() {
        ExprKind::Word(word) => Some(word),
        ExprKind::Choice(forms) => forms.iter().find_map(spelling),
        _ => None,
    }
}

/// The nodes from the root down to the word that was read in an offered form.
fn path_to_offer(tree: &Tree, first_offer: usize) -> Option<Vec<&Tree>> {
    let mut path = if tree.readings.iter().any(|&reading| reading >= first_offer) {
        Vec::new()
    } else {
        tree.children.iter().flatten().find_map(|child| path_to_offer(child, first_offer))?
    };
    path.insert(0, tree);
    Some(path)
}

fn describe(trials: &Trials<'_, '_>, path: &[&Tree], offer: &Offer<'_>, distance: usize) -> NearMiss {
    let (grammar, sentence) = (trials.grammar, trials.sentence);
    let positions: Vec<usize> = offer.reading.span.clone().collect();
    let written: Vec<&str> = offer.written.iter().flat_map(|names| values(names)).collect();
    let Demand { node, partner, is_indirect } = demand::find(grammar, path, &offer.needed, &written);
    let partner = partner.map(Tree::positions).filter(|positions| !positions.is_empty());
    let rule = Blame::of(grammar, node);
    let demander = match &partner {
        Some(partner) => format!("`{}`", sentence.phrase(partner)),
        None => format!("the rule `{}`", rule.name),
    };
    let (needed, written) = (offer.needed.join(" "), offer.written.join(" or "));
    let culprits = trials.bytes(&positions);
    let cell = grammar.lexicon().entry(offer.reading.entry).field(offer.reading.field);
    let repair = spelling(&cell)
        .filter(|_| !offer.reading.guessed)
        .zip(culprits.first())
        .map(|(form, bytes)| replaced(&sentence.text, bytes, form));
    let rank = Rank {
        lacks_partner: partner.is_none(),
        distance: distance + usize::from(is_indirect),
        is_indirect,
        cost: path[0].cost,
        positions_apart: partner.as_ref().map_or(0, |partner| partner[0].abs_diff(positions[0])),
    };
    let cause = Cause {
        kind: CauseKind::Feature,
        message: format!("{demander} needs {needed}, `{}` is {written}", sentence.phrase(&positions)),
        culprits,
        partners: partner.as_ref().map(|partner| trials.bytes(partner)).unwrap_or_default(),
        rule: Some(rule),
        repair,
    };
    NearMiss { cause, rank }
}

/// The new word takes over a capital from the old.
fn replaced(text: &str, old: &Range<usize>, new: &str) -> String {
    let (initial, rest) = new.split_at(new.ceil_char_boundary(1));
    let initial = if text[old.clone()].starts_with(char::is_uppercase) {
        initial.to_uppercase()
    } else {
        initial.to_owned()
    };
    [&text[..old.start], &initial, rest, &text[old.end..]].concat()
}
