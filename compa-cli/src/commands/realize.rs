//! `compa realize`

use std::num::NonZero;
use std::time::Instant;

use compa_syntax::ast::{self, ExprKind, Operator};
use compa_syntax::{Diagnostic, parse_expression};
use compa_text::Reader;
use compa_treebank::{Analyzer, Input};
use idl_pmcfg::realize::{Judge, Realization, realize};
use idl_pmcfg::{Cost, DeclarationId, Expr, Lattice, Options, Parse, Parser, Status};

use crate::argument::Argument;
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::{GrammarFile, start_category};
use crate::input::Item;
use crate::pipeline::{MOST_WORDS_WITH_SUGGESTIONS, Pipeline, Request, Trees};
use crate::report::{Format, Style, View};
use crate::search::{Limits, describe_limit};
use crate::terminal::{self, Output, Palette, counted};

const NOT_AN_IDL_EXPRESSION: &str = "E0715";

const EXAMPLES: &str = r#"Examples:
  compa realize latin.cp '"aurea" || "purpuream" || "subnectit" || "fibula" || "vestem"'
  compa realize latin.cp '"arma" ++ ("virumque" \/ "virusque") ++ "cano"' -n 1 --trees
  compa realize piano.cp '("necessarily" \/ "must") || "we" ++ `("play" ++ "piano")' --stats"#;

