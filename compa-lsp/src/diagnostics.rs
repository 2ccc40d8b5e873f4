//! The compiler's diagnostics, in the editor's terms.

use std::collections::BTreeMap;
use std::path::PathBuf;

use compa_project::{Error, Files};
use compa_syntax::SourceMap;
use serde_json::{Value, json};

use crate::documents::{Document, Documents};
use crate::positions::Locator;
use crate::protocol::Range;
use crate::uri::Uri;

/// What checking or compiling one root has found.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) by_file: BTreeMap<Uri, Vec<Value>>,
    /// The identities of the files that were read.
    pub(crate) reads: Vec<PathBuf>,
}

impl Report {
    pub(crate) fn new(
        sources: &SourceMap,
        diagnostics: &[compa_syntax::Diagnostic],
        root: &Document,
        documents: &Documents,
    ) -> Self {
        let locator = Locator::new(sources, documents);
        let reads = sources.files().map(|(_, file)| documents.identity(file.path())).collect();
        let mut report = Self { by_file: BTreeMap::new(), reads };
        for found in diagnostics {
            let related = found.labels[1..].iter().filter_map(|label| {
                Some(json!({ "location": locator.location(label.span)?, "message": label.message }))
            });
            let help = found.help.as_ref().map_or_else(String::new, |help| format!("\nhelp: {help}"));
            let (uri, range) = locator
                .location(found.span())
                .map_or_else(|| (root.uri.clone(), Default::default()), |at| (at.uri, at.range));
            let mut diagnostic = plain(found.is_error(), format!("{}{help}", found.message), range);
            diagnostic["code"] = found.code.into();
            diagnostic["relatedInformation"] = related.collect();
            report.by_file.entry(uri).or_default().push(diagnostic);
        }
        report
    }

    /// For a root that cannot be read at all.
    pub(crate) fn of_failure(error: &Error, root: &Document) -> Self {
        Self {
            by_file: [(root.uri.clone(), vec![plain(true, error.to_string(), Range::default())])].into(),
            reads: Vec::new(),
        }
    }
}

fn plain(is_error: bool, message: String, range: Range) -> Value {
    const ERROR: u8 = 1;
    const WARNING: u8 = 2;
    let severity = if is_error { ERROR } else { WARNING };
    json!({ "range": range, "severity": severity, "source": "compa", "message": message })
}
