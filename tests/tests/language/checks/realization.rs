//! `realize` finds just those candidates that the parser accepts.

use std::collections::BTreeSet;

use compa_text::Reader;
use idl_pmcfg::realize::{Judge, realize};
use idl_pmcfg::{Cost, Expr, Lattice, Options, Parse, Parser, Status};

use super::trial::{Outcome, Trial, options, same, same_sentences};

struct TextJudge<'a, 'g> {
    reader: &'a Reader<'g>,
    parser: &'a mut Parser<'g>,
}

impl Judge for TextJudge<'_, '_> {
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>) {
        (self.reader.read(token).lattice, Vec::new())
    }

    fn parse(&mut self, tokens: &[&str], options: &Options) -> Parse {
        self.parser.parse(&self.reader.read(&tokens.join(" ")).lattice, options)
    }
}

impl Trial<'_> {
    /// The first token may stand anywhere among the others, and a word of the grammar may replace it. So the
    /// sentence itself is a candidate, but not the one that is written.
    pub(super) fn check_realization(&mut self, tokens: &[String]) -> Outcome {
        let tokens: Vec<&str> = tokens.iter().map(String::as_str).collect();
        let (first, rest) = tokens.split_first().unwrap_or((&"", &[]));
        let moving = [self.source.words[0], first];
        let expression =
            Expr::interleave([Expr::words(&rest.join(" ")), Expr::choice(moving.map(Expr::words))]);
        let mut judge = TextJudge { reader: &self.reader, parser: &mut self.parser };
        let mut expected = BTreeSet::new();
        for (word, place) in
            moving.into_iter().flat_map(|word| (0..=rest.len()).map(move |place| (word, place)))
        {
            let candidate = [&rest[..place], &[word], &rest[place..]].concat();
            match judge.parse(&candidate, &options(false)).status {
                Status::Parsed => _ = expected.insert(candidate.join(" ")),
                Status::Rejected => {}
                Status::Undecided(_) => return Ok(false),
            }
        }
        let found = realize(self.grammar, &expression, 100, &mut judge, &options(false));
        if found.pruned {
            return Ok(false);
        }
        let sentences: Vec<String> = found.best.iter().map(|candidate| candidate.tokens.join(" ")).collect();
        same_sentences(&sentences, &expected)?;
        same("whether it has a sentence", found.status == Status::Parsed, !expected.is_empty()).map(|()| true)
    }
}
