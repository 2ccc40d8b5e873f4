//! SVG and DOT.

use compa_tests::Folder;

use crate::{BRACKETS, STARTER};

const MARKUP: &str = r#"concrete G = {
  lincat S = { s : Set };  W = { s : Set };
  lin tag : W = { s = "<b>" };  quote : W = { s = "\"" };  sign : W = { s = "&" };  odd : W = { s = "&lt;\\N" };
      all (head : W) (a : W) (b : W) (c : W) : S = { s = head.s ++ a.s ++ b.s ++ c.s };
}"#;
const WORDS: [&str; 4] = ["<b>", "\"", "&", "&lt;\\N"];

struct Label {
    text: String,
    x: f32,
    y: f32,
    size: f32,
}

fn labels(svg: &str) -> Vec<Label> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    let label = |node: roxmltree::Node<'_, '_>| {
        let [x, y, size] = ["x", "y", "font-size"].map(|name| node.attribute(name).unwrap().parse().unwrap());
        Label { text: node.text().unwrap_or_default().to_owned(), x, y, size }
    };
    texts.map(label).collect()
}

#[test]
fn markup_in_words_stays_text() {
    let (folder, sentence) = (Folder::with_grammar(MARKUP), WORDS.join(" "));
    let parse =
        |flags: &[&str]| folder.run(&[&["parse", "g.cp", &sentence, "--format"], flags].concat()).exits(0);
    assert_eq!(parse(&["json"]).json()[0]["tokens"], serde_json::json!(WORDS));
    parse(&["text"]).prints(&sentence);
    for word in WORDS {
        parse(&["conllu"]).prints(&format!("\t{word}\t"));
    }
    for view in ["dependencies", "constituents"] {
        let drawn = labels(&parse(&["svg", "--view", view]).stdout);
        assert!(WORDS.iter().all(|word| drawn.iter().any(|label| label.text == *word)), "{view}");
    }
    for view in ["dependencies", "constituents", "forest"] {
        parse(&["dot", "--view", view]).prints(r#"label="<b> \" &amp; &amp;lt;\\N"#);
    }
}

#[test]
fn several_sentences_make_one_document_even_with_control_characters() {
    let run =
        Folder::default().feed(&["parse", STARTER, "--format", "svg"], "puella cantat\n\u{7}<x\n").exits(1);
    let drawn = labels(&run.stdout);
    assert!(
        drawn.iter().any(|label| label.text == "nsubj")
            && drawn.iter().any(|label| label.text.starts_with("unknown word"))
    );
}

#[test]
fn labels_do_not_collide_over_thirty_tangled_words() {
    let folder = Folder::with_grammar(
        r#"concrete G = { lincat S = { s : Set };  T = { a : Set; b : Set };  W = { s : Set };
           lin i : W = { s = "i" };
               start (head : W) (reparandum : W) : T = { a = head.s; b = reparandum.s };
               grow (head : W) (dislocated : W) (parataxis : T) : T =
                 { a = head.s ++ parataxis.a; b = dislocated.s ++ parataxis.b };
               join (head : T) : S = { s = head.a ++ head.b }; }"#,
    );
    for view in ["dependencies", "constituents"] {
        let drawn = labels(
            &folder
                .run(&["parse", "g.cp", &"i ".repeat(30), "--format", "svg", "--view", view])
                .exits(0)
                .stdout,
        );
        assert!(drawn.len() >= 60);
        // Half an em a letter is about the width of Helvetica.
        let reach = |label: &Label| label.text.chars().count() as f32 * label.size / 4.0;
        for (index, a) in drawn.iter().enumerate() {
            let touches = |b: &&Label| {
                (a.x - b.x).abs() < reach(a) + reach(b) && (a.y - b.y).abs() < (a.size + b.size) / 2.0
            };
            assert_eq!(drawn[..index].iter().find(touches).map(|b| &b.text), None, "{view}: {}", a.text);
        }
    }
}

#[test]
fn the_forest_shares_its_phrases() {
    let run = Folder::with_grammar(BRACKETS)
        .run(&["parse", "g.cp", "a a a a", "--format", "dot", "--view", "forest"])
        .exits(0);
    let count = |text| run.stdout.matches(text).count();
    assert_eq!((count("shape=box"), count(r#"label="both""#), count(r#"label="word""#)), (10, 10, 4));
}

#[test]
fn a_rule_is_drawn_as_its_idl_graph() {
    let arguments =
        ["build", "examples/formal/preposition.cp", "--emit", "rules", "--rule", "with", "--format", "dot"];
    let graph = Folder::default().run(&arguments).exits(0).stdout;
    assert_eq!(["⊢", "⊣", "↑", "↓", "cum", "amod[s]"].map(|label| graph.matches(label).count()), [2; 6]);
}
