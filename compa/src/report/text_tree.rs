//! One tree as lines of text: a node a line, with its words and features in columns.

use std::io::{self, Write};

use idl_pmcfg::Tree;
use unicode_width::UnicodeWidthStr;

use crate::parse::findings::Findings;
use crate::parse::outline::{self, Node};
use crate::terminal::{Palette, Role};

/// Longer words push their features to the right, and leave the other lines narrow.
const WIDEST_WORDS_COLUMN: usize = 40;
/// The columns that each level of the tree is indented by.
const INDENT: usize = 3;

/// What a line holds but for its branches and words. Those grow with the tree, so keeping them for all
/// lines would take quadratic memory.
struct Row<'a> {
    node: &'a Node<'a>,
    depth: usize,
    argument: String,
    rule: String,
    features: String,
}

impl Row<'_> {
    fn label_width(&self) -> usize {
        INDENT * self.depth + self.argument.width() + self.rule.width()
    }
}

pub(super) fn write(
    findings: &Findings,
    tree: &Tree,
    palette: Palette,
    phrase_features: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let nodes = outline::nodes(findings.core(), tree);
    let rows = rows(findings, &nodes, phrase_features);
    let words_of = |row: &Row<'_>| findings.sentence().phrase(&row.node.positions());
    let labels_column = rows.iter().map(Row::label_width).max().unwrap_or(0);
    let described = rows.iter().filter(|row| !row.features.is_empty());
    let words_column = described.map(|row| words_of(row).width()).max().unwrap_or(0).min(WIDEST_WORDS_COLUMN);
    let mut branches = Branches::default();
    for row in &rows {
        let (branch, words) = (branches.next(row), words_of(row));
        write!(out, "{}", palette.paint(Role::Faint, &branch))?;
        write!(out, "{}{}", palette.paint(Role::Name, &row.argument), palette.paint(Role::Plain, &row.rule))?;
        if !words.is_empty() || !row.features.is_empty() {
            let padding = " ".repeat(labels_column - row.label_width() + 2);
            write!(out, "{padding}{}", palette.paint(Role::Word, &words))?;
        }
        if !row.features.is_empty() {
            let padding = " ".repeat(words_column.saturating_sub(words.width()) + 2);
            write!(out, "{padding}{}", palette.paint(Role::Faint, &row.features))?;
        }
        writeln!(out)?;
    }
    Ok(())
}

fn rows<'a>(findings: &Findings, nodes: &'a [Node<'a>], phrase_features: bool) -> Vec<Row<'a>> {
    let mut rows: Vec<Row<'a>> = Vec::with_capacity(nodes.len());
    for node in nodes {
        let is_described = phrase_features || !node.has_children();
        rows.push(Row {
            node,
            depth: node.parent.map_or(0, |parent| rows[parent].depth + 1),
            argument: if node.argument.is_empty() { String::new() } else { format!("{}: ", node.argument) },
            rule: findings.label(node),
            features: if is_described { node.morphology().join(" ") } else { String::new() },
        });
    }
    rows
}

/// The lines that lead to each node, made row by row.
#[derive(Default)]
struct Branches {
    /// What stands under the latest node, in the rows of its children.
    trunks: String,
    /// How much of that belongs to each of its ancestors, by depth.
    ends: Vec<usize>,
}

impl Branches {
    fn next(&mut self, row: &Row<'_>) -> String {
        self.ends.truncate(row.depth);
        self.trunks.truncate(self.ends.last().copied().unwrap_or(0));
        let (twig, trunk) = match (row.depth, row.node.is_last_child) {
            (0, _) => ("", ""),
            (_, true) => ("└─ ", "   "),
            (_, false) => ("├─ ", "│  "),
        };
        let branch = [&self.trunks, twig].concat();
        self.trunks.push_str(trunk);
        self.ends.push(self.trunks.len());
        branch
    }
}
