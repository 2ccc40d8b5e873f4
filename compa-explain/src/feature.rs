//! A word that would fit in another of its own forms.

use std::ops::Range;

use idl_pmcfg::{Expr, ExprKind, Grammar, Lattice, Reading, Tree, TreeSource};

use crate::trial::{Trials, innocence};
use crate::{Blame, Cause, CauseKind};

/// The most features in which the right form may differ from the written one.
const FARTHEST_MISS: usize = 3;

struct NearMiss {
    cause: Cause,
    /// Less is likelier. A clash with another word beats a rule's own demand, which nearly any
    /// word can meet by becoming some optional part of the sentence.
    rank: (bool, usize, usize),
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
        if best.as_ref().is_some_and(|miss| !miss.cause.partners.is_empty()) {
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

fn values(path: &str) -> impl Iterator<Item = &str> + Clone {
    path.split([' ', '(', ')']).filter(|value| !value.is_empty())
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
    let (node, partner) = source_of_demand(grammar, path, &offer.needed);
    let partner =
        partner.map(|partner| head_word(partner).positions()).filter(|positions| !positions.is_empty());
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
        .map(|(form, bytes)| [&sentence.text[..bytes.start], form, &sentence.text[bytes.end..]].concat());
    let apart = partner.as_ref().map_or(0, |partner| partner[0].abs_diff(positions[0]));
    let cause = Cause {
        kind: CauseKind::Feature,
        message: format!("{demander} needs {needed}, `{}` is {written}", sentence.phrase(&positions)),
        culprits,
        partners: partner.as_ref().map(|partner| trials.bytes(partner)).unwrap_or_default(),
        rule: Some(rule),
        repair,
    };
    NearMiss { cause, rank: (partner.is_none(), distance, apart) }
}

/// Follows the needed values up from the word to the rule that asks for them, and finds the other
/// argument, if any, that this rule takes them from.
fn source_of_demand<'t>(
    grammar: &Grammar,
    path: &[&'t Tree],
    needed: &[&str],
) -> (&'t Tree, Option<&'t Tree>) {
    let is_needed = |name: &str| values(name).any(|value| needed.contains(&value));
    for pair in path.windows(2).rev() {
        let (parent, child) = (pair[0], pair[1]);
        let passes_on = selects(grammar, parent, is_needed) || features(grammar, parent).any(is_needed);
        let mut sisters = parent.children.iter().flatten().filter(|&sister| !std::ptr::eq(sister, child));
        let is_read = |node| read_features(grammar, parent, node).any(is_needed);
        let is_selected = |node| selects(grammar, node, is_needed);
        let agrees = |sister: &&'t Tree| {
            (is_read(*sister) && (is_read(child) || is_selected(child)))
                || (is_selected(*sister) && (is_read(child) || !passes_on))
        };
        if let Some(partner) = sisters.clone().find(agrees) {
            return (parent, Some(partner));
        }
        if !passes_on && sisters.next().is_some() {
            return (parent, None);
        }
    }
    (path[0], None)
}

fn selects(grammar: &Grammar, node: &Tree, is_needed: impl Fn(&str) -> bool) -> bool {
    let paths = &grammar.category(node.category).fields;
    node.fields.iter().any(|used| is_needed(&paths[used.field as usize]))
}

fn features<'a>(grammar: &'a Grammar, node: &'a Tree) -> impl Iterator<Item = &'a str> {
    let features = grammar.category(node.category).features.iter().zip(&node.features);
    features.map(|(feature, &value)| feature.values[value as usize].as_str())
}

/// The values of the features of `child` on which the rule of `parent` depends.
fn read_features<'a>(
    grammar: &'a Grammar,
    parent: &'a Tree,
    child: &'a Tree,
) -> impl Iterator<Item = &'a str> {
    let requirements = match parent.source {
        TreeSource::Rule(rule) => &grammar.rule(rule).requirements[..],
        TreeSource::Entry(_) => &[],
    };
    let is_child = move |argument: u32| {
        parent.children[argument as usize].as_ref().is_some_and(|found| std::ptr::eq(found, child))
    };
    let of_child = requirements.iter().filter(move |required| is_child(required.argument));
    of_child.filter_map(move |required| features(grammar, child).nth(required.feature as usize))
}

fn head_word(phrase: &Tree) -> &Tree {
    let holder =
        phrase.children.iter().flatten().find(|child| child.head.is_some() && child.head == phrase.head);
    holder.map_or(phrase, head_word)
}
