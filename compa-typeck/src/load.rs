//! Finds, reads and parses the files of a grammar, and puts them in the order of their imports.

use std::io;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use compa_syntax::ast::{DeclarationKind, Ident, Module, ModuleKind};
use compa_syntax::lease::Suspended;
use compa_syntax::{Diagnostic, Dialect, FileId, Name, SourceMap, Span, quoted_list};
use petgraph::algo::{astar, kosaraju_scc};
use petgraph::graph::{DiGraph, NodeIndex};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{ParseCache, SourceProvider, codes, parse_cache};

pub(crate) struct File {
    pub(crate) id: FileId,
    /// There is none if the file is not source code.
    pub(crate) dialect: Option<Dialect>,
    pub(crate) module: Option<Arc<Module>>,
    /// The first import of this file.
    pub(crate) imported_at: Option<Span>,
    pub(crate) imports: Vec<Import>,
}

#[derive(Clone, Copy)]
pub(crate) struct Import {
    pub(crate) span: Span,
    pub(crate) is_include: bool,
    /// There is none if the import has failed.
    pub(crate) file: Option<FileId>,
}

pub(crate) struct Loaded {
    pub(crate) sources: SourceMap,
    pub(crate) files: Vec<File>,
    pub(crate) predef: FileId,
    /// All files, each after those that it imports.
    pub(crate) order: Vec<FileId>,
}

impl Loaded {
    pub(crate) fn file(&self, id: FileId) -> &File {
        &self.files[id.index()]
    }

    /// Adds a text that no file holds, so that errors can point into it.
    pub(crate) fn add_typed(&mut self, name: &str, text: &str) -> FileId {
        let id = self.sources.add(name, text);
        self.files.push(File { id, dialect: None, module: None, imported_at: None, imports: Vec::new() });
        id
    }

    pub(crate) fn root(&self) -> &File {
        &self.files[0]
    }

    /// The file that a module's name in a header leads to.
    pub(crate) fn imported(&self, module: Ident) -> Option<FileId> {
        self.file(module.span.file).imports.iter().find(|import| import.span == module.span)?.file
    }

    /// Whether `import` joins a `.cp` file's declarations to those of the importer.
    pub(crate) fn joins(&self, import: &Import) -> bool {
        import.is_include && import.file.is_some_and(|file| self.file(file).dialect == Some(Dialect::Compa))
    }

    /// The files that `start` leads to by the imports that `follow` allows, each after its own imports.
    pub(crate) fn closure(&self, start: FileId, follow: impl Fn(&Import) -> bool) -> Vec<FileId> {
        let mut seen = rustc_hash::FxHashSet::from_iter([start]);
        let mut open = vec![(start, self.file(start).imports.iter())];
        let mut closure = Vec::new();
        while let Some((file, imports)) = open.last_mut() {
            match imports
                .filter(|import| follow(import))
                .find_map(|import| import.file.filter(|&next| seen.insert(next)))
            {
                Some(next) => open.push((next, self.file(next).imports.iter())),
                None => {
                    closure.push(*file);
                    open.pop();
                }
            }
        }
        closure
    }
}

pub(crate) fn load(
    root: &Path,
    files: &dyn SourceProvider,
    trees: Option<&ParseCache>,
    lease: Suspended<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) -> io::Result<Loaded> {
    let mut loader = Loader {
        provider: files,
        trees,
        lease,
        sources: SourceMap::new(),
        files: Vec::new(),
        by_identity: FxHashMap::default(),
        by_name: FxHashMap::default(),
        diagnostics,
    };
    loader.read(root, None)?;
    loader.files[0].dialect.get_or_insert(Dialect::Compa);
    let predef = loader.add(Path::new("<Predef>"), include_str!("predef.gf").into(), Some(Dialect::Gf), None);
    loader.by_name.insert(Name::new("Predef"), Some(predef));
    let mut parsed = 0;
    while parsed < loader.files.len() {
        let wave = parsed..loader.files.len();
        parsed = wave.end;
        loader.parse_from(wave.start);
        wave.for_each(|index| loader.follow_imports(index));
    }
    let order = loader.order_and_cut_cycles();
    Ok(Loaded { sources: loader.sources, files: loader.files, predef, order })
}

struct Loader<'a> {
    provider: &'a dyn SourceProvider,
    trees: Option<&'a ParseCache>,
    /// It is resumed only for parsing, since the provider is foreign code.
    lease: Suspended<'a>,
    sources: SourceMap,
    files: Vec<File>,
    by_identity: FxHashMap<PathBuf, FileId>,
    /// As in GF, a module's name means the same throughout a grammar.
    by_name: FxHashMap<Name, Option<FileId>>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

