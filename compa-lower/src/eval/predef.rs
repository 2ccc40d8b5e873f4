//! The operations of `Predef`.

use compa_syntax::Diagnostic;
use compa_typeck::{ConstructorId, Primitive, Type, TypeKind};
use idl_pmcfg::Spacing;

use super::value::{Mapped, Thunk};
use super::{At, Eval, Machine, Value};
use crate::codes;

impl<'a> Machine<'a> {
    /// There are as many `arguments` as the operation takes.
    pub(super) fn primitive(
        &mut self,
        primitive: Primitive,
        arguments: &'a [Thunk<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        use Primitive::*;
        match primitive {
            NonExist => Ok(Value::NonExistent),
            Bind => Ok(Value::Mark(Spacing::Bind)),
            SoftBind => Ok(Value::Mark(Spacing::SoftBind)),
            SoftSpace => Ok(Value::Mark(Spacing::SoftSpace)),
            Capital => Ok(Value::Mark(Spacing::Capital)),
            AllCapitals => Ok(Value::Mark(Spacing::AllCapitals)),
            Error => {
                let message = self.force(&arguments[0])?;
                let message = self.spell(message, "quote", at)?.unwrap_or("`Predef.error` was called");
                let error = Diagnostic::error(
                    codes::RAISED,
                    *at.span,
                    message.split_whitespace().collect::<Vec<_>>().join(" "),
                );
                Err(self.fail(at, error.with_label("raised here")))
            }
            Drop | Take | DropLast | TakeLast => {
                let count = usize::try_from(self.int(&arguments[0], at)?).unwrap_or(0);
                let text = self.text(&arguments[1], at)?;
                Ok(text.map_or(Value::NonExistent, |text| Value::Text(cut(primitive, count, text).trim())))
            }
            ToUpper | ToLower => {
                let Some(text) = self.text(&arguments[0], at)? else { return Ok(Value::NonExistent) };
                let changed: String =
                    text.trim().chars().map(if primitive == ToUpper { upper } else { lower }).collect();
                Ok(Value::Text(self.arena.alloc_str(&changed)))
            }
            Length => {
                Ok(Value::Int(self.text(&arguments[0], at)?.map_or(0, |text| text.chars().count() as i64)))
            }
            IsUpper => {
                let text = self.text(&arguments[0], at)?;
                Ok(self.truth(text.is_some_and(|text| text.chars().all(char::is_uppercase))))
            }
            EqualStrings | Occur | Occurs => {
                let pair = self.text(&arguments[0], at)?.zip(self.text(&arguments[1], at)?);
                Ok(self.truth(pair.is_some_and(|(left, right)| compare(primitive, left, right))))
            }
            EqualInts | LessInt | Plus => {
                let (left, right) = (self.int(&arguments[0], at)?, self.int(&arguments[1], at)?);
                Ok(match primitive {
                    Plus => Value::Int(left.wrapping_add(right)),
                    LessInt => self.truth(left < right),
                    _ => self.truth(left == right),
                })
            }
            Show | Read | EqualValues | ToStr | MapStr => match self.force(&arguments[0])? {
                Value::Type(ty) => self.generic_primitive(primitive, ty, &arguments[1..], at),
                _ => Err(self.unsuitable(at, "the first argument must be a type")),
            },
        }
    }

