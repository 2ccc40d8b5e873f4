//! Between the compiler's places and the editor's.
//!
//! The compiler counts bytes in text whose accents may have been composed and whose line ends are `\n`. The
//! editor counts UTF-16 units in the text as it was typed. Only the line numbers are the same.

use std::borrow::Cow;
use std::cell::OnceCell;
use std::path::{Component, Path, PathBuf};

use compa_project::Files;
use compa_syntax::{FileId, SourceFile, SourceMap, Span};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{canonical_combining_class, compose};

use crate::documents::Documents;
use crate::protocol::{Location, Position, Range};
use crate::uri::Uri;

/// A text as the editor has it.
pub(crate) struct Lines<'a> {
    text: Cow<'a, str>,
    starts: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(crate) fn new(text: impl Into<Cow<'a, str>>) -> Self {
        let text = text.into();
        let bytes = text.as_bytes();
        let ends_line =
            |&at: &usize| bytes[at] == b'\n' || bytes[at] == b'\r' && bytes.get(at + 1) != Some(&b'\n');
        let starts =
            std::iter::once(0).chain((0..bytes.len()).filter(ends_line).map(|end| end + 1)).collect();
        Self { text, starts }
    }

    fn start(&self, line: usize) -> usize {
        self.starts.get(line).copied().unwrap_or(self.text.len())
    }

    fn line(&self, line: usize) -> &str {
        self.text[self.start(line)..self.start(line + 1)].trim_end_matches(['\n', '\r'])
    }

    /// The byte at `position`, or the nearest that there is.
    pub(crate) fn offset(&self, position: Position) -> usize {
        let line = self.line(position.line as usize);
        let mut units = 0;
        let column = line.find(|character: char| {
            units += character.len_utf16();
            units > position.character as usize
        });
        self.start(position.line as usize) + column.unwrap_or(line.len())
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let line = self.starts.partition_point(|&start| start <= offset) - 1;
        Position {
            line: line as u32,
            character: self.text[self.start(line)..offset].encode_utf16().count() as u32,
        }
    }

    /// Where the editor shows the byte at `offset` of the compiler's `file`.
    fn position_of(&self, file: &SourceFile, offset: u32) -> Position {
        let line = file.position(offset).line;
        let compiled = file.line_range(line);
        let (typed, column) = (self.line(line - 1), offset as usize - compiled.start);
        let places = common_places(typed, &file.text()[compiled]);
        let column = places.take_while(|place| place.1 <= column).last().map_or(0, |place| place.0);
        Position { line: line as u32 - 1, character: typed[..column].encode_utf16().count() as u32 }
    }

    /// The byte of the compiler's `file` that the editor shows at `position`.
    pub(crate) fn offset_in(&self, file: &SourceFile, position: Position) -> usize {
        let line = position.line as usize;
        let (compiled, column) = (file.line_range(line + 1), self.offset(position) - self.start(line));
        let places = common_places(self.line(line), &file.text()[compiled.clone()]);
        compiled.start
            + places
                .take_while(|place| place.0 <= column)
                .last()
                .map_or(0, |place| place.1)
                .min(compiled.len())
    }
}

/// The places between letters, as offsets into a `typed` line and into the same line as it was `compiled`.
fn common_places(typed: &str, compiled: &str) -> impl Iterator<Item = (usize, usize)> {
    let is_unchanged = typed == compiled;
    let mark = if typed.starts_with('\u{feff}') && !compiled.starts_with('\u{feff}') {
        '\u{feff}'.len_utf8()
    } else {
        0
    };
    let is_composed = !is_unchanged && typed[mark..] != *compiled;
    std::iter::successors(Some((mark, 0)), move |&(in_typed, in_compiled)| {
        let rest = &typed[in_typed..];
        let first = rest.chars().next()?;
        if !is_composed {
            return Some((in_typed + first.len_utf8(), in_compiled + first.len_utf8()));
        }
        let mut letter = first;
        let joins = |next: char| {
            compose(letter, next).map(|joined| letter = joined).is_some()
                || canonical_combining_class(next) != 0
        };
        let length = rest.len() - rest[first.len_utf8()..].trim_start_matches(joins).len();
        Some((in_typed + length, in_compiled + rest[..length].nfc().map(char::len_utf8).sum::<usize>()))
    })
}

/// Finds spans of one compilation in the editor.
pub(crate) struct Locator<'a> {
    sources: &'a SourceMap,
    documents: &'a Documents,
    /// For each source, its address and text. `Predef` has neither.
    files: Vec<OnceCell<Option<(Uri, Lines<'a>)>>>,
}

impl<'a> Locator<'a> {
    pub(crate) fn new(sources: &'a SourceMap, documents: &'a Documents) -> Self {
        Self { sources, documents, files: sources.files().map(|_| OnceCell::new()).collect() }
    }

    fn file(&self, file: FileId) -> Option<&(Uri, Lines<'a>)> {
        let path = self.sources[file].path();
        let find = || match self.documents.by_path(path) {
            Some(open) => Some((open.uri.clone(), Lines::new(open.text.as_str()))),
            None => {
                let text = compa_text::decode_exactly(&self.documents.read(path).ok()?).ok()?;
                Some((Uri::of(&without_dots(path)?)?, Lines::new(text)))
            }
        };
        self.files[file.index()].get_or_init(find).as_ref()
    }

    pub(crate) fn location(&self, span: Span) -> Option<Location> {
        let (uri, lines) = self.file(span.file)?;
        let [start, end] =
            [span.start, span.end].map(|offset| lines.position_of(&self.sources[span.file], offset));
        Some(Location { uri: uri.clone(), range: Range { start, end } })
    }

    /// The empty span at `position` of the root file.
    pub(crate) fn in_root(&self, position: Position) -> Option<Span> {
        let (root, file) = self.sources.files().next()?;
        let offset = self.file(root)?.1.offset_in(file, position);
        Some(Span::new(root, offset..offset))
    }
}

/// An absolute path that an editor will take for the same file as its own.
fn without_dots(path: &Path) -> Option<PathBuf> {
    let has_dots = path.components().any(|step| step == Component::ParentDir);
    if has_dots { path.canonicalize() } else { std::path::absolute(path) }.ok()
}
