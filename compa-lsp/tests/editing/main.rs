//! The server, as an editor sees it.

mod client;
mod protocol;

use std::fs;
use std::path::Path;

use client::{Client, marked, place};
use serde_json::{Value, json};

const FORMS: &str = r#"concrete Forms = {
  param Case = Nom | Acc; Number = Sg | Pl; Gender = Masc | Fem;
  lincat N = { s : Number => Case => Set; gender : Gender };
  oper
    -- A noun of the first declension.
    first : Str -> N = \w -> { s = table Number [table Case [w; w + "m"]; table Case [w + "e"; w + "s"]]; gender = Fem };
}"#;

/// A grammar with `rules` from line 4 on, counted from 0.
fn grammar(rules: &str) -> String {
    let clause = r#"clause (head : N) : S = { s = head.s ! Sg ! Nom }; rosa : N = first "rosa";"#;
    format!("concrete Main = {{\ninclude \"forms.cp\";\nlincat S = {{ s : Set }};\nlin {clause}\n{rules}\n}}")
}

fn client() -> Client {
    Client::new(&[("forms.cp", FORMS)])
}

fn hover(rules: &str) -> String {
    client().at_mark("hover", "main.cp", &grammar(rules))["contents"]["value"].as_str().unwrap().into()
}

fn completions(rules: &str) -> Vec<String> {
    let items = client().at_mark("completion", "main.cp", &grammar(rules));
    items.as_array().unwrap().iter().map(|item| item["label"].as_str().unwrap().into()).collect()
}

