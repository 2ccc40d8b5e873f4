//! Where modules are found.

use crate::support::{ABSTRACT, CONCRETE, Project, endings, including};

/// A lexicon in `rgl/src/latin`, with a resource in each of `folders` whose ending is the folder's name.
fn lexicon(pragma: &str, folders: &[&str]) -> Project {
    let project = Project::new(&[("rgl/src/latin/Words.gf", ABSTRACT)]);
    project.write("rgl/src/latin/WordsLat.gf", format!("-- A lexicon.\n{pragma}\n{CONCRETE}"));
    for folder in folders {
        project.write(&format!("{folder}/Endings.gf"), endings(folder.rsplit('/').next().unwrap()));
    }
    project
}

#[track_caller]
fn check(project: &Project, winner: &str) {
    assert!(project.open("rgl/src/latin/WordsLat.gf").knows_word(&format!("ros{winner}")));
}

#[test]
fn the_own_folder_wins_then_the_option_then_the_pragma_then_the_library() {
    let folders = ["rgl/src/latin", "option", "rgl/src/pragma", "library/alltenses"];
    for (first, winner) in ["latin", "option", "pragma", "alltenses"].into_iter().enumerate() {
        let mut project = lexicon("--# -path=.:../nowhere:../pragma", &folders[first..]);
        project.options.search_path = vec![project.path("option")];
        project.options.libraries = vec![project.path("library")];
        check(&project, winner);
    }
}

#[test]
fn a_pragma_may_name_a_folder_of_the_library() {
    let mut project = lexicon("--# -coding=utf8 -path=.;present", &["library/present", "library/alltenses"]);
    project.options.libraries = vec![project.path("library")];
    check(&project, "present");
}

#[test]
fn a_checkout_of_the_library_builds_in_place() {
    let project = lexicon("--# -path=.:prelude", &["rgl/src/basque"]);
    assert_eq!(project.diagnostics("rgl/src/latin/WordsLat.gf"), ["E0203 at Endings"]);
    project.write("rgl/src/prelude/Prelude.gf", "resource Prelude = {}");
    check(&project, "basque");
    project.write("rgl/src/latin/extra/Endings.gf", endings("extra"));
    check(&project, "extra");
    project.write("rgl/src/common/Endings.gf", endings("common"));
    check(&project, "common");
}

#[test]
fn an_include_is_found_beside_its_file_or_in_a_library() {
    let mut project = lexicon("", &["rgl/src/common"]);
    project.write("rgl/src/prelude/Prelude.gf", "resource Prelude = {}");
    project.write("mine/relative.cp", including("../rgl/src/latin/WordsLat.gf", "floret"));
    assert!(project.open("mine/relative.cp").knows_word("roscommon"));
    project.options.libraries = vec![project.path("rgl")];
    for written in ["WordsLat.gf", "latin/WordsLat.gf"] {
        project.write("mine/bare.cp", including(written, "floret"));
        assert!(project.open("mine/bare.cp").knows_word("roscommon"));
    }
}

#[test]
fn files_are_read_however_they_were_saved() {
    let text = "concrete A = {\r\n lincat S = Set;\r\n lin w : S = \"re\u{304}s\"; }\r\n";
    let project = Project::new(&[("marked.cp", &format!("\u{feff}{text}"))]);
    project.write(
        "wide.CP",
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(),
    );
    assert!(project.open("marked.cp").knows_word("rēs") && project.open("wide.CP").knows_word("rēs"));
}

#[test]
fn what_is_no_grammar_is_named_as_such() {
    let project = Project::new(&[("notes.txt", ""), ("Words.gf", ABSTRACT), ("bad.cp", "concrete")]);
    assert_eq!(
        project.failure("notes.txt"),
        "notes.txt is not a grammar: its name must end in .cp, .gf, .idlp or .cpg"
    );
    assert_eq!(
        project.failure("Words.gf"),
        "Words.gf is not a complete concrete module, so it has no grammar to build"
    );
    assert_eq!(project.failure("bad.cp"), "bad.cp has errors");
    assert!(project.failure("absent.cp").starts_with("cannot read absent.cp: "));
}
