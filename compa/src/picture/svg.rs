//! An SVG sheet of captioned panels, and the shapes and word row that they are drawn with.

use std::fmt::{self, Display, Write};

use unicode_width::UnicodeWidthChar;

const MARGIN: f32 = 16.0;
pub(super) const INK: &str = "#1f2933";
pub(super) const FAINT: &str = "#616e7c";
pub(super) const BLUE: &str = "#1d5fa8";
pub(super) const RUST: &str = "#b8431b";

#[derive(Clone, Copy)]
pub(super) struct Font {
    pub(super) size: f32,
    pub(super) colour: &'static str,
}

const WORD: Font = Font { size: 17.0, colour: INK };
const NOTE: Font = Font { size: 11.0, colour: FAINT };
const CAPTION: Font = Font { size: 13.0, colour: RUST };

impl Font {
    /// No font is at hand to measure with, so this errs on the wide side of common sans-serif fonts.
    pub(super) fn width(self, text: &str) -> f32 {
        let ems = |letter: char| match letter {
            'i' | 'j' | 'l' | 'I' | ' ' | '.' | ',' | ':' | ';' | '\'' => 0.34,
            'f' | 'r' | 't' | '(' | ')' => 0.42,
            'a'..='l' | 'n'..='v' | 'x'..='z' | '0'..='9' => 0.64,
            'A'..='L' | 'N'..='V' | 'X'..='Z' => 0.79,
            'm' | 'w' | 'M' | 'W' | '@' | '%' => 1.0,
            _ => 0.85 * letter.width().unwrap_or(1) as f32,
        };
        self.size * text.chars().map(ems).sum::<f32>()
    }
}

/// A word of the bottom row, with the small lines under it.
pub(crate) struct Caption {
    pub(crate) text: String,
    pub(crate) notes: Vec<String>,
}

impl Caption {
    pub(super) fn width(&self) -> f32 {
        self.notes.iter().map(|note| NOTE.width(note)).fold(WORD.width(&self.text), f32::max)
    }
}

/// One drawing. The words hang under `y = 0`, and the structure stands above them.
#[derive(Default)]
pub(crate) struct Panel {
    shapes: String,
    right: f32,
    top: f32,
    bottom: f32,
}

impl Panel {
    pub(crate) fn bytes(&self) -> usize {
        self.shapes.len()
    }

    fn add(&mut self, shape: fmt::Arguments<'_>) {
        writeln!(self.shapes, "{shape}").expect("a String takes any text");
    }

    /// Text centred on a point.
    fn text(&mut self, x: f32, y: f32, font: Font, text: &str) {
        self.right = self.right.max(x + font.width(text) / 2.0);
        self.anchored_text((x, y), font, text, "");
    }

    fn anchored_text(&mut self, (x, y): (f32, f32), Font { size, colour }: Font, text: &str, anchor: &str) {
        self.top = self.top.min(y - size);
        self.bottom = self.bottom.max(y + size);
        let (baseline, text) = (y + 0.34 * size, escaped(text));
        self.add(format_args!(
            r#"<text x="{x:.1}" y="{baseline:.1}" font-size="{size}" fill="{colour}"{anchor}>{text}</text>"#
        ));
    }

    /// Text on a patch that hides the lines behind it.
    pub(super) fn label(&mut self, x: f32, y: f32, font: Font, text: &str, border: &str) {
        let (width, height) = (label_width(font, text), font.size + 6.0);
        let (left, top) = (x - width / 2.0, y - height / 2.0);
        self.add(format_args!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height}" rx="4" fill="white" stroke="{border}"/>"#
        ));
        self.text(x, y, font, text);
    }

    pub(super) fn line(&mut self, path: impl Display, colour: &str) {
        self.add(format_args!(r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="1.3"/>"#));
    }

    /// An arrowhead that points down at the word row.
    pub(super) fn arrowhead(&mut self, x: f32, colour: &str) {
        self.add(format_args!(r#"<path d="M{x:.1} 1l-3.5 -8h7z" fill="{colour}"/>"#));
    }

    pub(super) fn word(&mut self, x: f32, word: &Caption) {
        self.text(x, 14.0, WORD, &word.text);
        for (line, note) in word.notes.iter().enumerate() {
            self.text(x, 34.0 + 14.0 * line as f32, NOTE, note);
        }
    }

    /// Adds a line of text under all that is drawn so far.
    pub(crate) fn remark(&mut self, text: &str) {
        self.right = self.right.max(CAPTION.width(text));
        self.anchored_text((0.0, self.bottom + CAPTION.size / 2.0), CAPTION, text, r#" text-anchor="start""#);
    }
}

pub(super) fn label_width(font: Font, text: &str) -> f32 {
    font.width(text) + 6.0
}

/// The centres of columns of these widths, where `least_pitch[i]` holds between columns `i` and `i + 1`.
pub(super) fn centres(widths: &[f32], least_pitch: &[f32]) -> Vec<f32> {
    const GUTTER: f32 = 12.0;
    let mut centres: Vec<f32> = widths.first().map(|width| width / 2.0).into_iter().collect();
    for (index, pair) in widths.windows(2).enumerate() {
        let pitch = ((pair[0] + pair[1]) / 2.0 + GUTTER).max(least_pitch.get(index).copied().unwrap_or(0.0));
        centres.push(centres[index] + pitch);
    }
    centres
}

/// One document with the panels one under another.
pub(crate) fn sheet(panels: &[Panel]) -> impl Display {
    let height_of = |panel: &Panel| (panel.bottom - panel.top + MARGIN).ceil();
    let width = (panels.iter().map(|panel| panel.right).fold(0.0, f32::max) + 2.0 * MARGIN).ceil();
    let height = panels.iter().map(height_of).sum::<f32>() + MARGIN;
    fmt::from_fn(move |out| {
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif" text-anchor="middle">"#
        )?;
        writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
        let mut y = MARGIN;
        for panel in panels {
            writeln!(
                out,
                "<g transform=\"translate({MARGIN} {:.0})\">\n{}</g>",
                y - panel.top,
                panel.shapes
            )?;
            y += height_of(panel);
        }
        writeln!(out, "</svg>")
    })
}

fn escaped(text: &str) -> impl Display {
    fmt::from_fn(move |out| {
        text.chars().try_for_each(|letter| match letter {
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '&' => out.write_str("&amp;"),
            '"' => out.write_str("&quot;"),
            // XML has no way to write most of these, and a terminal would obey the others.
            '\0'..' ' | '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => {
                out.write_char(char::REPLACEMENT_CHARACTER)
            }
            _ => out.write_char(letter),
        })
    })
}
