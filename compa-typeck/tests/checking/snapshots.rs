//! Each file in `tests/snapshots` shows sources together with their diagnostics.
//!
//! `=== NAME` starts a case with its root file, and `--- NAME` a further file. Lines that begin with `>`
//! are what the checker says of the line above. `UPDATE_SNAPSHOTS=1` rewrites them.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use compa_typeck::Checked;

use crate::check;

/// The remarks on one line of one file.
fn remarks(checked: &Checked, name: &str, line: usize) -> String {
    let mut text = String::new();
    for diagnostic in &checked.diagnostics {
        for (place, label) in diagnostic.labels.iter().enumerate() {
            let start = checked.sources.position(label.span);
            if checked.sources[label.span.file].path() != Path::new(name) || start.line != line {
                continue;
            }
            let width =
                checked.sources.text(label.span).lines().next().map_or(1, |first| first.chars().count());
            let margin = format!(">{}", " ".repeat(start.column.saturating_sub(2)));
            if place > 0 {
                writeln!(text, "{margin}{} {}", "-".repeat(width), label.message).unwrap();
                continue;
            }
            writeln!(text, "{margin}{} {} {}", "^".repeat(width), diagnostic.code, diagnostic.message)
                .unwrap();
            for help in diagnostic.help.iter().flat_map(|help| help.lines()) {
                writeln!(text, "{margin}{help}").unwrap();
            }
        }
    }
    text
}

fn annotated(case: &str) -> String {
    let source: String = case.split_inclusive('\n').filter(|line| !line.starts_with('>')).collect();
    let mut starts: Vec<usize> = source.match_indices("\n--- ").map(|(at, _)| at + 1).collect();
    starts.push(source.len());
    let parts = starts.iter().scan(0, |start, &end| Some(&source[std::mem::replace(start, end)..end]));
    let files: Vec<(&str, &str)> =
        parts.map(|part| part.trim_start_matches("--- ").split_once('\n').unwrap()).collect();

    let checked = check(&files);
    let mut text = String::new();
    for (place, (name, source)) in files.iter().enumerate() {
        writeln!(text, "{} {name}", if place == 0 { "===" } else { "---" }).unwrap();
        for (index, line) in source.lines().enumerate() {
            write!(text, "{line}\n{}", remarks(&checked, name, index + 1)).unwrap();
        }
    }
    let shown = text
        .lines()
        .filter(|line| line.starts_with('>') && line.trim_start_matches(['>', ' ']).starts_with('^'));
    assert_eq!(shown.count(), checked.diagnostics.len(), "a diagnostic is on no line of\n{text}");
    text
}

fn compare(name: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/snapshots/{name}.txt"));
    let stored = fs::read_to_string(&path).unwrap();
    let cases = stored.split("=== ").skip(1);
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        return fs::write(path, cases.map(annotated).collect::<String>()).unwrap();
    }
    for case in cases {
        let found = annotated(case);
        assert!(found == format!("=== {case}"), "the checker now says:\n{found}");
    }
}

macro_rules! snapshots {
    ($($name:ident),*) => {$(
        #[test]
        fn $name() {
            compare(stringify!($name));
        }
    )*};
}

snapshots!(accepted, modules, names, patterns, syntax, types);
