//! Runs the README and the pages of `docs`, each in a scratch folder of its own.
//!
//! A `compa` block that starts with `-- file: NAME` is written to NAME, and must pass `check` unless
//! it has a line marked `-- ERROR`. Blocks in other languages that start so are only written. A
//! `console` block holds `$ ` lines for the shell, each followed by all that it prints on both
//! streams. There a line `...` stands for any lines, and `...` within a line for any text. Every program
//! of the line must succeed, unless it ends in a comment such as `# exit status 1`.

use std::fs;
use std::path::{Path, PathBuf};

use compa_tests::{Folder, Run, files_under, repository};

#[test]
#[cfg(unix)]
fn every_page_is_true() {
    let pages = files_under("docs", &["md"]).into_iter().chain([PathBuf::from("README.md")]);
    let results: Vec<_> = pages.flat_map(|page| check_page(&page)).collect();
    assert!(results.len() > 20, "only {} commands and grammars were found", results.len());
    let faults: Vec<String> = results.into_iter().filter_map(Result::err).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

fn check_page(page: &Path) -> Vec<Result<(), String>> {
    let (text, folder) = (fs::read_to_string(repository().join(page)).unwrap(), Folder::default());
    let mut results = Vec::new();
    for (language, lines) in blocks(&text) {
        if language == "console" {
            let sessions = lines.chunk_by(|_, next| !next.starts_with("$ "));
            results.extend(sessions.map(|session| check_command(&folder, session[0], &session[1..])));
        } else if let Some(name) = lines.first().and_then(|line| line.strip_prefix("-- file: ")) {
            let is_grammar = [".cp", ".gf", ".idlp"].iter().any(|ending| name.ends_with(ending));
            folder.write(name, lines[usize::from(!is_grammar)..].join("\n") + "\n");
            if language == "compa" && is_grammar {
                results.push(check_grammar(
                    &folder,
                    name,
                    lines.iter().any(|line| line.contains("-- ERROR")),
                ));
            }
        }
    }
    results.into_iter().map(|result| result.map_err(|fault| format!("{}: {fault}", page.display()))).collect()
}

/// The language and lines of each fenced block.
fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let (mut lines, mut blocks) = (page.lines(), Vec::new());
    while let Some(language) = lines.by_ref().find_map(|line| line.strip_prefix("```")) {
        blocks.push((language.trim(), lines.by_ref().take_while(|line| !line.starts_with("```")).collect()));
    }
    blocks
}

fn check_grammar(folder: &Folder, name: &str, has_errors: bool) -> Result<(), String> {
    let run = folder.run(&["check", name]);
    if run.code == Some(has_errors.into()) {
        Ok(())
    } else {
        Err(format!("checking {name}:\n{}", run.stderr))
    }
}

fn check_command(folder: &Folder, line: &str, expected: &[&str]) -> Result<(), String> {
    let script = line.strip_prefix("$ ").ok_or_else(|| format!("a console block starts with {line:?}"))?;
    let length = expected.iter().rposition(|line| !line.trim().is_empty()).map_or(0, |last| last + 1);
    let expected = &expected[..length];
    if !expected.is_empty() && expected.iter().all(|line| line.replace("...", "").trim().is_empty()) {
        return Err(format!("{line}\nexpects only `...`, which anything matches"));
    }
    let status = script.rsplit_once("# exit status ").map_or(Ok(0), |(_, status)| status.trim().parse());
    let mut shell = folder.program("bash");
    shell.args(["-o", "pipefail", "-c"]).arg(format!("exec 2>&1; {script}"));
    let Run { code, stdout: printed, .. } = Run::of(shell, b"");
    if !lines_match(expected, &printed.trim_end().lines().collect::<Vec<_>>()) {
        Err(format!("{line}\nprints instead:\n{printed}"))
    } else if code.is_none() || code != status.ok() {
        Err(format!(
            "{line}\nhas the exit status {}",
            code.map_or("of a crash".to_owned(), |code| code.to_string())
        ))
    } else {
        Ok(())
    }
}

fn lines_match(expected: &[&str], found: &[&str]) -> bool {
    match (expected, found) {
        ([gap, rest @ ..], _) if gap.trim() == "..." => {
            (0..=found.len()).any(|skip| lines_match(rest, &found[skip..]))
        }
        ([line, rest @ ..], [printed, more @ ..]) => {
            line_matches(line.trim_end(), printed.trim_end()) && lines_match(rest, more)
        }
        _ => expected.is_empty() && found.is_empty(),
    }
}

fn line_matches(expected: &str, found: &str) -> bool {
    let Some((start, rest)) = expected.split_once("...") else { return expected == found };
    found.strip_prefix(start).is_some_and(|tail| {
        (0..=tail.len()).filter_map(|skip| tail.get(skip..)).any(|end| line_matches(rest, end))
    })
}

#[test]
fn dots_skip_text_and_nothing_else_does() {
    assert!(lines_match(&["a", "...", "d ... g"], &["a", "b", "c", "d e f g"]));
    assert!(!lines_match(&["a", "...", "d"], &["a", "b"]));
    assert!(!lines_match(&["a"], &["a", "b"]));
    assert!(!lines_match(&["a ... c"], &["a b d"]));
}

#[test]
#[cfg(unix)]
fn a_command_must_exit_as_the_page_says_and_must_print_something_in_particular() {
    let folder = Folder::default();
    let holds = |line: &str, expected: &[&str]| check_command(&folder, line, expected).is_ok();
    assert!(holds("$ echo a", &["a"]) && holds("$ echo a; false  # exit status 1", &["a"]));
    assert!(!holds("$ echo a; false", &["a"]) && !holds("$ false | echo a", &["a"]));
    assert!(!holds("$ echo a  # exit status 1", &["a"]));
    assert!(!holds("$ echo a", &["..."]));
}
