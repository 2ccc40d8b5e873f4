//! Errors of evaluation, each placed in the rule that led to it.

use compa_syntax::Diagnostic;

use super::value::State;
use super::{At, Machine, Stop, Value};
use crate::codes;

impl<'a> Machine<'a> {
    /// The error behind the latest [`Stop::Fault`]. There is none if the checker has reported the cause.
    pub(crate) fn take_fault(&mut self) -> Option<Diagnostic> {
        self.fault.take()
    }

    /// Stops with an error. One inside an oper is moved to the rule's call.
    #[cold]
    pub(crate) fn fail(&mut self, at: At<'a>, mut error: Diagnostic) -> Stop {
        if !self.declaration.contains(error.span()) {
            let call = at.env.call.filter(|&&call| self.declaration.contains(call));
            error = match call {
                Some(&call) => error.moved_to(call, "in this call"),
                None => error.moved_to(*self.name, "in this definition"),
            };
        }
        self.fault = Some(error);
        Stop::Fault
    }

    #[cold]
    pub(crate) fn unsuitable(&mut self, at: At<'a>, message: &str) -> Stop {
        self.fail(at, Diagnostic::error(codes::UNSUITABLE, *at.span, message))
    }

    #[cold]
    pub(super) fn runaway(&mut self, at: At<'a>, cause: &str) -> Stop {
        let name = self.context.sources.text(*self.name);
        let error = Diagnostic::error(
            codes::RUNAWAY,
            *at.span,
            format!("the evaluation of `{name}` was stopped: {cause}"),
        );
        self.fail(
            at,
            error.with_help("look for an oper that calls itself without end, or keeps doubling its work"),
        )
    }

    /// `verb` says what was tried: "glue", "match".
    #[cold]
    pub(super) fn unknown_string(&mut self, at: At<'a>, verb: &str) -> Stop {
        let message = format!("cannot {verb} a string that is known only at parse time");
        let help = if verb == "glue" {
            "`+` works while the grammar is compiled; to join words in a sentence, write `a ++ BIND ++ b`"
        } else {
            "a rule cannot see the letters of its arguments; give the category a parameter that says what you need"
        };
        self.fail(at, Diagnostic::error(codes::UNKNOWN_STRING, *at.span, message).with_help(help))
    }

    #[cold]
    pub(super) fn no_case(&mut self, at: At<'a>, key: Value<'a>) -> Stop {
        let message = format!("no case fits `{}`", self.describe(key, 2));
        let error = Diagnostic::error(codes::NO_CASE, *at.span, message);
        self.fail(at, error.with_help("add a case for it, or a last case `_ => …`"))
    }

    /// A value as far as it has been computed, with records to the given depth.
    fn describe(&mut self, value: Value<'a>, depth: usize) -> String {
        let params = &self.context.params;
        match self.read(value).unwrap_or(value) {
            Value::Text(text) => format!("\"{text}\""),
            Value::NonExistent => "nonExist".into(),
            Value::Int(number) => number.to_string(),
            Value::Param(param, number) => params.param_name(param, number),
            Value::Numbered(ty, number) => params.name(ty, number),
            Value::Record(record) if depth > 0 => {
                let parts = record.values.iter().map(|thunk| match settled(thunk.get()) {
                    Some(part) => self.describe(part, depth - 1),
                    None => "_".into(),
                });
                format!("<{}>", parts.collect::<Vec<_>>().join(", "))
            }
            _ => "_".into(),
        }
    }
}

fn settled(state: State<'_>) -> Option<Value<'_>> {
    match state {
        State::Ready(value) => Some(value),
        State::Alias(other) => settled(other.get()),
        _ => None,
    }
}
