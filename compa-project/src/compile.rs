//! From source files to a grammar.

use std::io;
use std::path::Path;

use compa_lower::{Earlier, Fingerprint};
use compa_syntax::{Diagnostic, SourceFile, SourceMap};
use compa_typeck::{Checked, Files, Program, Purpose};
use idl_pmcfg::{Grammar, GrammarBuilder, Source};

use crate::kind::Kind;
use crate::loader::Loader;
use crate::{codes, flags, glosses};

/// The outcome of [`compile`](crate::compile()).
#[derive(Debug)]
#[non_exhaustive]
pub struct Compiled {
    /// Every file that was read. The root is the first.
    pub sources: SourceMap,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The typed tree of a `.cp` or `.gf` file.
    pub program: Option<Program>,
    /// The grammar, unless there are errors or the root is a GF module other than a concrete one.
    pub grammar: Option<Grammar>,
    /// How many words were evaluated, rather than taken from an earlier build.
    pub evaluated_words: usize,
    pub(crate) fingerprints: Vec<Fingerprint>,
}

impl Compiled {
    /// Whether any diagnostic is an error.
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// What a later compilation can take from this one, whose grammar is `grammar`.
    pub(crate) fn as_earlier<'a>(&'a self, grammar: &'a Grammar) -> Earlier<'a> {
        Earlier { grammar, fingerprints: &self.fingerprints }
    }

    fn new(sources: SourceMap, diagnostics: Vec<Diagnostic>) -> Self {
        Self {
            sources,
            diagnostics,
            program: None,
            grammar: None,
            evaluated_words: 0,
            fingerprints: Vec::new(),
        }
    }
}

/// Whether to look for the parts of a grammar that nothing can use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Warnings {
    Wanted,
    Unwanted,
}

/// One compilation of a source file.
pub(crate) struct Compilation<'a> {
    pub(crate) loader: Loader<'a>,
    pub(crate) earlier: Option<Earlier<'a>>,
    pub(crate) warnings: Warnings,
    pub(crate) purpose: Purpose<'a>,
}

impl Compilation<'_> {
    pub(crate) fn run(&self, root: &Path) -> io::Result<Compiled> {
        if Kind::of(root) == Some(Kind::Idlp) {
            let mut sources = SourceMap::new();
            let file = sources.add(root, self.loader.read(root)?);
            let (grammar, diagnostics) =
                compa_idlp::compile(file, &root.to_string_lossy(), sources[file].text());
            return Ok(Compiled { grammar, ..Compiled::new(sources, diagnostics) });
        }
        let Checked { sources, diagnostics, program, .. } =
            compa_typeck::check_for(self.purpose, root, &self.loader)?;
        let mut compiled = Compiled::new(sources, diagnostics);
        if program.is_concrete {
            compiled.grammar = self.build(&program, &mut compiled).filter(|_| !compiled.has_errors());
        }
        compiled.diagnostics.sort_by_key(|diagnostic| (diagnostic.span().file, diagnostic.span().start));
        compiled.diagnostics.dedup();
        Ok(Compiled { program: Some(program), ..compiled })
    }

    fn build(&self, program: &Program, compiled: &mut Compiled) -> Option<Grammar> {
        let mut builder = GrammarBuilder::new(program.name.as_str());
        compiled.diagnostics.extend(flags::add_settings(program, &compiled.sources, &mut builder));
        let weights = flags::read_weights(program, &mut compiled.sources, self.loader);
        let weights = weights.map_err(|diagnostic| compiled.diagnostics.push(diagnostic)).ok().flatten();
        let glosses = glosses::read(program, &mut compiled.sources, self.loader, &mut compiled.diagnostics);
        let lowered = compa_lower::lower(program, &compiled.sources, &mut builder, self.earlier);
        (compiled.fingerprints, compiled.evaluated_words) = (lowered.fingerprints, lowered.evaluated_words);
        compiled.diagnostics.extend(lowered.errors);
        if compiled.has_errors() {
            return None;
        }
        let (sources, diagnostics) = (&compiled.sources, &mut compiled.diagnostics);
        for (_, file) in sources.files() {
            let fresh = || Source::new(file.path().to_string_lossy(), file.text());
            builder.add_source(self.earlier_source(file).cloned().unwrap_or_else(fresh));
        }
        let unstorable = |error: idl_pmcfg::GrammarError| {
            Diagnostic::error(
                codes::UNSTORABLE,
                flags::place(error.origin(), program, sources),
                error.to_string(),
            )
        };
        let grammar = builder.build().map_err(|error| diagnostics.push(unstorable(error))).ok()?;
        diagnostics.extend(flags::check_against(&grammar, program, sources));
        if weights.is_some_and(|file| self.earlier_source(&sources[file]).is_none()) {
            diagnostics.extend(flags::check_weights(&grammar, program));
        }
        if self.warnings == Warnings::Wanted {
            diagnostics.extend(compa_lower::warnings(program, sources, &grammar));
            diagnostics.extend(glosses.into_iter().flat_map(|file| glosses::check(&grammar, sources, file)));
        }
        Some(grammar)
    }

    /// An unchanged file of the earlier build, which is checked and perhaps compressed already.
    fn earlier_source(&self, file: &SourceFile) -> Option<&Source> {
        let mut sources = self.earlier?.grammar.sources().iter();
        sources.find(|source| {
            Path::new(source.path()) == file.path() && source.text().is_ok_and(|text| text == file.text())
        })
    }
}
