//! `compa build`

use std::path::{Path, PathBuf};

use compa_project::Kind;
use compa_syntax::did_you_mean;
use idl_pmcfg::{Declaration, Grammar, RuleId};

use crate::diagnostics::MessageFormat;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::picture::idl_graph;
use crate::terminal::{self, Output, counted};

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
    let compiled = arguments.grammar.compile(arguments.message_format)?;
    if compiled.has_errors() {
        if arguments.message_format == MessageFormat::Human {
            super::check::print_summary(&arguments.grammar, compiled);
        }
        return Ok(Outcome::Faults);
    }
    let grammar = compiled
        .grammar
        .as_ref()
        .ok_or_else(|| Failure::new(compa_project::Error::NotConcrete(source.clone())))?;
    let default = || arguments.emit.is_none().then(|| source.with_extension("cpg"));
    if let Some(target) = arguments.output.clone().or_else(default) {
        save(grammar, &target)?;
    }
    let mut output = Output::new();
    match arguments.emit {
        Some(Emit::Rules) => print_rules(grammar, &arguments, &mut output)?,
        Some(Emit::Stats) => print_stats(grammar, &mut output)?,
        None => {}
    }
    output.flush()?;
    Ok(Outcome::Success)
}

fn save(grammar: &Grammar, target: &Path) -> Result<()> {
    if Kind::of(target).is_some_and(|kind| kind != Kind::Compiled) {
        return Err(Failure::new(format_args!("{} is the name of a source file", target.display()))
            .with_help("a compiled grammar's name ends in .cpg".to_owned()));
    }
    compa_project::save(grammar, target).map_err(|error| Failure::of_file("write", target, &error))?;
    let (rules, entries) = (
        counted(grammar.rules().len(), "rule", "rules"),
        counted(grammar.lexicon().len(), "entry", "entries"),
    );
    terminal::note(format_args!("wrote {}: {rules}, {entries}", target.display()));
    Ok(())
}

fn print_rules(grammar: &Grammar, arguments: &Arguments, output: &mut Output) -> Result<()> {
    let name = |rule| grammar.declaration(grammar.rule(rule).declaration).name.as_str();
    let is_wanted = |&rule: &RuleId| arguments.rule.as_ref().is_none_or(|wanted| wanted == name(rule));
    let rules: Vec<RuleId> = grammar.rule_ids().filter(is_wanted).collect();
    if let (Some(wanted), []) = (&arguments.rule, &rules[..]) {
        let is_word = grammar.lexicon().find(wanted).next().is_some();
        let as_word = is_word.then(|| "that is a word, whose table `compa lexicon` prints".to_owned());
        let help = as_word.or_else(|| did_you_mean(wanted, grammar.rule_ids().map(name)));
        return Err(Failure::new(format_args!("the grammar has no rule `{wanted}`")).with_help(help));
    }
    for rule in rules {
        let shown = grammar.show_rule(rule).to_string();
        let title = shown.lines().next().unwrap_or_default();
        match arguments.format {
            RuleFormat::Text => writeln!(output, "{shown}\n")?,
            RuleFormat::Dot => {
                write!(output, "{}", idl_graph::draw(grammar, grammar.rule(rule)).finish(title))?
            }
        }
    }
    if arguments.rule.is_none() && arguments.format == RuleFormat::Text {
        let entries = counted(grammar.lexicon().len(), "entry", "entries");
        writeln!(output, "-- and {entries} in the lexicon, which `compa lexicon` prints")?;
    }
    Ok(())
}

fn print_stats(grammar: &Grammar, output: &mut Output) -> Result<()> {
    let sizes = [
        ("categories", grammar.categories().len()),
        ("fields", grammar.categories().iter().map(|category| category.fields.len()).sum()),
        ("declared rules", grammar.declarations().len()),
        ("lowered rules", grammar.rules().len()),
        ("lexicon entries", grammar.lexicon().len()),
        ("paradigms", grammar.lexicon().paradigm_count()),
        ("compiled bytes", grammar.to_bytes().len()),
    ];
    sizes.iter().try_for_each(|(name, size)| writeln!(output, "{name:<16}{size:>9}"))?;
    let mut lowered: Vec<Vec<RuleId>> = vec![Vec::new(); grammar.declarations().len()];
    grammar.rule_ids().for_each(|rule| lowered[grammar.rule(rule).declaration.index()].push(rule));
    writeln!(output, "\nwidth  lowered  rule")?;
    for (declaration, rules) in grammar.declarations().iter().zip(lowered) {
        let width = rules.iter().map(|&rule| grammar.rule_width(rule)).max().unwrap_or(0);
        writeln!(output, "{width:>5}  {:>7}  {}", rules.len(), signature(grammar, declaration))?;
    }
    Ok(())
}

fn signature(grammar: &Grammar, declaration: &Declaration) -> String {
    let categories =
        declaration.arguments.iter().map(|argument| argument.category).chain([declaration.category]);
    let names: Vec<&str> = categories.map(|category| grammar.category(category).name.as_str()).collect();
    format!("{} : {}", declaration.name, names.join(" -> "))
}
