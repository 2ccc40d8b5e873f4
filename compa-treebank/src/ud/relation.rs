//! The names of relations.

/// The relation where none is named.
pub(crate) const UNSPECIFIED: &str = "dep";

/// The relation that an argument's name spells: `nsubj_pass2` is `nsubj:pass`.
pub(crate) fn relation_of(argument: &str) -> String {
    let name = argument.trim_end_matches(|letter: char| letter.is_ascii_digit() || "'_".contains(letter));
    match name.trim_start_matches('_') {
        "" | "head" | "root" => UNSPECIFIED.to_owned(),
        name => name.replace('_', ":"),
    }
}

/// A relation without its subtype.
pub(crate) fn base_relation(relation: &str) -> &str {
    relation.split_once(':').map_or(relation, |(base, _)| base)
}
