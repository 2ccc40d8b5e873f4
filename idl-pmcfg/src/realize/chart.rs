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
use super::derivations::{ChartNodeId, DerivationEdge, Derivations, TextStep};
use super::input::{InputPieces, PieceKind, TokenPiece};
use super::input_cuts::{InputCuts, ReachedCut};
use crate::generate::budget::Budget;
use crate::generate::cuts::{Cut, CutMove, LeafId};
use crate::generate::demands::TreeDemandId;
use crate::generate::ids::ids;
use crate::generate::rewrite::Interner;
use crate::{CategoryId, Cost, Expr, ExprKind, FORBIDDEN, Limit, Spacing, TreeSource};

ids! {
    /// Names a [`Call`].
    struct CallId;
    /// Names some [`OpenArguments`].
    struct ContextId;
    /// Names the words that a copied field has so far.
    struct TextId;
}

const NO_CONTEXT: ContextId = ContextId::at(0);
const NO_TEXT: TextId = TextId::at(0);

/// A request to read one field of a phrase from one cut on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Call {
    demand: TreeDemandId,
    /// The [`CallAnswer`] node of the field read last, unless this is the first.
    after: Option<ChartNodeId>,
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
    found: Vec<ChartNodeId>,
}

#[derive(Clone, Copy)]
struct Waiting {
    node: ChartNodeId,
    /// The rule's cut after the argument.
    dot: Cut,
    argument: u32,
    is_copied: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct DottedRule {
    call: CallId,
    body: u32,
    dot: Cut,
    context: ContextId,
    /// The words read, if the call is spelled.
    text: TextId,
    to: Cut,
}

/// An answer to a call.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct CallAnswer {
    call: CallId,
    text: TextId,
    to: Cut,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum ChartNode {
    Item(DottedRule),
    Answer(CallAnswer),
}

/// What an item still needs to know of its arguments.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
struct OpenArguments {
    /// Arguments with fields still to be read, each with its last [`CallAnswer`] node.
    begun: SmallVec<[(u32, ChartNodeId); 2]>,
    /// The text of each argument's place that is copied.
    copies: SmallVec<[((u32, u32), TextId); 1]>,
}

/// The items behind a [`CallAnswer`] node whose phrase has more fields, and the calls for the next.
#[derive(Default)]
struct Pause {
    items: Vec<ChartNodeId>,
    calls: Vec<CallId>,
}

pub(super) struct CutChart<'g> {
    pub(super) bodies: Bodies<'g>,
    pub(super) places: InputCuts,
    pub(super) forest: Derivations,
    budget: Budget,
    /// Taken when the first calls are made.
    start: Option<CategoryId>,
    /// The calls for a whole sentence are the first so many.
    roots: usize,
    calls: Interner<Call>,
    callers: Vec<Callers>,
    nodes: Interner<ChartNode>,
    /// The least cost of each node since its call began, and whether it has been taken from the agenda.
    costs: Vec<(u64, bool)>,
    contexts: Interner<OpenArguments>,
    texts: Interner<Expr>,
    pauses: FxHashMap<ChartNodeId, Pause>,
    word_numbers: FxHashMap<LeafId, Option<usize>>,
    /// Among equal costs the furthest node is first, so a sentence is found long before the chart is full.
    agenda: BinaryHeap<(Reverse<u64>, u32, ChartNodeId)>,
    depth: u32,
}

impl<'g> CutChart<'g> {
    pub(super) fn new(bodies: Bodies<'g>, places: InputCuts, start: CategoryId, budget: &Budget) -> Self {
        Self {
            bodies,
            places,
            forest: Derivations::default(),
            budget: budget.share(),
            start: Some(start),
            roots: 0,
            calls: Interner::default(),
            callers: Vec::new(),
            nodes: Interner::default(),
            costs: Vec::new(),
            contexts: Interner::from_iter([OpenArguments::default()]),
            texts: Interner::from_iter([Expr::empty()]),
            pauses: FxHashMap::default(),
            word_numbers: FxHashMap::default(),
            agenda: BinaryHeap::new(),
            depth: 0,
        }
    }

