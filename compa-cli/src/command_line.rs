//! The command line as a whole, and which command it runs.

use std::sync::LazyLock;

use clap::CommandFactory;

use crate::commands::{
    build, check, completions, compute, eval, generate, lexicon, linearize, lsp, new, parse, prompt,
    proofread, realize, test, train, translate,
};
use crate::failure::{Outcome, Result};

/// What `--version` prints after the program's name.
static VERSION_AND_LICENCES: LazyLock<String> = LazyLock::new(|| {
    let others: Vec<String> = compa::Example::licences()
        .map(|(file, licence)| format!("It embeds {file}, for `compa new`, which is under {licence}."))
        .collect();
    let others = if others.is_empty() { "It embeds no weights.".to_owned() } else { others.join("\n") };
    format!("{}\nThe program is under the MIT licence.\n{others}", env!("CARGO_PKG_VERSION"))
});

const EXAMPLES: &str = "\
Examples:
  compa new mine --from latin
  compa parse mine/latin.cp \"Arma virumque cano.\"
  compa proofread mine/latin.cp \"Puella bonus rosam amat.\"
  compa lexicon mine/latin.cp --word arma
  compa help parse

Exit status: 0 if all went well, 1 if the grammar has errors or a sentence is faulty or was not parsed,
2 if the command could not do its job.";

/// Write grammars of free word order languages, and parse with them.
#[derive(clap::Parser)]
#[command(name = "compa", version, long_version = VERSION_AND_LICENCES.as_str(), after_help = EXAMPLES)]
pub(crate) struct CommandLine {
    #[command(subcommand)]
    pub(crate) command: Command,

    /// When to use colour; `auto` follows the terminal and NO_COLOR
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto", display_order = 100)]
    pub(crate) color: clap::ColorChoice,
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Parse(parse::Arguments),
    Proofread(proofread::Arguments),
    Check(check::Arguments),
    Build(build::Arguments),
    Test(test::Arguments),
    Lexicon(lexicon::Arguments),
    Compute(compute::Arguments),
    Train(train::Arguments),
    Eval(eval::Arguments),
    Generate(generate::Arguments),
    Linearize(linearize::Arguments),
    Realize(realize::Arguments),
    Translate(translate::Arguments),
    New(new::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<Outcome> {
        match self {
            Self::Parse(arguments) if arguments.is_for_the_prompt() => prompt::run(arguments),
            Self::Parse(arguments) => parse::run(arguments),
            Self::Proofread(arguments) => proofread::run(arguments),
            Self::Check(arguments) => check::run(arguments),
            Self::Build(arguments) => build::run(arguments),
            Self::Test(arguments) => test::run(arguments),
            Self::Lexicon(arguments) => lexicon::run(arguments),
            Self::Compute(arguments) => compute::run(arguments),
            Self::Train(arguments) => train::run(arguments),
            Self::Eval(arguments) => eval::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
            Self::Linearize(arguments) => linearize::run(arguments),
            Self::Realize(arguments) => realize::run(arguments),
            Self::Translate(arguments) => translate::run(arguments),
            Self::New(arguments) => new::run(arguments),
            Self::Lsp(arguments) => lsp::run(arguments),
            Self::Completions(arguments) => completions::run(arguments, CommandLine::command()),
        }
    }
}
