//! Calls of functions, constructors and operations of `Predef`.

use compa_typeck::{ConstructorId, Term, TermKind};

use super::value::{Builtin, Env, Frame, Operation, State, Thunk};
use super::{At, Eval, Machine, Stop, Value};
use crate::params::UNCOUNTABLE;

impl<'a> Machine<'a> {
    pub(super) fn application(
        &mut self,
        function: &'a Term,
        arguments: &'a [Term],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let function = match function.kind {
            TermKind::Constructor(id) if self.context.params.block(id).arguments.len() == arguments.len() => {
                return self.construct(id, at, |machine, place| machine.eval(&arguments[place], at.env));
            }
            TermKind::Primitive(primitive) if primitive.arity() == arguments.len() => {
                return self.primitive(primitive, self.delay_all(arguments.iter(), at.env), at);
            }
            TermKind::Global(global) => self.global(global, at)?,
            _ => self.eval(function, at.env)?,
        };
        self.apply(function, self.delay_all(arguments.iter(), self.for_arguments(arguments, at.env)), at)
    }

    pub(super) fn apply_to_values(
        &mut self,
        function: Value<'a>,
        arguments: &[Value<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let thunks = arguments.iter().map(|&value| Thunk::new(State::Ready(value)));
        self.apply(function, self.arena.alloc_slice_fill_iter(thunks), at)
    }

    fn apply(
        &mut self,
        mut function: Value<'a>,
        mut arguments: &'a [Thunk<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        while !arguments.is_empty() {
            let given;
            match function {
                Value::Function { missing, body, env } => {
                    (given, arguments) = arguments.split_at(arguments.len().min(missing as usize));
                    let (missing, env) = (missing - given.len() as u32, self.called(env, given, at));
                    function = if missing == 0 {
                        self.eval(body, env)?
                    } else {
                        Value::Function { missing, body, env }
                    };
                }
                Value::Builtin(builtin) => {
                    let earlier = builtin.arguments;
                    let missing = self.arity(builtin.operation) - earlier.len();
                    (given, arguments) = arguments.split_at(arguments.len().min(missing));
                    let all = self.unset_thunks(earlier.len() + given.len());
                    all.iter()
                        .zip(earlier.iter().chain(given))
                        .for_each(|(to, from)| to.set(State::sharing(from)));
                    function = self.builtin(builtin.operation, all, at)?;
                }
                _ => return Err(self.unsuitable(at, "this is applied to arguments, but is not a function")),
            }
        }
        Ok(function)
    }

    /// The environment of a function's body, for the call `at`.
    #[inline]
    pub(super) fn called(&self, closure: Env<'a>, arguments: &'a [Thunk<'a>], at: At<'a>) -> Env<'a> {
        let call = if self.declaration.contains(*at.span) { Some(at.span) } else { at.env.call };
        let place =
            at.span.start ^ at.span.end.rotate_left(13) ^ (at.span.file.index() as u32).rotate_left(24);
        let calls = (at.env.calls.rotate_left(5) ^ place).wrapping_mul(0x9E37_79B9);
        self.arena.alloc(Frame {
            call,
            calls,
            is_in_row: closure.is_in_row || at.env.is_in_row,
            ..closure.with(arguments)
        })
    }

    fn arity(&self, operation: Operation) -> usize {
        match operation {
            Operation::Constructor(constructor) => self.context.params.block(constructor).arguments.len(),
            Operation::Primitive(primitive) => primitive.arity(),
        }
    }

    #[inline]
    pub(super) fn builtin(
        &mut self,
        operation: Operation,
        arguments: &'a [Thunk<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        match operation {
            _ if arguments.len() < self.arity(operation) => {
                Ok(Value::Builtin(self.arena.alloc(Builtin { operation, arguments })))
            }
            Operation::Constructor(id) => {
                self.construct(id, at, |machine, place| machine.force(&arguments[place]))
            }
            Operation::Primitive(primitive) => self.primitive(primitive, arguments, at),
        }
    }

    #[inline]
    fn construct(
        &mut self,
        constructor: ConstructorId,
        at: At<'a>,
        mut argument: impl FnMut(&mut Self, usize) -> Result<Value<'a>, Stop>,
    ) -> Eval<Value<'a>> {
        let context = self.context;
        let block = context.params.block(constructor);
        if context.params.param_size(block.param) == UNCOUNTABLE {
            return Err(self.uncountable(at, context.program[block.param].name.as_str()));
        }
        let mut number = block.first;
        for (place, digit) in block.arguments.iter().enumerate() {
            let value = argument(self, place)?;
            number += self.number_of(value, digit.ty, at)? * digit.weight;
        }
        Ok(Value::Param(block.param, number))
    }
}
