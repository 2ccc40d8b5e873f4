//! What must be said of a built grammar's weights, also when it comes from the cache or from a `.cpg`.

use std::path::Path;

use compa_syntax::{Diagnostic, SourceMap, Span};
use compa_treebank::Analyzer;
use idl_pmcfg::Grammar;

use crate::codes;
use crate::flags::{WEIGHTS, missing_weights};

/// The warnings about a grammar's weights, which `analyzer` has read, with the sources that they point into.
pub fn weights_warnings(grammar: &Grammar, analyzer: &Analyzer<'_>) -> (SourceMap, Vec<Diagnostic>) {
    let mut sources = SourceMap::new();
    let flag = grammar.settings().iter().rfind(|setting| setting.name == WEIGHTS);
    let missing = flag.filter(|_| !analyzer.has_weights()).and_then(|flag| {
        let (origin, source) =
            flag.origin.and_then(|at| Some((at, grammar.sources().get(at.source as usize)?)))?;
        let span = Span {
            file: sources.add(source.path(), source.text().ok()?),
            start: origin.start,
            end: origin.end,
        };
        Some(missing_weights(&Path::new(source.path()).parent()?.join(&flag.value), span))
    });
    let idle = analyzer.idle_weights().iter().map(|idle| {
        // The analyzer does not keep the text, so blank lines stand in for it.
        let file = sources.add(&idle.path, "\n".repeat(idle.line));
        Diagnostic::warning(codes::IDLE_WEIGHTS, Span::new(file, idle.line - 1..idle.line - 1), &idle.message)
    });
    let warnings = missing.into_iter().chain(idle).collect();
    (sources, warnings)
}
