//! Grammars and sentences as people really save them.

use compa_tests::Folder;

const GRAMMAR: &str =
    "concrete G = {\n  lincat S = { s : Set };\n  lin été : S = { s = \"café\" || \"noël\" };\n}\n";
const SENTENCES: &str = "café noël\n\nNoël, café!\n";

fn saved_in_many_ways(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        marked.clone().into(),
        text.replace('\n', "\r\n").into(),
        text.trim_end().into(),
        text.replace('é', "e\u{301}").replace('ë', "e\u{308}").into(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        text.chars().map(|letter| u8::try_from(letter).unwrap()).collect(),
    ]
}

#[test]
fn every_way_of_saving_gives_the_same_result() {
    let folder = Folder::with_grammar(GRAMMAR);
    let clean = folder.feed(&["parse", "g.cp"], SENTENCES).exits(0).prints("été : S");
    for (grammar, sentences) in saved_in_many_ways(GRAMMAR).into_iter().zip(saved_in_many_ways(SENTENCES)) {
        folder.write("saved.cp", grammar);
        folder.write("saved.txt", &sentences);
        assert_eq!(folder.run(&["parse", "saved.cp", "-i", "saved.txt"]), clean);
        assert_eq!(folder.feed(&["parse", "g.cp"], sentences), clean);
    }
}

#[test]
fn arguments_may_have_decomposed_accents() {
    let folder = Folder::with_grammar(GRAMMAR);
    folder.run(&["parse", "g.cp", "cafe\u{301} noe\u{308}l"]).exits(0);
    folder.run(&["lexicon", "g.cp", "e\u{301}te\u{301}"]).exits(0).prints("café noël");
}

#[test]
fn a_file_that_is_not_text_is_named_as_such() {
    let folder = Folder::with_grammar(GRAMMAR);
    folder.write("poem.docx", b"PK\x03\x04\x14\0\0\0");
    folder.run(&["parse", "g.cp", "-i", "poem.docx"]).exits(2).notes("poem.docx").notes("plain text");
}
