//! `compa lsp`

use std::ffi::OsString;

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::compiler;

const EXAMPLES: &str = "\
An editor starts this command and talks to it on standard input and output.

Examples:
  compa lsp
  compa lsp --path gf-rgl/src/latin";

/// Serve an editor, by the Language Server Protocol
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// Also look for GF modules in these folders, written as in PATH
    #[arg(long, value_name = "FOLDERS")]
    path: Vec<OsString>,

    /// Some editors pass this; there is no other way to talk to the server
    #[arg(long, hide = true)]
    stdio: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let served = compa_lsp::serve_with(compiler(&arguments.path));
    // The protocol asks for exit status 1 if the editor leaves without `shutdown`.
    Ok(Outcome::success_if(served.map_err(|cause| Failure::new(cause).report()).is_ok()))
}
