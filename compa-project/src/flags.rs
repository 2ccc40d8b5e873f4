//! Carries a grammar's `flags` into it, and checks them.

use std::io;
use std::path::{Path, PathBuf};

use compa_lower::{origin_of, span_of};
use compa_syntax::{Diagnostic, FileId, SourceMap, Span, did_you_mean};
use compa_typeck::{Files, Flag, Program};
use idl_pmcfg::{Grammar, GrammarBuilder, Origin, Setting};

use crate::codes;
use crate::kind::Kind;
use crate::loader::Loader;

pub(crate) const WEIGHTS: &str = "weights";
pub(crate) const GLOSSES: &str = "glosses";

/// The flags that are read by other crates than `compa-text`.
const OTHER_FLAGS: [&str; 12] = [
    "startcat",
    WEIGHTS,
    "tag",
    "lemma",
    "ranking",
    "defaults",
    "term",
    "slips",
    "abbreviation",
    "heading",
    "job",
    GLOSSES,
];

/// GF's flags, which are carried but mean nothing here.
const GF_FLAGS: [&str; 7] =
    ["case_sensitive", "coding", "language", "lexer", "literal", "optimize", "unlexer"];

/// Adds the flags as settings, and sets the spelling that they declare.
pub(crate) fn add_settings(
    program: &Program,
    sources: &SourceMap,
    builder: &mut GrammarBuilder,
) -> Vec<Diagnostic> {
    for flag in &program.flags {
        builder.add_setting(Setting::new(flag.name.as_str(), &flag.value, Some(origin_of(flag.span))));
    }
    builder.set_spelling(compa_text::spelling(builder.settings()));
    program.flags.iter().filter_map(|flag| check_alone(flag, sources)).collect()
}

fn check_alone(flag: &Flag, sources: &SourceMap) -> Option<Diagnostic> {
    let name = flag.name.as_str();
    if let Some(checked) = compa_text::check_setting(name, &flag.value) {
        return checked.err().map(|message| Diagnostic::error(codes::BAD_FLAG, flag.value_span, message));
    }
    // A grammar may have had a flag of this name before it meant anything, so another value is no error.
    if name == "guidelines" {
        let warning =
            Diagnostic::warning(codes::UNKNOWN_FLAG, flag.span, "the flag `guidelines` has no effect");
        return (flag.value != "ud").then(|| warning.with_help("its only value is \"ud\""));
    }
    let known = || {
        compa_text::SETTING_NAMES
            .iter()
            .chain(&compa_text::LATER_SETTING_NAMES)
            .chain(&OTHER_FLAGS)
            .chain(&GF_FLAGS)
            .copied()
    };
    let is_known =
        known().any(|known| known == name) || Kind::of(sources[flag.span.file].path()) == Some(Kind::Gf);
    let warning =
        || Diagnostic::warning(codes::UNKNOWN_FLAG, flag.span, format!("the flag `{name}` has no effect"));
    (!is_known).then(|| warning().with_optional_help(did_you_mean(name, known())))
}

/// Adds the file that the `weights` flag names to the sources.
pub(crate) fn read_weights(
    program: &Program,
    sources: &mut SourceMap,
    loader: Loader,
) -> Result<Option<FileId>, Diagnostic> {
    let Some(flag) = weights_flag(program) else { return Ok(None) };
    let path = named_file(flag, sources);
    match loader.read(&path) {
        Ok(text) => Ok(Some(sources.add(path, text))),
        Err(error) if error.kind() == io::ErrorKind::NotFound => Err(missing_weights(&path, flag.value_span)),
        Err(error) => Err(Diagnostic::error(
            codes::BAD_WEIGHTS,
            flag.value_span,
            format!("cannot read {}: {error}", path.display()),
        )),
    }
}

/// The name is relative to the file that has the flag.
pub(crate) fn named_file(flag: &Flag, sources: &SourceMap) -> PathBuf {
    sources[flag.span.file].path().parent().unwrap_or(Path::new("")).join(&flag.value)
}

pub(crate) fn missing_weights(path: &Path, flag: Span) -> Diagnostic {
    let message = format!("the weights file {} does not exist, so trees are not ranked", path.display());
    Diagnostic::warning(codes::MISSING_WEIGHTS, flag, message).with_help("`compa train` writes it")
}

fn weights_flag(program: &Program) -> Option<&Flag> {
    program.flags.iter().rfind(|flag| flag.name.as_str() == WEIGHTS)
}

/// Checks the flags that name parts of the finished grammar.
pub(crate) fn check_against(grammar: &Grammar, program: &Program, sources: &SourceMap) -> Vec<Diagnostic> {
    let error =
        |origin, message| Diagnostic::error(codes::BAD_FLAG, place(origin, program, sources), message);
    let unknown = compa_text::unknown_categories(grammar).map(|(setting, name)| {
        let help = did_you_mean(name, grammar.categories().iter().map(|category| category.name.as_str()));
        error(setting.origin, format!("`{name}` in `{}` is not a category", setting.name))
            .with_optional_help(help)
    });
    let tags = compa_treebank::check_settings(grammar).into_iter();
    // Only a warning, since a grammar may have had a flag of this name before it meant anything.
    let ranking = compa_treebank::check_ranking(grammar).into_iter().map(|fault| {
        Diagnostic::warning(codes::BAD_RANKING, place(fault.origin, program, sources), fault.message)
            .with_optional_help(fault.help)
    });
    unknown
        .chain(tags.map(|fault| error(fault.origin, fault.message).with_optional_help(fault.help)))
        .chain(ranking)
        .chain(compa_text::faulty_settings(grammar).map(|(setting, message)| {
            Diagnostic::warning(codes::BAD_RANKING, place(setting.origin, program, sources), message)
        }))
        .collect()
}

pub(crate) fn check_weights(grammar: &Grammar, program: &Program) -> Vec<Diagnostic> {
    let Some(flag) = weights_flag(program) else { return Vec::new() };
    match compa_treebank::Analyzer::new(grammar)
        .and_then(|analyzer| analyzer.check_proofreading().map(|()| analyzer))
    {
        Ok(analyzer) => {
            let idle = analyzer.idle_weights().iter();
            idle.map(|line| Diagnostic::warning(codes::IDLE_WEIGHTS, flag.value_span, line.to_string()))
                .collect()
        }
        Err(error) => {
            let help = "mend the file, or remove it and let `compa train` write it again";
            vec![Diagnostic::error(codes::BAD_WEIGHTS, flag.value_span, error.to_string()).with_help(help)]
        }
    }
}

/// The span of an origin, or else the grammar's name.
pub(crate) fn place(origin: Option<Origin>, program: &Program, sources: &SourceMap) -> Span {
    origin.and_then(|origin| span_of(origin, sources)).unwrap_or(program.span)
}
