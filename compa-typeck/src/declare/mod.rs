//! Enters the modules' declarations in the [`World`], through inheritance, instances, functors and includes.

mod abstracts;
mod imports;
mod items;

use std::mem::discriminant;

use compa_syntax::ast::{Declaration, DeclarationKind, Ident, ModuleKind, list_name};
use compa_syntax::{Diagnostic, Dialect, Name, Span};
use indexmap::map::Entry;
use rustc_hash::FxHashSet;

use crate::index::{Occurrence, SymbolKind};
use crate::load::{File, Loaded};
use crate::world::{Entity, Findings, Item, Names, Unit, UnitId, World};
use crate::{StringKind, Type, TypeKind, codes};

/// Declares every module of the grammar.
pub(crate) fn declare_all<'a>(loaded: &'a Loaded, world: &mut World<'a>) {
    let imports = loaded.files.iter().flat_map(|file| &file.imports);
    let mut modules: FxHashSet<_> =
        imports.filter(|import| !loaded.joins(import)).filter_map(|import| import.file).collect();
    modules.insert(loaded.root().id);
    modules.remove(&loaded.predef);

    declare_unit(loaded, loaded.file(loaded.predef), world);
    declare_builtins(world);
    for &file in loaded.order.iter().filter(|file| modules.contains(file)) {
        declare_unit(loaded, loaded.file(file), world);
    }
}

fn declare_builtins(world: &mut World<'_>) {
    let predef = &mut world.units[World::PREDEF.0 as usize].exports;
    for name in ["Bool", "False", "True"].map(Name::new) {
        world.builtins.extend(predef.shift_remove(&name).map(|entity| (name, entity)));
    }
    let types = |names: &'static str, kind: TypeKind| {
        let entity = Entity::Type(Type::new(kind));
        names.split(' ').map(move |name| (Name::new(name), entity))
    };
    let numbers = || types("Int", TypeKind::Int).chain(types("Float", TypeKind::Float));
    predef.extend(numbers().chain(types("Error", TypeKind::Never)));
    world.builtins.extend(
        types("Set", TypeKind::String(StringKind::Set))
            .chain(types("Str Tok String", TypeKind::String(StringKind::Str)))
            .chain(types("Strs", TypeKind::Strs))
            .chain(types("Type PType", TypeKind::Sort))
            .chain(numbers()),
    );
}

fn declare_unit<'a>(loaded: &'a Loaded, file: &'a File, world: &mut World<'a>) {
    let (Some(module), Some(dialect)) = (&file.module, file.dialect) else { return };
    let id = UnitId(world.units.len() as u32);
    world.units.push(Unit {
        header: &module.header,
        dialect,
        exports: Names::default(),
        namesakes: Vec::new(),
        default_lincats: Names::default(),
        rules: Names::default(),
        lins: Vec::new(),
        defaults: Vec::new(),
        abstract_unit: None,
        ancestors: Vec::new(),
        visible: Vec::new(),
        qualifiers: Vec::new(),
        includes: Vec::new(),
        has_gaps: false,
        template: Vec::new(),
        opens: Vec::new(),
    });
    let mut declarer = Declarer { loaded, world, id, inherited: 0, findings: Findings::default() };
    let parts: Vec<&File> = loaded
        .closure(file.id, |import| loaded.joins(import))
        .into_iter()
        .map(|part| loaded.file(part))
        .collect();
    let mut items = declarer.own_items(&parts);
    declarer.import(&parts, &mut items);
    if !declarer.unit().is_complete() {
        declarer.unit().template = items;
    } else if declarer.unit().is_abstract() {
        declarer.declare_abstract(&items);
    } else {
        declarer.declare_items(&items);
    }
    let findings = declarer.findings;
    world.publish(findings);
    world.unit_of_file.insert(file.id, id);
}

/// Builds one [`Unit`].
struct Declarer<'w, 'a> {
    loaded: &'a Loaded,
    world: &'w mut World<'a>,
    id: UnitId,
    /// How many of the unit's exports, from the first, are inherited.
    inherited: usize,
    findings: Findings,
}

