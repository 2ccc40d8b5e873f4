//! `generate` and `linearize` print the grammar's sentences, and what they print parses back to its term.

use idl_pmcfg::generate::{Error, Linearization, Sentence, Term, all_up_to, random};
use idl_pmcfg::{Count, Status};

use super::parsing::MOST_TREES;
use super::trial::{Outcome, Trial, options, same, same_sentences};
use crate::grammar::syntax::Mark;

const RANDOM_SENTENCES: usize = 2;
const MOST_RANDOM_WORDS: usize = 6;

/// The items, unless a limit was reached. A grammar may well have no sentence.
fn collect<T>(items: impl Iterator<Item = Result<T, Error>>) -> Result<Option<Vec<T>>, String> {
    match items.collect() {
        Ok(items) => Ok(Some(items)),
        Err(Error::NoSentence(_)) => Ok(Some(Vec::new())),
        Err(Error::Limit(_)) => Ok(None),
        Err(error) => Err(error.to_string()),
    }
}

impl Trial<'_> {
    pub(super) fn check_all_sentences(&mut self, most_words: usize) -> Outcome {
        let Some(expected) = self.oracle.sentences_up_to(most_words) else { return Ok(false) };
        let Some(found) = collect(all_up_to(self.grammar, most_words, &options(false)))? else {
            return Ok(false);
        };
        let texts: Vec<String> = found.iter().map(|sentence| sentence.text.clone()).collect();
        same_sentences(&texts, &expected)?;
        fastrand::Rng::with_seed(self.seed)
            .choice(&found)
            .map_or(Ok(true), |sentence| self.check_generated(sentence))
    }

    pub(super) fn check_random_sentences(&mut self) -> Outcome {
        let shortest = self.oracle.sentences_up_to(1);
        let options = options(false);
        let mut is_decided = true;
        for sentence in
            random(self.grammar, self.seed, Some(MOST_RANDOM_WORDS), &options).take(RANDOM_SENTENCES)
        {
            match sentence {
                Ok(sentence) => is_decided &= self.check_generated(&sentence)?,
                Err(Error::NoSentence(_)) => same("sentences", shortest.iter().flatten().next(), None)?,
                // It is allowed to miss sentences, but should seldom do so.
                Err(Error::NoneFound) => is_decided = shortest.iter().flatten().next().is_none(),
                Err(Error::Limit(_)) => is_decided = false,
                Err(error) => return Err(error.to_string()),
            }
        }
        Ok(is_decided)
    }

    fn check_generated(&mut self, Sentence { text, term, .. }: &Sentence) -> Outcome {
        let Some(expected) = self.oracle.sentences_of(term) else { return Ok(false) };
        same(&format!("whether `{term}` has `{text}`"), expected.contains(text), true)?;
        self.check_parses_back(text, term)
    }

    fn check_parses_back(&mut self, text: &str, term: &str) -> Outcome {
        // A literal is read as it is typed, so capitals make it another.
        let has_capitals =
            self.source.marks.iter().any(|mark| matches!(mark, Mark::Capital | Mark::AllCapitals));
        if has_capitals && (term.contains('"') || term.contains("e-")) {
            return Ok(false);
        }
        let lattice = self.reader.read(text).lattice;
        let parse = self.parser.parse(&lattice, &options(true));
        if parse.pruned {
            return Ok(false);
        }
        same(&format!("the verdict on `{text}`"), parse.status, Status::Parsed)?;
        let is_small = |count| matches!(count, Count::Finite(count) if count <= MOST_TREES.into());
        if let Some(forest) = parse.forest.filter(|forest| is_small(forest.count())) {
            let is_found = forest.trees().any(|tree| has_tree(term, &tree.term(self.grammar, &lattice)));
            same(&format!("whether `{text}` parses as `{term}`"), is_found, true)?;
        }
        Ok(true)
    }

    pub(super) fn check_linearization(&mut self, text: &str) -> Outcome {
        let Some(expected) = self.oracle.sentences_of(text) else { return Ok(false) };
        let term: Term = text.parse().map_err(|error: Error| error.to_string())?;
        let mut options = options(false);
        options.start = self.grammar.start();
        let mut linearization = match Linearization::new(self.grammar, &term, &options) {
            Ok(linearization) => linearization,
            Err(Error::Limit(_)) => return Ok(false),
            Err(error) => return same(&error.to_string(), None, expected.first()).map(|()| true),
        };
        let Some(found) = collect(linearization.orders())? else { return Ok(false) };
        same_sentences(&found, &expected)?;
        let Ok(count) = linearization.count() else { return Ok(false) };
        same("the count", count.to_string(), expected.len().to_string())?;
        self.check_parses_back(&found[self.seed as usize % found.len()], text)
    }
}

/// Whether a parser's term is `term`, perhaps with `?` for arguments whose words that sentence does not use.
fn has_tree(term: &str, parsed: &str) -> bool {
    let split = |text: &str| text.replace('(', "( ").replace(')', " )");
    let (term, parsed) = (split(term), split(parsed));
    let mut own = term.split(' ');
    parsed.split(' ').all(|name| {
        let first = own.next();
        let mut depth = i32::from(name == "?" && first == Some("("));
        while depth > 0 {
            depth += own.next().map_or(-depth, |inner| i32::from(inner == "(") - i32::from(inner == ")"));
        }
        name == "?" || first == Some(name)
    }) && own.next().is_none()
}
