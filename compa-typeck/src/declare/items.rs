//! The params, opers, lincats and lins of concrete modules and resources.

use compa_syntax::ast::{self, DeclarationKind, Expr, ExprKind, Ident, ModuleKind};
use compa_syntax::{Diagnostic, Dialect, did_you_mean};

use super::Declarer;
use crate::index::SymbolKind;

use crate::world::{ConstructorDeclaration, Definition, Entity, Item, Lazy, ParamDeclaration, Role};
use crate::{ConstructorId, GlobalId, ParamId, codes};

/// From `overload A B {…}`, the modules whose branches are added to, and the new branches.
fn as_overload(expr: &Expr) -> Option<(&[Expr], &[ast::Definition])> {
    let ExprKind::Apply(function, arguments) = &expr.kind else { return None };
    match (&function.kind, arguments.split_last()?) {
        (ExprKind::Name(name), (Expr { kind: ExprKind::Record(branches), .. }, modules))
            if name.as_str() == "overload" =>
        {
            Some((modules, branches))
        }
        _ => None,
    }
}

impl<'a> Declarer<'_, 'a> {
    pub(super) fn declare_items(&mut self, items: &[Item<'a>]) {
        self.world.definitions.reserve(items.len());
        for &item in items {
            match &item.declaration.kind {
                DeclarationKind::Param(_, constructors) if !constructors.is_empty() => {
                    self.declare_param(item, constructors)
                }
                DeclarationKind::Oper(source) if source.value.is_some() => self.declare_oper(item, source),
                DeclarationKind::Lincat(source) => self.declare_lincat(item, source),
                DeclarationKind::Lindef(source) => self.declare_default(item, source, Role::Lindef),
                DeclarationKind::Linref(source) => self.declare_default(item, source, Role::Linref),
                DeclarationKind::Lin(source) if source.ty.is_some() => self.declare_rule(item, source),
                DeclarationKind::Lin(source) => self.declare_lin(item, source),
                DeclarationKind::Unreadable(_) => _ = self.export(item.ident, Entity::Broken),
                _ => {}
            }
        }
        for &item in items {
            match &item.declaration.kind {
                DeclarationKind::Oper(source) if source.value.is_none() => {
                    self.declare_signature(item, source)
                }
                DeclarationKind::Param(name, constructors)
                    if constructors.is_empty()
                        && item.dialect == Dialect::Compa
                        && !self.unit().exports.contains_key(&name.name) =>
                {
                    let fault = Diagnostic::error(
                        codes::UNDEFINED,
                        name.span,
                        format!("`{}` has no values", name.name),
                    );
                    self.report(fault.with_help(format!("list them, as in `{} = A | B`", name.name)));
                    self.export(*name, Entity::Broken);
                }
                _ => {}
            }
        }
        self.declare_missing_lincats();
    }

    fn define(&mut self, item: Item<'a>, source: &'a ast::Definition, role: Role) -> GlobalId {
        self.world.definitions.push(Definition {
            span: item.declaration.span,
            dialect: item.dialect,
            damaged: item.declaration.damaged,
            arguments: &source.arguments,
            ty: source.ty.as_ref(),
            value: source.value.as_ref(),
            ..Definition::implicit(item.ident, self.id, role)
        });
        GlobalId(self.world.definitions.len() as u32 - 1)
    }

    fn declare_param(&mut self, item: Item<'a>, sources: &'a [ast::Constructor]) {
        if self.is_repeated(item) {
            return;
        }
        let param = ParamId(self.world.params.len() as u32);
        let first = self.world.constructors.len() as u32;
        let constructors: Vec<_> = (first..first + sources.len() as u32).map(ConstructorId).collect();
        let declarations =
            sources.iter().enumerate().map(|(place, source)| ConstructorDeclaration { source, param, place });
        self.world.constructors.extend(declarations);
        self.world.params.push(ParamDeclaration {
            item,
            unit: self.id,
            constructors: constructors.clone(),
            checked: Lazy::default(),
        });
        let is_new = self.export(item.ident, Entity::Param(param));
        for (source, id) in sources.iter().zip(constructors) {
            // GF lets a type list a constructor twice.
            let earlier = self.unit().exports.get(&source.name.name).copied();
            if item.dialect == Dialect::Gf
                && matches!(earlier, Some(Entity::Constructor(earlier)) if earlier.0 >= first)
            {
                continue;
            }
            self.export(source.name, if is_new { Entity::Constructor(id) } else { Entity::Broken });
        }
    }

    /// Whether `item` says again, word for word, what its GF module has said. GF allows that.
    fn is_repeated(&mut self, item: Item<'a>) -> bool {
        let earlier = match self.unit().exports.get(&item.ident.name).copied() {
            _ if item.dialect != Dialect::Gf => return false,
            Some(Entity::Global(id)) if self.world[id].unit == self.id => self.world[id].span,
            Some(Entity::Param(id)) if self.world[id].unit == self.id => self.world[id].item.declaration.span,
            _ => return false,
        };
        let value = |span| {
            let text = self.loaded.sources.text(span);
            text.split_once('=')
                .map_or(text, |parts| parts.1)
                .chars()
                .filter(|character| !character.is_whitespace())
        };
        value(earlier).eq(value(item.declaration.span))
    }

    fn declare_oper(&mut self, item: Item<'a>, source: &'a ast::Definition) {
        if self.is_repeated(item) {
            return;
        }
        let Some((modules, branches)) = source.value.as_ref().and_then(as_overload) else {
            let id = self.define(item, source, Role::Oper);
            self.export(item.ident, Entity::Global(id));
            return;
        };
        let mut ids = Vec::new();
        for branch in branches {
            let ident = Ident { span: branch.names[0].span, ..item.ident };
            ids.push(self.define(Item { ident, ..item }, branch, Role::Oper));
        }
        for module in modules {
            let ExprKind::Name(module) = module.kind else { continue };
            if let Some(Entity::Overload(inherited)) =
                self.world.look_up_qualified(self.id, module, item.ident.name)
            {
                ids.extend(&self.world.overloads[inherited]);
                self.unit().exports.entry(item.ident.name).and_modify(|entity| *entity = Entity::Broken);
            }
        }
        if ids.is_empty() {
            return self.declare_signature(item, source);
        }
        self.export(item.ident, Entity::Overload(self.world.overloads.len()));
        self.world.overloads.push(ids);
    }

    /// `oper name : Type`, whose value is given elsewhere.
    fn declare_signature(&mut self, item: Item<'a>, source: &'a ast::Definition) {
        match self.unit().exports.get(&item.ident.name).copied() {
            _ if source.ty.as_ref().is_some_and(|ty| as_overload(ty).is_some()) => {}
            Some(Entity::Global(id))
                if self.world[id].unit == self.id && self.world[id].role == Role::Oper =>
            {
                let definition = &mut self.world.definitions[id.index()];
                definition.ty = definition.ty.or(source.ty.as_ref());
                definition.damaged |= item.declaration.damaged;
                self.note(item.ident, SymbolKind::Oper, Some(self.world[id].ident.span));
            }
            Some(_) => {}
            None => {
                let id = self.define(item, source, Role::Oper);
                self.world.definitions[id.index()].value = None;
                self.export(item.ident, Entity::Global(id));
            }
        }
    }

    /// What the abstract module, if there is one, says of `item`'s name. Warns if it says nothing.
    fn in_abstract(&mut self, item: Item<'a>, what: &str, fits: fn(&Entity) -> bool) -> Option<Entity> {
        let unit = self.unit().abstract_unit?;
        let (unit, name) = (&self.world[unit], item.ident.name);
        let found =
            unit.exports.get(&name).copied().filter(|entity| fits(entity) || *entity == Entity::Broken);
        if found.is_none() && !unit.has_gaps && self.world.own_files.contains(&item.ident.span.file) {
            const MOST_SUGGESTIONS: usize = 20;
            let known = unit.exports.iter().filter(|known| fits(known.1)).map(|known| known.0.as_str());
            let help = (self.findings.diagnostics.len() < MOST_SUGGESTIONS)
                .then(|| did_you_mean(name.as_str(), known));
            let message = format!("`{}` has no {what} `{name}`, so this is ignored", unit.header.name.name);
            self.report(
                Diagnostic::warning(codes::NOT_IN_ABSTRACT, item.ident.span, message)
                    .with_optional_help(help.flatten()),
            );
        }
        found
    }

    fn declare_lincat(&mut self, item: Item<'a>, source: &'a ast::Definition) {
        let is_wanted = self.unit().abstract_unit.is_none()
            || self.in_abstract(item, "category", |entity| matches!(entity, Entity::Cat(_))).is_some();
        if is_wanted && !self.is_repeated(item) {
            let id = self.define(item, source, Role::Lincat);
            self.export(item.ident, Entity::Global(id));
        }
    }

    /// As in GF, a category without a lincat gets `{s : Str}`.
    fn declare_missing_lincats(&mut self) {
        let unit = &self.world[self.id];
        let Some(of) = unit.abstract_unit.filter(|_| !unit.has_gaps) else { return };
        let abstract_file = self.world[of].header.name.span.file;
        let categories = self.world[of].exports.iter().filter_map(|(&name, entity)| match *entity {
            Entity::Cat(span) if !unit.exports.contains_key(&name) => Some(Ident { name, span }),
            _ => None,
        });
        for ident in categories.collect::<Vec<_>>() {
            let id = GlobalId(self.world.definitions.len() as u32);
            self.world.definitions.push(Definition::implicit(ident, self.id, Role::Lincat));
            if ident.span.file == abstract_file {
                self.export(ident, Entity::Global(id));
            } else {
                self.unit().default_lincats.insert(ident.name, id);
            }
        }
    }

    fn declare_default(&mut self, item: Item<'a>, source: &'a ast::Definition, role: Role) {
        let has_abstract = self.unit().abstract_unit.is_some();
        if !has_abstract
            || self.in_abstract(item, "category", |entity| matches!(entity, Entity::Cat(_))).is_some()
        {
            let id = self.define(item, source, role);
            self.unit().defaults.push(id);
        }
    }

    fn declare_rule(&mut self, item: Item<'a>, source: &'a ast::Definition) {
        let id = self.define(item, source, Role::Rule);
        self.unit().rules.entry(item.ident.name).or_default().push(id);
        self.unit().lins.push(id);
    }

    fn declare_lin(&mut self, item: Item<'a>, source: &'a ast::Definition) {
        let name = item.ident.name;
        if matches!(self.unit().header.kind, ModuleKind::Concrete(None)) {
            let example = if source.arguments.is_empty() { "" } else { " (argument : Category)" };
            let fault = Diagnostic::error(
                codes::NEEDS_TYPE,
                item.ident.span,
                format!("the rule `{name}` has no category"),
            );
            if !item.declaration.damaged {
                self.report(fault.with_help(format!("write `{name}{example} : Category = …`")));
            }
            return;
        }
        match self.in_abstract(item, "function", |entity| matches!(entity, Entity::Fun(_))) {
            Some(Entity::Fun(_)) if self.is_repeated(item) => {}
            Some(Entity::Fun(function)) => {
                self.note(item.ident, SymbolKind::Rule, Some(self.world.functions[function].ident.span));
                let id = self.define(item, source, Role::Lin(function));
                if self.export(item.ident, Entity::Global(id)) {
                    self.unit().lins.push(id);
                }
            }
            Some(_) => _ = self.export(item.ident, Entity::Broken),
            None => {}
        }
    }
}
