//! Reads the files that `glosses` flags name, so that the compiled grammar carries them.

use compa_syntax::{Diagnostic, FileId, SourceMap, Span};
use compa_typeck::{Files, Program};
use idl_pmcfg::Grammar;

use crate::codes;
use crate::flags::{GLOSSES, named_file};
use crate::loader::Loader;

/// Adds them to the sources. Faults are only warnings, since a grammar may have had a flag of this name before it meant anything.
pub(crate) fn read(
    program: &Program,
    sources: &mut SourceMap,
    loader: Loader,
    warnings: &mut Vec<Diagnostic>,
) -> Vec<FileId> {
    let mut files = Vec::new();
    for flag in program.flags.iter().filter(|flag| flag.name.as_str() == GLOSSES) {
        let path = named_file(flag, sources);
        match loader.read(&path) {
            Ok(text) => files.push(sources.add(path, text)),
            Err(error) => {
                let message = format!("cannot read {}, so its glosses are left out: {error}", path.display());
                warnings.push(Diagnostic::warning(codes::BAD_GLOSSES, flag.value_span, message));
            }
        }
    }
    files
}

pub(crate) fn check(
    grammar: &Grammar,
    sources: &SourceMap,
    file: FileId,
) -> impl Iterator<Item = Diagnostic> {
    compa_treebank::check_glosses(grammar, sources[file].text()).into_iter().map(
        move |(bytes, message, help)| {
            Diagnostic::warning(codes::BAD_GLOSSES, Span::new(file, bytes), message).with_help(help)
        },
    )
}
