//! From names to what they stand for.

use std::sync::PoisonError;

use compa_syntax::ast::{Expr, ExprKind, Ident, Path};
use compa_syntax::{Diagnostic, Dialect, Name, Span, did_you_mean, quoted_list};
use smallvec::smallvec;

use super::{Checker, Formed, failed, type_term};
use crate::index::{Completion, SymbolKind};
use crate::scope::Meanings;
use crate::world::{Entity, Role, Suggestions, World};
use crate::{ConstructorId, GlobalId, Primitive, Slot, TermKind, Type, TypeKind, codes};

/// The most globals among which a misspelt name is looked for.
const MOST_COMPARED: usize = 5000;

impl Checker<'_, '_> {
    fn slot_of(&self, name: Name) -> Option<usize> {
        self.locals.iter().rposition(|local| local.ident.name == name)
    }

    /// `expr` as a name. `M.x` is one if `M` is a module that has `x`, or is nothing but a module.
    pub(super) fn as_path(&self, expr: &Expr) -> Option<Path> {
        match expr.kind {
            ExprKind::Name(name) => Some(Path { qualifier: None, ident: Ident { name, span: expr.span } }),
            ExprKind::Project(ref record, ident) => {
                let ExprKind::Name(name) = record.kind else { return None };
                let world = self.world;
                let is_qualified = self.slot_of(name).is_none()
                    && world.qualified(self.unit, name).next().is_some()
                    && (world.look_up_qualified(self.unit, name, ident.name).is_some()
                        || world.look_up(self.unit, name).is_empty());
                is_qualified.then_some(Path { qualifier: Some(Ident { name, span: record.span }), ident })
            }
            _ => None,
        }
    }

    /// The variable that `path` names.
    pub(super) fn local(&mut self, path: Path) -> Option<Formed> {
        let slot = self.slot_of(path.ident.name).filter(|_| path.qualifier.is_none())?;
        let (declared, ty, alias) =
            (self.locals[slot].ident.span, self.locals[slot].ty, self.locals[slot].alias);
        self.note(path.ident, SymbolKind::Variable, Some(declared), ty);
        Some(if ty == Type::sort() {
            type_term(alias.unwrap_or_else(|| Type::new(TypeKind::Local(slot as Slot))))
        } else {
            (TermKind::Local(slot as Slot), ty)
        })
    }

    pub(super) fn meanings(&self, path: Path) -> Meanings {
        match path.qualifier {
            Some(module) => {
                self.world.look_up_qualified(self.unit, module.name, path.ident.name).into_iter().collect()
            }
            None => self.world.look_up(self.unit, path.ident.name),
        }
    }

    /// The meanings of `path` that are worth trying where `expected` is needed. If there is none, that is reported.
    pub(super) fn resolve(&mut self, path: Path, expected: Type) -> Meanings {
        let mut meanings = self.meanings(path);
        if let Some(constructor) = self.constructor_by_type(path, &meanings, expected) {
            return smallvec![Entity::Constructor(constructor)];
        }
        match meanings.len() {
            0 => self.report_unknown(path, expected),
            1 => {}
            _ if self.dialect == Dialect::Compa => self.narrow(&mut meanings, expected),
            _ => {
                self.warn_of_ambiguity(path.ident, &meanings);
                meanings.truncate(1);
            }
        }
        meanings
    }

    /// The constructor of `expected` that has this name. It stands in for a namesake of another type, and in a
    /// `.cp` file it need not be in scope.
    pub(super) fn constructor_by_type(
        &self,
        path: Path,
        meanings: &[Entity],
        expected: Type,
    ) -> Option<ConstructorId> {
        let may_stand_in = match meanings.first() {
            Some(Entity::Constructor(_)) => true,
            Some(&Entity::Global(id)) if self.world[id].role == Role::Oper => false,
            Some(Entity::Overload(_)) => false,
            _ => self.dialect == Dialect::Compa,
        };
        (may_stand_in && path.qualifier.is_none())
            .then(|| self.world.constructor_named(expected, path.ident.name))?
    }

