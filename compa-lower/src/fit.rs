//! Fits the words of an included GF module to a category that the grammar declares itself.

use compa_syntax::{did_you_mean, quoted_list};
use compa_typeck::{Type, TypeKind};
use rustc_hash::FxHashMap;

use crate::limits::{MAX_CATEGORY_SIZE, with_stack};
use crate::params::Params;
use crate::shape::{Member, Shape, ShapeKind, longer_path};

/// What the words lack.
pub(crate) struct Misfit {
    pub(crate) problem: String,
    pub(crate) help: Option<String>,
}

/// The shape that reads a value of the type `own` into the cells of `wanted`, by field and constructor name.
pub(crate) fn fit(wanted: &Shape, own: Type, params: &Params) -> Result<Shape, Vec<Misfit>> {
    let mut fitter = Fitter { params, misfits: Vec::new() };
    let shape = fitter.fit(wanted, own, "");
    if fitter.misfits.is_empty() { Ok(shape) } else { Err(fitter.misfits) }
}

struct Fitter<'a> {
    params: &'a Params<'a>,
    misfits: Vec<Misfit>,
}

impl Fitter<'_> {
    fn fit(&mut self, wanted: &Shape, own: Type, path: &str) -> Shape {
        let is_small = |ty| self.params.size(ty) <= MAX_CATEGORY_SIZE;
        let kind = with_stack(|| match (&wanted.kind, own.kind()) {
            (ShapeKind::Text, TypeKind::String(_)) => ShapeKind::Text,
            (ShapeKind::Feature { ty, .. }, TypeKind::Param(..) | TypeKind::Ints(_)) if is_small(own) => {
                ShapeKind::Feature { ty: own, renumbered: Some(self.namesakes(own, *ty).collect()) }
            }
            (ShapeKind::Record(members), TypeKind::Record(record)) => {
                let fitted =
                    members.iter().filter_map(|member| self.fit_member(member, record.fields(), path));
                ShapeKind::Record(fitted.collect())
            }
            (ShapeKind::Table { key, rows, row, .. }, &TypeKind::Table(own_key, own_row))
                if is_small(own_key) =>
            {
                let renumbered = Some(self.fit_keys(*key, own_key, path));
                ShapeKind::Table {
                    key: own_key,
                    rows: *rows,
                    row: self.fit(row, own_row, path).into(),
                    renumbered,
                }
            }
            _ => self.refuse(wanted, own, path),
        });
        Shape { kind, size: wanted.size }
    }

    fn fit_member(&mut self, member: &Member, fields: &[compa_typeck::Field], path: &str) -> Option<Member> {
        let path = longer_path(path, member.label.as_str());
        let Some(&(_, own)) = fields.iter().find(|field| field.0 == member.label) else {
            let labels = || fields.iter().map(|field| field.0.as_str());
            let help = did_you_mean(member.label.as_str(), labels())
                .unwrap_or_else(|| format!("their fields are {}", quoted_list(labels(), "and")));
            self.misfits.push(Misfit { problem: format!("they have no field `{path}`"), help: Some(help) });
            return None;
        };
        Some(Member { shape: self.fit(&member.shape, own, &path), ..*member })
    }

    fn fit_keys(&mut self, wanted: Type, own: Type, path: &str) -> Box<[u32]> {
        let keys: Vec<Option<u32>> = self.namesakes(wanted, own).collect();
        if keys.contains(&None) {
            let missing = (0..).zip(&keys).filter(|(_, key)| key.is_none());
            let missing = quoted_list(missing.map(|(value, _)| self.params.name(wanted, value)), "or");
            let present =
                quoted_list((0..self.params.size(own)).map(|value| self.params.name(own, value)), "and");
            let problem = format!("their table `{path}` has no row {missing}");
            self.misfits.push(Misfit { problem, help: Some(format!("its rows are {present}")) });
        }
        keys.into_iter().flatten().collect()
    }

    /// For each value of `from`, the value of `to` that has the same name.
    fn namesakes(&self, from: Type, to: Type) -> impl Iterator<Item = Option<u32>> {
        let named = (0..self.params.size(to)).map(|value| (self.params.name(to, value), value));
        let by_name: FxHashMap<String, u32> = named.collect();
        (0..self.params.size(from)).map(move |value| by_name.get(&self.params.name(from, value)).copied())
    }

    fn refuse(&mut self, wanted: &Shape, own: Type, path: &str) -> ShapeKind {
        let expected = match wanted.kind {
            ShapeKind::Text => "a string",
            ShapeKind::Feature { .. } => "a parameter",
            ShapeKind::Record(_) => "a record",
            ShapeKind::Table { .. } => "a table",
        };
        let subject = if path.is_empty() { "they have".into() } else { format!("in `{path}` they have") };
        let problem = format!("{subject} `{own:#}` where the category has {expected}");
        self.misfits.push(Misfit { problem, help: None });
        ShapeKind::Text
    }
}
