//! Looks into strings: their letters, and whether they have any.

use std::hash::{Hash, Hasher};

use rustc_hash::FxHasher;

use super::strings::settled_pre;
use super::value::Compound;
use super::{At, Emptiness, Eval, Machine, Operator, Question, Value};
use crate::limits::with_stack;

impl<'a> Machine<'a> {
    /// The letters of a string, unless it is `nonExist` or holds a mark such as `BIND`. `verb` says what
    /// they are wanted for.
    #[inline]
    pub(super) fn spell(&mut self, value: Value<'a>, verb: &str, at: At<'a>) -> Eval<Option<&'a str>> {
        match self.without_cases(value)? {
            Value::Text(text) => Ok(Some(text)),
            Value::Field { .. } => Err(self.unknown_string(at, verb)),
            Value::Compound(compound) => {
                self.deeper(at, |machine| machine.spell_compound(compound, verb, at))
            }
            _ => Ok(None),
        }
    }

    fn spell_compound(
        &mut self,
        compound: &'a Compound<'a>,
        verb: &str,
        at: At<'a>,
    ) -> Eval<Option<&'a str>> {
        match compound.operator {
            Operator::Interleave => Err(self.unknown_string(at, verb)),
            Operator::Concat => {
                let mut parts = compound.parts.to_vec();
                for place in (0..parts.len()).rev() {
                    parts[place] = settled_pre(&parts[place..]).unwrap_or(parts[place]);
                }
                let parts = parts.into_iter().map(|part| self.spell(part, verb, at));
                let texts: Option<Vec<&str>> = parts.collect::<Eval<Vec<_>>>()?.into_iter().collect();
                texts.map(|texts| self.join(&texts, " ", at).map(str::trim_end)).transpose()
            }
            _ => {
                let part = self.chosen_part(compound)?;
                self.spell(part, verb, at)
            }
        }
    }

    pub(super) fn emptiness(&mut self, value: Value<'a>) -> Eval<Emptiness> {
        match self.without_cases(value)? {
            Value::Text(text) if text.trim().is_empty() => Ok(Emptiness::Empty),
            Value::Text(_) => Ok(Emptiness::Words),
            Value::Mark(_) => Ok(Emptiness::Empty),
            Value::Field { argument, field } => {
                let answer =
                    self.answer(Question::Emptiness { argument, field }, Emptiness::ALL.len() as u32)?;
                Ok(Emptiness::ALL[answer as usize])
            }
            Value::Compound(compound) => with_stack(|| match compound.operator {
                Operator::Concat | Operator::Interleave => (compound.parts.iter())
                    .try_fold(Emptiness::Empty, |all, &part| Ok(all.max(self.emptiness(part)?))),
                _ => {
                    let part = self.chosen_part(compound)?;
                    self.emptiness(part)
                }
            }),
            _ => Ok(Emptiness::Missing),
        }
    }

    /// One side of a `\/`, the body of a lock, or the form of a `pre` when no word follows.
    fn chosen_part(&mut self, compound: &'a Compound<'a>) -> Eval<Value<'a>> {
        let last = compound.parts.len() - 1;
        if compound.operator != Operator::Either {
            return Ok(compound.parts[last]);
        }
        let hash = self.hash(compound)?;
        let side = match self.supposed_side(hash) {
            Some(side) => side,
            None => self.answer(Question::Either(self.position, hash), compound.parts.len() as u32)?,
        };
        Ok(compound.parts[last.min(side as usize)])
    }

    /// Once a `\/` has been looked into, what follows from that must see the same side.
    #[inline]
    pub(crate) fn with_chosen_sides(&mut self, value: Value<'a>) -> Eval<Value<'a>> {
        match value {
            Value::Compound(compound)
                if self.answers.iter().any(|known| matches!(known.0, Question::Either(..))) =>
            {
                self.deeper(self.at_rule(), |machine| machine.choose_sides(compound))
            }
            _ => Ok(value),
        }
    }

    #[cold]
    fn choose_sides(&mut self, compound: &'a Compound<'a>) -> Eval<Value<'a>> {
        let hash = self.hash(compound)?;
        if let Some(&side) = self.supposed_side(hash).and_then(|side| compound.parts.get(side as usize)) {
            return self.with_chosen_sides(side);
        }
        let parts =
            compound.parts.iter().map(|&part| self.with_chosen_sides(part)).collect::<Eval<Vec<_>>>()?;
        self.combine(compound.operator, &parts, self.at_rule())
    }

    fn supposed_side(&self, hash: u64) -> Option<u32> {
        let is_about = |question| matches!(question, Question::Either(_, known) if known == hash);
        self.answers.iter().find(|known| is_about(known.0)).map(|known| known.1)
    }

    fn hash(&mut self, compound: &'a Compound<'a>) -> Eval<u64> {
        self.spend(compound.size, self.at_rule())?;
        let mut hasher = FxHasher::default();
        hash_string(Value::Compound(compound), &mut hasher);
        Ok(hasher.finish())
    }
}

/// Recognises a string when it is computed again, at another address.
fn hash_string(value: Value, hasher: &mut FxHasher) {
    match value {
        Value::Text(text) => text.hash(hasher),
        Value::Mark(mark) => mark.hash(hasher),
        Value::Field { argument, field } => (argument, field).hash(hasher),
        Value::Compound(compound) => {
            (compound.operator, compound.parts.len()).hash(hasher);
            compound.parts.iter().for_each(|&part| with_stack(|| hash_string(part, hasher)));
        }
        _ => {}
    }
}
