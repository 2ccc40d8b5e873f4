//! One JSON object for each sentence.
//!
//! A tree's nodes are a flat list, each naming its parent: many JSON readers refuse deep nesting.

use std::io::{self, Write};

use compa_text::TokenKind;
use idl_pmcfg::{Status, Tree};
use serde::Serialize;
use serde::ser::Serializer;
use serde_json::json;

use crate::parse::findings::Findings;
use crate::parse::listing::Listing;
use crate::parse::outline::{self, Node};
use crate::parse::{Cause, Mark};
use crate::terminal::visible_json;
use crate::wording::describe_limit;

/// Later trees have only their term and cost, which keeps a listing of millions light.
const MOST_TREES_WITH_NODES: usize = 100;

pub(super) fn write(
    findings: &Findings,
    with_confidence: bool,
    with_stats: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let (sentence, parse) = (findings.sentence(), findings.parse());
    let mut object = Object { pending: Vec::with_capacity(1024), separator: b'{', out };
    object.put("text", &sentence.text);
    object.put("tokens", sentence.tokens.iter().map(|token| &token.text).collect::<Vec<_>>());
    findings.labels().for_each(|(name, label)| object.put(name, label));
    object.put("status", parse.status.name());
    if findings.request.options.count {
        object.put("count", findings.known_count().map(|count| count.to_string()));
    }
    object.put_trees(findings)?;
    if with_confidence {
        let word = |word: compa_treebank::Word| {
            let (token, head, confidence) = (word.token, word.head, word.confidence());
            json!({ "token": token, "form": word.form, "head": head, "relation": word.relation, "confidence": confidence })
        };
        object.put("words", Vec::from_iter(findings.words(parse.best.as_ref()).into_iter().map(word)));
    }
    if parse.pruned {
        object.put("pruned", true);
    }
    object.put_list("ignored", findings.tokens(TokenKind::Ignored));
    object.put_list("guessed", findings.tokens(TokenKind::Guessed));
    if let Some(verdict) = findings.verdict() {
        object.put("message", verdict);
        object.put_why_not(findings);
    }
    if with_stats {
        let (stats, seconds) = (parse.stats, findings.elapsed.as_secs_f64());
        let (items, edges, bytes, passes) = (stats.items, stats.edges, stats.bytes, stats.passes);
        object.put(
            "stats",
            json!({ "items": items, "edges": edges, "bytes": bytes, "passes": passes, "seconds": seconds }),
        );
    }
    object.pending.extend(b"}\n");
    object.flush()
}

pub(super) fn write_unreadable(message: &str, out: &mut dyn Write) -> io::Result<()> {
    let object = json!({ "tokens": [], "status": "undecided", "trees": [], "message": message });
    writeln!(out, "{}", visible_json(&object.to_string()))
}

/// Written key by key, so that each tree can be dropped as soon as it is written.
struct Object<'a> {
    pending: Vec<u8>,
    separator: u8,
    out: &'a mut dyn Write,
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

    fn put_trees(&mut self, findings: &Findings) -> io::Result<()> {
        self.key("trees");
        self.pending.push(b'[');
        let mut listing = Listing::new(findings);
        for (rank, tree) in listing.by_ref().enumerate() {
            if rank > 0 {
                self.flush()?;
                self.pending.push(b',');
            }
            self.value(TreeObject::new(findings, &tree, rank < MOST_TREES_WITH_NODES));
        }
        self.pending.push(b']');
        if listing.cut_after().is_some() {
            self.put("truncated", true);
        }
        Ok(())
    }

    fn put_why_not(&mut self, findings: &Findings) {
        if let Status::Undecided(limit) = findings.parse().status {
            self.put("limit", describe_limit(limit, &findings.request.search).0);
        }
        let unknown = findings
            .unknown_words()
            .into_iter()
            .map(|word| json!({ "token": word.token, "word": word.word, "nearest": word.nearest }));
        self.put_list("unknown", unknown.collect());
        self.put_list("causes", findings.located_causes().iter().map(cause_object).collect());
        self.put_list(
            "fragments",
            findings.parse().fragments.iter().map(|tree| TreeObject::new(findings, tree, true)).collect(),
        );
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.write_all(visible_json(str::from_utf8(&self.pending).expect("JSON is UTF-8")).as_bytes())?;
        self.pending.clear();
        Ok(())
    }
}

fn cause_object(cause: &Cause) -> serde_json::Value {
    let place = cause.place.as_ref();
    json!({
        "kind": cause.kind.as_str(),
        "message": cause.message,
        "culprits": cause.culprits,
        "partners": cause.partners,
        "rule": cause.rule,
        "place": place.map(|at| json!({ "file": at.file.to_string_lossy(), "line": at.line, "column": at.column })),
        "repair": cause.repair,
    })
}

#[derive(Serialize)]
struct TreeObject<'a> {
    term: String,
    cost: u64,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    marks: Vec<Mark>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    nodes: Vec<NodeObject<'a>>,
}

impl<'a> TreeObject<'a> {
    fn new(findings: &'a Findings, tree: &'a Tree, with_nodes: bool) -> Self {
        let nodes = if with_nodes { outline::nodes(findings.core(), tree) } else { Vec::new() };
        let nodes = nodes.iter().map(|node| NodeObject::new(findings, node)).collect();
        Self { term: findings.term(tree), cost: tree.cost, marks: findings.marks(tree), nodes }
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
    fn new(findings: &'a Findings, node: &Node<'a>) -> Self {
        Self {
            rule: node.name,
            category: &node.category.name,
            parent: node.parent,
            argument: node.argument,
            fields: node.fields().map(|(path, positions)| (path, Tokens(findings, positions))).collect(),
            features: node.features().collect(),
            guessed: node.tree.is_some_and(|tree| findings.is_guess(tree)),
        }
    }
}

/// Positions, written as the indices of their tokens.
struct Tokens<'a>(&'a Findings, &'a [usize]);

impl Serialize for Tokens<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.0.tokens_at(self.1))
    }
}

fn as_map<S: Serializer>(pairs: &[(&str, impl Serialize)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(pairs.iter().map(|(key, value)| (key, value)))
}
