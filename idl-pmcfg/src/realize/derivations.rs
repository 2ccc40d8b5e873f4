//! How the chart's nodes were derived, and the best distinct strings among those derivations.
//!
//! One string may have any number of derivations, so each node keeps its best *strings*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::generate::budget::Budget;
use crate::generate::ids::ids;
use crate::{Cost, Limit};

ids! {
    /// Names a node of the chart.
    pub(super) struct ChartNodeId;
}

/// The node that joins all goals, once nodes are numbered anew.
const ROOT: ChartNodeId = ChartNodeId::at(0);

/// What an edge adds to the text of the node before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum TextStep {
    Silent,
    Token(u32),
    /// The field at this place of the demand begins.
    Field(u32),
    /// A field of an argument. Its words are filled in once the argument's last field is read.
    Argument {
        argument: u16,
        place: u32,
    },
}

#[derive(Clone, Copy)]
pub(super) struct DerivationEdge {
    pub(super) before: Option<ChartNodeId>,
    /// The node of an argument that is now read to its end.
    pub(super) argument: Option<ChartNodeId>,
    pub(super) step: TextStep,
    pub(super) cost: Cost,
}

#[derive(Default)]
pub(super) struct Derivations {
    /// The nodes that span the input.
    pub(super) goals: Vec<ChartNodeId>,
    /// Each with one more than the index of its node's previous edge, or 0.
    edges: Vec<(DerivationEdge, u32)>,
    last_edges: Vec<u32>,
}

impl Derivations {
    pub(super) fn add(&mut self, node: ChartNodeId, edge: DerivationEdge) {
        if node.index() == self.last_edges.len() {
            self.last_edges.push(0);
        }
        self.edges.push((edge, self.last_edges[node.index()]));
        self.last_edges[node.index()] = self.edges.len() as u32;
    }

    pub(super) fn nodes(&self) -> usize {
        self.last_edges.len()
    }

    fn edges_of(&self, node: ChartNodeId) -> impl Iterator<Item = DerivationEdge> {
        let at = |link: u32| link.checked_sub(1).map(|index| self.edges[index as usize]);
        std::iter::successors(at(self.last_edges[node.index()]), move |&(_, link)| at(link))
            .map(|(edge, _)| edge)
    }

    /// The `most` best distinct strings of the goals, as tokens, best first and with their costs.
    pub(super) fn best(&self, most: usize, budget: &Budget) -> Result<Vec<(u64, Vec<u32>)>, Limit> {
        let mut search = BestStrings {
            most,
            budget: budget.share(),
            nodes: vec![Texts::default()],
            edges: Vec::new(),
            agenda: BinaryHeap::new(),
            turns: 0,
        };
        search.collect_useful(self)?;
        search.run()?;
        let tokens = |text: &[TextStep]| {
            text.iter()
                .filter_map(|step| if let TextStep::Token(token) = step { Some(*token) } else { None })
                .collect()
        };
        Ok(search.nodes[ROOT.index()].best.iter().map(|(cost, text)| (*cost, tokens(text))).collect())
    }
}

type Text = Rc<[TextStep]>;

#[derive(Default)]
struct Texts {
    best: Vec<(u64, Text)>,
    /// The edges that have this node as a part.
    users: Vec<u32>,
}

/// An edge with the ranks of the texts of its two parts.
type RankedEdge = (u32, [u32; 2]);

/// Knuth's algorithm over the nodes that lead to a goal, numbered anew.
struct BestStrings {
    most: usize,
    budget: Budget,
    nodes: Vec<Texts>,
    edges: Vec<(ChartNodeId, DerivationEdge)>,
    /// Among equal costs the latest is first, which climbs to the goal soonest.
    agenda: BinaryHeap<(Reverse<u64>, u64, RankedEdge)>,
    turns: u64,
}

