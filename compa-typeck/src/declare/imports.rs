//! What a module gets from others.

use compa_syntax::ast::{DeclarationKind, Header, Ident, Inheritance, ModuleKind, Open};
use compa_syntax::{Diagnostic, Dialect, Name, Span, did_you_mean};
use rustc_hash::FxHashSet;

use super::Declarer;
use crate::codes;
use crate::index::SymbolKind;
use crate::load::File;
use crate::world::{Entity, Item, Unit, UnitId, World};

fn describe(unit: &Unit<'_>) -> &'static str {
    match unit.header.kind {
        ModuleKind::Abstract => "an abstract module",
        ModuleKind::Interface => "an interface",
        _ if unit.header.incomplete => "an incomplete module",
        ModuleKind::Concrete(_) => "a concrete module",
        ModuleKind::Resource => "a resource",
        ModuleKind::Instance(_) => "an instance",
    }
}

/// Keeps the first of each item.
fn deduplicate<T: Copy + Eq + std::hash::Hash>(items: &mut Vec<T>) {
    let mut seen = FxHashSet::default();
    items.retain(|&item| seen.insert(item));
}

impl<'a> Declarer<'_, 'a> {
    /// Follows the headers and includes of `parts`, and adds to `items` those of incomplete modules.
    pub(super) fn import(&mut self, parts: &[&'a File], items: &mut Vec<Item<'a>>) {
        let headers: Vec<&Header> =
            parts.iter().filter_map(|part| Some(&part.module.as_ref()?.header)).collect();
        let own = self.unit().header;
        self.note(own.name, SymbolKind::Module, Some(own.name.span));
        if let ModuleKind::Concrete(Some(of)) = own.kind {
            self.unit().abstract_unit = self.module(of, "an abstract module", Unit::is_abstract);
        }
        for header in &headers {
            header.extends.iter().for_each(|parent| self.extend(parent, items));
            self.unit().opens.extend(&header.opens);
        }
        if let ModuleKind::Instance(interface) = &own.kind
            && let Some(unit) = self
                .module(interface.module, "an interface", |unit| !unit.is_concrete() && !unit.is_abstract())
        {
            self.copy_from(unit, interface, items);
            let alias = (interface.module.name, self.id);
            self.unit().qualifiers.push(alias);
        }
        for header in &headers {
            header.functor.iter().for_each(|functor| self.instantiate(functor, &header.instances, items));
        }
        self.inherited = self.unit().exports.len();
        if self.unit().is_complete() {
            self.open_modules();
            parts.iter().for_each(|part| self.include_modules(part));
        }
        let (id, unit) = (self.id, self.unit());
        unit.qualifiers.extend([(own.name.name, id), (Name::new("Predef"), World::PREDEF)]);
        deduplicate(&mut unit.visible);
        deduplicate(&mut unit.qualifiers);
    }

    /// The module that `name` imports, if it is of the `wanted` kind.
    fn module(&mut self, name: Ident, wanted: &str, fits: impl Fn(&Unit<'a>) -> bool) -> Option<UnitId> {
        let found = self.loaded.imported(name).and_then(|file| self.world.unit_of_file.get(&file).copied());
        let fitting = found.filter(|&unit| fits(&self.world[unit]));
        if let Some(unit) = found {
            self.note(name, SymbolKind::Module, Some(self.world[unit].header.name.span));
            if fitting.is_none() {
                let message =
                    format!("expected {wanted}, but `{}` is {}", name.name, describe(&self.world[unit]));
                self.report(Diagnostic::error(codes::WRONG_MODULE, name.span, message));
            }
        }
        self.unit().has_gaps |= fitting.is_none_or(|unit| self.world[unit].has_gaps);
        fitting
    }

    fn extend(&mut self, parent: &Inheritance, items: &mut Vec<Item<'a>>) {
        let own = self.unit();
        let (is_abstract, is_complete, wanted) = (own.is_abstract(), own.is_complete(), describe(own));
        // A functor's parents only document what its instances must extend.
        if own.is_concrete() && !is_complete {
            return;
        }
        let fits = |unit: &Unit<'_>| unit.is_abstract() == is_abstract || !is_complete;
        let Some(unit) = self.module(parent.module, wanted, fits) else { return };
        if self.world[unit].is_abstract() != is_abstract {
            return;
        }
        self.copy_from(unit, parent, items);
        if self.world[unit].is_complete() {
            let mut ancestors = self.world[unit].ancestors.clone();
            ancestors.push(unit);
            ancestors.append(&mut self.unit().ancestors);
            deduplicate(&mut ancestors);
            self.unit().ancestors = ancestors;
        }
    }

    /// Takes over the names of a complete module, and the declarations of an incomplete one.
    fn copy_from(&mut self, from: UnitId, inheritance: &Inheritance, items: &mut Vec<Item<'a>>) {
        self.check_listed(from, inheritance);
        let (earlier, later) = self.world.units.split_at_mut(self.id.0 as usize);
        let (parent, unit) = (&earlier[from.0 as usize], &mut later[0]);
        let mut clashes = Vec::new();
        for (&name, &entity) in parent.exports.iter().filter(|(name, _)| inheritance.includes(**name)) {
            let known = *unit.exports.entry(name).or_insert(entity);
            clashes.extend((known != entity).then_some((name, known, entity)));
        }
        for (&name, rules) in parent.rules.iter().filter(|(name, _)| inheritance.includes(**name)) {
            let known = unit.rules.entry(name).or_default();
            let new: Vec<_> = rules.iter().copied().filter(|rule| !known.contains(rule)).collect();
            known.extend(new);
        }
        let definitions = &self.world.definitions;
        let is_inherited = |id: &&crate::GlobalId| inheritance.includes(definitions[id.index()].ident.name);
        unit.lins.extend(parent.lins.iter().filter(is_inherited));
        unit.defaults.extend(parent.defaults.iter().filter(is_inherited));
        unit.namesakes.extend(parent.namesakes.iter().filter(|namesake| inheritance.includes(namesake.0)));
        unit.includes.extend(&parent.includes);
        deduplicate(&mut unit.lins);
        let template = parent.template.iter().filter(|item| inheritance.includes(item.ident.name));
        add_template(items, template.filter(|item| !unit.exports.contains_key(&item.ident.name)));
        for (name, known, entity) in clashes {
            self.report_clash(inheritance.module, name, [known, entity]);
        }
    }

    fn report_clash(&mut self, module: Ident, name: Name, entities: [Entity; 2]) {
        let [Some(first), Some(second)] = entities.map(|entity| self.world.declared_at(entity)) else {
            return;
        };
        if first != second {
            let fault = Diagnostic::error(
                codes::DUPLICATE,
                module.span,
                format!("two different `{name}` are inherited"),
            )
            .with_related(first, "one is declared here")
            .with_related(second, "the other here")
            .with_help(format!("leave one out, as in `{} - [{name}]`", module.name));
            self.report(fault);
        }
    }

    fn check_listed(&mut self, from: UnitId, inheritance: &Inheritance) {
        for &listed in &inheritance.listed {
            let parent = &self.world[from];
            let names = || {
                parent
                    .exports
                    .keys()
                    .chain(parent.rules.keys())
                    .chain(parent.template.iter().map(|item| &item.ident.name))
            };
            let is_own = self.world.own_files.contains(&listed.span.file);
            if is_own && !parent.has_gaps && !names().any(|&name| name == listed.name) {
                let message = format!("`{}` has no `{}`", inheritance.module.name, listed.name);
                let help = did_you_mean(listed.name.as_str(), names().map(|name| name.as_str()));
                self.report(
                    Diagnostic::warning(codes::WITHOUT_EFFECT, listed.span, message).with_optional_help(help),
                );
            }
        }
    }

    /// `Functor with (Interface = Instance)`: the functor's declarations, read with the instances open.
    fn instantiate(
        &mut self,
        functor: &Inheritance,
        instances: &[(Ident, Ident)],
        items: &mut Vec<Item<'a>>,
    ) {
        let mut opens = Vec::new();
        if let Some(unit) = self.module(functor.module, "an incomplete module", |unit| !unit.is_complete()) {
            self.check_listed(unit, functor);
            let template = self.world[unit].template.iter().filter(|item| functor.includes(item.ident.name));
            let template: Vec<Item<'a>> = template.copied().collect();
            // GF lets the functor's definition stand, unless it is left out by name.
            let given: FxHashSet<Name> = template.iter().map(|item| item.ident.name).collect();
            for ignored in items.extract_if(.., |item| given.contains(&item.ident.name)) {
                let (module, name) = (functor.module.name, ignored.ident.name);
                let message = format!("this is ignored, because `{module}` defines `{name}`");
                let help = format!("to replace that, write `{module} - [{name}]`");
                self.report(
                    Diagnostic::warning(codes::WITHOUT_EFFECT, ignored.ident.span, message).with_help(help),
                );
            }
            items.extend(template);
            for &open in &self.world[unit].opens {
                match instances.iter().find(|pair| pair.0.name == open.module.name) {
                    Some(&(_, module)) => opens.extend(open.qualifier.map(|_| Open { module, ..open })),
                    None => opens.push(open),
                }
            }
        }
        for &(interface, module) in instances {
            opens.extend([Open { qualifier: Some(interface), module }, Open { qualifier: None, module }]);
        }
        self.unit().opens.extend(opens);
    }

    fn open_modules(&mut self) {
        let mut opened = Vec::new();
        for open in self.unit().opens.clone() {
            // GF lets an interface be opened, though it has nothing to offer.
            let is_gf = self.unit().dialect == Dialect::Gf;
            if let Some(unit) =
                self.module(open.module, "a complete module", |unit| is_gf || unit.is_complete())
            {
                opened.push((open.qualifier.map(|qualifier| qualifier.name), unit));
            }
        }
        deduplicate(&mut opened);
        let is_abstract = self.unit().is_abstract();
        opened.retain(|&(_, unit)| self.world[unit].is_abstract() == is_abstract);
        // The module that is opened last is asked first.
        opened.reverse();
        opened.extend(self.unit().ancestors.iter().map(|&ancestor| (None, ancestor)));
        let own_names: Vec<_> =
            opened.iter().map(|&(_, unit)| (self.world[unit].header.name.name, unit)).collect();
        let unit = self.unit();
        unit.visible.extend(opened.iter().filter(|open| open.0.is_none()).map(|open| open.1));
        unit.qualifiers.extend(opened.iter().filter_map(|&(qualifier, unit)| Some((qualifier?, unit))));
        unit.qualifiers.extend(own_names);
    }

    /// Brings into scope what each included GF module sees, and what the modules that it extends see.
    fn include_modules(&mut self, part: &File) {
        for import in part.imports.iter().filter(|import| import.is_include) {
            let Some(file) = import.file.map(|file| self.loaded.file(file)) else {
                self.unit().has_gaps = true;
                continue;
            };

            let name = Ident {
                name: file.module.as_ref().map_or(Name::new(""), |module| module.header.name.name),
                span: import.span,
            };
            if file.dialect != Some(Dialect::Gf) {
                let start =
                    file.module.as_ref().map_or(Span::new(file.id, 0..0), |module| module.header.name.span);
                self.note(name, SymbolKind::Module, Some(start));
                continue;
            }
            let Some(included) = self.module(name, "a concrete module or a resource", |unit| {
                unit.is_complete() && !unit.is_abstract()
            }) else {
                continue;
            };
            for seer in std::iter::once(included).chain(self.world[included].ancestors.clone()) {
                let (visible, qualifiers) =
                    (self.world[seer].visible.clone(), self.world[seer].qualifiers.clone());
                self.unit().visible.extend(std::iter::once(seer).chain(visible));
                self.unit().qualifiers.extend(qualifiers);
            }
            self.unit().includes.push(included);
        }
        deduplicate(&mut self.unit().includes);
    }
}

/// Adds an interface's declarations, but for what the instance's own `items` already say.
fn add_template<'i, 'a: 'i>(items: &mut Vec<Item<'a>>, template: impl Iterator<Item = &'i Item<'a>>) {
    let mut template = template.peekable();
    if template.peek().is_none() {
        return;
    }
    let is_signature = |item: &Item<'_>| match &item.declaration.kind {
        DeclarationKind::Oper(source) => source.value.is_none(),
        DeclarationKind::Param(_, constructors) => constructors.is_empty(),
        _ => false,
    };
    let defined: FxHashSet<Name> =
        items.iter().filter(|item| !is_signature(item)).map(|item| item.ident.name).collect();
    items.extend(template.filter(|item| is_signature(item) || !defined.contains(&item.ident.name)));
}
