//! A language server for COMPĀ and GF grammars.
//!
//! Each open file is compiled as `compa check` would compile it, with the editor's unsaved text in place of
//! what is on disk.

mod analysis;
mod builder;
mod completion;
mod diagnostics;
mod documents;
mod hover;
mod inflection;
mod navigation;
mod outline;
mod positions;
mod protocol;
mod server;
mod uri;
mod workspace;

use std::io;

use compa_project::Options;
use lsp_server::Connection;

/// Serves the editor at the other end of standard input and output, until it says `exit` or hangs up.
///
/// # Errors
/// If the editor breaks the protocol, or leaves without saying `shutdown`.
pub fn serve_standard_streams(options: Options) -> io::Result<()> {
    let (connection, threads) = Connection::stdio();
    serve(connection, options)?;
    threads.join()
}

/// Serves the editor at the other end of `connection`, until it says `exit` or hangs up.
///
/// # Errors
/// If the editor breaks the protocol, or leaves without saying `shutdown`.
pub fn serve(connection: Connection, options: Options) -> io::Result<()> {
    server::Server::start(connection, options)?.run()
}
