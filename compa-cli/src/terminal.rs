//! The standard streams: results, notes, colour and the progress bar.

use std::fmt::{self, Display};
use std::io::{self, BufWriter, Write};
use std::time::Duration;

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::failure::{Failure, Result};

/// Buffered standard output. `write!` and `writeln!` work on it, and give a [`Failure`].
pub(crate) struct Output(BufWriter<io::Stdout>);

impl Output {
    pub(crate) fn new() -> Self {
        Self(BufWriter::with_capacity(1 << 16, io::stdout()))
    }

    pub(crate) fn write_fmt(&mut self, text: fmt::Arguments<'_>) -> Result<()> {
        self.0.write_fmt(text).map_err(Failure::of_output)
    }

    /// Call this last: dropping the output would hide a failure to write.
    pub(crate) fn flush(&mut self) -> Result<()> {
        self.0.flush().map_err(Failure::of_output)
    }
}

/// Prints a line on standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub(crate) fn note(line: impl Display) {
    let _ = io::stderr().write_all(format!("{line}\n").as_bytes());
}

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy)]
pub(crate) enum Role {
    Strong,
    Faint,
    Name,
    Word,
    Caution,
    Fault,
}

pub(crate) fn choose_colour(choice: clap::ColorChoice) {
    match choice {
        clap::ColorChoice::Always => ColorChoice::Always.write_global(),
        clap::ColorChoice::Never => ColorChoice::Never.write_global(),
        clap::ColorChoice::Auto => {}
    }
}

/// Whether one stream gets colour.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) coloured: bool,
}

impl Palette {
    pub(crate) fn for_stdout() -> Self {
        Self { coloured: AutoStream::choice(&io::stdout()) != ColorChoice::Never }
    }

    pub(crate) fn for_stderr() -> Self {
        Self { coloured: AutoStream::choice(&io::stderr()) != ColorChoice::Never }
    }

    pub(crate) fn paint(self, role: Role, text: impl Display) -> impl Display {
        let style = match role {
            _ if !self.coloured => Style::new(),
            Role::Strong => Style::new().bold(),
            Role::Faint => Style::new().dimmed(),
            Role::Name => AnsiColor::Cyan.on_default(),
            Role::Word => AnsiColor::Green.on_default(),
            Role::Caution => AnsiColor::Yellow.on_default().bold(),
            Role::Fault => AnsiColor::Red.on_default().bold(),
        };
        fmt::from_fn(move |out| write!(out, "{style}{text}{style:#}"))
    }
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

/// `1 rule` or `2 rules`.
pub(crate) fn counted(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}

/// The end of a message about an unknown word, which names the nearest known ones if there are any.
pub(crate) fn suggesting(nearest: Vec<String>) -> String {
    if nearest.is_empty() {
        String::new()
    } else {
        format!("; did you mean {}?", compa_syntax::quoted_list(nearest, "or"))
    }
}
