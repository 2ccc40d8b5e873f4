//! Terms: trees with only their rules' names.

use std::ops::Range;
use std::str::FromStr;

use super::demands::Expansion;
use super::error::{Error, MAX_TERM_DEPTH, TermFault};
use super::sentences::word_of;
use crate::label::{ends_name, quoted, unquoted, written_name};
use crate::{ExprKind, Grammar, Literal, TreeSource, deep};

/// A tree of rule names as [`Tree::term`](crate::Tree::term) writes it: `mkS (mkNP lupus) ? uideo`.
#[derive(Clone, Debug)]
pub struct Term {
    /// Each after its children, so the root is last.
    pub(super) nodes: Vec<TermNode>,
}

#[derive(Clone, Debug)]
pub(super) struct TermNode {
    pub(super) label: Label,
    /// The bytes of the label.
    pub(super) span: Range<usize>,
    pub(super) children: Vec<u32>,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Label {
    Erased,
    /// A rule's name, or a number.
    Name(String),
    Quoted(String),
}

impl Label {
    fn metavariable(&self) -> Option<&str> {
        match self {
            Self::Erased => Some("?"),
            Self::Name(name) => name.strip_prefix('?')?.parse::<u32>().ok().and(Some(name)),
            Self::Quoted(_) => None,
        }
    }

    /// The token that this is, if it is a literal of that kind.
    pub(super) fn literal(&self, kind: Literal) -> Option<&str> {
        match (self, kind) {
            (Self::Quoted(text), Literal::String) | (Self::Name(text), Literal::Int | Literal::Float) => {
                kind.accepts(text).then_some(text)
            }
            _ => None,
        }
    }
}

impl Term {
    /// The term with each metavariable, such as `?` or `?2`, replaced by `rule` applied to its text, as in `rule "?2"`.
    #[must_use]
    pub fn with_metavariables_as(&self, rule: &str) -> Self {
        let (mut nodes, mut places) = (Vec::new(), Vec::new());
        for node in &self.nodes {
            let children = node.children.iter().map(|&child| places[child as usize]).collect();
            let mut node = TermNode { children, ..node.clone() };
            if let Some(text) = node.label.metavariable().filter(|_| node.children.is_empty()) {
                nodes.push(TermNode { label: Label::Quoted(text.into()), ..node.clone() });
                (node.label, node.children) = (Label::Name(rule.into()), vec![nodes.len() as u32 - 1]);
            }
            places.push(nodes.len() as u32);
            nodes.push(node);
        }
        Self { nodes }
    }
}

impl FromStr for Term {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let mut reader = Reader { text, at: 0, nodes: Vec::new() };
        reader.application(0)?;
        match reader.peek() {
            None => Ok(Self { nodes: reader.nodes }),
            Some(_) => Err(reader.expected("the end of the term")),
        }
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    nodes: Vec<TermNode>,
}

impl Reader<'_> {
    fn peek(&mut self) -> Option<char> {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.text[self.at..].chars().next()
    }

    fn fault(&self, fault: TermFault) -> Error {
        Error::Term { span: self.at..self.text.ceil_char_boundary(self.at + 1), fault }
    }

    fn expected(&self, what: &'static str) -> Error {
        self.fault(TermFault::Expected(what))
    }

    fn add(&mut self, node: TermNode) -> u32 {
        self.nodes.push(node);
        self.nodes.len() as u32 - 1
    }

    fn application(&mut self, depth: usize) -> Result<u32, Error> {
        if self.peek() == Some('(') {
            return self.bracketed(depth);
        }
        let mut node = self.leaf()?;
        while let Some(next) = self.peek().filter(|&next| next != ')' && matches!(node.label, Label::Name(_)))
        {
            let child =
                if next == '(' { self.bracketed(depth)? } else { self.leaf().map(|leaf| self.add(leaf))? };
            node.children.push(child);
        }
        Ok(self.add(node))
    }

    fn bracketed(&mut self, depth: usize) -> Result<u32, Error> {
        if depth == MAX_TERM_DEPTH {
            return Err(self.fault(TermFault::TooDeep));
        }
        self.at += 1;
        let node = deep(|| self.application(depth + 1))?;
        if self.peek() != Some(')') {
            return Err(self.expected("`)`"));
        }
        self.at += 1;
        Ok(node)
    }

    fn leaf(&mut self) -> Result<TermNode, Error> {
        let (start, rest) = (self.at, &self.text[self.at..]);
        let (name, after) = rest.split_at(rest.find(ends_name).unwrap_or(rest.len()));
        // A name such as `'s` may also be written without quotes.
        let in_quotes = rest.starts_with('\'').then(|| unquoted(rest)).flatten();
        let in_quotes = in_quotes.filter(|(_, after)| after.chars().next().is_none_or(ends_name));
        let (label, after) = match (in_quotes, name) {
            (Some((name, after)), _) => (Label::Name(name), after),
            (None, "") if rest.starts_with('"') => {
                let (text, after) =
                    unquoted(rest).ok_or_else(|| self.expected("a closing `\"` for this string"))?;
                (Label::Quoted(text), after)
            }
            (None, "") => return Err(self.expected("a rule's name")),
            (None, "?") => (Label::Erased, after),
            (None, _) => (Label::Name(name.into()), after),
        };
        self.at = self.text.len() - after.len();
        Ok(TermNode { label, span: start..self.at, children: Vec::new() })
    }
}

fn has_arguments(term: &str) -> bool {
    let mut reader = Reader { text: term, at: 0, nodes: Vec::new() };
    reader.leaf().is_ok() && reader.peek().is_some()
}

/// The text of the term that `way` builds from the terms of its arguments.
pub(super) fn write<'a>(
    grammar: &Grammar,
    way: &Expansion,
    arguments: impl Iterator<Item = &'a str>,
) -> String {
    let literal = way
        .fields
        .first()
        .filter(|_| way.arguments.is_empty())
        .and_then(|only| Some((only.kind(), word_of(only)?)));
    let mut text = match (literal, way.source) {
        (Some((ExprKind::Literal(Literal::String), word)), _) => quoted(word),
        (Some((ExprKind::Literal(_), word)), _) => word.into(),
        (_, TreeSource::Rule(rule)) => written_name(&grammar.declaration_of(rule).name).into(),
        (_, TreeSource::Entry(entry)) => written_name(grammar.lexicon().entry(entry).name()).into(),
    };
    for argument in arguments {
        text.extend(if has_arguments(argument) { [" (", argument, ")"] } else { [" ", argument, ""] });
    }
    text
}
