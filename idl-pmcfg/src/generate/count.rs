//! The number of distinct sentences of an expression.
//!
//! Where parts share no word, their numbers combine by formula, so 30 words in free order cost
//! nothing. Elsewhere different paths may spell one sentence, and a deterministic automaton is counted.

use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::budget::Budget;
use super::cuts::{Cut, Cuts, LeafId};
use super::rewrite::{fold, is_leaf};
use super::sentences::{SentenceState, Sentences, has_marks, word_of};
use crate::{Expr, ExprKind, Limit, deep};

pub(crate) fn count(expr: &Expr, budget: &Budget) -> Result<BigUint, Limit> {
    if has_marks(expr) {
        return count_paths(&mut Sentences::new(expr, budget), Sentences::START, &mut FxHashMap::default());
    }
    let mut counter = Counter { budget, vocabularies: FxHashMap::default(), profiles: FxHashMap::default() };
    Ok(counter.profile(expr, true)?.into_iter().sum())
}

fn count_paths(
    sentences: &mut Sentences,
    state: SentenceState,
    known: &mut FxHashMap<SentenceState, BigUint>,
) -> Result<BigUint, Limit> {
    if let Some(count) = known.get(&state) {
        return Ok(count.clone());
    }
    let exits = sentences.exits(state)?;
    let mut count = BigUint::from(exits.may_end);
    for &(_, target) in &exits.steps {
        count += deep(|| count_paths(sentences, target, known))?;
    }
    known.insert(state, count.clone());
    Ok(count)
}

/// At index `n`, the number of ways to take a string and part it in `n` pieces, without parting a lock.
type Profile = Vec<BigUint>;

fn add(profile: &mut Profile, pieces: usize, ways: &BigUint) {
    if profile.len() <= pieces {
        profile.resize(pieces + 1, BigUint::ZERO);
    }
    profile[pieces] += ways;
}

fn terms(profile: &Profile) -> impl Iterator<Item = (usize, &BigUint)> {
    profile.iter().enumerate().filter(|(_, ways)| **ways != BigUint::ZERO)
}

struct WordSets {
    possible: FxHashSet<Expr>,
    /// The words that every string has.
    certain: FxHashSet<Expr>,
    /// The length of every string, if they are equally long.
    length: Option<usize>,
}

impl WordSets {
    fn of(expr: &Expr, parts: &[Rc<Self>]) -> Self {
        let words =
            |set: fn(&Self) -> &FxHashSet<Expr>| parts.iter().flat_map(|part| set(part)).cloned().collect();
        let (mut possible, mut certain): (FxHashSet<_>, FxHashSet<_>) =
            (words(|part| &part.possible), words(|part| &part.certain));
        let mut length = parts.iter().try_fold(0usize, |sum, part| sum.checked_add(part.length?));
        if let Some(word) = word_of(expr) {
            possible.insert(Expr::words(word));
            (certain, length) = (possible.clone(), Some(1));
        } else if let ExprKind::Choice(_) = expr.kind() {
            certain.retain(|word| parts.iter().all(|part| part.certain.contains(word)));
            length = parts[0].length.filter(|&length| parts.iter().all(|part| part.length == Some(length)));
        }
        Self { possible, certain, length }
    }

    /// A quick test that two expressions have no string in common.
    fn excludes(&self, other: &Self) -> bool {
        !self.certain.is_subset(&other.possible)
            || !other.certain.is_subset(&self.possible)
            || self.length.zip(other.length).is_some_and(|(one, other)| one != other)
    }
}

struct Counter<'a> {
    budget: &'a Budget,
    vocabularies: FxHashMap<Expr, Rc<WordSets>>,
    profiles: FxHashMap<(Expr, bool), Profile>,
}

