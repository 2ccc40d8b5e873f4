//! Scoring a grammar against a treebank.

use compa_text::TokenKind;
use idl_pmcfg::{FORBIDDEN, Options, Parser, Status};

use crate::analyzer::{Analysis, Analyzer};
use crate::conllu::read::ConlluError;
use crate::gold::{gold_words, is_right};
use crate::input::Input;
use crate::oracle::{ERROR, GoldScorer, argument_relations};
use crate::tally::Tally;
use crate::ud::relation::base_relation;
use crate::ud::word::Word;

/// How the grammar did on one sentence.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// Its counts.
    pub tally: Tally,
    /// The treebank's words.
    pub gold: Vec<Word>,
    /// The words of the first tree.
    pub found: Vec<Word>,
    /// The indices of the words whose arcs in the treebank the grammar cannot derive.
    pub underivable: Vec<usize>,
}

impl Comparison {
    /// The indices of the words with a wrong head or relation.
    pub fn mistakes(&self) -> impl Iterator<Item = usize> {
        (0..self.gold.len()).filter(|&word| !is_right(&self.found[word], &self.gold[word]))
    }
}

impl Analyzer<'_> {
    /// Parses a sentence of a treebank, and compares the result with its annotation.
    ///
    /// # Errors
    /// If the input is not a CoNLL-U sentence with a tree.
    pub fn compare(
        &self,
        parser: &mut Parser<'_>,
        input: &Input,
        options: &Options,
    ) -> Result<Comparison, ConlluError> {
        let untagged = || ConlluError { line: 0, message: "this sentence is not from a treebank".to_owned() };
        let gold = gold_words(input, input.block().ok_or_else(untagged)?)?;
        let mut options = options.clone();
        options.fragments = true;
        let analysis = self.parse(parser, input, &options);
        let found = self.words(input, &analysis, analysis.parse.best.as_ref());
        let underivable = self.underivable(parser, input, &options, &analysis, &gold);
        let count = |holds: &dyn Fn(&Word, &Word) -> bool| {
            found.iter().zip(&gold).filter(|(found, gold)| holds(found, gold)).count()
        };
        let is_unknown =
            |token: &&compa_text::Token| matches!(token.kind, TokenKind::Guessed | TokenKind::Unknown);
        let mut tally = Tally {
            sentences: 1,
            parsed: usize::from(analysis.parse.status == Status::Parsed),
            derivable: usize::from(underivable.is_empty()),
            words: gold.len(),
            unknown: input.sentence.tokens.iter().filter(is_unknown).count(),
            right_upos: count(&|found, gold| found.upos == gold.upos),
            right_lemmas: count(&|found, gold| self.plain_lemma(found) == self.plain_lemma(gold)),
            right_features: count(&|found, gold| scored_features(found).eq(scored_features(gold))),
            right_heads: count(&|found, gold| found.head == gold.head),
            right_arcs: count(&is_right),
            ..Tally::default()
        };
        tally
            .errors
            .add(found.iter().zip(&gold).filter_map(|(found, gold)| Some((mistake(found, gold)?, 1))));
        for (found, gold) in found.iter().zip(&gold) {
            found.thousandths.inspect(|&confidence| tally.add_confidence(confidence, is_right(found, gold)));
        }
        tally.underivable.add(underivable.iter().map(|&word| (kind_of_arc(&gold, word), 1)));
        Ok(Comparison { tally, gold, found, underivable })
    }

    /// Treebanks number their homonyms, as in `volo1`.
    fn plain_lemma(&self, word: &Word) -> String {
        let lemma = self.glossary.grammar.spelling().fold(&word.lemma).to_lowercase();
        Some(lemma.trim_end_matches(|letter: char| letter.is_ascii_digit()))
            .filter(|it| !it.is_empty())
            .unwrap_or(&lemma)
            .to_owned()
    }

    /// The words whose arcs are missing from the tree that is nearest to the treebank's.
    fn underivable(
        &self,
        parser: &mut Parser<'_>,
        input: &Input,
        options: &Options,
        analysis: &Analysis,
        gold: &[Word],
    ) -> Vec<usize> {
        let (relations, settings) = (argument_relations(&self.glossary), &self.glossary.search);
        let mut search = |error, model| {
            let mut oracle =
                GoldScorer { input, gold, relations: &relations, error, model, search: settings };
            parser.parse_ranked(&input.sentence.lattice, options, &mut oracle)
        };
        let exact = search(FORBIDDEN, None);
        let wrong = |trees: Vec<_>| {
            let nearest = self.assembler(input, None).words_towards(&trees, gold);
            (0..gold.len())
                .filter(|&word| !gold[word].is_mark && !is_right(&nearest[word], &gold[word]))
                .collect::<Vec<_>>()
        };
        let mut missing = wrong(exact.best.iter().chain(&exact.fragments).collect());
        if exact.status != Status::Parsed {
            // One missing arc can keep right ones above it out of the fragments; a wrong arc in its place does not.
            let model = analysis
                .scores
                .as_ref()
                .zip(self.weights.as_ref())
                .map(|(scores, (_, rules))| scores.with(rules, settings));
            if analysis.parse.status == Status::Parsed
                && let Some(tree) = &search(ERROR, model).best
            {
                missing = std::cmp::min_by_key(wrong(vec![tree]), missing, Vec::len);
            }
            if missing.is_empty() {
                missing.extend(gold.iter().position(|word| word.head.is_none()));
            }
        }
        missing
    }
}

/// The others are left out since treebanks differ on which words have them.
fn scored_features(word: &Word) -> impl Iterator<Item = &str> {
    const SCORED: [&str; 6] = ["Case=", "Mood=", "Number=", "Person=", "Tense=", "Voice="];
    SCORED.into_iter().filter_map(|name| word.feats.split('|').find(|feature| feature.starts_with(name)))
}

fn mistake(found: &Word, gold: &Word) -> Option<String> {
    match (found.head == gold.head, base_relation(&found.relation)) {
        (true, relation) if relation == gold.relation => None,
        (true, relation) => Some(format!("{} as {relation}", gold.relation)),
        (false, relation) if relation == gold.relation => Some(format!("{relation}, wrong head")),
        (false, relation) => Some(format!("{} as {relation}, wrong head", gold.relation)),
    }
}

fn kind_of_arc(gold: &[Word], word: usize) -> String {
    let Word { relation, upos, head, .. } = &gold[word];
    head.map_or_else(
        || format!("{relation}: {upos}"),
        |head| format!("{relation}: {upos} under {}", gold[head].upos),
    )
}
