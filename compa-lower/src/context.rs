//! What all threads of one lowering read.

use compa_syntax::{Diagnostic, SourceMap, Span};
use compa_typeck::Program;
use idl_pmcfg::Origin;

use crate::params::Params;

pub(crate) struct Context<'p> {
    pub(crate) program: &'p Program,
    pub(crate) sources: &'p SourceMap,
    pub(crate) params: Params<'p>,
    gf_files: Vec<bool>,
}

impl<'p> Context<'p> {
    pub(crate) fn new(program: &'p Program, sources: &'p SourceMap) -> Self {
        let endings = sources.files().map(|(_, file)| file.path().extension());
        let gf_files = endings.map(|ending| ending.is_some_and(|ending| ending.eq_ignore_ascii_case("gf")));
        Self { program, sources, params: Params::new(program), gf_files: gf_files.collect() }
    }

    pub(crate) fn is_gf(&self, span: Span) -> bool {
        self.gf_files[span.file.index()]
    }

    /// Moves an error in an included GF module to the user's `include`.
    pub(crate) fn placed_at_include(&self, error: Diagnostic, include: Option<usize>) -> Diagnostic {
        match include {
            Some(include) => error.moved_to(self.program.includes[include].span, "in what is included here"),
            None => error,
        }
    }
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