#[test]
fn diagnostics_follow_unsaved_edits() {
    let mut client = client();
    assert_eq!(client.open("main.cp", &grammar(r#"via : N = frist "via";"#)), ["4:10-15 E0201"]);
    let range = json!({ "start": { "line": 4, "character": 11 }, "end": { "line": 4, "character": 13 } });
    assert_eq!(client.edit("main.cp", json!({ "range": range, "text": "ir" })), [""; 0]);
    let mut evaluated = client.edit("main.cp", json!({ "text": grammar(r#"via : N = Predef.error "no";"#) }));
    // On a busy machine the checker's empty report may come first.
    if evaluated.is_empty() {
        evaluated = client.diagnostics("main.cp", None);
    }
    assert!(evaluated[0].ends_with("E0401"), "{evaluated:?}");
    client.leave(true).unwrap();
}

#[test]
fn columns_count_utf16_units_of_the_text_as_typed() {
    for word in ["a", "ā", "𝔞𝔟", "a\u{304}\u{301}e\u{304}", "\u{1112}\u{1161}\u{11ab}"] {
        for line_end in ["\n", "\r\n"] {
            let text = grammar(&format!("x : S = {{ s = \"{word}\" ++ ‸wrong }};"));
            let (text, at) = marked(&text);
            let start = at["character"].as_u64().unwrap();
            let mut client = client();
            assert_eq!(
                client.open("main.cp", &text.replace('\n', line_end)),
                [format!("4:{start}-{} E0201", start + 5)]
            );
            let right = text.replace("wrong", "rosa.s ! Sg ! Nom").replace('\n', line_end);
            client.open("main.cp", &format!("\u{feff}{right}"));
            assert_eq!(
                place(&client.ask_at("hover", "main.cp", &at)["range"]),
                format!("4:{start}-{}", start + 4)
            );
        }
    }
}

#[test]
fn an_edit_reaches_the_files_that_include_it() {
    let mut client = client();
    client.open("main.cp", &grammar(""));
    client.open("forms.cp", &FORMS.replace("first :", "primus :"));
    assert_eq!(client.diagnostics("main.cp", None), ["3:66-71 E0201"]);
    client.tell("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("forms.cp") } }));
    assert_eq!(client.diagnostics("main.cp", None), [""; 0]);

    fs::write(client.path("forms.cp"), FORMS.replace("= Fem }", "= Fme }")).unwrap();
    client.tell("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(client.diagnostics("forms.cp", None), ["5:115-118 E0201"]);
    client.tell("textDocument/didClose", json!({ "textDocument": { "uri": client.uri("main.cp") } }));
    assert_eq!(client.diagnostics("forms.cp", None), [""; 0]);
}

#[test]
fn hover_shows_types_and_comments() {
    let code = |text: &str| format!("```compa\n{text}\n```");
    assert_eq!(
        hover(r#"via : N = fi‸rst "via";"#),
        code("first : Str -> N") + "\n\nA noun of the first declension."
    );
    assert_eq!(hover("x (head : N) : S = { s = head.s‸ ! Sg ! Nom };"), code("s : Number => Case => Set"));
    assert_eq!(hover("x (head : N) : S = for c : ‸Case do { s = [] };"), code("param Case = Nom | Acc"));
    assert_eq!(hover("x (head : ‸S) : S = head;"), code("lincat S = {s : Set}"));
    assert_eq!(hover("x (head : S) : S = ‸head;"), code("head : S\n-- {s : Set}"));
    assert_eq!(hover("‸x (head : S) : S = head;"), code("lin x (head : S) : S"));
}

#[test]
fn hover_shows_a_words_inflection() {
    let table = "```compa\nlin via : N\n```\n\n`gender = Fem`\n
|      | Nom      | Acc      |
| ---- | -------- | -------- |
| s Sg | \\<via   | \\<viam   |
| s Pl | \\<viae  | \\<vias   |";
    let squeezed = |text: &str| text.replace([' ', '-'], "");
    assert_eq!(squeezed(&hover(r#"v‸ia : N = first "<via";"#)), squeezed(table));
}

#[test]
fn definitions_are_found_across_files() {
    let mut client = client();
    let mut definition = |text: &str| {
        let found = client.at_mark("definition", "main.cp", text);
        client.places(&found)
    };
    assert_eq!(definition(&grammar(r#"via : N = ‸first "via";"#)), ["forms.cp:5:4-9"]);
    assert_eq!(definition(&grammar("x (n : N) : S = { s = n.s ! ‸Pl ! Nom };")), ["forms.cp:1:40-42"]);
    assert_eq!(definition(&grammar("x (n : N) : S = { s = n.‸s ! Pl ! Nom };")), ["forms.cp:2:15-16"]);
    assert_eq!(definition(&grammar("x (n : S) : S = ‸n;")), ["main.cp:4:3-4"]);
    assert_eq!(definition(&grammar("").replace("forms", "fo‸rms")), ["forms.cp:0:9-14"]);
}

#[test]
fn gf_modules_are_found_on_the_given_path() {
    let mut client = Client::new(&[("library/Zoo.gf", "abstract Zoo = { cat S ; fun lion : S ; }")]);
    let found = client.at_mark(
        "definition",
        "ZooLat.gf",
        r#"concrete ZooLat of Zoo = { lin ‸lion = { s = "leo" } ; }"#,
    );
    assert_eq!(client.places(&found), ["library/Zoo.gf:0:29-33"]);
}

#[test]
fn references_are_found_in_files_that_are_not_open() {
    let other = r#"concrete Other = { oper first = "unrelated"; }"#;
    let more = r#"concrete More = { include "../forms.cp"; lin via : N = first "via"; }"#;
    let mut client = Client::new(&[
        ("forms.cp", FORMS),
        ("main.cp", &grammar("")),
        ("other.cp", other),
        ("words/more.cp", more),
    ]);
    let found = client.at_mark("references", "forms.cp", &FORMS.replace("first :", "‸first :"));
    assert_eq!(client.places(&found), ["forms.cp:5:4-9", "main.cp:3:66-71", "words/more.cp:0:55-60"]);
}

#[test]
fn completion_offers_fields_and_values_first() {
    assert_eq!(completions("x (n : N) : S = { s = n.‸ };"), ["s", "gender"]);
    assert_eq!(completions("x (n : N) : S = { s = (n.ge‸"), ["s", "gender"]);
    assert_eq!(completions("x (n : N) : S = { s = n.s ! ‸ };")[..3], ["Sg", "Pl", "n"]);
    assert_eq!(completions("x (n : N) : S = { s = n.s ! Sg ! A‸")[..2], ["Nom", "Acc"]);
    assert_eq!(completions("x : N = { s = table { Sg => table { ‸ } } };"), ["Nom", "Acc"]);
    assert_eq!(completions("x : N = { gender = Fem; ‸ };"), ["s"]);
    assert_eq!(completions("x (n : ‸"), ["N", "S"]);
    assert_eq!(completions("x : S = { s = \"a.‸\" };"), [""; 0]);
}

#[test]
fn the_outline_lists_declarations() {
    let mut client = client();
    client.open("forms.cp", FORMS);
    let symbols = client
        .ask("textDocument/documentSymbol", json!({ "textDocument": { "uri": client.uri("forms.cp") } }));
    let names: Vec<&Value> = symbols.as_array().unwrap().iter().map(|symbol| &symbol["name"]).collect();
    assert_eq!(names, ["Case", "Number", "Gender", "N", "first"]);
    assert_eq!(symbols[0]["children"][1]["name"], "Acc");
    assert_eq!(
        (symbols[4]["detail"].as_str(), &*place(&symbols[4]["selectionRange"])),
        (Some("Str -> N"), "5:4-9")
    );
}

#[test]
fn odd_messages_do_not_end_the_session() {
    let mut client = client();
    assert_eq!(client.request("textDocument/unheardOf", json!({})).error.unwrap().code, -32601);
    assert_eq!(client.request("textDocument/hover", json!({ "position": 3 })).error.unwrap().code, -32602);
    client.tell("textDocument/didChange", json!([]));
    let far = json!({ "line": 4_000_000_000_u32, "character": 4_000_000_000_u32 });
    assert_eq!(client.ask_at("hover", "closed.cp", &far), Value::Null);
    client.open("main.cp", &grammar(""));
    assert_eq!(client.ask_at("hover", "main.cp", &far), Value::Null);
    let backwards = json!({ "start": far, "end": { "line": 0, "character": 0 } });
    assert_eq!(client.edit("main.cp", json!({ "range": backwards, "text": " -- end" })), [""; 0]);
    assert!(client.leave(false).is_err());
}

/// Types `text` into `name` as far as each of `ends`, and asks all that can be asked there.
fn survives(client: &mut Client, name: &str, text: &str, ends: impl Iterator<Item = usize>) {
    client.open(name, "");
    for end in ends {
        let (prefix, at) = marked(&format!("{}‸", &text[..end]));
        let has_errors =
            client.edit(name, json!({ "text": prefix })).iter().any(|found| found.contains(" E"));
        assert!(has_errors || end >= text.trim_end().len() || !prefix.contains('{'), "{prefix}");
        for method in ["hover", "definition", "completion", "documentSymbol"] {
            client.ask_at(method, name, &at);
        }
    }
}

#[test]
fn half_written_examples_are_survived() {
    let examples = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().join("examples");
    let mut client = Client::new(&[]);
    for name in ["latin.cp", "starter.cp"] {
        let text = fs::read_to_string(examples.join(name)).unwrap();
        survives(&mut client, name, &text, text.char_indices().map(|(at, _)| at).step_by(7));
    }
    // Beside its thousands of words each cut takes long, so there the Latin grammar is cut only once.
    let latin = examples.join("latin.cp");
    let text = fs::read_to_string(&latin).unwrap();
    survives(&mut client, latin.to_str().unwrap(), &text, text.rfind(';').into_iter());
    client.leave(true).unwrap();
}
