//! The `-- accept:` and `-- reject:` comments of a grammar.

use std::collections::BTreeSet;

/// `-- accept strict COUNT: SENTENCE  ==>  TERM ; TERM`, where `strict`, the count and the terms may be left out.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Expectation {
    pub(crate) accept: bool,
    pub(crate) strict: bool,
    pub(crate) count: Option<String>,
    pub(crate) sentence: String,
    pub(crate) terms: Option<BTreeSet<String>>,
}

impl Expectation {
    pub(crate) fn read(line: &str) -> Option<Self> {
        let (head, rest) = line.trim_start().strip_prefix("--")?.split_once(':')?;
        let is_count = |count: &str| count == "infinite" || count.bytes().all(|byte| byte.is_ascii_digit());
        let mut words: Vec<&str> = head.split_whitespace().collect();
        let strict = words.get(1) == Some(&"strict");
        if strict {
            words.remove(1);
        }
        let (verdict, count) = match words[..] {
            [verdict @ ("accept" | "reject")] => (verdict, None),
            [verdict @ ("accept" | "reject"), count] if is_count(count) => (verdict, Some(count.to_owned())),
            _ => return None,
        };
        let (sentence, terms) =
            rest.split_once(" ==> ").map_or((rest, None), |(sentence, terms)| (sentence, Some(terms)));
        let tidy = |term: &str| term.split_whitespace().collect::<Vec<_>>().join(" ");
        let terms = terms.map(|terms| terms.split(" ; ").map(tidy).collect());
        Some(Self { accept: verdict == "accept", strict, count, sentence: sentence.trim().to_owned(), terms })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_parts_are_read() {
        let expected = Expectation {
            accept: true,
            strict: true,
            count: Some("2".into()),
            sentence: "a: b ; c".into(),
            terms: Some(["f x".into(), "g (h ?)".into()].into()),
        };
        assert_eq!(Expectation::read("  -- accept strict 2: a: b ; c  ==>  g  (h ?) ; f x"), Some(expected));
    }

    #[test]
    fn prose_is_no_expectation() {
        for line in ["-- accept these: a b", "-- we reject: a", "accept: a", "-- accepted: a", "-- accept"] {
            assert_eq!(Expectation::read(line), None, "{line}");
        }
    }
}
