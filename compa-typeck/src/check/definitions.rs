//! Top-level definitions, and the order in which they are checked.

use compa_syntax::ast::{Binder, Expr, ExprKind, Ident};
use compa_syntax::{Diagnostic, Dialect, Name, did_you_mean, lease};
use rayon::prelude::*;

use super::{Checker, Typed, failed};
use crate::index::SymbolKind;
use crate::scope::CategoryMeaning;
use crate::world::{Definition, Role, UnitId, World};
use crate::{GlobalId, ParamId, Primitive, StringKind, Term, TermKind, Type, codes};

/// With fewer definitions than this, starting threads costs more than it saves.
const PARALLEL_FROM: usize = 500;

/// Checks everything. All that one definition can need of another is worked out first, on one thread.
/// The bodies that are left are then independent.
pub(crate) fn check_all(world: &World<'_>) {
    (0..world.params.len() as u32).for_each(|id| _ = world.param(ParamId(id)));
    let ids = 0..world.definitions.len() as u32;
    for id in ids.clone().map(GlobalId) {
        let is_needed = match world[id].role {
            Role::Oper => world.oper_type(id).is_some_and(|ty| ty.final_result() == Type::sort()),
            role => role == Role::Lincat,
        };
        if is_needed {
            world.checked(id);
        }
    }
    if ids.len() < PARALLEL_FROM {
        ids.for_each(|id| _ = world.checked(GlobalId(id)));
    } else {
        lease::suspend(|lease| {
            ids.into_par_iter().for_each(|id| _ = lease.resume(|| world.checked(GlobalId(id))))
        });
    }
}

impl<'a> World<'a> {
    fn with_checker<T>(
        &self,
        id: GlobalId,
        work: impl FnOnce(&mut Checker<'_, 'a>, &Definition<'a>) -> T,
    ) -> T {
        let definition = &self[id];
        let mut span = definition.span;
        span.end += definition.ty.map_or(0, |ty| ty.span.range().len() as u32);
        Checker::run(self, (definition.unit, definition.dialect), span, definition.damaged, |checker| {
            work(checker, definition)
        })
    }

    /// A global's term and type, or nothing if they are needed to work themselves out.
    pub(crate) fn checked(&self, id: GlobalId) -> Option<&(Term, Type)> {
        self[id].checked.force(|| {
            self.with_checker(id, |checker, definition| {
                let Typed { mut term, ty } = checker.definition(id, definition);
                // What is sound in a faulty type still serves to check its uses.
                if checker.is_faulty && !matches!(term.kind, TermKind::Type(ty) if ty.has_unknown()) {
                    term.kind = TermKind::Error;
                }
                (term, ty)
            })
        })
    }

    pub(super) fn oper_type(&self, id: GlobalId) -> Option<Type> {
        match self[id].ty {
            Some(written) => {
                self[id].declared.force(|| self.with_checker(id, |checker, _| checker.ty(written))).copied()
            }
            None => self.checked(id).map(|checked| checked.1),
        }
    }

    /// The type that a lincat or a type synonym stands for, as it is written.
    pub(crate) fn type_value(&self, id: GlobalId) -> Option<Type> {
        self.checked(id).map(|checked| match checked.0.kind {
            TermKind::Type(ty) => ty,
            _ => Type::unknown(),
        })
    }
}

impl<'a> Checker<'_, 'a> {
    fn definition(&mut self, id: GlobalId, definition: &Definition<'a>) -> Typed {
        let Definition { ident, role, value, .. } = *definition;
        let expected = match role {
            Role::Oper if definition.ty.is_none() => Type::hole(),
            Role::Oper => self.world.oper_type(id).unwrap_or(Type::unknown()),
            Role::Lincat => Type::sort(),
            Role::Lindef => Type::function(Type::str(), self.category(ident)),
            Role::Linref => Type::function(self.category(ident), Type::set()),
            Role::Lin(_) => self.lin_type(definition, false),
            Role::Rule => self.rule_type(definition),
        };
        let formed = match value {
            Some(value) if role == Role::Rule => self.rule_body(definition.arguments, value, expected),
            Some(value) => self.lambda(definition.arguments, value, ident.span, expected),
            None if role == Role::Lincat => (TermKind::Type(Type::default_lincat()), expected),
            None => (self.without_value(ident), expected),
        };
        let span = value.map_or(ident.span, |value| value.span);
        let mut typed = self.finish(formed, span, expected);
        if expected != Type::hole() {
            typed.ty = expected;
        }
        self.note_definition(definition, &typed);
        typed
    }