impl Counter<'_> {
    fn vocabulary(&mut self, expr: &Expr) -> Rc<WordSets> {
        fold(expr, &mut self.vocabularies, &mut |expr, parts| Rc::new(WordSets::of(expr, &parts)))
    }

    /// If `tight`, only strings in one piece, or none, are counted.
    fn profile(&mut self, expr: &Expr, tight: bool) -> Result<Profile, Limit> {
        if let Some(profile) = self.profiles.get(&(expr.clone(), tight)) {
            return Ok(profile.clone());
        }
        let mut profile = deep(|| match expr.kind() {
            ExprKind::Lock(body) => self.profile(body, true),
            ExprKind::Concat(parts) if self.splits_in_one_way(parts) => self.concat(parts, tight),
            ExprKind::Interleave(parts) => self.interleave(parts, tight),
            ExprKind::Choice(parts) if self.exclude_each_other(parts)? => self.choice(parts, tight),
            _ if is_leaf(expr) => {
                Ok(vec![(*expr.kind() == ExprKind::Empty).into(), word_of(expr).is_some().into()])
            }
            _ => self.by_automaton(expr, tight),
        })?;
        profile.truncate(if tight { 2 } else { usize::MAX });
        self.profiles.insert((expr.clone(), tight), profile.clone());
        Ok(profile)
    }

    /// Whether a string of the concatenation shows where each part ends.
    fn splits_in_one_way(&mut self, parts: &[Expr]) -> bool {
        let vocabularies: Vec<_> = parts.iter().map(|part| self.vocabulary(part)).collect();
        let mut later = FxHashSet::default();
        let mut rest_has_one_length = true;
        vocabularies.iter().rev().all(|part| {
            let is_clear = part.length.is_some() || rest_has_one_length || part.possible.is_disjoint(&later);
            later.extend(part.possible.iter().cloned());
            rest_has_one_length &= part.length.is_some();
            is_clear
        })
    }

    fn exclude_each_other(&mut self, parts: &[Expr]) -> Result<bool, Limit> {
        self.budget.work(parts.len() * parts.len())?;
        let parts: Vec<_> = parts.iter().map(|part| self.vocabulary(part)).collect();
        Ok((0..parts.len()).all(|index| parts[..index].iter().all(|other| parts[index].excludes(other))))
    }

    fn choice(&mut self, parts: &[Expr], tight: bool) -> Result<Profile, Limit> {
        let mut sum = Profile::new();
        for part in parts {
            terms(&self.profile(part, tight)?).for_each(|(pieces, ways)| add(&mut sum, pieces, ways));
        }
        Ok(sum)
    }

    fn concat(&mut self, parts: &[Expr], tight: bool) -> Result<Profile, Limit> {
        let mut whole = vec![BigUint::from(true)];
        for part in parts {
            let (left, right) = (std::mem::take(&mut whole), self.profile(part, tight)?);
            self.budget.work(left.len() * right.len())?;
            for ((before, left_ways), (after, right_ways)) in pairs(&left, &right) {
                let ways = left_ways * right_ways;
                add(&mut whole, before + after, &ways);
                if before > 0 && after > 0 {
                    add(&mut whole, before + after - 1, &ways);
                }
            }
            whole.truncate(if tight { 2 } else { usize::MAX });
        }
        Ok(whole)
    }

    fn interleave(&mut self, parts: &[Expr], tight: bool) -> Result<Profile, Limit> {
        let groups = self.groups_with_shared_words(parts);
        let mut whole = vec![BigUint::from(true)];
        for group in &groups {
            let profile = match &group[..] {
                [part] => self.profile(part, false)?,
                _ => self.by_automaton(&Expr::interleave(group.clone()), tight && groups.len() == 1)?,
            };
            whole = shuffle(&whole, &profile, self.budget)?;
        }
        Ok(whole)
    }

    fn groups_with_shared_words(&mut self, parts: &[Expr]) -> Vec<Vec<Expr>> {
        let mut groups: Vec<(FxHashSet<Expr>, Vec<Expr>)> = Vec::new();
        for part in parts {
            let (mut words, mut members) = (self.vocabulary(part).possible.clone(), vec![part.clone()]);
            let sharing: Vec<_> = groups.extract_if(.., |(others, _)| !others.is_disjoint(&words)).collect();
            for (other_words, other_members) in sharing {
                words.extend(other_words);
                members.extend(other_members);
            }
            groups.push((words, members));
        }
        groups.into_iter().map(|(_, members)| members).collect()
    }

    fn by_automaton(&mut self, expr: &Expr, tight: bool) -> Result<Profile, Limit> {
        let budget = self.budget.share();
        let mut automaton =
            PieceAutomaton { cuts: Cuts::new(&budget), budget, tight, known: FxHashMap::default() };
        let start = automaton.cuts.start(expr);
        let mut profile = vec![BigUint::from(automaton.cuts.is_final(start))];
        automaton.add_after_a_word(&[start], 1, &mut profile)?;
        Ok(profile)
    }
}

type ProfileTerm<'a> = (usize, &'a BigUint);

fn pairs<'a>(
    left: &'a Profile,
    right: &'a Profile,
) -> impl Iterator<Item = (ProfileTerm<'a>, ProfileTerm<'a>)> {
    terms(left).flat_map(move |one| terms(right).map(move |other| (one, other)))
}

