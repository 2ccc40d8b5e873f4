//! The result of proofreading one sentence.

use std::borrow::Cow;
use std::ops::Range;

use compa_text::Passage;
use idl_pmcfg::Status;

use crate::input::{Excerpt, Item};
use crate::parse::Parser;
use crate::wording::describe_limit;

/// What is wrong with one sentence.
///
/// It is displayed as the command prints it for a reader.
#[derive(Clone, Debug)]
pub struct Review {
    pub(super) text: String,
    pub(super) tokens: Vec<Range<usize>>,
    pub(super) faults: Vec<Fault>,
    pub(super) guessed: Vec<usize>,
    status: Status,
    /// The name of the limit that cut the search short, and what people are told of it.
    pub(super) limit: Option<(&'static str, String)>,
    pub(super) place: Option<Box<Excerpt>>,
}

/// One thing that is wrong, or may be. Tokens are numbered as in [`Review::tokens`].
#[derive(Clone, Debug, PartialEq, Eq, serde::Serialize)]
#[non_exhaustive]
pub struct Fault {
    /// The token at fault. There is none if the sentence is wrong, and no other form of a word would mend it.
    pub token: Option<usize>,
    /// That token, as typed.
    pub word: Option<String>,
    /// How sure it is.
    pub severity: FaultSeverity,
    /// What is wrong and what to write, in the grammar's terms.
    pub message: String,
    /// What to write for the token, the likeliest first.
    pub suggestions: Vec<String>,
    /// The tokens that it clashes with.
    pub partners: Vec<usize>,
    /// The name of the rule that it breaks.
    pub rule: Option<String>,
    /// What the grammar says of that rule.
    pub note: Option<String>,
}

/// How sure a [`Fault`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum FaultSeverity {
    /// The sentence has no strict reading.
    Error,
    /// It may have one, but the repair is far likelier.
    Doubt,
}

impl Review {
    /// The sentence.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Its words and punctuation, as typed.
    pub fn tokens(&self) -> impl ExactSizeIterator<Item = &str> {
        self.tokens.iter().map(|bytes| &self.text[bytes.clone()])
    }

    /// Where a token stands in the text, in bytes.
    pub fn bytes_of(&self, token: usize) -> Option<Range<usize>> {
        self.tokens.get(token).cloned()
    }

    /// The line and the column at which a token begins in its input, and those after its end. They count characters from 1.
    pub fn place_of(&self, token: usize) -> Option<Range<(usize, usize)>> {
        let (bytes, excerpt) = (self.bytes_of(token)?, self.excerpt());
        Some(excerpt.place_of(bytes))
    }

    pub(super) fn excerpt(&self) -> Cow<'_, Excerpt> {
        let alone = || Cow::Owned(*Excerpt::new("the sentence", Passage::of_line(self.text.clone(), 1)));
        self.place.as_deref().map_or_else(alone, Cow::Borrowed)
    }

    /// The likeliest first.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }

    /// The tokens, names apart, that the lexicon lacks and the grammar had to guess. They may well be right.
    pub fn guessed(&self) -> &[usize] {
        &self.guessed
    }

    /// The verdict of a strict search. One that was cut short is no fault, and leaves the sentence unchecked.
    pub fn status(&self) -> Status {
        self.status
    }
}

impl Parser {
    /// Proofreads one sentence, as it is typed. Of this parser's options, only the category and the limits count.
    pub fn proofread(&mut self, sentence: &str) -> Review {
        self.review(Item::typed(sentence.to_owned()))
    }

    pub(super) fn review(&mut self, mut item: Item) -> Review {
        let place = item.take_place();
        let request = self.request.clone();
        // The weights are read now if ever, so that this does not count as the sentence's time.
        _ = request.grammar.check_proofreading();
        let sentence = request.read_with_all_guesses(item).sentence;
        let compa_explain::Review { status, faults, guessed } =
            self.with_explainer(|it| it.proofread(&sentence, &request.search));
        let fault = |found: compa_explain::Fault| Fault {
            token: found.token,
            word: found.token.map(|token| sentence.tokens[token].text.clone()),
            severity: if found.is_error { FaultSeverity::Error } else { FaultSeverity::Doubt },
            message: found.message,
            suggestions: found.suggestions,
            partners: found.partners,
            rule: found.rule,
            note: found.note,
        };
        let faults: Vec<Fault> = faults.into_iter().map(fault).collect();
        let limit = match status {
            Status::Undecided(limit) if faults.is_empty() => Some(describe_limit(limit, &request.search)),
            _ => None,
        };
        let tokens = sentence.tokens.iter().map(|token| token.bytes.clone()).collect();
        Review { text: sentence.text, tokens, faults, guessed, status, limit, place }
    }
}
