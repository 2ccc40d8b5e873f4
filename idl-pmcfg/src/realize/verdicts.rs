//! What the judge has said of the candidates so far.

use std::collections::BTreeSet;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::climb::{Climb, Score};
use super::{Candidate, Judge};
use crate::generate::budget::Budget;
use crate::generate::rewrite::fold;
use crate::generate::sentences::Token;
use crate::{Expr, ExprKind, Limit, Options, Parse, Status};

/// What a parse is taken to cost in steps of a [`Budget`]: for each word, for each word that weights
/// score, and for each item or edge.
const STEPS_PER_WORD: usize = 100;
const STEPS_PER_WEIGHED_WORD: usize = 500;
const STEPS_PER_EDGE: usize = 2;
/// Once there is an answer, the search ends after so many steps without a better one.
const PATIENCE: usize = 2_000_000;
/// It ends in any case so many steps after the first answer.
const LONGEST_IMPROVEMENT: usize = 3 * PATIENCE;
/// The memory for a first look at the input as written, which must not hold up the chart.
const GLANCE_BYTES: usize = 4 << 20;
/// The most bags of words that are each parsed without regard to order.
const MOST_BAGS: usize = 64;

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
    scores: IndexMap<Vec<Token>, Score, FxBuildHasher>,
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
            scores: IndexMap::default(),
            best: BTreeSet::new(),
        }
    }

    pub(super) fn judged(&self) -> usize {
        self.scores.len()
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
            let tokens = self.scores.get_index(index).map_or(&[][..], |(tokens, _)| tokens);
            Candidate {
                tokens: self.climb.sentences.words(tokens).into_iter().map(String::from).collect(),
                cost,
            }
        };
        self.best.iter().map(candidate).collect()
    }

    /// Whether a candidate is grammatical. Only the search by neighbours needs to know `how_nearly`.
    pub(super) fn judge(&mut self, tokens: Vec<Token>, how_nearly: bool) -> Result<bool, Limit> {
        if let Some(score) = self.scores.get(&tokens) {
            return Ok(matches!(score, Score::Parsed { .. }));
        }
        let parse = self.parse(&tokens, Options { fragments: how_nearly, ..self.options.clone() });
        self.record(tokens, &parse)
    }

    /// Judges the input as it is written, if that is easy. Being the first, it wins among equals.
    pub(super) fn glance_at_written_order(&mut self) -> Result<(), Limit> {
        let tokens = self.climb.as_written()?;
        let max_memory = Some(self.options.max_memory.unwrap_or(GLANCE_BYTES).min(GLANCE_BYTES));
        let parse = self.parse(&tokens, Options { fragments: true, max_memory, ..self.options.clone() });
        if matches!(parse.status, Status::Undecided(_)) {
            return Ok(());
        }
        self.record(tokens, &parse).map(|_| ())
    }

    fn parse(&mut self, tokens: &[Token], options: Options) -> Parse {
        let options = Options { timeout: self.budget.time_left(), ..options };
        let parse = self.judge.parse(&self.climb.sentences.words(tokens), &options);
        let per_word = if self.judge.is_weighted() { STEPS_PER_WEIGHED_WORD } else { STEPS_PER_WORD };
        self.budget.count(per_word * tokens.len() + STEPS_PER_EDGE * (parse.stats.items + parse.stats.edges));
        parse
    }

    fn record(&mut self, tokens: Vec<Token>, parse: &Parse) -> Result<bool, Limit> {
        self.budget.hold(100 + size_of_val(&*tokens));
        let score = score(parse, tokens.len());
        if let Score::Parsed { cost } = score {
            self.best.insert((cost, self.scores.len()));
            if self.best.len() <= self.wanted || self.best.pop_last() != Some((cost, self.scores.len())) {
                let now = self.budget.steps();
                self.found_at = Some((self.found_at.map_or(now, |(first, _)| first), now));
            }
        }
        if let Status::Undecided(limit) = parse.status {
            self.limit = Some(limit);
        }
        self.climb.add(tokens.clone(), score);
        self.scores.insert(tokens, score);
        self.budget.check()?;
        Ok(parse.status == Status::Parsed)
    }

    /// Judges neighbours for about `steps`, and tells whether there are no more.
    pub(super) fn climb_for(&mut self, steps: usize) -> Result<bool, Limit> {
        let until = self.budget.steps() + steps;
        while self.budget.steps() < until {
            let Some(tokens) = self.climb.next()? else { return Ok(true) };
            self.judge(tokens, !self.has_any())?;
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
