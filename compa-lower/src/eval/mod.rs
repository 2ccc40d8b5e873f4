//! A lazy evaluator that can be asked "what if".
//!
//! Evaluation never branches. When it meets an open [`Question`] (a `for`, a `|`, a feature of an
//! argument), it stops. The caller then supposes each answer in turn and evaluates again. What was computed
//! under a supposition is forgotten with it; everything else is computed once.

mod apply;
mod cases;
mod faults;
mod pattern;
mod predef;
mod select;
mod spell;
mod strings;
mod terms;
mod value;
mod variants;

use bumpalo::Bump;
use compa_syntax::{Diagnostic, Span};
use compa_typeck::{GlobalId, Rule, Term, TermKind};
use rustc_hash::FxHashMap;

pub(crate) use self::value::{ArgumentPart, At, Operator, Value};
use self::value::{Env, Frame, State, Thunk};
use crate::context::Context;
use crate::limits::{MAX_DEPTH, MAX_EVALUATION_MEMORY, MAX_STEPS, with_stack};
use crate::shape::{Cells, Shape};

/// Steps between two looks at the limits.
const STEPS_PER_CHECK: u64 = 4096;

/// Levels between two looks at the stack.
const LEVELS_PER_CHECK: u32 = 16;

/// Why evaluation gave no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stop {
    /// `variants {}`
    Absent,
    /// `skip`
    Skip,
    /// The value depends on [`Machine::question`].
    Undecided,
    /// See [`Machine::take_fault`].
    Fault,
}

pub(crate) type Eval<T> = Result<T, Stop>;

/// Something on which lowered rules of one declaration may differ. Its answers are numbered from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Question {
    /// The value of a written `for` over this many values.
    Loop(Span, u32),
    /// The side of a written `|`, reached through these calls.
    Variant(Span, u32),
    /// The side of a `\/` with this hash, which has to be known in order to compute these cells.
    Either(Cells, u64),
    Feature {
        argument: u32,
        feature: u32,
    },
    /// The answers are those of [`Emptiness`].
    Emptiness {
        argument: u32,
        field: u32,
    },
}

/// What a condition sees of a string. A sequence is the greatest of its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Emptiness {
    Empty,
    Words,
    /// There is no string at all.
    Missing,
}

impl Emptiness {
    /// The answers to [`Question::Emptiness`], in order.
    pub(crate) const ALL: [Self; 3] = [Self::Empty, Self::Words, Self::Missing];
}

/// Evaluates rules one after the other. They share the values of constant opers.
pub(crate) struct Machine<'a> {
    pub(crate) context: &'a Context<'a>,
    arena: &'a Bump,
    top: Env<'a>,
    constants: FxHashMap<GlobalId, &'a Thunk<'a>>,
    /// The name and the whole text of the rule at hand.
    name: &'a Span,
    declaration: Span,
    /// The cells that are being computed.
    pub(crate) position: Cells,
    /// A part of a string that depends on an argument's feature becomes a case, instead of stopping evaluation.
    pub(crate) keeps_cases: bool,
    answers: Vec<(Question, u32)>,
    /// The thunks that were computed under a supposition, with their earlier states.
    trail: Vec<(&'a Thunk<'a>, State<'a>)>,
    question: (Question, u32),
    fault: Option<Diagnostic>,
    steps: u64,
    next_check: u64,
    depth: u32,
}

/// What [`Machine::retract`] needs to undo a supposition.
pub(crate) struct Supposition(usize);

impl<'a> Machine<'a> {
    pub(crate) fn new(context: &'a Context<'a>, arena: &'a Bump) -> Self {
        Self {
            context,
            arena,
            top: arena.alloc(Frame::empty()),
            constants: FxHashMap::default(),
            name: &context.program.span,
            declaration: context.program.span,
            position: Cells::default(),
            keeps_cases: false,
            answers: Vec::new(),
            trail: Vec::new(),
            question: (Question::Feature { argument: 0, feature: 0 }, 0),
            fault: None,
            steps: 0,
            next_check: 0,
            depth: 0,
        }
    }

    /// Turns to a rule, with a fresh budget.
    pub(crate) fn begin(&mut self, rule: &'a Rule) {
        self.begin_at(&rule.span, rule.declaration);
    }

    pub(crate) fn begin_at(&mut self, name: &'a Span, declaration: Span) {
        (self.name, self.declaration) = (name, declaration);
        (self.steps, self.next_check, self.position) = (0, STEPS_PER_CHECK, Cells::default());
    }

