//! Reads the text of a TEI document, with its citations and without its notes.

use std::io::{self, BufRead, Read};

use quick_xml::escape::resolve_html5_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};

use super::splitter::Splitter;
use crate::decode::Lines;
use crate::decode_error::{DecodeError, MAX_LINE_BYTES};
use crate::letters::is_space;
use crate::reader::Reader;

/// The elements that hold no words of the author's.
const ASIDES: [&str; 17] = [
    "teiHeader",
    "front",
    "back",
    "note",
    "bibl",
    "del",
    "rdg",
    "stage",
    "figure",
    "fw",
    "castList",
    "listPerson",
    "desc",
    "docAuthor",
    "wit",
    "witDetail",
    "label",
];
/// Those that are left out of a `choice`, for the reading that the editor prefers.
const LESSER_CHOICES: [&str; 3] = ["sic", "orig", "abbr"];
const DEEPEST: usize = 1_000;

/// Whether a file that begins with this line is XML.
#[doc(hidden)]
pub fn begins_xml(line: &str) -> bool {
    ["<?xml", "<TEI", "<!DOCTYPE TEI"].iter().any(|start| line.trim_start().starts_with(start))
}

/// A TEI document that is being read.
#[doc(hidden)]
pub struct Tei<R> {
    xml: quick_xml::Reader<Decoded<R>>,
    /// The names of the open elements, each with the number that it gives to a part of the work.
    open: Vec<(String, Option<String>)>,
    /// How many were open when the one that is being left out began.
    aside: Option<usize>,
    /// The unit and the number of the last milestones, the larger units first.
    milestones: Vec<(String, String)>,
    verse: Option<String>,
    /// The text since the last break, and the line on which it begins.
    text: String,
    line: usize,
    has_root: bool,
}

impl<R: Read> Tei<R> {
    /// Reads from `input`, in any encoding that [`Lines`] takes.
    pub fn new(input: R) -> Self {
        let decoded = Decoded {
            lines: Lines::new(input).in_pieces(),
            piece: io::Cursor::default(),
            line: 0,
            is_ended: true,
            taken: 0,
        };
        let xml = quick_xml::Reader::from_reader(decoded);
        let (open, milestones, text) = Default::default();
        Self { xml, open, aside: None, milestones, verse: None, text, line: 1, has_root: false }
    }

    /// Reads on until the splitter has a sentence, and tells whether there is more.
    ///
    /// # Errors
    /// With the line at which the document is no TEI, or no XML. Nothing can be read after that.
    pub fn feed(&mut self, reader: &Reader<'_>, splitter: &mut Splitter) -> Result<bool, (usize, String)> {
        let mut outcome = Ok(true);
        while splitter.ready.is_empty() && outcome == Ok(true) {
            outcome = self.step(reader, splitter);
        }
        if outcome != Ok(true) {
            self.flush(reader, splitter);
            splitter.end_sentence();
        }
        outcome.map_err(|message| (self.xml.get_ref().line, message))
    }

    fn step(&mut self, reader: &Reader<'_>, splitter: &mut Splitter) -> Result<bool, String> {
        let (mut buffer, line) = (Vec::new(), self.xml.get_ref().line.max(1));
        self.xml.get_mut().taken = 0;
        match self.xml.read_event_into(&mut buffer).map_err(|error| error.to_string())? {
            Event::Start(tag) => self.start(&tag, reader, splitter)?,
            Event::End(_) => self.end(reader, splitter),
            Event::Empty(tag) => self.start(&tag, reader, splitter).map(|()| self.end(reader, splitter))?,
            Event::Text(text) => self.add(&text, line),
            Event::CData(text) => self.add(&text, line),
            Event::GeneralRef(name) if self.aside.is_none() => self.add(&entity(&name)?, line),
            Event::Eof => {
                return match self.open.last() {
                    Some((name, _)) => Err(format!("the file ends inside <{name}>")),
                    None if self.has_root => Ok(false),
                    None => Err("this is not XML".to_owned()),
                };
            }
            _ => {}
        }
        if self.text.len() > MAX_LINE_BYTES && self.text.ends_with(' ') {
            self.flush(reader, splitter);
        }
        Ok(true)
    }

    fn add(&mut self, text: &str, line: usize) {
        if self.aside.is_some() || self.open.is_empty() {
            return;
        }
        if self.text.is_empty() {
            self.line = line + text[..text.len() - text.trim_start().len()].matches('\n').count();
        }
        for letter in text.chars() {
            match is_space(letter) {
                true if self.text.is_empty() || self.text.ends_with(' ') => {}
                true => self.text.push(' '),
                false => self.text.push(letter),
            }
        }
    }

