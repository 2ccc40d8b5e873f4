//! Mends a tree where it breaks a rule that Universal Dependencies has for all languages.

use super::relation::{UNSPECIFIED, base_relation};
use super::word::Word;

/// Where an arc comes from. The surer source is first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ArcSource {
    Rule,
    /// A guess at where a fragment belongs.
    Guess,
}

/// Each change makes a relation vaguer or moves a word up the tree, so the changes come to an end.
pub(crate) fn follow_guidelines(words: &mut [Word], sources: &[ArcSource]) {
    loop {
        let mut has_changed = false;
        for word in 0..words.len() {
            if words[word].head.is_some() && !suits_its_word(words, word) {
                let is_punctuation = words[word].upos == "PUNCT";
                words[word].relation = if is_punctuation { "punct" } else { UNSPECIFIED }.to_owned();
                has_changed = true;
            }
        }
        has_changed |= free_function_words(words, sources);
        has_changed |= leave_one_of(words, sources, |relation| {
            relation.contains("subj") && !relation.ends_with(":outer")
        });
        has_changed |= leave_one_of(words, sources, |relation| base_relation(relation) == "obj");
        if !has_changed {
            return tell_nmod_from_obl(words);
        }
    }
}

fn is_among(name: &str, names: &str) -> bool {
    names.split(' ').any(|each| each == name)
}

fn has_feature(word: &Word, feature: &str) -> bool {
    word.feats.split('|').any(|own| own == feature)
}

/// Whether a word's relation suits its part of speech, and the side of its head that it is on.
fn suits_its_word(words: &[Word], index: usize) -> bool {
    let word = &words[index];
    let upos =
        word.feats.split('|').find_map(|feature| feature.strip_prefix("ExtPos=")).unwrap_or(&word.upos);
    let follows_head = word.head < Some(index);
    match base_relation(&word.relation) {
        relation if word.upos == "PUNCT" || relation == "punct" => {
            word.upos == "PUNCT" && relation == "punct"
        }
        "det" => is_among(upos, "DET PRON"),
        "nummod" => is_among(upos, "NUM NOUN SYM"),
        "advmod" => is_among(upos, "ADV ADJ CCONJ DET PART SYM"),
        "expl" => is_among(upos, "PRON DET PART"),
        "aux" => upos == "AUX",
        "cop" => is_among(upos, "AUX PRON DET SYM"),
        "case" => !is_among(upos, "PROPN ADJ PRON DET NUM AUX"),
        "mark" => !is_among(upos, "NOUN PROPN ADJ PRON DET NUM AUX INTJ"),
        "cc" => !is_among(upos, "NOUN PROPN ADJ PRON DET NUM VERB AUX INTJ"),
        "fixed" => {
            follows_head && upos != "PROPN" && word.head.is_none_or(|head| words[head].upos != "PROPN")
        }
        "conj" | "flat" | "appos" => follows_head,
        // It joins the halves of a mistyped word, which no grammar or model knows of.
        "goeswith" => false,
        _ => true,
    }
}

pub(crate) fn may_depend_on(head: &Word, dependent: &Word) -> bool {
    let (role, relation) = (base_relation(&head.relation), base_relation(&dependent.relation));
    let further = match role {
        "punct" => return relation == "punct",
        "case" | "mark" | "clf" => "advmod obl fixed cc",
        "aux" | "cop" => "fixed cc",
        "det" if has_feature(head, "Poss=Yes") && is_among(relation, "appos acl nmod") => return true,
        "det" => "det case advmod obl clf fixed flat compound discourse parataxis cc",
        "cc" => "fixed",
        "fixed" => "",
        _ => return true,
    };
    let is_negation = relation == "advmod"
        && is_among(&dependent.upos, "PART ADV")
        && has_feature(dependent, "Polarity=Neg");
    is_negation || is_among(relation, "conj punct reparandum") || is_among(relation, further)
}

