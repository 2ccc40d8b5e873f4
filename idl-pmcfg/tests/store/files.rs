use idl_pmcfg::{FORMAT_VERSION, Grammar, StoredError};

use crate::sample;

fn check_refusal(bytes: &[u8], expected: &str) {
    let message = Grammar::from_bytes(bytes).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

fn check_is_sample(opened: &Grammar) {
    let grammar = sample();
    assert_eq!(opened.rules(), grammar.rules());
    assert_eq!(opened.categories(), grammar.categories());
    assert_eq!(opened.settings(), grammar.settings());
    assert!(opened.knows_word("seruum") && opened.knows_word("atque") && !opened.knows_word("serv"));
}

#[test]
fn a_grammar_comes_back_as_it_was() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, sample().to_bytes()).unwrap();
    let opened = Grammar::open(&file).unwrap();
    check_is_sample(&opened);
    assert_eq!(opened.to_bytes(), sample().to_bytes());
}

#[test]
fn every_cut_and_every_changed_byte_is_named_as_damage() {
    let bytes = sample().to_bytes();
    for place in 1..bytes.len() {
        check_refusal(&bytes[..place], "damaged: it is cut short");
        let mut changed = bytes.clone();
        changed[place] ^= 0x10;
        check_refusal(&changed, "damaged");
    }
    check_refusal(&[], "damaged: it is empty");
    check_refusal(&[&bytes[..], b"\n"].concat(), "damaged: it is longer");
    check_refusal(&[&bytes[..4], &bytes[5..]].concat(), "copied as text");
    check_refusal(b"concrete Sample = {}", "not a compiled grammar");
}

/// This file must never be made again: it stands for those that users have kept. If it does not
/// open, the layout has changed, and files without sources are lost.
#[test]
fn a_file_of_the_first_format_opens() {
    let grammar = Grammar::from_bytes(*include_bytes!("format-1.cpg")).unwrap();
    check_is_sample(&grammar);
    let sources = grammar.sources();
    assert_eq!(sources[0].path(), "sample.cp");
    assert_eq!(sources[0].text().unwrap(), "concrete Sample = { lin rēs : N = … }");
}

/// Nor must this one.
#[test]
fn a_file_of_the_second_format_opens() {
    let grammar = Grammar::from_bytes(*include_bytes!("format-2.cpg")).unwrap();
    assert!(grammar.knows_word("ab") && grammar.knows_word("urbe") && !grammar.knows_word("abs"));
    assert!(matches!(grammar.rules(), [rule] if rule.marks.is_empty() && rule.punctuation.is_empty()));
}

/// Nor this one, whose rule has a mark.
#[test]
fn a_file_of_the_third_format_opens() {
    let grammar = Grammar::from_bytes(*include_bytes!("format-3.cpg")).unwrap();
    assert!(grammar.knows_word("ab") && grammar.knows_word("urbe") && !grammar.knows_word("abs"));
    assert!(matches!(grammar.rules(), [one, other] if one.marks.len() + other.marks.len() == 1));
}

#[test]
fn a_file_of_another_format_yields_its_sources() {
    let mut bytes = sample().to_bytes();
    bytes[20..24].copy_from_slice(&(FORMAT_VERSION + 1).to_le_bytes());
    bytes.last_chunk_mut::<200>().unwrap().fill(0xff);
    let checksum = crc32fast::hash(&bytes[12..]);
    bytes[8..12].copy_from_slice(&checksum.to_le_bytes());
    let Err(StoredError::OtherVersion { sources, .. }) = Grammar::from_bytes(bytes) else {
        panic!("it opened")
    };
    assert_eq!(sources[0].text().unwrap(), sample().sources()[0].text().unwrap());
}
