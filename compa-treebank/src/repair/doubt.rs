//! Whether a repair is far likelier than the sentence as it was written.

use compa_text::Sentence;
use idl_pmcfg::{Tree, TreeSource};

use super::found::Repair;
use crate::dependencies::{TreeWord, leaves, nodes};
use crate::forms::model::Fit;
use crate::glossary::Glossary;
use crate::layout::ViewLayout;
use crate::model::atom::{Atom, Atoms};
use crate::model::feature::{FeatureSink, features};
use crate::model::templates::doubts::*;

/// With these odds, in nats, even a change that leaves the tree as it is may be a doubt.
const ODDS_OF_SENSE: f32 = 1.5;

/// A repair, beside the tree of the written words if a search found one.
pub(crate) struct Comparison {
    pub(crate) repair: Repair,
    pub(crate) written: Option<Tree>,
    pub(crate) evidence: Evidence,
}

/// What the model of forms says of the words that are not edited, in nats.
pub(crate) struct Evidence {
    /// How much better they fit after the repair: all of them, and the one that gains most.
    gain: f32,
    best_gain: f32,
    /// How well a word then fits on average.
    plainness: f32,
    /// How unlikely the senses are that each tree takes for them, as when *sedet* must be a form of *sedare*.
    strain: [f32; 2],
}

impl Evidence {
    /// From the fits and the tree of the sentence as written, and as repaired at the word `edited`.
    pub(super) fn new(layout: &ViewLayout, edited: usize, sides: [(&[Fit], Option<&Tree>); 2]) -> Self {
        let [(before, _), (after, _)] = sides;
        let gains = || {
            (0..after.len()).filter(|&word| word != edited).map(|word| after[word].word - before[word].word)
        };
        let strain = |(fits, tree): (&[Fit], Option<&Tree>)| {
            let readings = tree.into_iter().flat_map(nodes).flat_map(|node| &node.readings);
            let loss = |&reading: &usize| {
                let placed = layout.placed.get(reading)?;
                Some((fits[placed.word].word - fits[placed.word].senses.get(placed.sense?)?).min(8.0))
            };
            readings.filter_map(loss).sum()
        };
        Self {
            gain: gains().sum(),
            best_gain: gains().fold(0.0, f32::max),
            plainness: after.iter().map(|fit| fit.word).sum::<f32>() / after.len() as f32,
            strain: sides.map(strain),
        }
    }
}

impl Comparison {
    /// Sends nothing, and returns `None`, if the two differ only in sense, as when an object changes its number.
    pub(crate) fn describe(
        &self,
        sink: &mut impl FeatureSink,
        glossary: &Glossary<'_>,
        atoms: &Atoms,
    ) -> Option<()> {
        let (Repair { sentence, tree, edits, .. }, grammar) = (&self.repair, glossary.grammar);
        let (edit, readings) = (edits.first()?, sentence.lattice.readings());
        let at = readings[edit.reading].span.start;
        let (new, old) = (
            leaves(grammar, sentence, &[tree]),
            leaves(grammar, sentence, &self.written.iter().collect::<Vec<_>>()),
        );
        let is_same = new.iter().map(arc_of).eq(old.iter().map(arc_of));
        let written = old[at].as_ref().and_then(|word| word.reading).or(edit.written.first().copied());
        let [written_class, new_class] =
            [written?, edit.reading].map(|reading| glossary.gloss(&readings[reading]).sense.class);
        if is_same && written_class == new_class && edit.odds < ODDS_OF_SENSE {
            return None;
        }
        let verdict = match (self.written.is_some(), self.repair.is_strict) {
            (true, true) => const { Atom::new("parsed") },
            (false, true) => const { Atom::new("open") },
            (true, false) => const { Atom::new("marked") },
            (false, false) => const { Atom::new("stuck") },
        };
        let relation = |word: &Option<TreeWord>| atoms.of(arc_of(word).map_or("root", |arc| &arc.1));
        let reach =
            |word: &Option<TreeWord>| Atom::count(arc_of(word).map_or(0, |arc| arc.0.abs_diff(at)), 4);
        let words = new.iter().flatten().count();
        features!(sink, edit.odds.clamp(-10.0, 12.0) / 3.0 => ODDS(verdict));
        let Evidence { gain, best_gain, plainness, strain } = self.evidence;
        features!(sink, gain.clamp(-10.0, 15.0) / 3.0 => GAIN(verdict));
        features!(sink, best_gain.min(10.0) / 3.0 => BEST_GAIN(verdict));
        features!(sink, (plainness + 9.0).max(-6.0) / 2.0 => PLAINNESS(verdict));
        features!(sink, (strain[0] - strain[1]).clamp(-15.0, 15.0) / 3.0 => SENSES(verdict));
        features!(
            sink,
            VERDICT(verdict, Atom::flag(is_punctuated(sentence))),
            LENGTH(verdict, Atom::count(words / 3, 7)),
            ODDS_BAND(verdict, Atom::count((edit.odds / 1.5 + 4.0) as usize, 9)),
            SHAPE(
                verdict,
                Atom::count(usize::from(is_same) + usize::from(is_same && written_class == new_class), 2),
                Atom::count(edits.len(), 3)
            ),
            STRAIN(verdict, Atom::count(tree.cost as usize / words / 30, 8)),
            CHANGE(written_class, new_class),
            RELATION(verdict, relation(&new[at])),
            REACH(relation(&new[at]), reach(&new[at])),
        );
        if let Some(written) = &self.written {
            let saving = (written.cost as f32 - tree.cost as f32) / 300.0;
            features!(sink, saving.clamp(-3.0, 4.0) => SAVING(Atom::flag(is_same)));
            features!(
                sink,
                RELATIONS(relation(&old[at]), relation(&new[at])),
                WRITTEN_REACH(relation(&old[at]), reach(&old[at]))
            );
            for (tree, sign) in [(written, 1.0), (tree, -1.0)] {
                for node in nodes(tree).filter(|node| matches!(node.source, TreeSource::Rule(_))) {
                    features!(sink, sign => RULE(atoms.of(node.name(grammar))));
                }
            }
        }
        Some(())
    }
}

fn arc_of(word: &Option<TreeWord>) -> Option<&(usize, String)> {
    word.as_ref()?.arc.as_ref()
}

fn is_punctuated(sentence: &Sentence) -> bool {
    sentence.tokens.iter().any(|token| token.positions.is_empty())
}