    fn generic_primitive(
        &mut self,
        primitive: Primitive,
        ty: Type,
        arguments: &'a [Thunk<'a>],
        at: At<'a>,
    ) -> Eval<Value<'a>> {
        let first = self.force(&arguments[0])?;
        match (primitive, ty.kind()) {
            (Primitive::MapStr, _) => {
                let inner = self.force(&arguments[1])?;
                self.map_strings(Mapped { ty, function: first, inner }, at)
            }
            (Primitive::ToStr, _) => Ok(self.first_string(first, ty, at)?.unwrap_or(Value::Text(""))),
            (Primitive::Read, _) => self.value_named(&arguments[0], ty, at),
            (Primitive::Show, _) => self.show(first, ty, at).map(Value::Text),
            (_, TypeKind::Int | TypeKind::String(_)) => {
                let second = self.force(&arguments[1])?;
                let is_equal = self.show(first, ty, at)? == self.show(second, ty, at)?;
                Ok(self.truth(is_equal))
            }
            _ => {
                let second = self.force(&arguments[1])?;
                let is_equal = self.number_of(first, ty, at)? == self.number_of(second, ty, at)?;
                Ok(self.truth(is_equal))
            }
        }
    }

    fn show(&mut self, value: Value<'a>, ty: Type, at: At<'a>) -> Eval<&'a str> {
        let name = match (self.read(value)?, ty.kind()) {
            (Value::Int(number), _) => number.to_string(),
            (_, TypeKind::String(_)) => return Ok(self.spell(value, "show", at)?.unwrap_or_default()),
            _ => self.context.params.name(ty, self.number_of(value, ty, at)?),
        };
        Ok(self.arena.alloc_str(&name))
    }

    fn value_named(&mut self, name: &'a Thunk<'a>, ty: Type, at: At<'a>) -> Eval<Value<'a>> {
        let name = self.text(name, at)?.unwrap_or_default();
        if let (TypeKind::Int, Ok(number)) = (ty.kind(), name.parse()) {
            return Ok(Value::Int(number));
        }
        for number in 0..self.count_values(ty, at)? {
            self.spend(16, at)?;
            if self.context.params.name(ty, number) == name {
                return Ok(Value::numbered(ty, number));
            }
        }
        Err(self.unsuitable(at, &format!("\"{name}\" is not a value of `{ty}`")))
    }

    fn first_string(&mut self, value: Value<'a>, ty: Type, at: At<'a>) -> Eval<Option<Value<'a>>> {
        self.deeper(at, |machine| match *ty.kind() {
            TypeKind::String(_) => Ok(Some(value)),
            TypeKind::Table(key, row) if machine.count_values(key, at)? > 0 => {
                let first_row = machine.select(value, Value::numbered(key, 0), at)?;
                machine.first_string(first_row, row, at)
            }
            TypeKind::Record(ref record) => {
                let mut strings = record.fields().iter().map(|&(label, ty)| {
                    machine.project(value, label, at).and_then(|field| machine.first_string(field, ty, at))
                });
                strings.find_map(Result::transpose).transpose()
            }
            _ => Ok(None),
        })
    }

    fn int(&mut self, argument: &'a Thunk<'a>, at: At<'a>) -> Eval<i64> {
        let value = self.force(argument)?;
        match self.read(value)? {
            Value::Int(number) => Ok(number),
            _ => Err(self.unsuitable(at, "this needs a whole number")),
        }
    }

    /// The letters of an argument, or none if it is `nonExist`.
    fn text(&mut self, argument: &'a Thunk<'a>, at: At<'a>) -> Eval<Option<&'a str>> {
        let value = self.force(argument)?;
        match (self.spell(value, "take apart", at)?, self.without_cases(value)?) {
            (Some(text), _) => self.spend(text.len() / 16, at).map(|()| Some(text)),
            (None, Value::NonExistent) => Ok(None),
            _ => Err(self.unsuitable(at, "cannot take apart a string that holds a mark such as `BIND`")),
        }
    }

    fn truth(&self, holds: bool) -> Value<'a> {
        let constructor = if holds { ConstructorId::PREDEF_TRUE } else { ConstructorId::PREDEF_FALSE };
        let block = self.context.params.block(constructor);
        Value::Param(block.param, block.first)
    }
}

fn cut(primitive: Primitive, count: usize, text: &str) -> &str {
    let mut offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
    match primitive {
        Primitive::Take => &text[..offsets.nth(count).unwrap_or(text.len())],
        Primitive::Drop => &text[offsets.nth(count).unwrap_or(text.len())..],
        Primitive::DropLast => &text[..offsets.nth_back(count).unwrap_or(0)],
        _ => &text[offsets.nth_back(count).unwrap_or(0)..],
    }
}

fn compare(primitive: Primitive, left: &str, right: &str) -> bool {
    match primitive {
        Primitive::Occur => right.contains(left),
        Primitive::Occurs => left.chars().any(|letter| right.contains(letter)),
        _ => left == right,
    }
}

/// GF changes case letter by letter, so `ß` stays as it is.
fn upper(letter: char) -> char {
    let mut capitals = letter.to_uppercase();
    if capitals.len() == 1 { capitals.next().unwrap_or(letter) } else { letter }
}

fn lower(letter: char) -> char {
    letter.to_lowercase().next().unwrap_or(letter)
}
