//! Text as people download it: an editor's apparatus, TEI, long lines and code pages.

use compa_tests::Folder;
use serde_json::{Value, json};

use crate::{LATIN, STARTER};

/// The text, the citation and the speaker of each sentence, all of which must parse.
fn sentences(grammar: &str, text: &str) -> Vec<Value> {
    let answers =
        Folder::default().feed(&["parse", grammar, "--split", "--format", "json", "--timeout", "none"], text);
    let labelled = |answer: &Value| json!([answer["text"], answer["citation"], answer["speaker"]]);
    answers.exits(0).json().iter().map(labelled).collect()
}

#[test]
fn an_editor_s_numbers_become_citations() {
    let text = "IV. [ 2 ] Puella cantat [12]. 3 Puer¹ dormit, 4 et servus laborat. (५) Venit. 6Ridet.\n\nV\n\n\
                Luna per obscuras errabat candida silvas      5\net pastor teneras ducit ad antra capras.\nDormit.\n";
    assert_eq!(
        sentences(LATIN, text),
        [
            json!(["Puella cantat.", "IV.2", null]),
            json!(["Puer dormit, et servus laborat.", "IV.3", null]),
            json!(["Venit.", "IV.५", null]),
            json!(["Ridet.", "IV.6", null]),
            json!([
                "Luna per obscuras errabat candida silvas et pastor teneras ducit ad antra capras.",
                "V.5",
                null
            ]),
            json!(["Dormit.", "V.7", null]),
        ]
    );
    assert_eq!(sentences(STARTER, "1. Puella cantat.  5\n"), [json!(["Puella cantat.", "1.5", null])]);
    let printed =
        Folder::default().feed(&["parse", STARTER, "--split", "-f", "conllu"], "[7] Puella cantat.");
    printed.prints("# text = Puella cantat.\n# citation = 7\n# status = parsed\n");
}

#[test]
fn a_number_of_the_author_s_is_a_numeral() {
    let text = "Milites 300 venerunt. 300 milites venerunt. Milites IIII venerunt. Milites MMD venerunt.";
    let printed = Folder::default().feed(&["parse", LATIN, "--split", "-f", "conllu"], text).exits(0);
    printed
        .prints("2\t300\t300\tNUM")
        .prints("1\t300\t300\tNUM")
        .prints("\tIIII\tIV\tNUM")
        .prints("\tMMD\tMMD\tNUM");
    assert_eq!(sentences(LATIN, "30 % venerunt."), [json!(["30 % venerunt.", null, null])]);
    let sums = Folder::with_grammar(
        "concrete G = { lincat S = { s : Set }; lin a (n : Int) : S = { s = n.s ++ \"Cats\" }; }",
    );
    sums.feed(&["parse", "g.cp", "--split"], "1 Cats. 2 Cats.").exits(0);
}

#[test]
fn speakers_headings_and_stanzas() {
    let text = "DAVUS SERVUS\nDAVUS Ubi est pater? SIM. Domi dormit.\nDav. Magister disci-\npulos laudat.\n";
    assert_eq!(
        sentences(LATIN, text),
        [
            json!(["DAVUS SERVUS", null, null]),
            json!(["Ubi est pater?", null, "DAVUS"]),
            json!(["Domi dormit.", null, "SIM"]),
            json!(["Magister discipulos laudat.", null, "Dav"]),
        ]
    );
    assert_eq!(sentences(LATIN, "Pastor ducere gaudet\nagnas quas\n\n\nipse custodit.").len(), 1);
    assert_eq!(sentences(STARTER, "puella\ncantat\n\npoeta cantat").len(), 2);
}

#[test]
fn some_stops_end_nothing() {
    let whole = [
        "Consul M'. Curium laudavit.",
        "Consul a. d. III Kal. Ian. Romam venit.",
        "\"Cur fugis?\" inquit pater.",
        "\"Cur fugis?\"",
        "Puer dormit.",
        "C. PLINIUS TIRONI SUO S.",
    ];
    assert_eq!(sentences(LATIN, &whole.join("\n")), whole.map(|text| json!([text, null, null])));
}

