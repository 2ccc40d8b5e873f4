//! What GF supplies where a grammar says too little: lins that are missing, and fields that an inherited lin lacks.

use compa_syntax::ast::Ident;
use compa_syntax::{Diagnostic, Name, Span, quoted_list};

use super::Assembler;
use crate::world::{Entity, Function, UnitId};
use crate::{
    Argument, Case, CategoryId, Global, GlobalId, Pattern, Rule, Term, TermKind, Type, TypeKind, codes,
};

/// The name of the rules that make a phrase of each category from a `String`, by its `lindef`.
pub const METAVARIABLE: &str = "?";

impl<'w> Assembler<'w, '_> {
    /// Warns of these functions, and gives them back. One whose category holds nothing needs no lin.
    pub(super) fn functions_without_lins(&mut self, root: UnitId) -> Vec<&'w Function> {
        let world = self.world;
        let Some(of) = world[root].abstract_unit.filter(|_| !world[root].has_gaps) else { return Vec::new() };
        let mut missing = Vec::new();
        for (name, &entity) in &world[of].exports {
            let Entity::Fun(function) = entity else { continue };
            let function = &world.functions[function];
            if world[root].exports.contains_key(name) {
                continue;
            }
            if !self.holds_nothing(function.category) || self.add_default_lin(function).is_none() {
                missing.push(function);
            }
        }
        if !missing.is_empty() {
            let names = missing.iter().map(|function| function.ident.name);
            let message = format!("there is no lin for {}", quoted_list(names, "and"));
            let warning = Diagnostic::warning(codes::NO_LINEARIZATION, self.program.span, message);
            self.diagnostics.push(warning.with_help("a function without a lin is in no parse"));
        }
        missing
    }

    fn holds_nothing(&mut self, category: Name) -> bool {
        let ty = self.category(category).map(|category| self.program[category].ty.kind());
        matches!(ty, Some(TypeKind::Record(record)) if record.fields().is_empty())
    }

    /// Adds the rules that only linearization may use.
    pub(super) fn add_stand_ins(&mut self, missing: &[&Function]) {
        missing.iter().for_each(|function| _ = self.add_default_lin(function));
        let (span, Some(string)) = (self.program.span, self.category(Name::new("String"))) else { return };
        let text = TermKind::Project(Box::new(Term { kind: TermKind::Local(0), span }), Name::new("s"));
        for category in (0..self.program.categories.len() as u32).map(CategoryId) {
            let ident = Ident { name: Name::new(METAVARIABLE), span };
            self.add_default_rule(ident, &[string], category, Term { kind: text.clone(), span });
        }
    }

    fn add_default_lin(&mut self, function: &Function) -> Option<()> {
        let Ident { name, span } = function.ident;
        let category = self.category(function.category)?;
        let arguments: Vec<_> =
            function.arguments.iter().map(|&name| self.category(name)).collect::<Option<_>>()?;
        let text = Term { kind: TermKind::String(format!("[{name}]").into()), span };
        self.add_default_rule(function.ident, &arguments, category, text);
        Some(())
    }

    /// A rule that applies its category's `lindef` to `text`.
    fn add_default_rule(
        &mut self,
        Ident { name, span }: Ident,
        arguments: &[CategoryId],
        category: CategoryId,
        text: Term,
    ) {
        let body = match self.program[category].lindef {
            Some(lindef) => applied(lindef, vec![text], span),
            None => self.filled(self.program[category].ty, &text),
        };
        let arguments =
            arguments.iter().map(|&category| Argument { name: Name::new("_"), span, category }).collect();
        // The definition is the next to be supplied.
        let (definition, include, fitted_from) = (self.next_global(), None, None);
        let rule =
            Rule { name, span, declaration: span, arguments, category, definition, include, fitted_from };
        self.define(&rule, body);
        self.program.rules.push(rule);
    }

    /// An inherited lin whose result has the type `own`, with the fields added that the grammar's lincat has besides.
    pub(super) fn completed(&mut self, mut rule: Rule, own: Type) -> Option<Rule> {
        let (wanted, ident, span) =
            (self.program[rule.category].ty, Ident { name: rule.name, span: rule.span }, rule.span);
        rule.fitted_from = None;
        let [own_fields, wanted_fields] = [own, wanted].map(|ty| match ty.kind() {
            TypeKind::Record(record) => record.fields(),
            _ => &[],
        });
        let lacking = Vec::from_iter(
            wanted_fields.iter().copied().filter(|field| own_fields.iter().all(|own| own.0 != field.0)),
        );
        if own.fits(wanted) {
            return Some(rule);
        } else if own_fields.is_empty()
            || !Type::record(own_fields.iter().chain(&lacking).copied(), []).fits(wanted)
        {
            // Whether a phrase gives the cells that are wanted shows when it is evaluated.
            if !rule.arguments.is_empty() {
                return Some(rule);
            }
            self.warn_of_other_lincat(ident, rule.category, "is left out");
            return None;
        }
        let labels = quoted_list(lacking.iter().map(|field| field.0), "and");
        self.warn_of_other_lincat(ident, rule.category, &format!("gets a default value for {labels}"));
        let arguments =
            (0..rule.arguments.len() as u32).map(|slot| Term { kind: TermKind::Local(slot), span });
        let update = Box::new(applied(rule.definition, arguments.collect(), span));
        let base = Box::new(
            self.filled(Type::record(lacking, []), &Term { kind: TermKind::String("".into()), span }),
        );
        let labels = own_fields.iter().map(|field| field.0).collect();
        rule.definition = self.next_global();
        self.define(&rule, Term { kind: TermKind::Extend { base, update, labels }, span });
        Some(rule)
    }

    /// The value of `ty` that has `text` in each string, and the first value of each parameter type.
    fn filled(&self, ty: Type, text: &Term) -> Term {
        let (span, fill) = (text.span, |&ty: &Type| self.filled(ty, text));
        let kind = match (ty.kind(), self.world.constructors_of(ty).next()) {
            (_, Some((first, _))) => {
                let constructor = Box::new(Term { kind: TermKind::Constructor(first), span });
                TermKind::Apply(constructor, self.world.arguments_of(first).iter().map(fill).collect())
            }
            (TypeKind::Record(record), _) => {
                TermKind::Record(record.fields().iter().map(|(label, ty)| (*label, fill(ty))).collect())
            }
            (TypeKind::Table(key, row), _) => TermKind::Table(
                *key,
                Box::new([Case { pattern: Pattern::Any, variables: 0, body: fill(row) }]),
            ),
            (TypeKind::Ints(_), _) => TermKind::Int(0),
            _ => text.kind.clone(),
        };
        Term { kind, span }
    }

    pub(super) fn next_global(&self) -> GlobalId {
        GlobalId((self.world.definitions.len() + self.implicit.len()) as u32)
    }

    /// Supplies the [next global](Self::next_global), as the function from the arguments of `rule` to `body`.
    pub(super) fn define(&mut self, rule: &Rule, mut body: Term) {
        let Rule { name, span, ref arguments, category, .. } = *rule;
        if !arguments.is_empty() {
            body = Term { kind: TermKind::Lambda(arguments.len() as u32, Box::new(body)), span };
        }
        let types = arguments.iter().map(|argument| self.program[argument.category].ty);
        self.implicit.push(Global { name, span, ty: Type::curried(types, self.program[category].ty), body });
    }
}

fn applied(function: GlobalId, arguments: Vec<Term>, span: Span) -> Term {
    let function = Box::new(Term { kind: TermKind::Global(function), span });
    Term { kind: TermKind::Apply(function, arguments.into()), span }
}
