//! Text for a terminal: in colour, and without control characters of the user's.

use std::borrow::Cow;
use std::fmt::{self, Display};

use anstyle::{AnsiColor, Style};

pub use crate::wording::counted;

/// What a piece of text is, which decides its colour.
#[derive(Clone, Copy, Debug)]
pub enum Role {
    Plain,
    Strong,
    Faint,
    Name,
    Word,
    Caution,
    Fault,
}

/// Whether one stream gets colour.
#[derive(Clone, Copy, Debug)]
pub struct Palette {
    pub coloured: bool,
}

impl Palette {
    /// The text, made [`visible`], in the colour of its role.
    pub fn paint(self, role: Role, text: &str) -> impl Display {
        let style = match role {
            _ if !self.coloured => Style::new(),
            Role::Plain => Style::new(),
            Role::Strong => Style::new().bold(),
            Role::Faint => Style::new().dimmed(),
            Role::Name => AnsiColor::Cyan.on_default(),
            Role::Word => AnsiColor::Green.on_default(),
            Role::Caution => AnsiColor::Yellow.on_default().bold(),
            Role::Fault => AnsiColor::Red.on_default().bold(),
        };
        fmt::from_fn(move |out| write!(out, "{style}{}{style:#}", visible(text)))
    }
}

/// The text with a picture, such as `␛`, for each control character that a terminal would obey.
/// Tabs and line ends stay, and so does the number of characters.
pub fn visible(text: &str) -> Cow<'_, str> {
    const FIRST_PICTURE: u32 = '␀' as u32;
    if !may_have_controls(text) {
        return text.into();
    }
    let picture = |letter: char| match letter {
        '\t' | '\n' => letter,
        '\0'..' ' => char::from_u32(FIRST_PICTURE + letter as u32).unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7f' => '␡',
        _ if letter.is_control() => char::REPLACEMENT_CHARACTER,
        _ => letter,
    };
    text.chars().map(picture).collect()
}

/// JSON with escapes for the control characters that it allows to stand as they are.
pub(crate) fn visible_json(json: &str) -> Cow<'_, str> {
    if !may_have_controls(json) {
        return json.into();
    }
    let escape = |letter: char| match letter {
        '\x7f'..='\u{9f}' => format!("\\u{:04x}", letter as u32),
        _ => letter.to_string(),
    };
    json.chars().map(escape).collect()
}

/// The line of JSON that stands for a part of the input that could not be read, among those of reviews.
pub fn unreadable_review(error: &dyn Display) -> String {
    let object = serde_json::json!({ "tokens": [], "faults": [], "status": "undecided", "message": error.to_string() });
    visible_json(&object.to_string()).into_owned() + "\n"
}

/// Looks at bytes, and never stops early, so that the compiler can test many at once.
fn may_have_controls(text: &str) -> bool {
    /// In UTF-8 the controls beyond ASCII begin with this byte, as do a few signs such as `«`.
    const LEAD_OF_LATER_CONTROLS: u8 = 0xc2;
    let is_suspect = |byte: u8| {
        (byte < b' ' && byte != b'\t' && byte != b'\n') || byte == 0x7f || byte == LEAD_OF_LATER_CONTROLS
    };
    text.bytes().fold(false, |found, byte| found | is_suspect(byte))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_controls_are_replaced() {
        assert_eq!(visible("«a»\t\x1b[2J\r\x7f\u{9b}\n"), "«a»\t␛[2J␍␡\u{fffd}\n");
        assert_eq!(visible_json("\"«\u{9b}\x7f\"\n"), "\"«\\u009b\\u007f\"\n");
    }
}