/// Print the best grammatical sentences among those of an IDL expression
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Words in quotes, joined by ++, || and \/, with ` for a lock; or `-` for standard input
    #[arg(value_name = "EXPR")]
    expression: String,

    /// The most sentences to print, best first
    #[arg(short = 'n', long, value_name = "N", default_value = "10")]
    number: NonZero<usize>,

    /// Print each sentence with its best tree
    #[arg(long)]
    trees: bool,

    /// Print the trees as `parse` does in this format
    #[arg(short, long, value_parser = ["text", "json", "conllu"])]
    format: Option<String>,

    /// Report the expression's width, the cuts visited and the candidates parsed
    #[arg(long)]
    stats: bool,

    /// Look for phrases of this category, not of the grammar's start category
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    #[command(flatten)]
    limits: Limits,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let expression = read_expression(&arguments.expression)?;
    let grammar = arguments.grammar.open()?;
    let mut options = arguments.limits.options();
    options.start = Some(start_category(&grammar, arguments.cat.as_deref())?);
    let request = Request {
        options: options.clone(),
        trees: Trees::First(1),
        count: false,
        explain: false,
        use_tags: false,
    };
    let pipeline = Pipeline::new(&grammar, request)?;
    let mut judge = TextJudge {
        reader: Reader::new(&grammar),
        analyzer: &pipeline.analyzer,
        parser: Parser::new(&grammar),
    };
    let started = Instant::now();
    let found = realize(&grammar, &expression, arguments.number.get(), &mut judge, &options);
    let milliseconds = started.elapsed().as_secs_f64() * 1000.0;

    let mut output = Output::new();
    for (candidate, number) in found.best.iter().zip(1..) {
        let text = candidate.tokens.join(" ");
        match arguments.style() {
            None => writeln!(output, "{text}")?,
            Some(style) => {
                let answer = pipeline.answer(&mut judge.parser, Item::Text(text)).map_err(Failure::new)?;
                let mut text = String::new();
                style.write(&answer, number, &mut |piece| text.push_str(piece));
                write!(output, "{text}")?;
            }
        }
    }
    output.flush()?;
    remark_on(&found, &judge.reader, &options);
    if arguments.stats {
        let (cuts, items) =
            (counted(found.stats.cuts, "cut", "cuts"), counted(found.stats.items, "item", "items"));
        let (width, judged) = (expression.width(), counted(found.stats.judged, "candidate", "candidates"));
        terminal::note(format_args!(
            "stats: width {width}, {cuts} visited, {items}, {judged} parsed, time {milliseconds:.3} ms"
        ));
    }
    Ok(Outcome::success_if(found.status == Status::Parsed))
}

impl Arguments {
    /// How to print trees, if they are wanted.
    fn style(&self) -> Option<Style> {
        let format = match self.format.as_deref() {
            Some("json") => Format::Json,
            Some("conllu") => Format::Conllu,
            _ => self.trees.then_some(Format::Text)?,
        };
        Some(Style {
            format,
            view: View::Constituents,
            phrase_features: false,
            stats: false,
            palette: Palette::for_stdout(),
        })
    }
}

fn remark_on(found: &Realization, reader: &Reader<'_>, options: &Options) {
    for (number, word) in found.unknown.iter().enumerate() {
        let nearest = if number < MOST_WORDS_WITH_SUGGESTIONS { reader.nearest(word) } else { Vec::new() };
        let hint = terminal::suggesting(nearest);
        terminal::note(format_args!("unknown word: `{word}`{hint}"));
    }
    match found.status {
        Status::Parsed if found.pruned => {
            terminal::note("pruned: the search may have missed other, or better, sentences")
        }
        Status::Parsed => {}
        Status::Rejected => terminal::note("no parse: the grammar accepts no sentence of the expression"),
        Status::Undecided(limit) => {
            terminal::note(format_args!("undecided: {}", describe_limit(limit, options).1))
        }
    }
}

fn read_expression(typed: &str) -> Result<Expr> {
    let typed = Argument::read("expression", typed)?;
    let tree = parse_expression(typed.text(), typed.file).map_err(|errors| typed.refuse(&errors))?;
    let mut errors = Vec::new();
    let expression = evaluate(&tree, &mut errors);
    if errors.is_empty() { Ok(expression) } else { Err(typed.refuse(&errors)) }
}

fn evaluate(tree: &ast::Expr, errors: &mut Vec<Diagnostic>) -> Expr {
    let mut all = |parts: &[ast::Expr]| parts.iter().map(|part| evaluate(part, errors)).collect::<Vec<_>>();
    match &tree.kind {
        ExprKind::String(text) => Expr::words(text),
        ExprKind::Operation(Operator::Concat, parts) => Expr::concat(all(parts)),
        ExprKind::Operation(Operator::Interleave, parts) => Expr::interleave(all(parts)),
        ExprKind::Operation(Operator::Either | Operator::Variants, parts) => Expr::choice(all(parts)),
        ExprKind::Lock(body) => Expr::lock(evaluate(body, errors)),
        other => {
            let help = match other {
                ExprKind::Name(name) => {
                    format!("write the word in quotes, \"{name}\", and the whole expression in single quotes")
                }
                _ => r#"join words in quotes with `++`, `||` and `\/`, as in `"we" || ("sing" \/ "play")`"#
                    .to_owned(),
            };
            errors.push(
                Diagnostic::error(NOT_AN_IDL_EXPRESSION, tree.span, "this is not part of an IDL expression")
                    .with_help(help),
            );
            Expr::nothing()
        }
    }
}

/// Reads and ranks candidates exactly as `parse` does.
struct TextJudge<'a, 'g> {
    reader: Reader<'g>,
    analyzer: &'a Analyzer<'g>,
    parser: Parser<'g>,
}

impl Judge for TextJudge<'_, '_> {
    fn read(&mut self, token: &str) -> (Lattice, Vec<Cost>) {
        let input = Input::from(self.reader.read(token));
        let costs = self.analyzer.reading_costs(&input);
        (input.sentence.lattice, costs)
    }

    fn parse(&mut self, tokens: &[&str], options: &Options) -> Parse {
        self.analyzer
            .parse(&mut self.parser, &Input::from(self.reader.read(&tokens.join(" "))), options)
            .parse
    }

    fn is_weighted(&self) -> bool {
        self.analyzer.has_weights()
    }

    fn rule_cost(&mut self, declaration: DeclarationId) -> Cost {
        self.analyzer.rule_cost(declaration)
    }
}
