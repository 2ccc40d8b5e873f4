//! Matches values against patterns.

use compa_syntax::Name;
use compa_typeck::{Case, ConstructorId, Pattern, Slot, Term};

use super::value::{Env, State, Thunk};
use super::{At, Eval, Machine, Value};
use crate::params::Params;

/// The variables of the case that is being tried.
#[derive(Clone, Copy)]
struct Bindings<'a> {
    first: Slot,
    variables: &'a [Thunk<'a>],
    at: At<'a>,
}

impl<'a> Bindings<'a> {
    #[inline]
    fn set(&self, slot: Slot, state: State<'a>) {
        self.variables[(slot - self.first) as usize].set(state);
    }

    #[inline]
    fn bind(&self, slot: Slot, value: Value<'a>) {
        // GF binds the words of a match, not the spaces around them.
        let value = if let Value::Text(text) = value { Value::Text(text.trim()) } else { value };
        self.set(slot, State::Ready(value));
    }
}

/// The fewest and the most bytes that a pattern can match.
type Lengths = (usize, usize);

impl<'a> Machine<'a> {
    /// The value of the first case that fits `key`.
    pub(super) fn first_case(&mut self, cases: &'a [Case], key: Value<'a>, at: At<'a>) -> Eval<Value<'a>> {
        let first = at.env.first + at.env.variables.len() as Slot;
        let mut bindings = Bindings { first, variables: &[], at };
        self.spend(cases.len() / 8, at)?;
        for case in cases {
            if matches!(key, Value::Param(_, number) if !may_match(&case.pattern, number, &self.context.params))
            {
                continue;
            }
            let count = case.variables as usize;
            if count > bindings.variables.len() {
                bindings.variables = self.unset_thunks(count);
            }
            if self.matches(&case.pattern, key, &bindings)? {
                let env = if count == 0 {
                    at.env
                } else {
                    self.arena.alloc(at.env.with(&bindings.variables[..count]))
                };
                return self.eval(&case.body, env);
            }
        }
        Err(self.no_case(at, key))
    }

    #[inline]
    fn matches(&mut self, pattern: &'a Pattern, value: Value<'a>, bindings: &Bindings<'a>) -> Eval<bool> {
        match (pattern, value) {
            (Pattern::Any, _) => Ok(true),
            (Pattern::Bind(slot), _) => {
                bindings.bind(*slot, value);
                Ok(true)
            }
            (Pattern::String(expected), Value::Text(text)) => Ok(**expected == *text),
            (Pattern::Constructor(_, arguments), Value::Param(_, number)) if arguments.is_empty() => {
                Ok(may_match(pattern, number, &self.context.params))
            }
            _ => self.matches_deeper(pattern, value, bindings),
        }
    }

    fn matches_deeper(
        &mut self,
        pattern: &'a Pattern,
        value: Value<'a>,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        self.deeper(bindings.at, |machine| machine.matches_compound(pattern, value, bindings))
    }

    fn matches_compound(
        &mut self,
        pattern: &'a Pattern,
        value: Value<'a>,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        match pattern {
            Pattern::Constructor(constructor, arguments) => {
                self.matches_constructor(*constructor, arguments, value, bindings)
            }
            Pattern::Record(fields) => self.matches_record(fields, value, bindings),
            Pattern::Int(expected) => {
                Ok(matches!(self.read(value)?, Value::Int(number) if number == *expected))
            }
            Pattern::As(slot, inner) => {
                bindings.bind(*slot, value);
                self.matches(inner, value, bindings)
            }
            Pattern::Alternatives(alternatives) => {
                for alternative in alternatives {
                    if self.matches(alternative, value, bindings)? {
                        return Ok(true);
                    }
                }
                Ok(false)
            }
            Pattern::Not(inner) => Ok(!self.matches(inner, value, bindings)?),
            Pattern::Macro(term) => {
                let (inner, env) = self.expand(term, bindings.at)?;
                self.matches(inner, value, &Bindings { at: At { env, ..bindings.at }, ..*bindings })
            }
            _ => match self.spell(value, "match", bindings.at)? {
                Some(text) => self.matches_text(pattern, text, bindings),
                None => Ok(false),
            },
        }
    }

