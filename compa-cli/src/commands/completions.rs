//! `compa completions`

use std::io::Write;

use crate::failure::{Outcome, Result};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa completions bash > ~/.local/share/bash-completion/completions/compa
  compa completions zsh > ~/.zfunc/_compa
  compa completions fish > ~/.config/fish/completions/compa.fish";

/// Print a script that teaches a shell to complete compa's commands and options
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    /// The shell
    shell: clap_complete::Shell,
}

pub(crate) fn run(arguments: Arguments, mut command: clap::Command) -> Result<Outcome> {
    // The generator panics if its stream is closed, so it writes to memory.
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command, "compa", &mut script);
    let mut output = terminal::output();
    output.write_all(&script)?;
    output.flush()?;
    Ok(Outcome::Success)
}