    /// The place of what no term is to blame for.
    pub(crate) fn at_rule(&self) -> At<'a> {
        At { span: self.name, env: self.top }
    }

    /// The rule's argument number `argument`, of which only the shape is known.
    pub(crate) fn argument(&self, argument: u32, shape: &'a Shape) -> Value<'a> {
        self.part_of_argument(ArgumentPart { argument, first: Cells::default(), shape })
    }

    /// The value of a definition, applied to `arguments` if there are any.
    pub(crate) fn call(&mut self, definition: GlobalId, arguments: &[Value<'a>]) -> Eval<Value<'a>> {
        let function = self.global(definition, self.at_rule())?;
        self.apply_to_values(function, arguments, self.at_rule())
    }

    /// The question that the latest [`Stop::Undecided`] was about, and its number of answers.
    pub(crate) fn question(&self) -> (Question, u32) {
        self.question
    }

    pub(crate) fn suppose(&mut self, question: Question, answer: u32) -> Supposition {
        self.answers.push((question, answer));
        Supposition(self.trail.len())
    }

    pub(crate) fn retract(&mut self, supposition: Supposition) {
        self.answers.pop();
        for (thunk, earlier) in self.trail.drain(supposition.0..).rev() {
            thunk.set(earlier);
        }
    }

    pub(crate) fn suppositions(&self) -> usize {
        self.answers.len()
    }

    fn answer(&mut self, question: Question, answers: u32) -> Eval<u32> {
        match self.answers.iter().rfind(|known| known.0 == question) {
            Some(&(_, answer)) => Ok(answer),
            None if answers == 1 => Ok(0),
            None => {
                self.question = (question, answers);
                Err(Stop::Undecided)
            }
        }
    }

    #[inline]
    fn eval(&mut self, term: &'a Term, env: Env<'a>) -> Eval<Value<'a>> {
        let value = match &term.kind {
            TermKind::Local(slot) => match env.variable(*slot).get() {
                State::Ready(value) => value,
                State::Unchosen(choice, closure) => {
                    self.choose_for_use(choice, closure, At { span: &term.span, env })?
                }
                _ => self.compute(env.variable(*slot))?,
            },
            TermKind::String(text) => return Ok(Value::Text(text)),
            _ => self.eval_deeper(term, env)?,
        };
        self.with_chosen_sides(value)
    }

    fn eval_deeper(&mut self, term: &'a Term, env: Env<'a>) -> Eval<Value<'a>> {
        let at = At { span: &term.span, env };
        self.deeper(at, |machine| machine.eval_compound(term, at))
    }

    #[inline]
    fn force(&mut self, thunk: &'a Thunk<'a>) -> Eval<Value<'a>> {
        match thunk.get() {
            State::Ready(value) => Ok(value),
            _ => self.compute(thunk),
        }
    }

    fn compute(&mut self, thunk: &'a Thunk<'a>) -> Eval<Value<'a>> {
        match thunk.get() {
            State::Ready(value) => Ok(value),
            State::Alias(other) => self.compute(other),
            State::Unchosen(term, env) => self.eval_deeper(term, env),
            State::Pending(term, env) => {
                let value = self.eval_deeper(term, env)?;
                self.remember(thunk, value);
                Ok(value)
            }
            State::Unset => {
                Err(self.unsuitable(self.at_rule(), "a variable is used that no pattern has bound"))
            }
        }
    }

    #[inline]
    fn remember(&mut self, thunk: &'a Thunk<'a>, value: Value<'a>) {
        let earlier = thunk.replace(State::Ready(value));
        if !self.answers.is_empty() {
            self.trail.push((thunk, earlier));
        }
    }

    #[inline]
    fn delay(term: &'a Term, env: Env<'a>) -> State<'a> {
        match &term.kind {
            TermKind::Local(slot) => match State::sharing(env.variable(*slot)) {
                State::Unchosen(..) => State::Pending(term, env),
                shared => shared,
            },
            TermKind::String(text) => State::Ready(Value::Text(text)),
            _ => State::Pending(term, env),
        }
    }

    #[inline]
    fn delay_all(&self, terms: impl ExactSizeIterator<Item = &'a Term>, env: Env<'a>) -> &'a [Thunk<'a>] {
        self.arena.alloc_slice_fill_iter(terms.map(|term| Thunk::new(Self::delay(term, env))))
    }

    #[inline]
    fn unset_thunks(&self, count: usize) -> &'a [Thunk<'a>] {
        self.arena.alloc_slice_fill_with(count, |_| Thunk::new(State::Unset))
    }

    /// Runs one level of a recursion, within the limits.
    #[inline(always)]
    fn deeper<T>(&mut self, at: At<'a>, level: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        self.spend(1, at)?;
        self.depth += 1;
        let result = if self.depth.is_multiple_of(LEVELS_PER_CHECK) {
            self.checked_level(at, level)
        } else {
            level(self)
        };
        self.depth -= 1;
        result
    }

    #[inline(never)]
    fn checked_level<T>(&mut self, at: At<'a>, level: impl FnOnce(&mut Self) -> Eval<T>) -> Eval<T> {
        if self.depth > MAX_DEPTH {
            return Err(self.runaway(at, &format!("it nests more than {MAX_DEPTH} levels deep")));
        }
        with_stack(|| level(self))
    }

    #[inline]
    pub(crate) fn spend(&mut self, steps: usize, at: At<'a>) -> Eval<()> {
        self.steps += steps as u64;
        if self.steps < self.next_check { Ok(()) } else { self.check_budget(at) }
    }

    #[cold]
    fn check_budget(&mut self, at: At<'a>) -> Eval<()> {
        self.next_check = self.steps + STEPS_PER_CHECK;
        if self.steps > MAX_STEPS {
            Err(self.runaway(at, &format!("it takes more than {MAX_STEPS} steps")))
        } else if self.arena.allocated_bytes() > MAX_EVALUATION_MEMORY {
            Err(self.runaway(at, &format!("it needs more than {} MiB", MAX_EVALUATION_MEMORY >> 20)))
        } else {
            Ok(())
        }
    }
}
