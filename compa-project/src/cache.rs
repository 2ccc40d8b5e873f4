//! Keeps the latest build of each grammar.
//!
//! A build is two files: the grammar, and notes on what it was made from. The notes have a fixed name and
//! the grammar is named by their hash, so notes never meet another build's grammar, whoever writes when.
//! Every failure here only means that the grammar is compiled again.

use std::path::{Path, PathBuf};
use std::{env, fs};

use compa_lower::{Earlier, Fingerprint};
use idl_pmcfg::Grammar;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;

use crate::Options;
use crate::observe::{Observations, hash_of};
use crate::write::{UNFINISHED_PREFIX, written_beside};

/// How many bytes the cache may hold besides the latest build.
pub const MAX_CACHE_SIZE: u64 = 512 << 20;

/// How many files the cache may hold. A build is two.
pub const MAX_CACHE_FILES: usize = 128;

const PREFIX: &str = "build-";

/// The place of one grammar in the cache.
pub(crate) struct Cache<'a> {
    folder: &'a Path,
    key: u128,
}

#[derive(Serialize, Deserialize)]
struct Notes<'a> {
    observations: Observations,
    /// As bytes, which are far quicker to read than numbers.
    fingerprints: &'a [u8],
}

pub(crate) struct Cached {
    pub(crate) grammar: Grammar,
    pub(crate) observations: Observations,
    fingerprints: Vec<Fingerprint>,
    path: PathBuf,
}

impl Cached {
    pub(crate) fn earlier(&self) -> Earlier<'_> {
        Earlier { grammar: &self.grammar, fingerprints: &self.fingerprints }
    }
}

impl<'a> Cache<'a> {
    pub(crate) fn of(root: &Path, options: &'a Options) -> Option<Self> {
        let folder = options.cache.as_deref()?;
        // The version alone would not tell two development builds apart.
        let program = fs::metadata(env::current_exe().ok()?).ok()?;
        let compiler = (env!("CARGO_PKG_VERSION"), program.len(), program.modified().ok());
        let grammar = (root, std::path::absolute(root).ok()?, &options.search_path, &options.libraries);
        Some(Self { folder, key: hash_of((compiler, grammar)) })
    }

    pub(crate) fn load(&self) -> Option<Cached> {
        let bytes = fs::read(self.notes_path()).ok()?;
        // Damaged notes name a grammar that does not exist.
        let path = self.grammar_path(&bytes);
        let grammar = Grammar::open(&path).ok()?;
        let Notes { observations, fingerprints } = postcard::from_bytes(&bytes).ok()?;
        let fingerprints =
            fingerprints.as_chunks().0.iter().copied().map(Fingerprint::from_le_bytes).collect();
        Some(Cached { grammar, observations, fingerprints, path })
    }

    pub(crate) fn store(
        &self,
        grammar: &Grammar,
        observations: Observations,
        fingerprints: &[Fingerprint],
        replaced: Option<&Cached>,
    ) -> Option<()> {
        let fingerprints: Vec<u8> = fingerprints.iter().flat_map(|each| each.to_le_bytes()).collect();
        let notes = postcard::to_stdvec(&Notes { observations, fingerprints: &fingerprints }).ok()?;
        let path = self.grammar_path(&notes);
        if replaced.is_some_and(|replaced| replaced.path == path) {
            return Some(());
        }
        fs::create_dir_all(self.folder).ok()?;
        self.make_room();
        written_beside(&path, &grammar.to_bytes()).ok()?.persist(&path).ok()?;
        written_beside(&path, &notes).ok()?.persist(self.notes_path()).ok()?;
        fs::remove_file(&replaced?.path).ok()
    }

    fn notes_path(&self) -> PathBuf {
        self.folder.join(format!("{PREFIX}{:032x}.notes", self.key))
    }

    fn grammar_path(&self, notes: &[u8]) -> PathBuf {
        self.folder.join(format!("{PREFIX}{:032x}.cpg", self.key ^ xxh3_128(notes)))
    }

    /// Removes the oldest builds. Files of other names are not the cache's, and stay.
    fn make_room(&self) {
        let entries = fs::read_dir(self.folder).into_iter().flatten().flatten();
        let own = entries.filter(|entry| entry.file_name().to_str().is_some_and(is_cache_file));
        let dated = own.filter_map(|entry| {
            let metadata = entry.metadata().ok()?;
            Some((metadata.modified().ok()?, metadata.len(), entry.path()))
        });
        let mut files: Vec<_> = dated.collect();
        files.sort_unstable();
        let mut total = 0;
        for (newer, (_, size, path)) in files.iter().rev().enumerate() {
            total += size;
            if newer + 2 >= MAX_CACHE_FILES || total > MAX_CACHE_SIZE {
                _ = fs::remove_file(path);
            }
        }
    }
}

fn is_cache_file(name: &str) -> bool {
    let key =
        name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(".cpg").or(rest.strip_suffix(".notes")));
    name.starts_with(UNFINISHED_PREFIX)
        || key.is_some_and(|key| key.len() == 32 && u128::from_str_radix(key, 16).is_ok())
}