    /// Of a `.cp` file's namesakes, keeps the types where a type is expected, and the values elsewhere.
    fn narrow(&self, meanings: &mut Meanings, expected: Type) {
        let is_type = |entity| {
            matches!(entity, Entity::Param(_) | Entity::Type(_)) || self.world.as_lincat(entity).is_some()
        };
        let wants_type = expected == Type::sort();
        if meanings.iter().any(|&entity| is_type(entity) == wants_type) {
            meanings.retain(|entity| is_type(*entity) == wants_type);
        }
        meanings.sort_by_key(|entity| !matches!(entity, Entity::Param(_)));
    }

    fn warn_of_ambiguity(&mut self, ident: Ident, meanings: &[Entity]) {
        if self.is_own(ident.span) {
            let module = |&entity: &Entity| Some(self.world[self.world.origin(entity)?.1?].header.name.name);
            let modules: Vec<Name> = meanings.iter().filter_map(module).collect();
            if let [chosen, _, ..] = modules[..] {
                let message = format!("`{}` is declared in {}", ident.name, quoted_list(&modules, "and"));
                let help = format!(
                    "it is taken to mean `{chosen}.{}`; write the module's name to be sure",
                    ident.name
                );
                self.report(Diagnostic::warning(codes::AMBIGUOUS_NAME, ident.span, message).with_help(help));
            }
        }
    }

    pub(super) fn report_unknown(&mut self, path: Path, expected: Type) {
        self.is_faulty = true;
        let (world, name) = (self.world, path.ident.name);
        if world[self.unit].has_gaps || self.is_damaged {
            return;
        }
        let what = match expected.kind() {
            TypeKind::Sort => "type",
            TypeKind::Param(..) => "value",
            _ => "name",
        };
        let message = match path.qualifier {
            Some(module) if world.qualified(self.unit, module.name).next().is_none() => {
                format!("unknown module `{}`", module.name)
            }
            Some(module) => format!("the module `{}` has no `{name}`", module.name),
            None => format!("unknown {what} `{name}`"),
        };
        let is_quoted =
            path.ident.span.range().len() == name.as_str().len() + "''".len() && expected.fits(Type::set());
        let help = is_quoted.then(|| format!("a word stands between double quotes: `\"{name}\"`"));
        let help = help.or_else(|| self.similar_name(path, expected));
        let help = help.or_else(|| self.values_help(expected)).or_else(|| predef_help(name));
        self.report(
            Diagnostic::error(codes::UNKNOWN_NAME, path.ident.span, message)
                .with_label("this is not declared")
                .with_optional_help(help),
        );
    }

    fn similar_name(&self, path: Path, expected: Type) -> Option<String> {
        let typed = path.ident.name;
        let near = self.values_and_variables(expected).filter(|_| path.qualifier.is_none());
        did_you_mean(typed.as_str(), near.map(|candidate| candidate.name.as_str())).or_else(|| {
            // One missing oper can be at fault in every line of a dictionary.
            let mut known = self.world.suggestions.lock().unwrap_or_else(PoisonError::into_inner);
            let Suggestions { names, by_typed } =
                known.entry((self.unit, path.qualifier.map(|module| module.name))).or_insert_with(|| {
                    let globals = self
                        .globals(path.qualifier, expected)
                        .filter(|global| global.kind != SymbolKind::Rule);
                    Suggestions {
                        names: globals.take(MOST_COMPARED).map(|global| global.name.as_str()).collect(),
                        by_typed: Default::default(),
                    }
                });
            by_typed
                .entry(typed)
                .or_insert_with(|| did_you_mean(typed.as_str(), names.iter().copied()))
                .clone()
        })
    }

    /// "the values of `Case` are …", for a parameter type.
    pub(super) fn values_help(&self, ty: Type) -> Option<String> {
        let values = quoted_list(self.world.constructors_of(ty).map(|constructor| constructor.1), "and");
        (!values.is_empty()).then(|| format!("the values of `{ty}` are {values}"))
    }

