//! The categories and functions of abstract modules.

use compa_syntax::ast::{DeclarationKind, Expr, ExprKind, Ident};
use compa_syntax::{Diagnostic, Name, Span, did_you_mean};

use super::Declarer;
use crate::codes;
use crate::index::SymbolKind;
use crate::scope::literal_category;
use crate::world::{Entity, Function, Item};

/// The most elements that the shortest list of a list category may have.
const MAX_LEAST_LENGTH: u32 = 100;

impl<'a> Declarer<'_, 'a> {
    pub(super) fn declare_abstract(&mut self, items: &[Item<'a>]) {
        for item in items {
            match &item.declaration.kind {
                DeclarationKind::Cat(_, arguments) if !arguments.is_empty() => {
                    self.refuse(item.declaration.span, "dependent types are");
                    self.export(item.ident, Entity::Broken);
                }
                DeclarationKind::Cat(..) | DeclarationKind::ListCat(..) => {
                    self.note(item.ident, SymbolKind::Category, Some(item.ident.span));
                    // GF lets a module declare a category again, its own or one that it inherits.
                    if !matches!(self.unit().exports.get(&item.ident.name), Some(Entity::Cat(_))) {
                        self.export(item.ident, Entity::Cat(item.ident.span));
                    }
                }
                DeclarationKind::Unreadable(_) => _ = self.export(item.ident, Entity::Broken),
                _ => {}
            }
        }
        self.unit().exports.reserve(items.len());
        for item in items {
            match item.declaration.kind {
                DeclarationKind::Fun(_, ref ty) => {
                    let categories = self.function_type(ty).filter(|_| !item.declaration.damaged);
                    self.declare_function(item.ident, categories);
                }
                DeclarationKind::ListCat(element, least) => {
                    self.declare_list(item.ident.name, element, least)
                }
                _ => {}
            }
        }
    }

    fn refuse(&mut self, span: Span, what: &str) {
        let help = "a function's arguments and result must be plain categories, as in `NP -> VP -> S`";
        self.report(
            Diagnostic::error(codes::UNSUPPORTED, span, format!("{what} not supported")).with_help(help),
        );
    }

    fn declare_list(&mut self, list: Name, element: Ident, least: u32) {
        if least > MAX_LEAST_LENGTH {
            let message = format!("the shortest list may have at most {MAX_LEAST_LENGTH} elements");
            self.report(Diagnostic::error(codes::TOO_LARGE, element.span, message));
        }
        let category = self.category(element).filter(|_| least <= MAX_LEAST_LENGTH);
        let named = |prefix: &str| Ident { name: Name::new(&format!("{prefix}{}", element.name)), ..element };
        self.declare_function(named("Base"), category.map(|category| (vec![category; least as usize], list)));
        self.declare_function(named("Cons"), category.map(|category| (vec![category, list], list)));
    }

    fn declare_function(&mut self, ident: Ident, categories: Option<(Vec<Name>, Name)>) {
        let Some((arguments, category)) = categories else {
            self.export(ident, Entity::Broken);
            return;
        };
        self.note(ident, SymbolKind::Rule, Some(ident.span));
        // GF lets a module declare a function again with the same type.
        if let Some(&Entity::Fun(known)) = self.unit().exports.get(&ident.name) {
            let known = &self.world.functions[known];
            if known.ident.span.file == ident.span.file
                && (&known.arguments, known.category) == (&arguments, category)
            {
                return;
            }
        }
        self.export(ident, Entity::Fun(self.world.functions.len()));
        self.world.functions.push(Function { ident, arguments, category });
    }

    fn function_type(&mut self, mut ty: &Expr) -> Option<(Vec<Name>, Name)> {
        let mut arguments = Vec::new();
        while let ExprKind::FunctionType(names, parts) = &ty.kind {
            arguments.extend(std::iter::repeat_n(self.plain_category(&parts[0]), names.len().max(1)));
            ty = &parts[1];
        }
        let category = self.plain_category(ty);
        Some((arguments.into_iter().collect::<Option<_>>()?, category?))
    }

    fn plain_category(&mut self, ty: &Expr) -> Option<Name> {
        match &ty.kind {
            &ExprKind::Name(name) => return self.category(Ident { name, span: ty.span }),
            &ExprKind::Project(_, qualified) => return self.category(qualified),
            ExprKind::FunctionType(..) => self.refuse(ty.span, "higher-order abstract syntax is"),
            ExprKind::Apply(category, _) if self.is_broken(category) => {}
            ExprKind::Error => {}
            _ => self.refuse(ty.span, "dependent types are"),
        }
        None
    }

    fn is_broken(&self, category: &Expr) -> bool {
        matches!(category.kind, ExprKind::Name(name) if self.world.look_up(self.id, name).contains(&Entity::Broken))
    }

    fn category(&mut self, ident: Ident) -> Option<Name> {
        match self.world.look_up(self.id, ident.name).first() {
            Some(&Entity::Cat(declared)) => self.note(ident, SymbolKind::Category, Some(declared)),
            _ if literal_category(ident.name).is_some() => {}
            Some(Entity::Broken) => return None,
            _ if self.unit().has_gaps => return None,
            _ => {
                let known =
                    self.world.names_in_scope(self.id).filter(|known| matches!(known.1, Entity::Cat(_)));
                let help = did_you_mean(ident.name.as_str(), known.map(|known| known.0.as_str()));
                let message = format!("unknown category `{}`", ident.name);
                self.report(
                    Diagnostic::error(codes::UNKNOWN_NAME, ident.span, message).with_optional_help(help),
                );
                return None;
            }
        }
        Some(ident.name)
    }
}
