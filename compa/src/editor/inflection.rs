//! A word's inflection table, in Markdown or plain text.

use idl_pmcfg::{Category, Entry, Grammar};
use indexmap::IndexSet;

/// The most rows that are shown. `compa lexicon` prints all.
const MAX_ROWS: usize = 200;

/// The most columns of a table. A parameter with more values gets a row for each.
const MAX_COLUMNS: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Markup {
    Markdown,
    None,
}

impl Markup {
    /// `text` with nothing in it that would be read as markup.
    fn escaped(self, text: &str) -> String {
        let is_markup = |character| self == Self::Markdown && "\\`*_[]<>|&~".contains(character);
        text.chars()
            .flat_map(|character| is_markup(character).then_some('\\').into_iter().chain([character]))
            .collect()
    }
}

/// One field: its path but for the last word, that word, and its forms.
struct Cell<'a> {
    row: &'a str,
    column: &'a str,
    forms: String,
}

/// The inherent features and the forms of the words with this name and category.
pub(super) fn tables(grammar: &Grammar, name: &str, category: &str, markup: Markup) -> Option<String> {
    let (lexicon, id) = (grammar.lexicon(), grammar.find_category(category)?);
    let entries: Vec<Entry<'_>> =
        lexicon.find(name).map(|entry| lexicon.entry(entry)).filter(|entry| entry.category() == id).collect();
    let category = Some(grammar.category(id)).filter(|_| !entries.is_empty())?;
    let cells: Vec<Cell<'_>> = category
        .fields
        .iter()
        .enumerate()
        .map(|(field, path)| cell(&entries, field as u32, path, markup))
        .collect();
    let mut rows: Vec<&[Cell<'_>]> = cells.chunk_by(|left, right| left.row == right.row).collect();
    rows.retain(|row| row.iter().any(|cell| !cell.forms.is_empty()));

    let mut parts: Vec<String> = features(category, &entries, markup).into_iter().collect();
    let has_same_columns = |left: &&[Cell<'_>], right: &&[Cell<'_>]| {
        left.iter().map(|cell| cell.column).eq(right.iter().map(|cell| cell.column))
    };
    parts.extend(rows[..rows.len().min(MAX_ROWS)].chunk_by(has_same_columns).map(|rows| table(rows, markup)));
    parts.extend((rows.len() > MAX_ROWS).then(|| "`compa lexicon` prints the rest.".to_owned()));
    Some(parts.join("\n\n"))
}

fn features(category: &Category, entries: &[Entry<'_>], markup: Markup) -> Option<String> {
    let quote = if markup == Markup::Markdown { "`" } else { "" };
    let shown = category.features.iter().enumerate().filter(|(_, feature)| !feature.hidden).map(
        |(place, feature)| {
            let values: IndexSet<&str> = entries
                .iter()
                .map(|entry| feature.values[entry.features()[place] as usize].as_str())
                .collect();
            format!("{quote}{} = {}{quote}", feature.name, Vec::from_iter(values).join(" | "))
        },
    );
    Some(shown.collect::<Vec<_>>().join(", ")).filter(|text| !text.is_empty())
}

fn cell<'a>(entries: &[Entry<'_>], field: u32, path: &'a str, markup: Markup) -> Cell<'a> {
    let forms: IndexSet<String> =
        entries.iter().flat_map(|entry| compa_text::forms(&entry.field(field))).collect();
    let forms: Vec<String> =
        forms.iter().map(|form| if form.is_empty() { "∅".into() } else { markup.escaped(form) }).collect();
    let (row, column) = path.rsplit_once(' ').unwrap_or(("", path));
    Cell { row, column: column.trim_end_matches(')'), forms: forms.join(", ") }
}

fn table(rows: &[&[Cell<'_>]], markup: Markup) -> String {
    let label = |path: &str| markup.escaped(&path.replace(['(', ')'], ""));
    let mut lines: Vec<Vec<String>> = Vec::new();
    if rows[0].len() > MAX_COLUMNS {
        lines.push(vec![String::new(), "form".into()]);
        let cells = rows.iter().flat_map(|row| *row).filter(|cell| !cell.forms.is_empty());
        lines.extend(
            cells.map(|cell| vec![label(&format!("{} {}", cell.row, cell.column)), cell.forms.clone()]),
        );
    } else {
        lines.push(
            std::iter::once(String::new()).chain(rows[0].iter().map(|cell| label(cell.column))).collect(),
        );
        lines.extend(rows.iter().map(|row| {
            std::iter::once(label(row[0].row)).chain(row.iter().map(|cell| cell.forms.clone())).collect()
        }));
    }
    // Editors in a terminal show the Markdown as it is, so the columns are lined up.
    let width =
        |column: usize| lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0).max(3);
    let widths: Vec<usize> = (0..lines[0].len()).map(width).collect();
    lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    let written = lines.iter().map(|line| {
        let cells = line
            .iter()
            .zip(&widths)
            .map(|(text, &width)| format!(" {text}{} |", " ".repeat(width - text.chars().count())));
        format!("|{}", cells.collect::<String>())
    });
    written.collect::<Vec<_>>().join("\n")
}
