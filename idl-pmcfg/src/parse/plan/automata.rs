//! Builds the automata, and remembers them from sentence to sentence.
//!
//! The rules of a declaration that agree in the demanded fields are a *group*, and share one automaton.
//! Ids here depend on which sentences came before, so the search may compare them for equality but must
//! never order by them.

use std::ops::Range;
use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::assemble::Assembler;
use super::bindings::{BindingId, Bindings, FeaturesId};
use super::copying::{Matched, StandIns, place_other_uses};
use super::demand::{Demand, DemandId, Mode};
use super::extent::Extent;
use super::guards::Guard;
use super::open_step::OpenStep;
use super::order::{self, Move};
use super::step::{Anchor, Matcher, StateId, Step, StepId, Target};
use super::term::{FIRST_STAND_IN, Op, Path, Register, Term};
use super::translate::Translator;
use crate::ids::id;
use crate::parse::outline::{Kind, NodeId, Outline};
use crate::{CategoryId, DeclarationId, EntryId, Expr, Grammar, RuleId};

id! {
    /// Names a [`Group`].
    GroupId for Group
}

/// The rules of one declaration that agree in the demanded fields, in their marks and in their punctuation.
pub(crate) struct Group {
    /// The outline's node for the expression of each demanded field.
    pub(crate) nodes: Vec<NodeId>,
    /// In order, and never none.
    pub(crate) rules: Vec<RuleId>,
    binding: Option<BindingId>,
    pub(crate) is_marked: bool,
    starts: Vec<(Mode, Option<StateId>)>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    demand: DemandId,
    declaration: DeclarationId,
    head_first: bool,
    term: Term,
    stand_ins: StandIns,
    /// The positions that are locked to the next, if the phrase may be copied.
    locked: Option<Register>,
    /// The arguments that have not been matched. Those that are left at the end are erased.
    unmatched: Vec<u32>,
    /// What those must pass.
    guards: Vec<Guard>,
}

#[derive(Default)]
pub(crate) struct Plans {
    pub(crate) outline: Outline,
    pub(crate) bindings: Bindings,
    pub(crate) steps: Vec<Step>,
    pub(crate) groups: Vec<Group>,
    /// The entries that can meet a demand without a word, in classes that parse alike.
    pub(crate) wordless: FxHashMap<DemandId, Arc<[Vec<EntryId>]>>,
    demands: IndexMap<Demand, Option<Range<usize>>, FxBuildHasher>,
    states: IndexMap<State, Option<Range<u32>>, FxBuildHasher>,
    /// The twins of first states, in which all copies have stand-ins.
    twins: FxHashMap<StateId, StateId>,
    open_steps: Vec<OpenStep>,
    by_features: FxHashMap<(u32, FeaturesId), Option<StepId>>,
    /// Roughly the memory of the states and steps, and of the tables that were built from them.
    pub(crate) table_bytes: usize,
}

impl Plans {
    pub(crate) fn demand_id(&mut self, demand: Demand) -> DemandId {
        let entry = self.demands.entry(demand);
        let id = entry.index();
        entry.or_default();
        DemandId::new(id)
    }

    #[inline]
    pub(crate) fn demand(&self, id: DemandId) -> &Demand {
        self.demands.get_index(id.index()).expect("ids come from this table").0
    }

    pub(crate) fn bytes(&self) -> usize {
        self.table_bytes + self.bindings.bytes() + 32 * self.by_features.len()
    }

    /// The groups of a demand's rules.
    pub(crate) fn groups_of(
        &mut self,
        grammar: &Grammar,
        id: DemandId,
    ) -> impl Iterator<Item = GroupId> + use<> {
        self.demands[id.index()].clone().unwrap_or_else(|| self.group_rules(grammar, id)).map(GroupId::new)
    }

