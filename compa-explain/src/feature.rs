//! A word that would fit in another of its own forms.

use compa_treebank::Repair;
use idl_pmcfg::{Grammar, Tree};

use crate::misfit::{Misfit, names};
use crate::{Blame, Cause, CauseKind};

/// The cause that the likeliest of these repairs shows.
pub(crate) fn find(grammar: &Grammar, repairs: &[Repair]) -> Option<Cause> {
    let misfit = Misfit::likeliest(grammar, repairs, &names)?;
    let (sentence, rule) = (&misfit.repair.sentence, Blame::of(grammar, misfit.demand.node));
    let partner = misfit.demand.partner.map(Tree::positions).unwrap_or_default();
    let (word, needed) = (sentence.phrase(&misfit.positions()), misfit.needed.join(" "));
    let written = misfit.written.iter().map(|names| names.join(" ")).collect::<Vec<_>>().join(" or ");
    let (bytes, form) = misfit.replacement();
    let message = match () {
        () if misfit.edit.written.is_empty() => format!("`{word}` is no word, but looks like `{form}`"),
        () if needed.is_empty() => format!("`{word}` is a marked form of `{form}`"),
        () if partner.is_empty() => format!("the rule `{}` needs {needed}, `{word}` is {written}", rule.name),
        () => format!("`{}` needs {needed}, `{word}` is {written}", sentence.phrase(&partner)),
    };
    Some(Cause {
        kind: CauseKind::Feature,
        message,
        repair: Some([&sentence.text[..bytes.start], &form, &sentence.text[bytes.end..]].concat()),
        culprits: vec![bytes],
        partners: sentence.pieces(&partner).map(|piece| piece.bytes).collect(),
        rule: Some(rule),
    })
}
