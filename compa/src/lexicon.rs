//! Inflection tables, and the analyses of a word form.

use std::collections::BTreeSet;
use std::fmt;

use compa_syntax::did_you_mean;
use compa_text::{Reader, forms};
use idl_pmcfg::{Category, Entry, EntryId, Expr, FeatureValue, Grammar as Core, Rule};

use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::parse::outline::shown_features;
use crate::wording::suggesting;

/// Which of a grammar's words to look at. By default it is all of them, without their features.
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Lookup {
    names: Vec<String>,
    form: Option<String>,
    features: bool,
}

impl Lookup {
    /// Every cell of every word.
    pub fn all() -> Self {
        Self::default()
    }

    /// Only the words that have these names in the grammar.
    pub fn names(self, names: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { names: names.into_iter().map(Into::into).collect(), ..self }
    }

    /// Only the cells that hold this form, read as the parser reads it: in any of its spellings, whole or
    /// in parts.
    pub fn form(self, form: impl Into<String>) -> Self {
        Self { form: Some(form.into()), ..self }
    }

    /// Adds each word's inherent features, such as a noun's gender.
    pub fn features(self, features: bool) -> Self {
        Self { features, ..self }
    }
}

/// A word's forms. It is displayed as lines of a table of forms, which a grammar can `include`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Table {
    /// The word's name in the grammar.
    pub name: String,
    /// Its category.
    pub category: String,
    /// Its forms, field by field. Variants come in source order, and missing forms are left out.
    pub forms: Vec<Cell>,
    /// Its inherent features, if they were asked for.
    pub features: Vec<Cell>,
}

/// A form or a feature of a [`Table`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cell {
    /// The path of the field or feature, as in `s Sg Nom` or `g`.
    pub path: String,
    /// The form, or the feature's value.
    pub value: String,
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { name, category, forms, features } = self;
        let mut cells = forms.iter().chain(features);
        cells.try_for_each(|Cell { path, value }| writeln!(out, "{name}\t{category}\t{path}\t{value}"))
    }
}

impl Grammar {
    /// The tables of some words, each made when it is needed. A word without a cell to show is left out.
    ///
    /// # Errors
    /// If the grammar has no word of one of the names.
    pub fn look_up<'a>(&'a self, lookup: &Lookup) -> Result<impl Iterator<Item = Table> + use<'a>> {
        let decode = |text: &String| compa_text::decode(text.as_bytes()).map_err(Error::request);
        let names = lookup.names.iter().map(decode).collect::<Result<Vec<String>>>()?;
        let form = lookup.form.as_ref().map(decode).transpose()?;
        let sought = form.map(|form| self.with_reader(|reader| SoughtForm::new(self.core(), reader, &form)));
        let (words, with_features) = (selected(self.core(), &names, sought.as_ref())?, lookup.features);
        Ok(words.into_iter().filter_map(move |variants| table(&variants, sought.as_ref(), with_features)))
    }

    /// Up to three known words that are spelled most like this one, the nearest first.
    pub fn nearest_words(&self, word: &str) -> Vec<String> {
        self.with_reader(|reader| reader.nearest(word))
    }

    /// What the command says of a form that [`look_up`](Self::look_up) does not find.
    #[doc(hidden)]
    pub fn unknown_form_message(&self, form: &str) -> String {
        let form = compa_text::decode(form.as_bytes()).unwrap_or_else(|_| form.to_owned());
        format!("unknown word: no inflection table holds `{form}`{}", suggesting(self.nearest_words(&form)))
    }
}

/// An entry, or a rule without arguments that was too intricate to become one.
#[derive(Clone, Copy)]
enum Word<'g> {
    Entry(&'g Core, Entry<'g>),
    Rule(&'g Core, &'g Rule),
}

impl<'g> Word<'g> {
    fn name(self) -> &'g str {
        match self {
            Self::Entry(_, entry) => entry.name(),
            Self::Rule(grammar, rule) => &grammar.declaration(rule.declaration).name,
        }
    }

    fn category(self) -> &'g Category {
        match self {
            Self::Entry(grammar, entry) => grammar.category(entry.category()),
            Self::Rule(grammar, rule) => grammar.category(grammar.declaration(rule.declaration).category),
        }
    }

    fn cell(self, field: usize) -> Expr {
        match self {
            Self::Entry(_, entry) => entry.field(field as u32),
            Self::Rule(_, rule) => rule.fields[field].clone(),
        }
    }

    fn features(self) -> Vec<u32> {
        let fixed = |value: &FeatureValue| if let FeatureValue::Fixed(value) = value { *value } else { 0 };
        match self {
            Self::Entry(_, entry) => entry.features().to_vec(),
            Self::Rule(_, rule) => rule.features.iter().map(fixed).collect(),
        }
    }

    fn is_variant_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Entry(_, a), Self::Entry(_, b)) => a.first_of_declaration() == b.first_of_declaration(),
            (Self::Rule(_, a), Self::Rule(_, b)) => a.declaration == b.declaration,
            _ => false,
        }
    }
}

