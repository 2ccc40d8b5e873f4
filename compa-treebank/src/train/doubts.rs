//! Learns when to believe a repair: sentences are spoiled in one ending, and told from their originals.

use compa_text::{Reader, Sentence};
use idl_pmcfg::{Options, Parser};
use rayon::prelude::*;

use super::learner::{Learner, Pace};
use super::rules::{CHUNK, MEMORY};
use crate::analyzer::Analyzer;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::atom::Atoms;
use crate::model::math::exp;
use crate::repair::doubt::Comparison;
use crate::repair::offers::{self, Suspects};

const ROUNDS: usize = 6;

/// The model of forms must not have learned from these sentences, or it would trust them too much.
pub(super) fn learn(
    analyzer: &Analyzer<'_>,
    reader: &Reader<'_>,
    sentences: &[Vec<&str>],
    atoms: &Atoms,
) -> Learner<1> {
    let mut options = Options::default();
    options.max_memory = Some(MEMORY);
    let cases_of = |(number, chunk): (usize, &[Vec<&str>])| {
        let (mut parser, mut random) =
            (Parser::new(analyzer.glossary.grammar), fastrand::Rng::with_seed(number as u64));
        let mut cases: Vec<(Comparison, bool)> = Vec::new();
        for words in chunk {
            let sentence = reader.read_tokens(words);
            let Some((token, form)) = spoil(analyzer, &sentence, &mut random) else { continue };
            let spoiled = reader.read_tokens(&[&words[..token], &[&form], &words[token + 1..]].concat());
            cases.extend(
                analyzer.comparisons(&mut parser, &sentence, &options).into_iter().map(|case| (case, false)),
            );
            // A repair in another place may be as good, or may be a false alarm, so it teaches nothing.
            let is_at_the_slip = |case: &Comparison| {
                let edited = &case.repair.sentence.lattice.readings()[case.repair.edits[0].reading];
                spoiled.token_at(edited.span.start) == Some(token)
            };
            let found = analyzer.comparisons(&mut parser, &spoiled, &options).into_iter();
            cases.extend(found.filter(is_at_the_slip).map(|case| (case, true)));
        }
        cases
    };
    let cases: Vec<_> = sentences.par_chunks(CHUNK).enumerate().flat_map_iter(cases_of).collect();
    let (mut order, mut random): (Vec<usize>, _) = ((0..cases.len()).collect(), fastrand::Rng::with_seed(1));
    let mut learner = Learner::new(Pace { rate: 0.1, caution: 1.0, threshold: 2.0 });
    for round in 0..ROUNDS {
        random.shuffle(&mut order);
        for &number in &order {
            let (case, is_spoiled) = &cases[number];
            let odds = learner.table.score(|sum| _ = case.describe(sum, &analyzer.glossary, atoms));
            learner.begin(number, round >= ROUNDS / 2);
            let gradient = 1.0 / (1.0 + exp(-odds)) - f32::from(*is_spoiled);
            learner.note([gradient], |note| _ = case.describe(note, &analyzer.glossary, atoms));
            learner.step();
        }
    }
    learner.averaged()
}

/// A token, and another form for it. Each slip is as likely as its price says.
fn spoil(
    analyzer: &Analyzer<'_>,
    sentence: &Sentence,
    random: &mut fastrand::Rng,
) -> Option<(usize, String)> {
    let layout = ViewLayout::new(&analyzer.glossary, &Input::from(sentence.clone()));
    let mut slips: Vec<_> =
        offers::list(&analyzer.glossary, sentence, &layout, (None, Suspects::UnknownWords))
            .into_iter()
            .filter(|offer| !offer.is_invented)
            // The first of several events comes after a time like this, if each happens at its own rate.
            .map(|offer| (-(1.0 - random.f32()).ln() * exp(1.5 * offer.price), offer))
            .collect();
    slips.sort_by(|one, other| one.0.total_cmp(&other.0));
    slips
        .into_iter()
        .find_map(|(_, offer)| Some((layout.units[offer.word].token, offer.form(&analyzer.glossary)?)))
}
