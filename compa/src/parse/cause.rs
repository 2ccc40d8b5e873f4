//! Why a sentence has no parse.

use std::ops::Range;

pub use compa_explain::CauseKind;
use compa_text::Sentence;

use crate::grammar::Grammar;
use crate::place::Place;

/// A likely reason for a rejection: a guess that the parser has confirmed, by parsing again with one thing
/// relaxed. Tokens are numbered as in [`Answer::tokens`](crate::Answer::tokens).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cause {
    /// The kind of fault.
    pub kind: CauseKind,
    /// One line, such as "`ex` needs Abl, `urbem` is Acc".
    pub message: String,
    /// The tokens at fault.
    pub culprits: Vec<usize>,
    /// The tokens that they clash with.
    pub partners: Vec<usize>,
    /// The name of the rule that forbids it.
    pub rule: Option<String>,
    /// Where that rule is written.
    pub place: Option<Place>,
    /// A sentence close to this one that the grammar accepts.
    pub repair: Option<String>,
}

impl Cause {
    pub(super) fn new(found: &compa_explain::Cause, sentence: &Sentence, grammar: &Grammar) -> Self {
        let token_of = |bytes: &Range<usize>| {
            sentence.tokens.iter().position(|token| token.bytes.contains(&bytes.start))
        };
        Self {
            kind: found.kind,
            message: found.message.clone(),
            culprits: found.culprits.iter().filter_map(token_of).collect(),
            partners: found.partners.iter().filter_map(token_of).collect(),
            rule: found.rule.as_ref().map(|rule| rule.name.clone()),
            place: found.rule.as_ref().and_then(|rule| grammar.place(rule.origin?)),
            repair: found.repair.clone(),
        }
    }
}

/// A word that the grammar has no reading of.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownWord {
    /// The number of its token.
    pub token: usize,
    /// As typed.
    pub word: String,
    /// The known words that it may be a slip for, the likeliest first.
    pub nearest: Vec<String>,
}
