//! The compiler's diagnostics, in the editor's terms.

use std::collections::BTreeMap;

use compa_project::{Compiled, Error};
use lsp_types::{Diagnostic, DiagnosticRelatedInformation, DiagnosticSeverity, NumberOrString, Url};

use crate::documents::{Document, Documents};
use crate::positions::Locator;

pub(crate) type ByFile = BTreeMap<Url, Vec<Diagnostic>>;

/// What compiling `root` has found.
pub(crate) fn by_file(outcome: &Result<Compiled, Error>, root: &Document, documents: &Documents) -> ByFile {
    let compiled = match outcome {
        Ok(compiled) => compiled,
        Err(error) => return ByFile::from([(root.uri.clone(), vec![plain(true, error.to_string())])]),
    };
    let locator = Locator::new(&compiled.sources, documents);
    let mut by_file = ByFile::new();
    for found in &compiled.diagnostics {
        let related = found.labels[1..].iter().filter_map(|label| {
            Some(DiagnosticRelatedInformation {
                location: locator.location(label.span)?,
                message: label.message.clone(),
            })
        });
        let help = found.help.as_ref().map_or_else(String::new, |help| format!("\nhelp: {help}"));
        let (uri, range) = locator
            .location(found.span())
            .map_or_else(|| (root.uri.clone(), Default::default()), |at| (at.uri, at.range));
        by_file.entry(uri).or_default().push(Diagnostic {
            range,
            code: Some(NumberOrString::String(found.code.into())),
            related_information: Some(related.collect()),
            ..plain(found.is_error(), format!("{}{help}", found.message))
        });
    }
    by_file
}

fn plain(is_error: bool, message: String) -> Diagnostic {
    let severity = if is_error { DiagnosticSeverity::ERROR } else { DiagnosticSeverity::WARNING };
    Diagnostic { severity: Some(severity), source: Some("compa".into()), message, ..Default::default() }
}
