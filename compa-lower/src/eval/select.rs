//! Takes records and tables apart.

use compa_syntax::Name;
use compa_typeck::{Term, TermKind, Type, TypeKind};

use super::value::{Cases, Mapped, State};
use super::{ArgumentPart, At, Eval, Machine, Operator, Question, Value};
use crate::limits::with_stack;
use crate::shape::ShapeKind;

/// Larger tables do not remember their rows, since most are only selected from once.
const MOST_REMEMBERED_ROWS: u32 = 512;

impl<'a> Machine<'a> {
    pub(crate) fn project(&mut self, mut record: Value<'a>, label: Name, at: At<'a>) -> Eval<Value<'a>> {
        while let Value::Extended(extended) = record {
            record = if extended.labels.contains(&label) { extended.update } else { extended.base };
        }
        let found = match record {
            Value::Record(record) => record.field(label).map(|thunk| self.force(thunk)),
            Value::Argument(place) => place.shape.member(label).map(|member| {
                let first = place.first.plus(1, member.offset);
                Ok(self.part_of_argument(ArgumentPart { first, shape: &member.shape, ..*place }))
            }),
            Value::Numbered(ty, number) => field_of(ty, label).map(|(place, field)| {
                Ok(Value::numbered(field, self.context.params.fields(ty).0[place].of(number)))
            }),
            Value::Mapped(mapped) => field_of(mapped.ty, label).map(|(_, ty)| {
                let inner = self.deeper(at, |machine| machine.project(mapped.inner, label, at))?;
                self.map_strings(Mapped { ty, inner, ..*mapped }, at)
            }),
            Value::Marked(&(mark, inner)) => {
                let field = self.deeper(at, |machine| machine.project(inner, label, at));
                Some(field.and_then(|field| self.marked(mark, field, at)))
            }
            _ => None,
        };
        found.unwrap_or_else(|| Err(self.unsuitable(at, &format!("this value has no field `{label}`"))))
    }

    pub(super) fn selection(&mut self, table: &'a Term, key: &'a Term, at: At<'a>) -> Eval<Value<'a>> {
        if let TermKind::Table(_, cases) = &table.kind {
            let key = self.eval(key, at.env)?;
            return self.first_case(cases, key, at);
        }
        let table = self.eval(table, at.env)?;
        let key = self.eval(key, at.env)?;
        self.select(table, key, at)
    }

    pub(crate) fn select(&mut self, table: Value<'a>, key: Value<'a>, at: At<'a>) -> Eval<Value<'a>> {
        match table {
            Value::Cases(table) => self.row(table, key),
            Value::Rows(table) => {
                let number = self.number_of(key, table.key, at)?;
                match table.rows.get(number as usize) {
                    Some(row) => self.force(row),
                    None => Err(self.no_case(at, key)),
                }
            }
            Value::Argument(place) if let ShapeKind::Table { key: ty, row, .. } = &place.shape.kind => {
                let first = place.first.plus(self.number_of(key, *ty, at)?, row.size);
                Ok(self.part_of_argument(ArgumentPart { first, shape: row, ..*place }))
            }
            Value::Mapped(mapped) if let &TypeKind::Table(_, ty) = mapped.ty.kind() => {
                let inner = self.deeper(at, |machine| machine.select(mapped.inner, key, at))?;
                self.map_strings(Mapped { ty, inner, ..*mapped }, at)
            }
            Value::Marked(&(mark, inner)) => {
                let row = self.deeper(at, |machine| machine.select(inner, key, at))?;
                self.marked(mark, row, at)
            }
            _ => Err(self.unsuitable(at, "this is selected from, but is not a table")),
        }
    }

    /// Like [`Machine::select`], for a row that will not be asked for again.
    #[inline]
    pub(crate) fn select_once(&mut self, table: Value<'a>, key: Value<'a>) -> Eval<Value<'a>> {
        match table {
            Value::Cases(table) if table.rows.get().is_empty() => self.first_case(table.cases, key, table.at),
            _ => self.select(table, key, self.at_rule()),
        }
    }

    fn row(&mut self, table: &'a Cases<'a>, key: Value<'a>) -> Eval<Value<'a>> {
        let Value::Param(param, number) = key else { return self.first_case(table.cases, key, table.at) };
        let size = self.context.params.param_size(param);
        if table.rows.get().is_empty() && size <= MOST_REMEMBERED_ROWS {
            table.rows.set(self.unset_thunks(size as usize));
        }
        let Some(row) = table.rows.get().get(number as usize) else {
            return self.first_case(table.cases, key, table.at);
        };
        if let State::Ready(value) = row.get() {
            return Ok(value);
        }
        let value = self.first_case(table.cases, key, table.at)?;
        self.remember(row, value);
        Ok(value)
    }

    #[inline]
    pub(super) fn part_of_argument(&self, place: ArgumentPart<'a>) -> Value<'a> {
        match place.shape.kind {
            ShapeKind::Text => Value::Field { argument: place.argument, field: place.first.fields },
            _ => Value::Argument(self.arena.alloc(place)),
        }
    }

    /// The value of an argument's feature. This is what splits a rule. Other values stay as they are.
    #[inline]
    pub(super) fn read(&mut self, value: Value<'a>) -> Eval<Value<'a>> {
        match value {
            Value::Argument(place) if let ShapeKind::Feature { ty, .. } = place.shape.kind => {
                let question = Question::Feature { argument: place.argument, feature: place.first.features };
                Ok(Value::numbered(ty, self.answer(question, self.context.params.size(ty))?))
            }
            _ => Ok(value),
        }
    }

    /// The place of a value among those of the parameter type `ty`.
    #[inline]
    pub(crate) fn number_of(&mut self, value: Value<'a>, ty: Type, at: At<'a>) -> Eval<u32> {
        match (value, ty.kind()) {
            (Value::Param(param, number), TypeKind::Param(expected, _)) if param == *expected => Ok(number),
            _ => self.number_of_other(value, ty, at),
        }
    }

    fn number_of_other(&mut self, value: Value<'a>, ty: Type, at: At<'a>) -> Eval<u32> {
        match (self.read(value)?, ty.kind()) {
            (Value::Param(param, number), TypeKind::Param(expected, _)) if param == *expected => Ok(number),
            (Value::Int(number), &TypeKind::Ints(greatest)) => match u32::try_from(number) {
                Ok(number) if number <= greatest => Ok(number),
                _ => Err(self.unsuitable(at, &format!("{number} is not a value of `{ty}`"))),
            },
            (Value::Numbered(own, number), _) if own == ty => Ok(number),
            (_, TypeKind::Record(record)) => {
                self.count_values(ty, at)?;
                let mut number = 0;
                for &(label, ty) in record.fields() {
                    let field = self.project(value, label, at)?;
                    number =
                        number * self.context.params.size(ty) + with_stack(|| self.number_of(field, ty, at))?;
                }
                Ok(number)
            }
            _ => Err(self.unsuitable(at, &format!("this is not a value of `{ty}`"))),
        }
    }

    /// The value with a mark on each of its strings.
    pub(super) fn marked(&mut self, label: &'a str, value: Value<'a>, at: At<'a>) -> Eval<Value<'a>> {
        match value {
            Value::Text(_) | Value::Mark(_) | Value::Field { .. } | Value::Compound(_) => {
                self.combine(Operator::Marked(label), &[value], at)
            }
            Value::Argument(place) if matches!(place.shape.kind, ShapeKind::Feature { .. }) => Ok(value),
            Value::Argument(_)
            | Value::Record(_)
            | Value::Extended(_)
            | Value::Cases(_)
            | Value::Rows(_)
            | Value::Mapped(_)
            | Value::Marked(_) => Ok(Value::Marked(self.arena.alloc((label, value)))),
            Value::Function { .. } | Value::Builtin(_) => {
                Err(self.unsuitable(at, "a function cannot be marked; mark its result instead"))
            }
            _ => Ok(value),
        }
    }

    /// `Predef.mapStr`
    pub(super) fn map_strings(&mut self, mapped: Mapped<'a>, at: At<'a>) -> Eval<Value<'a>> {
        match mapped.ty.kind() {
            TypeKind::String(_) => self.apply_to_values(mapped.function, &[mapped.inner], at),
            TypeKind::Record(_) | TypeKind::Table(..) => Ok(Value::Mapped(self.arena.alloc(mapped))),
            _ => Ok(mapped.inner),
        }
    }
}

fn field_of(ty: Type, label: Name) -> Option<(usize, Type)> {
    let TypeKind::Record(record) = ty.kind() else { return None };
    record
        .fields()
        .iter()
        .enumerate()
        .find(|(_, field)| field.0 == label)
        .map(|(place, field)| (place, field.1))
}
