//! Gathers the checked definitions into a [`Program`].

mod supplied;
mod value;

use compa_syntax::ast::{DeclarationKind, ExprKind, Ident};
use compa_syntax::{Diagnostic, Dialect, FileId, Name, Span};
use rustc_hash::FxHashSet;

pub use self::supplied::METAVARIABLE;
pub use self::value::VALUE_FIELD;
use crate::load::Loaded;
use crate::scope::literal_category;
use crate::world::{Definition, Names, Role, UnitId, World};
use crate::{
    Argument, Category, CategoryId, Constructor, Flag, Global, GlobalId, Include, Param, Program, Purpose,
    Rule, Term, TermKind, Type, TypeKind, codes,
};

/// `value` is the oper that [`Purpose::Value`] asks for, unless it could not be read.
pub(crate) fn assemble(
    loaded: &Loaded,
    world: &mut World<'_>,
    (purpose, value): (Purpose<'_>, Option<GlobalId>),
    diagnostics: &mut Vec<Diagnostic>,
) -> Program {
    let root = world.unit_of_file.get(&loaded.root().id).copied();
    let nameless = Ident { name: Name::new(""), span: Span::new(loaded.root().id, 0..0) };
    let Ident { name, span } = root.map_or(nameless, |root| world[root].header.name);
    let program = Program {
        name,
        span,
        is_concrete: root.is_some_and(|root| world[root].is_concrete() && world[root].is_complete()),
        params: Vec::new(),
        constructors: Vec::new(),
        globals: Vec::new(),
        categories: Vec::new(),
        rules: Vec::new(),
        flags: flags(loaded, world, root),
        includes: includes(loaded, world),
        own_files: world.own_files.clone(),
    };
    let mut assembler =
        Assembler { world, program, categories: Names::default(), implicit: Vec::new(), diagnostics };
    if let Purpose::Value(_) = purpose {
        assembler.hold_only(value);
    } else if let Some(root) = root.filter(|_| assembler.program.is_concrete) {
        assembler.add_categories(root);
        assembler.add_rules(root);
        let missing = assembler.functions_without_lins(root);
        if purpose == Purpose::PartialTerms {
            assembler.add_stand_ins(&missing);
        }
    }
    let Assembler { mut program, implicit, .. } = assembler;
    move_definitions(world, &mut program);
    program.globals.extend(implicit);
    program
}

fn move_definitions(world: &mut World<'_>, program: &mut Program) {
    for param in &mut world.params {
        let Ident { name, span } = param.item.ident;
        program.params.push(Param { name, span, constructors: param.constructors.clone() });
        let mut arguments = param.checked.take().flatten().into_iter().flat_map(|checked| checked.arguments);
        program.constructors.extend(param.constructors.iter().map(|id| {
            let declared = &world.constructors[id.index()];
            let Ident { name, span } = declared.source.name;
            Constructor { name, span, param: declared.param, arguments: arguments.next().unwrap_or_default() }
        }));
    }
    program.globals.extend(world.definitions.iter_mut().map(|definition| {
        let Ident { name, span } = definition.ident;
        let (mut body, ty) =
            definition.checked.take().unwrap_or((Term { kind: TermKind::Error, span }, Type::unknown()));
        if matches!(body.kind, TermKind::Type(ty) if ty.has_unknown()) {
            body.kind = TermKind::Error;
        }
        Global { name, span, ty, body }
    }));
}

fn flags(loaded: &Loaded, world: &World<'_>, root: Option<UnitId>) -> Vec<Flag> {
    let root_file = loaded.root().id;
    let included = world.own_files.iter().copied().filter(|&file| file != root_file);
    let of_abstract =
        root.and_then(|root| world[root].abstract_unit).map(|unit| world[unit].header.name.span.file);
    let modules = std::iter::once(root_file)
        .chain(included)
        .chain(of_abstract)
        .filter_map(|file| loaded.file(file).module.as_ref());
    let flags =
        modules.flat_map(|module| &module.declarations).filter_map(|declaration| match &declaration.kind {
            DeclarationKind::Flag(name, value, value_span) if !declaration.damaged => Some(Flag {
                name: name.name,
                value: value.clone(),
                span: declaration.span,
                value_span: *value_span,
            }),
            _ => None,
        });
    flags.collect()
}

fn includes(loaded: &Loaded, world: &World<'_>) -> Vec<Include> {
    let mut seen = FxHashSet::<FileId>::default();
    let imports = world.own_files.iter().flat_map(|&file| &loaded.file(file).imports);
    let includes = imports.filter(|import| import.is_include && !loaded.joins(import)).filter_map(|import| {
        let file = import.file.filter(|&file| seen.insert(file))?;
        let is_module = loaded.file(file).dialect == Some(Dialect::Gf);
        Some(Include {
            span: import.span,
            file,
            module_files: if is_module { loaded.closure(file, |_| true) } else { Vec::new() },
        })
    });
    includes.collect()
}

struct Assembler<'w, 'a> {
    world: &'w World<'a>,
    program: Program,
    /// By name, each category and its lincat. A faulty category has no id.
    categories: Names<(Option<CategoryId>, Option<GlobalId>)>,
    /// The definitions that nobody wrote.
    implicit: Vec<Global>,
    diagnostics: &'w mut Vec<Diagnostic>,
}

impl Assembler<'_, '_> {
    fn include_of(&self, unit: UnitId) -> Option<usize> {
        let file = self.world[unit].header.name.span.file;
        self.program.includes.iter().position(|include| include.file == file)
    }

    fn add_categories(&mut self, root: UnitId) {
        let world = self.world;
        for (unit, lincat) in world.lincats(root) {
            let Ident { name, span } = world[lincat].ident;
            let is_left_out =
                world[unit].abstract_unit.is_some_and(|of| !world[of].exports.contains_key(&name));
            if is_left_out || self.categories.contains_key(&name) {
                continue;
            }
            let ty = world
                .type_value(lincat)
                .filter(|&ty| !ty.has_unknown() && self.is_lincat(ty, &world[lincat]));
            let default = |role| {
                world[unit]
                    .defaults
                    .iter()
                    .rev()
                    .copied()
                    .find(|&id| world[id].role == role && world[id].ident.name == name)
            };
            let (lindef, linref, include) =
                (default(Role::Lindef), default(Role::Linref), self.include_of(unit));
            let id = ty.map(|ty| {
                self.add_category(Category { name, span, ty, lindef, linref, literal: None, include })
            });
            self.categories.insert(name, (id, Some(lincat)));
        }
    }

    fn add_category(&mut self, category: Category) -> CategoryId {
        self.program.categories.push(category);
        CategoryId(self.program.categories.len() as u32 - 1)
    }

    fn is_lincat(&mut self, ty: Type, lincat: &Definition<'_>) -> bool {
        let Some(part) = self.unfit_part(ty) else { return true };
        let message = format!("the category `{}` cannot hold `{part}`", lincat.ident.name);
        let help = "a category holds strings and parameters, in records and in tables over parameter types";
        let span = lincat.value.map_or(lincat.ident.span, |value| value.span);
        self.diagnostics.push(Diagnostic::error(codes::WRONG_KIND_OF_TYPE, span, message).with_help(help));
        false
    }

    fn unfit_part(&self, ty: Type) -> Option<Type> {
        match *ty.kind() {
            TypeKind::String(_) | TypeKind::Param(..) | TypeKind::Ints(_) => None,
            TypeKind::Record(ref record) => record.fields().iter().find_map(|field| self.unfit_part(field.1)),
            TypeKind::Table(key, value) if self.world.key_size(key).is_some() => self.unfit_part(value),
            _ => Some(ty),
        }
    }

    /// Literal categories are added when a rule first needs them.
    fn category(&mut self, name: Name) -> Option<CategoryId> {
        if let Some(known) = self.categories.get(&name) {
            return known.0;
        }
        let (literal, span) = (Some(literal_category(name)?), self.program.span);
        let id = self.add_category(Category {
            name,
            span,
            ty: Type::default_lincat(),
            lindef: None,
            linref: None,
            literal,
            include: None,
        });
        self.categories.insert(name, (Some(id), None));
        Some(id)
    }

    /// The lins of `unit` that its abstract module, if it has one, still asks for.
    fn lins(&self, unit: UnitId) -> Vec<GlobalId> {
        let world = self.world;
        let is_wanted = |&id: &GlobalId| match (world[id].role, world[unit].abstract_unit) {
            (Role::Lin(_), Some(of)) if world[id].unit != unit => {
                world[of].exports.contains_key(&world[id].ident.name)
            }
            _ => true,
        };
        world[unit].lins.iter().copied().filter(is_wanted).collect()
    }

    fn add_rules(&mut self, root: UnitId) {
        let world = self.world;
        let own: Vec<Rule> = self.lins(root).into_iter().filter_map(|lin| self.rule(lin, None)).collect();
        let words = own.iter().filter(|rule| rule.arguments.is_empty() && !world[root].includes.is_empty());
        let own_words: FxHashSet<(Name, CategoryId)> = words.map(|word| (word.name, word.category)).collect();
        let mut seen = FxHashSet::default();
        for &unit in &world[root].includes {
            let include = self.include_of(unit);
            let is_word = |&id: &GlobalId| world.categories_of(&world[id]).0.is_empty();
            for lin in self.lins(unit).into_iter().filter(is_word).filter(|&lin| seen.insert(lin)) {
                let word =
                    self.rule(lin, include).filter(|word| !own_words.contains(&(word.name, word.category)));
                self.program.rules.extend(word);
            }
        }
        self.program.rules.extend(own);
    }

    /// The type that `lin` takes the category `name` to have, if it is not the grammar's.
    fn other_type(&self, lin: &Definition<'_>, name: Name) -> Option<Type> {
        let own = self.world.look_up_category(lin.unit, name)?.lincat()?;
        let (id, lincat) = *self.categories.get(&name)?;
        self.world
            .type_value(own)
            .filter(|&ty| lincat != Some(own) && id.is_some_and(|id| self.program[id].ty != ty))
    }

    fn rule(&mut self, id: GlobalId, include: Option<usize>) -> Option<Rule> {
        let lin = &self.world[id];
        let (categories, result) = self.world.categories_of(lin);
        let mut names = argument_names(lin);
        let mut arguments = Vec::with_capacity(categories.len());
        for name in categories {
            let category = self.category(name)?;
            if self.other_type(lin, name).is_some_and(|ty| !self.program[category].ty.fits(ty)) {
                self.warn_of_other_lincat(lin.ident, category, "is left out");
                return None;
            }
            let Ident { name, span } = names.next().unwrap_or(Ident { name: Name::new("_"), ..lin.ident });
            arguments.push(Argument { name, span, category });
        }
        let (Ident { name, span }, category) = (lin.ident, self.category(result)?);
        let fitted_from = self.other_type(lin, result);
        if fitted_from.is_some_and(Type::has_unknown) {
            return None;
        }
        let rule = Rule {
            name,
            span,
            declaration: lin.span,
            arguments,
            category,
            definition: id,
            include,
            fitted_from,
        };
        match fitted_from {
            Some(own) if include.is_none() => self.completed(rule, own),
            _ => Some(rule),
        }
    }

    /// The warning stands in the user's file, since those in others' files are not shown.
    fn warn_of_other_lincat(&mut self, lin: Ident, category: CategoryId, outcome: &str) {
        let Category { name, span, .. } = self.program[category];
        let message =
            format!("`{}` {outcome}, because it was written for another lincat of `{name}`", lin.name);
        let place = if self.program.own_files.contains(&span.file) { span } else { self.program.span };
        let warning = Diagnostic::warning(codes::WITHOUT_EFFECT, place, message);
        self.diagnostics.push(warning.with_related(lin.span, "it is defined here"));
    }
}

/// The variables of `lin f x y = …` or of `lin f = \x, y -> …`.
fn argument_names<'a>(lin: &Definition<'a>) -> impl Iterator<Item = Ident> + use<'a> {
    let lambda = lin
        .value
        .and_then(|value| if let ExprKind::Lambda(binders, _) = &value.kind { Some(binders) } else { None });
    lin.arguments.iter().chain(lambda.into_iter().flatten()).map(|binder| binder.ident)
}
