//! Finds the files of GF modules.

use std::path::{Component, Path, PathBuf};

use compa_host::{Files, without_detours};
use compa_syntax::SourceFile;

use crate::kind::Kind;
use crate::options::{Options, split_folders};

/// The folders that GF's library shares among its languages.
const SHARED_FOLDERS: [&str; 4] = ["abstract", "common", "prelude", "api"];

/// The folders of a library that GF has installed, and of a checkout of its sources.
const LIBRARY_FOLDERS: [&str; 4] = ["", "alltenses", "prelude", "src"];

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
            for named in path_pragma(file.text()) {
                folders.push(self.beneath(own, &named));
                folders.extend(libraries.iter().map(|library| self.beneath(library, &named)));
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
        let roots = roots.into_iter().filter(|root| self.files.is_file(&root.join("prelude/Prelude.gf")));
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

/// The folders in the `--# -path=…` lines at the top of a file.
fn path_pragma(text: &str) -> impl Iterator<Item = PathBuf> {
    let head = text.lines().map(str::trim).take_while(|line| line.is_empty() || line.starts_with("--"));
    let options = head.filter_map(|line| line.strip_prefix("--#")).flat_map(str::split_whitespace);
    let lists = options.filter_map(|option| option.trim_start_matches('-').strip_prefix("path="));
    // GF takes `:` and `;` on every system, but on Windows a colon may belong to a drive.
    let names = lists.flat_map(split_folders).collect::<Vec<_>>().into_iter();
    names.flat_map(|name| match name.to_str() {
        Some(list) if name.is_relative() => list.split([':', ';']).map(PathBuf::from).collect(),
        _ => vec![name],
    })
}
