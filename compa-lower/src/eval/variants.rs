//! How far the choice of a `|` reaches.
//!
//! In a `.cp` file, each written `|` is one choice for the whole rule. In a `.gf` file, each call of an oper, each use of a
//! `let` and each row of a table chooses for itself.

use compa_typeck::{Term, TermKind};

use super::value::{Env, Frame};
use super::{At, Eval, Machine, Operator, Question, Stop, Value};

impl<'a> Machine<'a> {
    pub(super) fn variant(&mut self, parts: &'a [Term], at: At<'a>) -> Eval<Value<'a>> {
        if parts.is_empty() {
            return Err(Stop::Absent);
        }
        let is_gf = self.context.is_gf(*at.span);
        // A question for each row would multiply the rules, and `\/` says the same without that.
        if is_gf && at.env.is_in_row && parts.len() > 1 && self.are_strings(parts, at.env)? {
            return self.combine_terms(Operator::Either, parts, at);
        }
        let calls = if is_gf { at.env.calls } else { 0 };
        let side = self.answer(Question::Variant(*at.span, calls), parts.len() as u32)?;
        self.eval(&parts[side as usize], at.env)
    }

    /// Terms have no types any more, so the first that has a value must tell.
    fn are_strings(&mut self, parts: &'a [Term], env: Env<'a>) -> Eval<bool> {
        for part in parts {
            match part.kind {
                TermKind::Concat(_) | TermKind::Glue(_) => return Ok(true),
                _ => match self.eval(part, env) {
                    Err(Stop::Absent) => {}
                    value => {
                        use Value::*;
                        return Ok(matches!(
                            value?,
                            Text(_) | Mark(_) | Field { .. } | Compound(_) | NonExistent
                        ));
                    }
                },
            }
        }
        Ok(false)
    }

    /// Evaluates a `|` that has a name, as if its use `at` were a call.
    pub(super) fn choose_for_use(
        &mut self,
        choice: &'a Term,
        closure: Env<'a>,
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        self.eval(choice, self.called(closure, &[], at))
    }

    /// Where the rows of the table `at` are evaluated.
    #[inline]
    pub(super) fn in_row(&self, at: At<'a>) -> At<'a> {
        if at.env.is_in_row || !self.context.is_gf(*at.span) {
            return at;
        }
        At { env: self.arena.alloc(Frame { is_in_row: true, ..*at.env }), ..at }
    }

    /// Where a function's arguments are evaluated. A `|` among them is chosen once for all that the function does with it.
    #[inline]
    pub(super) fn for_arguments(&self, arguments: &[Term], env: Env<'a>) -> Env<'a> {
        if env.is_in_row && arguments.iter().any(|argument| matches!(argument.kind, TermKind::Variants(_))) {
            return self.arena.alloc(Frame { is_in_row: false, ..*env });
        }
        env
    }
}
