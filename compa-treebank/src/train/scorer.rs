//! What the neural scorer learns from, and in which order.
//!
//! Treebanks are too small for it. So it first learns mostly from tagged text, with guessed trees, and then ever
//! more from the treebanks.

use rayon::prelude::*;

use super::commas::Commas;
use super::example::Example;
use super::guessed::{Guessed, tagged_senses};
use super::tagged::{Analysed, uses};
use crate::model::view::ModelView;
use crate::neural::tally::{Listed, Tally};
use crate::scorer::network::Shape;
use crate::scorer::train::{Answer, Course, Drill, Target};
use crate::scorer::words::{self, Vocabulary, Word};
use crate::weights::scorer::write_scorer;
use crate::weights::write::WeightsWriter;

/// How often a trait, and a lemma or form, must occur to get numbers of its own.
const LEAST_USES: [f32; 2] = [20.0, 25.0];
/// About how many words one step learns from.
const BATCH: usize = 1000;
/// The first steps are small, while Adam knows little of the gradients.
const GENTLE_STEPS: f32 = 100.0;
const SHAPE: Shape = Shape { depth: 2, state: 128 };

/// For each [`Kind`], how often a sentence comes with its tags, as it does under `--use-tags`.
const WITH_TAGS: [f32; 3] = [0.2, 0.2, 0.1];
/// For each kind, the share of numbers that are hidden, so that the few treebank sentences are not learned by heart.
const DROPOUT: [f32; 3] = [0.35, 0.2, 0.08];

const PHASES: [Phase; 2] = [
    Phase { rounds: 7, shares: [1.5, 0.7, 1.0], rates: [0.004, 0.001] },
    Phase { rounds: 12, shares: [1.0, 0.2, 0.03], rates: [0.0015, 0.0] },
];

/// A part of the training.
struct Phase {
    rounds: usize,
    /// How often in a round a sentence of each [`Kind`] is met, on average.
    shares: [f32; 3],
    /// The rate of learning at its start and at its end.
    rates: [f32; 2],
}

#[derive(Clone, Copy)]
enum Kind {
    Main,
    Extra,
    Guessed,
}

/// A sentence, by its number among those of its kind, and whether its tags are shown.
type Entry = (Kind, usize, bool);

struct Material<'a> {
    vocabulary: Vocabulary,
    /// Each sentence has two: without its tags, and with them.
    examples: &'a [Example],
    annotated: Vec<(Vec<Word>, Vec<Answer>)>,
    guessed: Vec<Guessed>,
    /// Each distinct word of those, without its tags and with them.
    words: Vec<Option<[Word; 2]>>,
}

/// `words` are the distinct words of the `guessed` sentences. So many lanes hold a relation.
pub(super) fn learn(
    examples: &[Example],
    (words, mut guessed): (&[Analysed], Vec<Guessed>),
    relations: usize,
    writer: &mut WeightsWriter<'_>,
) {
    let (vocabulary, features) = take_stock(examples, words, &guessed);
    let (commas, mut random) = (Commas::new(examples), fastrand::Rng::with_seed(2));
    for sentence in guessed.iter_mut().step_by(2) {
        let arcs = sentence.likely_arcs();
        commas.punctuate(&mut sentence.view, &arcs, &mut random);
    }
    let material = Material::new(vocabulary, examples, words, guessed);
    let mut course = Course::new(SHAPE, features.iter().map(Vec::len).sum(), relations);
    let mut steps = 0.0;
    for (phase, round) in PHASES.iter().flat_map(|phase| (0..phase.rounds).map(move |round| (phase, round))) {
        let batches = material.batches(phase, &mut random);
        for (done, batch) in batches.iter().enumerate() {
            let progress = (round as f32 + done as f32 / batches.len() as f32) / phase.rounds as f32;
            let rate = phase.rates[0] + progress * (phase.rates[1] - phase.rates[0]);
            steps += 1.0;
            course.learn(batch, |&entry| material.drill(entry), rate * f32::min(steps / GENTLE_STEPS, 1.0));
        }
    }
    write_scorer(writer, &features, SHAPE, &course.layers);
}

/// Gives rows to the features that are common enough.
fn take_stock(
    examples: &[Example],
    words: &[Analysed],
    guessed: &[Guessed],
) -> (Vocabulary, [Vec<Listed>; 2]) {
    let mut tallies: [Tally; 2] = Default::default();
    let distinct = words.iter().zip(uses(words.len(), guessed.iter().map(|sentence| &sentence.words[..])));
    let tagged =
        distinct.filter_map(
            |(word, uses)| if let Analysed::Word(word, _) = word { Some((word, uses)) } else { None },
        );
    for (word, uses) in
        examples.iter().flat_map(|example| &example.view.words).map(|word| (word, 0.5)).chain(tagged)
    {
        tallies.iter_mut().for_each(|tally| tally.next_word(uses));
        // A form says little that its lemmas and tags do not, unless it is common and has several senses.
        words::describe_form(&mut tallies, word, if word.senses.len() > 1 { 0.6 } else { 0.1 });
        word.senses.iter().for_each(|sense| words::describe_sense(&mut tallies, sense));
    }
    for view in
        examples.iter().map(|example| &example.view).chain(guessed.iter().map(|sentence| &sentence.view))
    {
        for word in &view.words {
            tallies.iter_mut().for_each(|tally| tally.next_word(1.0));
            words::describe_place(&mut tallies, view, word);
        }
    }
    let (mut vocabulary, mut numbers) = (Vocabulary::default(), 0..);
    let listed = [0, 1].map(|kind| {
        let (keys, listed) = std::mem::take(&mut tallies[kind]).common(LEAST_USES[kind]);
        vocabulary.0[kind] = keys.into_iter().zip(numbers.by_ref()).collect();
        listed
    });
    (vocabulary, listed)
}

