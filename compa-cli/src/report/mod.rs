//! The formats in which `parse` prints an answer.

mod conllu;
mod dot;
mod figure;
mod forest;
mod json;
mod svg;
mod text;

use compa_text::TokenKind;

use crate::picture::svg::Panel;
use crate::pipeline::Answer;
use crate::search::written_size;
use crate::terminal::{Palette, counted};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Format {
    /// Trees to read, or why there is none
    Text,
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
pub(crate) enum View {
    /// Arcs from each head word to its dependents
    Dependencies,
    /// The tree of rules over the words
    Constituents,
    /// All analyses in one graph, with their shared phrases (dot only)
    Forest,
}

pub(crate) struct Style {
    pub(crate) format: Format,
    pub(crate) view: View,
    pub(crate) stats: bool,
    pub(crate) palette: Palette,
}

/// What is printed for one sentence.
#[derive(Default)]
pub(crate) struct Report {
    pub(crate) text: String,
    pub(crate) panels: Vec<Panel>,
}

impl Style {
    /// `number` counts the sentences of the input from 1.
    pub(crate) fn report(&self, answer: &Answer<'_>, number: usize) -> Report {
        let text = match self.format {
            Format::Text => text::write(answer, self),
            Format::Json => json::write(answer, self),
            Format::Conllu => conllu::write(answer, self, number),
            Format::Dot => dot::write(answer, self),
            Format::Svg => return Report { panels: svg::draw(answer, self), ..Report::default() },
        };
        Report { text, ..Report::default() }
    }

    /// In JSON an unreadable line keeps its place, so that results can be paired with lines.
    pub(crate) fn report_unreadable(&self, message: &str) -> Report {
        let text = if self.format == Format::Json { json::unreadable(message) } else { String::new() };
        Report { text, ..Report::default() }
    }

    /// What a reader must know about the trees, in the formats that have no fields for it.
    fn remarks(&self, answer: &Answer<'_>, cut_after: Option<usize>) -> Vec<String> {
        let parse = answer.parse();
        let tokens = &answer.sentence().tokens;
        let guessed: Vec<&str> =
            answer.tokens(TokenKind::Guessed).into_iter().map(|token| &*tokens[token].text).collect();
        let count = answer.count.as_ref().map(|count| match count {
            idl_pmcfg::Count::Infinite => "infinitely many analyses".to_owned(),
            finite if parse.pruned => format!("at least {}", counted(finite, "analysis", "analyses")),
            finite => counted(finite, "analysis", "analyses"),
        });
        let remarks = [
            count,
            cut_after.map(|shown| {
                format!("cut short: only the first {shown} are shown; --trees N asks for another number")
            }),
            (!guessed.is_empty()).then(|| format!("guessed: {}", guessed.join(", "))),
            (parse.pruned && answer.is_parsed())
                .then(|| "pruned: the search left out some analyses".to_owned()),
            self.stats.then(|| format!("stats: {}", stats(answer))),
        ];
        remarks.into_iter().flatten().collect()
    }

    /// The lines under a picture.
    fn captions(&self, answer: &Answer<'_>, cut_after: Option<usize>) -> Vec<String> {
        let fragments = (!answer.parse().fragments.is_empty()).then(|| "these are only fragments".to_owned());
        answer.verdict().into_iter().chain(fragments).chain(self.remarks(answer, cut_after)).collect()
    }
}

fn stats(answer: &Answer<'_>) -> String {
    let stats = answer.parse().stats;
    let (items, edges, memory) = (stats.items, stats.edges, written_size(stats.bytes));
    let (passes, time) = (counted(stats.passes, "pass", "passes"), answer.elapsed.as_secs_f64() * 1000.0);
    format!("{items} items, {edges} edges, {passes}, memory {memory}, time {time:.3} ms")
}
