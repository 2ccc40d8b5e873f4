//! Trees for people to read, and the reason when there is none.

use std::fmt::Display;
use std::ops::Range;

use compa_explain::Cause;
use compa_syntax::quoted_list;
use idl_pmcfg::{Status, Tree};
use unicode_width::UnicodeWidthStr;

use super::{Sink, Style};
use crate::outline::{self, Node};
use crate::pipeline::{Answer, Trees};
use crate::terminal::Role;

/// Longer words push their features to the right, and leave the other lines narrow.
const WIDEST_WORDS_COLUMN: usize = 40;

pub(super) fn write(answer: &Answer<'_>, style: &Style, sink: Sink<'_>) {
    let mut page = Page { answer, style, text: String::new() };
    page.line(Role::Strong, &answer.sentence().text);
    for (tree, number) in answer.trees().zip(1..) {
        if answer.pipeline.request.trees != Trees::First(1) {
            page.line(Role::Faint, format_args!("{number}. {}", answer.term(&tree)));
        }
        page.tree(&tree);
        sink(&std::mem::take(&mut page.text));
    }
    if let Some(verdict) = answer.verdict() {
        page.why_not(&verdict);
    }
    for remark in style.remarks(answer, answer.sample()) {
        page.line(Role::Caution, remark);
    }
    sink(&(page.text + "\n"));
}

struct Page<'a, 'g> {
    answer: &'a Answer<'g>,
    style: &'a Style,
    text: String,
}

impl Page<'_, '_> {
    fn put(&mut self, role: Role, text: impl Display) {
        self.text += &self.style.palette.paint(role, text).to_string();
    }

    fn line(&mut self, role: Role, text: impl Display) {
        self.put(role, text);
        self.text.push('\n');
    }

    fn pad(&mut self, columns: usize) {
        self.text.extend(std::iter::repeat_n(' ', columns));
    }

    fn tree(&mut self, tree: &Tree) {
        let nodes = outline::nodes(self.answer.pipeline.grammar, tree);
        let rows: Vec<Row> = nodes
            .iter()
            .zip(branches(&nodes))
            .map(|(node, branch)| Row::new(self.answer, self.style, node, branch))
            .collect();
        let labels = rows.iter().map(Row::label_width).max().unwrap_or(0);
        let described = rows.iter().filter(|row| !row.features.is_empty());
        let words = described.map(|row| row.words.width()).max().unwrap_or(0).min(WIDEST_WORDS_COLUMN);
        for row in &rows {
            self.put(Role::Faint, &row.branch);
            self.put(Role::Name, &row.argument);
            self.text += &row.rule;
            if !row.words.is_empty() || !row.features.is_empty() {
                self.pad(labels - row.label_width() + 2);
                self.put(Role::Word, &row.words);
            }
            if !row.features.is_empty() {
                self.pad(words.saturating_sub(row.words.width()) + 2);
                self.put(Role::Faint, &row.features);
            }
            self.text.push('\n');
        }
    }

    fn why_not(&mut self, verdict: &str) {
        let (answer, sentence) = (self.answer, self.answer.sentence());
        let unknown = answer.unknown_words();
        match answer.causes.first() {
            Some(cause) => self.underline(&cause.culprits, &cause.partners),
            None => self.underline(
                &unknown.iter().map(|word| sentence.tokens[word.token].bytes.clone()).collect::<Vec<_>>(),
                &[],
            ),
        }
        self.line(
            if answer.parse().status == Status::Rejected { Role::Fault } else { Role::Caution },
            verdict,
        );
        for word in unknown.iter().filter(|word| !word.nearest.is_empty()) {
            let which = if unknown.len() > 1 {
                format!(" for `{}`", sentence.tokens[word.token].text)
            } else {
                String::new()
            };
            self.detail("help", format_args!("did you mean {}{which}?", quoted_list(&word.nearest, "or")));
        }
        for (rank, cause) in answer.causes.iter().enumerate() {
            if rank > 0 {
                self.line(Role::Fault, format_args!("or: {}", cause.message));
            } else if answer.parse().status != Status::Rejected {
                self.line(Role::Fault, format_args!("perhaps: {}", cause.message));
            }
            self.evidence(cause);
        }
        if let Some(hint) = answer.input_hint() {
            self.detail("help", hint);
        }
        self.fragments();
    }

    fn evidence(&mut self, cause: &Cause) {
        if let Some(rule) = &cause.rule {
            let place = rule.origin.and_then(|origin| self.answer.pipeline.places.find(origin));
            self.detail(
                "rule",
                rule.name.clone() + &place.map(|place| format!(", at {place}")).unwrap_or_default(),
            );
        }
        if let Some(repair) = &cause.repair {
            self.detail("this parses", repair);
        }
    }

    fn detail(&mut self, label: &str, text: impl Display) {
        self.put(Role::Name, format_args!("  {label}:"));
        self.text += &format!(" {text}\n");
    }

    fn underline(&mut self, culprits: &[Range<usize>], partners: &[Range<usize>]) {
        let text = &self.answer.sentence().text;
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
            self.text +=
                &before.split('\t').map(|part| " ".repeat(part.width())).collect::<Vec<_>>().join("\t");
            self.put(role, mark.repeat(text[bytes.clone()].width().max(1)));
            end = bytes.end;
        }
        if end > 0 {
            self.text.push('\n');
        }
    }

    /// A rejected sentence is a grammar writer's puzzle, for which a line each is clearest. After
    /// a search that was cut short, the fragments are the answer.
    fn fragments(&mut self) {
        let answer = self.answer;
        let fragments = &answer.parse().fragments;
        if fragments.is_empty() {
            return;
        }
        if answer.parse().status == Status::Rejected {
            let bracketed = fragments.iter().map(|fragment| {
                let category = &answer.pipeline.grammar.category(fragment.category).name;
                format!("[{category} {}]", answer.sentence().phrase(&fragment.positions()))
            });
            return self.detail("fragments", bracketed.collect::<Vec<_>>().join(" "));
        }
        for (number, fragment) in fragments.iter().enumerate() {
            self.line(Role::Caution, format_args!("fragment {} of {}", number + 1, fragments.len()));
            self.tree(fragment);
        }
    }
}

struct Row {
    branch: String,
    argument: String,
    rule: String,
    words: String,
    features: String,
}

impl Row {
    fn new(answer: &Answer<'_>, style: &Style, node: &Node<'_>, branch: String) -> Self {
        Self {
            branch,
            argument: if node.argument.is_empty() { String::new() } else { format!("{}: ", node.argument) },
            rule: answer.label(node),
            words: answer.sentence().phrase(&node.positions()),
            features: if style.phrase_features || !node.has_children() {
                node.morphology().join(" ")
            } else {
                String::new()
            },
        }
    }

    fn label_width(&self) -> usize {
        self.branch.chars().count() + self.argument.width() + self.rule.width()
    }
}

/// The lines that lead to each node.
fn branches(nodes: &[Node<'_>]) -> Vec<String> {
    let mut stems: Vec<String> = Vec::with_capacity(nodes.len());
    let mut branches = Vec::with_capacity(nodes.len());
    for node in nodes {
        let (twig, trunk) = if node.is_last_child { ("└─ ", "   ") } else { ("├─ ", "│  ") };
        branches.push(node.parent.map(|parent| stems[parent].clone() + twig).unwrap_or_default());
        stems.push(node.parent.map(|parent| stems[parent].clone() + trunk).unwrap_or_default());
    }
    branches
}
