//! The `.cpg` file.
//!
//! The envelope is the same in every release, so that any of them can get at the sources of any file.
//! Numbers are little-endian, and a *section* is a 64-bit length and then that many bytes.
//!
//! | Part | Form |
//! |---|---|
//! | Signature | The 8 bytes `\x89CPG\r\n\x1a\n` |
//! | Checksum | CRC-32 of all that follows, 32 bits |
//! | Length of the file | 64 bits |
//! | Format version | 32 bits |
//! | Number of sources | 64 bits |
//! | Each source | Its path as a section, its length in 64 bits, and an LZ4 block as a section |
//! | Body | The rest. Its layout belongs to the format version |

pub(crate) mod bytes;
mod earlier;
mod source;

use std::io::Read;
use std::path::Path;

pub use self::bytes::FORMAT_VERSION;
pub(crate) use self::bytes::encode;
use self::bytes::{Bytes, put_length, put_section};
pub use self::source::{Source, StoredError};
use crate::grammar::check::check;
use crate::grammar::{Grammar, Header};
use crate::lexicon::Lexicon;

const SIGNATURE: [u8; 8] = *b"\x89CPG\r\n\x1a\n";
const CHECKSUM_START: usize = SIGNATURE.len();
const LENGTH_START: usize = CHECKSUM_START + 4;
const VERSION_START: usize = LENGTH_START + 8;

impl Grammar {
    /// The contents of a `.cpg` file. The same grammar always gives the same bytes.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut output = SIGNATURE.to_vec();
        output.resize(VERSION_START, 0);
        output.extend(FORMAT_VERSION.to_le_bytes());
        put_length(&mut output, self.sources().len());
        self.sources().iter().for_each(|source| source.write(&mut output));
        put_section(&mut output, &encode(&self.header));
        put_section(&mut output, &encode(&self.table.flat));
        self.lexicon().write(&mut output);
        let length = output.len() as u64;
        output[LENGTH_START..VERSION_START].copy_from_slice(&length.to_le_bytes());
        let checksum = crc32fast::hash(&output[LENGTH_START..]);
        output[CHECKSUM_START..LENGTH_START].copy_from_slice(&checksum.to_le_bytes());
        output
    }

    /// Reads what [`Grammar::to_bytes`] gave.
    ///
    /// # Errors
    /// If the bytes are anything else, or come from a release with another format.
    pub fn from_bytes(bytes: impl Into<Vec<u8>>) -> Result<Self, StoredError> {
        read(bytes.into().into())
    }

    /// Reads a `.cpg` file. The grammar does not depend on the file afterwards.
    ///
    /// # Errors
    /// As for [`Grammar::from_bytes`], and if the file cannot be read.
    #[allow(
        clippy::disallowed_methods,
        clippy::disallowed_types,
        reason = "only for callers that have a disk"
    )]
    pub fn open(path: impl AsRef<Path>) -> Result<Self, StoredError> {
        let (mut file, mut bytes) = (std::fs::File::open(path)?, Vec::new());
        file.by_ref().take(SIGNATURE.len() as u64).read_to_end(&mut bytes)?;
        if bytes == SIGNATURE {
            file.read_to_end(&mut bytes)?;
        }
        read(bytes.into())
    }
}

/// The format version that the contents of a `.cpg` file claim to have.
#[doc(hidden)]
pub fn format_version(file: &[u8]) -> Option<u32> {
    file.get(VERSION_START..)?.first_chunk().copied().map(u32::from_le_bytes)
}

fn read(mut input: Bytes) -> Result<Grammar, StoredError> {
    check_envelope(&input)?;
    let (version, sources) =
        read_sources(&mut input).ok_or(StoredError::Damaged("its list of sources is unreadable"))?;
    if !(1..=FORMAT_VERSION).contains(&version) {
        return Err(StoredError::OtherVersion { version, sources });
    }
    read_body(input, version, sources).ok_or(StoredError::Damaged("its parts do not fit together"))
}

fn check_envelope(file: &Bytes) -> Result<(), StoredError> {
    let damaged = |cause| Err(StoredError::Damaged(cause));
    if file.is_empty() {
        return damaged("it is empty");
    }
    if !file.iter().zip(&SIGNATURE[..4]).all(|(found, expected)| found == expected) {
        return Err(StoredError::NotAGrammar);
    }
    let mut input = file.clone();
    let header = (|| Some((input.take_array()?, input.take_array()?, input.take_length()?)))();
    let Some((signature, checksum, length)) = header else { return damaged("it is cut short") };
    if signature != SIGNATURE {
        damaged("its signature has changed, as when a file is copied as text")
    } else if file.len() < length {
        damaged("it is cut short")
    } else if file.len() > length {
        damaged("it is longer than when it was written")
    } else if crc32fast::hash(&file[LENGTH_START..]) != u32::from_le_bytes(checksum) {
        damaged("its checksum does not match")
    } else {
        Ok(())
    }
}

fn read_sources(input: &mut Bytes) -> Option<(u32, Vec<Source>)> {
    input.take(VERSION_START)?;
    let version = u32::from_le_bytes(input.take_array()?);
    let count = input.take_length()?;
    Some((version, (0..count).map(|_| Source::read(input)).collect::<Option<_>>()?))
}

fn read_body(mut input: Bytes, version: u32, sources: Vec<Source>) -> Option<Grammar> {
    let header: Header = postcard::from_bytes(&input.take_section()?).ok()?;
    let (rules, lexicon) = (input.take_section()?, Lexicon::read(&mut input)?);
    let rules = match version {
        FORMAT_VERSION => postcard::from_bytes(&rules).ok()?,
        3 if !input.is_empty() => earlier::read_rules(&rules, Some(&input.take_section()?))?,
        _ => earlier::read_rules(&rules, None)?,
    };
    check(&header, &rules, &lexicon, &sources).ok()?;
    Some(Grammar::assemble(header, rules, lexicon, sources))
}
