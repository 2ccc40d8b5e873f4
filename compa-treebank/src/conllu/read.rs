//! Reading CoNLL-U, a sentence at a time.

use std::io::Read;

use compa_text::Lines;

use super::block::{Block, Multiword, WordRow};

/// The most lines in one sentence.
pub const MAX_BLOCK_LINES: usize = 20_000;

/// A fault in a CoNLL-U file.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}: {message}")]
#[non_exhaustive]
pub struct ConlluError {
    /// The line, from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

/// The sentences of a CoNLL-U file. After a faulty sentence it goes on with the next.
pub struct Blocks<R> {
    lines: Option<Lines<R>>,
    line: usize,
}

impl<R: Read> Blocks<R> {
    /// Reads from `input`, in any encoding that [`Lines`] takes.
    pub fn new(input: R) -> Self {
        Self { lines: Some(Lines::new(input)), line: 0 }
    }
}

impl<R: Read> Iterator for Blocks<R> {
    type Item = Result<Block, ConlluError>;

    fn next(&mut self) -> Option<Self::Item> {
        let (mut block, mut fault) = (Block::default(), None);
        for text in self.lines.as_mut()? {
            self.line += 1;
            let line = self.line;
            let text = match text {
                Ok(text) => text,
                Err(error) => {
                    self.lines = None;
                    let message = error.to_string().replacen(&format!("line {line}"), "this line", 1);
                    return Some(Err(ConlluError { line, message }));
                }
            };
            if text.trim().is_empty() {
                // Comments that stand alone, such as a file's header, join the next sentence.
                if block.words.is_empty() && block.tokens.is_empty() && fault.is_none() {
                    continue;
                }
                break;
            }
            block.line = if block.line == 0 { line } else { block.line };
            if fault.is_none() {
                let is_too_long = block.words.len() + block.comments.len() >= MAX_BLOCK_LINES;
                let too_long = || Err(format!("a sentence may have at most {MAX_BLOCK_LINES} lines"));
                let added = if is_too_long { too_long() } else { block.add_line(line, &text) };
                fault = added.err().map(|message| ConlluError { line, message });
            }
        }
        if let Some(token) = block.tokens.last().filter(|token| token.words.end > block.words.len()) {
            let message = format!("the sentence ends inside the token `{}`", token.form);
            fault.get_or_insert(ConlluError { line: self.line, message });
        }
        fault.map(Err).or_else(|| (!block.words.is_empty()).then_some(Ok(block)))
    }
}

impl Block {
    fn add_line(&mut self, line: usize, text: &str) -> Result<(), String> {
        if text.starts_with('#') {
            self.comments.push(text.to_owned());
            return Ok(());
        }
        let columns: Vec<&str> = text.split('\t').map(str::trim).collect();
        let [id, form, lemma, upos, xpos, feats, head, relation, _, misc] = columns[..] else {
            let hint = if columns.len() == 1 && text.contains(' ') {
                " (spaces do not separate columns)"
            } else {
                ""
            };
            return Err(format!("expected 10 columns with tabs between, found {}{hint}", columns.len()));
        };
        if form.is_empty() {
            return Err("the FORM column is empty".to_owned());
        }
        let filled = |column: &str| if column.is_empty() { "_" } else { column }.to_owned();
        let [form, lemma, upos, xpos, feats, head, relation, misc] =
            [form, lemma, upos, xpos, feats, head, relation, misc].map(filled);
        let next = self.words.len() + 1;
        let numbers =
            |mark| id.split_once(mark).and_then(|(left, right)| left.parse().ok().zip(right.parse().ok()));
        if let Some((first, last)) = numbers('-') {
            if first != next
                || last <= first
                || self.tokens.last().is_some_and(|token| token.words.end >= next)
            {
                return Err(format!(
                    "the token `{id}` must span two or more words from {next}, and overlap no other"
                ));
            }
            self.tokens.push(Multiword { words: first - 1..last, form, misc });
        } else if id.parse() == Ok(next) {
            self.words.push(WordRow { line, form, lemma, upos, xpos, feats, head, relation, misc });
        } else if numbers('.').is_none() {
            let hint = if id == "1" { " (a blank line must end each sentence)" } else { "" };
            return Err(format!("expected the ID {next}, found `{id}`{hint}"));
        }
        Ok(())
    }
}
