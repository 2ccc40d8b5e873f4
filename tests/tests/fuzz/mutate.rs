//! Ways to damage a file.

use fastrand::Rng;

/// Pieces that mean something to some reader, or to the code behind it.
const TELLING: &str = "0 1 -1 255 4294967295 4294967296 18446744073709551616 1e39 NaN inf 1-2 2-1 1.1 _ # = | \
    ( ) { } [ ] < > ; : , . ! ? * + ++ ** || \\/ ` \\\\ \\ => -> @ - -- {- -} \" \"\" [] \"é\" \t \n \r \0 \
    ā \u{304} \u{200b} \u{feff} İ ß ǅ 𐌰 & <b> skip variants table pre case of let in where for do if then else \
    overload open include oper param lin lincat flags Str Set Type PType Int Ints Predef. BIND nonExist";

/// Runs of letters and digits, and single other bytes.
fn tokens(text: &[u8]) -> Vec<&[u8]> {
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_' || !byte.is_ascii();
    text.chunk_by(|left, right| is_word(left) && is_word(right)).collect()
}

/// Makes a few changes, most of which leave enough sense for later stages to be reached.
pub(crate) fn text(random: &mut Rng, text: &[u8], donor: &[u8]) -> Vec<u8> {
    let (telling, donor): (Vec<&str>, _) = (TELLING.split(' ').collect(), tokens(donor));
    let mut own = tokens(text);
    for _ in 0..[1, 1, 1, 2, 2, 3, 6][random.usize(..7)] {
        let mut visible =
            || (0..8).map(|_| random.usize(..=own.len())).find(|&at| own.get(at) != Some(&&b" "[..]));
        let at = visible().unwrap_or(0);
        let (one, some) = (at..own.len().min(at + 1), at..own.len().min(at + random.usize(1..12)));
        let line_start = own[..at].iter().rposition(|token| *token == b"\n").map_or(0, |end| end + 1);
        let line = line_start
            ..own[at..].iter().position(|token| *token == b"\n").map_or(own.len(), |end| at + end + 1);
        let (replaced, new) = match random.u8(..16) {
            0..5 => (one, like(random, &own, at).into_iter().collect()),
            5 | 6 => (one, vec![telling[random.usize(..telling.len())].as_bytes()]),
            7 => (at..at, vec![b" ", telling[random.usize(..telling.len())].as_bytes(), b" "]),
            8 => (some, Vec::new()),
            9 => (
                one,
                donor.iter().skip(random.usize(..donor.len())).take(random.usize(1..30)).copied().collect(),
            ),
            10 => (at..at, own[some].repeat([1, 2, 30, 3000][random.usize(..4)])),
            11 | 12 => (line, Vec::new()),
            13 => (line.end..line.end, own[line].repeat([1, 1, 20][random.usize(..3)])),
            14 => (at..own.len(), Vec::new()),
            _ => return binary(random, &own.concat()),
        };
        own.splice(replaced, new);
    }
    own.concat()
}

/// Another token of the same kind: a number, a name with the same case, or punctuation.
fn like<'a>(random: &mut Rng, tokens: &[&'a [u8]], at: usize) -> Option<&'a [u8]> {
    let kind = |token: &[u8]| {
        [u8::is_ascii_digit, u8::is_ascii_uppercase, u8::is_ascii_lowercase, u8::is_ascii_whitespace]
            .map(|is| is(&token[0]))
    };
    let wanted = kind(tokens.get(at)?);
    (0..100).map(|_| tokens[random.usize(..tokens.len())]).find(|token| kind(token) == wanted)
}

pub(crate) fn binary(random: &mut Rng, bytes: &[u8]) -> Vec<u8> {
    let mut bytes = bytes.to_vec();
    for _ in 0..random.u8(1..4) {
        if bytes.is_empty() {
            break;
        }
        let (at, other) = (random.usize(..bytes.len()), random.usize(..bytes.len()));
        match random.u8(..16) {
            0..4 => bytes[at] = bytes[at].wrapping_add([1, 255][random.usize(..2)]),
            4..8 => bytes[at] = random.u8(..8),
            8..10 => bytes[at] ^= 1 << random.u8(..8),
            10..12 => bytes.swap(at, other),
            12 => bytes[at..].iter_mut().take(random.usize(1..9)).for_each(|byte| *byte = 0xff),
            13 => bytes.insert(at, random.u8(..)),
            14 => _ = bytes.remove(at),
            _ => bytes.truncate(at),
        }
    }
    bytes
}

/// Gives a `.cpg` file the length and checksum of its present contents, if it has room for them.
pub(crate) fn seal(file: &mut [u8]) -> bool {
    let length = file.len() as u64;
    let Some(field) = file.get_mut(12..20) else { return false };
    field.copy_from_slice(&length.to_le_bytes());
    let checksum = crc32fast::hash(&file[12..]);
    file[8..12].copy_from_slice(&checksum.to_le_bytes());
    true
}
