//! The one partial order that all precedence statements make together.

use compa_syntax::{Diagnostic, Span};
use indexmap::IndexSet;
use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::{Dfs, EdgeRef, Walker};

use crate::codes;
use crate::syntax::{Order, Symbol};

/// The closure is a square table, so this bounds its size.
const MOST_ORDERED_SYMBOLS: usize = 2000;

#[derive(Default)]
pub(crate) struct Precedence<'a> {
    symbols: IndexSet<&'a Symbol>,
    /// For each symbol, which symbols are not before it or beside it.
    reached: Vec<Vec<bool>>,
}

impl<'a> Precedence<'a> {
    pub(crate) fn new(orders: &'a [Order], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut symbols = IndexSet::new();
        let mut graph = DiGraph::<(), Span>::new();
        for Order { first, second } in orders {
            let [from, to] = [first, second].map(|mention| match symbols.insert_full(&mention.symbol) {
                (_, true) => graph.add_node(()),
                (index, false) => NodeIndex::new(index),
            });
            let span = first.span.to(second.span);
            if symbols.len() > MOST_ORDERED_SYMBOLS {
                let message = format!("precedence may order at most {MOST_ORDERED_SYMBOLS} symbols");
                diagnostics.push(Diagnostic::error(codes::TOO_LARGE, span, message));
                return Self::default();
            }
            if !graph.contains_edge(from, to) {
                graph.add_edge(from, to, span);
            }
        }
        let components = kosaraju_scc(&graph);
        diagnostics.extend(components.iter().filter_map(|component| cycle(&graph, component, &symbols)));
        let reached = graph.node_indices().map(|node| {
            let mut row = vec![false; symbols.len()];
            Dfs::new(&graph, node).iter(&graph).for_each(|later| row[later.index()] = true);
            row
        });
        Self { reached: reached.collect(), symbols }
    }

    pub(crate) fn precedes(&self, first: &Symbol, second: &Symbol) -> bool {
        let places = self.symbols.get_index_of(&first).zip(self.symbols.get_index_of(&second));
        places.is_some_and(|(first, second)| first != second && self.reached[first][second])
    }
}

/// An error at the last statement that orders two symbols of `component`, if there is one.
fn cycle(
    graph: &DiGraph<(), Span>,
    component: &[NodeIndex],
    symbols: &IndexSet<&Symbol>,
) -> Option<Diagnostic> {
    let members: IndexSet<_> = component.iter().collect();
    let inner =
        component.iter().flat_map(|&node| graph.edges(node)).filter(|edge| members.contains(&edge.target()));
    let closing = inner.max_by_key(|edge| edge.id())?;
    let (_, path) = astar(graph, closing.target(), |node| node == closing.source(), |_| 1, |_| 0)?;
    let names: Vec<_> = path.iter().chain(&path[..1]).map(|node| symbols[node.index()].to_string()).collect();
    let message = format!("precedence runs in a cycle: {}", names.join(" < "));
    let mut error = Diagnostic::error(codes::CYCLE, *closing.weight(), message)
        .with_label("this closes the cycle")
        .with_help("precedence is transitive and holds in every rule, so one of these statements must go");
    for pair in path.windows(2) {
        error = error.with_related(graph[graph.find_edge(pair[0], pair[1])?], "this is part of it");
    }
    Some(error)
}
