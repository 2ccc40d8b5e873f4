//! The unit tests of GF's library: groups of lines that say the same, each as `Module: sentence` or `Abstract: term`.

use std::collections::BTreeSet;
use std::collections::hash_map::{Entry, HashMap};
use std::path::{Path, PathBuf};

use super::Check;
use crate::compiler::{Compiler, unopened};
use crate::error::{Error, ErrorKind, Result};
use crate::generation::is_comment;
use crate::grammar::Grammar;
use crate::options::{Options, Trees};

/// How many of a term's sentences, and of a sentence's terms, are compared.
const MOST_COMPARED: usize = 10_000;

struct Line {
    number: usize,
    text: String,
    kind: LineKind,
}

enum LineKind {
    Sentence(Grammar),
    Term,
    /// It names no module. That fails its test, and the others still run.
    Unreadable,
}

impl Compiler {
    /// Runs the tests of some `.gftest` files. In a test with a term, each sentence must be one of that term's. In one without,
    /// the sentences must share a term.
    ///
    /// # Errors
    /// If a file cannot be read or has no test, or a module is missing or has errors.
    pub fn test(
        &self,
        files: &[PathBuf],
        options: &Options,
    ) -> Result<impl Iterator<Item = Check> + Send + use<>> {
        let (mut modules, mut tests) = (HashMap::new(), Vec::new());
        for file in files {
            tests.extend(
                self.read_tests(file, &mut modules)?.into_iter().map(|lines| (file.to_owned(), lines)),
            );
        }
        let options = options.clone().trees(Trees::First(MOST_COMPARED));
        Ok(tests.into_iter().map(move |(file, lines): (_, Vec<Line>)| {
            let first =
                lines.iter().find(|line| matches!(line.kind, LineKind::Sentence(_))).unwrap_or(&lines[0]);
            Check {
                file,
                line: lines[0].number,
                sentence: first.text.clone(),
                faults: faults(&lines, &options),
            }
        }))
    }

    fn read_tests(
        &self,
        file: &Path,
        modules: &mut HashMap<PathBuf, Option<Grammar>>,
    ) -> Result<Vec<Vec<Line>>> {
        let name = file.display();
        let bytes = self.host().read(file).map_err(|cause| Error::reading(&name, &cause))?;
        let text = compa_text::decode(&bytes)
            .map_err(|cause| Error::new(ErrorKind::Read, format_args!("{name}: {cause}")))?;
        let (mut tests, mut test) = (Vec::new(), Vec::new());
        for (number, line) in (1..).zip(text.lines()).filter(|(_, line)| !is_comment(line)) {
            if compa_text::is_blank(line) {
                tests.push(std::mem::take(&mut test));
                continue;
            }
            let is_name = |module: &str| {
                !module.is_empty() && module.chars().all(|it| it.is_alphanumeric() || "_'".contains(it))
            };
            let parts = line.split_once(':').map(|(module, text)| (module.trim(), text.trim().to_owned()));
            let Some((module, text)) = parts.filter(|parts| is_name(parts.0)) else {
                test.push(Line { number, text: line.to_owned(), kind: LineKind::Unreadable });
                continue;
            };
            let path = self.project().find_module(module, file).ok_or_else(|| {
                Error::new(
                    ErrorKind::Read,
                    format_args!("{name}:{number}: cannot find the module `{module}`"),
                )
                .with_help("name its folder with `--path` or `GF_LIB_PATH`".to_owned())
            })?;
            let grammar = match modules.entry(self.host().identity(&path)) {
                Entry::Occupied(known) => known.get().clone(),
                Entry::Vacant(new) => new.insert(self.open_if_concrete(&path)?).clone(),
            };
            test.push(Line { number, text, kind: grammar.map_or(LineKind::Term, LineKind::Sentence) });
        }
        tests.push(test);
        tests.retain(|test| !test.is_empty());
        if tests.is_empty() { Err(Error::request(format_args!("{name} has no tests"))) } else { Ok(tests) }
    }

