//! Reads an included table of forms: rows of name, category, field and form.

use std::borrow::Cow;

use compa_syntax::{Diagnostic, FileId, Span, did_you_mean, quoted_list};
use idl_pmcfg::{Category, Expr, FeatureValue};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::codes;
use crate::instances::Instance;
use crate::limits::MAX_RULES_PER_DECLARATION;
use crate::sheet::{Cell, Row, Sheet};

/// A file with more wrong lines than this is probably something else altogether.
const MOST_ERRORS: usize = 20;

/// The lines of a table that have one name and category.
pub(crate) struct TabledWord<'t> {
    pub(crate) name: Cow<'t, str>,
    pub(crate) category: usize,
    /// Its first line.
    pub(crate) span: Span,
    forms: Vec<(usize, Cow<'t, str>)>,
    /// The values that are given for each feature.
    features: Vec<Vec<u32>>,
}

impl TabledWord<'_> {
    /// One for each combination of the given values. A field without a line has no string.
    pub(crate) fn instances(&self, fields: usize) -> Vec<Instance> {
        let mut strings = vec![Expr::nothing(); fields];
        for &(field, ref form) in &self.forms {
            strings[field] = Expr::choice([strings[field].clone(), Expr::words(form)]);
        }
        let combinations = self.features.iter().fold(vec![Vec::new()], |starts, values| {
            let longer =
                |start: &Vec<FeatureValue>, &value| [start, &[FeatureValue::Fixed(value)][..]].concat();
            starts.iter().flat_map(|start| values.iter().map(move |value| longer(start, value))).collect()
        });
        let instance = |features| Instance { requirements: Vec::new(), features, fields: strings.clone() };
        combinations.into_iter().map(instance).collect()
    }
}

#[derive(Clone, Copy)]
struct Column<'t> {
    text: &'t str,
    span: Span,
}

impl Column<'_> {
    fn error(self, message: String, help: Option<String>) -> Diagnostic {
        Diagnostic::error(codes::BAD_ROW, self.span, message).with_optional_help(help)
    }
}

struct Reader<'t, 'c> {
    file: FileId,
    categories: &'c [Category],
    fields: FxHashMap<(usize, &'c str), usize>,
    words: IndexMap<(Cow<'t, str>, usize), TabledWord<'t>, FxBuildHasher>,
}

/// The words of a table, or else its errors. A feature without a line gets the first of its values that is among
/// the `defaults`.
pub(crate) fn read_table<'t>(
    file: FileId,
    text: &'t str,
    categories: &[Category],
    defaults: &[&str],
) -> Result<Vec<TabledWord<'t>>, Vec<Diagnostic>> {
    let paths = categories.iter().enumerate().flat_map(|(place, category)| {
        category.fields.iter().enumerate().map(move |(field, path)| ((place, path.as_str()), field))
    });
    let mut reader = Reader { file, categories, fields: paths.collect(), words: IndexMap::default() };
    let wrong = Sheet::new(text).filter_map(|row| reader.read(row).err());
    let mut errors: Vec<Diagnostic> = wrong.take(MOST_ERRORS).collect();
    for word in reader.words.values_mut() {
        for (given, feature) in word.features.iter_mut().zip(&categories[word.category].features) {
            let default = || feature.values.iter().position(|value| defaults.contains(&value.as_str()));
            given.extend(given.is_empty().then(default).flatten().map(|value| value as u32));
        }
    }
    if errors.is_empty() {
        let incomplete =
            reader.words.values().filter_map(|word| check_features(word, &categories[word.category]).err());
        errors.extend(incomplete.take(MOST_ERRORS));
    }
    if errors.is_empty() { Ok(reader.words.into_values().collect()) } else { Err(errors) }
}

impl<'t> Reader<'t, '_> {
    fn read(&mut self, row: Row<'t>) -> Result<(), Diagnostic> {
        let line = Column { text: "", span: Span::new(self.file, row.bytes) };
        let cells = row.cells.map_err(|(wanted, found)| {
            let help = "write the name, the category, the field and the form, with a tab between them, \
                        or name those columns in a first line";
            line.error(
                format!("a line of a table of forms needs {wanted} columns, not {found}"),
                Some(help.into()),
            )
        })?;
        let [name, category, path, form] = cells
            .each_ref()
            .map(|Cell { text, bytes }| Column { text, span: Span::new(self.file, bytes.clone()) });
        if name.text.is_empty() {
            return Err(line.error("the word has no name".into(), None));
        }
        let names = || self.categories.iter().map(|known| known.name.as_str());
        let place = names().position(|known| known == category.text).ok_or_else(|| {
            category
                .error(format!("unknown category `{}`", category.text), did_you_mean(category.text, names()))
        })?;
        let category = &self.categories[place];
        let word = self.words.entry((cells[0].text.clone(), place)).or_insert_with(|| TabledWord {
            name: cells[0].text.clone(),
            category: place,
            span: line.span,
            forms: Vec::new(),
            features: vec![Vec::new(); category.features.len()],
        });
        match self.fields.get(&(place, path.text)) {
            Some(&field) => word.forms.push((field, cells[3].text.clone())),
            None => read_feature(word, category, path, form)?,
        }
        Ok(())
    }
}

fn read_feature(
    word: &mut TabledWord,
    category: &Category,
    path: Column,
    value: Column,
) -> Result<(), Diagnostic> {
    let names = || category.features.iter().map(|feature| feature.name.as_str());
    let Some(place) = names().position(|name| name == path.text) else {
        let known = || category.fields.iter().map(String::as_str).chain(names());
        let help = did_you_mean(path.text, known())
            .unwrap_or_else(|| format!("it has {}", quoted_list(known(), "and")));
        return Err(path.error(format!("`{}` has no field `{}`", category.name, path.text), Some(help)));
    };
    let values = &category.features[place].values;
    let Some(number) = values.iter().position(|known| known == value.text) else {
        let help = format!("write {}", quoted_list(values, "or"));
        return Err(value.error(format!("`{}` is not a value of `{}`", value.text, path.text), Some(help)));
    };
    if !word.features[place].contains(&(number as u32)) {
        word.features[place].push(number as u32);
    }
    Ok(())
}

fn check_features(word: &TabledWord, category: &Category) -> Result<(), Diagnostic> {
    let (name, line) = (&word.name, Column { text: &word.name, span: word.span });
    if let Some((feature, _)) =
        category.features.iter().zip(&word.features).find(|(_, given)| given.is_empty())
    {
        let help = format!(
            "add a line with the field `{}` and {} as its form",
            feature.name,
            quoted_list(&feature.values, "or")
        );
        return Err(
            line.error(format!("`{name}` has no value for the feature `{}`", feature.name), Some(help))
        );
    }
    if word.features.iter().map(Vec::len).fold(1, usize::saturating_mul) > MAX_RULES_PER_DECLARATION {
        return Err(line.error(
            format!("`{name}` has more than {MAX_RULES_PER_DECLARATION} combinations of features"),
            None,
        ));
    }
    Ok(())
}