    fn note_definition(&mut self, definition: &Definition<'a>, typed: &Typed) {
        let Definition { ident, role, .. } = *definition;
        match (role, &typed.term.kind) {
            (Role::Lincat, &TermKind::Type(ty)) if definition.value.is_some() => {
                self.note_type(ident, SymbolKind::Category, Some(ident.span), ty)
            }
            (Role::Oper, &TermKind::Type(ty)) => {
                self.note_type(ident, SymbolKind::Oper, Some(ident.span), ty)
            }
            (Role::Oper, _) => self.note(ident, SymbolKind::Oper, Some(ident.span), typed.ty),
            (Role::Lin(_) | Role::Rule, _) => self.note(ident, SymbolKind::Rule, Some(ident.span), typed.ty),
            _ => {}
        }
    }

    fn without_value(&mut self, ident: Ident) -> TermKind {
        if self.unit == World::PREDEF {
            return Primitive::named(ident.name.as_str()).map_or(TermKind::Error, TermKind::Primitive);
        }
        let header = self.world[self.unit].header;
        let message = format!("`{}` has a type but no value", ident.name);
        let mut fault = Diagnostic::error(codes::UNDEFINED, ident.span, message);
        if matches!(header.kind, compa_syntax::ast::ModuleKind::Instance(_))
            && header.name.span.file != ident.span.file
        {
            fault = fault
                .with_label("its interface asks for it")
                .moved_to(header.name.span, "this instance must define it");
        }
        self.fail(fault).0
    }

    /// The type of a global other than a lincat, where `used` refers to it.
    pub(super) fn global_type(&mut self, id: GlobalId, used: Ident) -> Type {
        let definition = &self.world[id];
        match definition.role {
            Role::Lin(_) | Role::Rule => self.lin_type(definition, true),
            Role::Oper => self.world.oper_type(id).unwrap_or_else(|| self.circular(used)),
            Role::Lincat | Role::Lindef | Role::Linref => Type::sort(),
        }
    }

    pub(super) fn circular(&mut self, used: Ident) -> Type {
        let message = format!("`{}` is defined in terms of itself", used.name);
        let help = "a type cannot contain itself, and an oper that calls itself needs its type written out";
        self.fail(Diagnostic::error(codes::CIRCULAR, used.span, message).with_help(help)).1
    }

    /// The type that a lincat stands for here. Outside GF's own lins it has its lock field.
    pub(super) fn lincat_type(&mut self, id: GlobalId, used: Ident, is_locked: bool) -> Type {
        let mut ty = self.world.type_value(id).unwrap_or_else(|| self.circular(used));
        if self.dialect == Dialect::Compa && self.world[id].dialect == Dialect::Gf {
            ty = ty.with_strings(StringKind::Included);
        }
        if is_locked { ty.locked(self.world[id].ident.name) } else { ty }
    }

    fn category_type(&mut self, scope: UnitId, category: Ident, is_locked: bool) -> Type {
        match self.world.look_up_category(scope, category.name) {
            Some(CategoryMeaning::Lincat(id)) => self.lincat_type(id, category, is_locked),
            Some(CategoryMeaning::Literal(_)) => Type::default_lincat(),
            Some(CategoryMeaning::Broken) | None => Type::unknown(),
        }
    }

