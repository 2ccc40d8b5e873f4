//! Says what is wrong with a word in a teacher's words, which the grammar's `term` flags supply.

use compa_treebank::Terms;
use idl_pmcfg::{Grammar, Tree};

use crate::demand::head_word;
use crate::fault::Fault;
use crate::misfit::Misfit;

/// `is_certain` is false if the sentence may be right as it stands.
pub(crate) fn fault(
    grammar: &Grammar,
    terms: &Terms<'_>,
    misfit: &Misfit<'_, '_>,
    is_certain: bool,
) -> Fault {
    let (sentence, (bytes, form)) = (&misfit.repair.sentence, misfit.replacement());
    let token = sentence.token_at(misfit.reading().span.start);
    // An enclitic stays on the word.
    let whole = token.map_or(bytes.clone(), |token| sentence.tokens[token].bytes.clone());
    let suggestion =
        [&sentence.text[whole.start..bytes.start], &form, &sentence.text[bytes.end..whole.end]].concat();
    let is_invented = misfit.edit.written.is_empty();
    let is_about_form = is_invented || misfit.needed.is_empty();
    let partner = misfit.demand.partner.or_else(|| other_word(misfit)).filter(|_| !is_about_form);
    let (word, needed) = (sentence.phrase(&misfit.positions()), misfit.needed.join(" "));
    let complaint = if is_invented {
        format!("`{word}` has the ending of another class of words")
    } else if is_about_form {
        let own = misfit.edit.written.iter().map(|&own| &sentence.lattice.readings()[own]);
        let marks = own.filter(|own| own.field == misfit.reading().field).flat_map(|own| own.marks.clone());
        format!("`{word}` is {}", marks.collect::<Vec<_>>().join(" and "))
    } else {
        let article = if terms.is_empty() { "" } else { "the " };
        let demand = match partner
            .map(|partner| (sentence.phrase(&partner.positions()), inflects(grammar, partner)))
        {
            Some((partner, true)) if misfit.is_shared => format!("`{partner}` is {needed}"),
            Some((partner, _)) => format!("`{partner}` needs {article}{needed}"),
            None => format!("this place needs {article}{needed}"),
        };
        format!("`{word}` is {}, but {demand}", written(misfit))
    };
    let is_error = is_certain || is_invented;
    let rule = (!is_about_form).then(|| misfit.demand.node.name(grammar));
    Fault {
        token,
        is_error,
        message: format!("{complaint}. {} `{suggestion}`.", if is_error { "Write" } else { "Perhaps write" }),
        suggestions: vec![suggestion],
        partners: partner
            .into_iter()
            .flat_map(Tree::positions)
            .filter_map(|at| sentence.token_at(at))
            .take(1)
            .collect(),
        rule: rule.map(str::to_owned),
        note: rule.and_then(|rule| terms.of_rule(rule)).map(str::to_owned),
    }
}

/// A noun *is* feminine, but a preposition only *needs* a case.
fn inflects(grammar: &Grammar, word: &Tree) -> bool {
    grammar.category(word.category).fields.len() > 1
}

/// The head word of the broken rule or, if that is the word at fault, that of another argument.
fn other_word<'r>(misfit: &Misfit<'r, '_>) -> Option<&'r Tree> {
    let node = misfit.demand.node;
    let words = [node].into_iter().chain(node.children.iter().flatten()).map(head_word);
    words
        .filter(|word| word.children.is_empty() && word.head.is_some())
        .find(|word| !word.readings.contains(&misfit.edit.reading))
}

/// As in "nominative, ablative or vocative". Against "infinitive" it is enough to say "indicative".
fn written(misfit: &Misfit<'_, '_>) -> String {
    let mut readings: Vec<String> = Vec::new();
    for terms in misfit.written.iter().map(|terms| terms[..terms.len().min(misfit.needed.len())].join(" ")) {
        readings.extend((!readings.contains(&terms)).then_some(terms));
    }
    match readings.split_last() {
        Some((last, others @ [_, ..])) => format!("{} or {last}", others.join(", ")),
        _ => readings.concat(),
    }
}