    fn matches_constructor(
        &mut self,
        constructor: ConstructorId,
        arguments: &'a [Pattern],
        value: Value<'a>,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        let Value::Param(_, number) = self.read(value)? else { return Ok(false) };
        let block = self.context.params.block(constructor);
        let within = number.wrapping_sub(block.first);
        if within >= block.count {
            return Ok(false);
        }
        for (pattern, digit) in arguments.iter().zip(&block.arguments) {
            if !self.matches(pattern, Value::numbered(digit.ty, digit.of(within)), bindings)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn matches_record(
        &mut self,
        fields: &'a [(Name, Pattern)],
        value: Value<'a>,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        for (label, pattern) in fields {
            match (pattern, value) {
                (Pattern::Any, _) => {}
                (Pattern::Bind(slot), Value::Record(record)) if let Some(field) = record.field(*label) => {
                    bindings.set(*slot, State::sharing(field));
                }
                _ => {
                    let field = self.project(value, *label, bindings.at)?;
                    let field =
                        if matches!(pattern, Pattern::Bind(_)) { field } else { self.without_cases(field)? };
                    let is_match = match field {
                        Value::Text(text) if text.contains(' ') && self.context.is_gf(*bindings.at.span) => {
                            self.matches_without_letters(pattern, field, bindings)?
                        }
                        _ => self.matches(pattern, field, bindings)?,
                    };
                    if !is_match {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// GF does not see the letters of several words inside a tuple, and its lexica are tuned to that.
    fn matches_without_letters(
        &mut self,
        pattern: &'a Pattern,
        words: Value<'a>,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        let is_match = self.matches(pattern, Value::NonExistent, bindings)?;
        if is_match {
            bind_whole(pattern, words, bindings);
        }
        Ok(is_match)
    }

    fn matches_text(&mut self, pattern: &'a Pattern, text: &'a str, bindings: &Bindings<'a>) -> Eval<bool> {
        let is_one_letter = || text.chars().next().is_some_and(|letter| letter.len_utf8() == text.len());
        match pattern {
            Pattern::Character => Ok(is_one_letter()),
            Pattern::Characters(letters) => Ok(is_one_letter() && letters.contains(text)),
            Pattern::Sequence(parts) => self.matches_sequence(parts, text, bindings),
            Pattern::Repeat(part) => self.matches_repeat(part, text, bindings),
            _ => self.matches(pattern, Value::Text(text), bindings),
        }
    }

    fn matches_sequence(
        &mut self,
        [left, right]: &'a [Pattern; 2],
        text: &'a str,
        bindings: &Bindings<'a>,
    ) -> Eval<bool> {
        if let Pattern::String(ending) = right {
            let Some(stem) = text.strip_suffix(&**ending) else { return Ok(false) };
            return self.matches(left, Value::Text(stem), bindings);
        }
        let (left_lengths, right_lengths) =
            (self.lengths(left, bindings.at)?, self.lengths(right, bindings.at)?);
        let Some(room) = text.len().checked_sub(right_lengths.0) else { return Ok(false) };
        let cuts = left_lengths.0.max(text.len().saturating_sub(right_lengths.1))..=room.min(left_lengths.1);
        for (before, after) in cuts.filter_map(|cut| text.split_at_checked(cut)) {
            self.spend(1, bindings.at)?;
            if self.matches(right, Value::Text(after), bindings)?
                && self.matches(left, Value::Text(before), bindings)?
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn matches_repeat(&mut self, part: &'a Pattern, text: &'a str, bindings: &Bindings<'a>) -> Eval<bool> {
        let (_, longest) = self.lengths(part, bindings.at)?;
        let mut is_reached = vec![false; text.len() + 1];
        is_reached[0] = true;
        for start in 0..text.len() {
            let last = if is_reached[start] { text.len().min(start.saturating_add(longest)) } else { start };
            for end in (start + 1..=last).filter(|&end| text.is_char_boundary(end)) {
                self.spend(1, bindings.at)?;
                is_reached[end] =
                    is_reached[end] || self.matches(part, Value::Text(&text[start..end]), bindings)?;
            }
        }
        Ok(is_reached[text.len()])
    }

    #[inline]
    fn lengths(&mut self, pattern: &'a Pattern, at: At<'a>) -> Eval<Lengths> {
        match pattern {
            Pattern::String(text) => Ok((text.len(), text.len())),
            Pattern::Character | Pattern::Characters(_) => Ok((1, char::MAX.len_utf8())),
            Pattern::Any | Pattern::Bind(_) => Ok((0, usize::MAX)),
            _ => self.deeper(at, |machine| machine.lengths_of_compound(pattern, at)),
        }
    }

    fn lengths_of_compound(&mut self, pattern: &'a Pattern, at: At<'a>) -> Eval<Lengths> {
        match pattern {
            Pattern::As(_, inner) => self.lengths(inner, at),
            Pattern::Sequence(parts) => {
                let (left, right) = (self.lengths(&parts[0], at)?, self.lengths(&parts[1], at)?);
                Ok((left.0.saturating_add(right.0), left.1.saturating_add(right.1)))
            }
            Pattern::Alternatives(alternatives) => {
                alternatives.iter().try_fold((usize::MAX, 0), |all, one| {
                    self.lengths(one, at).map(|one| (all.0.min(one.0), all.1.max(one.1)))
                })
            }
            Pattern::Macro(term) => {
                let (inner, env) = self.expand(term, at)?;
                self.lengths(inner, At { env, ..at })
            }
            _ => Ok((0, usize::MAX)),
        }
    }

    fn expand(&mut self, name: &'a Term, at: At<'a>) -> Eval<(&'a Pattern, Env<'a>)> {
        match self.eval(name, at.env)? {
            Value::Pattern(pattern, env) => Ok((pattern, env)),
            _ => Err(self.unsuitable(At { span: &name.span, ..at }, "this is not a pattern")),
        }
    }

    /// Every string that a pattern of literals, `|` and `+` matches.
    pub(super) fn strings_of(&mut self, pattern: &'a Pattern, at: At<'a>) -> Eval<Vec<&'a str>> {
        self.deeper(at, |machine| match pattern {
            Pattern::String(text) => Ok(vec![&**text]),
            Pattern::Any => Ok(vec![""]),
            Pattern::Characters(letters) => Ok(letters.split_inclusive(|_| true).collect()),
            Pattern::Alternatives(alternatives) => {
                let lists = alternatives.iter().map(|alternative| machine.strings_of(alternative, at));
                Ok(lists.collect::<Eval<Vec<_>>>()?.concat())
            }
            Pattern::Sequence(parts) => {
                let (starts, ends) = (machine.strings_of(&parts[0], at)?, machine.strings_of(&parts[1], at)?);
                machine.spend(starts.len().saturating_mul(ends.len()).saturating_mul(16), at)?;
                let pairs = starts.iter().flat_map(|&start| ends.iter().map(move |&end| [start, end]));
                pairs.map(|pair| machine.join(&pair, "", at)).collect()
            }
            Pattern::Macro(term) => {
                let (inner, env) = machine.expand(term, at)?;
                machine.strings_of(inner, At { env, ..at })
            }
            _ => Err(machine
                .unsuitable(at, "a pattern in `pre` must list its prefixes, with strings, `|` and `+`")),
        })
    }
}

/// Binds the variables that stand for all of what `pattern` matches.
fn bind_whole<'a>(pattern: &Pattern, value: Value<'a>, bindings: &Bindings<'a>) {
    match pattern {
        Pattern::Bind(slot) => bindings.bind(*slot, value),
        Pattern::As(slot, inner) => {
            bindings.bind(*slot, value);
            bind_whole(inner, value, bindings);
        }
        Pattern::Alternatives(parts) => parts.iter().for_each(|part| bind_whole(part, value, bindings)),
        _ => {}
    }
}

/// Rules out most cases of an inflection table by arithmetic alone, for the parameter value `number`.
#[inline]
fn may_match(pattern: &Pattern, number: u32, params: &Params) -> bool {
    let Pattern::Constructor(constructor, arguments) = pattern else { return true };
    let block = params.block(*constructor);
    let within = number.wrapping_sub(block.first);
    within < block.count
        && (0..arguments.len())
            .all(|place| may_match(&arguments[place], block.arguments[place].of(within), params))
}
