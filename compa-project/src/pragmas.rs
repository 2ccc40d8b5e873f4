//! What a GF file says of itself in `--#` comments: its folders, its encoding, and the lines of other tenses.

use std::path::PathBuf;

use compa_text::CodePage;

use crate::options::split_folders;

/// Marks the lines that GF's library leaves out of its build for the present tense.
const OTHER_TENSES: &str = "--# notpresent";

/// The values of an option such as `path`, written `-path=x`, `--path=x` or `-path x` on any line that begins `--#`.
fn option<'t>(text: &'t str, name: &'t str) -> impl Iterator<Item = &'t str> {
    let begins_line = |&start: &usize| {
        text[..start].chars().rev().find(|&it| it == '\n' || !it.is_whitespace()).is_none_or(|it| it == '\n')
    };
    let lines = text.match_indices("--#").map(|found| found.0).filter(begins_line);
    lines.filter_map(|start| text[start + "--#".len()..].lines().next()).flat_map(move |line| {
        let next_words = line.split_whitespace().skip(1).chain([""]);
        line.split_whitespace().zip(next_words).filter_map(move |(word, next)| {
            match word.trim_start_matches('-').strip_prefix(name)? {
                "" => word.starts_with('-').then_some(next),
                value => value.strip_prefix('='),
            }
        })
    })
}

/// The folders of the `-path` options, as they are written.
pub(crate) fn folders(text: &str) -> impl Iterator<Item = PathBuf> {
    // GF takes `:` and `;` on every system, but on Windows a colon may belong to a drive.
    option(text, "path").flat_map(split_folders).flat_map(|name| match name.to_str() {
        Some(list) if name.is_relative() => list.split([':', ';']).map(PathBuf::from).collect(),
        _ => vec![name],
    })
}

/// Whether the path names the library's build `present`, and does so before `alltenses`.
pub(crate) fn wants_only_the_present(text: &str) -> bool {
    let build = folders(text).find(|folder| folder.ends_with("present") || folder.ends_with("alltenses"));
    build.is_some_and(|folder| folder.ends_with("present"))
}

/// The text with the lines of other tenses made blank, so that all else stays on its line.
pub(crate) fn without_other_tenses(text: &str) -> String {
    text.split_inclusive('\n').map(|line| if line.contains(OTHER_TENSES) { "\n" } else { line }).collect()
}

/// The encoding that `-coding` names, or else `flags coding`. Many files were converted to UTF-8 and kept their old
/// declaration, so it counts only for bytes that are not Unicode.
pub(crate) fn encoding(bytes: &[u8]) -> Option<CodePage> {
    if std::str::from_utf8(bytes).is_ok() || bytes.contains(&0) || bytes.starts_with("\u{feff}".as_bytes()) {
        return None;
    }
    let text = String::from_utf8_lossy(bytes).replace('\r', "\n");
    let code = text.lines().map(|line| line.split("--").next().unwrap_or_default());
    let mut flags = code.filter_map(|line| {
        let value = line.split_once("coding")?.1.trim_start().strip_prefix('=')?;
        value.split([';', '}']).next().map(|name| name.trim().trim_matches('"'))
    });
    let name = option(&text, "coding").next().or_else(|| flags.next())?;
    CodePage::named(name).filter(|_| !name.to_ascii_lowercase().starts_with("utf"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_option_is_read_in_each_form_and_on_any_line_of_its_own() {
        let text =
            "{- Licence -}\n--# -path=a:b\n  --# --path=c -coding=x\nlin f = g ; --# -path=no\n--# -path d;e";
        assert_eq!(Vec::from_iter(folders(text)), ["a", "b", "c", "d", "e"].map(PathBuf::from));
        assert_eq!(Vec::from_iter(option(text, "coding")), ["x"]);
    }

    #[test]
    fn the_first_build_of_the_library_on_the_path_counts() {
        let wants = |path| wants_only_the_present(&format!("--# -path={path}"));
        assert_eq!(
            [".:present", "../present:alltenses", "alltenses:present", "."].map(wants),
            [true, true, false, false]
        );
    }
}
