//! Notes all that a build learns from the file system, so that it is known when the build is out of date.

use std::collections::BTreeMap;
use std::hash::Hash;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use compa_host::Files;
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::{Xxh3, xxh3_128};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
enum Query {
    Read,
    IsFile,
    Folders,
}

/// A hash of the answer to each query. A search that failed counts too: a new file may change its result.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Observations(BTreeMap<(Query, PathBuf), u128>);

impl Observations {
    pub(crate) fn still_hold(&self, files: &dyn Files) -> bool {
        self.0.iter().all(|((query, path), &answer)| {
            answer
                == match query {
                    Query::Read => hash_contents(&files.read(path)),
                    Query::IsFile => files.is_file(path).into(),
                    Query::Folders => hash_of(files.folders(path)),
                }
        })
    }
}

pub(crate) struct Observer<'a> {
    files: &'a dyn Files,
    observations: Mutex<Observations>,
}

impl<'a> Observer<'a> {
    pub(crate) fn new(files: &'a dyn Files) -> Self {
        Self { files, observations: Mutex::default() }
    }

    pub(crate) fn finish(self) -> Observations {
        self.observations.into_inner().unwrap_or_else(PoisonError::into_inner)
    }

    /// The first answer counts, so a file that changes during the build leaves it out of date.
    fn note(&self, query: Query, path: &Path, answer: u128) {
        let mut observations = self.observations.lock().unwrap_or_else(PoisonError::into_inner);
        observations.0.entry((query, path.to_owned())).or_insert(answer);
    }
}

impl Files for Observer<'_> {
    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        let contents = self.files.read(path);
        self.note(Query::Read, path, hash_contents(&contents));
        contents
    }

    fn is_file(&self, path: &Path) -> bool {
        let is_file = self.files.is_file(path);
        self.note(Query::IsFile, path, is_file.into());
        is_file
    }

    fn folders(&self, folder: &Path) -> Vec<PathBuf> {
        let folders = self.files.folders(folder);
        self.note(Query::Folders, folder, hash_of(&folders));
        folders
    }

    fn identity(&self, path: &Path) -> PathBuf {
        self.files.identity(path)
    }
}

fn hash_contents(contents: &io::Result<Vec<u8>>) -> u128 {
    contents.as_deref().map_or(0, xxh3_128)
}

pub(crate) fn hash_of(value: impl Hash) -> u128 {
    let mut hasher = Xxh3::new();
    value.hash(&mut hasher);
    hasher.digest128()
}