    #[cold]
    fn group_rules(&mut self, grammar: &Grammar, id: DemandId) -> Range<usize> {
        let demand = self.demand(id).clone();
        let mut grouped =
            IndexMap::<(DeclarationId, Vec<&Expr>, _), (usize, Vec<RuleId>), FxBuildHasher>::default();
        for (index, rules) in grammar.bodies_of(demand.category).iter().enumerate() {
            let rule = grammar.table.body(rules[0]);
            let fields = demand.fields.iter().map(|&(field, _)| &rule.fields[field as usize]).collect();
            grouped
                .entry((rule.declaration, fields, (&rule.marks, &rule.punctuation)))
                .or_insert((index, Vec::new()))
                .1
                .extend(rules);
        }
        let first = self.groups.len();
        for (index, mut rules) in grouped.into_values() {
            let nodes =
                demand.fields.iter().map(|&(_, field)| self.outline.node(field).rules[index]).collect();
            let is_marked = !grammar.table.body(rules[0]).marks.is_empty();
            self.table_bytes += size_of::<Group>() + 4 * (demand.fields.len() + rules.len());
            if !rules.is_sorted() {
                crate::sort::sort(&mut rules);
            }
            self.groups.push(Group { nodes, rules, binding: None, is_marked, starts: Vec::new() });
        }
        self.demands[id.index()].insert(first..self.groups.len()).clone()
    }

    /// The binding of a group's rules before any argument is known.
    #[inline]
    pub(crate) fn first_binding(&mut self, grammar: &Grammar, group: GroupId) -> BindingId {
        let Group { binding, rules, .. } = &mut self.groups[group];
        *binding.get_or_insert_with(|| self.bindings.start(grammar, rules))
    }

    /// The first state of a group's automaton, or `None` if the rule is too large.
    pub(crate) fn start(
        &mut self,
        grammar: &Grammar,
        id: DemandId,
        group: GroupId,
        mode: &Mode,
    ) -> Option<StateId> {
        if let Some((_, known)) = self.groups[group].starts.iter().find(|(known, _)| known == mode) {
            return *known;
        }
        self.start_anew(grammar, id, group, mode)
    }

    #[cold]
    fn start_anew(
        &mut self,
        grammar: &Grammar,
        id: DemandId,
        group: GroupId,
        mode: &Mode,
    ) -> Option<StateId> {
        let (demand, rule) = (self.demand(id).clone(), grammar.table.body(self.groups[group].rules[0]));
        let mut translator = Translator {
            grammar,
            declaration: rule.declaration,
            outline: &mut self.outline,
            mode,
            fuel: Translator::MAX_NODES,
        };
        let parts = demand.fields.iter().zip(&mode.tight_fields).map(|(&(field, node), &tight)| {
            let body = translator.translate(&rule.fields[field as usize], 0)?;
            Some(Term::wrap(Op::Field(node), if tight { Term::wrap(Op::Tight, body) } else { body }))
        });
        let state = parts.collect::<Option<Vec<_>>>().map(|parts| {
            let term = Term { op: Op::Fields, parts };
            let copies = term.distinct_uses(|argument, field| (argument, field)).is_none();
            let arity = grammar.declaration(rule.declaration).arguments.len() as u32;
            self.state_id(State {
                demand: id,
                declaration: rule.declaration,
                head_first: mode.head_first,
                term,
                stand_ins: if copies && !mode.unordered { StandIns::ForPre } else { StandIns::None },
                locked: demand.with_locks.then_some(Register::EMPTY),
                unmatched: (0..arity).collect(),
                guards: Vec::new(),
            })
        });
        self.groups[group].starts.push((mode.clone(), state));
        state
    }

    /// Whether the rule of a first state copies, so that [`Plans::with_stand_ins`] makes a difference.
    #[inline]
    pub(crate) fn copies(&self, id: StateId) -> bool {
        self.states.get_index(id.index()).is_some_and(|(state, _)| state.stand_ins == StandIns::ForPre)
    }

    /// The first state to use instead in a sentence whose copies cannot be told by their text.
    #[cold]
    pub(crate) fn with_stand_ins(&mut self, id: StateId) -> StateId {
        if !self.twins.contains_key(&id) {
            let state = self.states.get_index(id.index()).expect("ids come from this table").0.clone();
            let twin = self.state_id(State { stand_ins: StandIns::All, ..state });
            self.twins.insert(id, twin);
        }
        self.twins[&id]
    }

    /// The steps out of a state whose items hold `held` position sets, or `None` if there are too many.
    #[inline]
    pub(crate) fn steps_of(
        &mut self,
        grammar: &Grammar,
        id: StateId,
        held: usize,
    ) -> Option<impl Iterator<Item = StepId> + use<>> {
        let steps = self.states[id.index()].clone().or_else(|| self.expand(grammar, id, held))?;
        Some(steps.map(|index| StepId::new(index as usize)))
    }

