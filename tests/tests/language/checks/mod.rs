//! Puts one question to both the product and the oracle.

mod generation;
mod parsing;
mod ranking;
mod realization;
mod trial;

use self::trial::Outcome;
pub(crate) use self::trial::Trial;
use crate::questions::Question;

impl Trial<'_> {
    pub(crate) fn ask(&mut self, question: &Question) -> Outcome {
        match question {
            Question::Compile => Ok(true),
            Question::Parse(text) => self.check_parse(text),
            Question::Rank(text) => self.check_ranking(text),
            Question::Weigh(text) => self.check_weights(text),
            &Question::GenerateAll(most_words) => self.check_all_sentences(most_words),
            Question::GenerateRandom => self.check_random_sentences(),
            Question::Linearize(term) => self.check_linearization(term),
            Question::Realize(tokens) => self.check_realization(tokens),
        }
    }
}
