//! The names of relations.

/// The relation where none is named.
pub(crate) const UNSPECIFIED: &str = "dep";

/// Those of Universal Dependencies, without subtypes.
#[rustfmt::skip]
pub(crate) const UNIVERSAL_RELATIONS: [&str; 37] = [
    "acl", "advcl", "advmod", "amod", "appos", "aux", "case", "cc", "ccomp", "clf", "compound", "conj", "cop",
    "csubj", "dep", "det", "discourse", "dislocated", "expl", "fixed", "flat", "goeswith", "iobj", "list", "mark",
    "nmod", "nsubj", "nummod", "obj", "obl", "orphan", "parataxis", "punct", "reparandum", "root", "vocative",
    "xcomp",
];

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
