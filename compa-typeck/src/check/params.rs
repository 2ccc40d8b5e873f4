//! Parameter types.

use compa_syntax::ast::{Expr, Ident};
use compa_syntax::{Diagnostic, MAX_NESTING, Name, Span};

use super::Checker;
use crate::index::SymbolKind;
use crate::world::{CheckedParam, KeySize, World};
use crate::{ConstructorId, ParamId, Type, TypeKind, codes};

impl KeySize {
    const ONE: Self = Self { values: 1, nodes: 1 };

    fn times(self, other: Self) -> Self {
        Self {
            values: self.values.saturating_mul(other.values),
            nodes: self.nodes.saturating_add(other.nodes),
        }
    }
}

impl World<'_> {
    /// Nothing if the type is needed to work itself out, and an inner nothing if it has a fault.
    pub(super) fn param(&self, id: ParamId) -> Option<&Option<CheckedParam>> {
        let declared = &self[id];
        let source = declared.item.declaration;
        declared.checked.force(|| {
            Checker::run(
                self,
                (declared.unit, declared.item.dialect),
                source.span,
                source.damaged,
                |checker| checker.param(id),
            )
        })
    }

    fn sound_param(&self, id: ParamId) -> Option<&CheckedParam> {
        self.param(id)?.as_ref()
    }

    pub(crate) fn arguments_of(&self, constructor: ConstructorId) -> &[Type] {
        self.sound_param(self[constructor].param)
            .map_or(&[], |param| &param.arguments[self[constructor].place])
    }

    /// The constructors of `ty`, if it is a parameter type, and their names.
    pub(crate) fn constructors_of(&self, ty: Type) -> impl Iterator<Item = (ConstructorId, Name)> {
        let constructors: &[ConstructorId] = match *ty.kind() {
            TypeKind::Param(id, _) => &self[id].constructors,
            _ => &[],
        };
        constructors.iter().map(|&id| (id, self[id].source.name.name))
    }

    pub(super) fn constructor_named(&self, ty: Type, name: Name) -> Option<ConstructorId> {
        self.constructors_of(ty).find(|constructor| constructor.1 == name).map(|constructor| constructor.0)
    }

    /// The size of `ty`, if it is a finite parameter type.
    pub(crate) fn key_size(&self, ty: Type) -> Option<KeySize> {
        match ty.kind() {
            TypeKind::Param(id, _) => self.sound_param(*id).map(|param| param.size),
            TypeKind::Ints(greatest) => Some(KeySize { values: u64::from(*greatest) + 1, nodes: 1 }),
            TypeKind::Record(record) => record
                .fields()
                .iter()
                .try_fold(KeySize::ONE, |size, field| Some(size.times(self.key_size(field.1)?))),
            _ => None,
        }
    }
}

impl Checker<'_, '_> {
    fn param(&mut self, id: ParamId) -> Option<CheckedParam> {
        let world = self.world;
        let ident = world[id].item.ident;
        let ty = Type::new(TypeKind::Param(id, ident.name));
        self.note_type(ident, SymbolKind::Type, Some(ident.span), ty);
        let mut param = CheckedParam { ty, arguments: Vec::new(), size: KeySize { values: 0, nodes: 0 } };
        for &constructor in &world[id].constructors {
            let source = world[constructor].source;
            let arguments: Vec<Type> = source
                .arguments
                .iter()
                .map(|argument| self.finite_type(argument, "a constructor's argument"))
                .collect();
            let size = arguments
                .iter()
                .filter_map(|&argument| world.key_size(argument))
                .fold(KeySize::ONE, KeySize::times);
            if size.nodes > MAX_NESTING {
                self.give_up(
                    source.name.span,
                    format!("a value of `{}` has more than {MAX_NESTING} parts", ident.name),
                );
                return None;
            }
            param.size = KeySize {
                values: param.size.values.saturating_add(size.values),
                nodes: param.size.nodes.max(size.nodes),
            };
            self.note(
                source.name,
                SymbolKind::Constructor,
                Some(source.name.span),
                Type::curried(arguments.iter().copied(), ty),
            );
            param.arguments.push(arguments);
        }
        (!self.is_faulty).then_some(param)
    }

    pub(super) fn param_type(&mut self, id: ParamId, used: Ident) -> Type {
        match self.world.param(id) {
            Some(param) => param.as_ref().map_or(Type::unknown(), |param| param.ty),
            None => self.circular(used),
        }
    }

    pub(super) fn constructor_type(&mut self, id: ConstructorId, used: Ident) -> Type {
        let result = self.param_type(self.world[id].param, used);
        Type::curried(self.world.arguments_of(id).iter().copied(), result)
    }

    /// Reads a type that must have finitely many values, because it is used as `role`.
    pub(super) fn finite_type(&mut self, written: &Expr, role: &str) -> Type {
        let ty = self.ty(written);
        self.require_finite(ty, written.span, role)
    }

    pub(super) fn require_finite(&mut self, ty: Type, span: Span, role: &str) -> Type {
        if ty.has_unknown() || ty.has_variables() || self.world.key_size(ty).is_some() {
            return ty;
        }
        let fault =
            Diagnostic::error(codes::WRONG_KIND_OF_TYPE, span, format!("`{ty}` is not a parameter type"))
                .with_label("expected a parameter type")
                .with_help(format!("{role} must be of a type that `param` declares"));
        self.fail(fault).1
    }
}
