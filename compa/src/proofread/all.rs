//! Proofreads all the sentences of an input.

use super::review::Review;
use crate::batch::threads::{self, Queued};
use crate::error::Result;
use crate::grammar::Grammar;
use crate::input::Input;
use crate::options::Options;
use crate::parse::Parser;
use crate::parse::findings::Request;

impl Grammar {
    /// Proofreads each sentence of the input, on several threads, and gives the reviews in order. An error among
    /// them stands for a part of the input that could not be read. Dropping the iterator stops the work.
    ///
    /// # Errors
    /// As for [`Grammar::parse_all`].
    pub fn proofread_all(
        &self,
        input: Input,
        options: &Options,
    ) -> Result<impl Iterator<Item = Result<Review>> + Send + use<>> {
        let (items, request) = (input.items(self)?, Request::checked(self, options)?);
        self.check_proofreading()?;
        let reviews = threads::run(self.host(), options.thread_count(self), items, &|| {
            let mut parser = Parser::new(request.clone());
            Box::new(move |item, _| Ok(parser.review(item?)))
        });
        Ok(reviews.flatten())
    }
}

impl Queued for Review {
    fn bytes(&self) -> usize {
        2 * self.text.len() + size_of_val(&self.tokens[..]) + 500 * self.faults.len()
    }
}
