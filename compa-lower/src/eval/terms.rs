//! What each form of term evaluates to.

use std::cell::Cell;

use compa_syntax::Diagnostic;
use compa_typeck::{GlobalId, Term, TermKind, Test, Type, TypeKind};

use super::value::{Cases, Env, Extended, Operation, Record, Rows, State, Thunk};
use super::{At, Emptiness, Eval, Machine, Operator, Question, Stop, Value};
use crate::codes;
use crate::params::UNCOUNTABLE;

impl<'a> Machine<'a> {
    pub(super) fn eval_compound(&mut self, term: &'a Term, at: At<'a>) -> Eval<Value<'a>> {
        let (arena, env) = (self.arena, at.env);
        match &term.kind {
            TermKind::Local(_) | TermKind::String(_) => self.eval(term, env),
            TermKind::Global(global) => self.global(*global, at),
            TermKind::Constructor(constructor) => self.builtin(Operation::Constructor(*constructor), &[], at),
            TermKind::Primitive(primitive) => self.builtin(Operation::Primitive(*primitive), &[], at),
            TermKind::Int(number) => Ok(Value::Int(*number)),
            TermKind::Float(_) => Ok(Value::Float),
            TermKind::Type(ty) => self.closed_type(*ty, env).map(Value::Type),
            TermKind::Pattern(pattern) => Ok(Value::Pattern(pattern, env)),
            TermKind::Lambda(missing, body) => Ok(Value::Function { missing: *missing, body, env }),
            TermKind::Apply(function, arguments) => self.application(function, arguments, at),
            TermKind::Let(values, body) => self.eval(body, self.bind_in_turn(values, env)),
            TermKind::Record(written) => {
                let values = self.delay_all(written.iter().map(|field| &field.1), env);
                Ok(Value::Record(arena.alloc(Record { written, values })))
            }
            TermKind::Project(record, label) => {
                let record = self.eval(record, env)?;
                self.project(record, *label, at)
            }
            TermKind::Extend { base, update, labels } => {
                let (base, update) = (self.eval(base, env)?, self.eval(update, env)?);
                Ok(Value::Extended(arena.alloc(Extended { base, update, labels })))
            }
            TermKind::Table(_, cases) => {
                Ok(Value::Cases(arena.alloc(Cases { cases, at: self.in_row(at), rows: Cell::new(&[]) })))
            }
            TermKind::Values(key, rows) => {
                let (key, rows) = (self.closed_type(*key, env)?, self.delay_all(rows.iter(), env));
                Ok(Value::Rows(arena.alloc(Rows { key, rows })))
            }
            TermKind::Select(table, key) => self.selection(table, key, at),
            TermKind::Glue(parts) => self.glue_terms(parts, at),
            TermKind::Concat(parts) => self.combine_terms(Operator::Concat, parts, at),
            TermKind::Interleave(parts) => self.combine_terms(Operator::Interleave, parts, at),
            TermKind::Either(parts) => self.combine_terms(Operator::Either, parts, at),
            TermKind::Lock(body) => self.combine_terms(Operator::Lock, std::slice::from_ref(body), at),
            TermKind::Marked(label, body) => {
                let body = self.eval(body, env)?;
                self.marked(arena.alloc_str(label.as_str()), body, at)
            }
            TermKind::Punctuation(signs) => {
                self.combine(Operator::Punctuation(signs), &[Value::Text("")], at)
            }
            TermKind::Pre(cases, otherwise) => self.pre(cases, otherwise, at),
            TermKind::Strs(parts) => self.prefixes(parts, at).map(Value::Prefixes),
            TermKind::Variants(parts) => self.variant(parts, at),
            TermKind::For(ty, body) => self.for_loop(*ty, body, at),
            TermKind::If { test, terms } => {
                let [tested, then, otherwise] = &**terms;
                let holds = self.holds(*test, tested, at)?;
                self.eval(if holds { then } else { otherwise }, env)
            }
            TermKind::Skip => Err(Stop::Skip),
            TermKind::Error => Err(Stop::Fault),
        }
    }

    #[inline]
    pub(super) fn global(&mut self, global: GlobalId, at: At<'a>) -> Eval<Value<'a>> {
        let (body, env) = (&self.context.program[global].body, self.top);
        match &body.kind {
            TermKind::Lambda(missing, body) => Ok(Value::Function { missing: *missing, body, env }),
            TermKind::Pattern(pattern) => Ok(Value::Pattern(pattern, env)),
            // Naming such an oper is a call, and GF chooses for each call.
            TermKind::Variants(_) => self.choose_for_use(body, env, at),
            _ => {
                let arena = self.arena;
                let thunk = self
                    .constants
                    .entry(global)
                    .or_insert_with(|| arena.alloc(Thunk::new(State::Pending(body, env))));
                let thunk = *thunk;
                self.force(thunk)
            }
        }
    }

    fn bind_in_turn(&self, values: &'a [Term], outer: Env<'a>) -> Env<'a> {
        let variables = self.unset_thunks(values.len());
        let mut env = outer;
        for (index, value) in values.iter().enumerate() {
            let is_choice = matches!(value.kind, TermKind::Variants(_)) && self.context.is_gf(value.span);
            variables[index].set(if is_choice {
                State::Unchosen(value, env)
            } else {
                Self::delay(value, env)
            });
            env = self.arena.alloc(outer.with(&variables[..=index]));
        }
        env
    }

    /// The type with its variables replaced by their values.
    #[inline]
    fn closed_type(&mut self, ty: Type, env: Env<'a>) -> Eval<Type> {
        if !ty.has_variables() {
            return Ok(ty);
        }
        let mut outcome = Ok(());
        let closed = ty.substitute(&mut |slot| match outcome.and_then(|()| self.force(env.variable(slot))) {
            Ok(Value::Type(ty)) => ty,
            other => {
                outcome = other.map(drop);
                Type::new(TypeKind::Unknown)
            }
        });
        outcome.map(|()| closed)
    }

    fn for_loop(&mut self, ty: Type, body: &'a Term, at: At<'a>) -> Eval<Value<'a>> {
        let ty = self.closed_type(ty, at.env)?;
        let size = self.count_values(ty, at)?;
        let value = Value::numbered(ty, self.answer(Question::Loop(*at.span, size), size)?);
        let variable = std::slice::from_ref(self.arena.alloc(Thunk::new(State::Ready(value))));
        self.eval(body, self.arena.alloc(at.env.with(variable)))
    }

    pub(super) fn count_values(&mut self, ty: Type, at: At<'a>) -> Eval<u32> {
        match self.context.params.size(ty) {
            UNCOUNTABLE => Err(self.uncountable(at, &ty.to_string())),
            size => Ok(size),
        }
    }

    #[cold]
    pub(super) fn uncountable(&mut self, at: At<'a>, name: &str) -> Stop {
        let message = format!("`{name}` has too many values: the limit is {}", UNCOUNTABLE - 1);
        self.fail(at, Diagnostic::error(codes::TYPE_TOO_LARGE, *at.span, message))
    }

    fn holds(&mut self, test: Test, tested: &'a Term, at: At<'a>) -> Eval<bool> {
        match (test, self.eval(tested, at.env)) {
            (Test::NotEmpty, Err(Stop::Absent)) => Ok(false),
            (Test::NotEmpty, tested) => Ok(self.emptiness(tested?)? == Emptiness::Words),
            (Test::Is(constructor), tested) => {
                let first = self.context.params.block(constructor).first;
                Ok(matches!(self.read(tested?)?, Value::Param(_, number) if number == first))
            }
        }
    }
}
