//! The entry point.

use std::io;
use std::path::Path;

use compa_syntax::ast::{Expr, Ident};
use compa_syntax::{Diagnostic, FileId, Name, SourceMap, lease, parse_expression};
use rustc_hash::FxHashSet;

use crate::index::{Cursor, Index};
use crate::load::Loaded;
use crate::world::{Definition, Role, World};
use crate::{GlobalId, ParseCache, Program, Purpose, SourceProvider, assemble, declare, load};

/// The outcome of [`check`].
#[derive(Debug)]
#[non_exhaustive]
pub struct Checked {
    /// Every file that was read. The root is the first.
    pub sources: SourceMap,
    /// The errors and warnings, in source order.
    pub diagnostics: Vec<Diagnostic>,
    /// The parts of the grammar that have no errors.
    pub program: Program,
}

/// Checks the `.cp` or `.gf` file `root` and all that it needs.
///
/// # Errors
/// Only if `root` itself cannot be read. Everything else is a diagnostic.
pub fn check(root: &Path, files: &dyn SourceProvider) -> io::Result<Checked> {
    check_for(Purpose::Parsing, root, files)
}

/// Like [`check`], for any purpose.
///
/// # Errors
/// Only if `root` itself cannot be read.
#[doc(hidden)]
pub fn check_for(purpose: Purpose<'_>, root: &Path, files: &dyn SourceProvider) -> io::Result<Checked> {
    run(purpose, root, files, None, None).map(|(checked, _)| checked)
}

/// Like [`check`], and also indexes the names for an editor. `cursor` is a byte offset into a name in
/// `root`, for which completions are wanted. `trees` serves the next call for the same root.
///
/// # Errors
/// Only if `root` itself cannot be read.
pub fn check_and_index(
    root: &Path,
    files: &dyn SourceProvider,
    cursor: Option<usize>,
    trees: &ParseCache,
) -> io::Result<(Checked, Index)> {
    run(Purpose::Parsing, root, files, Some(trees), cursor)
}

/// Names are indexed if there are `trees`.
fn run(
    purpose: Purpose<'_>,
    root: &Path,
    files: &dyn SourceProvider,
    trees: Option<&ParseCache>,
    cursor: Option<usize>,
) -> io::Result<(Checked, Index)> {
    let mut diagnostics = Vec::new();
    let mut loaded = lease::suspend(|lease| load::load(root, files, trees, lease, &mut diagnostics))?;
    let root = loaded.root().id;
    let mut own_files = loaded.closure(root, |import| loaded.joins(import));
    let mut expression = None;
    if let Purpose::Value(text) = purpose {
        let file = loaded.add_typed("<expression>", text);
        own_files.push(file);
        expression = parse_expression(text, file).map_err(|errors| diagnostics.extend(errors)).ok();
    }
    let mut world = World {
        own_files,
        is_indexed: trees.is_some(),
        cursor: cursor.map(|offset| Cursor { file: root, offset: offset as u32 }),
        ..World::default()
    };
    declare::declare_all(&loaded, &mut world);
    let value = expression.as_ref().and_then(|expression| define_value(&mut world, root, expression));
    crate::check::check_all(&world);
    let program = assemble::assemble(&loaded, &mut world, (purpose, value), &mut diagnostics);
    let mut findings = world.into_findings();
    diagnostics.append(&mut findings.diagnostics);
    let diagnostics = presented(diagnostics, &loaded, &program.own_files);

    findings.occurrences.sort_by_key(|occurrence| (occurrence.span, occurrence.definition));
    let mut offered = FxHashSet::default();
    findings.completions.sort_by_key(|completion| !completion.is_expected);
    findings.completions.retain(|completion| offered.insert(completion.name));

    let index = Index { occurrences: findings.occurrences, completions: findings.completions };
    Ok((Checked { sources: loaded.sources, diagnostics, program }, index))
}

/// Makes an expression one more oper of the root module, which nothing can refer to.
fn define_value<'a>(world: &mut World<'a>, root: FileId, expression: &'a Expr) -> Option<GlobalId> {
    let (&unit, ident) =
        (world.unit_of_file.get(&root)?, Ident { name: Name::new("value"), span: expression.span });
    let (dialect, value) = (world[unit].dialect, Some(expression));
    world.definitions.push(Definition { dialect, value, ..Definition::implicit(ident, unit, Role::Oper) });
    Some(GlobalId(world.definitions.len() as u32 - 1))
}

/// Sorts the diagnostics, drops repeats and the warnings of libraries, and places each error in the user's files.
fn presented(mut diagnostics: Vec<Diagnostic>, loaded: &Loaded, own_files: &[FileId]) -> Vec<Diagnostic> {
    /// The most errors that are passed on from other people's files.
    const MOST_FOREIGN: usize = 20;
    let own_files: FxHashSet<FileId> = own_files.iter().copied().collect();
    let is_own = |diagnostic: &Diagnostic| own_files.contains(&diagnostic.span().file);
    diagnostics.retain(|diagnostic| diagnostic.is_error() || is_own(diagnostic));
    diagnostics.sort_by(|left, right| {
        (left.span(), left.code, &left.message).cmp(&(right.span(), right.code, &right.message))
    });
    diagnostics.dedup_by(|left, right| (left.span(), &left.message) == (right.span(), &right.message));

    let (mut own, foreign): (Vec<_>, Vec<_>) = diagnostics.into_iter().partition(is_own);
    own.extend(foreign.into_iter().take(MOST_FOREIGN).map(|mut error| {
        let place = error.span();
        let mut imports = std::iter::successors(Some(place), |span| loaded.file(span.file).imported_at);
        let Some(import) = imports.find(|span| own_files.contains(&span.file)) else { return error };
        let (path, position) = (loaded.sources[place.file].path().display(), loaded.sources.position(place));
        error.message = format!("{} (in {path}:{}:{})", error.message, position.line, position.column);
        error.moved_to(import, "this leads to the faulty file")
    }));
    own.sort_by_key(|diagnostic| (diagnostic.span().file, diagnostic.span().start));
    own
}
