//! Text, JSON and CoNLL-U.

use compa_tests::Folder;
use serde_json::json;

use crate::{LATIN, STARTER};

#[test]
fn a_text_tree_shows_which_words_belong_together() {
    let run = Folder::default().run(&["parse", STARTER, "Parvam poeta laudat puellam."]).exits(0);
    let expected = "\
Parvam poeta laudat puellam.
transitive : S             Parvam poeta laudat puellam
├─ nsubj: bare : NP        poeta
│  └─ head: poeta : N      poeta    Sg Nom g=Masc
├─ head: laudo : V         laudat   Sg
└─ obj: modified : NP      Parvam … puellam
   ├─ head: bare : NP      puellam
   │  └─ head: puella : N  puellam  Sg Acc g=Fem
   └─ amod: parvus : A     Parvam   Fem Sg Acc

";
    assert_eq!(run.stdout, expected);
}

#[test]
fn json_carries_the_structure() {
    let run =
        Folder::default().run(&["parse", STARTER, "Cantat, puella", "--format", "json", "--count"]).exits(0);
    let mut result = run.json().remove(0);
    assert!(result["trees"][0].as_object_mut().unwrap().remove("cost").unwrap().is_u64());
    let nodes = json!([
        { "rule": "intransitive", "category": "S", "fields": { "s": [0, 2] } },
        { "rule": "bare", "category": "NP", "parent": 0, "argument": "nsubj",
          "fields": { "s Nom": [2] }, "features": { "n": "Sg", "g": "Fem" } },
        { "rule": "puella", "category": "N", "parent": 1, "argument": "head",
          "fields": { "s Sg Nom": [2] }, "features": { "g": "Fem" } },
        { "rule": "canto", "category": "V", "parent": 0, "argument": "head", "fields": { "s Sg": [0] } },
    ]);
    let expected = json!({
        "text": "Cantat, puella", "tokens": ["Cantat", ",", "puella"], "ignored": [1], "status": "parsed", "count": "1",
        "trees": [{ "term": "intransitive (bare puella) canto", "nodes": nodes }],
    });
    assert_eq!(result, expected);
}

/// The form, head and relation of each word.
fn arcs(conllu: &str) -> Vec<String> {
    let rows = conllu.lines().map(|line| line.split('\t').collect::<Vec<_>>()).filter(|row| row.len() == 10);
    rows.map(|row| [row[1], row[6], row[7]].join(" ")).collect()
}

#[test]
fn conllu_keeps_the_tokens_and_comments_of_its_input() {
    let folder = Folder::default();
    let row = |id: usize, form: &str| format!("{id}\t{form}\t_\t_\t_\t_\t_\t_\t_\t_\n");
    let input = format!(
        "# sent_id = mine\n# note = kept\n{}{}{}\n",
        row(1, "poeta"),
        row(2, "laudat"),
        row(3, "amicum")
    );
    folder.write("in.conllu", &input);
    let run = folder.run(&["parse", STARTER, "-i", "in.conllu", "--format", "conllu"]).exits(0);
    let run = run.prints("# sent_id = mine\n# note = kept\n").prints("# status = parsed\n");
    assert_eq!(arcs(&run.stdout), ["poeta 2 nsubj", "laudat 0 root", "amicum 2 obj"]);
    assert_eq!(
        folder.feed(&["parse", STARTER, "--input-format", "conllu", "--format", "conllu"], input),
        run
    );
}

#[test]
fn a_rejected_sentence_still_gets_one_conllu_tree() {
    let run =
        Folder::default().run(&["parse", STARTER, "parva puella cantant", "--format", "conllu"]).exits(1);
    let arcs = arcs(&run.prints("# status = rejected").prints("# fragments = 2").stdout);
    assert_eq!(arcs[0], "parva 2 amod");
    assert_eq!(arcs.iter().filter(|arc| arc.ends_with(" 0 root")).count(), 1);
}

#[test]
fn guesses_and_fragments_are_marked_in_every_format() {
    let folder = Folder::default();
    for format in ["text", "json", "conllu", "dot", "svg"] {
        let guess = folder.run(&["parse", LATIN, "Puella blorbatorem videt.", "--format", format]).exits(0);
        assert!(guess.stdout.to_lowercase().contains("guessed"), "{format}");
        folder
            .run(&["parse", STARTER, "parva puella cantant", "--format", format])
            .exits(1)
            .prints("fragments");
    }
}

#[test]
fn pruning_is_marked_in_every_format() {
    let folder = Folder::default();
    for format in ["text", "json", "conllu", "dot", "svg"] {
        let arguments = ["parse", "examples/formal/mix.cp", "a b c a b c", "--count", "--format", format];
        assert!(!folder.run(&arguments).exits(0).stdout.contains("pruned"));
        folder.run(&[&arguments[..], &["--max-gaps", "0"]].concat()).exits(0).prints("pruned");
    }
}

#[test]
fn stats_come_only_on_request() {
    let folder = Folder::default();
    let parse = |flags: &[&str]| folder.run(&[&["parse", STARTER, "puella cantat"], flags].concat()).exits(0);
    assert!(!parse(&[]).stdout.contains("items"));
    parse(&["--stats"]).prints(" items, ").prints(" edges, ").prints(" ms");
    assert!(parse(&["--stats", "--format", "json"]).json()[0]["stats"]["items"].as_u64().unwrap() >= 4);
}
