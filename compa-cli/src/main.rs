//! The `compa` command.

mod argument;
mod batch;
mod commands;
mod diagnostics;
mod expectation;
mod failure;
mod grammar;
mod input;
mod interactive;
mod outline;
mod picture;
mod pipeline;
mod place;
mod report;
mod search;
mod terminal;
mod treebank;

use clap::Parser;

use crate::failure::Failure;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

const EXAMPLES: &str = "\
Examples:
  compa new mine --from latin
  compa parse mine/latin.cp \"Arma virumque cano.\"
  compa lexicon mine/latin.cp --word arma
  compa help parse

Exit status: 0 if all went well, 1 if the grammar has errors or a sentence was not parsed,
2 if the command could not do its job.";

/// Write grammars of free word order languages, and parse with them.
#[derive(Parser)]
#[command(name = "compa", version, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: commands::Command,

    /// When to use colour; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    color: clap::ColorChoice,
}

fn main() {
    let CommandLine { command, color } = CommandLine::parse();
    terminal::choose_colour(color);
    end_on_panic();
    let run = || command.run().unwrap_or_else(|failure| failure.exit()).exit();
    match std::thread::Builder::new().stack_size(batch::STACK_BYTES).spawn::<_, ()>(run) {
        Ok(thread) => drop(thread.join()),
        Err(error) => Failure::of_thread(&error).exit(),
    }
}

/// Without this, the other threads of a batch would wait for ever for the one that panicked.
fn end_on_panic() {
    let print = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        print(panic);
        Failure::new("this is a bug in compa, not in your input").exit()
    }));
}
