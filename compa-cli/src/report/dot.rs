//! A Graphviz graph for each tree, or one for the fragments or the forest.

use idl_pmcfg::Tree;

use super::{Sink, Style, View, figure, forest};
use crate::picture::dot::{Graph, NodeId};
use crate::picture::svg::Caption;
use crate::pipeline::Answer;

pub(super) const PHRASE: &str = "shape=box, style=rounded";
pub(super) const WORD: &str = "shape=plaintext";

pub(super) fn write(answer: &Answer<'_>, style: &Style, sink: Sink<'_>) {
    let caption = |cut_after| {
        [vec![answer.sentence().text.clone()], style.captions(answer, cut_after)].concat().join("\n")
    };
    if let (View::Forest, Some(forest)) = (style.view, &answer.parse().forest) {
        let (graph, is_complete) = forest::draw(answer, forest);
        let cut =
            format!("\ncut short: only the first {} ways to build a phrase are shown", forest::MOST_WAYS);
        return sink(&graph.finish(&(caption(None) + if is_complete { "" } else { &cut })));
    }
    let graph = |tree: Option<&Tree>| match style.view {
        View::Dependencies => dependencies(answer, tree),
        _ => constituents(answer, tree),
    };
    let caption = caption(answer.sample());
    if answer.listing().0 == 0 {
        return sink(&graph(answer.parse().best.as_ref()).finish(&caption));
    }
    answer.trees().for_each(|tree| sink(&graph(Some(&tree)).finish(&caption)));
}

fn word(graph: &mut Graph, caption: &Caption) -> NodeId {
    graph.node(&[std::slice::from_ref(&caption.text), &caption.notes].concat().join("\n"), WORD)
}

fn dependencies(answer: &Answer<'_>, tree: Option<&Tree>) -> Graph {
    let mut graph = Graph::new("TB");
    let words = figure::dependencies(answer, tree);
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

fn constituents(answer: &Answer<'_>, tree: Option<&Tree>) -> Graph {
    let mut graph = Graph::new("TB");
    let figure = figure::constituents(answer, tree);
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
