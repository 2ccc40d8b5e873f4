//! The values that fill features, each packed into one machine word.

use std::sync::Mutex;

use rustc_hash::FxHashMap;

/// One value in a feature, such as `NOUN` or a lemma. Up to eight bytes spell themselves; more are hashed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Atom(u64);

/// No UTF-8 text holds this byte, so a hashed atom never equals a spelled one.
const HASHED: u64 = 0xff << 56;

impl Atom {
    /// The value of something that a word does not have.
    pub(crate) const NONE: Self = Self::new("_");

    pub(crate) const fn new(text: &str) -> Self {
        Self::from_bytes(text.as_bytes())
    }

    pub(crate) const fn from_bytes(bytes: &[u8]) -> Self {
        if bytes.len() > 8 {
            return Self(hash(bytes) | HASHED);
        }
        let (mut packed, mut index) = (0, 0);
        while index < bytes.len() {
            packed |= (bytes[index] as u64) << (8 * index);
            index += 1;
        }
        Self(packed)
    }

    /// A count, where all from `most` (at most 9) upwards are alike.
    pub(crate) fn count(count: usize, most: usize) -> Self {
        Self(u64::from(b'0') + count.min(most) as u64)
    }

    #[inline(always)]
    pub(crate) fn bits(self) -> u64 {
        self.0
    }

    pub(crate) fn flag(holds: bool) -> Self {
        if holds { const { Self::new("yes") } } else { const { Self::new("no") } }
    }
}

/// Makes atoms and, for training, remembers how the long ones are spelled.
#[derive(Default)]
pub(crate) struct Atoms(Option<Mutex<FxHashMap<Atom, String>>>);

impl Atoms {
    pub(crate) fn remembering() -> Self {
        Self(Some(Mutex::default()))
    }

    /// The atom of any text. White space is replaced, since it separates atoms in a weights file.
    pub(crate) fn of(&self, text: &str) -> Atom {
        let separates = |letter: char| letter.is_whitespace() || letter.is_control();
        if text.is_empty() {
            return Atom::NONE;
        }
        if text.contains(separates) {
            return self.of(&text.replace(separates, "_"));
        }
        let atom = Atom::new(text);
        if let Some(mut spellings) = self.0.as_ref().and_then(|spellings| spellings.lock().ok()) {
            spellings.entry(atom).or_insert_with(|| text.to_owned());
        }
        atom
    }

    pub(crate) fn spell(&self, atom: Atom) -> String {
        let remembered = self.0.as_ref().and_then(|spellings| spellings.lock().ok()?.get(&atom).cloned());
        remembered
            .unwrap_or_else(|| String::from_utf8_lossy(&atom.0.to_le_bytes()).trim_end_matches('\0').into())
    }
}

pub(crate) const fn mix(state: u64, value: u64) -> u64 {
    let product = (state ^ value) as u128 * 0x9e37_79b9_7f4a_7c15;
    (product as u64) ^ (product >> 64) as u64
}

pub(crate) const fn hash(bytes: &[u8]) -> u64 {
    let (mut state, mut index) = (0x243f_6a88_85a3_08d3, 0);
    while index < bytes.len() {
        state = mix(state, bytes[index] as u64);
        index += 1;
    }
    state
}
