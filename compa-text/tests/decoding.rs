//! Files as people save them.

use std::io::Read;

use compa_text::{Lines, MAX_LINE_BYTES, decode, decode_exactly};

/// Gives one byte at a time, as a slow pipe may.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

fn check(bytes: &[u8], expected: &str) {
    assert_eq!(decode(bytes).unwrap(), expected);
    let expected: Vec<&str> = expected.lines().collect();
    assert_eq!(Lines::new(bytes).map(Result::unwrap).collect::<Vec<_>>(), expected);
    assert_eq!(Lines::new(Trickle(bytes)).map(Result::unwrap).collect::<Vec<_>>(), expected);
}

fn check_error(bytes: &[u8], expected: &str) {
    let message = decode(bytes).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

#[test]
fn every_way_of_saving_gives_the_same_text() {
    for text in ["arma cano\n\naër « œuvre »\n", "μῆνιν ἄειδε θεά\nοὐλομένην", "a\nb\n", "мама мыла раму\n"]
    {
        for (mark, end) in
            ["", "\u{feff}"].into_iter().flat_map(|mark| ["\n", "\r\n", "\r"].map(|end| (mark, end)))
        {
            let saved = mark.to_owned() + &text.replace('\n', end).replace('ë', "e\u{308}");
            check(saved.as_bytes(), text);
            check(&saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>(), text);
            check(&saved.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>(), text);
        }
    }
    check(b"a\xebr \x93\x9cuvre\x94\r\n\x1a", "aër “œuvre”\n");
    check(b"\xab\xa0\xc9t\xe9\x85\xa0\xbb h\xe4\xe4y\xf6", "«\u{a0}Été…\u{a0}» hääyö");
    check(b"", "");
}

#[test]
fn accents_can_be_left_as_they_are() {
    assert_eq!(decode_exactly("e\u{308}\r\n".as_bytes()).unwrap(), "e\u{308}\n");
}

#[test]
fn what_is_not_text_is_named() {
    check_error(b"PK\x03\x04rest", "word processor");
    check_error(b"\xff\xfe\0\0a\0\0\0", "UTF-32");
    check_error(b"arma\nvirum\0que\n", "line 2 holds binary data");
    check_error(b"arma\nr\xc4\x93s \xc4", "line 2 is not valid UTF-8");
    check_error(b"\xff\xfea\0b", "line 1 is not valid UTF-16");
    check_error(b"\xeb\xfc\xe3\xef\xf2", "another code page");
    check_error(b"a\x81r", "Windows-1252");
}

#[test]
fn a_stream_goes_on_after_a_bad_line() {
    let bytes = [&b"one\n"[..], &vec![b'a'; MAX_LINE_BYTES + 1], b"\nb\0d\nfour"].concat();
    let lines: Vec<_> = Lines::new(&bytes[..]).map(|line| line.map_err(|error| error.line())).collect();
    assert_eq!(lines, [Ok("one".to_owned()), Err(Some(2)), Err(Some(3)), Ok("four".to_owned())]);
    assert_eq!(Lines::new(std::io::repeat(0)).count(), 1);
}
