//! What a grammar makes of one typed word: its spellings, or an enclitic, a literal or a guess.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use idl_pmcfg::{Capitalisation, CategoryId, Grammar, Guess, Guesser, Literal, Spacing};
use unicode_normalization::char::is_combining_mark;

use crate::letters::{
    APOSTROPHES, capitalisations, is_figures, is_letter, is_punctuation, lost_in_capitals, untypeset,
    without_brackets,
};
use crate::settings::{ABBREVIATIONS, DIGITS, ENCLITICS, GUESS, items};
use crate::spelling::search::{Found, Reach, Respeller};
use crate::stretch::Stretch;

/// Longer tokens are only read whole, and never guessed.
pub const MAX_SPLIT_BYTES: usize = 256;

/// A grammar's words, with the text flags that say how they may be typed.
pub(crate) struct Vocabulary<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) has_joints: bool,
    pub(crate) enclitics: Vec<Enclitic>,
    pub(crate) respeller: Respeller<'g>,
    /// The word that any number in digits is read as.
    digits: Option<&'g str>,
    guessed_categories: Vec<CategoryId>,
    guesser: OnceLock<Guesser<'g>>,
    bound_neighbours: OnceLock<Vec<(Literal, Neighbours)>>,
}

/// The words that may be bound to the start of a literal, and to its end. `None` stands for any.
type Neighbours = [Option<Vec<String>>; 2];

pub(crate) struct Enclitic {
    pub(crate) folded: String,
    /// The grammar's word for it: `-que` if there is one, and otherwise `que`.
    pub(crate) word: String,
}

