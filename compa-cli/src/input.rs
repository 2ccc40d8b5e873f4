//! Where sentences come from: arguments, a file or standard input; as lines, running text or CoNLL-U.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};

use compa::Grammar;

use crate::failure::{Failure, Result};

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum InputFormat {
    Text,
    Conllu,
    Tei,
}

#[derive(clap::Args)]
pub(crate) struct Input {
    /// Sentences, each in quotes; without any, standard input is read
    #[arg(value_name = "SENTENCE")]
    sentences: Vec<OsString>,

    /// Read this file, one sentence a line; `-` is standard input
    #[arg(short, long, value_name = "FILE", conflicts_with = "sentences", help_heading = "Input")]
    input: Option<PathBuf>,

    /// What the input is [default: conllu if the file's name or first line says so, tei if it is XML]
    #[arg(long, value_name = "FORMAT", conflicts_with = "sentences", help_heading = "Input")]
    input_format: Option<InputFormat>,

    /// The encoding of the file or of standard input, such as windows-1251 [default: UTF-8, UTF-16 or Windows-1252]
    #[arg(long, value_name = "NAME", conflicts_with = "sentences", help_heading = "Input")]
    encoding: Option<String>,

    /// Read running text, and cut it into sentences by the grammar's rules
    #[arg(long, help_heading = "Input")]
    split: bool,
}

impl Input {
    pub(crate) fn is_from_arguments(&self) -> bool {
        !self.sentences.is_empty()
    }

    pub(crate) fn is_typed(&self) -> bool {
        !self.is_from_arguments() && self.input.is_none() && !self.is_conllu() && io::stdin().is_terminal()
    }

    pub(crate) fn is_conllu(&self) -> bool {
        let is_named_so = || self.file().map(compa::InputFormat::of) == Some(compa::InputFormat::Conllu);
        self.input_format.map_or_else(is_named_so, |format| format == InputFormat::Conllu)
    }

    fn file(&self) -> Option<&Path> {
        self.input.as_deref().filter(|&path| path != "-")
    }

    pub(crate) fn sentences(&self) -> Result<compa::Input> {
        if self.is_from_arguments() {
            return Ok(self.typed(self.sentences.iter().map(|sentence| sentence.as_encoded_bytes())));
        }
        let mut input = file_or_piped(self.file())?;
        if let Some(encoding) = &self.encoding {
            input = input.encoding(encoding)?;
        }
        Ok(if self.input_format.is_some() || self.split { input.format(self.format()) } else { input })
    }

    /// The sentences of some arguments, or of a line typed at the prompt.
    pub(crate) fn typed<'a>(&self, texts: impl IntoIterator<Item = &'a [u8]>) -> compa::Input {
        compa::Input::texts("an argument", texts).format(self.format())
    }

    fn format(&self) -> compa::InputFormat {
        match (self.is_conllu(), self.split) {
            (true, _) => compa::InputFormat::Conllu,
            _ if self.input_format == Some(InputFormat::Tei) => compa::InputFormat::Tei,
            (_, true) => compa::InputFormat::RunningText,
            _ => compa::InputFormat::Lines,
        }
    }

    /// The number of sentences for a progress bar, if the input is a file that is quick to read twice.
    pub(crate) fn count(&self, grammar: &Grammar) -> Option<u64> {
        const LARGEST_COUNTED_FILE: u64 = 32 << 20;
        let file = self.file()?.metadata().ok()?;
        (file.is_file() && file.len() <= LARGEST_COUNTED_FILE).then_some(())?;
        Some(grammar.count_sentences(self.sentences().ok()?).ok()? as u64)
    }
}

/// The lines of a file, or of standard input if there is none or it is `-`.
pub(crate) fn file_or_piped(file: Option<&Path>) -> Result<compa::Input> {
    let file = file.filter(|&path| path != "-");
    if is_the_output(file) {
        return Err(Failure::new("the input and the output are the same file")
            .with_help("send the output to another file"));
    }
    Ok(file.map_or_else(|| compa::Input::stream("standard input", io::stdin()), compa::Input::file))
}

/// Whether standard output goes to this file, or else to that of standard input. The command would then
/// parse its own results for ever.
#[cfg(unix)]
fn is_the_output(input: Option<&Path>) -> bool {
    use std::fs::{File, Metadata};
    use std::os::fd::{AsFd, BorrowedFd};
    use std::os::unix::fs::MetadataExt;

    let of_stream = |stream: BorrowedFd<'_>| File::from(stream.try_clone_to_owned()?).metadata();
    let identity =
        |file: io::Result<Metadata>| file.ok().filter(Metadata::is_file).map(|it| (it.dev(), it.ino()));
    let input = identity(input.map_or_else(|| of_stream(io::stdin().as_fd()), Path::metadata));
    input.is_some() && input == identity(of_stream(io::stdout().as_fd()))
}

#[cfg(not(unix))]
fn is_the_output(_input: Option<&Path>) -> bool {
    false
}
