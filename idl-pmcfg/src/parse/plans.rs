//! The grammar as automata, built on demand and kept from sentence to sentence.
//!
//! A *demand* is a category with the fields that are used together. The rules of a declaration that
//! agree in those fields share one automaton, whose states are terms. Ids here depend on which
//! sentences came before, so the search may compare them for equality but never order by them.

use std::ops::Range;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::bindings::{BindingId, Bindings};
use super::order::{self, Anchor, Move};
use super::outline::{NodeId, Outline};
use super::pair_tables::{Division, PairTable};
use super::plain_costs::Extent;
use super::program::{Assembler, Instruction};
use super::term::{EMPTY, Guard, Op, Register, Term, Translator};
use crate::{CategoryId, DeclarationId, EntryId, Expr, Grammar, RuleId};

pub(crate) type DemandId = u32;
pub(crate) type StateId = u32;
pub(crate) type StepId = u32;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Demand {
    pub(crate) category: CategoryId,
    /// The used fields, ascending, each with its node in the outline.
    pub(crate) fields: Arc<[(u32, NodeId)]>,
    /// A field may be copied, so items say which of their positions are locked to the next.
    pub(crate) with_joints: bool,
}

impl Demand {
    pub(crate) fn of_one_field(category: CategoryId, field: (u32, NodeId)) -> Self {
        Self { category, fields: Arc::new([field]), with_joints: false }
    }
}

/// The rules of one declaration that agree in the demanded fields.
pub(crate) struct Group {
    /// The outline's node for the expression of each demanded field.
    pub(crate) nodes: Vec<NodeId>,
    pub(crate) binding: BindingId,
    /// Any one of the rules.
    pub(crate) rule: RuleId,
    starts: Vec<(Mode, Option<StateId>)>,
}

/// How a group's automaton is to work.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Mode {
    pub(crate) tight_fields: smallvec::SmallVec<[bool; 16]>,
    pub(crate) unordered: bool,
    pub(crate) head_first: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct State {
    demand: DemandId,
    declaration: DeclarationId,
    head_first: bool,
    term: Term,
    joints: Option<Register>,
    /// The arguments that have not been matched. Those that are left at the end are erased.
    unmatched: Vec<u32>,
}

