//! One sentence of a CoNLL-U file, and how it is written.

use std::fmt;

/// One sentence of a CoNLL-U file. `Display` writes it, with the blank line that ends it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Block {
    /// The line on which it begins, from 1.
    pub line: usize,
    /// The comment lines, each with its `#`.
    pub comments: Vec<String>,
    pub(crate) words: Vec<WordRow>,
    /// The multiword tokens, in order.
    pub(crate) tokens: Vec<Multiword>,
}

/// A word's columns. Enhanced dependencies are not kept.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct WordRow {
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
    pub(crate) feats: String,
    pub(crate) misc: String,
}

impl Block {
    /// The value of a comment of the form `# key = value`. Of several, it is the last.
    pub fn comment(&self, key: &str) -> Option<&str> {
        self.comments.iter().rev().find_map(|comment| comment_value(comment, key))
    }

    /// Sets or removes the comment `# key = value`.
    pub fn set_comment(&mut self, key: &str, value: Option<&str>) {
        self.comments.retain(|comment| comment_value(comment, key).is_none());
        self.add_comment(key, value);
    }

    /// Adds the comment `# key = value` if there is a value, and keeps any others with that key.
    pub fn add_comment(&mut self, key: &str, value: Option<&str>) {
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
}

pub(crate) fn comment_value<'a>(comment: &'a str, key: &str) -> Option<&'a str> {
    Some(comment.strip_prefix('#')?.trim_start().strip_prefix(key)?.trim_start().strip_prefix('=')?.trim())
}

impl fmt::Display for Block {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.comments.iter().try_for_each(|comment| writeln!(out, "{comment}"))?;
        let mut tokens = self.tokens.iter().peekable();
        for (index, WordRow { form, lemma, upos, xpos, feats, head, relation, misc, .. }) in
            self.words.iter().enumerate()
        {
            let id = index + 1;
            if let Some(token) = tokens.next_if(|token| token.words.start == index) {
                writeln!(
                    out,
                    "{id}-{}\t{}\t_\t_\t_\t{}\t_\t_\t_\t{}",
                    token.words.end, token.form, token.feats, token.misc
                )?;
            }
            writeln!(out, "{id}\t{form}\t{lemma}\t{upos}\t{xpos}\t{feats}\t{head}\t{relation}\t_\t{misc}")?;
        }
        writeln!(out)
    }
}
