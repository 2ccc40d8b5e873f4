//! `compa build`

use std::io::Write;
use std::path::{Path, PathBuf};

use compa::terminal::counted;
use compa::{Files, Grammar, System};

use crate::failure::{Outcome, Result};
use crate::grammar::{GrammarFile, MessageFormat};
use crate::terminal;

const EXAMPLES: &str = "\
Examples:
  compa build latin.cp
  compa build latin.cp --emit stats
  compa build starter.cp --emit rules --rule governed --format dot | dot -Tsvg -O";

/// Compile a grammar to a .cpg file, or show what it compiles to
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The file to write [default: the grammar's name with .cpg, beside it]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Print this, and write no file unless -o names one
    #[arg(long, value_name = "WHAT")]
    emit: Option<Emit>,

    /// With --emit rules: only the rules of this name
    #[arg(long, value_name = "NAME", requires = "emit")]
    rule: Option<String>,

    /// With --emit rules: as text, or as IDL graphs for Graphviz
    #[arg(long, value_name = "FORMAT", default_value = "text", requires = "emit")]
    format: RuleFormat,

    /// How to print errors and warnings
    #[arg(long, value_name = "FORMAT", default_value = "human")]
    message_format: MessageFormat,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Emit {
    /// The IDL-PMCFG rules
    Rules,
    /// Sizes, and each rule's width
    Stats,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum RuleFormat {
    Text,
    Dot,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let source = &arguments.grammar.file;
    let build = arguments.grammar.compile(arguments.message_format)?;
    if build.has_errors() {
        if arguments.message_format == MessageFormat::Human {
            arguments.grammar.sum_up(&build);
        }
        return Ok(Outcome::Faults);
    }
    let grammar = build.grammar()?;
    let default = || arguments.emit.is_none().then(|| source.with_extension("cpg"));
    if let Some(target) = arguments.output.clone().or_else(default) {
        save(&grammar, source, &target)?;
    }
    let format = match arguments.format {
        RuleFormat::Text => compa::RuleFormat::Text,
        RuleFormat::Dot => compa::RuleFormat::Dot,
    };
    let mut output = terminal::output();
    match arguments.emit {
        Some(Emit::Rules) => grammar.write_rules(arguments.rule.as_deref(), format, &mut output)?,
        Some(Emit::Stats) => grammar.write_sizes(&mut output)?,
        None => {}
    }
    output.flush()?;
    Ok(Outcome::Success)
}

fn save(grammar: &Grammar, source: &Path, target: &Path) -> Result<()> {
    let is_compiled = source.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("cpg"));
    if is_compiled && System.identity(source) == System.identity(target) {
        let file = source.display();
        terminal::note(format_args!(
            "{file} is already compiled, and was left as it is; -o names a file for a new build"
        ));
        return Ok(());
    }
    grammar.save(target)?;
    let rules = counted(grammar.rule_count(), "rule", "rules");
    let entries = counted(grammar.entry_count(), "entry", "entries");
    terminal::note(format_args!("wrote {}: {rules}, {entries}", target.display()));
    Ok(())
}