/// The words to look at, with the variants of each declaration together.
fn selected<'g>(
    grammar: &'g Core,
    names: &[String],
    sought: Option<&SoughtForm<'_>>,
) -> Result<Vec<Vec<Word<'g>>>> {
    let lexicon = grammar.lexicon();
    let entry = |id| Word::Entry(grammar, lexicon.entry(id));
    let rules =
        grammar.rules().iter().filter(|rule| grammar.declaration(rule.declaration).arguments.is_empty());
    let rules = rules.map(|rule| Word::Rule(grammar, rule));
    let all = || lexicon.entries().map(|found| entry(found.id())).chain(rules.clone());
    let mut words: Vec<Word<'g>> = match sought {
        _ if !names.is_empty() => Vec::new(),
        Some(sought) => sought.entries.iter().copied().map(entry).chain(rules.clone()).collect(),
        None => all().collect(),
    };
    for name in names {
        let before = words.len();
        words.extend(lexicon.find(name).map(entry).chain(rules.clone().filter(|rule| rule.name() == name)));
        if words.len() == before {
            let by_form = || format!("`--word {name}` looks it up as a form");
            let help = did_you_mean(name, all().map(Word::name)).filter(|_| !grammar.knows_word(name));
            return Err(Error::request(format_args!("the grammar has no word named `{name}`"))
                .with_help(help.unwrap_or_else(by_form)));
        }
    }
    Ok(words.chunk_by(Word::is_variant_of).map(<[_]>::to_vec).collect())
}

/// A form, read as the parser reads it: in any of its spellings, whole or in parts.
struct SoughtForm<'g> {
    grammar: &'g Core,
    entries: BTreeSet<EntryId>,
    spellings: BTreeSet<String>,
}

impl<'g> SoughtForm<'g> {
    fn new(grammar: &'g Core, reader: &Reader<'_>, form: &str) -> Self {
        let sentence = reader.read(form);
        let mut sought = Self { grammar, entries: BTreeSet::new(), spellings: BTreeSet::new() };
        sought.spellings.insert(sought.folded(form));
        for reading in sentence.lattice.readings().iter().filter(|reading| !reading.guessed) {
            sought.entries.insert(reading.entry);
            if sentence.tokens.len() == 1 {
                sought.spellings.insert(sought.folded(&sentence.word(reading.span.clone())));
            }
        }
        sought
    }

    fn folded(&self, form: &str) -> String {
        self.grammar.spelling().fold(form.trim().trim_start_matches('-')).to_lowercase()
    }

    fn matches(&self, form: &str) -> bool {
        std::iter::once(form).chain(form.split(' ')).any(|word| self.spellings.contains(&self.folded(word)))
    }
}

fn table(variants: &[Word<'_>], sought: Option<&SoughtForm<'_>>, with_features: bool) -> Option<Table> {
    let (name, category) = (variants[0].name(), variants[0].category());
    let cell = |path: &str, value: &str| Cell { path: path.to_owned(), value: value.to_owned() };
    let mut cells = Vec::new();
    for (field, path) in category.fields.iter().enumerate() {
        let mut forms: Vec<String> = variants.iter().flat_map(|word| forms(&word.cell(field))).collect();
        forms.retain(|form| sought.is_none_or(|sought| sought.matches(form)));
        cells.extend(without_repeats(&forms).map(|form| cell(path, form)));
    }
    let values: Vec<Vec<u32>> =
        variants.iter().filter(|_| with_features).map(|word| word.features()).collect();
    let features: Vec<_> = values.iter().flat_map(|values| shown_features(category, values)).collect();
    let features = without_repeats(&features).map(|(feature, value)| cell(feature, value)).collect();
    (!cells.is_empty()).then(|| Table {
        name: name.to_owned(),
        category: category.name.clone(),
        forms: cells,
        features,
    })
}

fn without_repeats<T: PartialEq>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().enumerate().filter(|&(index, item)| !items[..index].contains(item)).map(|(_, item)| item)
}
