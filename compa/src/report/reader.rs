//! A tree for a reader of the text: one line a word, with its heading, gloss, parse and job.

use std::io::{self, Write};

use compa_treebank::Note;
use idl_pmcfg::Tree;
use unicode_width::UnicodeWidthStr;

use crate::parse::findings::Findings;
use crate::terminal::{Palette, Role, visible};

/// A longer cell pushes the rest of its own line to the right, and leaves the others narrow.
const WIDEST_COLUMN: usize = 42;
const ROLES: [Role; 4] = [Role::Word, Role::Name, Role::Faint, Role::Plain];

fn cells(note: &Note) -> Option<[String; 4]> {
    let lexical = &note.lexical;
    let parts = [&lexical.parse, note.job.as_ref()?].into_iter().filter(|part| !part.is_empty());
    let analysis =
        Vec::from_iter(parts.map(String::as_str)).join(", ") + if note.is_doubtful() { " (?)" } else { "" };
    let gloss = if note.word.guessed { "(guessed)" } else { lexical.gloss.as_deref().unwrap_or_default() };
    Some([&note.word.form, &lexical.heading, gloss, &analysis].map(|cell| visible(cell).into_owned()))
}

/// Without a `tree`, it is that of the fragments joined.
pub(super) fn write(
    findings: &Findings,
    tree: Option<&Tree>,
    palette: Palette,
    out: &mut dyn Write,
) -> io::Result<()> {
    let rows: Vec<[String; 4]> = findings.notes(tree).iter().filter_map(cells).collect();
    let width =
        |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0).min(WIDEST_COLUMN);
    let widths = [width(0), width(1), width(2)];
    for row in &rows {
        for (column, width) in widths.into_iter().enumerate().filter(|&(_, width)| width > 0) {
            let padding = " ".repeat(width.saturating_sub(row[column].width()) + 2);
            write!(out, "{}{padding}", palette.paint(ROLES[column], &row[column]))?;
        }
        writeln!(out, "{}", palette.paint(ROLES[3], &row[3]))?;
    }
    Ok(())
}