#[derive(Clone, Copy)]
pub(crate) enum Matcher {
    /// Matches nothing, and only makes choices.
    Pass,
    Token(NodeId),
    /// Gives the copy's positions and its joints.
    Copy {
        source: Register,
        joints: Register,
        tight: bool,
    },
    /// Gives the child's position sets. The anchor is that of the field at `slot`.
    Argument {
        argument: u32,
        demand: DemandId,
        slot: u32,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Target {
    State(StateId, Extent),
    /// The rule is finished, with this list of erased arguments.
    Complete(DemandId, u32),
}

#[derive(Clone)]
pub(crate) struct Step {
    pub(crate) declaration: DeclarationId,
    pub(crate) matcher: Matcher,
    pub(crate) anchor: Anchor,
    pub(crate) target: Target,
    pub(crate) instructions: Box<[Instruction]>,
    /// The registers that become the position sets of the new item.
    pub(crate) outputs: Box<[Register]>,
}

#[derive(Default)]
pub(crate) struct Plans {
    pub(crate) outline: Outline,
    pub(crate) bindings: Bindings,
    pub(crate) steps: Vec<Step>,
    pub(crate) groups: Vec<Group>,
    pub(crate) guards: IndexSet<Guard, FxBuildHasher>,
    /// The entries that can meet a demand without a word, in classes that parse alike.
    pub(crate) wordless: FxHashMap<DemandId, Arc<[Vec<EntryId>]>>,
    pub(crate) pair_tables: Vec<PairTable>,
    pub(crate) divisions: FxHashMap<(DemandId, Mode), Division>,
    demands: IndexMap<Demand, Option<Range<usize>>, FxBuildHasher>,
    states: IndexMap<State, Option<Range<StepId>>, FxBuildHasher>,
    /// Roughly the memory of the states and steps.
    bytes: usize,
}

impl Plans {
    pub(crate) fn demand_id(&mut self, demand: Demand) -> DemandId {
        let entry = self.demands.entry(demand);
        let id = entry.index();
        entry.or_default();
        id as DemandId
    }

    pub(crate) fn demand(&self, id: DemandId) -> &Demand {
        self.demands.get_index(id as usize).expect("ids come from this table").0
    }

    pub(crate) fn bytes(&self) -> usize {
        self.bytes + self.bindings.bytes() + self.pair_tables.iter().map(PairTable::bytes).sum::<usize>()
    }

    /// The indices in `groups` of a demand's rules.
    pub(crate) fn groups_of(&mut self, grammar: &Grammar, id: DemandId) -> Range<usize> {
        if let Some(known) = &self.demands[id as usize] {
            return known.clone();
        }
        let demand = self.demand(id).clone();
        let mut grouped =
            IndexMap::<(DeclarationId, Vec<&Expr>), (usize, Vec<RuleId>), FxBuildHasher>::default();
        for (index, &id) in grammar.rules_of(demand.category).iter().enumerate() {
            let rule = grammar.rule(id);
            let fields = demand.fields.iter().map(|&(field, _)| &rule.fields[field as usize]).collect();
            grouped.entry((rule.declaration, fields)).or_insert((index, Vec::new())).1.push(id);
        }
        let first = self.groups.len();
        for (index, rules) in grouped.into_values() {
            let nodes =
                demand.fields.iter().map(|&(_, field)| self.outline.node(field).rules[index]).collect();
            let binding = self.bindings.start(grammar, &rules);
            self.groups.push(Group { nodes, binding, rule: rules[0], starts: Vec::new() });
            self.bytes += size_of::<Group>() + 4 * demand.fields.len();
        }
        self.demands[id as usize].insert(first..self.groups.len()).clone()
    }

    /// The first state of a group's automaton, or `None` if the rule is too large.
    pub(crate) fn start(
        &mut self,
        grammar: &Grammar,
        id: DemandId,
        group: usize,
        mode: &Mode,
    ) -> Option<StateId> {
        if let Some((_, known)) = self.groups[group].starts.iter().find(|(known, _)| known == mode) {
            return *known;
        }
        let (demand, rule) = (self.demand(id).clone(), grammar.rule(self.groups[group].rule));
        let (outline, guards) = (&mut self.outline, &mut self.guards);
        let mut translator = Translator {
            grammar,
            declaration: rule.declaration,
            outline,
            guards,
            unordered: mode.unordered,
            fuel: Translator::MAX_NODES,
        };
        let parts = demand.fields.iter().zip(&mode.tight_fields).map(|(&(field, node), &tight)| {
            let body = translator.translate(&rule.fields[field as usize], 0)?;
            Some(Term::wrap(Op::Field(node), if tight { Term::wrap(Op::Tight, body) } else { body }))
        });
        let state = parts.collect::<Option<Vec<_>>>().map(|parts| {
            let term = Term { op: Op::Fields, parts };
            let with_joints = demand.with_joints
                || (self.outline.has_locks
                    && term.distinct_uses(|argument, field| (argument, field)).is_none());
            let arity = grammar.declaration(rule.declaration).arguments.len() as u32;
            self.state_id(State {
                demand: id,
                declaration: rule.declaration,
                head_first: mode.head_first,
                term,
                joints: with_joints.then_some(EMPTY),
                unmatched: (0..arity).collect(),
            })
        });
        self.groups[group].starts.push((mode.clone(), state));
        state
    }

    /// The steps out of a state whose items hold `held` position sets, or `None` if there are too many.
    #[inline]
    pub(crate) fn steps_of(&mut self, grammar: &Grammar, id: StateId, held: u32) -> Option<Range<StepId>> {
        self.states[id as usize].clone().or_else(|| self.expand(grammar, id, held))
    }

    fn expand(&mut self, grammar: &Grammar, id: StateId, held: u32) -> Option<Range<StepId>> {
        let state = self.states.get_index(id as usize)?.0.clone();
        let head = state.head_first.then(|| grammar.declaration(state.declaration).head() as u32);
        let first = self.steps.len() as StepId;
        for next in order::moves(&self.outline, &state.term, head)? {
            let step = self.compile(grammar, &state, held, next);
            self.bytes += size_of::<Step>() + size_of_val(&*step.instructions) + size_of_val(&*step.outputs);
            self.steps.push(step);
        }
        Some(self.states[id as usize].insert(first..self.steps.len() as StepId).clone())
    }

    fn state_id(&mut self, state: State) -> StateId {
        let entry = self.states.entry(state);
        if let indexmap::map::Entry::Vacant(new) = &entry {
            new.key().term.walk(&mut |_| self.bytes += size_of::<Term>());
            self.bytes += size_of::<State>();
        }
        let id = entry.index();
        entry.or_default();
        id as StateId
    }

    fn compile(&mut self, grammar: &Grammar, from: &State, held: u32, Move { mut term, leaf }: Move) -> Step {
        let matched = held + 1;
        let mut unmatched = from.unmatched.clone();
        let anchor = leaf.as_ref().map_or(Anchor::Free, |path| order::anchor(&term, path));
        let assembler = |inputs: usize| Assembler::new(held, inputs as Register, from.joints);

        let (matcher, mut assembler, placed) = match leaf
            .as_ref()
            .map(|path| (path, term.at(path).op.clone()))
        {
            Some((_, Op::Token(token))) => (Matcher::Token(token), assembler(1), matched),
            Some((path, Op::Copy(source))) => {
                let (joints, tight) = (from.joints.unwrap_or(EMPTY), order::is_tight(&term, path));
                let mut assembler = assembler(2);
                assembler.add_joints(matched + 1);
                (Matcher::Copy { source, joints, tight }, assembler, matched)
            }
            Some((path, Op::Argument { argument, field, .. })) => {
                unmatched.retain(|&other| other != argument);
                let demand = self.demand_on(grammar, from, &term, argument);
                let register_of =
                    |field| matched + demand.fields.partition_point(|&(other, _)| other < field) as Register;
                let placed = register_of(field);
                term.at_mut(path).op = Op::Placed(placed);
                place_other_fields(&mut term, argument, placed, register_of);
                let mut assembler = assembler(demand.fields.len() + usize::from(demand.with_joints));
                if demand.with_joints {
                    assembler.add_joints(matched + demand.fields.len() as Register);
                }
                (
                    Matcher::Argument { argument, demand: self.demand_id(demand), slot: placed - matched },
                    assembler,
                    placed,
                )
            }
            _ => (Matcher::Pass, assembler(0), EMPTY),
        };
        if let Some(path) = &leaf {
            term.at_mut(path).op = Op::Placed(placed);
        }
        assembler.finish(&mut term, leaf.filter(|_| anchor != Anchor::Nowhere).map(|_| placed));

        let (target, outputs) = self.target(State { term, joints: assembler.joints, unmatched, ..*from });
        Step {
            declaration: from.declaration,
            matcher,
            anchor,
            target,
            instructions: assembler.instructions.into(),
            outputs: outputs.into(),
        }
    }

    /// What a term, whose choices about `argument` are made, demands of that argument.
    fn demand_on(&self, grammar: &Grammar, from: &State, term: &Term, argument: u32) -> Demand {
        let category = grammar.declaration(from.declaration).arguments[argument as usize].category;
        let mut fields = Vec::new();
        term.walk(&mut |op| match *op {
            Op::Argument { argument: other, field, node } if other == argument => fields.push((field, node)),
            _ => {}
        });
        let uses = fields.len();
        fields.sort_unstable();
        fields.dedup();
        let with_joints =
            self.demand(from.demand).with_joints || (self.outline.has_locks && uses > fields.len());
        Demand { category, fields: fields.into(), with_joints }
    }

    /// Where a step ends, and the registers that the new item takes over.
    fn target(&mut self, mut state: State) -> (Target, Vec<Register>) {
        let mut outputs = Vec::new();
        if state.term.is_done() {
            outputs.extend(
                state.term.parts.iter().map(|field| if let Op::Placed(all) = field.op { all } else { EMPTY }),
            );
            outputs.extend(state.joints.filter(|_| self.demand(state.demand).with_joints));
            return (Target::Complete(state.demand, self.bindings.erasure(state.unmatched)), outputs);
        }
        let mut renumber = |register: &mut Register| {
            outputs.push(*register);
            *register = outputs.len() as Register;
        };
        state.term.walk_mut(&mut |op| {
            if let Op::Placed(register) | Op::Copy(register) | Op::Sweep(register) = op {
                renumber(register);
            }
        });
        state.joints.iter_mut().for_each(renumber);
        let rest = Extent::of_rest(&state.term, state.unmatched.len());
        (Target::State(self.state_id(state), rest), outputs)
    }
}

/// Places the first use of each field of `argument`, and makes every later use a copy.
fn place_other_fields(
    term: &mut Term,
    argument: u32,
    placed: Register,
    register_of: impl Fn(u32) -> Register,
) {
    let mut placed = vec![placed];
    term.walk_mut(&mut |op| match *op {
        Op::Argument { argument: other, field, .. } if other == argument => {
            let register = register_of(field);
            *op = if placed.contains(&register) { Op::Copy(register) } else { Op::Placed(register) };
            placed.push(register);
        }
        _ => {}
    });
}
