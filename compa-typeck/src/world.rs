//! All that a grammar's modules declare. Types and values are filled in as they are checked.

use std::ops::Index;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, OnceLock, PoisonError};

use compa_syntax::ast::{self, Binder, Declaration, Expr, Header, Ident, Open};
use compa_syntax::{Diagnostic, Dialect, FileId, Name, Span};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use crate::index::{Completion, Cursor, Occurrence};
use crate::{ConstructorId, GlobalId, ParamId, Term, Type};

pub(crate) type Names<T> = IndexMap<Name, T, FxBuildHasher>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct UnitId(pub(crate) u32);

/// What a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Entity {
    Global(GlobalId),
    /// A place in [`World::overloads`].
    Overload(usize),
    Param(ParamId),
    Constructor(ConstructorId),
    /// A built-in type.
    Type(Type),
    /// A category of an abstract module.
    Cat(Span),
    /// A place in [`World::functions`].
    Fun(usize),
    /// Its declaration has a fault that has been reported.
    Broken,
}

/// A module, together with the `.cp` files that it includes and the functor that it instantiates.
pub(crate) struct Unit<'a> {
    pub(crate) header: &'a Header,
    pub(crate) dialect: Dialect,
    /// What it declares and inherits, typed rules apart.
    pub(crate) exports: Names<Entity>,
    /// In a `.cp` file a category, a parameter type and a value may have one name. These are the
    /// meanings that found no room in `exports`.
    pub(crate) namesakes: Vec<(Name, Entity)>,
    /// Stands in for the lincats that are missing from inherited categories. These are not passed on.
    pub(crate) default_lincats: Names<GlobalId>,
    /// Typed rules have names of their own, which they may share.
    pub(crate) rules: Names<SmallVec<[GlobalId; 1]>>,
    /// Its lins and typed rules, inherited ones first.
    pub(crate) lins: Vec<GlobalId>,
    /// Its `lindef`s and `linref`s.
    pub(crate) defaults: Vec<GlobalId>,
    pub(crate) abstract_unit: Option<UnitId>,
    /// The modules that it extends at any remove, in the order in which GF looks for names.
    pub(crate) ancestors: Vec<UnitId>,
    /// Where unqualified names are looked for, in order.
    pub(crate) visible: Vec<UnitId>,
    pub(crate) qualifiers: Vec<(Name, UnitId)>,
    /// The included GF modules.
    pub(crate) includes: Vec<UnitId>,
    /// An import has failed, so a name that seems unknown may not be.
    pub(crate) has_gaps: bool,
    /// If the module is incomplete, the declarations that its instances copy.
    pub(crate) template: Vec<Item<'a>>,
    /// Its opens, and those of its functor.
    pub(crate) opens: Vec<Open>,
}

impl Unit<'_> {
    pub(crate) fn is_complete(&self) -> bool {
        !self.header.incomplete && !matches!(self.header.kind, ast::ModuleKind::Interface)
    }

    pub(crate) fn namesakes_of(&self, name: Name) -> impl Iterator<Item = Entity> {
        self.namesakes.iter().filter(move |namesake| namesake.0 == name).map(|namesake| namesake.1)
    }

    pub(crate) fn is_concrete(&self) -> bool {
        matches!(self.header.kind, ast::ModuleKind::Concrete(_))
    }

    pub(crate) fn is_abstract(&self) -> bool {
        matches!(self.header.kind, ast::ModuleKind::Abstract)
    }
}

/// One of the names that a declaration declares.
#[derive(Clone, Copy)]
pub(crate) struct Item<'a> {
    pub(crate) ident: Ident,
    pub(crate) declaration: &'a Declaration,
    pub(crate) dialect: Dialect,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Oper,
    Lincat,
    Lindef,
    Linref,
    /// The lin of the function with this place in [`World::functions`].
    Lin(usize),
    /// A lin that gives its own categories.
    Rule,
}

/// A result that is worked out when it is first needed. Only one thread may do so.
pub(crate) struct Lazy<T> {
    started: AtomicBool,
    result: OnceLock<T>,
}

impl<T> Default for Lazy<T> {
    fn default() -> Self {
        Self { started: AtomicBool::new(false), result: OnceLock::new() }
    }
}

impl<T> Lazy<T> {
    /// The result, or nothing if `compute` has come to need its own result.
    pub(crate) fn force(&self, compute: impl FnOnce() -> T) -> Option<&T> {
        self.result.get().or_else(|| {
            let is_first = !self.started.swap(true, Ordering::Relaxed);
            is_first.then(|| self.result.get_or_init(compute))
        })
    }

    pub(crate) fn take(&mut self) -> Option<T> {
        self.result.take()
    }
}

/// The source of a global.
pub(crate) struct Definition<'a> {
    pub(crate) ident: Ident,
    pub(crate) span: Span,
    pub(crate) unit: UnitId,
    pub(crate) role: Role,
    pub(crate) dialect: Dialect,
    pub(crate) damaged: bool,
    pub(crate) arguments: &'a [Binder],
    pub(crate) ty: Option<&'a Expr>,
    pub(crate) value: Option<&'a Expr>,
    /// An oper's written type.
    pub(crate) declared: Lazy<Type>,
    pub(crate) checked: Lazy<(Term, Type)>,
}

