//! Compares terms that two parsers wrote.

/// Whether two terms are the same, if `?` may stand for any argument.
pub(crate) fn agree(left: &str, right: &str) -> bool {
    let spaced = [left, right].map(|term| term.replace('(', " ( ").replace(')', " ) "));
    let (mut left, mut right) = (spaced[0].split_whitespace(), spaced[1].split_whitespace());
    loop {
        match (left.next(), right.next()) {
            (None, None) => return true,
            (Some(one), Some(other)) if one == other => {}
            (Some(one), Some(other)) if one.starts_with('?') && other != ")" => {
                skip_argument(other, &mut right)
            }
            (Some(one), Some(other)) if other.starts_with('?') && one != ")" => skip_argument(one, &mut left),
            _ => return false,
        }
    }
}

fn skip_argument<'a>(first: &'a str, rest: &mut impl Iterator<Item = &'a str>) {
    let mut depth = 0;
    for token in std::iter::once(first).chain(rest) {
        depth += i32::from(token == "(") - i32::from(token == ")");
        if depth == 0 {
            break;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::agree;

    #[test]
    fn a_question_mark_stands_for_one_argument() {
        assert!(agree("f (g (h a) b) c", "f ? c") && agree("f ?1 (g c)", "f a (g ?)"));
        assert!(!agree("f (g a) c", "f ? d") && !agree("f a b", "f ?") && !agree("f (g a)", "f (g a ?)"));
    }
}
