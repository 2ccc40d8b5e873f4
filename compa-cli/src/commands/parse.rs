//! `compa parse`

use std::io::{self, IsTerminal};

use compa::terminal::counted;
use compa::{Grammar, Options, Style, Summary, Trees};
use indicatif::ProgressBar;

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::input::Input;
use crate::search::{Jobs, Search};
use crate::terminal;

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

    /// With weights, also list trees whose heads and relations are those of a better one
    #[arg(long)]
    derivations: bool,

    /// In conllu and json, say how likely each word is to have the right head and relation
    #[arg(long)]
    confidence: bool,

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

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// Trees to read, or why there is none
    Text,
    /// One line a word: its heading, gloss, parse and job
    Reader,
    /// One object a line
    Json,
    /// Universal Dependencies
    Conllu,
    /// Graphs for Graphviz
    Dot,
    /// One picture of all the sentences
    Svg,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum View {
    /// Arcs from each head word to its dependents
    Dependencies,
    /// The tree of rules over the words
    Constituents,
    /// All analyses in one graph, with their shared phrases (dot only)
    Forest,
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
        return Err(Failure::new("--use-tags needs CoNLL-U input")
            .with_help("give -i a file whose name ends in .conllu, or add --input-format conllu"));
    }
    let grammar = arguments.grammar.open_to_rank()?;
    let input = arguments.input.sentences()?;
    // Where results scroll by they show the progress themselves.
    let shows_progress =
        io::stderr().is_terminal() && !io::stdout().is_terminal() && !arguments.input.is_from_arguments();
    let progress = shows_progress.then(|| terminal::progress_bar(arguments.input.count(&grammar)));
    arguments.parse(&grammar, input, progress)
}

impl Arguments {
    pub(crate) fn is_for_the_prompt(&self) -> bool {
        self.input.is_typed() && !self.use_tags
    }

    pub(crate) fn parse(
        &self,
        grammar: &Grammar,
        input: compa::Input,
        bar: Option<ProgressBar>,
    ) -> Result<Outcome> {
        let progress = |_: &Summary, unreadable: Option<&compa::Error>| {
            let report = || unreadable.into_iter().for_each(|error| Failure::from(error.clone()).report());
            match &bar {
                Some(bar) if unreadable.is_some() => bar.suspend(report),
                _ => report(),
            }
            bar.iter().for_each(|bar| bar.inc(1));
        };
        let summary = grammar.print_all(
            input,
            &self.options(),
            &self.settings.style(),
            &mut terminal::output(),
            progress,
        );
        bar.iter().for_each(ProgressBar::finish_and_clear);
        let Summary { parsed, rejected, undecided, unreadable, .. } = summary?;
        if let Some(seconds) = bar.map(|bar| bar.elapsed().as_secs_f64()) {
            terminal::note(format_args!(
                "{parsed} parsed, {rejected} rejected, {undecided} undecided in {seconds:.1} s"
            ));
        }
        if unreadable > 0 {
            let parts = counted(unreadable, "part", "parts");
            return Err(Failure::new(format_args!("{parts} of the input could not be read")));
        }
        Ok(Outcome::success_if(rejected + undecided == 0))
    }

    fn options(&self) -> Options {
        let settings = &self.settings;
        let is_for_a_reader = match settings.format {
            Format::Conllu => false,
            Format::Json => self.input.is_from_arguments(),
            _ => true,
        };
        let options = settings
            .search
            .options(self.jobs)
            .trees(settings.trees)
            .derivations(settings.derivations)
            .count(settings.count);
        options.explain(settings.explain || (is_for_a_reader && !settings.no_explain)).use_tags(self.use_tags)
    }
}

impl Settings {
    fn style(&self) -> Style {
        let style = Style::new(match self.format {
            Format::Text => compa::Format::Text,
            Format::Reader => compa::Format::Reader,
            Format::Json => compa::Format::Json,
            Format::Conllu => compa::Format::Conllu,
            Format::Dot => compa::Format::Dot,
            Format::Svg => compa::Format::Svg,
        });
        let style = match self.view {
            Some(View::Dependencies) => style.view(compa::View::Dependencies),
            Some(View::Constituents) => style.view(compa::View::Constituents),
            Some(View::Forest) => style.view(compa::View::Forest),
            None => style,
        };
        style
            .phrase_features(self.features)
            .confidence(self.confidence)
            .stats(self.stats)
            .coloured(terminal::stdout_palette().coloured)
    }
}
