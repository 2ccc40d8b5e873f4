//! How the chart's nodes were derived, and the best distinct strings among those derivations.
//!
//! One string may have any number of derivations, so each node keeps its best *strings*.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::generate::budget::Budget;
use crate::{Cost, Limit};

pub(super) type NodeId = u32;

/// What an edge adds to the text of the node before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Step {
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
pub(super) struct Edge {
    pub(super) before: Option<NodeId>,
    /// The node of an argument that is now read to its end.
    pub(super) argument: Option<NodeId>,
    pub(super) step: Step,
    pub(super) cost: Cost,
}

#[derive(Default)]
pub(super) struct Forest {
    /// The nodes that span the input.
    pub(super) goals: Vec<NodeId>,
    /// Each with one more than the index of its node's previous edge, or 0.
    edges: Vec<(Edge, u32)>,
    last_edges: Vec<u32>,
}

impl Forest {
    pub(super) fn add(&mut self, node: NodeId, edge: Edge) {
        if node as usize == self.last_edges.len() {
            self.last_edges.push(0);
        }
        self.edges.push((edge, self.last_edges[node as usize]));
        self.last_edges[node as usize] = self.edges.len() as u32;
    }

    pub(super) fn nodes(&self) -> usize {
        self.last_edges.len()
    }

    fn edges_of(&self, node: NodeId) -> impl Iterator<Item = Edge> {
        let at = |link: u32| link.checked_sub(1).map(|index| self.edges[index as usize]);
        std::iter::successors(at(self.last_edges[node as usize]), move |&(_, link)| at(link))
            .map(|(edge, _)| edge)
    }

    /// The `most` best distinct strings of the goals, as tokens, best first and with their costs.
    pub(super) fn best(&self, most: usize, budget: &Budget) -> Result<Vec<(u64, Vec<u32>)>, Limit> {
        let mut search = Search {
            most,
            budget: budget.share(),
            nodes: vec![Texts::default()],
            edges: Vec::new(),
            agenda: BinaryHeap::new(),
            turns: 0,
        };
        search.collect_useful(self)?;
        search.run()?;
        let tokens = |text: &[Step]| {
            text.iter()
                .filter_map(|step| if let Step::Token(token) = step { Some(*token) } else { None })
                .collect()
        };
        Ok(search.nodes[0].best.iter().map(|(cost, text)| (*cost, tokens(text))).collect())
    }
}

type Text = Rc<[Step]>;

#[derive(Default)]
struct Texts {
    best: Vec<(u64, Text)>,
    /// The edges that have this node as a part.
    users: Vec<u32>,
}

/// An edge with the ranks of the texts of its two parts.
type Candidate = (u32, [u32; 2]);

/// Knuth's algorithm over the nodes that lead to a goal, numbered anew. Node 0 joins the goals.
struct Search {
    most: usize,
    budget: Budget,
    nodes: Vec<Texts>,
    edges: Vec<(NodeId, Edge)>,
    /// Among equal costs the latest is first, which climbs to the goal soonest.
    agenda: BinaryHeap<(Reverse<u64>, u64, Candidate)>,
    turns: u64,
}

impl Search {
    fn collect_useful(&mut self, forest: &Forest) -> Result<(), Limit> {
        let mut numbers = FxHashMap::<NodeId, NodeId>::default();
        let to_goal = |&goal| (0, Edge { before: Some(goal), argument: None, step: Step::Silent, cost: 0 });
        let mut pending: Vec<(NodeId, Edge)> = forest.goals.iter().map(to_goal).collect();
        while let Some((head, mut edge)) = pending.pop() {
            self.budget.hold(2 * size_of::<Edge>());
            self.budget.work(1)?;
            let index = self.edges.len() as u32;
            for part in [&mut edge.before, &mut edge.argument].into_iter().flatten() {
                let old = *part;
                *part = *numbers.entry(old).or_insert_with(|| {
                    let new = self.nodes.len() as NodeId;
                    self.nodes.push(Texts::default());
                    pending.extend(forest.edges_of(old).map(|edge| (new, edge)));
                    new
                });
                self.nodes[*part as usize].users.push(index);
            }
            self.edges.push((head, edge));
            if edge.before.is_none() {
                self.propose((index, [0, 0]));
            }
        }
        Ok(())
    }

    fn parts(&self, (edge, ranks): Candidate) -> [Option<&(u64, Text)>; 2] {
        let Edge { before, argument, .. } = self.edges[edge as usize].1;
        [(before, ranks[0]), (argument, ranks[1])]
            .map(|(part, rank)| Some(&self.nodes[part? as usize].best[rank as usize]))
    }

    fn propose(&mut self, candidate: Candidate) {
        let parts: u64 = self.parts(candidate).into_iter().flatten().map(|(cost, _)| cost).sum();
        self.turns += 1;
        self.agenda.push((
            Reverse(parts + u64::from(self.edges[candidate.0 as usize].1.cost)),
            self.turns,
            candidate,
        ));
    }

    fn is_full(&self, node: NodeId) -> bool {
        self.nodes[node as usize].best.len() >= self.most
    }

    fn run(&mut self) -> Result<(), Limit> {
        let mut known = FxHashSet::<(NodeId, Text)>::default();
        while let Some((Reverse(cost), _, candidate)) = self.agenda.pop().filter(|_| !self.is_full(0)) {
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
                self.nodes[head as usize].best.push((cost, text));
                self.pass_up(head);
            }
        }
        Ok(())
    }

    /// Proposes the newest text of `node` to each edge that uses it.
    fn pass_up(&mut self, node: NodeId) {
        let rank = self.nodes[node as usize].best.len() - 1;
        for user in 0..self.nodes[node as usize].users.len() {
            let index = self.nodes[node as usize].users[user];
            let (head, edge) = self.edges[index as usize];
            let is_first = edge.before == Some(node);
            let other = if is_first { edge.argument } else { edge.before };
            let others = other.map_or(1, |other| self.nodes[other as usize].best.len());
            // The better texts of the two parts already make more distinct strings than their ranks add up to.
            let wanted = if self.is_full(head) { 0 } else { others.min(self.most - rank) };
            for other in (0..wanted as u32).rev() {
                self.propose((index, if is_first { [rank as u32, other] } else { [other, rank as u32] }));
            }
        }
    }
}

/// `before` and then `step`, with the fields of an argument filled in if its text is given.
fn join(before: &[Step], step: Step, fields: Option<&[Step]>) -> Text {
    let steps = before.iter().copied().chain((step != Step::Silent).then_some(step));
    let (Some(fields), Step::Argument { argument: finished, .. }) = (fields, step) else {
        return steps.collect();
    };
    let mut text = Vec::with_capacity(before.len() + fields.len());
    for step in steps {
        match step {
            Step::Argument { argument, place } if argument == finished => {
                let field = fields.iter().skip_while(|&&step| step != Step::Field(place)).skip(1);
                text.extend(field.take_while(|step| !matches!(step, Step::Field(_))));
            }
            _ => text.push(step),
        }
    }
    text.into()
}
