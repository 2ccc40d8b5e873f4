//! The formats in which `parse` prints an answer.

mod conllu;
mod dot;
mod figure;
mod forest;
mod json;
mod printer;
mod svg;
mod text;

use compa_text::TokenKind;

pub(crate) use self::printer::Printer;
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
    pub(crate) phrase_features: bool,
    pub(crate) stats: bool,
    pub(crate) palette: Palette,
}

/// Takes the text of a report piece by piece, since a listing may not fit in memory.
type Sink<'a> = &'a mut dyn FnMut(&str);

/// What is printed for one sentence.
pub(crate) enum Report<'g> {
    Text(String),
    Panels(Vec<Panel>),
    /// A long listing, with its sentence's number. It is written straight to the output in its turn.
    Postponed(Box<Answer<'g>>, usize),
}

impl Style {
    /// `number` counts the sentences of the input from 1.
    pub(crate) fn report<'g>(&self, answer: Answer<'g>, number: usize) -> Report<'g> {
        const MOST_TREES_HELD_AS_TEXT: usize = 100;
        if self.format == Format::Svg {
            return Report::Panels(svg::draw(&answer, self));
        }
        if answer.listing().0 > MOST_TREES_HELD_AS_TEXT {
            return Report::Postponed(Box::new(answer), number);
        }
        let mut text = String::new();
        self.write(&answer, number, &mut |piece| text.push_str(piece));
        Report::Text(text)
    }

    pub(crate) fn write(&self, answer: &Answer<'_>, number: usize, sink: Sink<'_>) {
        match self.format {
            Format::Text => text::write(answer, self, sink),
            Format::Json => json::write(answer, self, sink),
            Format::Conllu => conllu::write(answer, self, number, sink),
            Format::Dot => dot::write(answer, self, sink),
            Format::Svg => unreachable!("pictures are panels of one sheet"),
        }
    }

    /// In JSON an unreadable line keeps its place, so that results can be paired with lines.
    pub(crate) fn report_unreadable<'g>(&self, message: &str) -> Report<'g> {
        Report::Text(if self.format == Format::Json { json::unreadable(message) } else { String::new() })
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
            cut_after.map(|shown| format!("cut short: only the first {shown} are shown")),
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
