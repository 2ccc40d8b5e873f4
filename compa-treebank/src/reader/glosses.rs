//! The files that `glosses` flags name. Each line has a word's name, a tab and its meaning.

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;

use idl_pmcfg::{Grammar, Setting, Source};
use rustc_hash::FxHashMap;

use crate::suggest::suggest;

const MOST_FAULTS: usize = 10;

/// A line that says something: where it is, and its cells.
type Line<'t> = (Range<usize>, Vec<Cow<'t, str>>);

fn lines(text: &str) -> impl Iterator<Item = Line<'_>> {
    let said = text.lines().filter(|line| !line.trim().is_empty() && !line.starts_with('#'));
    said.map(move |line| {
        let start = line.as_ptr().addr() - text.as_ptr().addr();
        (start..start + line.len(), line.trim_end().split('\t').map(unquoted).collect())
    })
}

/// A spreadsheet puts quotation marks round a cell that has a comma.
fn unquoted(cell: &str) -> Cow<'_, str> {
    let inside = cell.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inside.map_or(cell.trim().into(), |inside| inside.replace("\"\"", "\"").into())
}

fn file_of<'g>(grammar: &'g Grammar, flag: &Setting) -> Option<&'g Source> {
    let declaring = grammar.sources().get(flag.origin?.source as usize)?;
    let path = Path::new(declaring.path()).parent()?.join(&flag.value);
    grammar.sources().iter().find(|source| Path::new(source.path()) == path)
}

/// The gloss of each name. A later line overrides an earlier one.
pub(crate) fn read(grammar: &Grammar) -> FxHashMap<Cow<'_, str>, Cow<'_, str>> {
    let flags = grammar.settings().iter().filter(|setting| setting.name == "glosses");
    let texts = flags.filter_map(|flag| file_of(grammar, flag)?.text().ok());
    texts
        .flat_map(lines)
        .filter_map(|(_, cells)| <[_; 2]>::try_from(cells).ok())
        .map(|[name, gloss]| (name, gloss))
        .collect()
}

/// The first few lines of a file of glosses that have no effect: where each is, why, and how to mend it.
#[doc(hidden)]
pub fn check_glosses(grammar: &Grammar, text: &str) -> Vec<(Range<usize>, String, String)> {
    let fault = |(place, cells): Line<'_>| match &cells[..] {
        [name, _] if grammar.lexicon().find(name).next().is_some() => None,
        [name, _] => {
            let names = grammar.lexicon().entries().map(|entry| entry.name());
            let help = suggest(name, names, "`compa lexicon --word FORM` shows the name of a word");
            Some((place, format!("the lexicon has no word named `{name}`"), help))
        }
        _ => {
            let help = "part the two by one tab, and begin a comment with `#`";
            Some((place, "this line is not a word's name and its gloss".to_owned(), help.to_owned()))
        }
    };
    lines(text).filter_map(fault).take(MOST_FAULTS).collect()
}
