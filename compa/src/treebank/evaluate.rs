//! Compares a grammar's first trees with those of a treebank.

use std::fmt::Write;

use compa_treebank::{Tally, Word};

use crate::batch::threads::{self, Queued};
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::{Input, Item, located};
use crate::options::Options;
use crate::parse::Parser;
use crate::parse::findings::Request;
use crate::terminal::visible;

impl Grammar {
    /// Parses each sentence of a CoNLL-U treebank, and compares the result with its tree. Add the
    /// comparisons up in [`Scores`](crate::Scores). An error among them stands for a faulty sentence.
    ///
    /// # Errors
    /// As for [`Grammar::parse_all`].
    pub fn evaluate(
        &self,
        treebank: Input,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Comparison>> + Send + use<>> {
        let (request, name) =
            (Request::checked(self, &options.for_best_tree_only())?, treebank.name().to_owned());
        let items = treebank.blocks(self)?.map(|block| block.map(|block| Item::Block(Box::new(block))));
        let comparisons = threads::run(self.host(), options.thread_count(self), Box::new(items), &|| {
            let (mut parser, request, name) = (Parser::new(request.clone()), request.clone(), name.clone());
            Box::new(move |item, _| {
                let input = request.read(item?);
                let compared =
                    parser.with_engine(|analyzer, engine| analyzer.compare(engine, &input, &request.search));
                let place = format!("{name}:{}", input.block().map_or(0, |block| block.line));
                Ok(Comparison { place, compared: compared.map_err(|fault| located(&name, &fault))? })
            })
        });
        Ok(comparisons.flatten())
    }
}

/// How a grammar did on one sentence of a treebank.
#[derive(Clone, Debug)]
pub struct Comparison {
    place: String,
    compared: compa_treebank::Comparison,
}

/// The kinds of mistake that a [`Comparison`] can describe.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mistakes {
    /// The arcs of the treebank's tree that the grammar cannot derive.
    Underivable,
    /// The same, but only if the sentence has no full parse at all.
    Unparsed,
    /// The arcs that the first tree has wrong.
    Errors,
}

impl Comparison {
    /// The sentence with its file and line, and then a line for each mistake of this kind, if it has any.
    pub fn describe(&self, kind: Mistakes) -> Option<String> {
        let compa_treebank::Comparison { gold, found, tally, underivable, .. } = &self.compared;
        let words: Vec<usize> = match kind {
            Mistakes::Unparsed if tally.parsed > 0 => return None,
            Mistakes::Underivable | Mistakes::Unparsed => underivable.clone(),
            Mistakes::Errors => self.compared.mistakes().collect(),
        };
        let forms: Vec<&str> = gold.iter().map(|word| word.form.as_str()).collect();
        let arc = |word: &Word| match word.head {
            Some(head) => format!("{} of {} {}", word.relation, head + 1, forms[head]),
            None => word.relation.clone(),
        };
        let mut entry = format!("{}: {}\n", self.place, forms.join(" "));
        for &word in &words {
            let instead =
                if kind == Mistakes::Errors { format!(", not {}", arc(&found[word])) } else { String::new() };
            _ = writeln!(entry, "  {} {}: {}{instead}", word + 1, forms[word], arc(&gold[word]));
        }
        (!words.is_empty() || kind == Mistakes::Unparsed).then(|| visible(&entry).into_owned())
    }

    pub(super) fn tally(&self) -> &Tally {
        &self.compared.tally
    }
}

impl Queued for Comparison {
    fn bytes(&self) -> usize {
        2 * size_of_val(&self.compared.gold[..])
    }
}
