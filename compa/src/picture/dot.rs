//! Writes graphs in Graphviz's language.

use std::fmt::{self, Display, Write};

pub(crate) const PHRASE: &str = "shape=box, style=rounded";
pub(crate) const WORD: &str = "shape=plaintext";

pub(crate) struct Graph {
    text: String,
    nodes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct NodeId(usize);

impl Graph {
    /// `direction` is `TB` for top to bottom, or `LR` for left to right.
    pub(crate) fn new(direction: &str) -> Self {
        let text = format!(
            "digraph {{\n  graph [labelloc=t, rankdir={direction}, fontname=Helvetica];\n  \
             node [fontname=Helvetica, fontsize=12];\n  edge [fontname=Helvetica, fontsize=11, arrowsize=0.6];\n"
        );
        Self { text, nodes: 0 }
    }

    /// `style` is a list of attributes, such as `shape=box`.
    pub(crate) fn node(&mut self, label: &str, style: &str) -> NodeId {
        self.text += &format!("  n{} [label={}, {style}];\n", self.nodes, quoted(label));
        self.nodes += 1;
        NodeId(self.nodes - 1)
    }

    pub(crate) fn edge(&mut self, NodeId(from): NodeId, NodeId(to): NodeId, label: &str) {
        // The space keeps the label off its line.
        let label = &if label.is_empty() { String::new() } else { format!(" {label}") };
        self.text += &format!("  n{from} -> n{to} [label={}];\n", quoted(label));
    }

    /// Puts the nodes side by side, in this order.
    pub(crate) fn row(&mut self, nodes: &[NodeId]) {
        let names: Vec<String> = nodes.iter().map(|NodeId(number)| format!("n{number}")).collect();
        self.text += &format!("  {{ rank=same; edge [style=invis]; {} }}\n", names.join(" -> "));
    }

    pub(crate) fn finish(self, caption: &str) -> String {
        format!("{}  label={};\n}}\n", self.text, quoted(caption))
    }
}

fn quoted(text: &str) -> impl Display {
    fmt::from_fn(move |out| {
        out.write_char('"')?;
        text.chars().try_for_each(|letter| match letter {
            '"' | '\\' => write!(out, "\\{letter}"),
            // Graphviz reads `&lt;` in a label as `<`.
            '&' => out.write_str("&amp;"),
            '\n' => out.write_str("\\n"),
            _ if letter.is_control() => out.write_char(char::REPLACEMENT_CHARACTER),
            _ => out.write_char(letter),
        })?;
        out.write_char('"')
    })
}