    /// The function from a lin's arguments to its result, which has a lock field where the lin is used.
    fn lin_type(&mut self, lin: &Definition<'a>, is_used: bool) -> Type {
        let (arguments, category) = self.world.categories_of(lin);
        let at_lin = |name| Ident { name, span: lin.ident.span };
        let result = self.category_type(lin.unit, at_lin(category), is_used);
        let is_rule = lin.role == Role::Rule;
        Type::curried(
            arguments.iter().map(|&name| self.category_type(lin.unit, at_lin(name), is_rule)),
            result,
        )
    }

    fn rule_type(&mut self, rule: &Definition<'a>) -> Type {
        let written = rule.arguments.iter().filter_map(|argument| argument.ty.as_ref()).chain(rule.ty);
        let mut types: Vec<Type> = written.map(|category| self.category(category_name(category))).collect();
        types.pop().map_or(Type::unknown(), |result| Type::curried(types.into_iter(), result))
    }

    fn rule_body(&mut self, arguments: &[Binder], body: &Expr, expected: Type) -> super::Formed {
        if arguments.len() > compa_syntax::MAX_NESTING / 2 {
            self.give_up(
                arguments[0].ident.span,
                format!("a rule may have at most {} arguments", compa_syntax::MAX_NESTING / 2),
            );
            return failed();
        }
        for (place, argument) in arguments.iter().enumerate() {
            let Ident { name, span } = argument.ident;
            if let Some(first) =
                arguments[..place].iter().find(|other| other.ident.name == name && name.as_str() != "_")
            {
                let fault =
                    Diagnostic::error(codes::DUPLICATE, span, format!("two arguments are named `{name}`"))
                        .with_related(first.ident.span, "the first is here")
                        .with_help(format!("call one of them `{name}2`"));
                self.report(fault);
            }
        }
        self.lambda(arguments, body, body.span, expected)
    }

    /// The type of a category that is named in this definition.
    fn category(&mut self, category: Ident) -> Type {
        let world = self.world;
        let lincats = || world.lincats(self.unit).map(|(_, id)| world[id].ident.name);
        if self.is_at_cursor(category.span) {
            lincats()
                .collect::<Vec<_>>()
                .into_iter()
                .for_each(|name| self.offer(name, SymbolKind::Category, None, true));
        }
        let ty = self.category_type(self.unit, category, true);
        match world.look_up_category(self.unit, category.name) {
            Some(CategoryMeaning::Lincat(id)) => {
                self.note_type(category, SymbolKind::Category, Some(world[id].ident.span), ty)
            }
            Some(_) => {}
            None => {
                let names = world.lincats(self.unit).map(|(_, id)| world[id].ident.name.as_str());
                let help = did_you_mean(category.name.as_str(), names)
                    .unwrap_or_else(|| format!("declare it with `lincat {} = …`", category.name));
                let message = format!("unknown category `{}`", category.name);
                self.report(
                    Diagnostic::error(codes::UNKNOWN_NAME, category.span, message)
                        .with_label("this has no lincat")
                        .with_help(help),
                );
            }
        }
        ty
    }
}

fn category_name(written: &Expr) -> Ident {
    let name = if let ExprKind::Name(name) = written.kind { name } else { Name::new("") };
    Ident { name, span: written.span }
}

impl World<'_> {
    /// The categories of a lin's or a rule's arguments, and of its result.
    pub(crate) fn categories_of(&self, lin: &Definition<'_>) -> (Vec<Name>, Name) {
        if let Role::Lin(function) = lin.role {
            return (self.functions[function].arguments.clone(), self.functions[function].category);
        }
        let name =
            |written: Option<&Expr>| written.map_or(lin.ident.name, |written| category_name(written).name);
        (lin.arguments.iter().map(|argument| name(argument.ty.as_ref())).collect(), name(lin.ty))
    }
}
