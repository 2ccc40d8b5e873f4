//! Inflection tables, and the analyses of a word form.

use std::borrow::Cow;
use std::fmt;

use compa_syntax::did_you_mean;
use compa_text::{Query, forms};
use idl_pmcfg::{Category, Entry, Expr, FeatureValue, Grammar as Core, Rule};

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
    /// in parts. The rules in which it is written come after the words.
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
        let begins_oddly = name.starts_with(['#', '"']) || name.starts_with("--");
        let (name, category) = (in_table(name, begins_oddly), in_table(category, false));
        for Cell { path, value } in forms.iter().chain(features) {
            writeln!(out, "{name}\t{category}\t{}\t{}", in_table(path, false), in_table(value, false))?;
        }
        Ok(())
    }
}

/// A cell stands in quotation marks if it would otherwise be read as something else.
fn in_table(text: &str, must_quote: bool) -> Cow<'_, str> {
    let looks_quoted = text.len() > 1 && text.starts_with('"') && text.ends_with('"');
    match must_quote || looks_quoted || text.trim() != text || text.contains('\t') {
        true => format!("\"{}\"", text.replace('"', "\"\"")).into(),
        false => text.into(),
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
        let sought = form.map(|form| self.with_reader(|reader| reader.query(&form)));
        let (words, with_features) = (selected(self.core(), &names, sought.as_ref())?, lookup.features);
        let tables = words.into_iter().map(move |variants| table(&variants, sought.as_ref(), with_features));
        Ok(tables.filter(|table| !table.forms.is_empty()))
    }

    /// The first word with its features, even if it has no forms.
    pub(crate) fn only_word(&self) -> Option<Table> {
        selected(self.core(), &[], None).ok()?.first().map(|variants| table(variants, None, true))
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

/// An entry, or a rule: one that was too intricate to become an entry, or one with a word that is looked for.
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

    fn has_arguments(self) -> bool {
        matches!(self, Self::Rule(grammar, rule) if !grammar.declaration(rule.declaration).arguments.is_empty())
    }

    /// Whether it is from a GF module, in a category that no rule makes.
    fn is_of_gf_lexicon(self) -> bool {
        let (grammar, origin) = match self {
            Self::Entry(grammar, entry) => (grammar, entry.origin()),
            Self::Rule(grammar, rule) => (grammar, grammar.declaration(rule.declaration).origin),
        };
        let source = origin.and_then(|origin| grammar.sources().get(origin.source as usize));
        let mut phrases =
            grammar.declarations().iter().filter(|declaration| !declaration.arguments.is_empty());
        source.is_some_and(|source| source.path().ends_with(".gf"))
            && !phrases.any(|phrase| std::ptr::eq(grammar.category(phrase.category), self.category()))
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
fn selected<'g>(grammar: &'g Core, names: &[String], sought: Option<&Query>) -> Result<Vec<Vec<Word<'g>>>> {
    let lexicon = grammar.lexicon();
    let entry = |id| Word::Entry(grammar, lexicon.entry(id));
    let every_rule = grammar.rules().iter().map(|rule| Word::Rule(grammar, rule));
    let rules = every_rule.clone().filter(|rule| !rule.has_arguments());
    let all = || lexicon.entries().map(|found| entry(found.id())).chain(rules.clone());
    let mut words: Vec<Word<'g>> = match sought {
        _ if !names.is_empty() => Vec::new(),
        Some(sought) => {
            let phrases = sought.may_be_in_rules.then(|| every_rule.filter(|rule| rule.has_arguments()));
            sought
                .entries
                .iter()
                .copied()
                .map(entry)
                .chain(rules.clone())
                .chain(phrases.into_iter().flatten())
                .collect()
        }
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

fn table(variants: &[Word<'_>], sought: Option<&Query>, with_features: bool) -> Table {
    let (name, category, is_phrase) =
        (variants[0].name(), variants[0].category(), variants[0].has_arguments());
    let cell = |path: &str, value: &str| Cell { path: path.to_owned(), value: value.to_owned() };
    let mut cells = Vec::new();
    for (field, path) in category.fields.iter().enumerate() {
        // GF's own tables leave it out, and it only repeats other cells.
        if path == "linref" && !cells.is_empty() && variants[0].is_of_gf_lexicon() {
            continue;
        }
        let forms_of = |word: &Word<'_>| match sought {
            Some(sought) if is_phrase => sought.words_in(&word.cell(field)),
            Some(sought) => sought.forms_in(&word.cell(field)),
            None => forms(&word.cell(field)),
        };
        let forms: Vec<String> = variants.iter().flat_map(forms_of).collect();
        cells.extend(without_repeats(&forms).map(|form| cell(path, form)));
    }
    let values: Vec<Vec<u32>> =
        variants.iter().filter(|_| with_features && !is_phrase).map(|word| word.features()).collect();
    let features: Vec<_> = values.iter().flat_map(|values| shown_features(category, values)).collect();
    let features = without_repeats(&features).map(|(feature, value)| cell(feature, value)).collect();
    Table { name: name.to_owned(), category: category.name.clone(), forms: cells, features }
}

fn without_repeats<T: PartialEq>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().enumerate().filter(|&(index, item)| !items[..index].contains(item)).map(|(_, item)| item)
}
