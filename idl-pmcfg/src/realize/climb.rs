//! A search among whole candidates, for what the chart cannot see: phrases with gaps, and weights
//! that depend on where words stand.
//!
//! A candidate's neighbours leave its path through the cuts at one place, and then follow it as closely
//! as they can. So a neighbour moves one word or takes one other reading. The best candidate's neighbours
//! are tried first. Any candidate is a few such steps from any other, so the search ends only when it has
//! seen all.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::generate::budget::Budget;
use crate::generate::sentences::{SentenceState, Sentences, TokenId};
use crate::{Expr, Limit};

/// How good a candidate is. Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Score {
    Parsed { cost: u64 },
    Unparsed { fragments: usize },
}

/// A candidate, and how many of its neighbours have been tried.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Foothold {
    score: Score,
    /// Among equals, the earliest.
    number: usize,
    tokens: Vec<TokenId>,
    /// The place at which to leave the path.
    place: usize,
    /// The next exit there. The one past the last is to end.
    exit: usize,
}

pub(super) struct Climb {
    pub(super) sentences: Sentences,
    budget: Budget,
    footholds: BinaryHeap<Reverse<Foothold>>,
    added: usize,
    has_begun: bool,
}

impl Climb {
    pub(super) fn new(expr: &Expr, budget: &Budget) -> Self {
        let sentences = Sentences::new(expr, budget);
        Self { sentences, budget: budget.share(), footholds: BinaryHeap::new(), added: 0, has_begun: false }
    }

    pub(super) fn add(&mut self, tokens: Vec<TokenId>, score: Score) {
        self.budget.hold(2 * (size_of::<Foothold>() + size_of_val(&*tokens)));
        self.added += 1;
        self.footholds.push(Reverse(Foothold { score, number: self.added, tokens, place: 0, exit: 0 }));
    }

    /// The next candidate to judge and then to add, unless it is known. The first is the input as written.
    pub(super) fn next(&mut self) -> Result<Option<Vec<TokenId>>, Limit> {
        if !std::mem::replace(&mut self.has_begun, true) {
            return self.follow(Vec::new(), Sentences::START, Vec::new()).map(Some);
        }
        while let Some(Reverse(mut foothold)) = self.footholds.pop() {
            if let Some(neighbour) = self.next_neighbour(&mut foothold)? {
                self.footholds.push(Reverse(foothold));
                return Ok(Some(neighbour));
            }
        }
        Ok(None)
    }

    fn next_neighbour(
        &mut self,
        Foothold { tokens, place, exit, .. }: &mut Foothold,
    ) -> Result<Option<Vec<TokenId>>, Limit> {
        let mut state = Sentences::START;
        for at in 0..=tokens.len() {
            self.budget.work(1)?;
            let exits = self.sentences.exits(state)?;
            let (before, after) = tokens.split_at(at);
            while at == *place {
                *exit += 1;
                match exits.steps.get(*exit - 1) {
                    Some((token, _)) if after.first() == Some(token) => {}
                    Some(&(token, target)) => return self.turn(before, token, target, after).map(Some),
                    None if *exit == exits.steps.len() + 1 && exits.may_end && !after.is_empty() => {
                        return Ok(Some(before.to_vec()));
                    }
                    None => (*place, *exit) = (at + 1, 0),
                }
            }
            state = exits
                .steps
                .iter()
                .find(|(token, _)| after.first() == Some(token))
                .map_or(state, |step| step.1);
        }
        Ok(None)
    }

    /// The neighbour that has `token` where the candidate went on with `after`.
    fn turn(
        &mut self,
        before: &[TokenId],
        token: TokenId,
        state: SentenceState,
        after: &[TokenId],
    ) -> Result<Vec<TokenId>, Limit> {
        let begun = [before, &[token]].concat();
        let replaced = self.follow(begun.clone(), state, after.get(1..).unwrap_or_default().to_vec())?;
        let mut guide = after.to_vec();
        if let Some(later) = guide.iter().position(|&other| other == token) {
            guide.remove(later);
        }
        let moved = self.follow(begun, state, guide)?;
        // Whichever keeps more of the candidate's end is the nearer.
        let kept = |tokens: &[TokenId]| {
            tokens.iter().rev().zip(after.iter().rev()).filter(|(one, other)| one == other).count()
        };
        Ok(if kept(&replaced) > kept(&moved) { replaced } else { moved })
    }

    /// Goes on from `state` to the end, each time by the earliest token of `guide` that may come next.
    fn follow(
        &mut self,
        mut tokens: Vec<TokenId>,
        mut state: SentenceState,
        mut guide: Vec<TokenId>,
    ) -> Result<Vec<TokenId>, Limit> {
        let is_guided = !tokens.is_empty();
        loop {
            self.budget.work(1)?;
            let exits = self.sentences.exits(state)?;
            let step_by =
                |(index, &wanted)| exits.steps.iter().find(|step| step.0 == wanted).map(|step| (index, step));
            let &(token, target) = match (guide.iter().enumerate().find_map(step_by), exits.steps.first()) {
                (Some((index, step)), _) => {
                    guide.remove(index);
                    step
                }
                (None, Some(step)) if !(is_guided && exits.may_end) => step,
                _ => return Ok(tokens),
            };
            tokens.push(token);
            state = target;
        }
    }
}