#[test]
fn a_fault_is_shown_in_the_text_as_it_was_typed() {
    let run =
        Folder::default().feed(&["proofread", STARTER, "--split"], "[1] Poeta ad   5\nami-\nco cantat.\n");
    run.exits(1).prints("standard input:2:1").prints("Write `amicum`");
}

const TEI: &str = r#"<?xml version="1.0"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><title>Carmina &unknown;</title></teiHeader>
<text><body><div type="edition" n="urn:cts:latinLit:made.up"><div type="textpart" subtype="book" n="2">
  <sp><speaker>Poeta.</speaker>
    <l n="9">Parvam poeta<note>So all the <hi>manuscripts</hi>.</note></l>
    <l>laudat puel<add>l</add>am. <choice><sic>Puela</sic><corr>Puella</corr></choice> cantat&#46;</l></sp></div>
  <div type="textpart" subtype="book" n="3"><p><milestone unit="chapter" n="1"/><milestone unit="section" n="4"/>Poeta
    <del>non</del> can<lb break="no"/>tat&period; <milestone unit="chapter" n="2"/>Puella cantat.</p></div>
</div></body></text></TEI>"#;

#[test]
fn tei_is_read_with_its_citations_and_without_its_notes() {
    let expected = [
        json!(["Parvam poeta laudat puellam.", "2.9", "Poeta"]),
        json!(["Puella cantat.", "2.10", "Poeta"]),
        json!(["Poeta cantat.", "3.1.4", null]),
        json!(["Puella cantat.", "3.2", null]),
    ];
    assert_eq!(sentences(STARTER, TEI), expected);
    let folder = Folder::default();
    folder.write("poem.xml", TEI);
    assert_eq!(folder.run(&["parse", STARTER, "-i", "poem.xml", "-f", "json"]).exits(0).json().len(), 4);
}

#[test]
fn faulty_xml_is_located_after_the_sentences_before_it() {
    let folder = Folder::default();
    for (xml, message) in [
        (TEI.replace("</del>", "</add>"), "poem.xml:8: "),
        (TEI.replace("&period;", "&stop;"), "poem.xml:8: the entity &stop; is unknown"),
        (TEI.replace("</TEI>", ""), "the file ends inside <TEI>"),
    ] {
        folder.write("poem.xml", xml);
        folder.run(&["parse", STARTER, "-i", "poem.xml"]).exits(2).notes(message).prints("Puella cantat.");
    }
    folder.write("poem.xml", "<?xml version=\"1.0\"?>\n<html/>");
    folder.run(&["parse", STARTER, "-i", "poem.xml"]).exits(2).notes("poem.xml:2: this XML is not TEI");
}

#[test]
fn a_whole_book_may_be_one_line() {
    let book = format!("Puella cantat{}. ", " ".repeat(300)).repeat(4_000);
    assert_eq!(sentences(STARTER, &book).len(), 4_000);
}

#[test]
fn any_code_page_can_be_named_and_a_doubtful_file_suggests_that() {
    let folder = Folder::with_grammar(
        "concrete G = { lincat S = { s : Set }; lin a : S = { s = \"мой дом\" \\/ \"sowę\" \\/ \"ναι\" }; }",
    );
    let russian = b"\xcc\xee\xe9 \xe4\xee\xec\n";
    folder.feed(&["parse", "g.cp"], russian).exits(2).notes("--encoding windows-1251");
    folder.feed(&["parse", "g.cp"], b"sow\xea\n").exits(1).prints("--encoding windows-1250");
    for (name, bytes) in [("cp1251", &russian[..]), ("ISO_8859-2", b"sow\xea"), ("cp737", b"\xa4\x98\xa0")] {
        folder.feed(&["parse", "g.cp", "--encoding", name], bytes).exits(0);
    }
    folder
        .feed(&["parse", "g.cp", "--encoding", "utf-8"], b"sow\xc4\x99\nsow\xea\n")
        .exits(2)
        .notes("line 2");
    folder.feed(&["parse", "g.cp", "--encoding", "klingon"], "").exits(2).notes("`klingon` is no encoding");
}
