//! The distinct sentences that an expression spells, as a lazily built deterministic automaton.
//!
//! Its steps are whole tokens: `BIND`, capitals and `pre` are already applied.

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::budget::Budget;
use super::cuts::{Cut, Cuts};
use super::ids::ids;
use super::rewrite::{Interner, fold, guard_allows, split_pre};
use crate::{Expr, ExprKind, Limit, Literal, Spacing};

ids! {
    /// Names the cuts that the tokens so far may have led to.
    pub(crate) struct SentenceState;
    /// Names the text of a token.
    pub(crate) struct TokenId;
}

/// What may follow a [`SentenceState`].
pub(crate) struct Exits {
    pub(crate) may_end: bool,
    /// In written order.
    pub(crate) steps: Vec<(TokenId, SentenceState)>,
}

/// A token that is being written.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Draft {
    cut: Cut,
    text: String,
    /// The marks and guards since the last word.
    marks: Vec<Expr>,
}

impl Draft {
    fn has(&self, spacing: Spacing) -> bool {
        self.marks.iter().any(|mark| *mark.kind() == ExprKind::Spacing(spacing))
    }

    fn allows(&self, next: Option<&str>) -> bool {
        self.marks.iter().all(|mark| guard_allows(mark, next))
    }

    /// The token's text with `word` added, if that word can belong to it.
    fn extended(&self, word: &str, begins_sentence: bool) -> Option<String> {
        let is_joined = self.has(Spacing::Bind) || (self.has(Spacing::SoftBind) && !begins_sentence);
        if is_joined == self.text.is_empty() || !self.allows(Some(word)) {
            return None;
        }
        let capitals = if self.has(Spacing::AllCapitals) {
            word.len()
        } else {
            word.ceil_char_boundary(usize::from(self.has(Spacing::Capital)))
        };
        Some([&self.text, &word[..capitals].to_uppercase(), &word[capitals..]].concat())
    }
}

pub(crate) struct Sentences {
    budget: Budget,
    cuts: Cuts,
    /// Without marks no token has a second word, so none is looked for.
    has_marks: bool,
    states: Interner<Box<[Cut]>>,
    tokens: Interner<String>,
    exits: Vec<Option<Rc<Exits>>>,
}

impl Sentences {
    pub(crate) const START: SentenceState = SentenceState::at(0);

    pub(crate) fn new(expr: &Expr, budget: &Budget) -> Self {
        let mut cuts = Cuts::new(budget);
        let states = Interner::from_iter([Box::from([cuts.start(&split_pre(expr))])]);
        let has_marks = has_marks(expr);
        Self {
            budget: budget.share(),
            cuts,
            has_marks,
            states,
            tokens: Interner::default(),
            exits: vec![None],
        }
    }

    pub(crate) fn words(&self, tokens: &[TokenId]) -> Vec<&str> {
        tokens.iter().map(|&token| self.tokens[token.index()].as_str()).collect()
    }

    pub(crate) fn token(&mut self, word: &str) -> TokenId {
        TokenId::at(self.tokens.insert_full(word.into()).0)
    }

    /// The states at which some exit was looked for.
    pub(crate) fn visited(&self) -> usize {
        self.exits.iter().flatten().count()
    }

    pub(crate) fn exits(&mut self, state: SentenceState) -> Result<Rc<Exits>, Limit> {
        if let Some(exits) = &self.exits[state.index()] {
            return Ok(exits.clone());
        }
        let mut targets = IndexMap::<TokenId, Vec<Cut>, FxBuildHasher>::default();
        let mut may_end = false;
        for cut in self.states[state.index()].clone() {
            may_end |= self.write_tokens(cut, state == Self::START, &mut targets)?;
        }
        let steps: Vec<_> = targets.into_iter().map(|(token, cuts)| (token, self.intern(cuts))).collect();
        self.budget.hold(64 + size_of_val(&*steps));
        Ok(self.exits[state.index()].insert(Rc::new(Exits { may_end, steps })).clone())
    }

