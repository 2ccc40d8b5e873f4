//! Keeps a choice on an argument's feature inside the part of a string that depends on it.
//!
//! In `np.s ! vp.c ++ vp.s ! np.a`, each half then has one side for each value of its own feature. Supposing values for
//! the whole string would give one outcome for each pair.

use compa_typeck::Term;

use super::value::Env;
use super::{At, Eval, Machine, Operator, Question, Stop, Value};
use crate::limits::with_stack;

impl<'a> Machine<'a> {
    /// Evaluates an operand of a string operator.
    #[inline]
    pub(super) fn operand(&mut self, term: &'a Term, env: Env<'a>) -> Eval<Value<'a>> {
        match self.eval(term, env) {
            Err(Stop::Undecided) if self.keeps_cases => self.by_cases(term, At { span: &term.span, env }),
            value => value,
        }
    }

    /// Evaluates a term under each answer to the question that has stopped it.
    fn by_cases(&mut self, term: &'a Term, at: At<'a>) -> Eval<Value<'a>> {
        let asked @ (question @ Question::Feature { argument, feature }, answers) = self.question else {
            return Err(Stop::Undecided);
        };
        let mut sides = Vec::with_capacity(answers as usize);
        for answer in 0..answers {
            let supposition = self.suppose(question, answer);
            let side = self.deeper(at, |machine| machine.operand(term, at.env));
            self.retract(supposition);
            // These reach further than the string, so the question must be asked further out.
            if let Err(Stop::Absent | Stop::Skip) = side {
                self.question = asked;
                return Err(Stop::Undecided);
            }
            sides.push(side?);
        }
        match &sides[..] {
            [first, others @ ..] if others.iter().all(|&other| is_same_string(*first, other)) => Ok(*first),
            _ => self.compound(Operator::Case { argument, feature }, &sides, at),
        }
    }

    /// A string whose letters are wanted, as it would be if it had never had cases. This asks their questions.
    #[inline]
    pub(super) fn without_cases(&mut self, value: Value<'a>) -> Eval<Value<'a>> {
        let (Value::Compound(compound), at) = (value, self.at_rule()) else { return Ok(value) };
        match compound.operator {
            _ if !compound.has_cases => Ok(value),
            Operator::Case { argument, feature } => {
                let side =
                    self.answer(Question::Feature { argument, feature }, compound.parts.len() as u32)?;
                self.deeper(at, |machine| machine.without_cases(compound.parts[side as usize]))
            }
            operator => self.deeper(at, |machine| {
                let parts = compound.parts.iter().map(|&part| machine.without_cases(part));
                let parts = parts.collect::<Eval<Vec<_>>>()?;
                machine.combine(operator, &parts, at)
            }),
        }
    }
}

fn is_same_string<'a>(one: Value<'a>, other: Value<'a>) -> bool {
    match (one, other) {
        (Value::Text(one), Value::Text(other)) => one == other,
        (Value::Mark(one), Value::Mark(other)) => one == other,
        (Value::Field { argument, field }, Value::Field { argument: second, field: its }) => {
            (argument, field) == (second, its)
        }
        (Value::Compound(one), Value::Compound(other)) => {
            let mut pairs = one.parts.iter().zip(other.parts);
            std::ptr::eq(one, other)
                || ((one.operator, one.size, one.parts.len())
                    == (other.operator, other.size, other.parts.len())
                    && with_stack(|| pairs.all(|(&one, &other)| is_same_string(one, other))))
        }
        (Value::NonExistent, Value::NonExistent) => true,
        _ => false,
    }
}
