//! Keeps syntax trees from one check to the next.

use std::sync::{Arc, Mutex, PoisonError};

use compa_syntax::ast::Module;
use compa_syntax::{Diagnostic, Dialect, FileId, SourceMap, parse_module};
use rustc_hash::FxHashMap;

/// A file's syntax tree, if it has one, and its syntax errors.
pub(crate) type Parsed = (Option<Arc<Module>>, Vec<Diagnostic>);

/// The syntax trees of one grammar's files, so that an editor's next check parses only what has changed.
#[derive(Debug, Default)]
pub struct ParseCache(Mutex<FxHashMap<FileId, Arc<Entry>>>);

#[derive(Debug)]
struct Entry {
    text: String,
    dialect: Dialect,
    parsed: Parsed,
}

pub(crate) fn parse(
    sources: &SourceMap,
    file: FileId,
    dialect: Dialect,
    cache: Option<&ParseCache>,
) -> Parsed {
    let text = sources[file].text();
    let entries = || cache.map(|cache| cache.0.lock().unwrap_or_else(PoisonError::into_inner));
    let known = entries().and_then(|entries| entries.get(&file).cloned());
    if let Some(known) = known.filter(|known| known.dialect == dialect && known.text == text) {
        return known.parsed.clone();
    }
    let (module, errors) = parse_module(text, file, dialect);
    let parsed = (module.map(Arc::new), errors);
    if let Some(mut entries) = entries() {
        entries.insert(file, Arc::new(Entry { text: text.into(), dialect, parsed: parsed.clone() }));
    }
    parsed
}
