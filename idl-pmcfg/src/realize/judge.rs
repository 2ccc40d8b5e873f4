//! The parser, as [`realize`](super::realize) needs it.

use crate::{Cost, DeclarationId, Grammar, Lattice, Options, Parse, Parser};

/// Reads tokens and parses candidates. It decides what is grammatical and what that costs.
pub trait Judge {
    /// The ways to read one token, and what each of the readings costs wherever it stands. Costs that
    /// are left out are 0. A token without positions is overlooked, as punctuation may be.
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>);

    /// Parses a candidate.
    fn parse(&mut self, tokens: &[&str], options: &Options) -> Parse;

    /// Whether [`Self::parse`] ranks by weights. Without them, all trees without a gap are equally good.
    fn is_weighted(&self) -> bool {
        false
    }

    /// What using a rule costs.
    fn rule_cost(&mut self, _declaration: DeclarationId) -> Cost {
        0
    }
}

/// A [`Judge`] without weights, for which a token is one word as the grammar spells it.
pub struct PlainJudge<'g> {
    grammar: &'g Grammar,
    parser: Parser<'g>,
}

impl<'g> PlainJudge<'g> {
    /// A judge for `grammar`.
    pub fn new(grammar: &'g Grammar) -> Self {
        Self { grammar, parser: Parser::new(grammar) }
    }
}

impl Judge for PlainJudge<'_> {
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>) {
        (Lattice::from_words(self.grammar, &[token]), Vec::new())
    }

    fn parse(&mut self, tokens: &[&str], options: &Options) -> Parse {
        self.parser.parse(&Lattice::from_words(self.grammar, tokens), options)
    }
}