    fn intern(&mut self, mut cuts: Vec<Cut>) -> SentenceState {
        cuts.sort_unstable();
        cuts.dedup();
        let bytes = 64 + size_of_val(&*cuts);
        let (index, is_new) = self.states.insert_full(cuts.into());
        if is_new {
            self.budget.hold(bytes);
            self.exits.push(None);
        }
        SentenceState::at(index)
    }

    /// Adds the tokens that can follow `cut`, and tells whether the sentence can end there instead.
    fn write_tokens(
        &mut self,
        cut: Cut,
        begins_sentence: bool,
        targets: &mut IndexMap<TokenId, Vec<Cut>, FxBuildHasher>,
    ) -> Result<bool, Limit> {
        let mut may_end = false;
        let mut drafts = Interner::from_iter([Draft { cut, text: String::new(), marks: Vec::new() }]);
        let (mut next, mut bytes) = (0, 0);
        while let Some(draft) = drafts.get_index(next).cloned() {
            next += 1;
            let is_finished = draft.text.is_empty() && !draft.has(Spacing::Bind) && draft.allows(None);
            may_end |= is_finished && self.cuts.is_final(draft.cut);
            for step in self.cuts.moves(draft.cut)?.iter() {
                // Bound words can make one token as long as a book.
                self.budget.work(1 + draft.text.len() / 64)?;
                bytes += 4 * size_of::<Draft>() + draft.text.len();
                let symbol = self.cuts.symbol(step.symbol);
                let Some(word) = word_of(symbol) else {
                    let marks =
                        draft.marks.iter().filter(|&mark| mark != symbol).chain([symbol]).cloned().collect();
                    drafts.insert(Draft { cut: step.target, text: draft.text.clone(), marks });
                    continue;
                };
                let Some(text) = draft.extended(word, begins_sentence && draft.text.is_empty()) else {
                    continue;
                };
                let (token, is_new) = self.tokens.insert_full(text.clone());
                self.budget.hold(if is_new { 64 + text.len() } else { 0 });
                targets.entry(TokenId::at(token)).or_default().push(step.target);
                if self.has_marks {
                    drafts.insert(Draft { cut: step.target, text, marks: Vec::new() });
                }
            }
            self.budget.fits(bytes)?;
        }
        Ok(may_end)
    }
}

/// Whether the spelling of some word depends on its neighbours.
pub(crate) fn has_marks(expr: &Expr) -> bool {
    fold(expr, &mut Default::default(), &mut |expr, parts: Vec<bool>| {
        matches!(expr.kind(), ExprKind::Spacing(_) | ExprKind::Pre { .. }) || parts.contains(&true)
    })
}

/// The word that a leaf is written as. A literal, which could be any token, gets an example.
pub(crate) fn word_of(leaf: &Expr) -> Option<&str> {
    match leaf.kind() {
        ExprKind::Word(word) => Some(word),
        ExprKind::Literal(Literal::String) => Some("Foo"),
        ExprKind::Literal(Literal::Int) => Some("7"),
        ExprKind::Literal(Literal::Float) => Some("2.5"),
        _ => None,
    }
}

/// Lists the sentences of an expression, each once.
pub(crate) struct SentenceListing {
    sentences: Sentences,
    tokens: Vec<TokenId>,
    /// For each prefix of `tokens`, its state and how many of its exits were taken. Ending is the first.
    path: Vec<(SentenceState, usize)>,
}

impl SentenceListing {
    pub(crate) fn new(expr: &Expr, budget: &Budget) -> Self {
        Self {
            sentences: Sentences::new(expr, budget),
            tokens: Vec::new(),
            path: vec![(Sentences::START, 0)],
        }
    }

    pub(crate) fn next(&mut self) -> Result<Option<String>, Limit> {
        while let Some((state, taken)) = self.path.pop() {
            self.sentences.budget.work(1)?;
            self.tokens.truncate(self.path.len());
            let exits = self.sentences.exits(state)?;
            if taken == 0 {
                self.path.push((state, 1));
                if exits.may_end {
                    return Ok(Some(self.sentences.words(&self.tokens).join(" ")));
                }
            } else if let Some(&(token, target)) = exits.steps.get(taken - 1) {
                self.path.extend([(state, taken + 1), (target, 0)]);
                self.tokens.push(token);
            }
        }
        Ok(None)
    }
}
