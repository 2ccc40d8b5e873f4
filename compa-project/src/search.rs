//! Finds the files of GF modules.

use std::path::{Component, Path, PathBuf};

use compa_host::{Files, without_detours};
use compa_syntax::{SourceFile, SourceMap};

use crate::kind::Kind;
use crate::options::Options;
use crate::pragmas;

/// The folders that GF's library shares among its languages.
const SHARED_FOLDERS: [&str; 4] = ["abstract", "common", "prelude", "api"];

/// The folders of a library that GF has installed, and of a checkout of its sources.
const LIBRARY_FOLDERS: [&str; 4] = ["", "alltenses", "prelude", "src"];

/// The file by which a checkout of the library's sources is known.
const SIGN_OF_CHECKOUT: &str = "prelude/Prelude.gf";

pub(crate) struct ModuleFinder<'a> {
    pub(crate) options: &'a Options,
    pub(crate) files: &'a dyn Files,
}

impl ModuleFinder<'_> {
    /// The file named `name`, or else the folders that were asked for and do not have it. `importers` are
    /// the files that led to it, the root first.
    pub(crate) fn find(&self, name: &Path, importers: &[&SourceFile]) -> Result<PathBuf, Vec<PathBuf>> {
        let find_in = |folders: &[PathBuf]| {
            folders.iter().map(|folder| folder.join(name)).find(|path| self.files.is_file(path))
        };
        let asked = self.asked_folders(importers);
        let found = find_in(&asked).or_else(|| self.checkouts(&asked).find_map(|folders| find_in(&folders)));
        let shown = |folder: PathBuf| if folder.as_os_str().is_empty() { ".".into() } else { folder };
        found.ok_or_else(|| asked.into_iter().map(shown).collect())
    }

    /// The module `name` for a file that has no path of its own and may lie anywhere in a checkout, as a test does.
    pub(crate) fn find_near(&self, name: &Path, file: &Path) -> Option<PathBuf> {
        let mut places = SourceMap::new();
        let near =
            ["", "..", "../.."].map(|step| self.beneath(file.parent().unwrap_or(file), Path::new(step)));
        let near = near.map(|folder| places.add(folder.join(name), ""));
        near.iter().find_map(|&place| self.find(name, &[&places[place]]).ok())
    }

    /// Whether a module lies in a checkout of the library.
    pub(crate) fn is_of_library(&self, module: &Path) -> bool {
        let folder = module.parent().unwrap_or(module);
        ["..", "../.."]
            .iter()
            .any(|up| self.files.is_file(&self.beneath(folder, Path::new(up)).join(SIGN_OF_CHECKOUT)))
    }

    /// As in GF, the first module's folder and `-path` hold for all that it needs.
    fn asked_folders(&self, importers: &[&SourceFile]) -> Vec<PathBuf> {
        let (modules, others): (Vec<&SourceFile>, Vec<&SourceFile>) =
            importers.iter().partition(|file| Kind::of(file.path()) == Some(Kind::Gf));
        let (mut folders, libraries) = (Vec::new(), &self.options.libraries);
        for (place, file) in modules.iter().chain(others.iter().rev()).enumerate() {
            let own = file.path().parent().unwrap_or(Path::new(""));
            folders.push(own.to_owned());
            if place == 0 {
                folders.extend_from_slice(&self.options.search_path);
            }
            for named in pragmas::folders(file.text()) {
                for base in std::iter::once(own).chain(libraries.iter().map(PathBuf::as_path)) {
                    match named.parent().filter(|_| named.ends_with("*")) {
                        Some(parent) => folders.extend(self.files.folders(&self.beneath(base, parent))),
                        None => folders.push(self.beneath(base, &named)),
                    }
                }
            }
        }
        for library in libraries {
            folders.extend(LIBRARY_FOLDERS.map(|folder| self.beneath(library, Path::new(folder))));
        }
        without_repeats(folders)
    }

    /// The folders of each checkout of GF's library that one of the `asked` folders is in or above. Its
    /// files name their paths as if it were installed, so they need this in order to build in place.
    fn checkouts(&self, asked: &[PathBuf]) -> impl Iterator<Item = Vec<PathBuf>> {
        let near =
            |folder: &PathBuf| ["..", "", "src", "../.."].map(|step| self.beneath(folder, Path::new(step)));
        let roots = without_repeats(asked.iter().flat_map(near).collect());
        let roots = roots.into_iter().filter(|root| self.files.is_file(&root.join(SIGN_OF_CHECKOUT)));
        roots.flat_map(move |root| {
            let shared = SHARED_FOLDERS.iter().map(|folder| root.join(folder)).collect();
            let parents = asked.first().cloned().into_iter().chain([root]);
            std::iter::once(shared).chain(parents.map(|parent| self.files.folders(&parent)))
        })
    }

    /// `folder` joined with `path`, without the detours of `.` and `..` where no link is in the way.
    fn beneath(&self, folder: &Path, path: &Path) -> PathBuf {
        let joined = folder.join(path);
        let short = without_detours(&joined);
        let is_same = |a: &Path, b: &Path| {
            self.files.identity(&Path::new(".").join(a)) == self.files.identity(&Path::new(".").join(b))
        };
        let climbs = path.components().any(|step| step == Component::ParentDir);
        if !climbs || is_same(&short, &joined) { short } else { joined }
    }
}

fn without_repeats(folders: Vec<PathBuf>) -> Vec<PathBuf> {
    folders.into_iter().collect::<indexmap::IndexSet<_>>().into_iter().collect()
}
