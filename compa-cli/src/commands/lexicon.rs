//! `compa lexicon`

use std::collections::BTreeSet;

use compa_syntax::did_you_mean;
use compa_text::{Reader, forms};
use idl_pmcfg::{Category, Entry, EntryId, Expr, FeatureValue, Grammar, Rule};

use crate::failure::{Failure, Outcome, Result};
use crate::grammar::GrammarFile;
use crate::outline::shown_features;
use crate::terminal::{self, Output};

const EXAMPLES: &str = "\
Examples:
  compa lexicon latin.cp rosa amo
  compa lexicon latin.cp --word virumque
  compa lexicon latin.cp --features > forms.tsv";

/// Print inflection tables, or the analyses of a word form
///
/// Each line is a name, a category, a field and a form, with tabs between.
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Arguments {
    #[command(flatten)]
    grammar: GrammarFile,

    /// The words to print, by their names in the grammar [default: all]
    #[arg(value_name = "NAME")]
    names: Vec<String>,

    /// Print only the cells that hold this form
    #[arg(long, value_name = "FORM")]
    word: Option<String>,

    /// Add a line for each inherent feature, such as a noun's gender
    #[arg(long)]
    features: bool,
}

pub(crate) fn run(arguments: Arguments) -> Result<Outcome> {
    let grammar = &arguments.grammar.open()?;
    let decode = |text: &String| compa_text::decode(text.as_bytes()).map_err(Failure::new);
    let names = arguments.names.iter().map(decode).collect::<Result<Vec<String>>>()?;
    let search = arguments.word.as_ref().map(decode).transpose()?.map(|word| Search::new(grammar, word));
    let mut printer =
        Printer { output: Output::new(), search: search.as_ref(), features: arguments.features, rows: 0 };
    for words in selected(grammar, &names, search.as_ref())? {
        printer.print(&words)?;
    }
    printer.output.flush()?;
    let unknown = search.as_ref().filter(|_| printer.rows == 0);
    if let Some(Search { word, .. }) = unknown {
        let help = terminal::suggesting(Reader::new(grammar).nearest(word));
        terminal::note(format_args!("unknown word: no inflection table holds `{word}`{help}"));
    }
    Ok(Outcome::success_if(unknown.is_none()))
}

/// An entry, or a rule without arguments that was too intricate to become one.
#[derive(Clone, Copy)]
enum Word<'g> {
    Entry(&'g Grammar, Entry<'g>),
    Rule(&'g Grammar, &'g Rule),
}

impl<'g> Word<'g> {
    fn name(self) -> &'g str {
        match self {
            Self::Entry(_, entry) => entry.name(),
            Self::Rule(grammar, rule) => &grammar.declaration(rule.declaration).name,
        }
    }

    fn category(self) -> &'g Category {
        match self {
            Self::Entry(grammar, entry) => grammar.category(entry.category()),
            Self::Rule(grammar, rule) => grammar.category(grammar.declaration(rule.declaration).category),
        }
    }

    fn cell(self, field: usize) -> Expr {
        match self {
            Self::Entry(_, entry) => entry.field(field as u32),
            Self::Rule(_, rule) => rule.fields[field].clone(),
        }
    }

    fn features(self) -> Vec<u32> {
        let fixed = |value: &FeatureValue| if let FeatureValue::Fixed(value) = value { *value } else { 0 };
        match self {
            Self::Entry(_, entry) => entry.features().to_vec(),
            Self::Rule(_, rule) => rule.features.iter().map(fixed).collect(),
        }
    }

    fn is_variant_of(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Entry(_, a), Self::Entry(_, b)) => a.first_of_declaration() == b.first_of_declaration(),
            (Self::Rule(_, a), Self::Rule(_, b)) => a.declaration == b.declaration,
            _ => false,
        }
    }
}

