//! Whether a literal can stand beside a mark that joins words.
//!
//! If so, every part of a token may be a literal, and the lattice needs a position for each letter. Most
//! grammars that have both never put them together, and are spared that.

use super::graph::{Kind, Node, NodeId, Outline, Token};
use crate::{ExprKind, Grammar, Literal};

const MARK: u8 = 1;
const LITERAL: u8 = 2;

/// Which of [`MARK`] and [`LITERAL`] may stand first, last and anywhere in a node.
#[derive(Clone, Copy, Default, PartialEq)]
struct Holds {
    first: u8,
    last: u8,
    anywhere: u8,
}

impl Holds {
    fn everywhere(what: u8) -> Self {
        Self { first: what, last: what, anywhere: what }
    }

    fn or(self, other: Self) -> Self {
        Self {
            first: self.first | other.first,
            last: self.last | other.last,
            anywhere: self.anywhere | other.anywhere,
        }
    }
}

impl Grammar {
    /// Whether a mark of the `BIND` family may join a literal of this kind to its neighbour. If not, such a
    /// literal is never only a part of a token. The answer is worked out anew each time, and may be a false yes.
    pub fn may_bind(&self, kind: Literal) -> bool {
        let outline = outline_around(self, kind);
        let mut holds = vec![Holds::default(); outline.nodes.len()];
        for (token, node) in &outline.special_tokens {
            holds[node.index()] = Holds::everywhere(match *token {
                Token::Joint => MARK,
                Token::Literal(own) if own == kind => LITERAL,
                _ => 0,
            });
        }
        for (node, holds) in outline.nodes.iter().zip(&mut holds) {
            if matches!(node.kind, Kind::Field(category, field) if self.lexicon().has_joining_mark(category, field))
            {
                *holds = Holds::everywhere(MARK);
            }
        }
        let mut pending: Vec<NodeId> = (0..holds.len()).map(NodeId::new).collect();
        while let Some(id) = pending.pop() {
            let Some(of_parts) = of_parts(&outline, outline.node(id), &holds) else { return true };
            let grown = holds[id.index()].or(of_parts);
            if std::mem::replace(&mut holds[id.index()], grown) != grown {
                pending.extend(&outline.node(id).parents);
            }
        }
        false
    }
}

/// The outline of the categories that may hold a literal of this kind.
fn outline_around(grammar: &Grammar, kind: Literal) -> Outline {
    let mut has_literal = vec![false; grammar.categories().len()];
    let mut seen = rustc_hash::FxHashSet::default();
    for rule in grammar.rules() {
        let mut pending: Vec<_> = rule.fields.iter().collect();
        while let Some(expr) = pending.pop() {
            let category = grammar.declaration(rule.declaration).category;
            has_literal[category.index()] |= *expr.kind() == ExprKind::Literal(kind);
            if expr.parts().next().is_some() && seen.insert((category, expr)) {
                pending.extend(expr.parts());
            }
        }
    }
    let mut has_grown = true;
    while std::mem::take(&mut has_grown) {
        for declaration in grammar.declarations() {
            if declaration.arguments.iter().any(|argument| has_literal[argument.category.index()]) {
                has_grown |= !std::mem::replace(&mut has_literal[declaration.category.index()], true);
            }
        }
    }
    let mut outline = Outline::default();
    for category in grammar.category_ids().filter(|category| has_literal[category.index()]) {
        for field in 0..grammar.category(category).fields.len() as u32 {
            outline.reach(grammar, category, field);
        }
    }
    outline
}

/// What a node holds by its parts, or `None` if it may put a mark of one beside a literal of another.
fn of_parts(outline: &Outline, node: &Node, holds: &[Holds]) -> Option<Holds> {
    let meet = |left: u8, right: u8| left != 0 && right != 0 && left | right == MARK | LITERAL;
    let (mut all, mut may_be_empty) = (Holds::default(), true);
    for &part in &node.parts {
        let (own, is_nullable) = (holds[part.index()], outline.node(part).nullable);
        all = match node.kind {
            Kind::Concat if meet(all.last, own.first) => return None,
            Kind::Mix if meet(all.anywhere, own.anywhere) => return None,
            Kind::Concat => Holds {
                first: if may_be_empty { all.first | own.first } else { all.first },
                last: if is_nullable { all.last | own.last } else { own.last },
                anywhere: all.anywhere | own.anywhere,
            },
            _ => all.or(own),
        };
        may_be_empty &= is_nullable;
    }
    Some(all)
}