    fn start(
        &mut self,
        tag: &BytesStart<'_>,
        reader: &Reader<'_>,
        splitter: &mut Splitter,
    ) -> Result<(), String> {
        let name = tag.local_name().as_ref().to_owned();
        let attribute = |key: &str| {
            Some(tag.try_get_attribute(key).ok()??.value.trim().to_owned()).filter(|it| !it.is_empty())
        };
        if !std::mem::replace(&mut self.has_root, true)
            && !["TEI", "TEI.2", "teiCorpus", "text", "body"].contains(&name.as_str())
        {
            return Err(format!("this XML is not TEI, since it begins with <{name}>"));
        }
        if self.open.len() >= DEEPEST {
            return Err(format!("the elements are nested more than {DEEPEST} deep"));
        }
        let is_choice = self.open.last().is_some_and(|parent| parent.0 == "choice")
            && LESSER_CHOICES.contains(&name.as_str());
        if self.aside.is_none() && (ASIDES.contains(&name.as_str()) || is_choice) {
            self.aside = Some(self.open.len());
        }
        let mut number = None;
        match name.as_str() {
            _ if self.aside.is_some() => {}
            "lb" | "pb" | "cb" if attribute("break").as_deref() == Some("no") => {
                self.text.truncate(self.text.trim_end_matches([' ', '-']).len());
            }
            "milestone" => {
                // Perseus's cards and pages are no part of a citation.
                let unit =
                    attribute("unit").filter(|unit| !["card", "page", "para"].contains(&unit.as_str()));
                if let Some((unit, number)) = unit.zip(attribute("n")) {
                    self.flush(reader, splitter);
                    self.milestones
                        .truncate(self.milestones.iter().position(|old| old.0 == unit).unwrap_or(usize::MAX));
                    self.milestones.push((unit, number));
                }
            }
            "l" | "lb" => {
                self.flush(reader, splitter);
                let next = self
                    .verse
                    .as_ref()
                    .and_then(|last| last.parse::<u64>().ok())
                    .map(|last| last.saturating_add(1).to_string());
                self.verse = attribute("n").or(next);
            }
            _ if self.breaks(&name, reader, splitter) && name.starts_with("div") => {
                let is_whole_work = matches!(attribute("type").as_deref(), Some("edition" | "translation"));
                number = attribute("n")
                    .filter(|_| !is_whole_work && attribute("subtype").as_deref() != Some("card"));
                if number.is_some() {
                    (self.milestones, self.verse) = (Vec::new(), None);
                }
            }
            _ => {}
        }
        self.open.push((name, number));
        Ok(())
    }

    fn end(&mut self, reader: &Reader<'_>, splitter: &mut Splitter) {
        let Some((name, _)) = self.open.last().cloned() else { return };
        match name.as_str() {
            _ if self.aside.is_some() => self.aside = self.aside.filter(|&depth| depth + 1 < self.open.len()),
            "speaker" => {
                splitter.speaker =
                    Some(std::mem::take(&mut self.text).trim_end_matches([' ', '.', ':']).to_owned())
            }
            "l" => self.flush(reader, splitter),
            _ => _ = self.breaks(&name, reader, splitter),
        }
        if name == "sp" {
            splitter.speaker = None;
        }
        self.open.pop();
    }

    /// Ends the text at an edge of an element that holds paragraphs or lines, and tells whether this is one.
    fn breaks(&mut self, name: &str, reader: &Reader<'_>, splitter: &mut Splitter) -> bool {
        let is_sure = matches!(
            name,
            "head" | "sp" | "speaker" | "opener" | "closer" | "salute" | "dateline" | "item" | "trailer"
        );
        let is_break = is_sure || matches!(name, "p" | "lg" | "ab") || name.starts_with("div");
        if is_break {
            self.flush(reader, splitter);
            if is_sure { splitter.end_sentence() } else { splitter.end_paragraph(true) }
        }
        is_break
    }

    fn flush(&mut self, reader: &Reader<'_>, splitter: &mut Splitter) {
        if self.text.is_empty() {
            return;
        }
        let parts = self.open.iter().filter_map(|(_, number)| number.as_deref());
        let parts: Vec<&str> = parts
            .chain(self.milestones.iter().map(|it| it.1.as_str()))
            .chain(self.verse.as_deref())
            .collect();
        (splitter.citation, splitter.line) = ((!parts.is_empty()).then(|| parts.join(".")), self.line - 1);
        splitter.push(reader, crate::decode::compose(std::mem::take(&mut self.text)).trim_end(), true);
    }
}

fn entity(name: &BytesRef<'_>) -> Result<String, String> {
    match name.resolve_char_ref().map_err(|error| error.to_string())? {
        Some(letter) => Ok(letter.to_string()),
        None => resolve_html5_entity(name)
            .map(str::to_owned)
            .ok_or_else(|| format!("the entity &{}; is unknown", &**name)),
    }
}

/// Lines in any encoding, as UTF-8.
struct Decoded<R> {
    lines: Lines<R>,
    piece: io::Cursor<String>,
    line: usize,
    is_ended: bool,
    /// The bytes of the tag or text at hand, which the XML reader keeps in memory.
    taken: usize,
}

impl<R: Read> Read for Decoded<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.fill_buf()?;
        self.piece.read(buffer)
    }
}

impl<R: Read> BufRead for Decoded<R> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if self.piece.fill_buf()?.is_empty()
            && let Some(piece) = self.lines.next_piece()
        {
            let (text, is_ended) = piece.map_err(io::Error::other)?;
            self.line += usize::from(std::mem::replace(&mut self.is_ended, is_ended));
            self.taken += text.len() + 1;
            if self.taken > 16 * MAX_LINE_BYTES {
                return Err(io::Error::other(DecodeError::OtherFormat(
                    "XML with over 16 MB in one tag or text",
                )));
            }
            self.piece = io::Cursor::new(text + if is_ended { "\n" } else { "" });
        }
        self.piece.fill_buf()
    }

    fn consume(&mut self, amount: usize) {
        self.piece.consume(amount);
    }
}
