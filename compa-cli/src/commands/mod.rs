//! The commands, one a file. Each has its `Arguments`, whose comments are its help, and its `run`.

mod build;
mod check;
mod completions;
mod eval;
mod generate;
mod lexicon;
mod linearize;
mod lsp;
mod new;
pub(crate) mod parse;
mod realize;
mod test;
mod train;

use crate::failure::{Outcome, Result};

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    Parse(parse::Arguments),
    Check(check::Arguments),
    Build(build::Arguments),
    Test(test::Arguments),
    Lexicon(lexicon::Arguments),
    Train(train::Arguments),
    Eval(eval::Arguments),
    Generate(generate::Arguments),
    Linearize(linearize::Arguments),
    Realize(realize::Arguments),
    New(new::Arguments),
    Lsp(lsp::Arguments),
    Completions(completions::Arguments),
}

impl Command {
    pub(crate) fn run(self) -> Result<Outcome> {
        match self {
            Self::Parse(arguments) => parse::run(arguments),
            Self::Check(arguments) => check::run(arguments),
            Self::Build(arguments) => build::run(arguments),
            Self::Test(arguments) => test::run(arguments),
            Self::Lexicon(arguments) => lexicon::run(arguments),
            Self::Train(arguments) => train::run(arguments),
            Self::Eval(arguments) => eval::run(arguments),
            Self::Generate(arguments) => generate::run(arguments),
            Self::Linearize(arguments) => linearize::run(arguments),
            Self::Realize(arguments) => realize::run(arguments),
            Self::New(arguments) => new::run(arguments),
            Self::Lsp(arguments) => lsp::run(arguments),
            Self::Completions(arguments) => completions::run(arguments),
        }
    }
}