    fn open_if_concrete(&self, path: &Path) -> Result<Option<Grammar>> {
        match self.project().open(path) {
            Err(compa_project::Error::NotConcrete(_)) => Ok(None),
            core => Ok(Some(self.grammar_of(core.map_err(unopened)?, path))),
        }
    }
}

fn faults(lines: &[Line], options: &Options) -> Vec<String> {
    let (mut terms, mut sentences) = (Vec::new(), Vec::new());
    for line in lines {
        match &line.kind {
            LineKind::Sentence(grammar) => sentences.push((line, grammar)),
            LineKind::Term => terms.push(line),
            LineKind::Unreadable => {
                return vec![format!("line {}: expected a module's name and `:`", line.number)];
            }
        }
    }
    match terms[..] {
        _ if sentences.is_empty() => vec!["the test has no sentence".to_owned()],
        [] => shared_term_fault(&sentences, options).into_iter().collect(),
        [term] => {
            let fault = |&(line, grammar): &(&Line, &Grammar)| match unexpected_sentence(
                grammar, &term.text, &line.text, options,
            ) {
                Ok(found) => {
                    found.map(|found| format!("line {}: {} gives: {found}", line.number, grammar.name()))
                }
                Err(error) => Some(format!("line {}: {}", term.number, cause(&error))),
            };
            sentences.iter().filter_map(fault).collect()
        }
        _ => vec!["the test has more than one term".to_owned()],
    }
}

fn cause(error: &Error) -> String {
    error.diagnostics().iter().next().map_or_else(|| error.to_string(), |first| first.message)
}

/// The term's plainest sentence, unless one of its sentences is the expected one.
fn unexpected_sentence(
    grammar: &Grammar,
    term: &str,
    expected: &str,
    options: &Options,
) -> Result<Option<String>> {
    let (mut linearization, expected) = (grammar.linearize(term, options)?, as_compared(expected));
    let is_found =
        linearization.orders().take(MOST_COMPARED).flatten().any(|found| as_compared(&found) == expected);
    Ok((!is_found).then(|| linearization.plainest().to_owned()))
}

/// GF prints `&+` between bound words, `&|` before a capital, and spaces around punctuation. We print text.
fn as_compared(sentence: &str) -> String {
    let (mut text, mut is_bound, mut is_capital) = (String::new(), false, false);
    for token in compa_text::decode(sentence.as_bytes()).unwrap_or_default().split_whitespace() {
        match token {
            "&+" => is_bound = true,
            "&|" => is_capital = true,
            _ => {
                let is_parted =
                    text.ends_with(char::is_alphanumeric) && token.starts_with(char::is_alphanumeric);
                text.extend((!std::mem::take(&mut is_bound) && is_parted).then_some(' '));
                let mut letters = token.chars();
                if std::mem::take(&mut is_capital) {
                    text.extend(letters.next().into_iter().flat_map(char::to_uppercase));
                }
                text.extend(letters);
            }
        }
    }
    text
}

fn shared_term_fault(sentences: &[(&Line, &Grammar)], options: &Options) -> Option<String> {
    let mut shared: Option<BTreeSet<String>> = None;
    for (line, grammar) in sentences {
        let fault = |message: String| Some(format!("line {}: {message}", line.number));
        let answer = match grammar.parser_with(options) {
            Ok(mut parser) => parser.parse(&line.text),
            Err(error) => return fault(cause(&error)),
        };
        let Some(best) = answer.best().filter(|_| answer.is_parsed()) else {
            return fault(answer.message().unwrap_or_default());
        };
        let terms = answer.trees().map(|tree| tree.term());
        let terms = BTreeSet::from_iter(
            terms.filter(|term| shared.as_ref().is_none_or(|shared| shared.contains(term))),
        );
        if shared.insert(terms).is_empty() {
            return fault(format!(
                "it shares no term with the lines before it; its first is {}",
                best.term()
            ));
        }
    }
    None
}
