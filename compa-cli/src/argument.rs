//! A term or an expression on the command line.

use std::io::{self, Read};

use crate::failure::{Failure, Result};

/// The argument itself, or for `-` standard input, of which no more is read than shows that it is too large.
pub(crate) fn typed_or_piped(argument: &str) -> Result<Vec<u8>> {
    if argument != "-" {
        return Ok(argument.into());
    }
    let mut bytes = Vec::new();
    let read = io::stdin().take(compa::MAX_SNIPPET_BYTES as u64 + 1).read_to_end(&mut bytes);
    read.map_err(|cause| Failure::new(format_args!("cannot read standard input: {}", cause.kind())))?;
    Ok(bytes)
}
