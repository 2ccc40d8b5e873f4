//! Punctuates tagged text as the treebanks are punctuated.
//!
//! A tagged corpus may have no punctuation, while the texts that people parse do. Commas that fit its guessed trees
//! teach the scorer what a comma says.

use rustc_hash::FxHashMap;

use super::example::Example;
use crate::model::atom::Atom;
use crate::model::table::{ANY, LANES};
use crate::model::view::{ModelView, NO_MARK, ViewWord};
use crate::ud::heads::extents;

/// A place between two words: the lanes of the largest phrases that end and begin there, each with whether it is long.
type Gap = [(usize, bool); 2];

/// The marks that the treebanks have in each kind of gap. A gap without a mark counts too.
#[derive(Default)]
pub(super) struct Commas {
    in_gaps: FxHashMap<Gap, Vec<Atom>>,
    at_ends: Vec<Atom>,
}

/// `arcs` has the head and the lane of each word.
fn gaps(arcs: &[(usize, usize)]) -> Vec<Gap> {
    const LONG: usize = 3;
    let heads: Vec<usize> = arcs.iter().map(|&(head, _)| head).collect();
    let mut largest = vec![[(0, LANES); 2]; arcs.len() + 1];
    for (&(_, lane), (start, end)) in arcs.iter().zip(extents(&heads)).filter(|(arc, _)| arc.1 != ANY) {
        for (gap, side) in [(end + 1, 0), (start, 1)] {
            largest[gap][side] = largest[gap][side].max((end + 1 - start, lane));
        }
    }
    largest[1..arcs.len()].iter().map(|sides| sides.map(|(size, lane)| (lane, size >= LONG))).collect()
}

impl Commas {
    pub(super) fn new(examples: &[Example]) -> Self {
        let mut commas = Self::default();
        for example in examples.iter().filter(|example| example.view.punctuated && !example.is_extra()) {
            let Some(arcs) = example.answers.iter().map(|answer| answer.arc).collect::<Option<Vec<_>>>()
            else {
                continue;
            };
            let mut marks = example.view.words.iter().map(|word| word.after);
            for (gap, mark) in gaps(&arcs).into_iter().zip(marks.by_ref()) {
                commas.in_gaps.entry(gap).or_default().push(mark);
            }
            commas.at_ends.extend(marks);
        }
        commas
    }

    /// Gives a sentence marks that suit its `arcs`, unless it has some or the treebanks have none.
    pub(super) fn punctuate(
        &self,
        view: &mut ModelView,
        arcs: &[(usize, usize)],
        random: &mut fastrand::Rng,
    ) {
        if view.punctuated || self.at_ends.is_empty() {
            return;
        }
        let choices = gaps(arcs).into_iter().map(|gap| self.in_gaps.get(&gap)).chain([Some(&self.at_ends)]);
        let words: Vec<ViewWord> = std::mem::take(&mut view.words);
        for (word, marks) in words.into_iter().zip(choices) {
            view.push(word);
            view.push_mark(marks.and_then(|marks| random.choice(marks)).copied().unwrap_or(NO_MARK));
        }
    }
}
