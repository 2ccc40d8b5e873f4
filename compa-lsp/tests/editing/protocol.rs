//! What the protocol asks of every server.

use lsp_server::Message;
use serde_json::{Value, json};

use crate::client::{Client, place};
use crate::{FORMS, grammar};

fn about(uri: &str) -> Value {
    json!({ "textDocument": { "uri": uri } })
}

fn able(text_document: Value) -> Client {
    Client::able(&[("forms.cp", FORMS)], json!({ "textDocument": text_document }))
}

fn outline(mut client: Client, text: &str) -> Vec<Value> {
    client.open("forms.cp", text);
    client.ask("textDocument/documentSymbol", about(&client.uri("forms.cp"))).as_array().unwrap().clone()
}

#[test]
fn requests_are_refused_before_initialize_and_after_shutdown() {
    let client = Client::uninitialized(&[]);
    let refusal = |method| client.request(method, about(&client.uri("g.cp"))).error.unwrap().code;
    assert_eq!([refusal("textDocument/documentSymbol"), refusal("shutdown")], [-32002; 2]);
    client.ask("initialize", json!({ "capabilities": { "textDocument": 3 }, "workspaceFolders": "none" }));
    assert_eq!(refusal("initialize"), -32600);
    assert_eq!(client.request("shutdown", Value::Null).result, Some(Value::Null));
    client.tell("textDocument/didSave", json!({}));
    assert_eq!([refusal("textDocument/documentSymbol"), refusal("shutdown")], [-32600; 2]);
    client.leave(false).unwrap();
    assert!(Client::uninitialized(&[]).leave(false).is_err());
}

#[test]
fn hover_is_in_the_format_that_the_editor_prefers() {
    let hover = |formats: Value| {
        let mut client = able(json!({ "hover": { "contentFormat": formats } }));
        client.at_mark("hover", "main.cp", &grammar(r#"v‸ia : N = first "<via";"#))["contents"].take()
    };
    assert_eq!(hover(json!(["html", "markdown", "plaintext"]))["kind"], "markdown");
    for formats in [json!(["plaintext", "markdown"]), json!(["html"])] {
        let contents = hover(formats);
        let text = contents["value"].as_str().unwrap();
        assert_eq!(contents["kind"], "plaintext");
        assert!(text.starts_with("lin via : N\n\ngender = Fem\n") && text.contains("| <viam "), "{text}");
    }
}

#[test]
fn symbols_have_only_the_shapes_and_kinds_that_the_editor_knows() {
    let flat = outline(able(json!({ "documentSymbol": {} })), FORMS);
    assert_eq!([&flat[1]["name"], &flat[1]["containerName"]], ["Nom", "Case"]);
    assert_eq!(place(&flat[1]["location"]["range"]), "1:15-18");
    assert!(flat.iter().all(|symbol| symbol["kind"].as_u64().unwrap() <= 18 && symbol["children"].is_null()));

    let nesting =
        json!({ "hierarchicalDocumentSymbolSupport": true, "symbolKind": { "valueSet": [22, 99] } });
    let nested = outline(able(json!({ "documentSymbol": nesting })), FORMS);
    assert_eq!([&nested[0]["children"][0]["kind"], &nested[3]["kind"]], [22, 5]);
    assert!(outline(able(json!({})), FORMS).iter().all(|symbol| symbol["location"].is_object()));

    let kind = |completion: Value| {
        let text = grammar("x (n : N) : S = { s = n.s ! ‸ };");
        able(json!({ "completion": completion })).at_mark("completion", "main.cp", &text)[0]["kind"].take()
    };
    assert_eq!([kind(json!({})), kind(json!({ "completionItemKind": { "valueSet": [20] } }))], [12, 20]);
}

#[test]
fn related_places_are_sent_only_if_wanted() {
    for is_wanted in [false, true] {
        let client = able(json!({ "publishDiagnostics": { "relatedInformation": is_wanted } }));
        let document = json!({ "uri": client.uri("main.cp"), "version": 1, "text": grammar("oper twice : Str = []; twice : Str = [];") });
        client.tell("textDocument/didOpen", json!({ "textDocument": document }));
        let found =
            client.receive(|it| if let Message::Notification(it) = it { Some(it.params) } else { None });
        assert_eq!(
            found["diagnostics"][0]["relatedInformation"][0]["location"].is_object(),
            is_wanted,
            "{found}"
        );
    }
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let watching = json!({ "workspace": { "didChangeWatchedFiles": { "dynamicRegistration": true } } });
    let client = Client::able(&[], watching);
    let asked = client.receive(|it| if let Message::Request(it) = it { Some(it) } else { None });
    assert_eq!(asked.method, "client/registerCapability");
    let watchers = &asked.params["registrations"][0]["registerOptions"]["watchers"];
    assert_eq!(watchers[0]["globPattern"], "**/*.{cp,gf,idlp,tsv,csv,weights}");
}

#[test]
fn a_lone_carriage_return_ends_a_line() {
    let symbols = outline(able(json!({})), &FORMS.replace('\n', "\r"));
    assert_eq!(place(&symbols[4]["selectionRange"]), "5:4-9");

    let mut client = able(json!({}));
    let text = grammar("-- a comment\nx (n : N) : S = { s = n.wrong };").replace('\n', "\r");
    assert_eq!(client.open("main.cp", &text).join(" ")[..8], *"5:24-29 ");
    let items = client.ask_at("completion", "main.cp", &json!({ "line": 5, "character": 24 }));
    assert_eq!(items[0]["label"], "s");
}

#[test]
fn all_spellings_of_a_uri_name_one_document() {
    let mut client = able(json!({}));
    client.open("main.cp", &grammar(""));
    let escaped = client.uri("%6Dain%2ecp");
    let change = json!([{ "text": grammar(r#"via : N = frist "via";"#) }]);
    let document = json!({ "uri": escaped, "version": 9 });
    client.tell("textDocument/didChange", json!({ "textDocument": document, "contentChanges": change }));
    assert_eq!(client.diagnostics("main.cp", Some(9)), ["4:10-15 E0201"]);
    assert_eq!(client.ask("textDocument/documentSymbol", about(&escaped))[3]["name"], "via");
    client.tell("textDocument/didClose", about(&escaped));
    assert_eq!(client.diagnostics("main.cp", None), [""; 0]);
}

#[test]
fn values_from_a_later_protocol_are_accepted() {
    let client = Client::uninitialized(&[]);
    let capabilities = json!({ "textDocument": { "hover": { "contentFormat": ["html"] } } });
    let answer = client.request("initialize", json!({ "trace": "compact", "capabilities": capabilities }));
    assert_eq!(answer.result.unwrap()["capabilities"]["hoverProvider"], true);
}