    pub(super) fn input(&self) -> &InputPieces<'g> {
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
            (self.start, self.roots) = (None, self.calls.len());
        }
        while let Some(turn @ (_, depth, id)) = self.agenda.pop() {
            if !self.costs[id.index()].1 {
                self.depth = depth;
                self.take(id).inspect_err(|_| self.agenda.push(turn))?;
                self.costs[id.index()].1 = true;
            }
        }
        Ok(())
    }

    /// If this fails it is done again, which may repeat some edges but loses none.
    fn take(&mut self, id: ChartNodeId) -> Result<(), Limit> {
        self.budget.work(1)?;
        match self.nodes[id.index()] {
            ChartNode::Item(item) => {
                let place = self.places.visit(item.to)?;
                for &step in self.bodies.cuts.moves(item.dot)?.iter().rev() {
                    self.follow(id, item, step, &place)?;
                }
                self.scan(id, item, &place, |piece| (piece.kind == PieceKind::Ignored).then_some(0));
                if self.bodies.cuts.is_final(item.dot) {
                    self.complete(id, item);
                }
            }
            ChartNode::Answer(found) => {
                if found.call.index() < self.roots && self.places.visit(found.to)?.is_final {
                    self.forest.goals.push(id);
                }
                self.callers[found.call.index()].found.push(id);
                for index in 0..self.callers[found.call.index()].waiting.len() {
                    self.combine(self.callers[found.call.index()].waiting[index], id);
                }
            }
        }
        Ok(())
    }

    fn add(&mut self, node: ChartNode, cost: u64, edge: DerivationEdge) -> ChartNodeId {
        let (index, is_new) = self.nodes.insert_full(node);
        if is_new {
            self.costs.push((u64::MAX, false));
        }
        self.budget
            .hold(2 * size_of::<DerivationEdge>() + if is_new { 4 * size_of::<ChartNode>() } else { 0 });
        self.budget.count(1);
        self.forest.add(ChartNodeId::at(index), edge);
        if cost < self.costs[index].0 {
            self.costs[index].0 = cost;
            let (ChartNode::Item(DottedRule { call, to, .. })
            | ChartNode::Answer(CallAnswer { call, to, .. })) = node;
            let outlook = self.places.outlook(to, self.depth + 1, &self.bodies.demands.selection);
            let estimate = self.callers[call.index()].cost_before + cost + outlook.cost;
            self.agenda.push((Reverse(estimate), outlook.depth, ChartNodeId::at(index)));
        }
        ChartNodeId::at(index)
    }

    /// Adds `item`, which is node `id` taken one step further.
    fn extend(&mut self, id: ChartNodeId, item: DottedRule, step: TextStep, cost: Cost) {
        let edge = DerivationEdge { before: Some(id), argument: None, step, cost };
        self.add(ChartNode::Item(item), self.costs[id.index()].0 + u64::from(cost), edge);
    }

    /// The text of `item` with `more` added, if it keeps one.
    fn spell(&mut self, item: DottedRule, more: impl FnOnce(&Self) -> Expr) -> TextId {
        if !self.calls[item.call.index()].is_spelled {
            return item.text;
        }
        let text = Expr::concat([self.texts[item.text.index()].clone(), more(self)]);
        self.budget.hold(64 + 8 * text.parts().count());
        TextId::at(self.texts.insert_full(text).0)
    }

    fn follow(
        &mut self,
        id: ChartNodeId,
        item: DottedRule,
        step: CutMove,
        place: &ReachedCut,
    ) -> Result<(), Limit> {
        let leaf = self.bodies.cuts.symbol(step.symbol).clone();
        if let ExprKind::Argument { argument, field } = *leaf.kind() {
            return self.ask(id, DottedRule { dot: step.target, ..item }, argument, field);
        }
        let next = DottedRule { dot: step.target, text: self.spell(item, |_| leaf.clone()), ..item };
        match leaf.kind() {
            ExprKind::Word(word) => self.scan_word(id, next, place, step.symbol, word),
            ExprKind::Literal(kind) => {
                self.scan(id, next, place, |piece| piece.literals.contains(kind).then_some(0));
            }
            &ExprKind::Spacing(mark) => {
                if mark.joins() {
                    self.scan(id, next, place, |piece| (piece.kind == PieceKind::Joint).then_some(0));
                }
                // A `BIND` may share a joint with another mark. The judge knows whether it does.
                if mark != Spacing::Bind || self.input().has_joints {
                    self.extend(id, next, TextStep::Silent, 0);
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn scan_word(
        &mut self,
        id: ChartNodeId,
        next: DottedRule,
        place: &ReachedCut,
        symbol: LeafId,
        word: &str,
    ) {
        let input = &self.bodies.demands.selection;
        let Some(word) = *self.word_numbers.entry(symbol).or_insert_with(|| input.word_number(word)) else {
            return;
        };
        let call = self.calls[next.call.index()];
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
    fn scan(
        &mut self,
        id: ChartNodeId,
        next: DottedRule,
        place: &ReachedCut,
        cost_of: impl Fn(&TokenPiece) -> Option<Cost>,
    ) {
        for &(number, to) in place.steps.iter().rev() {
            let piece = self.input().piece(number);
            if let Some(cost) = cost_of(piece).filter(|&cost| cost != FORBIDDEN) {
                self.extend(
                    id,
                    DottedRule { to, ..next },
                    piece.begins.map_or(TextStep::Silent, TextStep::Token),
                    cost,
                );
            }
        }
    }

    /// Has a field of an argument read, after which `next` goes on.
    fn ask(&mut self, id: ChartNodeId, next: DottedRule, argument: u32, field: u32) -> Result<(), Limit> {
        let (way, context) = (&self.bodies.all[next.body as usize].way, &self.contexts[next.context.index()]);
        let place = way.place(argument, field) as u32;
        if let Some(&(_, text)) = context.copies.iter().find(|copy| copy.0 == (argument, place)) {
            let rest = Expr::concat([self.texts[text.index()].clone(), self.bodies.cuts.rest(next.dot)]);
            let dot = self.bodies.cuts.start(&rest);
            self.extend(id, DottedRule { dot, ..next }, TextStep::Silent, 0);
            return Ok(());
        }
        let is_copied =
            way.usage.iter().any(|used| (used.argument, used.field, used.copied) == (argument, field, true));
        let call = Call {
            demand: way.arguments[argument as usize],
            after: context.begun.iter().find(|begun| begun.0 == argument).map(|begun| begun.1),
            place,
            from: next.to,
            is_spelled: is_copied || self.calls[next.call.index()].is_spelled,
        };
        let call = self.call(call, self.callers[next.call.index()].cost_before + self.costs[id.index()].0)?;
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
            Some(found) => self.callers[self.found(found).call.index()].fields_left,
            None => self.bodies.demands.demand(call.demand).fields.len(),
        };
        let id = CallId::at(self.calls.insert_full(call).0);
        self.budget.hold(3 * size_of::<Callers>());
        self.callers.push(Callers { cost_before, fields_left: fields - 1, ..Callers::default() });
        if let Some(found) = call.after {
            let pause = self.pauses.entry(found).or_default();
            pause.calls.push(id);
            pause.items.clone().into_iter().for_each(|item| self.resume(item, found, id));
            return Ok(id.index());
        }
        for body in bodies.rev() {
            let (dot, cost) = (
                self.bodies.all[body as usize].starts[call.place as usize],
                self.bodies.all[body as usize].cost,
            );
            let item = DottedRule { call: id, body, dot, context: NO_CONTEXT, text: NO_TEXT, to: call.from };
            self.add(
                ChartNode::Item(item),
                cost.into(),
                DerivationEdge { before: None, argument: None, step: TextStep::Field(call.place), cost },
            );
        }
        Ok(id.index())
    }

    fn item(&self, id: ChartNodeId) -> DottedRule {
        let ChartNode::Item(item) = self.nodes[id.index()] else { unreachable!("only items wait or pause") };
        item
    }

    fn found(&self, id: ChartNodeId) -> CallAnswer {
        let ChartNode::Answer(found) = self.nodes[id.index()] else {
            unreachable!("calls are met by answers")
        };
        found
    }

    fn complete(&mut self, id: ChartNodeId, DottedRule { call, text, to, .. }: DottedRule) {
        let edge = DerivationEdge { before: Some(id), argument: None, step: TextStep::Silent, cost: 0 };
        let found =
            self.add(ChartNode::Answer(CallAnswer { call, text, to }), self.costs[id.index()].0, edge);
        if self.callers[call.index()].fields_left > 0 {
            let pause = self.pauses.entry(found).or_default();
            pause.items.push(id);
            pause.calls.clone().into_iter().for_each(|call| self.resume(id, found, call));
        }
    }

    /// Lets a paused item read the field that `call` asks for.
    fn resume(&mut self, id: ChartNodeId, found: ChartNodeId, call: CallId) {
        let (paused, Call { place, from, .. }) = (self.item(id), self.calls[call.index()]);
        let dot = self.bodies.all[paused.body as usize].starts[place as usize];
        // The caller has already paid for the best of the paused items.
        let cost = self.costs[id.index()].0.saturating_sub(self.costs[found.index()].0);
        let edge = DerivationEdge { before: Some(id), argument: None, step: TextStep::Field(place), cost: 0 };
        self.add(ChartNode::Item(DottedRule { call, dot, text: NO_TEXT, to: from, ..paused }), cost, edge);
    }

    fn combine(&mut self, Waiting { node, dot, argument, is_copied }: Waiting, answer: ChartNodeId) {
        let (item, found) = (self.item(node), self.found(answer));
        let (call, is_last) =
            (self.calls[found.call.index()], self.callers[found.call.index()].fields_left == 0);
        let mut next = DottedRule { dot, to: found.to, ..item };
        next.text = self.spell(item, |chart| chart.texts[found.text.index()].clone());
        if is_copied || !is_last || call.after.is_some() {
            let mut context = self.contexts[item.context.index()].clone();
            context.begun.retain(|begun| begun.0 != argument);
            context.begun.extend((!is_last).then_some((argument, answer)));
            context.copies.extend(is_copied.then_some(((argument, call.place), found.text)));
            let (index, is_new) = self.contexts.insert_full(context);
            self.budget.hold(usize::from(is_new) * 2 * size_of::<OpenArguments>());
            next.context = ContextId::at(index);
        }
        let step = TextStep::Argument { argument: argument as u16, place: call.place };
        let edge = DerivationEdge { before: Some(node), argument: is_last.then_some(answer), step, cost: 0 };
        self.add(ChartNode::Item(next), self.costs[node.index()].0 + self.costs[answer.index()].0, edge);
    }
}