impl<'a> Material<'a> {
    fn new(
        vocabulary: Vocabulary,
        examples: &'a [Example],
        words: &[Analysed],
        guessed: Vec<Guessed>,
    ) -> Self {
        let annotated = |example: &Example| {
            let answers = example.answers.iter().map(|choice| {
                let target =
                    |(head, lane): (usize, usize)| Target { head: head as u16, lane: lane as u8, share: 1.0 };
                Answer {
                    arcs: choice.arc.map(target).into_iter().collect(),
                    ..Answer::of_senses(&choice.senses)
                }
            });
            (
                example.view.words.iter().map(|word| vocabulary.word(word, &word.senses)).collect(),
                answers.collect(),
            )
        };
        let distinct = |word: &Analysed| {
            let Analysed::Word(word, right) = word else { return None };
            Some([vocabulary.word(word, &word.senses), vocabulary.word(word, tagged_senses(word, right))])
        };
        let (annotated, words) =
            (examples.par_iter().map(annotated).collect(), words.par_iter().map(distinct).collect());
        Self { vocabulary, examples, annotated, guessed, words }
    }

    fn view(&self, (kind, number, shows_tags): Entry) -> &ModelView {
        match kind {
            Kind::Main | Kind::Extra => &self.examples[2 * number + usize::from(shows_tags)].view,
            Kind::Guessed => &self.guessed[number].view,
        }
    }

    /// The sentences of one round, in a random order.
    fn batches(&self, phase: &Phase, random: &mut fastrand::Rng) -> Vec<Vec<Entry>> {
        let kind = |pair: &[Example]| if pair[0].is_extra() { Kind::Extra } else { Kind::Main };
        let guessed = (0..self.guessed.len()).map(|number| (number, Kind::Guessed));
        let mut entries = Vec::new();
        for (number, kind) in self.examples.chunks(2).map(kind).enumerate().chain(guessed) {
            let times = (phase.shares[kind as usize] + random.f32()) as usize;
            entries.extend((0..times).map(|_| (kind, number, random.f32() < WITH_TAGS[kind as usize])));
        }
        random.shuffle(&mut entries);
        let (mut batches, mut words): (Vec<Vec<Entry>>, _) = (Vec::new(), usize::MAX);
        for entry in entries {
            if words >= BATCH {
                batches.push(Vec::new());
                words = 0;
            }
            words += self.view(entry).words.len();
            batches.last_mut().into_iter().for_each(|batch| batch.push(entry));
        }
        batches
    }

    fn drill(&self, entry @ (kind, number, shows_tags): Entry) -> Drill<'_> {
        let (view, dropout) = (self.view(entry), DROPOUT[kind as usize]);
        let (tokens, answers) = if let Kind::Guessed = kind {
            let Guessed { words, answers, .. } = &self.guessed[number];
            let words = words
                .iter()
                .flat_map(|&word| &self.words[word as usize])
                .map(|both| &both[usize::from(shows_tags)]);
            (self.vocabulary.tokens(view, words), answers)
        } else {
            let (words, answers) = &self.annotated[2 * number + usize::from(shows_tags)];
            (self.vocabulary.tokens(view, words), answers)
        };
        Drill { tokens, answers, dropout, shows_tags }
    }
}

#[cfg(test)]
mod tests {
    use compa_text::Reader;
    use idl_pmcfg::{Grammar, Options, Parser};

    use crate::{Analyzer, Blocks, Trainer};

    /// Weights with a scorer, from a few made-up sentences that also stand in for the tagged text.
    fn learned(grammar: &Grammar, threads: usize) -> String {
        let mut trainer = Trainer::new(grammar);
        for block in treebank() {
            trainer.add_tagged(&block);
            trainer.add(block, false).unwrap();
        }
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| trainer.learn("Made up.", true, &mut |_| {}))
    }

    fn treebank() -> impl Iterator<Item = crate::Block> {
        Blocks::new(&include_bytes!("../../tests/treebank/released/made-up.conllu")[..]).map(Result::unwrap)
    }

    fn right_arcs(grammar: &Grammar, weights: &str) -> usize {
        let analyzer = Analyzer::with_weights(grammar, "w", weights).unwrap();
        let compare = |block| {
            let input = analyzer.read_block(&Reader::new(grammar), block, false);
            analyzer.compare(&mut Parser::new(grammar), &input, &Options::default()).unwrap().tally.right_arcs
        };
        treebank().map(compare).sum()
    }

    #[test]
    fn a_scorer_is_learned_the_same_on_any_number_of_threads_and_ranks_by_itself() {
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/treebank/released/finnish.cp");
        let grammar = compa_project::open(path.as_ref(), &Default::default()).unwrap();
        let weights = learned(&grammar, 1);
        assert!(weights.starts_with("compa weights 2\n") && weights == learned(&grammar, 3));

        let only = |tables: &[&str]| {
            let is_kept =
                |part: &&str| part.starts_with("compa") || tables.iter().any(|it| part.starts_with(it));
            weights.split("\n\n[").filter(is_kept).collect::<Vec<_>>().join("\n\n[")
        };
        let [with, without] =
            [&["word_", "scorer]", "end]"][..], &["end]"]].map(|tables| right_arcs(&grammar, &only(tables)));
        assert!(with > without, "{with} {without}");
    }
}