    #[cold]
    fn expand(&mut self, grammar: &Grammar, id: StateId, held: usize) -> Option<Range<u32>> {
        let state = self.states.get_index(id.index())?.0.clone();
        let head = state.head_first.then(|| grammar.declaration(state.declaration).head() as u32);
        let first = self.steps.len() as u32;
        // A beam may drop the phrase that a probe waits for, and a sign stands beside a whole phrase.
        let may_probe = !state.head_first && !grammar.asks_for_punctuation;
        for mut next in order::moves(&self.outline, &state.term, head, may_probe)? {
            next.guards.extend(state.guards.iter().cloned());
            match next.argument().filter(|&argument| next.reads_features_of(argument)) {
                Some(argument) => self.add_open_steps(&state, OpenStep::new(id, held, argument, next)),
                None => {
                    let step = self.compile(&state, held, next);
                    self.add_step(step);
                }
            }
        }
        Some(self.states[id.index()].insert(first..self.steps.len() as u32).clone())
    }

    /// Adds the one step that matches its argument, or one for each field that it probes.
    fn add_open_steps(&mut self, from: &State, open: OpenStep) {
        let Move { term, leaf, probe, .. } = &open.next;
        let mut matchers = Vec::from_iter(
            leaf.iter().map(|path| (self.matcher(from, term, path), order::anchor(term, path))),
        );
        for &field in probe.iter().flat_map(|probe| &probe.1) {
            let demand = self.demand_id(Demand::of_one_field(self.category_of(field.1), field));
            matchers.push((Matcher::Probe { demand }, Anchor::Free));
        }
        term.walk(&mut |_| self.table_bytes += size_of::<Term>());
        for (matcher, anchor) in matchers {
            let (target, (instructions, outputs)) =
                (Target::ByFeatures(self.open_steps.len() as u32), Default::default());
            self.add_step(Step {
                declaration: from.declaration,
                matcher,
                anchor,
                target,
                instructions,
                outputs,
            });
        }
        self.open_steps.push(open);
    }

    fn add_step(&mut self, step: Step) -> StepId {
        self.table_bytes +=
            size_of::<Step>() + size_of_val(&*step.instructions) + size_of_val(&*step.outputs);
        self.steps.push(step);
        StepId::new(self.steps.len() - 1)
    }

    /// What a step becomes if its argument has these features, unless a guard refuses them.
    #[inline]
    pub(crate) fn step_for(&mut self, step: StepId, features: FeaturesId) -> Option<StepId> {
        let Target::ByFeatures(open) = self.steps[step].target else { return Some(step) };
        self.by_features.get(&(open, features)).copied().unwrap_or_else(|| {
            let finished = self.finish_step(open as usize, features);
            *self.by_features.entry((open, features)).or_insert(finished)
        })
    }

    #[cold]
    fn finish_step(&mut self, place: usize, features: FeaturesId) -> Option<StepId> {
        let (open, values) = (&self.open_steps[place], self.bindings.features(features));
        let key = open.values_read(values)?;
        if let Some(&known) = open.finished.get(&key) {
            return Some(known);
        }
        let (next, from) = (open.with_features(values), self.states.get_index(open.from.index())?.0);
        let from = State {
            term: Term::leaf(Op::Empty),
            unmatched: from.unmatched.clone(),
            guards: Vec::new(),
            ..*from
        };
        let finished = self.compile(&from, open.held, next);
        let finished = self.add_step(finished);
        Some(*self.open_steps[place].finished.entry(key).or_insert(finished))
    }

    fn state_id(&mut self, state: State) -> StateId {
        let entry = self.states.entry(state);
        if let indexmap::map::Entry::Vacant(new) = &entry {
            new.key().term.walk(&mut |_| self.table_bytes += size_of::<Term>());
            self.table_bytes += size_of::<State>();
        }
        let id = entry.index();
        entry.or_default();
        StateId::new(id)
    }

