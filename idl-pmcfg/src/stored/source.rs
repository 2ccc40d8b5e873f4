//! The source files that a grammar carries, and the error that hands them out if the rest cannot be read.

use std::fmt;
use std::sync::OnceLock;

use super::bytes::{Bytes, FORMAT_VERSION, put_length, put_section};

/// LZ4 cannot shrink a text by more than this factor.
const BEST_COMPRESSION: usize = 255;

const LARGE: usize = 1 << 16;

/// What an LZ4 block has before so many bytes that it quotes as they are.
fn quotation_heading(length: usize) -> Vec<u8> {
    let Some(rest) = length.checked_sub(15) else { return vec![(length as u8) << 4] };
    [vec![0xf0], vec![u8::MAX; rest / 255], vec![(rest % 255) as u8]].concat()
}

/// A file that a grammar was made from. A stored one is decompressed when its text is first asked for.
#[derive(Clone)]
pub struct Source {
    path: String,
    length: usize,
    packed: OnceLock<Bytes>,
    text: OnceLock<Option<String>>,
}

/// Why a stored grammar could not be opened.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StoredError {
    /// The file could not be read.
    #[error(transparent)]
    Io(#[from] std::io::Error),
    /// The file does not begin as a compiled grammar does.
    #[error("this is not a compiled grammar, or its beginning is damaged")]
    NotAGrammar,
    /// The file has changed since it was written.
    #[error("this compiled grammar is damaged: {0}")]
    Damaged(&'static str),
    /// The file is sound, but another release wrote it. It can be compiled again from its sources.
    #[error("this compiled grammar has format version {version}, not {FORMAT_VERSION}")]
    OtherVersion {
        /// The file's format version.
        version: u32,
        /// The sources that it carries.
        sources: Vec<Source>,
    },
}

impl Source {
    /// A file from its path and text.
    pub fn new(path: impl Into<String>, text: impl Into<String>) -> Self {
        let text = text.into();
        Self { path: path.into(), length: text.len(), packed: OnceLock::new(), text: Some(text).into() }
    }

    /// The path.
    pub fn path(&self) -> &str {
        &self.path
    }

    /// The text.
    ///
    /// # Errors
    /// If the file that holds it is damaged in a way that its checksum did not show.
    pub fn text(&self) -> Result<&str, StoredError> {
        let unreadable = || StoredError::Damaged("one of its sources is unreadable");
        if let Some(plain) =
            self.packed.get().filter(|_| self.text.get().is_none()).and_then(|packed| self.plain(packed))
        {
            return std::str::from_utf8(plain).map_err(|_| unreadable());
        }
        let unpack = || {
            let bytes = lz4_flex::block::decompress(self.packed.get()?, self.length).ok()?;
            String::from_utf8(bytes).ok().filter(|text| text.len() == self.length)
        };
        self.text.get_or_init(unpack).as_deref().ok_or_else(unreadable)
    }

    /// The text within an LZ4 block, if that only quotes it.
    fn plain<'a>(&self, packed: &'a [u8]) -> Option<&'a [u8]> {
        let (heading, text) = packed.split_at(packed.len().checked_sub(self.length)?);
        (heading == quotation_heading(self.length)).then_some(text)
    }

    pub(crate) fn length(&self) -> usize {
        self.length
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        let pack = || {
            let text = self.text.get().and_then(Option::as_deref).unwrap_or_default();
            let packed = lz4_flex::block::compress(text.as_bytes());
            // Weights are large, shrink little, and are needed at every start. Unpacked, they are used where they lie.
            match text.len() > LARGE && 2 * packed.len() > text.len() {
                true => [&quotation_heading(text.len()), text.as_bytes()].concat().into(),
                false => packed.into(),
            }
        };
        put_section(output, self.path.as_bytes());
        put_length(output, self.length);
        put_section(output, self.packed.get_or_init(pack));
    }

    pub(super) fn read(input: &mut Bytes) -> Option<Self> {
        let path = String::from_utf8(input.take_section()?.to_vec()).ok()?;
        let length = input.take_length()?;
        let packed = input.take_section().filter(|packed| length / BEST_COMPRESSION <= packed.len())?;
        Some(Self { path, length, packed: packed.into(), text: OnceLock::new() })
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Source").field("path", &self.path).finish_non_exhaustive()
    }
}
