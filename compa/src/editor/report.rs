//! The compiler's diagnostics, at the editor's positions.

use std::path::{Path, PathBuf};

use compa_host::Files;
use compa_syntax::{Diagnostic, Severity, SourceMap};

use super::analysis::Analysis;
use super::documents::Workspace;
use super::locator::Locator;
use super::positions::Location;
use crate::compiler::Build;

/// What checking or compiling one file has found, in it and in the files that it reads.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The errors and warnings.
    pub problems: Vec<Problem>,
    /// The [identities](Files::identity) of the files that were read. A change to one outdates the report.
    pub reads: Vec<PathBuf>,
}

/// An error or warning.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Problem {
    /// What to underline.
    pub location: Location,
    /// Whether it stops the build.
    pub severity: Severity,
    /// The code of its kind, unless the file could not be read at all.
    pub code: Option<&'static str>,
    /// What is wrong. Any advice follows on a line of its own.
    pub message: String,
    /// Remarks on other places.
    pub related: Vec<(Location, String)>,
}

impl Analysis {
    /// The faults of syntax, names and types. Those of evaluation need [`Workspace::build`].
    pub fn report(&self) -> Report {
        self.workspace.report(&self.root, &self.sources, &self.diagnostics)
    }
}

impl Workspace {
    /// Compiles a file as `compa check` would, and takes what is unchanged from an `earlier` build.
    ///
    /// The build is given only if it has a grammar. It serves the next call, and [`Analysis::hover`].
    pub fn build(&self, path: &Path, earlier: Option<&Build>) -> (Report, Option<Build>) {
        match self.compiler.recompile_in(self.compiler.project().with_files(self), path, earlier) {
            Ok(build) => {
                let report = self.report(path, &build.diagnostics().sources, &build.diagnostics().list);
                (report, Some(build).filter(|build| build.grammar.is_some()))
            }
            Err(error) => {
                let (location, message) = (start_of(path), error.to_string());
                let problem =
                    Problem { location, severity: Severity::Error, code: None, message, related: Vec::new() };
                (Report { problems: vec![problem], reads: Vec::new() }, None)
            }
        }
    }

    fn report(&self, root: &Path, sources: &SourceMap, diagnostics: &[Diagnostic]) -> Report {
        let locator = Locator::new(sources, self);
        let problem = |found: &Diagnostic| {
            let help = found.help.as_ref().map_or_else(String::new, |help| format!("\nhelp: {help}"));
            let related = found.labels[1..].iter();
            Problem {
                location: locator.location(found.span()).unwrap_or_else(|| start_of(root)),
                severity: found.severity,
                code: Some(found.code),
                message: format!("{}{help}", found.message),
                related: related
                    .filter_map(|label| Some((locator.location(label.span)?, label.message.clone())))
                    .collect(),
            }
        };
        let reads = sources.files().map(|(_, file)| self.identity(file.path())).collect();
        Report { problems: diagnostics.iter().map(problem).collect(), reads }
    }
}

fn start_of(path: &Path) -> Location {
    Location { path: path.into(), range: Default::default() }
}
