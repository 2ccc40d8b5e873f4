//! Reading CoNLL-U, a sentence at a time.

use std::collections::VecDeque;
use std::io::Read;

use compa_text::{Lines, is_blank};

use super::block::{Block, Multiword, WordRow, comment_value};
use super::columns::Columns;

/// The most lines in one sentence.
pub const MAX_BLOCK_LINES: usize = 20_000;
const MOST_LINES_OF_A_ROW: usize = 100;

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

/// The sentences of a CoNLL-U or CoNLL-U Plus file. After a faulty sentence it goes on with the next.
pub struct Blocks<R> {
    lines: Lines<R>,
    /// Read while looking for the rest of a row.
    put_back: VecDeque<Result<String, Unreadable>>,
    line: usize,
    columns: Columns,
}

struct Unreadable {
    message: String,
    /// That must be told even after another fault in the sentence.
    ends_the_file: bool,
}

impl<R: Read> Blocks<R> {
    /// Reads from `input`, in any encoding that [`Lines`] takes.
    pub fn new(input: R) -> Self {
        Self { lines: Lines::new(input), put_back: VecDeque::new(), line: 0, columns: Columns::default() }
    }

    fn read_line(&mut self) -> Option<Result<String, Unreadable>> {
        let line = self.lines.next()?;
        Some(line.map_err(|error| Unreadable {
            ends_the_file: error.line().is_none(),
            message: error.to_string(),
        }))
    }

    fn next_line(&mut self) -> Option<Result<String, Unreadable>> {
        self.put_back.pop_front().or_else(|| self.read_line()).inspect(|_| self.line += 1)
    }

    /// spaCy writes a line break as a token, so the row goes on over some lines. They are added, if so.
    fn complete_row(&mut self, row: &mut String) {
        let tabs = |text: &str| text.matches('\t').count();
        let is_only_an_id = row.contains('\t') && row.trim().parse::<usize>().is_ok();
        if !is_only_an_id || tabs(row) + 1 >= self.columns.count || !self.put_back.is_empty() {
            return;
        }
        let mut whole = row.clone();
        while tabs(&whole) + 1 < self.columns.count && self.put_back.len() < MOST_LINES_OF_A_ROW {
            let Some(line) = self.read_line() else { return };
            self.put_back.push_back(line);
            match self.put_back.back() {
                Some(Ok(more)) if !more.starts_with(|letter: char| !letter.is_whitespace()) => {
                    whole.extend([" ", more])
                }
                _ => return,
            }
        }
        if tabs(&whole) + 1 == self.columns.count {
            self.line += self.put_back.drain(..).len();
            *row = whole;
        }
    }

    fn add_line(&mut self, block: &mut Block, mut text: String) -> Result<(), String> {
        if block.words.len() + block.comments.len() >= MAX_BLOCK_LINES {
            return Err(format!("a sentence may have at most {MAX_BLOCK_LINES} lines"));
        }
        if !text.starts_with('#') {
            let line = self.line;
            self.complete_row(&mut text);
            return block.add_row(line, self.columns.cells(&text)?);
        }
        let named = Columns::named_by(&text);
        // A block is written with the standard columns, which such a comment would belie.
        block
            .comments
            .extend(named.as_ref().is_none_or(|named| *named == Columns::default()).then_some(text));
        self.columns = named.unwrap_or_else(|| self.columns.clone());
        Ok(())
    }

    /// The next sentence, which may turn out to have nothing but spaces.
    fn next_block(&mut self) -> Option<Result<Block, ConlluError>> {
        let (mut block, mut fault) = (Block::default(), None);
        while let Some(text) = self.next_line() {
            let line = self.line;
            match text {
                Err(error) if fault.is_none() || error.ends_the_file => {
                    let message = error.message.replacen(&format!("line {line}"), "this line", 1);
                    fault = Some(ConlluError { line, message });
                }
                // Comments that stand alone, such as a file's header, join the next sentence.
                Ok(text)
                    if is_blank(&text)
                        && block.words.is_empty()
                        && block.tokens.is_empty()
                        && fault.is_none() => {}
                Ok(text) if is_blank(&text) => break,
                Ok(text) if fault.is_none() => {
                    block.line = if block.line == 0 { line } else { block.line };
                    fault =
                        self.add_line(&mut block, text).err().map(|message| ConlluError { line, message });
                }
                _ => {}
            }
        }
        if let Some(token) = block.tokens.last().filter(|token| token.words.end > block.words.len()) {
            let message = format!("the sentence ends inside the token `{}`", token.form);
            fault.get_or_insert(ConlluError { line: self.line, message });
        }
        fault.map(Err).or_else(|| (!block.words.is_empty()).then_some(Ok(block)))
    }
}

impl<R: Read> Iterator for Blocks<R> {
    type Item = Result<Block, ConlluError>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let mut block = self.next_block()?;
            block.iter_mut().for_each(Block::remove_space_tokens);
            if !block.as_ref().is_ok_and(|block| block.words.is_empty()) {
                return Some(block);
            }
        }
    }
}

/// Whether a file that begins with this line is surely CoNLL-U.
#[doc(hidden)]
pub fn begins_conllu(line: &str) -> bool {
    let key = line.strip_prefix("# ").and_then(|comment| comment.split(' ').next());
    let is_first_row =
        (line.starts_with("1\t") || line.starts_with("1-")) && Columns::default().cells(line).is_ok();
    is_first_row
        || matches!(key, Some("newdoc" | "newpar"))
        || ["sent_id", "text", "global.columns", "generator"]
            .iter()
            .any(|key| comment_value(line, key).is_some())
}

impl Block {
    fn add_row(&mut self, line: usize, cells: [Option<&str>; 10]) -> Result<(), String> {
        let [id, form, lemma, upos, xpos, feats, head, relation, _, misc] = cells;
        let form = form.ok_or("`global.columns` names no FORM column")?;
        if form.is_empty() && upos != Some("SPACE") && xpos != Some("_SP") {
            return Err("the FORM column is empty".to_owned());
        }
        let form = if is_blank(form) { "" } else { form.trim() }.to_owned();
        let filled = |cell: Option<&str>| {
            cell.map(str::trim).filter(|cell| !cell.is_empty()).unwrap_or("_").to_owned()
        };
        let [lemma, upos, xpos, feats, head, relation, misc] =
            [lemma, upos, xpos, feats, head, relation, misc].map(filled);
        let next = self.words.len() + 1;
        let id = id.map_or_else(|| next.to_string(), |id| id.trim().to_owned());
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
            self.tokens.push(Multiword { words: first - 1..last, form, feats, misc });
        } else if id.parse() == Ok(next) {
            self.words.push(WordRow { line, form, lemma, upos, xpos, feats, head, relation, misc });
        } else if numbers('.').is_none() {
            let hint = if id == "1" { " (a blank line must end each sentence)" } else { "" };
            return Err(format!("expected the ID {next}, found `{id}`{hint}"));
        }
        Ok(())
    }
}
