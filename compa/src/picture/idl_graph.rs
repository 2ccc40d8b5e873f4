//! The IDL graph of a rule (Nederhof and Satta 2004): each path through it spells a string.

use idl_pmcfg::{Argument, Expr, ExprKind, Grammar, Rule};

use super::dot::{Graph, NodeId};

/// Shared subexpressions are drawn each time that they occur, so a small rule can have a vast graph.
const MOST_EXPRESSIONS: usize = 2_000;
const STATE: &str = "shape=point, width=0.1";
const OPERATOR: &str = "shape=circle, width=0.3, margin=0";

pub(crate) fn draw(grammar: &Grammar, rule: &Rule) -> Graph {
    let declaration = grammar.declaration(rule.declaration);
    let mut drawing =
        Drawing { graph: Graph::new("LR"), grammar, arguments: &declaration.arguments, drawn: 0 };
    let fields = grammar.category(declaration.category).fields.iter().zip(&rule.fields);
    for (name, expr) in fields.filter(|(_, expr)| *expr.kind() != ExprKind::Nothing) {
        let start = drawing.graph.node(name, "shape=plaintext");
        let end = drawing.graph.node("", "shape=doublecircle, width=0.15");
        drawing.between(start, end, expr);
    }
    drawing.graph
}

struct Drawing<'g> {
    graph: Graph,
    grammar: &'g Grammar,
    arguments: &'g [Argument],
    drawn: usize,
}

impl Drawing<'_> {
    fn between(&mut self, from: NodeId, to: NodeId, expr: &Expr) {
        self.drawn += 1;
        match expr.kind() {
            _ if self.drawn > MOST_EXPRESSIONS => self.graph.edge(from, to, "…"),
            ExprKind::Choice(_) | ExprKind::Case { .. } | ExprKind::Pre { .. } => {
                expr.parts().for_each(|part| self.between(from, to, part))
            }
            ExprKind::Concat(parts) => {
                let mut state = from;
                for (index, part) in parts.iter().enumerate() {
                    let next = if index + 1 == parts.len() { to } else { self.graph.node("", STATE) };
                    self.between(std::mem::replace(&mut state, next), next, part);
                }
            }
            ExprKind::Interleave(_) => self.bracket(from, to, ["⊢", "⊣"], expr),
            ExprKind::Lock(_) => self.bracket(from, to, ["↑", "↓"], expr),
            ExprKind::Ordered { before, .. } => {
                let pairs: Vec<String> =
                    before.iter().map(|(first, second)| format!("{} < {}", first + 1, second + 1)).collect();
                self.bracket(from, to, [&format!("⊢\n{}", pairs.join("\n")), "⊣"], expr);
            }
            atom => self.graph.edge(from, to, &self.label(atom)),
        }
    }

    fn label(&self, atom: &ExprKind) -> String {
        match atom {
            ExprKind::Word(word) => format!("\"{word}\""),
            &ExprKind::Argument { argument, field } => {
                let Argument { name, category, .. } = &self.arguments[argument as usize];
                format!("{name}[{}]", self.grammar.category(*category).fields[field as usize])
            }
            ExprKind::Spacing(mark) => format!("{mark:?}"),
            ExprKind::Literal(literal) => format!("<{literal:?}>"),
            _ => "ε".to_owned(),
        }
    }

    fn bracket(&mut self, from: NodeId, to: NodeId, signs: [&str; 2], expr: &Expr) {
        let [open, close] = signs.map(|sign| self.graph.node(sign, OPERATOR));
        self.graph.edge(from, open, "");
        expr.parts().for_each(|part| self.between(open, close, part));
        self.graph.edge(close, to, "");
    }
}
