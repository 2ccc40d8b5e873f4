//! Parses all the sentences of an input.

use std::io::Write;

use super::printer::{Printer, Report, Summary};
use super::threads::{self, Queued, Results};
use crate::error::{Error, Result};
use crate::grammar::Grammar;
use crate::input::{Input, Items};
use crate::options::Options;
use crate::parse::findings::{Findings, Request};
use crate::parse::{Answer, Parser};
use crate::report::{Reporter, Style, View};

impl Grammar {
    /// Parses each sentence of the input, on several threads, and gives the answers in order. An error among
    /// them stands for a part of the input that could not be read. Dropping the iterator stops the work.
    ///
    /// # Errors
    /// As for [`Grammar::parser_with`], and if the input is a file that cannot be opened.
    pub fn parse_all(
        &self,
        input: Input,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Answer>> + Send + use<>> {
        let items = input.items(self)?;
        Ok(find_all(items, &Request::checked(self, options)?, Answer::new).flatten())
    }

    /// As [`parse_all`](Self::parse_all), but writes the answers to `out` as one document, which is flushed
    /// whenever none is waiting. After each answer, `progress` hears the score so far, with the error if
    /// that part of the input could not be read.
    ///
    /// # Errors
    /// As for `parse_all` and [`Answer::write`], and if there are too many pictures for one SVG document.
    pub fn print_all(
        &self,
        input: Input,
        options: &Options,
        style: &Style,
        out: &mut dyn Write,
        mut progress: impl FnMut(&Summary, Option<&Error>),
    ) -> Result<Summary> {
        let (reports, reporter) = self.report_all(input, options, style)?;
        Printer::new(reporter, out).print(reports, &mut progress)
    }

    fn report_all(
        &self,
        input: Input,
        options: &Options,
        style: &Style,
    ) -> Result<(Results<Result<Report>>, Reporter)> {
        let (items, reporter) = (input.items(self)?, Reporter::new(style, self.core())?);
        let options = options.clone().forest(options.forest || reporter.view == View::Forest);
        let report = move |findings, number| Report::new(&reporter, findings, number);
        Ok((find_all(items, &Request::checked(self, &options)?, report), reporter))
    }
}

/// `finish` runs on the thread that parsed the sentence.
fn find_all<Out: Queued>(
    items: Items,
    request: &Request,
    finish: impl Fn(Findings, usize) -> Out + Copy + Send + 'static,
) -> Results<Result<Out>> {
    let Request { grammar, options, .. } = request;
    threads::run(grammar.host(), options.thread_count(grammar), items, &|| {
        let mut parser = Parser::new(request.clone());
        Box::new(move |item, number| Ok(finish(parser.find(item?), number)))
    })
}

impl Queued for Answer {
    fn bytes(&self) -> usize {
        Answer::bytes(self)
    }
}
