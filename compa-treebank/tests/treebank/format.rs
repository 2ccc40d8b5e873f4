//! Weights files name their features, so released names must stay.

use std::fs;
use std::path::Path;

fn source_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.map(|entry| source_under(&entry.unwrap().path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap(),
    }
}

/// A template takes its name from the expressions in `features!`, so renaming a variable there would
/// silently drop its weights from the files that users have trained.
#[test]
fn every_template_of_format_1_is_still_scored() {
    let source: String =
        source_under(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).split_whitespace().collect();
    let is_written = |name: &&str| {
        [",]", "]"].iter().any(|end| source.contains(&format!("[{}{end}", name.replace(' ', ","))))
    };
    let lost: Vec<_> = include_str!("templates-1.txt").lines().filter(|name| !is_written(name)).collect();
    assert_eq!(lost, [""; 0]);
}
