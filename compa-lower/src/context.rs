//! What all threads of one lowering read.

use std::sync::OnceLock;

use compa_syntax::{Diagnostic, SourceFile, SourceMap, Span};
use compa_typeck::Program;
use idl_pmcfg::Origin;

use crate::operators::{Operators, operators_of};
use crate::params::Params;

pub(crate) struct Context<'p> {
    pub(crate) program: &'p Program,
    pub(crate) sources: &'p SourceMap,
    pub(crate) params: Params<'p>,
    gf_files: Vec<bool>,
    operators: OnceLock<Operators>,
}

impl<'p> Context<'p> {
    pub(crate) fn new(program: &'p Program, sources: &'p SourceMap) -> Self {
        let gf_files = sources.files().map(|(_, file)| is_gf_file(file));
        Self {
            program,
            sources,
            params: Params::new(program),
            gf_files: gf_files.collect(),
            operators: OnceLock::new(),
        }
    }

    pub(crate) fn is_gf(&self, span: Span) -> bool {
        self.gf_files[span.file.index()]
    }

    /// Whether nothing can part two neighbours or look into a string, as in GF. Then `pre {…} ++ "word"` can be
    /// replaced by the form for that word.
    pub(crate) fn has_fixed_order(&self) -> bool {
        !self.operators().interleaves && !self.tests_strings()
    }

    pub(crate) fn tests_strings(&self) -> bool {
        self.operators().tests_strings
    }

    fn operators(&self) -> Operators {
        let find =
            || if self.is_gf(self.program.span) { Operators::default() } else { operators_of(self.program) };
        *self.operators.get_or_init(find)
    }

    /// Moves an error in another's file to the user's `include`, or else to the name of the user's module.
    pub(crate) fn in_own_file(&self, mut error: Diagnostic, include: Option<usize>) -> Diagnostic {
        let place = error.span();
        if self.program.own_files.contains(&place.file) {
            return error;
        }
        let (path, position) = (self.sources[place.file].path().display(), self.sources.position(place));
        error.message = format!("{} (in {path}:{}:{})", error.message, position.line, position.column);
        let own = include.map_or(self.program.span, |include| self.program.includes[include].span);
        error.moved_to(own, "this leads to the faulty file")
    }
}

pub(crate) fn is_gf_file(file: &SourceFile) -> bool {
    compa_syntax::Dialect::of(file.path()) == Some(compa_syntax::Dialect::Gf)
}

/// A span as a grammar stores it. The grammar's sources are those of the [`SourceMap`], in its order.
pub fn origin_of(span: Span) -> Origin {
    Origin { source: span.file.index() as u32, start: span.start, end: span.end }
}

/// The span that [`origin_of`] made `origin` from.
pub fn span_of(origin: Origin, sources: &SourceMap) -> Option<Span> {
    let (file, _) = sources.files().nth(origin.source as usize)?;
    Some(Span { file, start: origin.start, end: origin.end })
}
