//! Builds strings: `+`, `++`, `||`, `\/`, the lock and `pre`.

use compa_typeck::{PreCase, Term, TermKind};
use idl_pmcfg::MAX_EXPRESSION_DEPTH;
use smallvec::SmallVec;

use super::value::Compound;
use super::{At, Eval, Machine, Operator, Stop, Value};
use crate::limits::{MAX_STRING_SIZE, with_stack};

type Parts<'a> = SmallVec<[Value<'a>; 6]>;

impl<'a> Machine<'a> {
    pub(super) fn combine_terms(
        &mut self,
        operator: Operator<'a>,
        terms: &'a [Term],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let (mut parts, mut has_absent) = (Parts::new(), false);
        for term in terms {
            // The rest is evaluated even after `variants {}`, since it may hold a `skip`.
            match self.operand(term, at.env) {
                Err(Stop::Absent) => has_absent = true,
                part => parts.push(part?),
            }
        }
        if has_absent && (operator != Operator::Either || parts.is_empty()) {
            return Err(Stop::Absent);
        }
        self.combine(operator, &parts, at)
    }

    pub(super) fn glue_terms(&mut self, terms: &'a [Term], at: At<'a>) -> Eval<Value<'a>> {
        let mut texts = SmallVec::<[&str; 6]>::new();
        for (place, term) in terms.iter().enumerate() {
            match self.eval(term, at.env) {
                Ok(Value::Text(text)) => texts.push(text),
                other => {
                    let start = self.join(&texts, "", at)?;
                    return self.glue_rest(start, other, &terms[place + 1..], at);
                }
            }
        }
        self.join(&texts, "", at).map(Value::Text)
    }

    /// Goes on gluing from the first operand that is not plain text.
    fn glue_rest(
        &mut self,
        start: &'a str,
        next: Eval<Value<'a>>,
        rest: &'a [Term],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let mut glued = next.and_then(|next| self.glue(Value::Text(start), next, at));
        for term in rest {
            glued = match glued {
                Ok(left) => self.eval(term, at.env).and_then(|right| self.glue(left, right, at)),
                Err(Stop::Absent) => self.eval(term, at.env).and(glued),
                Err(_) => break,
            };
        }
        glued
    }

    #[inline]
    pub(super) fn join(&mut self, texts: &[&'a str], separator: &str, at: At<'a>) -> Eval<&'a str> {
        let length = texts.iter().map(|text| text.len() + separator.len()).sum();
        if length > MAX_STRING_SIZE {
            return Err(self.too_long(at));
        }
        self.spend(length / 16, at)?;
        let mut joined = bumpalo::collections::String::with_capacity_in(length, self.arena);
        for text in texts {
            if !separator.is_empty() && !joined.is_empty() {
                joined.push_str(separator);
            }
            joined.push_str(text);
        }
        Ok(joined.into_bump_str())
    }

    /// Applies an operator, in its simplest form.
    pub(super) fn combine(
        &mut self,
        operator: Operator<'a>,
        parts: &[Value<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let mut flat = Parts::new();
        for &part in parts {
            match (part, operator) {
                (_, Operator::Pre(_) | Operator::Case { .. }) => flat.push(part),
                (Value::NonExistent, Operator::Either) => {}
                (Value::NonExistent, _) => return Ok(part),
                (Value::Text(""), Operator::Concat | Operator::Interleave) => {}
                (Value::Compound(inner), _) if inner.operator == operator => {
                    flat.extend_from_slice(inner.parts)
                }
                _ => flat.push(part),
            }
        }
        if operator == Operator::Concat
            && let Some(place) =
                flat.windows(2).rposition(|pair| settled_pre(pair).is_some_and(|form| !has_choice(form)))
            && self.context.has_fixed_order()
        {
            flat[place] = settled_pre(&flat[place..]).unwrap_or(flat[place]);
            return self.deeper(at, |machine| machine.combine(operator, &flat, at));
        }
        match (operator, &*flat) {
            (Operator::Either, []) => Ok(Value::NonExistent),
            (_, []) => Ok(Value::Text("")),
            (Operator::Lock, [Value::Text(text)]) if !text.contains(char::is_whitespace) => Ok(flat[0]),
            (Operator::Concat | Operator::Interleave | Operator::Either | Operator::Pre(_), [only]) => {
                Ok(*only)
            }
            (Operator::Concat, _) if let Some(texts) = texts(&flat) => {
                self.join(&texts, " ", at).map(Value::Text)
            }
            _ => self.compound(operator, &flat, at),
        }
    }

    pub(super) fn compound(
        &mut self,
        operator: Operator<'a>,
        parts: &[Value<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let (size, depth) = parts.iter().fold((1, 1), |(size, depth), part| match part {
            Value::Compound(part) => (size + part.size, depth.max(part.depth + 1)),
            _ => (size + 1, depth),
        });
        if size > MAX_STRING_SIZE {
            return Err(self.too_long(at));
        }
        if depth >= MAX_EXPRESSION_DEPTH {
            return Err(self.runaway(at, &format!("a string nests {MAX_EXPRESSION_DEPTH} operators deep")));
        }
        self.spend(parts.len() / 2, at)?;
        let has_cases = matches!(operator, Operator::Case { .. })
            || parts.iter().any(|part| matches!(part, Value::Compound(part) if part.has_cases));
        let parts = self.arena.alloc_slice_copy(parts);
        Ok(Value::Compound(self.arena.alloc(Compound { operator, parts, size, depth, has_cases })))
    }

    #[cold]
    fn too_long(&mut self, at: At<'a>) -> Stop {
        self.runaway(at, &format!("a string grows past {MAX_STRING_SIZE} bytes or parts"))
    }

    /// Joins the last word of `left` to the first of `right`, in each alternative.
    fn glue(&mut self, left: Value<'a>, right: Value<'a>, at: At<'a>) -> Eval<Value<'a>> {
        let (left, right) = (self.without_cases(left)?, self.without_cases(right)?);
        self.deeper(at, |machine| match (left, right) {
            (Value::NonExistent, _) | (_, Value::NonExistent) => Ok(Value::NonExistent),
            (Value::Field { .. }, _) | (_, Value::Field { .. }) => Err(machine.unknown_string(at, "glue")),
            (Value::Text(left), Value::Text(right)) => machine.join(&[left, right], "", at).map(Value::Text),
            (Value::Text(""), other) | (other, Value::Text("")) => Ok(other),
            (Value::Compound(left), _) => machine.glue_after(left, right, at),
            (_, Value::Compound(right)) => {
                machine.glue_within(right, 0, at, |machine, part| machine.glue(left, part, at))
            }
            _ => machine.combine(Operator::Concat, &[left, right], at),
        })
    }

    fn glue_after(&mut self, left: &'a Compound<'a>, right: Value<'a>, at: At<'a>) -> Eval<Value<'a>> {
        if let Operator::Pre(_) = left.operator
            && let Some(next) = self.spell(right, "glue", at)?
            && let Some(form) = settled_pre(&[Value::Compound(left), Value::Text(next)])
        {
            return self.glue(form, right, at);
        }
        self.glue_within(left, left.parts.len() - 1, at, |machine, part| machine.glue(part, right, at))
    }

    /// Glues to the part `edge` of a sequence, or to every alternative.
    fn glue_within(
        &mut self,
        compound: &'a Compound<'a>,
        edge: usize,
        at: At<'a>,
        glue: impl Fn(&mut Self, Value<'a>) -> Eval<Value<'a>>,
    ) -> Eval<Value<'a>> {
        let mut parts = Parts::from_slice(compound.parts);
        let touched = match compound.operator {
            Operator::Interleave => return Err(self.unknown_string(at, "glue")),
            Operator::Concat => edge..edge + 1,
            _ => 0..parts.len(),
        };
        for part in &mut parts[touched] {
            *part = glue(self, *part)?;
        }
        self.combine(compound.operator, &parts, at)
    }

    pub(super) fn pre(&mut self, cases: &'a [PreCase], otherwise: &'a Term, at: At<'a>) -> Eval<Value<'a>> {
        let prefixes = cases.iter().map(|case| self.prefixes(std::slice::from_ref(&case.prefixes), at));
        let prefixes = prefixes.collect::<Eval<Vec<_>>>()?;
        let forms = cases.iter().map(|case| &case.form).chain([otherwise]).map(|form| {
            match self.eval(form, at.env) {
                Err(Stop::Absent) => Ok(Value::NonExistent),
                form => form,
            }
        });
        let forms = forms.collect::<Eval<Parts>>()?;
        self.combine(Operator::Pre(self.arena.alloc_slice_copy(&prefixes)), &forms, at)
    }

    /// All strings of these strings, lists and patterns.
    pub(super) fn prefixes(&mut self, terms: &'a [Term], at: At<'a>) -> Eval<&'a [&'a str]> {
        let mut all = Vec::new();
        for term in terms {
            let at = At { span: &term.span, ..at };
            let value = match &term.kind {
                TermKind::Variants(parts) => {
                    Value::Prefixes(self.deeper(at, |machine| machine.prefixes(parts, at))?)
                }
                _ => self.eval(term, at.env)?,
            };
            match value {
                Value::Prefixes(prefixes) => all.extend(prefixes),
                Value::Pattern(pattern, env) => all.extend(self.strings_of(pattern, At { env, ..at })?),
                _ => all.extend(self.spell(value, "list", at)?),
            }
            self.spend(all.len() / 16, at)?;
        }
        Ok(self.arena.alloc_slice_copy(&all))
    }
}

/// The form of a `pre` that stands first among `parts`, if the word after it is known.
pub(super) fn settled_pre<'a>(parts: &[Value<'a>]) -> Option<Value<'a>> {
    let [
        Value::Compound(Compound { operator: Operator::Pre(cases), parts: forms, .. }),
        Value::Text(next),
        ..,
    ] = parts
    else {
        return None;
    };
    let word = next.split_whitespace().next()?;
    let fits = |prefixes: &&[&str]| prefixes.iter().any(|prefix| word.starts_with(prefix));
    Some(forms[cases.iter().position(fits).unwrap_or(cases.len())])
}

/// Each copy of a `pre` makes such a choice anew, which it could not if its form stood in its place.
fn has_choice(form: Value) -> bool {
    let Value::Compound(compound) = form else { return false };
    compound.operator == Operator::Either || with_stack(|| compound.parts.iter().copied().any(has_choice))
}

#[inline]
fn texts<'a>(parts: &[Value<'a>]) -> Option<SmallVec<[&'a str; 6]>> {
    let mut texts = SmallVec::new();
    for part in parts {
        let Value::Text(text) = part else { return None };
        texts.push(*text);
    }
    Some(texts)
}
