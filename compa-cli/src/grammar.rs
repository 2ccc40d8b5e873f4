//! The GRAMMAR argument that most commands take.

use std::env;
use std::ffi::OsString;
use std::io::Write;
use std::path::PathBuf;

use compa::terminal::counted;
use compa::{Build, Compiler, Grammar};

use crate::failure::Result;
use crate::terminal;

#[derive(clap::Args)]
pub(crate) struct GrammarFile {
    /// A .cp, .gf or .idlp source, or a compiled .cpg
    #[arg(value_name = "GRAMMAR", value_hint = clap::ValueHint::FilePath)]
    pub(crate) file: PathBuf,

    /// Also look for GF modules in these folders, written as in PATH
    #[arg(long, value_name = "FOLDERS", display_order = 90)]
    path: Vec<OsString>,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum MessageFormat {
    /// With the source lines, on standard error
    Human,
    /// `file:line:column: message`, on standard error
    Short,
    /// One object a line, on standard output
    Json,
}

/// A compiler that also looks in the folders of each `--path`.
pub(crate) fn compiler(paths: &[OsString]) -> Compiler {
    Compiler::new().search_path(paths.iter().flat_map(env::split_paths))
}

impl GrammarFile {
    /// The grammar, from the build cache if it is there.
    pub(crate) fn open(&self) -> Result<Grammar> {
        Ok(self.compiler().open(&self.file)?)
    }

    /// The grammar, for a command that ranks trees and so must tell if the weights are amiss.
    pub(crate) fn open_to_rank(&self) -> Result<Grammar> {
        self.open().inspect(warn_about_weights)
    }

    /// Compiles the sources, and prints their errors and warnings.
    pub(crate) fn compile(&self, format: MessageFormat) -> Result<Build> {
        let build = self.compiler().compile(&self.file)?;
        match format {
            MessageFormat::Human => terminal::note_diagnostics(build.diagnostics(), terminal::human_format()),
            MessageFormat::Short => {
                terminal::note_diagnostics(build.diagnostics(), compa::MessageFormat::Short)
            }
            MessageFormat::Json => {
                let mut output = terminal::output();
                build.diagnostics().write(compa::MessageFormat::Json, &mut output)?;
                output.flush()?;
            }
        }
        Ok(build)
    }

    /// The line that follows the diagnostics, for a person.
    pub(crate) fn sum_up(&self, build: &Build) {
        let (file, diagnostics) = (self.file.display(), build.diagnostics());
        let errors = counted(diagnostics.error_count(), "error", "errors");
        let warnings = counted(diagnostics.warning_count(), "warning", "warnings");
        if diagnostics.is_empty() {
            terminal::note(format_args!("{file}: ok"));
        } else {
            terminal::note(format_args!("{file}: {errors}, {warnings}"));
        }
    }

    pub(crate) fn compiler(&self) -> Compiler {
        compiler(&self.path)
    }
}

pub(crate) fn warn_about_weights(grammar: &Grammar) {
    terminal::note_diagnostics(&grammar.warnings(), compa::MessageFormat::Short);
}
