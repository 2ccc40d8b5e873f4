//! `compa parse`

use std::io::{self, IsTerminal};
use std::sync::Arc;

use idl_pmcfg::{Grammar, Parser};
use indicatif::ProgressBar;

use crate::batch::{self, Jobs};
use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::{Input, Items};
use crate::pipeline::{Pipeline, Request, Trees};
use crate::report::{Format, Printer, Style, View};
use crate::search::Search;
use crate::terminal::{self, Palette};

const EXAMPLES: &str = "\
Examples:
  compa parse latin.cp \"Arma virumque cano.\"
  compa parse latin.cp --trees all --cat NP \"puellae rosam\"
  compa parse latin.cp --split -i caesar.txt --format conllu > caesar.conllu
  compa parse latin.cp --format svg \"Arma virumque cano.\" > arma.svg
  compa parse latin.cp        (on a terminal: asks for sentences, and follows your edits)";

/// Parse sentences, and say why if that fails
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    pub(crate) grammar: GrammarFile,

    #[command(flatten)]
    pub(crate) input: Input,

    #[command(flatten)]
    jobs: Jobs,

    /// Use the LEMMA, UPOS and FEATS of CoNLL-U input too
    #[arg(long, help_heading = "Input")]
    use_tags: bool,

    #[command(flatten)]
    pub(crate) settings: Settings,
}

/// The options that the prompt can change between sentences.
#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Output", about = None, long_about = None)]
pub(crate) struct Settings {
    /// How to print the results
    #[arg(short, long, default_value = "text")]
    format: Format,

    /// What dot and svg draw [default: dependencies for svg if the rules name heads, else constituents]
    #[arg(long)]
    view: Option<View>,

    /// How many trees to print, best first
    #[arg(long, value_name = "N|all", default_value = "1", value_parser = trees)]
    trees: Trees,

    /// In text trees, show the features of phrases as well as of words
    #[arg(long)]
    features: bool,

    /// Count the analyses
    #[arg(long)]
    count: bool,

    /// Look for the cause of each rejection [default, except for conllu and for json of a stream]
    #[arg(long, overrides_with = "no_explain")]
    explain: bool,

    /// Do not look for causes, or for the known words nearest to unknown ones
    #[arg(long)]
    no_explain: bool,

    /// Report the items, edges, time and memory that each sentence took
    #[arg(long)]
    stats: bool,

    #[command(flatten)]
    search: Search,
}

fn trees(text: &str) -> Result<Trees, &'static str> {
    if text == "all" {
        Ok(Trees::All)
    } else {
        text.parse().map(Trees::First).map_err(|_| "expected a number, or `all`")
    }
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    if arguments.use_tags && !arguments.input.is_conllu() {
        return Err(Failure::new("--use-tags needs CoNLL-U input").with_help(
            "give -i a file whose name ends in .conllu, or add --input-format conllu".to_owned(),
        ));
    }
    if arguments.input.is_typed() {
        return crate::interactive::run(arguments);
    }
    let grammar = Arc::new(arguments.grammar.open()?);
    let items = arguments.input.items(&grammar)?;
    // Where results scroll by they show the progress themselves.
    let shows_progress =
        io::stderr().is_terminal() && !io::stdout().is_terminal() && !arguments.input.is_from_arguments();
    let progress = shows_progress.then(|| terminal::progress_bar(arguments.input.count(&grammar)));
    arguments.parse(&grammar, items, progress)
}

impl Arguments {
    pub(crate) fn parse(
        &self,
        grammar: &Grammar,
        items: Items,
        progress: Option<ProgressBar>,
    ) -> Result<Outcome> {
        let style = &self.settings.style(grammar)?;
        let pipeline = &Pipeline::new(grammar, self.request(grammar, style)?)?;
        let new_worker = || {
            let mut parser = Parser::new(grammar);
            move |(item, number)| match pipeline.answer(&mut parser, item) {
                Ok(answer) => (Ok(answer.parse().status), style.report(answer, number)),
                Err(message) => (Err(Failure::new(&message)), style.report_unreadable(&message)),
            }
        };
        let mut printer = Printer::new(progress);
        batch::run(items.zip(1..), self.jobs.threads(), new_worker, |reports| printer.print(style, reports))?;
        printer.finish(style.format)
    }

    fn request(&self, grammar: &Grammar, style: &Style) -> Result<Request> {
        let settings = &self.settings;
        let mut options = settings.search.options(grammar)?;
        options.fragments = true;
        options.forest = style.view == View::Forest;
        let is_for_a_reader = match settings.format {
            Format::Conllu => false,
            Format::Json => self.input.is_from_arguments(),
            _ => true,
        };
        let explain = settings.explain || (is_for_a_reader && !settings.no_explain);
        Ok(Request {
            options,
            trees: settings.trees,
            count: settings.count,
            explain,
            use_tags: self.use_tags,
        })
    }
}

impl Settings {
    fn style(&self, grammar: &Grammar) -> Result<Style> {
        let names_heads = || {
            grammar
                .declarations()
                .iter()
                .flat_map(|rule| &rule.arguments)
                .any(|argument| argument.name == "head")
        };
        let view = match (self.view, self.format) {
            (None, Format::Svg) if names_heads() => View::Dependencies,
            (None, _) => View::Constituents,
            (Some(view), Format::Dot)
            | (Some(view @ (View::Dependencies | View::Constituents)), Format::Svg) => view,
            (Some(View::Forest), _) => return Err(Failure::new("--view forest needs --format dot")),
            (Some(_), _) => return Err(Failure::new("--view needs --format svg or --format dot")),
        };
        Ok(Style {
            format: self.format,
            view,
            phrase_features: self.features,
            stats: self.stats,
            palette: Palette::for_stdout(),
        })
    }
}
