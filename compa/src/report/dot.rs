//! A Graphviz graph for each tree, or one for the fragments or the forest.

use std::io::{self, Write};

use idl_pmcfg::Tree;

use super::remarks::captions;
use super::style::View;
use super::{figure, forest};
use crate::parse::findings::Findings;
use crate::parse::listing::Listing;
use crate::picture::dot::{Graph, NodeId, PHRASE, WORD};
use crate::picture::svg::Caption;

pub(super) fn write(
    findings: &Findings,
    view: View,
    with_stats: bool,
    out: &mut dyn Write,
) -> io::Result<()> {
    let caption = |cut_after| {
        [vec![findings.sentence().text.clone()], captions(findings, cut_after, with_stats)]
            .concat()
            .join("\n")
    };
    let mut write = |graph: Graph, caption: String| out.write_all(graph.finish(&caption).as_bytes());
    if let (View::Forest, Some(forest)) = (view, &findings.parse().forest) {
        let (graph, is_complete) = forest::draw(findings, forest);
        let cut =
            format!("\ncut short: only the first {} ways to build a phrase are shown", forest::MOST_WAYS);
        return write(graph, caption(None) + if is_complete { "" } else { &cut });
    }
    let graph = |tree: Option<&Tree>| match view {
        View::Dependencies => dependencies(findings, tree),
        _ => constituents(findings, tree),
    };
    let listing = Listing::new(findings);
    if listing.is_empty() {
        return write(graph(findings.parse().best.as_ref()), caption(None));
    }
    listing.each_with_cut(|tree, _, cut_after| write(graph(Some(tree)), caption(cut_after)))
}

fn word(graph: &mut Graph, caption: &Caption) -> NodeId {
    graph.node(&[std::slice::from_ref(&caption.text), &caption.notes].concat().join("\n"), WORD)
}

fn dependencies(findings: &Findings, tree: Option<&Tree>) -> Graph {
    let mut graph = Graph::new("TB");
    let words = figure::dependencies(findings, tree);
    let ids: Vec<Option<NodeId>> = words
        .iter()
        .map(|drawn| (!drawn.relation.is_empty()).then(|| word(&mut graph, &drawn.caption)))
        .collect();
    for (drawn, &id) in words.iter().zip(&ids) {
        if let (Some(head), Some(dependent)) = (drawn.head.and_then(|head| ids[head]), id) {
            graph.edge(head, dependent, &drawn.relation);
        }
    }
    graph
}

fn constituents(findings: &Findings, tree: Option<&Tree>) -> Graph {
    let mut graph = Graph::new("TB");
    let figure = figure::constituents(findings, tree);
    let phrases: Vec<NodeId> =
        figure.phrases.iter().map(|phrase| graph.node(&phrase.label, PHRASE)).collect();
    let leaves: Vec<NodeId> = figure.leaves.iter().map(|leaf| word(&mut graph, &leaf.caption)).collect();
    let branches = figure
        .phrases
        .iter()
        .zip(&phrases)
        .map(|(phrase, &id)| (phrase.parent, id, phrase.argument.as_str()));
    let stalks = figure.leaves.iter().zip(&leaves).map(|(leaf, &id)| (leaf.phrase, id, ""));
    for (parent, child, label) in branches.chain(stalks) {
        if let Some(parent) = parent {
            graph.edge(phrases[parent], child, label);
        }
    }
    graph.row(&leaves);
    graph
}
