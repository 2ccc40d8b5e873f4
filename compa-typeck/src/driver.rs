//! The entry point.

use std::io;
use std::path::Path;

use compa_syntax::{Diagnostic, FileId, SourceMap, lease};
use rustc_hash::FxHashSet;

use crate::index::{Cursor, Index};
use crate::load::Loaded;
use crate::world::World;
use crate::{ParseCache, Program, SourceProvider, assemble, declare, load};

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
    run(root, files, None, None).map(|(checked, _)| checked)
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
    run(root, files, Some(trees), cursor)
}

/// Names are indexed if there are `trees`.
fn run(
    root: &Path,
    files: &dyn SourceProvider,
    trees: Option<&ParseCache>,
    cursor: Option<usize>,
) -> io::Result<(Checked, Index)> {
    let mut diagnostics = Vec::new();
    let loaded = lease::suspend(|lease| load::load(root, files, trees, lease, &mut diagnostics))?;
    let root = loaded.root().id;
    let mut world = World {
        own_files: loaded.closure(root, |import| loaded.joins(import)),
        is_indexed: trees.is_some(),
        cursor: cursor.map(|offset| Cursor { file: root, offset: offset as u32 }),
        ..World::default()
    };
    declare::declare_all(&loaded, &mut world);
    crate::check::check_all(&world);
    let program = assemble::assemble(&loaded, &mut world, &mut diagnostics);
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
