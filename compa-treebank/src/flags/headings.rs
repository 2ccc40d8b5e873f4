//! The `heading` flags, which say how a dictionary lists the words of a category.

use idl_pmcfg::{Category, CategoryId, Entry, Grammar};

use super::fault::{Fault, SettingError, read_each, sides};
use super::tag_map::{category_named, feature_values, field_named, words};
use crate::suggest::suggest;

pub(crate) enum Part {
    /// The first of these fields that has a form. If it `may_repeat`, it is shown even where an earlier part is the same.
    Form {
        fields: Vec<u32>,
        may_repeat: bool,
    },
    Feature(usize),
}

pub(crate) struct Headings<'g>(Vec<(CategoryId, Vec<&'g str>, Vec<Part>)>);

impl<'g> Headings<'g> {
    /// What the sound flags say, and the faults of the others.
    pub(crate) fn read(grammar: &'g Grammar) -> (Self, Vec<SettingError>) {
        let mut headings = Vec::new();
        let errors = read_each(grammar, "heading", |flag| {
            let (names, list) = sides(flag, "heading = \"N : s Sg Nom, s Sg Gen, g\"")?;
            let mut names = words(names);
            let id = category_named(grammar, names.next().unwrap_or_default())?;
            let (category, values) = (grammar.category(id), Vec::from_iter(names));
            let known = || {
                category.features.iter().flat_map(|feature| &feature.values).flat_map(|value| words(value))
            };
            if let Some(value) = values.iter().find(|&&value| known().all(|known| known != value)) {
                let help = suggest(value, known(), "after the category come values of its inherent features");
                return Err((format!("no feature of `{}` has the value `{value}`", category.name), help));
            }
            let parts = list.split(',').map(|text| part(category, text.trim()));
            headings.push((id, values, parts.collect::<Result<_, _>>()?));
            Ok(())
        });
        (Self(headings), errors)
    }

    /// By the last flag that fits.
    pub(crate) fn of(&self, grammar: &Grammar, entry: Entry<'_>) -> Option<&[Part]> {
        let own = Vec::from_iter(
            feature_values(grammar.category(entry.category()), entry.features()).flat_map(words),
        );
        let fits = |(id, values, _): &&(CategoryId, Vec<&str>, _)| {
            *id == entry.category() && values.iter().all(|it| own.contains(it))
        };
        self.0.iter().rfind(fits).map(|(.., parts)| &parts[..])
    }
}

fn part(category: &Category, text: &str) -> Result<Part, Fault> {
    if let Some(feature) = category.features.iter().position(|feature| feature.name == text) {
        return Ok(Part::Feature(feature));
    }
    let fields = text.trim_start_matches('?').split('|').map(|path| field_named(category, path.trim()));
    Ok(Part::Form { fields: fields.collect::<Result<_, _>>()?, may_repeat: !text.starts_with('?') })
}