    fn compile(&mut self, from: &State, held: usize, Move { mut term, leaf, mut guards, .. }: Move) -> Step {
        crate::sort::sort_by(&mut guards, |one, other| one.key().cmp(&other.key()));
        let matched = Register::EMPTY.plus(held + 1);
        let mut unmatched = from.unmatched.clone();
        let anchor = leaf.as_ref().map_or(Anchor::Free, |path| order::anchor(&term, path));
        let assembler = |inputs: usize| Assembler::new(held, inputs, from.locked);

        let (matcher, mut assembler, placed) =
            match leaf.as_ref().map(|path| (path, term.at(path).op.clone())) {
                Some((_, Op::Token(token))) => (Matcher::Token(token), assembler(1), matched),
                Some((path, Op::Copy([source, locked]))) => {
                    let (mut assembler, tight) = (assembler(2), order::is_tight(&term, path));
                    assembler.add_locked(matched.plus(1));
                    (Matcher::Copy { source, locked, tight }, assembler, matched)
                }
                Some((path, Op::Argument { argument, field, .. })) => {
                    unmatched.retain(|&other| other != argument);
                    let matcher = self.matcher(from, &term, path);
                    let (Matcher::Argument { demand, .. } | Matcher::StandIn { demand }) = matcher else {
                        unreachable!("an argument is matched by a phrase")
                    };
                    let demand = self.demand(demand);
                    let register_of = |field| matched.plus(demand.slot_of(field));
                    let placed = register_of(field);
                    term.at_mut(path).op = Op::Placed(placed);
                    let locked =
                        if demand.with_locks { matched.plus(demand.fields.len()) } else { Register::EMPTY };
                    let child = Matched { argument, placed, register_of_field: &register_of, locked };
                    place_other_uses(&mut term, &child, from.stand_ins, &self.outline);
                    let mut assembler = assembler(demand.fields.len() + usize::from(demand.with_locks));
                    assembler.add_locked(locked);
                    assembler.in_order.extend(demand.order.iter().map(|&slot| matched.plus(slot as usize)));
                    (matcher, assembler, placed)
                }
                _ => (Matcher::Nothing, assembler(0), Register::EMPTY),
            };
        if let Some(path) = &leaf {
            term.at_mut(path).op = Op::Placed(placed);
        }
        let next = leaf.filter(|_| anchor != Anchor::Nowhere).map(|_| placed);
        assembler.finish(&mut term, next, &self.demand(from.demand).order);

        let (target, outputs) =
            self.target(State { term, locked: assembler.locked, unmatched, guards, ..*from });
        Step {
            declaration: from.declaration,
            matcher,
            anchor,
            target,
            instructions: assembler.instructions.into(),
            outputs: outputs.into(),
        }
    }

    /// What matches the argument at `path`. The term's choices about that argument are made.
    fn matcher(&mut self, from: &State, term: &Term, path: &Path) -> Matcher {
        let Op::Argument { argument, field, node } = term.at(path).op else {
            unreachable!("the path leads to an argument")
        };
        let (mut demand, is_copied) =
            self.demand(from.demand).on_argument(term, path, self.category_of(node));
        demand.with_locks |= self.outline.has_locks && is_copied && from.stand_ins != StandIns::All;
        let (slot, demand) = (demand.slot_of(field) as u32, self.demand_id(demand));
        match argument {
            FIRST_STAND_IN.. => Matcher::StandIn { demand },
            _ => Matcher::Argument { argument, demand, slot },
        }
    }

    fn category_of(&self, field: NodeId) -> CategoryId {
        let Kind::Field(category, _) = self.outline.node(field).kind else {
            unreachable!("an argument stands for a field")
        };
        category
    }

    /// Where a step ends, and the registers that the new item takes over.
    fn target(&mut self, mut state: State) -> (Target, Vec<Register>) {
        let mut outputs = Vec::new();
        if state.term.is_done() {
            outputs.extend(
                state
                    .term
                    .parts
                    .iter()
                    .map(|field| if let Op::Placed(all) = field.op { all } else { Register::EMPTY }),
            );
            outputs.extend(state.locked);
            return (
                Target::Complete(state.demand, self.bindings.erasure(state.unmatched, state.guards)),
                outputs,
            );
        }
        let mut renumber = |register: &mut Register| {
            outputs.push(*register);
            *register = Register::EMPTY.plus(outputs.len());
        };
        state.term.walk_mut(&mut |op| match op {
            Op::Placed(register) | Op::Sweep(register) | Op::Copy([register, Register::EMPTY]) => {
                renumber(register)
            }
            Op::Copy(registers) => registers.iter_mut().for_each(&mut renumber),
            _ => {}
        });
        state.locked.iter_mut().for_each(renumber);
        let rest = Extent::of_rest(&state.term, state.unmatched.len());
        (Target::State(self.state_id(state), rest), outputs)
    }
}
