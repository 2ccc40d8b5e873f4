//! Lists the grammar files of this folder for `src/lib.rs` to embed.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

const EMBEDDED_EXTENSIONS: [&str; 5] = ["cp", "gf", "idlp", "md", "tsv"];

/// The one file that comes from another package, for it has another licence.
const LATIN_WEIGHTS: &str = "latin/latin.weights";

fn main() -> io::Result<()> {
    let root = folder_named_by("CARGO_MANIFEST_DIR");
    println!("cargo::rerun-if-changed=.");
    let mut files = Vec::new();
    collect(&root, &mut files)?;
    if env::var_os("CARGO_FEATURE_LATIN_WEIGHTS").is_some() {
        files.push(root.join(LATIN_WEIGHTS));
    }
    files.sort();
    let rows: String = files.iter().map(|file| row(&root, file)).collect();
    fs::write(folder_named_by("OUT_DIR").join("files.rs"), format!("&[\n{rows}]"))
}

fn folder_named_by(variable: &str) -> PathBuf {
    env::var_os(variable).expect("cargo sets this for build scripts").into()
}

fn collect(folder: &Path, files: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() && !path.ends_with("target") {
            collect(&path, files)?;
        } else if path
            .extension()
            .is_some_and(|found| EMBEDDED_EXTENSIONS.iter().any(|known| found == *known))
        {
            files.push(path);
        }
    }
    Ok(())
}

fn row(root: &Path, file: &Path) -> String {
    let parts: Vec<_> = file.iter().skip(root.iter().count()).map(|part| part.to_string_lossy()).collect();
    let path = parts.join("/");
    let contents = if path == LATIN_WEIGHTS {
        "text: compa_latin_weights::WEIGHTS, licence: Some(compa_latin_weights::LICENCE)".to_owned()
    } else {
        format!("text: include_str!({file:?}), licence: None")
    };
    format!("File {{ path: {path:?}, {contents} }},\n")
}
