//! Gives tagged text the trees that the log-linear stages find likely, for the scorer to learn from.

use rayon::prelude::*;

use super::tagged::Analysed;
use crate::model::sense::Sense;
use crate::model::spanning::complete_tree;
use crate::model::stages::Model;
use crate::model::table::ANY;
use crate::model::view::{ModelView, ViewWord, source};
use crate::scorer::train::{Answer, Target};

/// The time for a sentence grows with the cube of its length, so longer ones are cut into pieces.
const LONGEST_PIECE: usize = 90;
/// An arc less likely than this is not taught.
const LEAST_TAUGHT: f32 = 0.1;

/// A sentence with a tree that a model has guessed.
pub(super) struct Guessed {
    /// The sentence, but without any senses. They would take gigabytes.
    pub(super) view: ModelView,
    /// The place of each word among the distinct words.
    pub(super) words: Vec<u32>,
    pub(super) answers: Vec<Answer>,
}

pub(super) fn guess_trees(teacher: &Model, words: &[Analysed], sentences: Vec<&[u32]>) -> Vec<Guessed> {
    let pieces = sentences.into_par_iter().flat_map_iter(|sentence| sentence.chunks(LONGEST_PIECE));
    pieces.filter_map(|piece| guess(teacher, words, piece)).collect()
}

impl Guessed {
    /// The head and the lane of each word, in one likely tree.
    pub(super) fn likely_arcs(&self) -> Vec<(usize, usize)> {
        let links = self.answers.iter().enumerate().flat_map(|(dependent, answer)| {
            answer.arcs.iter().map(move |arc| (usize::from(arc.head), dependent, arc.share))
        });
        let heads = complete_tree(&vec![None; self.answers.len()], links.collect());
        let arc = |(head, answer): (usize, &Answer)| {
            let own = answer.arcs.iter().filter(|arc| usize::from(arc.head) == head);
            (
                head,
                own.max_by(|one, other| one.share.total_cmp(&other.share)).map_or(ANY, |arc| arc.lane.into()),
            )
        };
        heads.into_iter().zip(&self.answers).map(arc).collect()
    }
}

/// Drops the unlikely arcs, and makes the shares of the others sum to 1.
fn keep_likely(answer: &mut Answer) {
    let total = |answer: &Answer| answer.arcs.iter().map(|arc| arc.share).sum::<f32>();
    let least = LEAST_TAUGHT * total(answer);
    answer.arcs.retain(|arc| arc.share >= least);
    answer.arcs.shrink_to_fit();
    let total = total(answer);
    answer.arcs.iter_mut().for_each(|arc| arc.share /= total);
}

/// The senses that a word's tags leave it: all, if none fits them.
pub(super) fn tagged_senses<'a>(word: &'a ViewWord, right: &'a [usize]) -> impl Iterator<Item = &'a Sense> {
    word.senses
        .iter()
        .enumerate()
        .filter(|(sense, _)| right.is_empty() || right.contains(sense))
        .map(|(_, sense)| sense)
}

fn guess(teacher: &Model, all: &[Analysed], piece: &[u32]) -> Option<Guessed> {
    let (mut view, mut words, mut answers) = (ModelView::new(source::TAGS), Vec::new(), Vec::new());
    for &number in piece {
        match &all[number as usize] {
            Analysed::Mark(mark) => view.push_mark(*mark),
            Analysed::Word(word, right) => {
                view.push(ViewWord { senses: tagged_senses(word, right).copied().collect(), ..*word });
                words.push(number);
                answers.push(Answer::of_senses(right));
            }
        }
    }
    words.first()?;
    let graph = teacher.beliefs(&view).likely;
    for link in graph.links.iter().filter(|link| link.probability >= LEAST_TAUGHT) {
        let arcs = (0..).zip(graph.link_relations(link)).map(|(lane, share)| Target {
            head: link.head as u16,
            lane,
            share,
        });
        answers[link.dependent].arcs.extend(arcs.filter(|arc| arc.share >= LEAST_TAUGHT));
    }
    answers.iter_mut().for_each(keep_likely);
    view.words.iter_mut().for_each(|word| word.senses = Vec::new());
    view.source = source::GUESSED;
    Some(Guessed { view, words, answers })
}
