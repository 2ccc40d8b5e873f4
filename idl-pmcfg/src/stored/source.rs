//! The source files that a grammar carries, and the error that hands them out if the rest cannot be read.

use std::fmt;
use std::sync::OnceLock;

use super::bytes::{Bytes, FORMAT_VERSION, put_length, put_section};

/// LZ4 cannot shrink a text by more than this factor.
const BEST_COMPRESSION: usize = 255;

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
        let unpack = || {
            let bytes = lz4_flex::block::decompress(self.packed.get()?, self.length).ok()?;
            String::from_utf8(bytes).ok().filter(|text| text.len() == self.length)
        };
        self.text
            .get_or_init(unpack)
            .as_deref()
            .ok_or(StoredError::Damaged("one of its sources is unreadable"))
    }

    pub(crate) fn length(&self) -> usize {
        self.length
    }

    pub(super) fn write(&self, output: &mut Vec<u8>) {
        let pack = || {
            let text = self.text.get().and_then(Option::as_deref).unwrap_or_default();
            lz4_flex::block::compress(text.as_bytes()).into()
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
