//! Prints the answers of a batch, and keeps its score.

use std::io::{self, Write};

use idl_pmcfg::Status;

use super::threads::{Queued, Results};
use crate::error::{Error, ErrorKind, Result};
use crate::parse::findings::Findings;
use crate::picture::svg::{self, Panel};
use crate::report::{Format, Reporter};

/// An SVG document states its size first, so all its panels are held until the input ends.
const MOST_PANELS: usize = 1_000;
const MOST_BYTES_OF_PANELS: usize = 100 << 20;
/// A longer report is not held as text, but written straight to the output in its turn.
const LONGEST_HELD_TEXT: usize = 256 << 10;

/// The score of a batch.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// The sentences that have a tree.
    pub parsed: usize,
    /// Those that have none.
    pub rejected: usize,
    /// Those whose search was cut short without a tree.
    pub undecided: usize,
    /// The parts of the input that could not be read.
    pub unreadable: usize,
}

impl Summary {
    /// All four together.
    pub fn total(&self) -> usize {
        self.parsed + self.rejected + self.undecided + self.unreadable
    }
}

/// What a worker has prepared for one sentence.
pub(super) struct Report {
    status: Status,
    contents: Contents,
}

enum Contents {
    Text(Vec<u8>),
    Panels(Vec<Panel>),
    /// With the sentence's number.
    Postponed(Box<Findings>, usize),
}

impl Report {
    pub(super) fn new(reporter: &Reporter, findings: Findings, number: usize) -> Self {
        let (status, mut text) = (findings.parse().status, ShortText(Vec::new()));
        let contents = if reporter.format == Format::Svg {
            Contents::Panels(reporter.panels(&findings))
        } else if reporter.write(&findings, number, &mut text).is_ok() {
            Contents::Text(text.0)
        } else {
            Contents::Postponed(Box::new(findings), number)
        };
        Self { status, contents }
    }
}

impl Queued for Report {
    fn bytes(&self) -> usize {
        match &self.contents {
            Contents::Text(text) => text.len(),
            Contents::Panels(panels) => panels.iter().map(Panel::bytes).sum(),
            Contents::Postponed(findings, _) => findings.bytes().max(LONGEST_HELD_TEXT),
        }
    }
}

/// Fails once it would pass [`LONGEST_HELD_TEXT`].
struct ShortText(Vec<u8>);

impl Write for ShortText {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if self.0.len() + bytes.len() > LONGEST_HELD_TEXT {
            return Err(io::ErrorKind::FileTooLarge.into());
        }
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

pub(super) struct Printer<'a> {
    reporter: Reporter,
    out: &'a mut dyn Write,
    panels: Vec<Panel>,
    summary: Summary,
}

impl<'a> Printer<'a> {
    pub(super) fn new(reporter: Reporter, out: &'a mut dyn Write) -> Self {
        Self { reporter, out, panels: Vec::new(), summary: Summary::default() }
    }

    pub(super) fn print(
        mut self,
        reports: Results<Result<Report>>,
        progress: &mut dyn FnMut(&Summary, Option<&Error>),
    ) -> Result<Summary> {
        for ready in reports {
            for report in ready {
                let unreadable = self.add(report).map_err(Error::of_output)?;
                progress(&self.summary, unreadable.as_ref());
            }
            self.check_panels()?;
            self.out.flush().map_err(Error::of_output)?;
        }
        if self.reporter.format == Format::Svg {
            write!(self.out, "{}", svg::sheet(&self.panels)).map_err(Error::of_output)?;
        }
        self.out.flush().map_err(Error::of_output)?;
        Ok(self.summary)
    }

    /// Gives back the error of a part that could not be read.
    fn add(&mut self, report: Result<Report>) -> io::Result<Option<Error>> {
        let Report { status, contents } = match report {
            Ok(report) => report,
            Err(unreadable) => {
                self.summary.unreadable += 1;
                return self
                    .reporter
                    .write_unreadable(&unreadable.to_string(), self.out)
                    .map(|()| Some(unreadable));
            }
        };
        match contents {
            Contents::Text(text) => self.out.write_all(&text)?,
            Contents::Panels(panels) => self.panels.extend(panels),
            Contents::Postponed(findings, number) => self.reporter.write(&findings, number, self.out)?,
        }
        match status {
            Status::Parsed => self.summary.parsed += 1,
            Status::Rejected => self.summary.rejected += 1,
            Status::Undecided(_) => self.summary.undecided += 1,
        }
        Ok(None)
    }

    fn check_panels(&self) -> Result<()> {
        let most = if self.panels.len() > MOST_PANELS {
            format!("{MOST_PANELS} trees")
        } else if self.panels.iter().map(Panel::bytes).sum::<usize>() > MOST_BYTES_OF_PANELS {
            format!("{} MB", MOST_BYTES_OF_PANELS >> 20)
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Limit, format_args!("one SVG picture holds at most {most}")))
    }
}
