//! Nederhof and Satta's Earley parser over cuts, best first and for phrases of several fields.
//!
//! It finds the trees in which every field of every phrase is in one piece. A phrase's fields are read
//! one at a time, as in Angelov's parser for GF: after each, its items wait until the next is asked for.
//! For a context-free grammar nothing ever waits, and an item is just a dotted rule between two cuts.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::bodies::Bodies;
use super::forest::{Edge, Forest, NodeId, Step};
use super::input::{Input, Piece, PieceKind};
use super::places::{Place, Places};
use crate::generate::budget::Budget;
use crate::generate::cuts::{Cut, Move, Symbol};
use crate::generate::demands::DemandId;
use crate::generate::rewrite::Interner;
use crate::{CategoryId, Cost, Expr, ExprKind, FORBIDDEN, Limit, Spacing, TreeSource};

/// A request to read one field of a phrase from one cut on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Call {
    demand: DemandId,
    /// The [`Found`] node of the field read last, unless this is the first.
    after: Option<NodeId>,
    /// The field's place in the demand.
    place: u32,
    from: Cut,
    /// The field will be copied, so its readings with different words must be kept apart.
    is_spelled: bool,
}

#[derive(Default)]
struct Callers {
    /// The cost of the best way to this call from the start.
    cost_before: u64,
    /// How many of the phrase's fields are left after this one.
    fields_left: usize,
    waiting: Vec<Waiting>,
    found: Vec<NodeId>,
}

#[derive(Clone, Copy)]
struct Waiting {
    node: NodeId,
    /// The rule's cut after the argument.
    dot: Cut,
    argument: u32,
    is_copied: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    call: u32,
    body: u32,
    dot: Cut,
    context: u32,
    /// The words read, if the call is spelled.
    text: u32,
    to: Cut,
}

/// An answer to a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Found {
    call: u32,
    text: u32,
    to: Cut,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Node {
    Item(Item),
    Found(Found),
}

/// What an item still needs to know of its arguments.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct Context {
    /// Arguments with fields still to be read, each with its last [`Found`] node.
    begun: SmallVec<[(u32, NodeId); 2]>,
    /// The text of each argument's place that is copied.
    copies: SmallVec<[((u32, u32), u32); 1]>,
}

/// The items behind a [`Found`] node whose phrase has more fields, and the calls for the next.
#[derive(Default)]
struct Pause {
    items: Vec<NodeId>,
    calls: Vec<u32>,
}

pub(super) struct Chart<'g> {
    pub(super) bodies: Bodies<'g>,
    pub(super) places: Places,
    pub(super) forest: Forest,
    budget: Budget,
    /// Taken when the first calls are made.
    start: Option<CategoryId>,
    /// The calls for a whole sentence are the first so many.
    roots: u32,
    calls: Interner<Call>,
    callers: Vec<Callers>,
    nodes: Interner<Node>,
    /// The least cost of each node since its call began, and whether it has been taken from the agenda.
    costs: Vec<(u64, bool)>,
    contexts: Interner<Context>,
    texts: Interner<Expr>,
    pauses: FxHashMap<NodeId, Pause>,
    word_numbers: FxHashMap<Symbol, Option<usize>>,
    /// Among equal costs the furthest node is first, so a sentence is found long before the chart is full.
    agenda: BinaryHeap<(Reverse<u64>, u32, NodeId)>,
    depth: u32,
}

impl<'g> Chart<'g> {
    pub(super) fn new(bodies: Bodies<'g>, places: Places, start: CategoryId, budget: &Budget) -> Self {
        Self {
            bodies,
            places,
            forest: Forest::default(),
            budget: budget.share(),
            start: Some(start),
            roots: 0,
            calls: Interner::default(),
            callers: Vec::new(),
            nodes: Interner::default(),
            costs: Vec::new(),
            contexts: Interner::from_iter([Context::default()]),
            texts: Interner::from_iter([Expr::empty()]),
            pauses: FxHashMap::default(),
            word_numbers: FxHashMap::default(),
            agenda: BinaryHeap::new(),
            depth: 0,
        }
    }

