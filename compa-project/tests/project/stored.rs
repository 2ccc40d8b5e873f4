//! Writing and opening `.cpg` files.

use std::fs;

use compa_project::{save, write_atomically};

use crate::support::{ABSTRACT, CONCRETE, Project, endings, including};

/// A built grammar whose sources, from several folders, are gone.
fn built_project() -> Project {
    let mut project = Project::new(&[("src/words/Words.gf", ABSTRACT), ("src/words/WordsLat.gf", CONCRETE)]);
    project.write("src/shared/Endings.gf", endings("a"));
    project.write("src/main/main.cp", including("../words/WordsLat.gf", "floret"));
    project.options.search_path = vec![project.path("src/shared")];
    save(&project.open("src/main/main.cp"), &project.path("main.cpg")).unwrap();
    fs::remove_dir_all(project.path("src")).unwrap();
    project.options.search_path.clear();
    project
}

#[test]
fn a_file_of_another_release_is_compiled_again_from_its_sources() {
    let project = built_project();
    let original = fs::read(project.path("main.cpg")).unwrap();
    let mut other = original.clone();
    other[20..24].copy_from_slice(&u32::MAX.to_le_bytes());
    let checksum = crc32fast::hash(&other[12..]);
    other[8..12].copy_from_slice(&checksum.to_le_bytes());
    project.write("other.cpg", other);
    assert_eq!(project.open("other.cpg").to_bytes(), original);
    assert_eq!(project.compile("main.cpg").grammar.unwrap().to_bytes(), original);
}

/// The first release made this file, and left out its `linref`. It must never be made again.
#[test]
fn a_file_of_the_first_format_gets_the_rules_that_it_lacked() {
    let project = Project::new(&[]);
    project.write("old.cpg", include_bytes!("format-1-linref.cpg"));
    assert_eq!(project.open("old.cpg").categories()[0].fields, ["s", "p", "linref"]);
}

#[test]
fn a_damaged_file_is_named_as_such() {
    let project = built_project();
    project.write("short.cpg", &fs::read(project.path("main.cpg")).unwrap()[..100]);
    assert_eq!(project.failure("short.cpg"), "short.cpg: this compiled grammar is damaged: it is cut short");
}

#[test]
fn an_open_grammar_survives_being_replaced() {
    let project = built_project();
    let grammar = project.open("main.cpg");
    write_atomically(&project.path("main.cpg"), b"new").unwrap();
    assert!(grammar.knows_word("rosa"));
    assert_eq!(fs::read(project.path("main.cpg")).unwrap(), b"new");
    assert_eq!(fs::read_dir(project.path("")).unwrap().count(), 1);
}

#[cfg(unix)]
#[test]
fn writing_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let project = Project::new(&[("target", "old"), ("ordinary", "")]);
    let mode = |path| project.path(path).metadata().unwrap().permissions().mode() & 0o777;
    fs::set_permissions(project.path("target"), fs::Permissions::from_mode(0o640)).unwrap();
    symlink("target", project.path("link")).unwrap();
    write_atomically(&project.path("link"), b"new").unwrap();
    write_atomically(&project.path("fresh"), b"").unwrap();
    assert_eq!(fs::read(project.path("target")).unwrap(), b"new");
    assert_eq!((mode("target"), mode("fresh")), (0o640, mode("ordinary")));
}
