//! Writes the findings for a sentence in the format that a style asks for.

use std::io::{self, Write};

use super::style::{Format, Style, View};
use super::text::Lines;
use super::{conllu, dot, json, svg, text};
use crate::error::{Error, Result};
use crate::parse::findings::Findings;
use crate::picture::svg::{Panel, sheet};
use crate::terminal::Palette;

/// A [`Style`] whose view is settled.
#[derive(Clone, Copy)]
pub(crate) struct Reporter {
    pub(crate) format: Format,
    pub(crate) view: View,
    phrase_features: bool,
    confidence: bool,
    stats: bool,
    palette: Palette,
}

impl Reporter {
    pub(crate) fn new(style: &Style, grammar: &idl_pmcfg::Grammar) -> Result<Self> {
        let &Style { format, view, phrase_features, confidence, stats, coloured } = style;
        let view = match (view, format) {
            (None, Format::Svg) => usual_picture(grammar),
            (None, _) => View::Constituents,
            (Some(view), Format::Dot)
            | (Some(view @ (View::Dependencies | View::Constituents)), Format::Svg) => view,
            (Some(View::Forest), _) => return Err(Error::request("--view forest needs --format dot")),
            (Some(_), _) => return Err(Error::request("--view needs --format svg or --format dot")),
        };
        if confidence && !matches!(format, Format::Conllu | Format::Json) {
            return Err(Error::request("--confidence needs --format conllu or --format json"));
        }
        Ok(Self { format, view, phrase_features, confidence, stats, palette: Palette { coloured } })
    }

    /// Writes piece by piece, since a listing may not fit in memory. `number` counts the sentences of the
    /// input from 1.
    pub(crate) fn write(&self, findings: &Findings, number: usize, out: &mut dyn Write) -> io::Result<()> {
        match self.format {
            Format::Text => text::write(
                findings,
                self.palette,
                Lines::Phrases { has_features: self.phrase_features },
                self.stats,
                out,
            ),
            Format::Reader => text::write(findings, self.palette, Lines::Words, self.stats, out),
            Format::Json => json::write(findings, self.confidence, self.stats, out),
            Format::Conllu => conllu::write(findings, self.confidence, self.stats, number, out),
            Format::Dot => dot::write(findings, self.view, self.stats, out),
            Format::Svg => write!(out, "{}", sheet(&self.panels(findings))),
        }
    }

    /// The sentence's part of an SVG document.
    pub(crate) fn panels(&self, findings: &Findings) -> Vec<Panel> {
        svg::draw(findings, self.view, self.stats)
    }

    /// In JSON an unreadable line keeps its place, so that results can be paired with lines.
    pub(crate) fn write_unreadable(&self, message: &str, out: &mut dyn Write) -> io::Result<()> {
        if self.format == Format::Json { json::write_unreadable(message, out) } else { Ok(()) }
    }
}

fn usual_picture(grammar: &idl_pmcfg::Grammar) -> View {
    let mut arguments = grammar.declarations().iter().flat_map(|rule| &rule.arguments);
    if arguments.any(|argument| argument.name == "head") { View::Dependencies } else { View::Constituents }
}

pub(crate) fn svg_of(findings: &Findings, tree: &idl_pmcfg::Tree) -> String {
    sheet(&[svg::panel(findings, usual_picture(findings.core()), Some(tree))]).to_string()
}