/// The profile of the interleaving of two expressions that share no word.
///
/// Their pieces are merged in runs from one side. The pieces within a run stay parted, and between
/// two runs the whole may be parted or not.
fn shuffle(left: &Profile, right: &Profile, budget: &Budget) -> Result<Profile, Limit> {
    let binomials = pascal(left.len() + right.len(), budget)?;
    // The ways to group pieces in runs that are not empty.
    let groupings = |pieces: usize, runs: usize| match (pieces, runs) {
        (0, 0) => Some(&binomials[0][0]),
        _ => binomials[pieces.checked_sub(1)?].get(runs.checked_sub(1)?),
    };
    let mut by_runs = FxHashMap::<(usize, usize), BigUint>::default();
    for ((left_pieces, left_ways), (right_pieces, right_ways)) in pairs(left, right) {
        budget.work(1 + left_pieces.min(right_pieces))?;
        let ways = left_ways * right_ways;
        for left_runs in 0..=left_pieces.min(right_pieces + 1) {
            for right_runs in left_runs.saturating_sub(1)..=left_runs + 1 {
                let groupings = groupings(left_pieces, left_runs).zip(groupings(right_pieces, right_runs));
                let Some((left_groupings, right_groupings)) = groupings else { continue };
                let first_sides = 1 + u32::from(left_runs == right_runs && left_runs > 0);
                *by_runs.entry((left_pieces + right_pieces, left_runs + right_runs)).or_default() +=
                    &ways * left_groupings * right_groupings * first_sides;
            }
        }
    }
    let mut whole = Profile::new();
    for ((pieces, runs), ways) in by_runs {
        budget.work(1 + runs)?;
        for (joined, choices) in binomials[runs.saturating_sub(1)].iter().enumerate() {
            add(&mut whole, pieces - joined, &(&ways * choices));
        }
    }
    Ok(whole)
}

fn pascal(rows: usize, budget: &Budget) -> Result<Vec<Vec<BigUint>>, Limit> {
    budget.fits(rows * rows * (16 + rows / 24))?;
    budget.work(rows * rows)?;
    let one = || std::iter::once(BigUint::from(true));
    let next = |row: &Vec<BigUint>| {
        Some(one().chain(row.windows(2).map(|pair| &pair[0] + &pair[1])).chain(one()).collect())
    };
    Ok(std::iter::successors(Some(one().collect()), next).take(rows + 1).collect())
}

/// Counts over sets of cuts, with the end of a piece as one more symbol.
struct PieceAutomaton {
    budget: Budget,
    cuts: Cuts,
    tight: bool,
    known: FxHashMap<Vec<Cut>, Rc<Profile>>,
}

impl PieceAutomaton {
    /// Adds to `profile` the continuations of `cuts` that begin with a word, as `shift` pieces more.
    fn add_after_a_word(&mut self, cuts: &[Cut], shift: usize, profile: &mut Profile) -> Result<(), Limit> {
        let mut moves: Vec<(LeafId, Cut)> = Vec::new();
        for &cut in cuts {
            moves.extend(self.cuts.moves(cut)?.iter().map(|step| (step.symbol, step.target)));
        }
        self.budget.work(1 + moves.len())?;
        moves.sort_unstable();
        moves.dedup();
        for same_word in moves.chunk_by(|one, other| one.0 == other.0) {
            let rest = deep(|| self.continuations(same_word.iter().map(|&(_, target)| target).collect()))?;
            terms(&rest).for_each(|(pieces, ways)| add(profile, pieces + shift, ways));
        }
        Ok(())
    }

    /// The ways to go on after a word, by the number of further pieces.
    fn continuations(&mut self, cuts: Vec<Cut>) -> Result<Rc<Profile>, Limit> {
        if let Some(profile) = self.known.get(&cuts) {
            return Ok(profile.clone());
        }
        let mut profile = vec![BigUint::from(cuts.iter().any(|&cut| self.cuts.is_final(cut)))];
        self.add_after_a_word(&cuts, 0, &mut profile)?;
        if !self.tight {
            let parted: Vec<Cut> = cuts.iter().filter_map(|&cut| self.cuts.after_gap(cut)).collect();
            self.add_after_a_word(&parted, 1, &mut profile)?;
        }
        self.budget.hold(128 + size_of_val(&*cuts) + 48 * profile.len());
        Ok(self.known.entry(cuts).or_insert(Rc::new(profile)).clone())
    }
}
