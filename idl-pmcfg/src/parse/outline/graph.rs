//! The grammar seen one field at a time: a context-free over-approximation.
//!
//! The outline forgets features, and that the fields of an argument come from one tree. It holds only
//! what the start fields reach. Each sentence is first run over it (see `masks`), which tells the
//! chart which rules are worth trying and where their fields may lie.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::ids::id;
use crate::{CategoryId, DeclarationId, Expr, ExprKind, Grammar, Literal};

id! {
    /// Names a [`Node`] of the outline.
    NodeId for Node
}

/// What a terminal matches.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Token {
    /// A word, by its folded text.
    Word(Box<str>),
    /// The place inside a written word at which `BIND` joins two words.
    Joint,
    Literal(Literal),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Kind {
    Token,
    /// Any of the category's rules, whose expressions are the parts, or any of its entries.
    Field(CategoryId, u32),
    Choice,
    /// A choice that the next word makes.
    Pre,
    Concat,
    /// An interleave, or parts in a partial order.
    Mix,
    Lock,
}

pub(crate) struct Node {
    pub(crate) kind: Kind,
    pub(crate) parts: Vec<NodeId>,
    pub(crate) parents: Vec<NodeId>,
    /// It may be the empty string.
    pub(crate) nullable: bool,
    /// It may hold a `pre`.
    pub(crate) has_pre: bool,
    /// Of a field: the expression of each rule of the category, in the grammar's order.
    pub(crate) rules: Vec<NodeId>,
}

#[derive(Default)]
pub(crate) struct Outline {
    pub(crate) nodes: Vec<Node>,
    /// The fields that some entry fills without a word, perhaps with a `BIND`.
    pub(crate) wordless_fields: Vec<NodeId>,
    /// The tokens that are not words.
    pub(crate) special_tokens: Vec<(Token, NodeId)>,
    pub(crate) has_locks: bool,
    words: FxHashMap<Box<str>, NodeId>,
    fields: FxHashMap<(CategoryId, u32), NodeId>,
    operators: FxHashMap<(Kind, Vec<NodeId>), NodeId>,
    expressions: FxHashMap<(DeclarationId, Expr), NodeId>,
    unexpanded: Vec<(NodeId, CategoryId, u32)>,
}

impl Outline {
    /// The node of a field, after adding all that it reaches.
    pub(crate) fn reach(&mut self, grammar: &Grammar, category: CategoryId, field: u32) -> NodeId {
        let known = self.nodes.len();
        let root = self.add_field(category, field);
        while let Some((node, category, field)) = self.unexpanded.pop() {
            self.expand_field(grammar, node, category, field);
        }
        self.find_nullable(known);
        self.find_pre(known);
        root
    }