/// A function word takes few dependents. The others belong to its head.
fn free_function_words(words: &mut [Word], sources: &[ArcSource]) -> bool {
    let mut has_changed = false;
    for word in 0..words.len() {
        while let Some(head) = words[word].head.filter(|&head| !may_depend_on(&words[head], &words[word])) {
            let is_head_to_blame = sources[head] > sources[word] && words[head].upos != "PUNCT";
            match words[head].head {
                _ if is_head_to_blame => words[head].relation = UNSPECIFIED.to_owned(),
                Some(above) => words[word].head = Some(above),
                None => break,
            }
            has_changed = true;
        }
    }
    has_changed
}

/// Of several subjects or objects of one word, the first of the surest keeps its relation.
fn leave_one_of(words: &mut [Word], sources: &[ArcSource], is_of_kind: fn(&str) -> bool) -> bool {
    let mut rivals: Vec<_> = (0..words.len()).filter(|&word| is_of_kind(&words[word].relation)).collect();
    rivals.sort_by_key(|&word| sources[word]);
    let (mut has_one, mut has_changed) = (vec![false; words.len()], false);
    for word in rivals {
        let Some(head) = words[word].head else { continue };
        if std::mem::replace(&mut has_one[head], true) {
            words[word].relation = UNSPECIFIED.to_owned();
            has_changed = true;
        }
    }
    has_changed
}

/// What modifies a noun is `nmod`, unless that noun is the predicate of a clause.
fn tell_nmod_from_obl(words: &mut [Word]) {
    let mut is_predicate = vec![false; words.len()];
    for word in words.iter().filter(|word| is_among(base_relation(&word.relation), "cop nsubj csubj")) {
        word.head.into_iter().for_each(|head| is_predicate[head] = true);
    }
    for word in 0..words.len() {
        let is_nominal = |&head: &usize| {
            is_among(&words[head].upos, "NOUN PROPN PRON")
                && is_among(
                    base_relation(&words[head].relation),
                    "nsubj obj iobj obl vocative dislocated expl nmod",
                )
        };
        let noun = words[word].head.filter(|head| !is_predicate[*head] && is_nominal(head));
        if noun.is_some() && base_relation(&words[word].relation) == "obl" {
            words[word].relation = "nmod".to_owned();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each word is `UPOS head relation`, with a `?` after a guess.
    fn mended(tree: &str) -> String {
        let (mut words, sources): (Vec<Word>, Vec<ArcSource>) = (tree.split(", "))
            .map(|word| {
                let parts: Vec<&str> = word.trim_end_matches('?').split(' ').collect();
                let head = parts[1].parse::<usize>().unwrap().checked_sub(1);
                let source = if word.ends_with('?') { ArcSource::Guess } else { ArcSource::Rule };
                (Word { upos: parts[0].into(), head, relation: parts[2].into(), ..Word::default() }, source)
            })
            .unzip();
        follow_guidelines(&mut words, &sources);
        let shown =
            words.iter().map(|word| format!("{} {}", word.head.map_or(0, |head| head + 1), word.relation));
        shown.collect::<Vec<_>>().join(", ")
    }

    #[test]
    fn a_relation_must_suit_its_word_and_its_side() {
        assert_eq!(
            mended("X 4 advmod?, NOUN 4 conj?, ADV 4 advmod, VERB 0 root"),
            "4 dep, 4 dep, 4 advmod, 0 root"
        );
    }

    #[test]
    fn a_function_word_gives_up_its_dependent_or_else_its_relation() {
        assert_eq!(mended("NOUN 0 root, PRON 1 det, VERB 2 acl"), "0 root, 1 det, 1 acl");
        assert_eq!(mended("NOUN 0 root, PRON 1 det?, VERB 2 acl"), "0 root, 1 dep, 2 acl");
    }

    #[test]
    fn a_guess_is_no_second_subject_and_no_oblique_of_a_noun() {
        assert_eq!(
            mended("NOUN 3 nsubj?, NOUN 3 nsubj, VERB 0 root, NOUN 2 obl?"),
            "3 dep, 3 nsubj, 0 root, 2 nmod"
        );
    }
}
