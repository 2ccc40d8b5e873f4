//! Keeps the latest build of each grammar.
//!
//! A build is two files: the grammar, and notes on what it was made from. The notes have a fixed name and
//! the grammar is named by their hash, so notes never meet another build's grammar, whoever writes when.
//! Every failure here only means that the grammar is compiled again.

use std::path::Path;

use compa_host::CacheFolder;
use compa_lower::{Earlier, Fingerprint};
use idl_pmcfg::Grammar;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_128;

use crate::observe::{Observations, hash_of};
use crate::options::Options;

const PREFIX: &str = "build-";

/// The place of one grammar in the cache.
pub(crate) struct Cache<'a> {
    folder: CacheFolder<'a>,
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
    name: String,
}

impl Cached {
    pub(crate) fn earlier(&self) -> Earlier<'_> {
        Earlier { grammar: &self.grammar, fingerprints: &self.fingerprints }
    }
}

impl<'a> Cache<'a> {
    pub(crate) fn of(root: &Path, options: &'a Options) -> Option<Self> {
        let folder = CacheFolder(options.cache.as_deref()?);
        let grammar = (root, &options.search_path, &options.libraries);
        Some(Self { folder, key: hash_of((env!("CARGO_PKG_VERSION"), CacheFolder::owner(root)?, grammar)) })
    }

    pub(crate) fn load(&self) -> Option<Cached> {
        let bytes = self.folder.read(&self.notes_name())?;
        // Damaged notes name a grammar that does not exist.
        let name = self.grammar_name(&bytes);
        let grammar = Grammar::from_bytes(self.folder.read(&name)?).ok()?;
        let Notes { observations, fingerprints } = postcard::from_bytes(&bytes).ok()?;
        let fingerprints =
            fingerprints.as_chunks().0.iter().copied().map(Fingerprint::from_le_bytes).collect();
        Some(Cached { grammar, observations, fingerprints, name })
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
        let name = self.grammar_name(&notes);
        if replaced.is_some_and(|replaced| replaced.name == name) {
            return Some(());
        }
        self.folder.make_room(is_build);
        self.folder.write(&name, &grammar.to_bytes())?;
        self.folder.write(&self.notes_name(), &notes)?;
        replaced.map(|replaced| self.folder.remove(&replaced.name))
    }

    fn notes_name(&self) -> String {
        format!("{PREFIX}{:032x}.notes", self.key)
    }

    fn grammar_name(&self, notes: &[u8]) -> String {
        format!("{PREFIX}{:032x}.cpg", self.key ^ xxh3_128(notes))
    }
}

fn is_build(name: &str) -> bool {
    let key =
        name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(".cpg").or(rest.strip_suffix(".notes")));
    key.is_some_and(|key| key.len() == 32 && u128::from_str_radix(key, 16).is_ok())
}