    /// The term and the type of `entity`, where `used` refers to it.
    pub(super) fn entity(&mut self, entity: Entity, used: Ident) -> Formed {
        let formed = match entity {
            Entity::Global(id) => self.global(id, used),
            Entity::Overload(index) => {
                return self.entity(Entity::Global(self.world.overloads[index][0]), used);
            }
            Entity::Param(id) => type_term(self.param_type(id, used)),
            Entity::Constructor(id) => (TermKind::Constructor(id), self.constructor_type(id, used)),
            Entity::Type(ty) => type_term(ty),
            Entity::Cat(_) | Entity::Fun(_) | Entity::Broken => return failed(),
        };
        if self.world.is_indexed {
            let (kind, declared) = (self.world.kind_of(entity), self.world.declared_at(entity));
            match formed.0 {
                TermKind::Type(ty) => self.note_type(used, kind, declared, ty),
                _ => self.note(used, kind, declared, formed.1),
            }
        }
        formed
    }

    fn global(&mut self, id: GlobalId, used: Ident) -> Formed {
        let definition = &self.world[id];
        if definition.role == Role::Lincat {
            return type_term(self.lincat_type(id, used, true));
        }
        let ty = self.global_type(id, used);
        if ty == Type::sort() {
            return type_term(self.world.type_value(id).unwrap_or_else(|| self.circular(used)));
        }
        let primitive =
            (definition.unit == World::PREDEF).then(|| Primitive::named(definition.ident.name.as_str()));
        (primitive.flatten().map_or(TermKind::Global(id), TermKind::Primitive), ty)
    }

    /// The globals that could be written after `qualifier`, or without one.
    fn globals(&self, qualifier: Option<Ident>, expected: Type) -> impl Iterator<Item = Completion> {
        let world = self.world;
        let modules = qualifier.into_iter().flat_map(|module| world.qualified(self.unit, module.name));
        let qualified = modules.flat_map(|unit| &world[unit].exports).map(|(&name, &entity)| (name, entity));
        let plain = qualifier.is_none().then(|| world.names_in_scope(self.unit));
        qualified.chain(plain.into_iter().flatten()).map(move |(name, entity)| {
            let kind = world.kind_of(entity);
            let is_expected =
                expected == Type::sort() && matches!(kind, SymbolKind::Type | SymbolKind::Category);
            Completion { name, kind, ty: None, is_expected }
        })
    }

    /// The constructors of `expected`, and the local variables.
    fn values_and_variables(&self, expected: Type) -> impl Iterator<Item = Completion> {
        let value = move |(_, name)| Completion {
            name,
            kind: SymbolKind::Constructor,
            ty: Some(expected),
            is_expected: true,
        };
        let variables = self.locals.iter().rev().filter(|local| local.ident.name.as_str() != "_");
        self.world.constructors_of(expected).map(value).chain(variables.map(move |local| Completion {
            name: local.ident.name,
            kind: SymbolKind::Variable,
            ty: Some(local.ty),
            is_expected: local.ty.fits(expected),
        }))
    }

    pub(super) fn is_at_cursor(&self, span: Span) -> bool {
        self.world.cursor.is_some_and(|cursor| cursor.is_in(span))
    }

    pub(super) fn offer(&mut self, name: Name, kind: SymbolKind, ty: Option<Type>, is_expected: bool) {
        self.findings.completions.push(Completion { name, kind, ty, is_expected });
    }

    pub(super) fn offer_names(&mut self, path: Path, expected: Type) {
        if self.is_at_cursor(path.ident.span) {
            let near = self.values_and_variables(expected).filter(|_| path.qualifier.is_none());
            let far = self
                .globals(path.qualifier, expected)
                .filter(|global| global.kind != SymbolKind::Rule || path.qualifier.is_some());
            let candidates: Vec<_> = near.chain(far).collect();
            self.findings.completions.extend(candidates);
        }
    }
}

fn predef_help(name: Name) -> Option<String> {
    Primitive::named(name.as_str()).map(|_| format!("write `Predef.{name}`, or open `Predef`"))
}

impl World<'_> {
    fn kind_of(&self, entity: Entity) -> SymbolKind {
        match entity {
            Entity::Global(id) if self[id].role == Role::Lincat => SymbolKind::Category,
            Entity::Global(id) if self[id].role != Role::Oper => SymbolKind::Rule,
            Entity::Global(_) | Entity::Overload(_) | Entity::Broken => SymbolKind::Oper,
            Entity::Param(_) | Entity::Type(_) => SymbolKind::Type,
            Entity::Constructor(_) => SymbolKind::Constructor,
            Entity::Cat(_) => SymbolKind::Category,
            Entity::Fun(_) => SymbolKind::Rule,
        }
    }
}
