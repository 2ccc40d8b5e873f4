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

use super::Style;
use crate::outline::{self, Node};
use crate::pipeline::Answer;
use crate::search::describe_limit;

pub(super) fn write(answer: &Answer<'_>, style: &Style) -> String {
    let (sentence, parse, request) = (answer.sentence(), answer.parse(), &answer.pipeline.request);
    let mut object = Object(Vec::with_capacity(1024));
    object.put("text", &sentence.text);
    object.put("tokens", sentence.tokens.iter().map(|token| &token.text).collect::<Vec<_>>());
    object.put("status", status(parse.status));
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
    object.finish()
}

pub(super) fn unreadable(message: &str) -> String {
    format!("{}\n", json!({ "tokens": [], "status": "undecided", "trees": [], "message": message }))
}

fn status(status: Status) -> &'static str {
    match status {
        Status::Parsed => "parsed",
        Status::Rejected => "rejected",
        Status::Undecided(_) => "undecided",
    }
}

/// Written key by key, so that each tree can be dropped as soon as it is written.
struct Object(Vec<u8>);

impl Object {
    fn key(&mut self, key: &str) {
        self.0.push(if self.0.is_empty() { b'{' } else { b',' });
        self.value(key);
        self.0.push(b':');
    }

    fn value(&mut self, value: impl Serialize) {
        serde_json::to_writer(&mut self.0, &value).expect("all keys are strings");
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
        self.0.push(b'[');
        let cut_after = answer.list_trees(|number, tree| {
            self.0.extend((number > 0).then_some(b','));
            self.value(TreeObject::new(answer, tree));
            self.0.len()
        });
        self.0.push(b']');
        if cut_after.is_some() {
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
        if let Some(cause) = &answer.cause {
            self.put("cause", cause_object(answer, cause));
        }
        self.put_list(
            "fragments",
            answer.parse().fragments.iter().map(|tree| TreeObject::new(answer, tree)).collect(),
        );
    }

    fn finish(mut self) -> String {
        self.0.extend(b"}\n");
        String::from_utf8(self.0).expect("JSON is UTF-8")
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
    nodes: Vec<NodeObject<'a>>,
}

impl<'a> TreeObject<'a> {
    fn new(answer: &'a Answer<'_>, tree: &'a Tree) -> Self {
        let nodes = outline::nodes(answer.pipeline.grammar, tree);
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