impl BestStrings {
    fn collect_useful(&mut self, forest: &Derivations) -> Result<(), Limit> {
        let mut numbers = FxHashMap::<ChartNodeId, ChartNodeId>::default();
        let to_goal = |&goal| {
            (ROOT, DerivationEdge { before: Some(goal), argument: None, step: TextStep::Silent, cost: 0 })
        };
        let mut pending: Vec<(ChartNodeId, DerivationEdge)> = forest.goals.iter().map(to_goal).collect();
        while let Some((head, mut edge)) = pending.pop() {
            self.budget.hold(2 * size_of::<DerivationEdge>());
            self.budget.work(1)?;
            let index = self.edges.len() as u32;
            for part in [&mut edge.before, &mut edge.argument].into_iter().flatten() {
                let old = *part;
                *part = *numbers.entry(old).or_insert_with(|| {
                    let new = ChartNodeId::at(self.nodes.len());
                    self.nodes.push(Texts::default());
                    pending.extend(forest.edges_of(old).map(|edge| (new, edge)));
                    new
                });
                self.nodes[part.index()].users.push(index);
            }
            self.edges.push((head, edge));
            if edge.before.is_none() {
                self.propose((index, [0, 0]));
            }
        }
        Ok(())
    }

    fn parts(&self, (edge, ranks): RankedEdge) -> [Option<&(u64, Text)>; 2] {
        let DerivationEdge { before, argument, .. } = self.edges[edge as usize].1;
        [(before, ranks[0]), (argument, ranks[1])]
            .map(|(part, rank)| Some(&self.nodes[part?.index()].best[rank as usize]))
    }

    fn propose(&mut self, candidate: RankedEdge) {
        let parts: u64 = self.parts(candidate).into_iter().flatten().map(|(cost, _)| cost).sum();
        self.turns += 1;
        self.agenda.push((
            Reverse(parts + u64::from(self.edges[candidate.0 as usize].1.cost)),
            self.turns,
            candidate,
        ));
    }

    fn is_full(&self, node: ChartNodeId) -> bool {
        self.nodes[node.index()].best.len() >= self.most
    }

    fn run(&mut self) -> Result<(), Limit> {
        let mut known = FxHashSet::<(ChartNodeId, Text)>::default();
        while let Some((Reverse(cost), _, candidate)) = self.agenda.pop().filter(|_| !self.is_full(ROOT)) {
            self.budget.work(1)?;
            self.budget.fits(self.agenda.len() * 64)?;
            let (head, edge) = self.edges[candidate.0 as usize];
            if self.is_full(head) {
                continue;
            }
            let [before, argument] = self.parts(candidate).map(|part| part.map(|(_, text)| &**text));
            let text = join(before.unwrap_or_default(), edge.step, argument);
            if known.insert((head, text.clone())) {
                self.budget.hold(100 + size_of_val(&*text));
                self.nodes[head.index()].best.push((cost, text));
                self.pass_up(head);
            }
        }
        Ok(())
    }

    /// Proposes the newest text of `node` to each edge that uses it.
    fn pass_up(&mut self, node: ChartNodeId) {
        let rank = self.nodes[node.index()].best.len() - 1;
        for user in 0..self.nodes[node.index()].users.len() {
            let index = self.nodes[node.index()].users[user];
            let (head, edge) = self.edges[index as usize];
            let is_first = edge.before == Some(node);
            let other = if is_first { edge.argument } else { edge.before };
            let others = other.map_or(1, |other| self.nodes[other.index()].best.len());
            // The better texts of the two parts already make more distinct strings than their ranks add up to.
            let wanted = if self.is_full(head) { 0 } else { others.min(self.most - rank) };
            for other in (0..wanted as u32).rev() {
                self.propose((index, if is_first { [rank as u32, other] } else { [other, rank as u32] }));
            }
        }
    }
}

/// `before` and then `step`, with the fields of an argument filled in if its text is given.
fn join(before: &[TextStep], step: TextStep, fields: Option<&[TextStep]>) -> Text {
    let steps = before.iter().copied().chain((step != TextStep::Silent).then_some(step));
    let (Some(fields), TextStep::Argument { argument: finished, .. }) = (fields, step) else {
        return steps.collect();
    };
    let mut text = Vec::with_capacity(before.len() + fields.len());
    for step in steps {
        match step {
            TextStep::Argument { argument, place } if argument == finished => {
                let field = fields.iter().skip_while(|&&step| step != TextStep::Field(place)).skip(1);
                text.extend(field.take_while(|step| !matches!(step, TextStep::Field(_))));
            }
            _ => text.push(step),
        }
    }
    text.into()
}
