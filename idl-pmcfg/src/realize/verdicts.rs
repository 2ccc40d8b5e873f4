//! What the judge has said of the candidates so far.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::climb::{Climb, Score};
use super::judge::Judge;
use super::outcome::Candidate;
use crate::generate::budget::Budget;
use crate::generate::rewrite::fold;
use crate::generate::sentences::TokenId;
use crate::{Expr, ExprKind, Limit, Options, Parse, Status};

/// What a parse is taken to cost in steps of a [`Budget`]: for each word, for each word that weights
/// score, and for each item or edge.
const STEPS_PER_WORD: usize = 100;
const STEPS_PER_WEIGHED_WORD: usize = 500;
const STEPS_PER_EDGE: usize = 3;
/// Once there is an answer, the search ends after so many steps without a better one.
const PATIENCE: usize = 2_000_000;
/// It ends in any case so many steps after the first answer.
const LONGEST_IMPROVEMENT: usize = 2 * PATIENCE;
/// A bad candidate can take a hundred times the work of a good one, so each neighbour is at first
/// allowed only this much memory. Unlike a time limit, that cuts the same parses on every run.
const FIRST_EFFORT: usize = 768 << 10;
/// The most bags of words that are each parsed without regard to order.
const MOST_BAGS: usize = 64;

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Accepted,
    /// Rejected, or undecided within all the memory that there is.
    Refused,
    /// Undecided within this much memory.
    PutOff(usize),
}

pub(super) struct Verdicts<'j> {
    pub(super) climb: Climb,
    /// Why some candidate was left undecided.
    pub(super) limit: Option<Limit>,
    /// The steps at which the first and the latest of the wanted candidates were found.
    found_at: Option<(usize, usize)>,
    judge: &'j mut dyn Judge,
    options: Options,
    budget: Budget,
    wanted: usize,
    /// The memory that a neighbour is allowed.
    effort: usize,
    verdicts: IndexMap<Vec<TokenId>, Verdict, FxBuildHasher>,
    /// No verdict before this index is put off.
    settled: usize,
    /// The cost and the index of the best candidates, as many as are wanted.
    best: BTreeSet<(u64, usize)>,
}

impl<'j> Verdicts<'j> {
    pub(super) fn new(
        expr: &Expr,
        wanted: usize,
        judge: &'j mut dyn Judge,
        options: &Options,
        budget: &Budget,
    ) -> Self {
        Self {
            climb: Climb::new(expr, budget),
            limit: None,
            found_at: None,
            judge,
            options: Options { forest: false, unordered: false, ..options.clone() },
            budget: budget.share(),
            wanted,
            effort: FIRST_EFFORT,
            verdicts: IndexMap::default(),
            settled: 0,
            best: BTreeSet::new(),
        }
    }

    pub(super) fn judged(&self) -> usize {
        self.verdicts.len()
    }

    pub(super) fn has_any(&self) -> bool {
        !self.best.is_empty()
    }

    pub(super) fn is_out_of_patience(&self) -> bool {
        let deadline = |(first, latest): (usize, usize)| (first + LONGEST_IMPROVEMENT).min(latest + PATIENCE);
        self.found_at.is_some_and(|found_at| self.budget.steps() > deadline(found_at))
    }

    pub(super) fn best(&self) -> Vec<Candidate> {
        let candidate = |&(cost, index): &(u64, usize)| {
            let tokens = self.verdicts.get_index(index).map_or(&[][..], |(tokens, _)| tokens);
            Candidate {
                tokens: self.climb.sentences.words(tokens).into_iter().map(String::from).collect(),
                cost,
            }
        };
        self.best.iter().map(candidate).collect()
    }

    /// Whether a candidate is grammatical.
    pub(super) fn judge(&mut self, tokens: Vec<TokenId>) -> Result<bool, Limit> {
        self.judge_within(tokens, None)
    }

