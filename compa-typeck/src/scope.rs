//! What a name means in a module.

use compa_syntax::{Dialect, Name};
use smallvec::{SmallVec, smallvec};

use crate::world::{Entity, Role, UnitId, World};
use crate::{GlobalId, LiteralCategory};

/// Where several modules offer a name, GF passes over those whose names begin like these.
const YIELDING_MODULES: [&str; 7] =
    ["CommonX", "ConstructX", "ExtendFunctor", "MarkHTMLX", "ParamX", "TenseX", "TextX"];

/// What a name may mean, the preferred meaning first.
pub(crate) type Meanings = SmallVec<[Entity; 2]>;

/// What a category's name means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum CategoryMeaning {
    Lincat(GlobalId),
    Literal(LiteralCategory),
    /// Its declaration has a fault that has been reported.
    Broken,
}

impl CategoryMeaning {
    pub(crate) fn lincat(self) -> Option<GlobalId> {
        if let Self::Lincat(id) = self { Some(id) } else { None }
    }
}

pub(crate) fn literal_category(name: Name) -> Option<LiteralCategory> {
    match name.as_str() {
        "String" => Some(LiteralCategory::String),
        "Int" => Some(LiteralCategory::Int),
        "Float" => Some(LiteralCategory::Float),
        _ => None,
    }
}

impl World<'_> {
    pub(crate) fn look_up(&self, scope: UnitId, name: Name) -> Meanings {
        let unit = &self[scope];
        // In GF a concrete module's own names compete with the imported ones, and come last.
        let own_names_shadow = unit.dialect == Dialect::Compa || !unit.is_concrete();
        let own = unit.exports.get(&name).copied();
        if let Some(own) = own.filter(|_| own_names_shadow) {
            return std::iter::once(own).chain(unit.namesakes_of(name)).collect();
        }
        if let Some(lincat) = unit.includes.iter().find_map(|&included| self.lincat_of(included, name)) {
            return smallvec![Entity::Global(lincat)];
        }
        let mut meanings = Meanings::new();
        for entity in
            unit.visible.iter().filter_map(|&other| self[other].exports.get(&name).copied()).chain(own)
        {
            if !meanings.contains(&entity) {
                meanings.push(entity);
            }
        }
        if meanings.len() > 1 {
            meanings.sort_by_key(|&entity| self.yields(entity));
        }
        if meanings.is_empty() {
            let predefined =
                || self[Self::PREDEF].exports.get(&name).filter(|_| unit.dialect == Dialect::Compa);
            meanings.extend(self.builtins.get(&name).or_else(predefined).copied());
        }
        if meanings.is_empty() {
            meanings.extend(unit.rules.get(&name).into_iter().flatten().map(|&rule| Entity::Global(rule)));
        }
        meanings
    }

    fn yields(&self, entity: Entity) -> bool {
        self.origin(entity).and_then(|origin| origin.1).is_some_and(|unit| {
            YIELDING_MODULES.iter().any(|start| self[unit].header.name.name.as_str().starts_with(start))
        })
    }

    /// The modules that `qualifier` may stand for.
    pub(crate) fn qualified(&self, scope: UnitId, qualifier: Name) -> impl Iterator<Item = UnitId> {
        self[scope].qualifiers.iter().filter(move |known| known.0 == qualifier).map(|known| known.1)
    }

    pub(crate) fn look_up_qualified(&self, scope: UnitId, qualifier: Name, name: Name) -> Option<Entity> {
        self.qualified(scope, qualifier).find_map(|unit| self[unit].exports.get(&name).copied())
    }

    /// Every unqualified name in scope but those of typed rules, with repeats.
    pub(crate) fn names_in_scope(&self, scope: UnitId) -> impl Iterator<Item = (Name, Entity)> {
        let units = std::iter::once(scope).chain(self[scope].visible.iter().copied());
        units
            .flat_map(|unit| &self[unit].exports)
            .chain(&self.builtins)
            .map(|(&name, &entity)| (name, entity))
    }

    pub(crate) fn as_lincat(&self, entity: Entity) -> Option<GlobalId> {
        match entity {
            Entity::Global(id) if self[id].role == Role::Lincat => Some(id),
            _ => None,
        }
    }

    fn lincat_of(&self, unit: UnitId, name: Name) -> Option<GlobalId> {
        let unit = &self[unit];
        let Some(&declared) = unit.exports.get(&name) else {
            return unit.default_lincats.get(&name).copied();
        };
        self.as_lincat(declared).filter(|&id| self.stands_for_a_category(id))
    }

    /// GF's library gives the literal categories lincats, which serve only as types.
    fn stands_for_a_category(&self, lincat: GlobalId) -> bool {
        self[self[lincat].unit].abstract_unit.is_none() || literal_category(self[lincat].ident.name).is_none()
    }

    fn with_includes(&self, scope: UnitId) -> impl Iterator<Item = UnitId> {
        std::iter::once(scope).chain(self[scope].includes.iter().copied())
    }

    pub(crate) fn look_up_category(&self, scope: UnitId, name: Name) -> Option<CategoryMeaning> {
        let lincat = self.with_includes(scope).find_map(|unit| self.lincat_of(unit, name));
        let may_be_lost = || self[scope].has_gaps || self[scope].exports.get(&name) == Some(&Entity::Broken);
        lincat
            .map(CategoryMeaning::Lincat)
            .or_else(|| literal_category(name).map(CategoryMeaning::Literal))
            .or_else(|| may_be_lost().then_some(CategoryMeaning::Broken))
    }

    /// The lincats that `scope` declares, inherits or includes, with the shadowed ones after the others.
    pub(crate) fn lincats(&self, scope: UnitId) -> impl Iterator<Item = (UnitId, GlobalId)> {
        self.with_includes(scope).flat_map(move |unit| {
            let declared = self[unit].exports.values().filter_map(|&entity| self.as_lincat(entity));
            let lincats = declared.chain(self[unit].default_lincats.values().copied());
            lincats.filter(|&id| self.stands_for_a_category(id)).map(move |id| (unit, id))
        })
    }
}
