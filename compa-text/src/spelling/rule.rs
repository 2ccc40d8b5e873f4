//! The flags `spelling` and `rules_out`.

use std::collections::{BTreeMap, BTreeSet};

use idl_pmcfg::{Grammar, Reading, Setting, Spelling};

use super::pattern::{Pattern, compared, letters};
use crate::letters::untypeset;

/// As in `spelling = "umst > um + est / _ # if unknown @archaic"`.
pub(super) struct Rewrite {
    pub(super) pattern: Pattern,
    /// What the grammar has instead. A space in it parts two words.
    pub(super) result: Vec<char>,
    pub(super) only_if_unknown: bool,
    pub(super) mark: Option<String>,
}

/// As in `rules_out = "ā / _ # : Sg Nom, Pl Nom"`.
struct Exclusion {
    pattern: Pattern,
    /// A reading is ruled out if it has all the names of one group.
    groups: Vec<Vec<String>>,
}

#[derive(Default)]
pub(crate) struct Rules {
    /// By the first letter that they look for.
    pub(super) rewrites: BTreeMap<char, Vec<Rewrite>>,
    exclusions: Vec<Exclusion>,
    /// All letters that they look for.
    pub(super) sought: BTreeSet<char>,
}

impl Rules {
    /// A faulty flag has no effect.
    pub(crate) fn new(grammar: &Grammar) -> Self {
        let mut rules = Self::default();
        grammar.settings().iter().for_each(|setting| _ = rules.add(grammar, setting));
        rules
    }

    /// Passes over a flag of any other name.
    pub(crate) fn add(&mut self, grammar: &Grammar, setting: &Setting) -> Result<(), String> {
        let flag = setting.value.split_whitespace().flat_map(|item| [item, " "]).collect::<String>();
        match setting.name.as_str() {
            "spelling" => {
                for rewrite in rewrites(grammar.spelling(), &flag)? {
                    self.sought.extend(&rewrite.pattern.letters);
                    self.rewrites.entry(rewrite.pattern.letters[0]).or_default().push(rewrite);
                }
            }
            "rules_out" => {
                let exclusion = exclusion(grammar, &flag)?;
                self.sought.extend(&exclusion.pattern.letters);
                self.exclusions.push(exclusion);
            }
            _ => {}
        }
        Ok(())
    }

    /// A word as the patterns see it, and for each of its letters the number of the character that it comes from.
    pub(super) fn prepare(&self, spelling: &Spelling, word: &str) -> (Vec<char>, Vec<usize>) {
        if word.is_ascii() && !word.contains(|letter: char| !letter.is_ascii_alphanumeric()) {
            let letters: Vec<char> = spelling.fold(word).chars().collect();
            if letters.len() == word.len() {
                return (letters, (0..word.len()).collect());
            }
        }
        let word = if word.ends_with('\u{313}') { untypeset(word) } else { word.into() };
        let counts =
            |letter: &char| self.sought.contains(letter) || !spelling.fold(&letter.to_string()).is_empty();
        let of_character = |(number, typed)| {
            compared(spelling, typed).into_iter().filter(counts).map(move |it| (it, number))
        };
        word.chars().enumerate().flat_map(of_character).unzip()
    }

    /// Whether a word that is typed so cannot have a reading, unless no flag speaks of such a word.
    pub(crate) fn exclusions_of<'a>(
        &'a self,
        grammar: &'a Grammar,
        typed: &str,
    ) -> Option<impl Fn(&Reading) -> bool + use<'a>> {
        self.exclusions.first()?;
        let (word, _) = self.prepare(grammar.spelling(), typed);
        let applies = |rule: &&Exclusion| (0..word.len()).any(|at| rule.pattern.matches(&word, at));
        let groups: Vec<_> = self.exclusions.iter().filter(applies).flat_map(|rule| &rule.groups).collect();
        (!groups.is_empty()).then_some(move |reading: &Reading| {
            let entry = grammar.lexicon().entry(reading.entry);
            let category = grammar.category(entry.category());
            let values =
                category.features.iter().zip(entry.features()).map(|(it, &value)| &it.values[value as usize]);
            let own: Vec<&str> = values
                .chain([&category.name, &category.fields[reading.field as usize]])
                .flat_map(|it| names(it))
                .collect();
            groups.iter().any(|group| group.iter().all(|name| own.contains(&name.as_str())))
        })
    }
}

fn names(path: &str) -> impl Iterator<Item = &str> {
    path.split([' ', '(', ')']).filter(|name| !name.is_empty())
}

/// Each item of `flag` has one space after it.
fn rewrites(spelling: &Spelling, flag: &str) -> Result<Vec<Rewrite>, String> {
    let (flag, mark) =
        flag.rsplit_once(" @").map_or((flag, None), |(flag, label)| (flag, Some(label.trim())));
    if mark.is_some_and(|label| label.is_empty() || label.contains(' ')) {
        return Err("a mark is one word after `@`, and comes last".to_owned());
    }
    let plain = flag.trim_end().strip_suffix(" if unknown");
    let (pairs, context) = with_context(plain.unwrap_or(flag));
    let rewrite = |pair: &str| {
        let (typed, result) =
            pair.split_once(" >").ok_or_else(|| format!("`{pair}` is not a rule such as `æ > ae`"))?;
        let (pattern, words) =
            (Pattern::new(spelling, typed.trim(), context)?, result.split('+').map(str::trim));
        if words.clone().count() > 2 || words.clone().any(|word| word.contains(' ')) {
            return Err(format!(
                "`{pair}` has too much after `>`; a `+` parts two words, and a `/` comes before a context"
            ));
        }
        let result = words.map(letters).collect::<Result<Vec<_>, _>>()?.join(&' ');
        Ok(Rewrite { pattern, result, only_if_unknown: plain.is_some(), mark: mark.map(str::to_owned) })
    };
    pairs.split(", ").map(rewrite).collect()
}

fn with_context(text: &str) -> (&str, &str) {
    text.split_once(" / ").map_or((text.trim(), ""), |(letters, context)| (letters.trim(), context.trim()))
}

fn exclusion(grammar: &Grammar, flag: &str) -> Result<Exclusion, String> {
    let (left, groups) = flag.split_once(" : ").ok_or("write it as in `ā / _ # : Sg Nom, Pl Nom`")?;
    let groups: Vec<Vec<String>> =
        groups.split(',').map(|group| names(group).map(str::to_owned).collect()).collect();
    let is_known = |name: &str| {
        grammar.categories().iter().any(|category| {
            let values = category.features.iter().flat_map(|feature| &feature.values);
            values
                .chain(&category.fields)
                .chain([&category.name])
                .any(|path| path.contains(name) && names(path).any(|own| own == name))
        })
    };
    if let Some(name) = groups.iter().flatten().find(|name| !is_known(name)) {
        return Err(format!("`{name}` is no category, field or parameter value"));
    }
    if groups.iter().any(Vec::is_empty) {
        return Err("each comma needs names on both sides".to_owned());
    }
    let (typed, context) = with_context(left);
    Ok(Exclusion { pattern: Pattern::new(grammar.spelling(), typed, context)?, groups })
}
