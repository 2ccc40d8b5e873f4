//! The grammars that come with the program, and `compa new`, which writes them out.

use compa_tests::{Folder, files_under};

/// The files in the folder of another grammar's name are its modules, and are tested with it.
#[test]
fn every_example_is_clean_and_holds_to_its_comments() {
    let folder = Folder::default();
    let files = files_under("examples", &["cp", "idlp"]);
    let is_module =
        |file: &&std::path::PathBuf| files.iter().any(|whole| file.starts_with(whole.with_extension("")));
    let grammars: Vec<&str> =
        files.iter().filter(|file| !is_module(file)).map(|file| file.to_str().unwrap()).collect();
    assert!(grammars.len() >= 7, "{grammars:?}");
    for grammar in grammars {
        assert_eq!(folder.run(&["check", grammar]).exits(0).stderr, format!("{grammar}: ok\n"));
        folder.run(&["test", grammar, "--timeout", "none"]).exits(0).prints(" passed, 0 failed");
    }
}

#[test]
fn every_module_checks_on_its_own() {
    let folder = Folder::default();
    for module in files_under("examples/latin", &["cp"]) {
        folder.run(&["check", module.to_str().unwrap()]).exits(0);
    }
}

#[test]
fn new_writes_a_grammar_that_parses_the_sentence_it_suggests() {
    for example in ["starter", "latin", "mix"] {
        let folder = Folder::default();
        std::fs::remove_dir_all(folder.path("examples")).unwrap();
        let advice = folder.run(&["new", "mine", "--from", example]).exits(0).stdout;
        let suggested = advice.lines().find_map(|line| line.strip_prefix("  compa parse ")).unwrap();
        let (grammar, sentence) = suggested.split_once(' ').unwrap();
        folder.run(&["parse", grammar, sentence.trim_matches('"'), "--timeout", "none"]).exits(0);
    }
}

#[test]
fn new_overwrites_nothing() {
    let folder = Folder::default();
    folder.write("mine/starter.cp", "my work");
    folder.run(&["new", "mine"]).exits(2).notes("already exists");
    assert_eq!(folder.read("mine/starter.cp"), b"my work");
    folder.run(&["new", "other", "--from", "klingon"]).exits(2).notes("`latin`");
    assert!(!folder.path("other").exists());
}