/// The words to look at, with the variants of each declaration together.
fn selected<'g>(
    grammar: &'g Grammar,
    names: &[String],
    search: Option<&Search<'_>>,
) -> Result<Vec<Vec<Word<'g>>>> {
    let lexicon = grammar.lexicon();
    let entry = |id| Word::Entry(grammar, lexicon.entry(id));
    let rules =
        grammar.rules().iter().filter(|rule| grammar.declaration(rule.declaration).arguments.is_empty());
    let rules = rules.map(|rule| Word::Rule(grammar, rule));
    let all = || lexicon.entries().map(|found| entry(found.id())).chain(rules.clone());
    let mut words: Vec<Word<'g>> = match search {
        _ if !names.is_empty() => Vec::new(),
        Some(search) => search.entries.iter().copied().map(entry).chain(rules.clone()).collect(),
        None => all().collect(),
    };
    for name in names {
        let before = words.len();
        words.extend(lexicon.find(name).map(entry).chain(rules.clone().filter(|rule| rule.name() == name)));
        if words.len() == before {
            let by_form = || format!("`--word {name}` looks it up as a form");
            let help = did_you_mean(name, all().map(Word::name)).filter(|_| !grammar.knows_word(name));
            return Err(Failure::new(format_args!("the grammar has no word named `{name}`"))
                .with_help(help.unwrap_or_else(by_form)));
        }
    }
    Ok(words.chunk_by(Word::is_variant_of).map(<[_]>::to_vec).collect())
}

/// A form, read as the parser reads it: in any of its spellings, whole or in parts.
struct Search<'g> {
    grammar: &'g Grammar,
    word: String,
    entries: BTreeSet<EntryId>,
    spellings: BTreeSet<String>,
}

impl<'g> Search<'g> {
    fn new(grammar: &'g Grammar, word: String) -> Self {
        let sentence = Reader::new(grammar).read(&word);
        let mut search = Self { grammar, word, entries: BTreeSet::new(), spellings: BTreeSet::new() };
        search.spellings.insert(search.folded(&search.word));
        for reading in sentence.lattice.readings().iter().filter(|reading| !reading.guessed) {
            search.entries.insert(reading.entry);
            if sentence.tokens.len() == 1 {
                search.spellings.insert(search.folded(&sentence.word(reading.span.clone())));
            }
        }
        search
    }

    fn folded(&self, form: &str) -> String {
        self.grammar.spelling().fold(form.trim().trim_start_matches('-')).to_lowercase()
    }

    fn matches(&self, form: &str) -> bool {
        std::iter::once(form).chain(form.split(' ')).any(|word| self.spellings.contains(&self.folded(word)))
    }
}

struct Printer<'a> {
    output: Output,
    search: Option<&'a Search<'a>>,
    features: bool,
    rows: usize,
}

impl Printer<'_> {
    fn print(&mut self, variants: &[Word<'_>]) -> Result<()> {
        let (name, category) = (variants[0].name(), variants[0].category());
        let rows_before = self.rows;
        for (field, path) in category.fields.iter().enumerate() {
            let mut forms: Vec<String> = variants.iter().flat_map(|word| forms(&word.cell(field))).collect();
            forms.retain(|form| self.search.is_none_or(|search| search.matches(form)));
            for form in without_repeats(&forms) {
                self.rows += 1;
                writeln!(self.output, "{name}\t{}\t{path}\t{form}", category.name)?;
            }
        }
        if self.features && self.rows > rows_before {
            let values: Vec<Vec<u32>> = variants.iter().map(|word| word.features()).collect();
            let features: Vec<_> =
                values.iter().flat_map(|values| shown_features(category, values)).collect();
            for (feature, value) in without_repeats(&features) {
                writeln!(self.output, "{name}\t{}\t{feature}\t{value}", category.name)?;
            }
        }
        Ok(())
    }
}

fn without_repeats<T: PartialEq>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().enumerate().filter(|&(index, item)| !items[..index].contains(item)).map(|(_, item)| item)
}
