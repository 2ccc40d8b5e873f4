//! What a search for repairs finds.

use compa_text::Sentence;
use idl_pmcfg::{Reading, Status, Tree};

use crate::glossary::Glossary;
use crate::layout::ViewLayout;
use crate::model::view::ModelView;

/// A tree for a sentence in which some words are read in other forms.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Repair {
    /// The sentence as written, with the other forms among its readings.
    pub sentence: Sentence,
    /// The tree.
    pub tree: Tree,
    /// The likeliest first.
    pub edits: Vec<Edit>,
    /// The tree needs no mark.
    pub is_strict: bool,
}

impl Repair {
    /// The view of the sentence as it would be written.
    pub(super) fn view(&self, glossary: &Glossary<'_>, written: &ViewLayout) -> ModelView {
        let (mut view, spelling) = (written.view.clone(), glossary.grammar.spelling());
        for edit in &self.edits {
            let (span, mut senses) = (&self.sentence.lattice.readings()[edit.reading].span, Vec::new());
            glossary.grammar.lexicon().lookup(&edit.form, |hit| {
                let sense = glossary.sense_with_lemma(&Reading::new(span.clone(), hit.entry, hit.field));
                senses.extend((!senses.contains(&sense)).then_some(sense));
            });
            view.words[written.word_at[span.start]].respell(
                &spelling.fold(&edit.form),
                senses,
                &glossary.atoms,
            );
        }
        view
    }
}

/// One word of a [`Repair`].
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Edit {
    /// The reading that the tree gives it.
    pub reading: usize,
    /// That reading's form.
    pub form: String,
    /// The word's own readings of the same entry. An invented form has none.
    pub written: Vec<usize>,
    /// How much likelier the new form is than the written one, in nats.
    pub(crate) odds: f32,
}

/// The verdict of a strict search, and what would mend the sentence.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct Proofreading {
    /// Of the sentence as written, with all its guesses.
    pub status: Status,
    /// Rival repairs, the cheapest first. Unless it was rejected, they are only doubts.
    pub repairs: Vec<Repair>,
}
