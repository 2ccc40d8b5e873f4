//! No file is lost, nothing amiss goes unsaid, and a user's text never steers the terminal.

use std::io::{BufRead, BufReader, Write};

use compa_tests::{Folder, Run};

use crate::{BRACKETS, STARTER};

const TREEBANK: &str = "1\ta\ta\tX\t_\t_\t0\troot\t_\t_\n2\ta\ta\tX\t_\t_\t1\tright\t_\t_\n\n";
const BY_HAND: &str = "compa weights 1\n[rules] rule\nboth\t250\n[end]\n";

/// A grammar that reads a table of forms and names weights, with a treebank for it.
fn project() -> Folder {
    let flags = r#"{ include "forms.txt.tsv"; flags weights = "g.weights";"#;
    let folder = Folder::with_grammar(&BRACKETS.replacen('{', flags, 1));
    folder.write("forms.txt.tsv", "b\tS\ts\tb\n");
    folder.write("trees.txt", TREEBANK);
    folder
}

fn shell(folder: &Folder, script: &str) -> Run {
    let mut command = folder.program("sh");
    command.args(["-c", script]);
    Run::of(command, b"")
}

#[test]
fn no_command_writes_over_a_file_that_it_read() {
    let folder = project();
    folder.write("g.weights", BY_HAND);
    let cases: [(&[&str], &str); 6] = [
        (&["build", "g.cp", "-o", "forms.txt.tsv"], "forms.txt.tsv"),
        (&["build", "g.cp", "-o", "examples/../g.weights"], "g.weights"),
        (&["train", "g.cp", "trees.txt", "--force", "-o", "./forms.txt.tsv"], "forms.txt.tsv"),
        (&["train", "g.cp", "trees.txt", "--force", "-o", "trees.txt"], "trees.txt"),
        (&["train", "g.cp", "/dev/null", "--extra", "trees.txt", "--force", "-o", "trees.txt"], "trees.txt"),
        (&["train", "g.cp", "trees.txt", "--force", "-o", "g.cp"], "g.cp"),
    ];
    for (arguments, file) in cases {
        let before = folder.read(file);
        folder.run(arguments).exits(2).notes(file);
        assert_eq!(folder.read(file), before, "{arguments:?}");
    }
}

#[test]
#[cfg(unix)]
fn a_link_or_a_redirection_does_not_hide_an_input() {
    let folder = project();
    std::os::unix::fs::symlink("forms.txt.tsv", folder.path("g.cpg")).unwrap();
    folder.run(&["build", "g.cp"]).exits(2).notes("own files");
    assert_eq!(folder.read("forms.txt.tsv"), b"b\tS\ts\tb\n");
    folder.write("text", "a\n");
    for script in ["compa parse g.cp -i text >> text", "compa parse g.cp < text >> text"] {
        shell(&folder, script).exits(2).notes("the same file");
        assert_eq!(folder.read("text"), b"a\n");
    }
}

#[test]
fn building_a_compiled_grammar_leaves_it_as_it_is() {
    let folder = Folder::with_grammar(BRACKETS);
    folder.run(&["build", "g.cp"]).exits(0);
    folder.run(&["build", "g.cpg"]).exits(0).notes("left as it is");
    folder.run(&["build", "g.cpg", "-o", "h.cpg"]).exits(0).notes("wrote h.cpg");
    assert_eq!(folder.read("g.cpg"), folder.read("h.cpg"));
}

#[test]
fn training_replaces_its_own_weights_but_not_those_written_by_hand() {
    let folder = project();
    let train = ["train", "g.cp", "trees.txt"];
    folder.run(&train).exits(0);
    let trained = folder.read("g.weights");
    folder.run(&train).exits(0);
    folder.write("g.weights", BY_HAND);
    folder.run(&train).exits(2).notes("--force");
    assert_eq!(folder.read("g.weights"), BY_HAND.as_bytes());
    folder.run(&[&train[..], &["--force"]].concat()).exits(0);
    assert_eq!(folder.read("g.weights"), trained);
}

#[test]
fn a_compiled_grammar_that_is_overwritten_in_use_gives_the_same_answers() {
    let folder = Folder::default();
    folder.run(&["build", STARTER, "-o", "g.cpg"]).exits(0);
    let mut child = folder.command(&["parse", "g.cpg", "--format", "json"]).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let mut ask = || {
        writeln!(child.stdin.as_ref().unwrap(), "puella cantat").unwrap();
        answers.next().unwrap().unwrap()
    };
    let (first, size) = (ask(), folder.read("g.cpg").len());
    for contents in [vec![b'x'; size], Vec::new()] {
        folder.write("g.cpg", contents);
        assert_eq!(ask(), first);
    }
    assert!(child.wait().unwrap().success());
}

