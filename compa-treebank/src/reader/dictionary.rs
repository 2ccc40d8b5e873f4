//! The heading and the gloss of an entry, and the parse of its forms.

use std::borrow::Cow;

use idl_pmcfg::{Entry, Grammar};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::glosses;
use crate::flags::headings::{Headings, Part};
use crate::flags::tag_map::words;
use crate::flags::terms::Terms;

pub(crate) struct Dictionary<'g> {
    pub(super) grammar: &'g Grammar,
    terms: Terms<'g>,
    headings: Headings<'g>,
    glosses: FxHashMap<Cow<'g, str>, Cow<'g, str>>,
}

impl<'g> Dictionary<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        Self {
            grammar,
            terms: Terms::new(grammar),
            headings: Headings::read(grammar).0,
            glosses: glosses::read(grammar),
        }
    }

    pub(crate) fn gloss(&self, entry: Entry<'_>) -> Option<&str> {
        self.glosses.get(entry.name()).map(|gloss| &**gloss)
    }

    /// As in "rosa, rosae, f.", if the entry's category has a `heading` flag.
    pub(super) fn heading(&self, entry: Entry<'g>) -> Option<String> {
        let mut parts: Vec<String> = Vec::new();
        for part in self.headings.of(self.grammar, entry)? {
            let text = match part {
                Part::Form { fields, may_repeat } => {
                    let form = fields.iter().find_map(|&field| self.forms(entry, field).into_iter().next());
                    form.filter(|form| *may_repeat || !parts.contains(form))
                }
                Part::Feature(feature) => {
                    let values = &self.grammar.category(entry.category()).features[*feature].values;
                    let own = self
                        .variants(entry)
                        .filter_map(|it| values.get(*it.features().get(*feature)? as usize));
                    let terms = own.flat_map(|value| self.terms_of(words(value)));
                    let short: IndexSet<&str> = terms.map(|term| self.terms.abbreviated(term)).collect();
                    Some(Vec::from_iter(short).join("/"))
                }
            };
            parts.extend(text.filter(|text| !text.is_empty()));
        }
        Some(parts.join(", ")).filter(|heading| !heading.is_empty())
    }

    /// The terms for one of an entry's forms. A word that does not inflect gets those of its category.
    pub(super) fn parse(&self, entry: Entry<'g>, field: u32) -> Vec<&'g str> {
        let category = self.grammar.category(entry.category());
        let path = category.fields.get(field as usize).map_or("", String::as_str);
        let terms = self.terms_of(words(path).skip(self.unnamed_tables()));
        if terms.is_empty() { self.terms_of([category.name.as_str()]) } else { terms }
    }

    /// The same in few letters, if the grammar has abbreviations.
    pub(super) fn short_parse(&self, entry: Entry<'g>, field: u32) -> Option<Vec<&'g str>> {
        let short =
            || self.parse(entry, field).into_iter().map(|term| self.terms.abbreviated(term)).collect();
        self.terms.has_abbreviations().then(short)
    }

    /// How many names at the start of a path say nothing. Where there are terms, a name without one says nothing anyway.
    pub(super) fn unnamed_tables(&self) -> usize {
        self.terms.is_empty().into()
    }

    pub(super) fn terms_of(&self, names: impl IntoIterator<Item = &'g str>) -> Vec<&'g str> {
        self.terms.for_a_reader(names)
    }

    /// The forms of a field. Marked ones are left out, unless there are no others.
    pub(super) fn forms(&self, entry: Entry<'g>, field: u32) -> Vec<String> {
        let (mut plain, mut marked) = (IndexSet::new(), IndexSet::new());
        for variant in self.variants(entry) {
            for form in compa_text::forms(&variant.field(field)) {
                if variant.marks(field, &form).is_empty() { &mut plain } else { &mut marked }.insert(form);
            }
        }
        if plain.is_empty() { marked } else { plain }.into_iter().collect()
    }

    /// All the entries that its declaration gave, such as one for each gender.
    fn variants(&self, entry: Entry<'g>) -> impl Iterator<Item = Entry<'g>> {
        let lexicon = self.grammar.lexicon();
        let namesakes = lexicon.find(entry.name()).map(|id| lexicon.entry(id));
        namesakes.filter(move |other| other.first_of_declaration() == entry.first_of_declaration())
    }
}