impl Loader<'_> {
    fn add(
        &mut self,
        path: &Path,
        text: String,
        dialect: Option<Dialect>,
        imported_at: Option<Span>,
    ) -> FileId {
        let id = self.sources.add(path, text);
        self.files.push(File { id, dialect, module: None, imported_at, imports: Vec::new() });
        id
    }

    fn read(&mut self, path: &Path, imported_at: Option<Span>) -> io::Result<FileId> {
        let identity = self.provider.identity(path);
        if let Some(&known) = self.by_identity.get(&identity) {
            return Ok(known);
        }
        let text = match self.sources.files().next() {
            Some((_, root)) => self.provider.read_for(path, root),
            None => self.provider.read(path),
        };
        let id = self.add(path, text?, Dialect::of(path), imported_at);
        self.by_identity.insert(identity, id);
        Ok(id)
    }

    fn read_import(&mut self, path: &Path, span: Span) -> Option<FileId> {
        let report = |error: io::Error| {
            let message = match error.kind() {
                io::ErrorKind::NotFound => format!("cannot find the file `{}`", path.display()),
                _ => format!("cannot read `{}`: {error}", path.display()),
            };
            Diagnostic::error(codes::MISSING_FILE, span, message)
        };
        self.read(path, Some(span)).map_err(|error| self.diagnostics.push(report(error))).ok()
    }

    fn parse_from(&mut self, first: usize) {
        let (sources, cache, lease) = (&self.sources, self.trees, self.lease);
        let parse = |file: &mut File| {
            let dialect = file.dialect?;
            let (module, faults) = lease.resume(|| parse_cache::parse(sources, file.id, dialect, cache));
            file.module = module;
            Some(faults)
        };
        // The first wave is the root and `Predef`. A small grammar should not wait for threads to start.
        if first == 0 {
            self.diagnostics.extend(self.files.iter_mut().filter_map(parse).flatten());
        } else {
            self.diagnostics.par_extend(
                self.files[first..].par_iter_mut().with_max_len(1).filter_map(parse).flatten_iter(),
            );
        }
    }

    fn follow_imports(&mut self, index: usize) {
        let Some(module) = self.files[index].module.clone() else { return };
        for name in imported_modules(&module) {
            let file = self.find_module(name);
            self.files[index].imports.push(Import { span: name.span, is_include: false, file });
        }
        for declaration in &module.declarations {
            if let DeclarationKind::Include(path, span) = &declaration.kind {
                let file = self.read_import(&self.beside(span.file, path), *span);
                self.files[index].imports.push(Import { span: *span, is_include: true, file });
            }
        }
    }

    /// `path` as seen from `file`, without `..` steps unless a link makes them matter.
    fn beside(&self, file: FileId, path: &str) -> PathBuf {
        let written = self.provider.find_include(Path::new(path), &self.sources[file]);
        let mut short = PathBuf::new();
        for step in written.components().filter(|&step| step != Component::CurDir) {
            if step == Component::ParentDir && short.file_name().is_some() {
                short.pop();
            } else {
                short.push(step);
            }
        }
        if self.provider.identity(&short) == self.provider.identity(&written) { short } else { written }
    }

    fn find_module(&mut self, module: Ident) -> Option<FileId> {
        if let Some(&known) = self.by_name.get(&module.name) {
            return known;
        }
        let chain =
            std::iter::successors(Some(module.span), |span| self.files[span.file.index()].imported_at);
        let mut importers: Vec<_> = chain.map(|span| &self.sources[span.file]).collect();
        importers.reverse();
        let file = match self.provider.find_module(module.name.as_str(), &importers) {
            Ok(path) => self.read_import(&path, module.span),
            Err(searched) => {
                let folders = searched
                    .iter()
                    .map(|folder| if folder.as_os_str().is_empty() { Path::new(".") } else { folder });
                let help = format!(
                    "there is no `{}.gf` in {}; name its folder with `--path`, `--# -path=` or `GF_LIB_PATH`",
                    module.name,
                    quoted_list(folders.map(Path::display), "or")
                );
                let message = format!("cannot find the module `{}`", module.name);
                self.diagnostics
                    .push(Diagnostic::error(codes::MISSING_FILE, module.span, message).with_help(help));
                None
            }
        };
        self.by_name.insert(module.name, file);
        file
    }

    fn order_and_cut_cycles(&mut self) -> Vec<FileId> {
        let node = |file: FileId| NodeIndex::new(file.index());
        let mut graph = DiGraph::<FileId, ()>::new();
        self.files.iter().for_each(|file| _ = graph.add_node(file.id));
        for file in &self.files {
            graph.extend_with_edges(
                file.imports.iter().filter_map(|import| Some((node(file.id), node(import.file?)))),
            );
        }
        let mut order = Vec::new();
        for component in kosaraju_scc(&graph) {
            let mut members: Vec<FileId> = component.iter().map(|&member| graph[member]).collect();
            members.sort_unstable();
            let mut first_cut = None;
            for member in &members {
                for import in &mut self.files[member.index()].imports {
                    let cut = import.file.take_if(|target| members.binary_search(target).is_ok());
                    first_cut = first_cut.or(cut.map(|target| (import.span, target)));
                }
            }
            if let Some((span, target)) = first_cut {
                let way_back = astar(&graph, node(target), |at| at == node(span.file), |_| 1, |_| 0);
                let cycle = way_back.into_iter().flat_map(|way| way.1).map(|at| graph[at]);
                self.report_cycle(span, std::iter::once(span.file).chain(cycle));
            }
            order.extend(members);
        }
        order
    }

    fn report_cycle(&mut self, span: Span, cycle: impl Iterator<Item = FileId>) {
        let names: Vec<_> = cycle
            .map(|file| self.sources[file].path().file_name().unwrap_or_default().to_string_lossy())
            .collect();
        let message = format!("these imports form a cycle: {}", names.join(" → "));
        let help = "move what the files share into one that imports none of them";
        self.diagnostics.push(Diagnostic::error(codes::IMPORT_CYCLE, span, message).with_help(help));
    }
}

fn imported_modules(module: &Module) -> impl Iterator<Item = Ident> {
    let header = &module.header;
    let of = match &header.kind {
        ModuleKind::Concrete(of) => *of,
        ModuleKind::Instance(interface) => Some(interface.module),
        _ => None,
    };
    of.into_iter()
        .chain(header.extends.iter().chain(&header.functor).map(|parent| parent.module))
        .chain(header.instances.iter().map(|&(_, instance)| instance))
        .chain(header.opens.iter().map(|open| open.module))
}
