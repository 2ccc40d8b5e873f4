//! A sentence of a treebank as the model sees it, with the right answers.

use crate::conllu::block::WordRow;
use crate::cut::CutWord;
use crate::glossary::Glossary;
use crate::input::Input;
use crate::layout::ViewLayout;
use crate::model::stages::Model;
use crate::model::table::ANY;
use crate::model::view::{ModelView, source};
use crate::ud::word::Word;

pub(crate) struct Example {
    /// The sentence's number. It has one example from its words and one from its tags.
    pub(crate) sentence: usize,
    pub(crate) view: ModelView,
    /// One for each word of the view.
    pub(crate) answers: Vec<GoldChoice>,
}

pub(crate) struct GoldChoice {
    /// The senses that fit the annotation best.
    pub(crate) senses: Vec<usize>,
    /// The head and the relation's lane, unless the model has no way to say them.
    pub(crate) arc: Option<(usize, usize)>,
}

impl Example {
    pub(crate) fn new(
        glossary: &Glossary<'_>,
        model: &Model,
        sentence: usize,
        input: &Input,
        gold: &[Word],
    ) -> Self {
        let layout = ViewLayout::new(glossary, input);
        let units = &layout.units;
        let rows = input.block().map_or(&[][..], |block| &block.words);
        let answer = |unit: &CutWord| {
            let (mut senses, _) = nearest_senses(glossary, input, &layout, unit, &rows[unit.token]);
            senses.extend(senses.is_empty().then_some(0));
            let arc = match gold[unit.token].head {
                None => Some((units.len(), ANY)),
                Some(head) => {
                    let lane = model.lane(&gold[unit.token].relation).filter(|&lane| lane != ANY);
                    units.iter().position(|unit| unit.token == head).zip(lane)
                }
            };
            GoldChoice { senses, arc }
        };
        Self { sentence, answers: units.iter().map(answer).collect(), view: layout.view }
    }

    pub(crate) fn is_extra(&self) -> bool {
        self.view.source == source::EXTRA
    }
}

/// The senses of a word that fit its annotation best, and how far they are from it.
pub(super) fn nearest_senses(
    glossary: &Glossary<'_>,
    input: &Input,
    layout: &ViewLayout,
    unit: &CutWord,
    row: &WordRow,
) -> (Vec<usize>, f32) {
    let readings = unit.readings.iter().map(|&reading| &input.sentence.lattice.readings()[reading]);
    let distances = glossary.distances(readings, row);
    let least = distances.iter().copied().fold(f32::MAX, f32::min);
    let nearest = unit.readings.iter().zip(distances).filter(|(_, distance)| *distance == least);
    (nearest.filter_map(|(&reading, _)| layout.placed[reading].sense).collect(), least)
}
