//! The standard streams: results, notes, colour and the progress bar.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use compa::terminal::{Palette, Role, visible};
use compa::{Diagnostics, MessageFormat};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Buffered standard output. Flush it last: dropping it would hide a failure to write.
pub(crate) fn output() -> BufWriter<io::Stdout> {
    BufWriter::with_capacity(1 << 16, io::stdout())
}

/// Prints pieces of the grammar's own text as they come, so that those before a failure are not lost.
/// A program gets them exactly, so that it can read them back. A terminal gets no control characters.
pub(crate) fn print_each<E: From<io::Error>>(
    pieces: impl Iterator<Item = Result<impl Display, E>>,
) -> Result<(), E> {
    let (mut output, is_watched) = (output(), io::stdout().is_terminal());
    for piece in pieces {
        match piece {
            Ok(piece) if is_watched => write!(io::stdout(), "{}", visible(&piece.to_string()))?,
            Ok(piece) => write!(output, "{piece}")?,
            Err(failure) => return output.flush().map_err(E::from).and(Err(failure)),
        }
    }
    Ok(output.flush()?)
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn note(line: impl Display) {
    _ = io::stderr().write_all(visible(&format!("{line}\n")).as_bytes());
}

pub(crate) fn note_with_label(role: Role, label: &str, text: &str) {
    _ = io::stderr()
        .write_all(format!("{} {}\n", stderr_palette().paint(role, label), visible(text)).as_bytes());
}

pub(crate) fn note_diagnostics(diagnostics: &Diagnostics, format: MessageFormat) {
    let mut stream = BufWriter::new(io::stderr().lock());
    // There is nowhere to report a closed standard error.
    _ = diagnostics.write(format, &mut stream).and_then(|()| stream.flush());
}

pub(crate) fn choose_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
        clap::ColorChoice::Auto => {}
    }
}

pub(crate) fn stdout_palette() -> Palette {
    Palette { coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never }
}

pub(crate) fn stderr_palette() -> Palette {
    Palette { coloured: AutoStream::choice(&io::stderr()) != ColorChoice::Never }
}

/// How diagnostics are written for a person who reads standard error.
pub(crate) fn human_format() -> MessageFormat {
    if stderr_palette().coloured { MessageFormat::Coloured } else { MessageFormat::Human }
}

/// A bar on standard error that counts sentences. It is hidden unless that is a terminal.
pub(crate) fn progress_bar(total: Option<u64>) -> ProgressBar {
    let template = match total {
        Some(_) => "{wide_bar} {human_pos}/{human_len} sentences, {eta} left",
        None => "{spinner} {human_pos} sentences in {elapsed}",
    };
    let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::stderr_with_hz(10))
        .with_style(ProgressStyle::with_template(template).expect("the template is valid"));
    if !bar.is_hidden() {
        bar.enable_steady_tick(Duration::from_millis(200));
    }
    bar
}
