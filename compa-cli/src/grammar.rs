//! The GRAMMAR argument that most commands take.

use std::env;
use std::ffi::OsString;
use std::path::PathBuf;

use compa_project::{Compiled, Disk, Error};
use compa_syntax::{did_you_mean, quoted_list};
use idl_pmcfg::{CategoryId, Grammar};

use crate::diagnostics::{self, MessageFormat};
use crate::failure::{Failure, Result};

#[derive(clap::Args)]
pub(crate) struct GrammarFile {
    /// A .cp, .gf or .idlp source, or a compiled .cpg
    #[arg(value_name = "GRAMMAR", value_hint = clap::ValueHint::FilePath)]
    pub(crate) file: PathBuf,

    /// Also look for GF modules in these folders, written as in PATH
    #[arg(long, value_name = "FOLDERS", display_order = 90)]
    path: Vec<OsString>,
}

/// The environment's options, with the folders of each `--path`.
pub(crate) fn project_options(paths: &[OsString]) -> compa_project::Options {
    let mut options = compa_project::Options::from_environment();
    options.search_path = paths.iter().flat_map(env::split_paths).collect();
    options
}

impl GrammarFile {
    pub(crate) fn options(&self) -> compa_project::Options {
        project_options(&self.path)
    }

    /// The grammar, from the build cache if it is there. Errors in its sources are printed.
    pub(crate) fn open(&self) -> Result<Grammar> {
        compa_project::open(&self.file, &self.options()).or_else(|error| {
            if let Error::Invalid { compiled, .. } = &error {
                let errors = compiled.diagnostics.iter().filter(|diagnostic| diagnostic.is_error());
                diagnostics::print(&compiled.sources, errors, MessageFormat::Human)?;
            }
            Err(Failure::new(error))
        })
    }

    /// Compiles the sources, and prints their errors and warnings.
    pub(crate) fn compile(&self, format: MessageFormat) -> Result<&'static Compiled> {
        let compiled = compa_project::compile(&self.file, &self.options(), &Disk).map_err(Failure::new)?;
        diagnostics::print(&compiled.sources, &compiled.diagnostics, format)?;
        // The program ends soon, and taking a dictionary apart first would only delay that.
        Ok(Box::leak(Box::new(compiled)))
    }
}

/// The category that `--cat` names, or else the grammar's start category.
pub(crate) fn start_category(grammar: &Grammar, name: Option<&str>) -> Result<CategoryId> {
    let names = || grammar.categories().iter().map(|category| category.name.as_str());
    let choices = || format!("its categories are {}", quoted_list(names(), "and"));
    match name {
        Some(name) => grammar.find_category(name).ok_or_else(|| {
            Failure::new(format_args!("the grammar has no category `{name}`"))
                .with_help(did_you_mean(name, names()).unwrap_or_else(choices))
        }),
        None => grammar.start().ok_or_else(|| {
            Failure::new("the grammar has no start category")
                .with_help(format!("name one with `--cat` or `flags startcat`; {}", choices()))
        }),
    }
}