    fn judge_within(&mut self, tokens: Vec<TokenId>, effort: Option<usize>) -> Result<bool, Limit> {
        let effort = effort.filter(|&effort| self.options.max_memory.is_none_or(|most| effort < most));
        match self.verdicts.get(&tokens) {
            None => {}
            Some(&Verdict::PutOff(tried)) if effort.is_none_or(|effort| effort / 2 >= tried) => {}
            Some(&verdict) => return Ok(verdict == Verdict::Accepted),
        }
        let parse = self.parse(&tokens, effort);
        let verdict = match (parse.status, effort) {
            (Status::Parsed, _) => Verdict::Accepted,
            (Status::Undecided(Limit::Memory), Some(effort)) => Verdict::PutOff(effort),
            (Status::Undecided(limit), _) => {
                self.limit = Some(limit);
                Verdict::Refused
            }
            (Status::Rejected, _) => Verdict::Refused,
        };
        if matches!(verdict, Verdict::PutOff(_)) && !self.has_any() {
            self.effort = self.effort.saturating_add(self.effort / 16);
        }
        self.budget.hold(100 + size_of_val(&*tokens));
        let score = score(&parse, tokens.len());
        self.climb.add(tokens.clone(), score);
        let index = self.verdicts.insert_full(tokens, verdict).0;
        if let Score::Parsed { cost } = score {
            self.accept(cost, index, parse.stats.bytes);
        }
        self.budget.check()?;
        Ok(verdict == Verdict::Accepted)
    }

    fn parse(&mut self, tokens: &[TokenId], effort: Option<usize>) -> Parse {
        let options = Options {
            // Until there is an answer, fragments show which neighbours come nearest to one.
            fragments: effort.is_some() && !self.has_any(),
            timeout: self.budget.time_left(),
            max_memory: effort.or(self.options.max_memory),
            ..self.options.clone()
        };
        let parse = self.judge.parse(&self.climb.sentences.words(tokens), &options);
        let per_word = if self.judge.is_weighted() { STEPS_PER_WEIGHED_WORD } else { STEPS_PER_WORD };
        self.budget.count(per_word * tokens.len() + STEPS_PER_EDGE * (parse.stats.items + parse.stats.edges));
        parse
    }

    fn accept(&mut self, cost: u64, index: usize, bytes: usize) {
        self.best.insert((cost, index));
        if self.best.first() == Some(&(cost, index)) {
            self.effort = FIRST_EFFORT.max(bytes.saturating_add(bytes / 2));
        }
        if self.best.len() <= self.wanted || self.best.pop_last() != Some((cost, index)) {
            let now = self.budget.steps();
            self.found_at = Some((self.found_at.map_or(now, |(first, _)| first), now));
        }
    }

    /// Judges neighbours for about `steps`, and then what was put off. Tells whether nothing is left.
    pub(super) fn climb_for(&mut self, steps: usize) -> Result<bool, Limit> {
        let until = self.budget.steps() + steps;
        while self.budget.steps() < until {
            if let Some(tokens) = self.climb.next()? {
                self.judge_within(tokens, Some(self.effort))?;
            } else if let Some((tokens, _)) = self.verdicts.get_index(self.settled) {
                self.judge(tokens.clone())?;
                self.settled += 1;
            } else {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether the words of `expr` are known to have no tree in any order at all.
    pub(super) fn rejects_every_bag(&mut self, expr: &Expr) -> bool {
        bags(expr).is_some_and(|bags| {
            // This is only a short cut, so it may not take the time of the search itself.
            let timeout = self.budget.time_left().map(|left| left / (4 * bags.len() as u32));
            let options = Options { unordered: true, fragments: false, timeout, ..self.options.clone() };
            bags.iter().all(|bag| {
                self.judge.parse(&bag.iter().map(|word| &**word).collect::<Vec<_>>(), &options).status
                    == Status::Rejected
            })
        })
    }
}

fn score(parse: &Parse, words: usize) -> Score {
    if let Some(tree) = parse.best.as_ref().filter(|_| parse.status == Status::Parsed) {
        return Score::Parsed { cost: tree.cost };
    }
    let covered: usize = parse.fragments.iter().map(|fragment| fragment.positions().len()).sum();
    Score::Unparsed { fragments: parse.fragments.len() + words.saturating_sub(covered) }
}

type Bags = BTreeSet<Vec<Box<str>>>;

/// The sorted words of each string of `expr`, unless there are too many.
fn bags(expr: &Expr) -> Option<Bags> {
    let few = |bags: Bags| (bags.len() <= MOST_BAGS).then_some(bags);
    fold(expr, &mut FxHashMap::default(), &mut |expr, parts: Vec<Option<Bags>>| match expr.kind() {
        ExprKind::Word(word) => Some(Bags::from([vec![word.clone()]])),
        ExprKind::Choice(_) => {
            few(parts.into_iter().collect::<Option<Vec<_>>>()?.into_iter().flatten().collect())
        }
        _ => parts.into_iter().try_fold(Bags::from([Vec::new()]), |bags, part| {
            let joined =
                part?.into_iter().flat_map(|more| bags.iter().map(move |bag| [&bag[..], &more].concat()));
            few(joined
                .map(|mut bag| {
                    bag.sort();
                    bag
                })
                .collect())
        }),
    })
}