impl<'g> Vocabulary<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Self {
        let enclitic = |typed: &str| {
            let word =
                [format!("-{typed}"), typed.to_owned()].into_iter().find(|word| grammar.knows_word(word))?;
            Some(Enclitic { folded: grammar.spelling().fold(&typed.to_lowercase()).into_owned(), word })
        };
        let joining = [Spacing::Bind, Spacing::SoftBind, Spacing::SoftSpace];
        Self {
            grammar,
            has_joints: joining.into_iter().any(|mark| grammar.uses_spacing(mark)),
            enclitics: items(grammar.settings(), ENCLITICS).filter_map(enclitic).collect(),
            guessed_categories: items(grammar.settings(), GUESS)
                .filter_map(|name| grammar.find_category(name))
                .collect(),
            respeller: Respeller::new(grammar),
            digits: items(grammar.settings(), DIGITS).last(),
            guesser: OnceLock::new(),
            bound_neighbours: OnceLock::new(),
        }
    }

    /// The words of the grammar that `word` may stand for without any rule of spelling.
    pub(crate) fn known_spellings(&self, word: &str) -> Vec<String> {
        let known = |word: &str| -> Vec<String> {
            let folds_case = self.grammar.spelling().folds_case();
            let spellings = if folds_case { vec![Cow::Borrowed(word)] } else { capitalisations(word) };
            spellings.into_iter().filter(|word| self.grammar.knows_word(word)).map(Cow::into_owned).collect()
        };
        let as_typed = known(word);
        if !as_typed.is_empty() {
            return as_typed;
        }
        let plain = untypeset(word);
        let has_no_brackets = |bare: &String| {
            !plain
                .matches(|letter| !is_letter(letter))
                .any(|mark| !bare.contains(mark) && self.grammar.knows_word(mark))
        };
        let bare = without_brackets(&plain).filter(has_no_brackets);
        let plain = bare.as_deref().unwrap_or(&plain);
        let mut others = lost_in_capitals(plain);
        match plain.contains('\'') {
            true => others.extend(APOSTROPHES.map(|shape| plain.replace('\'', &shape.to_string()))),
            false => others.extend((plain != word).then(|| plain.to_owned())),
        }
        others.extend(self.digits.filter(|_| is_figures(plain)).map(str::to_owned));
        others.iter().rev().map(|other| known(other)).find(|found| !found.is_empty()).unwrap_or_default()
    }

    /// Whether some text with punctuation in it is one word, perhaps by a rule of spelling.
    pub(crate) fn is_word(&self, text: &str) -> bool {
        let is_respelled =
            || text.len() <= MAX_SPLIT_BYTES && !self.respeller.respell(text, Reach::IfUnknown).is_empty();
        !self.known_spellings(text).is_empty() || (self.respeller.seeks_signs_of(text) && is_respelled())
    }

    /// Reads some bytes of a token as one word, and also gives the halves of each way to read them as two.
    pub(crate) fn stretch(&self, token: &str, bytes: Range<usize>, reach: Reach) -> (Stretch, Vec<Stretch>) {
        let (typed, mut halves) = (&token[bytes.clone()], Vec::<Stretch>::new());
        let mut whole = Stretch::free(bytes.clone(), self.known_spellings(typed));
        let found =
            if typed.len() <= MAX_SPLIT_BYTES { self.respeller.respell(typed, reach) } else { Vec::new() };
        for Found { first, last, .. } in found {
            let Some((first, cut)) = first else {
                whole.respellings.push(last);
                continue;
            };
            for (part, word) in
                [(bytes.start..bytes.start + cut, first), (bytes.start + cut..bytes.end, last)]
            {
                match halves.iter_mut().find(|half| half.bytes == part) {
                    Some(half) => half.respellings.push(word),
                    None => halves.push(Stretch {
                        respellings: vec![word],
                        is_fused: true,
                        ..Stretch::free(part, Vec::new())
                    }),
                }
            }
        }
        for stretch in halves.iter_mut().chain([&mut whole]) {
            // Of the ways to one word, that with the fewest marks stays.
            stretch
                .respellings
                .sort_by(|one, other| (&one.word, one.marks.len()).cmp(&(&other.word, other.marks.len())));
            stretch.respellings.dedup_by(|one, other| one.word == other.word);
        }
        (whole, halves)
    }

    pub(crate) fn takes_strings(&self) -> bool {
        self.grammar.literals().contains(&Literal::String)
    }

    /// Whether some literal other than `String` takes this text.
    pub(crate) fn is_number(&self, text: &str) -> bool {
        self.grammar.literals().iter().any(|&literal| literal != Literal::String && literal.accepts(text))
    }

    /// Whether a rule may bind a literal of this kind to a word that ends `before`, and to one that begins `after`.
    pub(crate) fn may_bind(&self, kind: Literal, before: &str, after: &str) -> [bool; 2] {
        let letters = |text: &str| self.grammar.spelling().fold(&untypeset(text)).to_lowercase();
        let neighbours = self.bound_neighbours.get_or_init(|| {
            let of = |kind| {
                self.grammar
                    .bound_neighbours(kind)
                    .map(|words| Some(words?.iter().map(|word| letters(word)).collect()))
            };
            self.grammar.literals().iter().filter(|_| self.has_joints).map(|&kind| (kind, of(kind))).collect()
        });
        let Some((_, [at_start, at_end])) = neighbours.iter().find(|known| known.0 == kind) else {
            return [false; 2];
        };
        [
            at_start.as_ref().is_none_or(|words| words.iter().any(|word| letters(before).ends_with(word))),
            at_end.as_ref().is_none_or(|words| words.iter().any(|word| letters(after).starts_with(word))),
        ]
    }

    pub(crate) fn enclitic(&self, typed: &str) -> Option<&Enclitic> {
        if self.enclitics.is_empty() || typed.starts_with(is_combining_mark) {
            return None;
        }
        let small = typed.to_lowercase();
        let folded = self.grammar.spelling().fold(&small);
        self.enclitics.iter().find(|enclitic| enclitic.folded == folded)
    }

    /// Case matters here even where the grammar folds it: `Sex.` is a name, and `sex.` a number.
    pub(crate) fn is_abbreviation(&self, word: &str) -> bool {
        let fold = |text| self.grammar.spelling().fold(text).to_lowercase();
        items(self.grammar.settings(), ABBREVIATIONS).any(|abbreviation| {
            (word.starts_with(char::is_uppercase) || !abbreviation.starts_with(char::is_uppercase))
                && fold(abbreviation) == fold(word)
        })
    }

    pub(crate) fn guess(&self, word: &str, capitalisation: Capitalisation) -> Vec<Guess> {
        let is_word =
            word.len() <= MAX_SPLIT_BYTES && !is_punctuation(word) && !word.contains(char::is_numeric);
        if self.guessed_categories.is_empty() || !is_word {
            return Vec::new();
        }
        let guesser =
            self.guesser.get_or_init(|| Guesser::new(self.grammar.lexicon(), &self.guessed_categories));
        guesser.guess(&untypeset(word), capitalisation)
    }
}
