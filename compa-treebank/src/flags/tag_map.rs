//! The `tag` and `lemma` flags, by which a grammar says what its words are in Universal Dependencies.

use idl_pmcfg::{Category, CategoryId, Entry, Expr, ExprKind, Grammar, Setting};
use rustc_hash::{FxHashMap, FxHashSet};

use super::fault::{Fault, SettingError, sides, unknown_upos};
use crate::suggest::suggest;
use crate::ud::tags::{PARTS_OF_SPEECH, Tags, is_feature_name, is_feature_value};

/// Finds the faults in a grammar's `tag` and `lemma` flags.
pub fn check_settings(grammar: &Grammar) -> Vec<SettingError> {
    TagMap::read(grammar).1
}

#[derive(Default)]
pub(crate) struct TagMap<'g> {
    rules: Vec<TagRule<'g>>,
    /// The entries that some rule names.
    named_entries: FxHashSet<&'g str>,
    /// For a category's index, the fields that may be its lemma, in order of preference.
    lemma_fields: FxHashMap<usize, Vec<u32>>,
}

struct TagRule<'g> {
    names: Vec<&'g str>,
    upos: Option<&'g str>,
    features: Vec<(&'g str, &'g str)>,
}

impl<'g> TagMap<'g> {
    /// The map of the sound flags, and the faults of the others.
    pub(crate) fn read(grammar: &'g Grammar) -> (Self, Vec<SettingError>) {
        let (mut map, mut errors) = (Self::default(), Vec::new());
        let mut known = None;
        for Setting { name, value, origin, .. } in grammar.settings() {
            let added = match name.as_str() {
                "tag" => map.add_tag(grammar, known.get_or_insert_with(|| known_names(grammar)), value),
                "lemma" => map.add_lemma(grammar, value),
                _ => Ok(()),
            };
            if let Err((message, help)) = added {
                errors.push(SettingError { origin: *origin, message, help: Some(help) });
            }
        }
        (map, errors)
    }

    fn add_tag(&mut self, grammar: &Grammar, known: &FxHashSet<&str>, flag: &'g str) -> Result<(), Fault> {
        let (names, tags) = sides(flag, "tag = \"N Pl : NOUN Number=Plur\"")?;
        let mut rule = TagRule { names: words(names).collect(), upos: None, features: Vec::new() };
        for &name in &rule.names {
            if grammar.lexicon().find(name).next().is_some() {
                self.named_entries.insert(name);
            } else if !known.contains(name) {
                let help = suggest(name, known.iter().copied(), "the left side lists names from the grammar");
                return Err((
                    format!("`{name}` is no category, field, parameter value or word's name"),
                    help,
                ));
            }
        }
        for tag in
            tags.split(|letter: char| letter.is_whitespace() || letter == '|').filter(|tag| !tag.is_empty())
        {
            match tag.split_once('=') {
                Some((name, value)) if is_feature_name(name) && (value == "_" || is_feature_value(value)) => {
                    rule.features.push((name, value))
                }
                Some(_) => {
                    let help =
                        "write it as in `Case=Nom` or `Gender=Fem,Masc`, with values in alphabetical order";
                    return Err((
                        format!("`{tag}` is not a feature as CoNLL-U spells them"),
                        help.to_owned(),
                    ));
                }
                None if PARTS_OF_SPEECH.contains(&tag) => rule.upos = Some(tag),
                None => return Err(unknown_upos(tag)),
            }
        }
        self.rules.push(rule);
        Ok(())
    }

    fn add_lemma(&mut self, grammar: &Grammar, flag: &str) -> Result<(), Fault> {
        let (name, path) = sides(flag, "lemma = \"N : s Sg Nom\"")?;
        let id = category_named(grammar, name)?;
        self.lemma_fields.entry(id.index()).or_default().push(field_named(grammar.category(id), path)?);
        Ok(())
    }

    /// Whether the entry's tags may differ from those of others with its category and features.
    pub(crate) fn singles_out(&self, entry: Entry<'_>) -> bool {
        self.named_entries.contains(entry.name())
    }

    /// The tags of one field of a word. Later flags override earlier ones.
    pub(crate) fn tags(&self, category: &Category, features: &[u32], field: u32, name: Option<&str>) -> Tags {
        let path = category.fields.get(field as usize).map(String::as_str);
        let own = path.into_iter().chain(feature_values(category, features)).flat_map(words);
        let own: Vec<&str> = own.chain([category.name.as_str()]).chain(name).collect();
        let upos = PARTS_OF_SPEECH.into_iter().find(|&upos| upos == category.name);
        let mut tags = Tags::new(upos.unwrap_or("X"), "_");
        for rule in self.rules.iter().filter(|rule| rule.names.iter().all(|name| own.contains(name))) {
            rule.upos.into_iter().for_each(|upos| tags.set_upos(upos));
            rule.features.iter().for_each(|(name, value)| tags.set_feature(name, value));
        }
        tags
    }

    /// The first of the declared cells that has a form, or else the entry's name up to its first `_`.
    pub(crate) fn lemma(&self, entry: Entry<'_>) -> String {
        let mut fields = self.lemma_fields.get(&entry.category().index()).into_iter().flatten();
        fields.find_map(|&field| first_form(&entry.field(field))).unwrap_or_else(|| {
            entry.name().split('_').find(|part| !part.is_empty()).unwrap_or("_").to_owned()
        })
    }
}

pub(super) fn category_named(grammar: &Grammar, name: &str) -> Result<CategoryId, Fault> {
    grammar.find_category(name).ok_or_else(|| {
        let names = grammar.categories().iter().map(|category| category.name.as_str());
        (format!("there is no category `{name}`"), suggest(name, names, "the left side is one category"))
    })
}

pub(super) fn field_named(Category { name, fields, .. }: &Category, path: &str) -> Result<u32, Fault> {
    let found = (0..).zip(fields).find(|(_, field)| words(field).eq(words(path)));
    found.map(|(field, _)| field).ok_or_else(|| {
        let help = suggest(path, fields.iter().map(String::as_str), "`compa lexicon` lists a word's fields");
        (format!("`{name}` has no field `{path}`"), help)
    })
}

/// The names of the values of the features that readers see.
pub(crate) fn feature_values<'a>(category: &'a Category, values: &[u32]) -> impl Iterator<Item = &'a str> {
    let shown = category.features.iter().zip(values).filter(|(feature, _)| !feature.hidden);
    shown.filter_map(|(feature, &value)| feature.values.get(value as usize)).map(String::as_str)
}

/// The words of a cell's first variant.
fn first_form(cell: &Expr) -> Option<String> {
    match cell.kind() {
        ExprKind::Word(word) => Some(word.to_string()),
        ExprKind::Choice(variants) => variants.iter().find_map(first_form),
        ExprKind::Pre { otherwise, .. } => first_form(otherwise),
        _ => cell.parts().filter_map(first_form).reduce(|left, right| left + " " + &right),
    }
}

/// The names in a path such as `s (VFin Pres) Sg`.
pub(crate) fn words(path: &str) -> impl Iterator<Item = &str> {
    path.split(|letter: char| letter.is_whitespace() || "(){};=.".contains(letter))
        .filter(|word| !word.is_empty())
}

pub(super) fn known_names(grammar: &Grammar) -> FxHashSet<&str> {
    let mut names = FxHashSet::default();
    for category in grammar.categories() {
        let values = category.features.iter().flat_map(|feature| &feature.values);
        names.extend(category.fields.iter().chain(values).flat_map(|path| words(path)));
        names.insert(category.name.as_str());
    }
    names
}
