//! `compa new`

use std::fs;
use std::path::{Component, Path, PathBuf};

use compa_examples::{FILES, File};
use compa_syntax::quoted_list;

use crate::expectation::Expectation;
use crate::failure::{Failure, Outcome, Result};
use crate::terminal::{Output, counted};

/// Start a grammar in a folder
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  compa new mine\n  compa new mine --from latin")]
pub(crate) struct Arguments {
    /// The folder, which is made if need be; no file in it is overwritten
    #[arg(value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    folder: PathBuf,

    /// The example to copy: `starter` is a small grammar, and `latin` the full one
    #[arg(long, value_name = "EXAMPLE", default_value = "starter")]
    from: String,
}

pub(crate) fn run(Arguments { folder, from }: Arguments) -> Result<Outcome> {
    let root = examples().find(|file| name(file) == from).ok_or_else(|| {
        Failure::new(format_args!("there is no example `{from}`"))
            .with_help(format!("the examples are {}", quoted_list(examples().map(name), "and")))
    })?;
    let files = needed_by(root);
    if let Some(taken) =
        files.iter().map(|file| folder.join(file.path)).find(|path| path.symlink_metadata().is_ok())
    {
        return Err(Failure::new(format_args!("{} already exists", taken.display()))
            .with_help("name another folder".to_owned()));
    }
    for file in &files {
        let path = folder.join(file.path);
        let written =
            path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(&path, file.text));
        written.map_err(|error| Failure::of_file("write", &path, &error))?;
    }
    let grammar = folder.join(root.path).display().to_string();
    let grammar = if grammar.contains(' ') { format!("\"{grammar}\"") } else { grammar };
    let mut output = Output::new();
    writeln!(output, "Wrote {} to {}. Try:", counted(files.len(), "file", "files"), folder.display())?;
    writeln!(output, "  compa parse {grammar} \"{}\"", first_sentence(root).unwrap_or_default())?;
    writeln!(output, "  compa test {grammar}")?;
    output.flush()?;
    Ok(Outcome::Success)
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

fn name(file: &File) -> &str {
    Path::new(file.path).file_stem().and_then(|stem| stem.to_str()).unwrap_or(file.path)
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
