//! Streams of sentences: order, pipes and running text.

use std::io::{BufRead, BufReader, Write};

use compa_tests::Folder;

use crate::{BRACKETS, LATIN, STARTER};

#[test]
fn results_come_in_input_order_on_any_number_of_threads() {
    let folder = Folder::with_grammar(BRACKETS);
    let lengths = (0..3000).map(|line| if line % 500 == 0 { 40 } else { 1 + line % 7 });
    let input: String = lengths.clone().map(|length| "a ".repeat(length) + "\n \n").collect();
    let run =
        |jobs| folder.feed(&["parse", "g.cp", "--format", "json", "--count", "-j", jobs], &input).exits(0);
    let alone = run("1");
    assert!(alone.json().iter().map(|result| result["tokens"].as_array().unwrap().len()).eq(lengths));
    assert!(alone == run("2") && alone == run("7"));
}

#[test]
fn a_piped_line_is_answered_before_the_next_is_sent() {
    for (flag, sentence) in [("--count", "puella cantat"), ("--split", "Puella cantat.")] {
        let folder = Folder::default();
        let mut child = folder.command(&["parse", STARTER, "--format", "json", flag]).spawn().unwrap();
        let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
        for _ in 0..3 {
            writeln!(child.stdin.as_ref().unwrap(), "{sentence}").unwrap();
            assert!(answers.next().unwrap().unwrap().contains(r#""status":"parsed""#));
        }
        assert!(child.wait().unwrap().success());
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let folder = Folder::default();
    let mut child = folder.command(&["parse", STARTER, "-j", "3"]).spawn().unwrap();
    drop(child.stdout.take());
    let mut stdin = child.stdin.take().unwrap();
    writeln!(stdin, "puella cantat").unwrap();
    let ended = child.wait_with_output().unwrap();
    assert_eq!((ended.status.code(), ended.stderr), (Some(0), Vec::new()));
}

#[test]
fn a_batch_goes_on_past_each_kind_of_failure() {
    let input = b"puela cantat\npuella cantant\npue\0lla\npuella cantat\n";
    let run = Folder::default().feed(&["parse", STARTER, "--format", "json"], input).exits(2).notes("line 3");
    let results = run.json();
    let statuses: Vec<_> = results.iter().map(|result| &result["status"]).collect();
    assert_eq!(statuses, ["rejected", "rejected", "undecided", "parsed"]);
}

#[test]
fn no_input_is_no_fault() {
    assert_eq!(Folder::default().feed(&["parse", STARTER], "\n  \n").exits(0).stdout, "");
}

#[test]
fn running_text_is_split_only_on_request() {
    let folder = Folder::default();
    let texts = |flags: &[&str], input: &str| -> Vec<String> {
        let run = folder.feed(&[&["parse", LATIN, "--format", "json"], flags].concat(), input);
        run.json().iter().map(|result| result["text"].as_str().unwrap().to_owned()).collect()
    };
    let input = "Puella cantat. M. Tullius\nvenit? Puer\n\nambulat";
    assert_eq!(texts(&["--split"], input), ["Puella cantat.", "M. Tullius venit?", "Puer", "ambulat"]);
    assert_eq!(texts(&[], input), ["Puella cantat. M. Tullius", "venit? Puer", "ambulat"]);
}

#[test]
fn sentences_of_a_long_passage_survive_its_being_read_in_parts() {
    let input = "cantat. Puella\n".repeat(6000);
    let run = Folder::default()
        .feed(&["parse", STARTER, "--split", "--format", "json"], format!("Puella {input}cantat."));
    assert_eq!(run.exits(0).stdout.lines().count(), 6001);
}
