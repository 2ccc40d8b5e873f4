//! The grammars that come with COMPĀ.

use std::path::{Component, Path, PathBuf};

use compa_examples::{FILES, File};
use compa_host::Host;
use compa_syntax::quoted_list;

use crate::error::{Error, ErrorKind, Result};
use crate::grammar::Grammar;
use crate::testing::expectation::Expectation;

/// A grammar that comes with COMPĀ, such as `starter` or `latin`.
///
/// The weights of the Latin grammar allow only non-commercial use, so they are left out unless this crate's
/// feature `latin-weights` is on. Without them that grammar is exact, but slow, and its trees are not ranked.
#[derive(Clone, Copy, Debug)]
pub struct Example(&'static File);

impl Example {
    /// All of them.
    pub fn all() -> impl Iterator<Item = Self> {
        examples().map(Self)
    }

    /// The one of this name.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(wanted: &str) -> Result<Self> {
        Self::all().find(|example| example.name() == wanted).ok_or_else(|| {
            Error::request(format_args!("there is no example `{wanted}`"))
                .with_help(format!("the examples are {}", quoted_list(Self::all().map(Self::name), "and")))
        })
    }

    /// The path and the licence of each file of any example that is not under the MIT licence.
    pub fn licences() -> impl Iterator<Item = (&'static str, &'static str)> {
        FILES.iter().filter_map(|file| Some((file.path, file.licence?)))
    }

    /// Its name.
    pub fn name(self) -> &'static str {
        Path::new(self.0.path).file_stem().and_then(|stem| stem.to_str()).unwrap_or(self.0.path)
    }

    /// A sentence that it accepts.
    pub fn sentence(self) -> String {
        first_sentence(self.0).unwrap_or_default()
    }

    /// The path and the text of each of its files, the root first.
    pub fn files(self) -> Vec<(&'static str, &'static str)> {
        needed_by(self.0).into_iter().map(|file| (file.path, file.text)).collect()
    }

    /// Whether it is meant to have weights, but this crate was built without them.
    pub fn lacks_weights(self) -> bool {
        self.0.text.split('"').any(|name| name.ends_with(".weights") && beside(self.0, name).is_none())
    }

    /// Compiles it, without touching the disk.
    pub fn grammar(self) -> Grammar {
        Grammar::from_sources(self.files()).expect("the examples are tested to have no errors")
    }

    /// Writes its files to a folder, which is made if need be, and gives the path of the root. No file is
    /// overwritten. If this fails half way, as on a full disk, calling it again finishes the work.
    ///
    /// # Errors
    /// If the folder has the whole example already, or another file of the same name, or cannot be written.
    pub fn write_to(self, host: &dyn Host, folder: &Path) -> Result<PathBuf> {
        let files = self.files().into_iter().map(|(path, text)| (folder.join(path), text));
        let (present, missing): (Vec<_>, Vec<_>) = files.partition(|(path, _)| host.exists(path));
        let is_ours = |path: &Path, text: &str| {
            !missing.is_empty()
                && host.is_file(path)
                && host.read(path).is_ok_and(|bytes| bytes == text.as_bytes())
        };
        if let Some((taken, _)) = present.iter().find(|(path, text)| !is_ours(path, text)) {
            return Err(Error::new(ErrorKind::Write, format_args!("{} already exists", taken.display()))
                .with_help("name another folder".to_owned()));
        }
        // The root comes last, so that an unfinished copy does not look like a grammar.
        for (path, text) in missing.iter().rev() {
            let made = path.parent().map_or(Ok(()), |parent| host.create_folder(parent));
            made.and_then(|()| host.write(path, text.as_bytes()))
                .map_err(|cause| Error::writing(path.display(), &cause))?;
        }
        Ok(folder.join(self.0.path))
    }
}

/// Whole grammars carry sentences of their own, and are not in the folder of another.
fn examples() -> impl Iterator<Item = &'static File> {
    let is_module = |file: &File| FILES.iter().any(|whole| is_in_folder_of(file, whole));
    FILES
        .iter()
        .filter(move |file| !file.path.ends_with(".md") && !is_module(file) && first_sentence(file).is_some())
}

fn is_in_folder_of(file: &File, whole: &File) -> bool {
    Path::new(file.path).starts_with(Path::new(whole.path).with_extension(""))
}

fn first_sentence(file: &File) -> Option<String> {
    file.text
        .lines()
        .filter_map(Expectation::read)
        .find(|example| example.accept)
        .map(|example| example.sentence)
}

/// The example, the folder of its name, and whatever other files they name.
fn needed_by(root: &'static File) -> Vec<&'static File> {
    let in_own_folder = FILES.iter().filter(|file| is_in_folder_of(file, root));
    let mut files: Vec<&File> = std::iter::once(root).chain(in_own_folder).collect();
    let mut searched = 0;
    while let Some(&file) = files.get(searched) {
        searched += 1;
        for named in
            file.text.split('"').filter(|text| text.contains('.')).filter_map(|text| beside(file, text))
        {
            if files.iter().all(|known| known.path != named.path) {
                files.push(named);
            }
        }
    }
    files
}

fn beside(file: &File, relative: &str) -> Option<&'static File> {
    let mut path = Path::new(file.path).parent()?.to_owned();
    for part in Path::new(relative).components() {
        if part == Component::ParentDir { _ = path.pop() } else { path.push(part) }
    }
    FILES.iter().find(|other| Path::new(other.path) == path)
}
