//! A language server for COMPĀ and GF grammars, by version 3.17 of the Language Server Protocol.
//!
//! It only carries messages. The answers come from [`compa::editor`].

mod abilities;
mod checker;
mod files;
mod message;
mod protocol;
mod server;
mod session;
mod transport;
mod uri;

use std::io;

use compa::Compiler;
use compa_project::Options;
use lsp_server::Connection;

use crate::transport::Transport;

/// Serves the editor at the other end of standard input and output, until it says `exit` or hangs up.
///
/// # Errors
/// If the editor leaves without saying `shutdown`, or its messages cannot be told apart.
pub fn serve_with(compiler: Compiler) -> io::Result<()> {
    server::run(Transport::standard_streams()?, compiler)
}

/// As [`serve_with`], for a compiler on the operating system that has these options.
///
/// # Errors
/// As for [`serve_with`].
pub fn serve_standard_streams(options: Options) -> io::Result<()> {
    serve_with(Compiler::with_project_options(options))
}

/// As [`serve_standard_streams`], for the editor at the other end of `connection`.
///
/// # Errors
/// If the editor leaves without saying `shutdown`.
pub fn serve(connection: Connection, options: Options) -> io::Result<()> {
    server::run(Transport::over(connection)?, Compiler::with_project_options(options))
}