impl Definition<'_> {
    /// A definition that is not written anywhere.
    pub(crate) fn implicit(ident: Ident, unit: UnitId, role: Role) -> Self {
        Self {
            ident,
            span: ident.span,
            unit,
            role,
            dialect: Dialect::Gf,
            damaged: false,
            arguments: &[],
            ty: None,
            value: None,
            declared: Lazy::default(),
            checked: Lazy::default(),
        }
    }
}

pub(crate) struct ParamDeclaration<'a> {
    pub(crate) item: Item<'a>,
    pub(crate) unit: UnitId,
    pub(crate) constructors: Vec<ConstructorId>,
    /// It is nothing if the declaration has a fault.
    pub(crate) checked: Lazy<Option<CheckedParam>>,
}

pub(crate) struct CheckedParam {
    pub(crate) ty: Type,
    /// For each constructor, the types of its arguments.
    pub(crate) arguments: Vec<Vec<Type>>,
    pub(crate) size: KeySize,
}

/// How large a parameter type is.
#[derive(Clone, Copy)]
pub(crate) struct KeySize {
    /// The number of values, saturating.
    pub(crate) values: u64,
    /// The number of nodes in the largest value, saturating.
    pub(crate) nodes: usize,
}

pub(crate) struct ConstructorDeclaration<'a> {
    pub(crate) source: &'a ast::Constructor,
    pub(crate) param: ParamId,
    /// Its place among the constructors of its type.
    pub(crate) place: usize,
}

/// A function of an abstract module.
pub(crate) struct Function {
    pub(crate) ident: Ident,
    pub(crate) arguments: Vec<Name>,
    pub(crate) category: Name,
}

/// The names that a misspelt one is compared with, and the outcomes so far.
pub(crate) struct Suggestions {
    pub(crate) names: Vec<&'static str>,
    pub(crate) by_typed: FxHashMap<Name, Option<String>>,
}

/// What checking has to say.
#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) diagnostics: Vec<Diagnostic>,
    pub(crate) occurrences: Vec<Occurrence>,
    pub(crate) completions: Vec<Completion>,
}

#[derive(Default)]
pub(crate) struct World<'a> {
    pub(crate) units: Vec<Unit<'a>>,
    pub(crate) unit_of_file: FxHashMap<FileId, UnitId>,
    pub(crate) definitions: Vec<Definition<'a>>,
    pub(crate) params: Vec<ParamDeclaration<'a>>,
    pub(crate) constructors: Vec<ConstructorDeclaration<'a>>,
    /// The branches of each overloaded oper, at least one.
    pub(crate) overloads: Vec<Vec<GlobalId>>,
    pub(crate) functions: Vec<Function>,
    /// The names that are in scope everywhere, unless something else has them.
    pub(crate) builtins: Names<Entity>,
    /// The files that get warnings.
    pub(crate) own_files: Vec<FileId>,
    /// Whether occurrences of names are recorded.
    pub(crate) is_indexed: bool,
    pub(crate) cursor: Option<Cursor>,
    pub(crate) findings: Mutex<Findings>,
    /// For each scope, and each qualifier in it or none.
    pub(crate) suggestions: Mutex<FxHashMap<(UnitId, Option<Name>), Suggestions>>,
}

impl World<'_> {
    /// `Predef` is declared first.
    pub(crate) const PREDEF: UnitId = UnitId(0);

    pub(crate) fn publish(&self, new: Findings) {
        if new.diagnostics.len() + new.occurrences.len() + new.completions.len() > 0 {
            let mut all = self.findings.lock().unwrap_or_else(PoisonError::into_inner);
            all.diagnostics.extend(new.diagnostics);
            all.occurrences.extend(new.occurrences);
            all.completions.extend(new.completions);
        }
    }

    pub(crate) fn into_findings(self) -> Findings {
        self.findings.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// Where `entity` is declared, and in which module.
    pub(crate) fn origin(&self, entity: Entity) -> Option<(Span, Option<UnitId>)> {
        Some(match entity {
            Entity::Global(id) => (self[id].ident.span, Some(self[id].unit)),
            Entity::Overload(index) => return self.origin(Entity::Global(self.overloads[index][0])),
            Entity::Param(id) => (self[id].item.ident.span, Some(self[id].unit)),
            Entity::Constructor(id) => (self[id].source.name.span, Some(self[self[id].param].unit)),
            Entity::Cat(span) => (span, None),
            Entity::Fun(index) => (self.functions[index].ident.span, None),
            Entity::Type(_) | Entity::Broken => return None,
        })
    }

    pub(crate) fn declared_at(&self, entity: Entity) -> Option<Span> {
        self.origin(entity).map(|origin| origin.0)
    }
}

macro_rules! index_world {
    ($($id:ident gives $item:ident from $list:ident,)*) => {$(
        impl<'a> Index<$id> for World<'a> {
            type Output = $item<'a>;

            fn index(&self, id: $id) -> &$item<'a> {
                &self.$list[id.0 as usize]
            }
        }
    )*};
}

index_world! {
    UnitId gives Unit from units,
    GlobalId gives Definition from definitions,
    ParamId gives ParamDeclaration from params,
    ConstructorId gives ConstructorDeclaration from constructors,
}
