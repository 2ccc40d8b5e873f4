//! The build cache is never out of date, and never in the way.

use std::fs::{self, File};
use std::path::PathBuf;
use std::time::UNIX_EPOCH;

use compa_project::{Disk, MAX_CACHE_FILES, recompile};

use crate::support::{ABSTRACT, CONCRETE, Project, endings, including};

fn cached_project() -> Project {
    let mut project = Project::new(&[
        ("Words.gf", ABSTRACT),
        ("WordsLat.gf", CONCRETE),
        ("shared/Endings.gf", &endings("a")),
    ]);
    project.write("main.cp", including("WordsLat.gf", "floret"));
    project.options.search_path = vec![project.path("shared")];
    project.options.cache = Some(project.path("cache"));
    project
}

fn cache_files(project: &Project) -> Vec<PathBuf> {
    fs::read_dir(project.path("cache")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn an_unchanged_grammar_is_not_built_again() {
    let project = cached_project();
    let built = project.open("main.cp").to_bytes();
    let files = cache_files(&project);
    files
        .iter()
        .for_each(|path| File::options().write(true).open(path).unwrap().set_modified(UNIX_EPOCH).unwrap());
    assert_eq!(project.open("main.cp").to_bytes(), built);
    let dates: Vec<_> = files.iter().map(|path| path.metadata().unwrap().modified().unwrap()).collect();
    assert_eq!(dates, [UNIX_EPOCH; 2]);
}

#[test]
fn an_edit_or_a_shadowing_file_is_noticed() {
    let project = cached_project();
    assert!(project.open("main.cp").knows_word("rosa"));
    project.write("shared/Endings.gf", endings("e"));
    assert!(project.open("main.cp").knows_word("rose"));
    project.write("Endings.gf", endings("i"));
    assert!(project.open("main.cp").knows_word("rosi"));
    assert_eq!(cache_files(&project).len(), 2);
}

#[test]
fn editing_a_rule_does_not_evaluate_the_dictionary_again() {
    let mut project = cached_project();
    project.open("main.cp");
    project.write("main.cp", "broken");
    assert!(project.compile("main.cp").has_errors());
    project.write("main.cp", including("WordsLat.gf", "cadit"));
    let warm = project.compile("main.cp");
    project.options.cache = None;
    let cold = project.compile("main.cp");
    assert_eq!((warm.evaluated_words, cold.evaluated_words), (0, 2));
    assert_eq!(warm.grammar.unwrap().to_bytes(), cold.grammar.as_ref().unwrap().to_bytes());
    assert_eq!(
        recompile(&project.path("main.cp"), &project.options, &Disk, Some(&cold)).unwrap().evaluated_words,
        0
    );
}

#[test]
fn a_damaged_cache_is_mended() {
    let project = cached_project();
    let built = project.open("main.cp").to_bytes();
    for path in cache_files(&project) {
        let mut bytes = fs::read(&path).unwrap();
        *bytes.last_mut().unwrap() ^= 1;
        fs::write(&path, bytes).unwrap();
        assert_eq!(project.open("main.cp").to_bytes(), built);
        assert_eq!(project.compile("main.cp").evaluated_words, 0);
    }
}

#[test]
fn an_unwritable_cache_does_no_harm() {
    let project = cached_project();
    project.write("cache", "a file where the folder should be");
    assert!(project.open("main.cp").knows_word("rosa"));
}

#[test]
fn concurrent_runs_share_the_cache() {
    let project = cached_project();
    std::thread::scope(|scope| {
        for _ in 0..8 {
            scope.spawn(|| assert!(project.open("main.cp").knows_word("rosa")));
        }
    });
    assert_eq!(cache_files(&project).len(), 2);
}

#[test]
fn old_builds_make_room_but_other_files_stay() {
    let project = cached_project();
    project.write("cache/build-notes.cpg", "the user's");
    for number in 0..MAX_CACHE_FILES {
        project.write(&format!("{number}.idlp"), "S -> \"a\"\n");
        project.open(&format!("{number}.idlp"));
    }
    assert!(cache_files(&project).len() <= MAX_CACHE_FILES + 1);
    assert!(project.path("cache/build-notes.cpg").exists());
}
