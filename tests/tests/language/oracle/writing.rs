//! From a finished string to the words of a sentence, and from those to text.

use super::features::{Feature, Features};
use super::strings::{Atom, Pre, Symbol};
use crate::grammar::syntax::{Literal, Mark};

/// A word of a sentence.
#[derive(Clone)]
pub(crate) struct Written<'a> {
    pub(crate) word: &'a str,
    pub(crate) literal: Option<Literal>,
    /// Those since the word before.
    pub(crate) marks: Vec<Mark>,
    pub(super) follows_pre: bool,
    pub(super) route: u64,
}

/// A string with a form for each `pre`.
#[derive(Clone, Default)]
pub(super) struct Resolved<'a> {
    pub(super) words: Vec<Written<'a>>,
    /// Some `pre` took the form for a rival of the next word, and not for that word itself.
    pub(super) is_doubtful: bool,
    pub(super) features: Features,
}

/// Resolves each `pre`, from the last to the first. `rivals` gives the other words that a `pre` may
/// take the next one for. A `BIND` needs a word on both sides.
pub(super) fn resolve<'a>(
    row: &[Atom<'a>],
    pres: &[Pre],
    rivals: &impl Fn(&str) -> Vec<&'a str>,
) -> Vec<Resolved<'a>> {
    let mut finished = Vec::new();
    // The words of an unfinished one are backwards.
    let mut open = vec![(row.to_vec(), Resolved::default())];
    'strings: while let Some((mut atoms, mut resolved)) = open.pop() {
        while let Some(Atom { symbol, route, .. }) = atoms.pop() {
            match (symbol, resolved.words.last_mut()) {
                (Symbol::Word(word) | Symbol::Literal(_, word), _) => {
                    let literal = if let Symbol::Literal(kind, _) = symbol { Some(kind) } else { None };
                    resolved.words.push(Written {
                        word,
                        literal,
                        marks: Vec::new(),
                        follows_pre: false,
                        route,
                    });
                }
                (Symbol::Mark(mark), Some(next)) => next.marks.push(mark),
                (Symbol::Mark(Mark::Bind), None) => continue 'strings,
                (Symbol::Mark(_), None) => {}
                (Symbol::Pre(number), next) => {
                    let next = next.map(|next| {
                        next.follows_pre = true;
                        next.word
                    });
                    let (pre, others) = (&pres[number], next.map_or(Vec::new(), rivals));
                    let proper = pre.form_before(next);
                    let is_copied =
                        atoms.iter().any(|atom| atom.symbol == symbol && atom.route == route && route != 0);
                    resolved.features |=
                        Feature::FinalPre.when(next.is_none()) | Feature::CopiedPre.when(is_copied);
                    let forms = pre.forms.iter().enumerate();
                    for (place, form) in
                        forms.flat_map(|(place, rows)| rows.iter().map(move |row| (place, row)))
                    {
                        let is_possible = place == proper
                            || others.iter().any(|&other| pre.form_before(Some(other)) == place);
                        if !is_possible {
                            continue;
                        }
                        let mut taken = resolved.clone();
                        taken.is_doubtful |= place != proper;
                        taken.features |= Feature::EmptyPre.when(form.is_empty()) | Feature::Pre;
                        taken.features |= Feature::NestedPre
                            .when(form.iter().any(|atom| matches!(atom.symbol, Symbol::Pre(_))));
                        let form = form.iter().map(|atom| Atom { route, ..*atom });
                        open.push((atoms.iter().copied().chain(form).collect(), taken));
                    }
                    continue 'strings;
                }
            }
        }
        resolved.words.reverse();
        if resolved.words.first().is_none_or(|first| !first.marks.contains(&Mark::Bind)) {
            finished.push(resolved);
        }
    }
    finished
}

impl Written<'_> {
    /// Whether it is printed on to the word before.
    pub(crate) fn is_joined(&self) -> bool {
        self.marks.contains(&Mark::Bind) || self.marks.contains(&Mark::SoftBind)
    }

    pub(crate) fn spelled(&self) -> String {
        let capitals = match self.marks.contains(&Mark::AllCapitals) {
            true => self.word.len(),
            false => self.word.ceil_char_boundary(usize::from(self.marks.contains(&Mark::Capital))),
        };
        self.word[..capitals].to_uppercase() + &self.word[capitals..]
    }
}

/// A sentence as it is printed.
pub(crate) fn write(words: &[Written]) -> String {
    let spaced =
        words.iter().flat_map(|word| [if word.is_joined() { "" } else { " " }.to_owned(), word.spelled()]);
    spaced.skip(1).collect()
}