    #[inline]
    pub(crate) fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id]
    }

    pub(crate) fn field(&self, category: CategoryId, field: u32) -> Option<NodeId> {
        self.fields.get(&(category, field)).copied()
    }

    pub(crate) fn word(&self, folded: &str) -> Option<NodeId> {
        self.words.get(folded).copied()
    }

    /// The node of a token. Those of every reached rule are there already.
    pub(crate) fn token(&mut self, token: Token) -> NodeId {
        let known = match &token {
            Token::Word(word) => self.word(word),
            _ => self.special_tokens.iter().find(|(other, _)| *other == token).map(|&(_, node)| node),
        };
        known.unwrap_or_else(|| {
            let node = self.add_node(Kind::Token);
            match token {
                Token::Word(word) => drop(self.words.insert(word, node)),
                _ => self.special_tokens.push((token, node)),
            }
            node
        })
    }

    fn add_node(&mut self, kind: Kind) -> NodeId {
        self.nodes.push(Node {
            kind,
            parts: Vec::new(),
            parents: Vec::new(),
            nullable: false,
            has_pre: kind == Kind::Pre,
            rules: Vec::new(),
        });
        NodeId::new(self.nodes.len() - 1)
    }

    fn set_parts(&mut self, node: NodeId, parts: Vec<NodeId>) {
        for &part in &parts {
            let parents = &mut self.nodes[part].parents;
            if parents.last() != Some(&node) {
                parents.push(node);
            }
        }
        self.nodes[node].parts = parts;
    }

    fn add_field(&mut self, category: CategoryId, field: u32) -> NodeId {
        self.field(category, field).unwrap_or_else(|| {
            let node = self.add_node(Kind::Field(category, field));
            self.fields.insert((category, field), node);
            self.unexpanded.push((node, category, field));
            node
        })
    }

    fn expand_field(&mut self, grammar: &Grammar, node: NodeId, category: CategoryId, field: u32) {
        let bodies = grammar.bodies_of(category).iter().map(|rules| grammar.table.body(rules[0]));
        let rules: Vec<_> = bodies
            .map(|body| self.add_expr(grammar, body.declaration, &body.fields[field as usize]))
            .collect();
        let distinct: IndexSet<_, FxBuildHasher> = rules.iter().copied().collect();
        self.set_parts(node, distinct.into_iter().collect());
        self.nodes[node].rules = rules;
        self.nodes[node].has_pre = grammar.lexicon().has_pre(category, field);
        if grammar.lexicon().nullable(category, field).next().is_some() {
            self.nodes[node].nullable = true;
            self.wordless_fields.push(node);
        }
    }

    fn add_operator(&mut self, kind: Kind, parts: Vec<NodeId>) -> NodeId {
        let key = (kind, parts);
        self.operators.get(&key).copied().unwrap_or_else(|| {
            let node = self.add_node(kind);
            self.set_parts(node, key.1.clone());
            self.operators.insert(key, node);
            node
        })
    }

    fn add_expr(&mut self, grammar: &Grammar, declaration: DeclarationId, expr: &Expr) -> NodeId {
        let kind = match expr.kind() {
            &ExprKind::Argument { argument, field } => {
                return self.add_field(
                    grammar.declaration(declaration).arguments[argument as usize].category,
                    field,
                );
            }
            ExprKind::Word(word) => return self.token(Token::Word(grammar.spelling().fold(word).into())),
            &ExprKind::Literal(literal) => return self.token(Token::Literal(literal)),
            // Even a `BIND` may go without a joint, if it shares one with another mark.
            ExprKind::Spacing(mark) if mark.joins() => {
                let parts = vec![self.token(Token::Joint), self.add_operator(Kind::Concat, Vec::new())];
                return self.add_operator(Kind::Choice, parts);
            }
            ExprKind::Empty | ExprKind::Spacing(_) | ExprKind::Concat(_) => Kind::Concat,
            ExprKind::Mark(_) | ExprKind::Punctuation(_) => unreachable!("the builder takes these out"),
            ExprKind::Nothing | ExprKind::Choice(_) | ExprKind::Case { .. } => Kind::Choice,
            ExprKind::Pre { .. } => Kind::Pre,
            ExprKind::Interleave(_) | ExprKind::Ordered { .. } => Kind::Mix,
            ExprKind::Lock(_) => Kind::Lock,
        };
        self.has_locks |= kind == Kind::Lock;
        let key = (declaration, expr.clone());
        self.expressions.get(&key).copied().unwrap_or_else(|| {
            let parts =
                crate::deep(|| expr.parts().map(|part| self.add_expr(grammar, declaration, part)).collect());
            let node = self.add_operator(kind, parts);
            self.expressions.insert(key, node);
            node
        })
    }

    /// Completes `has_pre` for the nodes from `first` on.
    fn find_pre(&mut self, first: usize) {
        let holds_one = |node: &Node| node.has_pre || node.parts.iter().any(|&part| self.node(part).has_pre);
        let new = (first..self.nodes.len()).map(NodeId::new);
        let mut pending: Vec<NodeId> = new.filter(|&id| holds_one(self.node(id))).collect();
        while let Some(id) = pending.pop() {
            self.nodes[id].has_pre = true;
            for index in 0..self.node(id).parents.len() {
                let parent = self.node(id).parents[index];
                if !std::mem::replace(&mut self.nodes[parent].has_pre, true) {
                    pending.push(parent);
                }
            }
        }
    }

    /// Completes `nullable` for the nodes from `first` on. Older nodes have no newer parts.
    fn find_nullable(&mut self, first: usize) {
        let mut pending: Vec<NodeId> = (first..self.nodes.len()).map(NodeId::new).collect();
        while let Some(id) = pending.pop() {
            let node = self.node(id);
            let mut parts = node.parts.iter().map(|&part| self.node(part).nullable);
            let nullable = !node.nullable
                && match node.kind {
                    Kind::Token => false,
                    Kind::Field(..) | Kind::Choice | Kind::Pre => parts.any(|nullable| nullable),
                    Kind::Concat | Kind::Mix | Kind::Lock => parts.all(|nullable| nullable),
                };
            if nullable {
                pending.extend(&node.parents);
                self.nodes[id].nullable = true;
            }
        }
    }
}
