//! One JSON object for each sentence.
//!
//! A tree's nodes are a flat list, each naming its parent: many JSON readers refuse deep nesting.

use std::ops::Range;

use compa_explain::Cause;
use compa_text::{Sentence, TokenKind};
use idl_pmcfg::{Status, Tree};
use serde::Serialize;
use serde::ser::Serializer;
use serde_json::json;

use super::{Sink, Style};
use crate::outline::{self, Node};
use crate::pipeline::Answer;
use crate::search::describe_limit;

/// Later trees have only their term and cost, which keeps a listing of millions light.
const MOST_TREES_WITH_NODES: usize = 100;

pub(super) fn write(answer: &Answer<'_>, style: &Style, sink: Sink<'_>) {
    let (sentence, parse, request) = (answer.sentence(), answer.parse(), &answer.pipeline.request);
    let mut object = Object { pending: Vec::with_capacity(1024), separator: b'{', sink };
    object.put("text", &sentence.text);
    object.put("tokens", sentence.tokens.iter().map(|token| &token.text).collect::<Vec<_>>());
    object.put("status", parse.status.name());
    if request.count {
        object.put("count", answer.written_count());
    }
    object.put_trees(answer);
    if parse.pruned {
        object.put("pruned", true);
    }
    object.put_list("ignored", answer.tokens(TokenKind::Ignored));
    object.put_list("guessed", answer.tokens(TokenKind::Guessed));
    if let Some(verdict) = answer.verdict() {
        object.put("message", verdict);
        object.put_why_not(answer);
    }
    if style.stats {
        let (stats, seconds) = (parse.stats, answer.elapsed.as_secs_f64());
        let (items, edges, bytes, passes) = (stats.items, stats.edges, stats.bytes, stats.passes);
        object.put(
            "stats",
            json!({ "items": items, "edges": edges, "bytes": bytes, "passes": passes, "seconds": seconds }),
        );
    }
    object.pending.extend(b"}\n");
    object.flush();
}

pub(super) fn unreadable(message: &str) -> String {
    format!("{}\n", json!({ "tokens": [], "status": "undecided", "trees": [], "message": message }))
}

/// Written key by key, so that each tree can be dropped as soon as it is written.
struct Object<'a> {
    pending: Vec<u8>,
    separator: u8,
    sink: Sink<'a>,
}

impl Object<'_> {
    fn key(&mut self, key: &str) {
        self.pending.push(std::mem::replace(&mut self.separator, b','));
        self.value(key);
        self.pending.push(b':');
    }

    fn value(&mut self, value: impl Serialize) {
        serde_json::to_writer(&mut self.pending, &value).expect("all keys are strings");
    }

    fn put(&mut self, key: &str, value: impl Serialize) {
        self.key(key);
        self.value(value);
    }

    fn put_list(&mut self, key: &str, list: Vec<impl Serialize>) {
        if !list.is_empty() {
            self.put(key, list);
        }
    }

    fn put_trees(&mut self, answer: &Answer<'_>) {
        self.key("trees");
        self.pending.push(b'[');
        for (rank, tree) in answer.trees().enumerate() {
            if rank > 0 {
                self.flush();
                self.pending.push(b',');
            }
            self.value(TreeObject::new(answer, &tree, rank < MOST_TREES_WITH_NODES));
        }
        self.pending.push(b']');
        if answer.sample().is_some() {
            self.put("truncated", true);
        }
    }

    fn put_why_not(&mut self, answer: &Answer<'_>) {
        if let Status::Undecided(limit) = answer.parse().status {
            self.put("limit", describe_limit(limit, &answer.pipeline.request.options).0);
        }
        let unknown = answer.unknown_words().into_iter().map(|word| {
            json!({ "token": word.token, "word": answer.sentence().tokens[word.token].text, "nearest": word.nearest })
        });
        self.put_list("unknown", unknown.collect());
        self.put_list("causes", answer.causes.iter().map(|cause| cause_object(answer, cause)).collect());
        self.put_list(
            "fragments",
            answer.parse().fragments.iter().map(|tree| TreeObject::new(answer, tree, true)).collect(),
        );
    }

    fn flush(&mut self) {
        (self.sink)(str::from_utf8(&self.pending).expect("JSON is UTF-8"));
        self.pending.clear();
    }
}

fn cause_object(answer: &Answer<'_>, cause: &Cause) -> impl Serialize {
    let tokens = |marks: &[Range<usize>]| -> Vec<usize> {
        let tokens = &answer.sentence().tokens;
        marks
            .iter()
            .filter_map(|mark| tokens.iter().position(|token| token.bytes.contains(&mark.start)))
            .collect()
    };
    let rule = cause.rule.as_ref();
    json!({
        "kind": cause.kind.as_str(),
        "message": cause.message,
        "culprits": tokens(&cause.culprits),
        "partners": tokens(&cause.partners),
        "rule": rule.map(|rule| &rule.name),
        "place": rule.and_then(|rule| answer.pipeline.places.find(rule.origin?)),
        "repair": cause.repair,
    })
}

#[derive(Serialize)]
struct TreeObject<'a> {
    term: String,
    cost: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    nodes: Vec<NodeObject<'a>>,
}

impl<'a> TreeObject<'a> {
    fn new(answer: &'a Answer<'_>, tree: &'a Tree, with_nodes: bool) -> Self {
        let nodes = if with_nodes { outline::nodes(answer.pipeline.grammar, tree) } else { Vec::new() };
        let nodes = nodes.iter().map(|node| NodeObject::new(answer, node)).collect();
        Self { term: answer.term(tree), cost: tree.cost, nodes }
    }
}

#[derive(Serialize)]
struct NodeObject<'a> {
    rule: &'a str,
    category: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    parent: Option<usize>,
    #[serde(skip_serializing_if = "str::is_empty")]
    argument: &'a str,
    #[serde(serialize_with = "as_map")]
    fields: Vec<(&'a str, Tokens<'a>)>,
    #[serde(serialize_with = "as_map", skip_serializing_if = "Vec::is_empty")]
    features: Vec<(&'a str, &'a str)>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    guessed: bool,
}

impl<'a> NodeObject<'a> {
    fn new(answer: &'a Answer<'_>, node: &Node<'a>) -> Self {
        Self {
            rule: node.name,
            category: &node.category.name,
            parent: node.parent,
            argument: node.argument,
            fields: node
                .fields()
                .map(|(path, positions)| (path, Tokens(answer.sentence(), positions)))
                .collect(),
            features: node.features().collect(),
            guessed: node.tree.is_some_and(|tree| answer.is_guess(tree)),
        }
    }
}

/// Positions, written as the indices of their tokens.
struct Tokens<'a>(&'a Sentence, &'a [usize]);

impl Serialize for Tokens<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut last = None;
        let tokens = self.1.iter().filter_map(|&position| self.0.token_at(position));
        serializer.collect_seq(tokens.filter(|&token| last.replace(token) != Some(token)))
    }
}

fn as_map<S: Serializer>(pairs: &[(&str, impl Serialize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}
