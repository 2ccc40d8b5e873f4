//! Reading and writing CoNLL-U, a sentence at a time.

use std::fmt;
use std::io::Read;

use compa_text::Lines;

/// The most lines in one sentence.
pub const MAX_BLOCK_LINES: usize = 20_000;

/// One sentence of a CoNLL-U file. `Display` writes it, with the blank line that ends it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The line on which it begins, from 1.
    pub line: usize,
    /// The comment lines, each with its `#`.
    pub comments: Vec<String>,
    pub(crate) words: Vec<Row>,
    /// The multiword tokens, in order.
    pub(crate) tokens: Vec<Multiword>,
}

/// A word's columns. Enhanced dependencies are not kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Row {
    pub(crate) line: usize,
    pub(crate) form: String,
    pub(crate) lemma: String,
    pub(crate) upos: String,
    pub(crate) xpos: String,
    pub(crate) feats: String,
    pub(crate) head: String,
    pub(crate) relation: String,
    pub(crate) misc: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Multiword {
    pub(crate) words: std::ops::Range<usize>,
    pub(crate) form: String,
    pub(crate) misc: String,
}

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

impl Block {
    /// The value of a comment of the form `# key = value`.
    pub fn comment(&self, key: &str) -> Option<&str> {
        self.comments.iter().find_map(|comment| comment_value(comment, key))
    }

    /// Sets or removes the comment `# key = value`.
    pub fn set_comment(&mut self, key: &str, value: Option<&str>) {
        self.comments.retain(|comment| comment_value(comment, key).is_none());
        let on_one_line = |value: &str| value.split_whitespace().collect::<Vec<_>>().join(" ");
        self.comments.extend(value.map(|value| format!("# {key} = {}", on_one_line(value))));
    }

    /// The form of each word.
    pub fn forms(&self) -> impl ExactSizeIterator<Item = &str> {
        self.words.iter().map(|word| word.form.as_str())
    }

    /// The text that the tokens spell.
    pub(crate) fn text(&self) -> String {
        let (mut text, mut index) = (String::new(), 0);
        let mut tokens = self.tokens.iter().peekable();
        while let Some(word) = self.words.get(index) {
            let token = tokens.next_if(|token| token.words.start == index);
            let (form, misc) = token.map_or((&word.form, &word.misc), |token| (&token.form, &token.misc));
            text.push_str(form);
            text.extend((!misc.split('|').any(|item| item == "SpaceAfter=No")).then_some(' '));
            index = token.map_or(index + 1, |token| token.words.end);
        }
        text
    }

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
            self.words.push(Row { line, form, lemma, upos, xpos, feats, head, relation, misc });
        } else if numbers('.').is_none() {
            let hint = if id == "1" { " (a blank line must end each sentence)" } else { "" };
            return Err(format!("expected the ID {next}, found `{id}`{hint}"));
        }
        Ok(())
    }
}

fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    Some(comment.strip_prefix('#')?.trim_start().strip_prefix(key)?.trim_start().strip_prefix('=')?.trim())
}

impl fmt::Display for Block {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.comments.iter().try_for_each(|comment| writeln!(out, "{comment}"))?;
        let mut tokens = self.tokens.iter().peekable();
        for (index, Row { form, lemma, upos, xpos, feats, head, relation, misc, .. }) in
            self.words.iter().enumerate()
        {
            let id = index + 1;
            if let Some(token) = tokens.next_if(|token| token.words.start == index) {
                writeln!(
                    out,
                    "{id}-{}\t{}\t_\t_\t_\t_\t_\t_\t_\t{}",
                    token.words.end, token.form, token.misc
                )?;
            }
            writeln!(out, "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t{head}\t{relation}\t_\t{misc}")?;
        }
        writeln!(out)
    }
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
