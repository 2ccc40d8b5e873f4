//! The packed forest as a graph: a box for each phrase, and under it an oval for each way to build it.

use std::collections::{HashMap, VecDeque};

use idl_pmcfg::{Forest, ForestNode, ForestWay, TreeSource};

use crate::parse::findings::Findings;
use crate::parse::outline::morphology;
use crate::picture::dot::{Graph, NodeId, PHRASE, WORD};

/// Graphviz would take minutes over much more.
pub(super) const MOST_WAYS: usize = 2_000;

/// The graph, from the top down, and whether it is complete.
pub(super) fn draw(findings: &Findings, forest: &Forest) -> (Graph, bool) {
    let mut drawing =
        Drawing { findings, graph: Graph::new("TB"), boxes: HashMap::new(), waiting: VecDeque::new() };
    forest.roots().take(MOST_WAYS + 1).for_each(|root| _ = drawing.phrase(root));
    let mut ways = 0;
    while let Some((node, id)) = drawing.waiting.pop_front() {
        for way in node.ways() {
            if ways == MOST_WAYS {
                return (drawing.graph, false);
            }
            ways += 1;
            drawing.way(id, &way);
        }
    }
    (drawing.graph, true)
}

struct Drawing<'a, 'f> {
    findings: &'a Findings,
    graph: Graph,
    boxes: HashMap<usize, NodeId>,
    waiting: VecDeque<(ForestNode<'f>, NodeId)>,
}

impl<'f> Drawing<'_, 'f> {
    fn phrase(&mut self, node: ForestNode<'f>) -> NodeId {
        *self.boxes.entry(node.id()).or_insert_with(|| {
            let (category, fields) = (self.findings.core().category(node.category()), node.fields());
            let title =
                [vec![category.name.clone()], morphology(category, &fields, node.features())].concat();
            let words: Vec<String> =
                fields.iter().map(|used| self.findings.sentence().phrase(&used.positions)).collect();
            let id = self.graph.node(&format!("{}\n{}", title.join(" "), words.join(" | ")), PHRASE);
            self.waiting.push_back((node, id));
            id
        })
    }

    fn way(&mut self, phrase: NodeId, way: &ForestWay<'f>) {
        let grammar = self.findings.core();
        let (name, arguments) = match way.source {
            TreeSource::Entry(entry) => (grammar.lexicon().entry(entry).name(), &[][..]),
            TreeSource::Rule(rule) => {
                let declaration = grammar.declaration_of(rule);
                (declaration.name.as_str(), &declaration.arguments[..])
            }
        };
        let oval = self.graph.node(name, "shape=ellipse, height=0.3");
        self.graph.edge(phrase, oval, "");
        for (argument, child) in arguments.iter().zip(&way.children) {
            let child = match child {
                Some(child) => self.phrase(*child),
                None => self.graph.node("?", WORD),
            };
            self.graph.edge(oval, child, &argument.name);
        }
    }
}
