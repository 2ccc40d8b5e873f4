//! Trees for people to read, and the reason when there is none.

use std::io::{self, Write};
use std::ops::Range;

use compa_explain::Cause;
use compa_syntax::quoted_list;
use idl_pmcfg::{Status, Tree};
use unicode_width::UnicodeWidthStr;

use super::remarks::remarks;
use super::{reader, text_tree};
use crate::options::Trees;
use crate::parse::findings::Findings;
use crate::parse::listing::Listing;
use crate::terminal::{Palette, Role, visible};

/// What each line of a tree is about.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Lines {
    Phrases { has_features: bool },
    Words,
}

pub(super) fn write(
    findings: &Findings,
    palette: Palette,
    lines: Lines,
    with_stats: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let mut page = Page { findings, palette, lines, out };
    let labels: Vec<&str> = findings.labels().map(|(_, label)| label).collect();
    if !labels.is_empty() {
        page.line(Role::Faint, &format!("[{}]", labels.join(" ")))?;
    }
    page.line(Role::Strong, &findings.sentence().text)?;
    let mut listing = Listing::new(findings);
    for (tree, number) in listing.by_ref().zip(1..) {
        if findings.request.options.trees != Trees::First(1) {
            let term = if lines == Lines::Words { String::new() } else { findings.term(&tree) };
            page.line(Role::Faint, format!("{number}. {term}").trim_end())?;
        }
        page.tree(&tree)?;
    }
    if let Some(verdict) = findings.verdict() {
        page.why_not(&verdict)?;
    }
    for remark in remarks(findings, listing.cut_after(), with_stats) {
        page.line(Role::Caution, &remark)?;
    }
    writeln!(page.out)
}

struct Page<'a> {
    findings: &'a Findings,
    palette: Palette,
    lines: Lines,
    out: &'a mut dyn Write,
}

impl Page<'_> {
    fn line(&mut self, role: Role, text: &str) -> io::Result<()> {
        writeln!(self.out, "{}", self.palette.paint(role, text))
    }

    fn detail(&mut self, label: &str, text: &str) -> io::Result<()> {
        writeln!(self.out, "{} {}", self.palette.paint(Role::Name, &format!("  {label}:")), visible(text))
    }

    fn tree(&mut self, tree: &Tree) -> io::Result<()> {
        match self.lines {
            Lines::Phrases { has_features } => {
                text_tree::write(self.findings, tree, self.palette, has_features, self.out)?
            }
            Lines::Words => reader::write(self.findings, Some(tree), self.palette, self.out)?,
        }
        let marks = self.findings.marks_in_a_line(tree);
        marks.map_or(Ok(()), |marks| self.line(Role::Caution, &format!("marks: {marks}")))
    }

    fn why_not(&mut self, verdict: &str) -> io::Result<()> {
        let (findings, unknown) = (self.findings, self.findings.unknown_words());
        let is_rejected = findings.parse().status == Status::Rejected;
        if let Some(cause) = findings.causes.first() {
            self.underline(&cause.culprits, &cause.partners)?;
        } else {
            let words = unknown.iter().map(|word| findings.sentence().tokens[word.token].bytes.clone());
            self.underline(&words.collect::<Vec<_>>(), &[])?;
        }
        self.line(if is_rejected { Role::Fault } else { Role::Caution }, verdict)?;
        for word in unknown.iter().filter(|word| !word.nearest.is_empty()) {
            let which = if unknown.len() > 1 { format!(" for `{}`", word.word) } else { String::new() };
            self.detail("help", &format!("did you mean {}{which}?", quoted_list(&word.nearest, "or")))?;
        }
        for (rank, cause) in findings.causes.iter().enumerate() {
            if rank > 0 {
                self.line(Role::Fault, &format!("or: {}", cause.message))?;
            } else if !is_rejected {
                self.line(Role::Fault, &format!("perhaps: {}", cause.message))?;
            }
            self.evidence(cause)?;
        }
        if let Some(hint) = findings.input_hint().map(str::to_owned).or_else(|| findings.encoding_hint()) {
            self.detail("help", &hint)?;
        }
        self.fragments()
    }

    fn evidence(&mut self, cause: &Cause) -> io::Result<()> {
        if let Some(rule) = &cause.rule {
            let place = rule.origin.and_then(|origin| self.findings.request.grammar.place(origin));
            let at = place.map(|place| format!(", at {place}")).unwrap_or_default();
            self.detail("rule", &format!("{}{at}", rule.name))?;
        }
        cause.repair.as_ref().map_or(Ok(()), |repair| self.detail("this parses", repair))
    }

    fn underline(&mut self, culprits: &[Range<usize>], partners: &[Range<usize>]) -> io::Result<()> {
        let text = &self.findings.sentence().text;
        let marked = |mark, role| move |bytes| (bytes, mark, role);
        let mut marks: Vec<(&Range<usize>, &str, Role)> = culprits
            .iter()
            .map(marked("^", Role::Fault))
            .chain(partners.iter().map(marked("-", Role::Name)))
            .collect();
        marks.sort_by_key(|mark| mark.0.start);
        let mut end = 0;
        for (bytes, mark, role) in marks {
            let Some(before) = text.get(end..bytes.start) else { continue };
            // Tabs are kept, since only the terminal knows how wide they are.
            let space =
                before.split('\t').map(|part| " ".repeat(part.width())).collect::<Vec<_>>().join("\t");
            let line = mark.repeat(text[bytes.clone()].width().max(1));
            write!(self.out, "{space}{}", self.palette.paint(role, &line))?;
            end = bytes.end;
        }
        if end > 0 { writeln!(self.out) } else { Ok(()) }
    }

    /// A rejected sentence is a grammar writer's puzzle, for which a line each is clearest. After
    /// a search that was cut short, the fragments are the answer.
    fn fragments(&mut self) -> io::Result<()> {
        let findings = self.findings;
        if self.lines == Lines::Words {
            return reader::write(findings, None, self.palette, self.out);
        }
        let fragments = &findings.parse().fragments;
        if findings.parse().status == Status::Rejected && !fragments.is_empty() {
            let bracketed = fragments.iter().map(|fragment| {
                let category = &findings.core().category(fragment.category).name;
                format!("[{category} {}]", findings.sentence().phrase(&fragment.positions()))
            });
            return self.detail("fragments", &bracketed.collect::<Vec<_>>().join(" "));
        }
        for (number, fragment) in fragments.iter().enumerate() {
            self.line(Role::Caution, &format!("fragment {} of {}", number + 1, fragments.len()))?;
            self.tree(fragment)?;
        }
        Ok(())
    }
}