#[test]
#[cfg(unix)]
fn new_can_be_run_again_after_the_disk_was_full() {
    // A limit on the size of files stands in for the disk. It fails the write, or else kills the process.
    for (signal, code) in [("trap '' XFSZ;", Some(2)), ("", None)] {
        let folder = Folder::default();
        let full = shell(&folder, &format!("{signal} ulimit -f 100; exec compa new mine --from latin"));
        assert_eq!((full.code, folder.path("mine/latin.cp").exists()), (code, false), "{full:?}");
        folder.run(&["new", "mine", "--from", "latin"]).exits(0);
        assert_eq!(folder.read("mine/latin/latin.weights"), folder.read("examples/latin/latin.weights"));
        folder.run(&["new", "mine", "--from", "latin"]).exits(2).notes("already exists");
    }
}

#[test]
fn the_licence_of_the_weights_is_stated_where_they_are() {
    let folder = Folder::default();
    folder.run(&["--version"]).exits(0).prints("MIT").prints("latin.weights").prints("non-commercial");
    folder.run(&["new", "mine", "--from", "latin"]).exits(0).prints("latin.weights is under CC BY-NC-SA");
    assert!(!folder.run(&["new", "small"]).exits(0).stdout.contains("Licence"));
}

#[test]
fn missing_weights_are_mentioned_by_all_that_rank() {
    let folder = project();
    folder.write("g.cp", [b"-- accept: a\n".to_vec(), folder.read("g.cp")].concat());
    folder.run(&["build", "g.cp"]).exits(0);
    for grammar in ["g.cp", "g.cpg"] {
        for (command, argument) in
            [("parse", "a"), ("realize", "\"a\""), ("eval", "trees.txt"), ("test", "-j1")]
        {
            folder
                .run(&[command, grammar, argument])
                .exits(0)
                .notes("g.cp:2:")
                .notes("g.weights does not exist");
        }
    }
    folder.write("other.weights", BY_HAND);
    assert_eq!(folder.run(&["eval", "g.cp", "trees.txt", "--weights", "other.weights"]).exits(0).stderr, "");
}

#[test]
fn weights_that_can_have_no_effect_are_mentioned() {
    let folder = project();
    folder.write("g.weights", BY_HAND.replace("[end]", "bath\t1\n[tagger] no.such\nx\t12\n[end]"));
    for arguments in [&["check", "g.cp"][..], &["parse", "g.cp", "a"]] {
        let run = folder.run(arguments).exits(0).notes("g.weights:4").notes("no rule `bath`");
        run.notes("g.weights:5").notes("no template `no.such`");
    }
}

#[test]
fn control_characters_are_shown_as_pictures() {
    const HOSTILE: &str = "a \x1b[2J\u{9b}1m\x07";
    let folder = Folder::with_grammar(&format!("-- accept: {HOSTILE}\n{BRACKETS}"));
    folder.write("bad.cp", format!("concrete G = {{ lin {HOSTILE} }}"));
    folder.write("trees.conllu", TREEBANK.replace("right", HOSTILE).replacen("\ta\t", "\t\x1b\t", 1));
    let mut commands = ["text", "reader", "json", "conllu", "dot", "svg"]
        .map(|format| vec!["parse", "g.cp", HOSTILE, "-f", format])
        .to_vec();
    commands
        .extend(["human", "short", "json"].map(|format| vec!["check", "bad.cp", "--message-format", format]));
    commands.extend([
        vec!["test", "g.cp"],
        vec!["check", HOSTILE],
        vec!["parse", "g.cp", "a", "--cat", HOSTILE],
        vec!["lexicon", "g.cp", "--word", HOSTILE],
        vec!["linearize", "g.cp", HOSTILE],
        vec!["realize", "g.cp", "\"\x1b[2J\""],
        vec!["eval", "g.cp", "trees.conllu", "--list", "errors"],
        vec!["new", HOSTILE],
    ]);
    for arguments in commands {
        let run = folder.run(&arguments);
        let printed = run.stdout + &run.stderr;
        let is_obeyed = |letter: char| letter.is_control() && !"\t\n".contains(letter);
        assert!(!printed.is_empty() && !printed.contains(is_obeyed), "{arguments:?}: {printed:?}");
    }
    folder.run(&["parse", "g.cp", HOSTILE]).prints("a ␛[2J");
}
