//! Hashes a definition with everything that it depends on, but not where any of it is written.

use std::hash::{Hash, Hasher};
use std::mem::discriminant;

use compa_typeck::{ConstructorId, GlobalId, Pattern, Term, TermKind, Test, Type, TypeKind};
use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;
use xxhash_rust::xxh3::xxh3_128;

use crate::context::Context;
use crate::layout::Layout;
use crate::limits::with_stack;

/// Collects the bytes of one fingerprint.
#[derive(Default)]
pub(crate) struct Digest(Vec<u8>);

impl Digest {
    pub(crate) fn of(value: impl Hash) -> u128 {
        let mut digest = Self(Vec::with_capacity(128));
        value.hash(&mut digest);
        xxh3_128(&digest.0)
    }
}

impl Hasher for Digest {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend_from_slice(bytes);
    }

    fn finish(&self) -> u64 {
        xxh3_128(&self.0) as u64
    }
}

/// The fingerprint of each of the program's rules, with the categories that it reads and makes.
pub(crate) fn fingerprint_rules(context: &Context, layouts: &[Layout]) -> Vec<u128> {
    let (program, mut hashes) = (context.program, Fingerprints::new(context));
    let categories = program.categories.iter().zip(layouts).map(|(category, layout)| {
        let linref = layout.target().and_then(|target| target.linref);
        Digest::of((hashes.ty(category.ty), linref.map(|linref| hashes.global(linref))))
    });
    let categories: Vec<u128> = categories.collect();
    let rules = program.rules.iter().map(|rule| {
        let arguments: Vec<u128> =
            rule.arguments.iter().map(|argument| categories[argument.category.index()]).collect();
        let own_type = rule.fitted_from.map(|own| hashes.ty(own));
        // The word order of the whole grammar decides whether a rule with arguments keeps its cases.
        let has_fixed_order = !arguments.is_empty() && context.has_fixed_order();
        let definition = hashes.global(rule.definition);
        Digest::of((definition, arguments, categories[rule.category.index()], own_type, has_fixed_order))
    });
    rules.collect()
}

struct Fingerprints<'c> {
    context: &'c Context<'c>,
    globals: Vec<u128>,
    types: FxHashMap<Type, u128>,
    /// The term at hand, and the globals that it mentions.
    digest: Digest,
    mentioned: Vec<usize>,
}

impl<'c> Fingerprints<'c> {
    fn new(context: &'c Context<'c>) -> Self {
        let (globals, types, digest, mentioned) = Default::default();
        let mut fingerprints = Self { context, globals, types, digest, mentioned };
        let mut mentions = Vec::new();
        for global in &context.program.globals {
            fingerprints.digest.0.clear();
            fingerprints.term(&global.body);
            fingerprints.globals.push(xxh3_128(&fingerprints.digest.0));
            mentions.push(std::mem::take(&mut fingerprints.mentioned));
        }
        include_dependencies(&mut fingerprints.globals, &mentions);
        fingerprints
    }

    fn global(&self, global: GlobalId) -> u128 {
        self.globals[global.index()]
    }

    fn ty(&mut self, ty: Type) -> u128 {
        if let Some(&known) = self.types.get(&ty) {
            return known;
        }
        let program = self.context.program;
        let mut of = |ty| with_stack(|| self.ty(ty));
        let parts = match *ty.kind() {
            TypeKind::Param(param, _) => {
                let constructors =
                    program[param].constructors.iter().map(|&constructor| &program[constructor]);
                let constructors = constructors
                    .map(|each| (each.name.as_str(), each.arguments.iter().map(|&ty| of(ty)).collect()));
                Digest::of(constructors.collect::<Vec<(&str, Vec<u128>)>>())
            }
            TypeKind::Record(ref record) => Digest::of(
                record.fields().iter().map(|&(label, ty)| (label.as_str(), of(ty))).collect::<Vec<_>>(),
            ),
            TypeKind::Table(left, right) | TypeKind::Extend(left, right) => Digest::of((of(left), of(right))),
            TypeKind::Ints(number) | TypeKind::Local(number) => number.into(),
            // No other part of a type bears on a value.
            _ => 0,
        };
        let fingerprint = Digest::of((discriminant(ty.kind()), parts));
        self.types.insert(ty, fingerprint);
        fingerprint
    }

    fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.digest);
    }

    fn add_type(&mut self, ty: Type) {
        let fingerprint = self.ty(ty);
        self.add(fingerprint);
    }

    fn constructor(&mut self, id: ConstructorId) {
        let program = self.context.program;
        let constructor = &program[id];
        self.add(constructor.name.as_str());
        self.add_type(Type::new(TypeKind::Param(constructor.param, program[constructor.param].name)));
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t Term>) {
        let count =
            with_stack(|| terms.into_iter().map(|term| self.term(term)).fold(0u32, |count, ()| count + 1));
        self.add(count);
    }

    fn term(&mut self, term: &Term) {
        self.add(discriminant(&term.kind));
        match &term.kind {
            TermKind::Local(slot) => self.add(slot),
            TermKind::Global(global) => self.mentioned.push(global.index()),
            TermKind::Constructor(constructor) => self.constructor(*constructor),
            TermKind::Primitive(primitive) => self.add(primitive),
            TermKind::String(text) => self.add(text),
            TermKind::Int(number) => self.add(number),
            TermKind::Type(ty) => self.add_type(*ty),
            TermKind::Pattern(pattern) => self.pattern(pattern),
            TermKind::Lambda(count, body) => self.tagged(count, [&**body]),
            TermKind::Apply(one, many) | TermKind::Let(many, one) => {
                self.tagged(many.len(), many.iter().chain([&**one]))
            }
            TermKind::Record(fields) => {
                self.add(fields.len());
                fields.iter().for_each(|(label, value)| self.tagged(label.as_str(), [value]));
            }
            TermKind::Project(record, label) => self.tagged(label.as_str(), [&**record]),
            TermKind::Extend { base, update, labels } => self.tagged(labels, [&**base, update]),
            TermKind::Table(_, cases) => {
                self.add(cases.len());
                for case in cases {
                    self.pattern(&case.pattern);
                    self.tagged(case.variables, [&case.body]);
                }
            }
            TermKind::Values(key, rows) => {
                self.add_type(*key);
                self.tagged(rows.len(), rows);
            }
            TermKind::Select(table, key) => self.terms([&**table, key]),
            TermKind::Concat(parts)
            | TermKind::Glue(parts)
            | TermKind::Interleave(parts)
            | TermKind::Either(parts)
            | TermKind::Strs(parts) => self.tagged(parts.len(), parts),
            TermKind::Variants(parts) => self.tagged((parts.len(), self.context.is_gf(term.span)), parts),
            TermKind::Marked(label, body) => self.tagged(label.as_str(), [&**body]),
            TermKind::Punctuation(signs) => self.add(signs),
            TermKind::Lock(body) => self.terms([&**body]),
            TermKind::For(ty, body) => {
                self.add_type(*ty);
                self.terms([&**body]);
            }
            TermKind::If { test, terms } => {
                self.tagged(discriminant(test), &**terms);
                if let Test::Is(constructor) = test {
                    self.constructor(*constructor);
                }
            }
            TermKind::Pre(cases, otherwise) => {
                let parts = cases.iter().flat_map(|case| [&case.prefixes, &case.form]);
                self.tagged((cases.len(), self.context.has_fixed_order()), parts.chain([&**otherwise]));
            }
            TermKind::Float(_) | TermKind::Skip | TermKind::Error => {}
        }
    }

    fn tagged<'t>(&mut self, tag: impl Hash, terms: impl IntoIterator<Item = &'t Term>) {
        self.add(tag);
        self.terms(terms);
    }

    fn patterns(&mut self, patterns: &[Pattern]) {
        self.add(patterns.len());
        with_stack(|| patterns.iter().for_each(|pattern| self.pattern(pattern)));
    }

    fn pattern(&mut self, pattern: &Pattern) {
        self.add(discriminant(pattern));
        match pattern {
            Pattern::Any | Pattern::Character => {}
            Pattern::Bind(slot) => self.add(slot),
            Pattern::As(slot, inner) => {
                self.add(slot);
                self.patterns(std::slice::from_ref(inner));
            }
            Pattern::Constructor(constructor, arguments) => {
                self.constructor(*constructor);
                self.patterns(arguments);
            }
            Pattern::Record(fields) => {
                self.add(fields.len());
                for (label, field) in fields {
                    self.add(label.as_str());
                    self.patterns(std::slice::from_ref(field));
                }
            }
            Pattern::String(text) | Pattern::Characters(text) => self.add(text),
            Pattern::Int(number) => self.add(number),
            Pattern::Sequence(parts) => self.patterns(&**parts),
            Pattern::Alternatives(parts) => self.patterns(parts),
            Pattern::Repeat(inner) | Pattern::Not(inner) => self.patterns(std::slice::from_ref(inner)),
            Pattern::Macro(term) => self.terms([&**term]),
        }
    }
}

/// Mixes into each global's hash those of the globals that it mentions. Opers that call each other are
/// hashed together.
fn include_dependencies(hashes: &mut [u128], mentions: &[Vec<usize>]) {
    let mut graph = DiGraph::<(), ()>::with_capacity(hashes.len(), 2 * hashes.len());
    hashes.iter().for_each(|_| _ = graph.add_node(()));
    for (user, mentioned) in mentions.iter().enumerate() {
        mentioned.iter().for_each(|&used| _ = graph.add_edge(NodeIndex::new(user), NodeIndex::new(used), ()));
    }
    for mut group in petgraph::algo::kosaraju_scc(&graph) {
        group.sort_unstable();
        let mut digest = Digest::default();
        for member in &group {
            hashes[member.index()].hash(&mut digest);
            for &used in &mentions[member.index()] {
                group.binary_search(&NodeIndex::new(used)).map_err(|_| hashes[used]).hash(&mut digest);
            }
        }
        let whole = xxh3_128(&digest.0);
        (0..).zip(group).for_each(|(place, member)| hashes[member.index()] = whole.wrapping_add(place));
    }
}
