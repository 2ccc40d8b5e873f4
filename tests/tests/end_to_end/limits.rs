//! Searches and listings that cannot be finished end with an honest answer.

use compa_tests::Folder;
use serde_json::{Value, json};

use crate::{BRACKETS, STARTER};

fn answer(folder: &Folder, grammar: &str, sentence: &str, flags: &[&str]) -> Value {
    folder.run(&[&["parse", grammar, sentence, "--format", "json"], flags].concat()).json().remove(0)
}

#[test]
fn each_limit_is_named() {
    let folder = Folder::with_grammar(BRACKETS);
    let hopeless = format!("{}a", "a b c ".repeat(20));
    let cases: [(&str, &str, &[&str], &str); 4] = [
        ("examples/formal/mix.cp", &hopeless, &["--timeout", "0.05", "--max-memory", "none"], "time"),
        ("examples/formal/mix.cp", &hopeless, &["--max-memory", "1M", "--timeout", "none"], "memory"),
        (STARTER, "parvam poeta laudat puellam", &["--max-gaps", "0"], "gaps"),
        ("g.cp", &"a ".repeat(5000), &[], "length"),
    ];
    for (grammar, sentence, flags, limit) in cases {
        let result = answer(&folder, grammar, sentence, &[flags, &["--count"]].concat());
        let found = json!([result["status"], result["limit"], result["trees"], result["count"]]);
        assert_eq!(found, json!(["undecided", limit, [], null]));
        folder
            .run(&[&["parse", grammar, sentence], flags].concat())
            .exits(1)
            .prints("undecided: ")
            .prints("limit");
    }
}

#[test]
fn all_trees_are_listed_once_each() {
    let result = answer(&Folder::with_grammar(BRACKETS), "g.cp", &"a ".repeat(8), &["--trees", "all"]);
    let trees = result["trees"].as_array().unwrap();
    let terms: std::collections::HashSet<_> = trees.iter().map(|tree| &tree["term"]).collect();
    assert_eq!((trees.len(), terms.len(), &result["truncated"]), (429, 429, &Value::Null));
}

#[test]
fn all_of_too_many_trees_is_a_marked_sample() {
    let folder = Folder::with_grammar(BRACKETS);
    folder.write("loop.cp", r#"concrete L = { include "g.cp"; lin again (x : S) : S = { s = x.s }; }"#);
    for (grammar, length, count) in [("g.cp", 20, "1767263190"), ("loop.cp", 1, "infinite")] {
        let sentence = "a ".repeat(length);
        let result = answer(&folder, grammar, &sentence, &["--trees", "all", "--count"]);
        let found = json!([result["count"], result["trees"].as_array().unwrap().len(), result["truncated"]]);
        assert_eq!(found, json!([count, 100, true]));
        folder.run(&["parse", grammar, &sentence, "--trees", "all"]).exits(0).prints("only the first 100");
        assert_eq!(
            answer(&folder, grammar, &sentence, &["--trees", "150"])["trees"].as_array().unwrap().len(),
            150
        );
    }
}

#[test]
fn a_very_deep_tree_is_printed_in_every_format() {
    let folder = Folder::with_grammar(
        r#"concrete G = { lincat S = { s : Set };
           lin stop : S = { s = "z" };  go (rest : S) : S = { s = "a" ++ rest.s }; }"#,
    );
    let sentence = format!("{}z", "a ".repeat(600));
    assert_eq!(answer(&folder, "g.cp", &sentence, &[])["trees"][0]["nodes"][600]["rule"], "stop");
    for format in ["text", "conllu", "dot", "svg"] {
        folder.run(&["parse", "g.cp", &sentence, "--format", format]).exits(0).prints("z");
    }
}

#[test]
fn a_time_limit_that_the_user_sets_ends_a_listing_and_marks_it() {
    let (folder, sentence) = (Folder::with_grammar(BRACKETS), "a ".repeat(25));
    let marks = [
        ("json", "\"truncated\":true"),
        ("text", "cut short"),
        ("conllu", "# truncated"),
        ("dot", "cut short"),
    ];
    for (format, mark) in marks {
        let flags = ["--trees", "1000000000000", "--timeout", "0.3", "--format", format];
        // On a busy machine the time may run out before the forest is whole, which is marked too.
        let printed = folder.run(&[&["parse", "g.cp", &sentence], &flags[..]].concat()).stdout;
        assert!(printed.contains(mark) || printed.contains("pruned"), "{format}");
    }
}

#[test]
fn the_memory_limit_ends_a_listing_and_marks_it() {
    let flags = ["--trees", "1000000000000", "--max-memory", "2M"];
    let answer = answer(&Folder::with_grammar(BRACKETS), "g.cp", &"a ".repeat(20), &flags);
    assert_eq!((&answer["truncated"], &answer["pruned"]), (&true.into(), &Value::Null));
    assert!(answer["trees"].as_array().unwrap().len() > 100);
}
