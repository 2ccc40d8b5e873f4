//! Prints the reports of a batch, and keeps its score.

use idl_pmcfg::Status;
use indicatif::ProgressBar;

use super::{Format, Report, Style};
use crate::failure::{Failure, Outcome, Result};
use crate::picture::svg::{self, Panel};
use crate::terminal::{self, Output, counted};

/// An SVG document states its size first, so all its panels are held until the input ends.
const MOST_PANELS: usize = 1_000;

/// Receives the reports in the order of the input.
pub(crate) struct Printer {
    output: Output,
    progress: Option<ProgressBar>,
    panels: Vec<Panel>,
    parsed: usize,
    rejected: usize,
    undecided: usize,
    unreadable: usize,
}

impl Printer {
    pub(crate) fn new(progress: Option<ProgressBar>) -> Self {
        Self {
            output: Output::new(),
            progress,
            panels: Vec::new(),
            parsed: 0,
            rejected: 0,
            undecided: 0,
            unreadable: 0,
        }
    }

    pub(crate) fn print(&mut self, style: &Style, reports: Vec<(Result<Status>, Report<'_>)>) -> Result<()> {
        self.progress.iter().for_each(|bar| bar.inc(reports.len() as u64));
        for (status, report) in reports {
            match report {
                Report::Text(text) => write!(self.output, "{text}")?,
                Report::Panels(panels) => self.panels.extend(panels),
                Report::Postponed(answer, number) => style.write(&answer, number, &mut |piece| {
                    write!(self.output, "{piece}").unwrap_or_else(|failure| failure.exit());
                }),
            }
            match status {
                Ok(Status::Parsed) => self.parsed += 1,
                Ok(Status::Rejected) => self.rejected += 1,
                Ok(Status::Undecided(_)) => self.undecided += 1,
                Err(failure) => self.complain(&failure),
            }
        }
        if self.panels.len() > MOST_PANELS {
            return Err(Failure::new(format_args!("one SVG picture holds at most {MOST_PANELS} trees")));
        }
        self.output.flush()
    }

    fn complain(&mut self, failure: &Failure) {
        self.unreadable += 1;
        match &self.progress {
            Some(bar) => bar.suspend(|| failure.report()),
            None => failure.report(),
        }
    }

    pub(crate) fn finish(mut self, format: Format) -> Result<Outcome> {
        if format == Format::Svg {
            write!(self.output, "{}", svg::sheet(&self.panels))?;
        }
        self.output.flush()?;
        let Self { parsed, rejected, undecided, unreadable, .. } = self;
        if let Some(bar) = self.progress {
            bar.finish_and_clear();
            let seconds = bar.elapsed().as_secs_f64();
            terminal::note(format_args!(
                "{parsed} parsed, {rejected} rejected, {undecided} undecided in {seconds:.1} s"
            ));
        }
        if unreadable > 0 {
            return Err(Failure::new(format_args!(
                "{} of the input could not be read",
                counted(unreadable, "part", "parts")
            )));
        }
        Ok(Outcome::success_if(rejected + undecided == 0))
    }
}