    pub(super) fn input(&self) -> &Input<'g> {
        &self.bodies.demands.selection
    }

    /// Every tree that the forest lacks costs at least this. There is none if the chart is full.
    pub(super) fn frontier(&self) -> Option<u64> {
        self.start.map(|_| 0).or(self.agenda.peek().map(|&(Reverse(cost), ..)| cost))
    }

    /// Works until the chart is full or a limit is reached. After a limit it can go on.
    pub(super) fn fill(&mut self) -> Result<(), Limit> {
        if let Some(category) = self.start {
            for demand in self.bodies.demands.of_sentences(category, None)? {
                self.call(
                    Call { demand, after: None, place: 0, from: self.places.start, is_spelled: false },
                    0,
                )?;
            }
            (self.start, self.roots) = (None, self.calls.len() as u32);
        }
        while let Some(turn @ (_, depth, id)) = self.agenda.pop() {
            if !self.costs[id as usize].1 {
                self.depth = depth;
                self.take(id).inspect_err(|_| self.agenda.push(turn))?;
                self.costs[id as usize].1 = true;
            }
        }
        Ok(())
    }

    /// If this fails it is done again, which may repeat some edges but loses none.
    fn take(&mut self, id: NodeId) -> Result<(), Limit> {
        self.budget.work(1)?;
        match self.nodes[id as usize] {
            Node::Item(item) => {
                let place = self.places.visit(item.to)?;
                for &step in self.bodies.cuts.moves(item.dot)?.iter().rev() {
                    self.follow(id, item, step, &place)?;
                }
                self.scan(id, item, &place, |piece| (piece.kind == PieceKind::Ignored).then_some(0));
                if self.bodies.cuts.is_final(item.dot) {
                    self.complete(id, item);
                }
            }
            Node::Found(found) => {
                if found.call < self.roots && self.places.visit(found.to)?.is_final {
                    self.forest.goals.push(id);
                }
                self.callers[found.call as usize].found.push(id);
                for index in 0..self.callers[found.call as usize].waiting.len() {
                    self.combine(self.callers[found.call as usize].waiting[index], id);
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, node: Node, cost: u64, edge: Edge) -> NodeId {
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.costs.push((u64::MAX, false));
        }
        self.budget.hold(2 * size_of::<Edge>() + if is_new { 4 * size_of::<Node>() } else { 0 });
        self.budget.count(1);
        self.forest.add(index as NodeId, edge);
        if cost < self.costs[index].0 {
            self.costs[index].0 = cost;
            let (Node::Item(Item { call, to, .. }) | Node::Found(Found { call, to, .. })) = node;
            let outlook = self.places.outlook(to, self.depth + 1, &self.bodies.demands.selection);
            let estimate = self.callers[call as usize].cost_before + cost + outlook.cost;
            self.agenda.push((Reverse(estimate), outlook.depth, index as NodeId));
        }
        index as NodeId
    }

    /// Adds `item`, which is node `id` taken one step further.
    fn extend(&mut self, id: NodeId, item: Item, step: Step, cost: Cost) {
        let edge = Edge { before: Some(id), argument: None, step, cost };
        self.add(Node::Item(item), self.costs[id as usize].0 + u64::from(cost), edge);
    }

    /// The text of `item` with `more` added, if it keeps one.
    fn spell(&mut self, item: Item, more: impl FnOnce(&Self) -> Expr) -> u32 {
        if !self.calls[item.call as usize].is_spelled {
            return item.text;
        }
        let text = Expr::concat([self.texts[item.text as usize].clone(), more(self)]);
        self.budget.hold(64 + 8 * text.parts().count());
        self.texts.insert_full(text).0 as u32
    }

    fn follow(&mut self, id: NodeId, item: Item, step: Move, place: &Place) -> Result<(), Limit> {
        let leaf = self.bodies.cuts.symbol(step.symbol).clone();
        if let ExprKind::Argument { argument, field } = *leaf.kind() {
            return self.ask(id, Item { dot: step.target, ..item }, argument, field);
        }
        let next = Item { dot: step.target, text: self.spell(item, |_| leaf.clone()), ..item };
        match leaf.kind() {
            ExprKind::Word(word) => self.scan_word(id, next, place, step.symbol, word),
            ExprKind::Literal(kind) => {
                self.scan(id, next, place, |piece| {
                    (piece.is_whole_token && kind.accepts(&piece.text)).then_some(0)
                });
            }
            ExprKind::Spacing(spacing) => {
                if matches!(spacing, Spacing::Bind | Spacing::SoftBind | Spacing::SoftSpace) {
                    self.scan(id, next, place, |piece| (piece.kind == PieceKind::Joint).then_some(0));
                }
                if *spacing != Spacing::Bind {
                    self.extend(id, next, Step::Silent, 0);
                }
            }
            _ => {
                let to = self.places.guarded(item.to, &leaf, &self.bodies.demands.selection)?;
                self.extend(id, Item { to, ..next }, Step::Silent, 0);
            }
        }
        Ok(())
    }

    fn scan_word(&mut self, id: NodeId, next: Item, place: &Place, symbol: Symbol, word: &str) {
        let input = &self.bodies.demands.selection;
        let Some(word) = *self.word_numbers.entry(symbol).or_insert_with(|| input.word_number(word)) else {
            return;
        };
        let call = self.calls[next.call as usize];
        let field = self.bodies.demands.demand(call.demand).fields[call.place as usize];
        let source = self.bodies.all[next.body as usize].way.source;
        self.scan(id, next, place, |piece| {
            piece.words.contains(&word).then(|| match source {
                TreeSource::Entry(entry) => piece.cost_as(entry, field),
                TreeSource::Rule(_) => piece.least_cost,
            })
        });
    }

    /// Takes `next` over each piece to which `cost_of` gives a cost.
    fn scan(&mut self, id: NodeId, next: Item, place: &Place, cost_of: impl Fn(&Piece) -> Option<Cost>) {
        for &(number, to) in place.steps.iter().rev() {
            let piece = self.input().piece(number);
            if let Some(cost) = cost_of(piece).filter(|&cost| cost != FORBIDDEN) {
                self.extend(id, Item { to, ..next }, piece.begins.map_or(Step::Silent, Step::Token), cost);
            }
        }
    }

    /// Has a field of an argument read, after which `next` goes on.
    fn ask(&mut self, id: NodeId, next: Item, argument: u32, field: u32) -> Result<(), Limit> {
        let (way, context) =
            (&self.bodies.all[next.body as usize].way, &self.contexts[next.context as usize]);
        let place = way.place(argument, field) as u32;
        if let Some(&(_, text)) = context.copies.iter().find(|copy| copy.0 == (argument, place)) {
            let rest = Expr::concat([self.texts[text as usize].clone(), self.bodies.cuts.rest(next.dot)]);
            let dot = self.bodies.cuts.start(&rest);
            self.extend(id, Item { dot, ..next }, Step::Silent, 0);
            return Ok(());
        }
        let is_copied =
            way.usage.iter().any(|used| (used.argument, used.field, used.copied) == (argument, field, true));
        let call = Call {
            demand: way.arguments[argument as usize],
            after: context.begun.iter().find(|begun| begun.0 == argument).map(|begun| begun.1),
            place,
            from: next.to,
            is_spelled: is_copied || self.calls[next.call as usize].is_spelled,
        };
        let call =
            self.call(call, self.callers[next.call as usize].cost_before + self.costs[id as usize].0)?;
        let waiting = Waiting { node: id, dot: next.dot, argument, is_copied };
        self.budget.hold(2 * size_of::<Waiting>());
        self.callers[call].waiting.push(waiting);
        for index in 0..self.callers[call].found.len() {
            self.combine(waiting, self.callers[call].found[index]);
        }
        Ok(())
    }

    fn call(&mut self, call: Call, cost_before: u64) -> Result<usize, Limit> {
        if let Some(known) = self.calls.get_index_of(&call) {
            return Ok(known);
        }
        let bodies = self.bodies.of(call.demand)?;
        let fields = match call.after {
            Some(found) => self.callers[self.found(found).call as usize].fields_left,
            None => self.bodies.demands.demand(call.demand).fields.len(),
        };
        let id = self.calls.insert_full(call).0 as u32;
        self.budget.hold(3 * size_of::<Callers>());
        self.callers.push(Callers { cost_before, fields_left: fields - 1, ..Callers::default() });
        if let Some(found) = call.after {
            let pause = self.pauses.entry(found).or_default();
            pause.calls.push(id);
            pause.items.clone().into_iter().for_each(|item| self.resume(item, found, id));
            return Ok(id as usize);
        }
        for body in bodies.rev() {
            let (dot, cost) = (
                self.bodies.all[body as usize].starts[call.place as usize],
                self.bodies.all[body as usize].cost,
            );
            let item = Item { call: id, body, dot, context: 0, text: 0, to: call.from };
            self.add(
                Node::Item(item),
                cost.into(),
                Edge { before: None, argument: None, step: Step::Field(call.place), cost },
            );
        }
        Ok(id as usize)
    }

    fn item(&self, id: NodeId) -> Item {
        let Node::Item(item) = self.nodes[id as usize] else { unreachable!("only items wait or pause") };
        item
    }

    fn found(&self, id: NodeId) -> Found {
        let Node::Found(found) = self.nodes[id as usize] else {
            unreachable!("calls are answered by `Found`")
        };
        found
    }

    fn complete(&mut self, id: NodeId, Item { call, text, to, .. }: Item) {
        let edge = Edge { before: Some(id), argument: None, step: Step::Silent, cost: 0 };
        let found = self.add(Node::Found(Found { call, text, to }), self.costs[id as usize].0, edge);
        if self.callers[call as usize].fields_left > 0 {
            let pause = self.pauses.entry(found).or_default();
            pause.items.push(id);
            pause.calls.clone().into_iter().for_each(|call| self.resume(id, found, call));
        }
    }

    /// Lets a paused item read the field that `call` asks for.
    fn resume(&mut self, id: NodeId, found: NodeId, call: u32) {
        let (paused, Call { place, from, .. }) = (self.item(id), self.calls[call as usize]);
        let dot = self.bodies.all[paused.body as usize].starts[place as usize];
        // The caller has already paid for the best of the paused items.
        let cost = self.costs[id as usize].0.saturating_sub(self.costs[found as usize].0);
        let edge = Edge { before: Some(id), argument: None, step: Step::Field(place), cost: 0 };
        self.add(Node::Item(Item { call, dot, text: 0, to: from, ..paused }), cost, edge);
    }

    fn combine(&mut self, Waiting { node, dot, argument, is_copied }: Waiting, answer: NodeId) {
        let (item, found) = (self.item(node), self.found(answer));
        let (call, is_last) =
            (self.calls[found.call as usize], self.callers[found.call as usize].fields_left == 0);
        let mut next = Item { dot, to: found.to, ..item };
        next.text = self.spell(item, |chart| chart.texts[found.text as usize].clone());
        if is_copied || !is_last || call.after.is_some() {
            let mut context = self.contexts[item.context as usize].clone();
            context.begun.retain(|begun| begun.0 != argument);
            context.begun.extend((!is_last).then_some((argument, answer)));
            context.copies.extend(is_copied.then_some(((argument, call.place), found.text)));
            let (index, is_new) = self.contexts.insert_full(context);
            self.budget.hold(usize::from(is_new) * 2 * size_of::<Context>());
            next.context = index as u32;
        }
        let step = Step::Argument { argument: argument as u16, place: call.place };
        let edge = Edge { before: Some(node), argument: is_last.then_some(answer), step, cost: 0 };
        self.add(Node::Item(next), self.costs[node as usize].0 + self.costs[answer as usize].0, edge);
    }
}