impl<'a> Declarer<'_, 'a> {
    fn unit(&mut self) -> &mut Unit<'a> {
        &mut self.world.units[self.id.0 as usize]
    }

    fn report(&mut self, diagnostic: Diagnostic) {
        self.findings.diagnostics.push(diagnostic);
    }

    fn note(&mut self, ident: Ident, kind: SymbolKind, definition: Option<Span>) {
        if self.world.is_indexed {
            self.findings.occurrences.push(Occurrence::new(ident, kind, definition));
        }
    }

    fn own_items(&mut self, parts: &[&'a File]) -> Vec<Item<'a>> {
        let mut items = Vec::new();
        for part in parts {
            let (Some(module), Some(dialect)) = (&part.module, part.dialect) else {
                self.unit().has_gaps = true;
                continue;
            };
            for declaration in &module.declarations {
                match misplaced(declaration, &module.header.kind, dialect) {
                    Some(fault) => self.report(fault),
                    None => items.extend(declared_names(declaration).map(|ident| Item {
                        ident,
                        declaration,
                        dialect,
                    })),
                }
            }
        }
        items
    }

    /// Gives `entity` its name, unless something else has it.
    fn export(&mut self, ident: Ident, entity: Entity) -> bool {
        let (place, earlier) = match self.unit().exports.entry(ident.name) {
            Entry::Occupied(taken) => (taken.index(), *taken.get()),
            Entry::Vacant(vacant) => {
                vacant.insert(entity);
                return true;
            }
        };
        if earlier == Entity::Broken {
            self.unit().exports[place] = entity;
        } else if let Some(rival) = self.rival(ident.name, earlier, entity) {
            self.report_duplicate(ident, self.world.declared_at(rival), place < self.inherited);
            return false;
        } else if self.world.as_lincat(entity).is_some() {
            self.unit().exports[place] = entity;
            self.unit().namesakes.push((ident.name, earlier));
        } else if entity != Entity::Broken {
            self.unit().namesakes.push((ident.name, entity));
        }
        true
    }

    /// The meaning of `name` that cannot stand beside the `new` one.
    fn rival(&self, name: Name, exported: Entity, new: Entity) -> Option<Entity> {
        let unit = &self.world[self.id];
        let may_share = |entity| {
            matches!(entity, Entity::Param(_) | Entity::Constructor(_))
                || self.world.as_lincat(entity).is_some()
        };
        let clashes = |&old: &Entity| {
            unit.dialect == Dialect::Gf
                || !may_share(old)
                || !may_share(new)
                || discriminant(&old) == discriminant(&new)
        };
        std::iter::once(exported)
            .chain(unit.namesakes_of(name))
            .find(clashes)
            .filter(|_| new != Entity::Broken)
    }

    fn report_duplicate(&mut self, ident: Ident, earlier: Option<Span>, is_inherited: bool) {
        let name = ident.name;
        let mut fault =
            Diagnostic::error(codes::DUPLICATE, ident.span, format!("`{name}` is declared twice"))
                .with_label("declared again here")
                .with_optional_help(
                    is_inherited.then(|| {
                        format!("to replace an inherited name, leave it out with `Module - [{name}]`")
                    }),
                );
        if let Some(earlier) = earlier {
            fault = fault.with_related(earlier, "first declared here");
        }
        self.report(fault);
    }
}

fn declared_names(declaration: &Declaration) -> impl Iterator<Item = Ident> {
    use DeclarationKind::*;
    let (one, several): (Option<Ident>, &[Ident]) = match &declaration.kind {
        Include(..) | Flag(..) | Ignored => (None, &[]),
        Cat(name, _) | Param(name, _) => (Some(*name), &[]),
        ListCat(element, _) => (Some(Ident { name: list_name(element.name), ..*element }), &[]),
        Fun(names, _) | Unreadable(names) => (None, names),
        Oper(source) | Lincat(source) | Lindef(source) | Linref(source) | Lin(source) => {
            (None, &source.names)
        }
    };
    one.into_iter().chain(several.iter().copied())
}

/// The error, if a module of this `kind` may not hold `declaration`.
fn misplaced(declaration: &Declaration, kind: &ModuleKind, dialect: Dialect) -> Option<Diagnostic> {
    use DeclarationKind::*;
    let (section, home, fits) = match declaration.kind {
        Cat(..) | ListCat(..) => ("cat", "an abstract", matches!(kind, ModuleKind::Abstract)),
        Fun(..) => ("fun", "an abstract", matches!(kind, ModuleKind::Abstract)),
        Lincat(_) => ("lincat", "a concrete", matches!(kind, ModuleKind::Concrete(_))),
        Lindef(_) => ("lindef", "a concrete", matches!(kind, ModuleKind::Concrete(_))),
        Linref(_) => ("linref", "a concrete", matches!(kind, ModuleKind::Concrete(_))),
        Lin(_) => ("lin", "a concrete", matches!(kind, ModuleKind::Concrete(_))),
        Param(..) => ("param", "a concrete or resource", !matches!(kind, ModuleKind::Abstract)),
        _ => return None,
    };
    let needs_no_abstract = dialect == Dialect::Compa && matches!(kind, ModuleKind::Concrete(None));
    let help = "here `lincat` declares a category, and a rule gives its own: `lin rule (x : A) : B = …`";
    (!fits).then(|| {
        Diagnostic::error(codes::MISPLACED, declaration.span, format!("`{section}` belongs in {home} module"))
            .with_optional_help(needs_no_abstract.then(|| help.into()))
    })
}
