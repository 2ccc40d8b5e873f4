use compa_treebank::{Blocks, MAX_BLOCK_LINES};

use crate::conllu;

/// Each sentence written out again, or its error.
fn read(bytes: &[u8]) -> Vec<String> {
    Blocks::new(bytes)
        .map(|block| block.map_or_else(|error| error.to_string(), |block| block.to_string()))
        .collect()
}

#[test]
fn a_sentence_is_written_as_it_was_read_however_it_was_saved() {
    let clean =
        conllu("# sent_id = a\n1-2 näkeekö _ _ _ _ _ _ _ SpaceAfter=No\n1 näkee nähdä VERB\n2 kö\n3 #");
    let utf16: Vec<u8> =
        "\u{feff}".encode_utf16().chain(clean.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let texts = [
        clean.clone(),
        clean.trim_end().to_owned(),
        clean.replace('\n', "\r\n"),
        format!("\u{feff}\n\n{clean}\t\t\n"),
        clean.replace('ä', "a\u{308}"),
        clean.replace("\t_\t_\n", "\t\t\n"),
    ];
    for bytes in texts.map(String::into_bytes).into_iter().chain([utf16]) {
        assert_eq!(read(&bytes), [clean.as_str()]);
    }
}

#[test]
fn a_fault_is_located_and_the_next_sentence_is_still_read() {
    let next = conllu("1 koira");
    let too_long: String = (1..=MAX_BLOCK_LINES + 1).map(|id| format!("{id} a\n")).collect();
    for (faulty, message) in [
        (
            "1 a _\n\n".to_owned(),
            "line 1: expected 10 columns with tabs between, found 1 (spaces do not separate columns)",
        ),
        (conllu("1 a\n3 b"), "line 2: expected the ID 2, found `3`"),
        (conllu("1 a\n1 b"), "line 2: expected the ID 2, found `1` (a blank line must end each sentence)"),
        (conllu("1-3 ab\n1 a\n2 b"), "line 4: the sentence ends inside the token `ab`"),
        (
            conllu("1-2 ab\n1 a\n2-3 bc\n2 b\n3 c"),
            "line 3: the token `2-3` must span two or more words from 2, and overlap no other",
        ),
        (conllu("1 a").replace('a', ""), "line 1: the FORM column is empty"),
        (conllu(&too_long), "line 20001: a sentence may have at most 20000 lines"),
    ] {
        assert_eq!(read((faulty + &next).as_bytes()), [message, &next]);
    }
}

#[test]
fn enhanced_dependencies_and_their_empty_nodes_are_dropped() {
    assert_eq!(read(conllu("1 a _ _ _ _ 0 root 0:root\n1.1 b").as_bytes()), [conllu("1 a _ _ _ _ 0 root")]);
}
