//! Makes a grammar that shows a fault as small as it can be.

use super::syntax::{Grammar, Linref, Operator, Spelling, Text};

/// Takes one small step after another, for as long as `shows_fault` holds.
pub(crate) fn shrink(mut grammar: Grammar, shows_fault: impl Fn(&Grammar) -> bool) -> Grammar {
    while let Some(smaller) = smaller_grammars(&grammar).into_iter().find(&shows_fault) {
        grammar = smaller;
    }
    grammar
}

fn smaller_grammars(grammar: &Grammar) -> Vec<Grammar> {
    let mut found = Vec::new();
    let mut add = |change: &dyn Fn(&mut Grammar)| {
        let mut changed = grammar.clone();
        change(&mut changed);
        found.push(changed);
    };
    for place in 0..grammar.rules.len() {
        add(&|grammar| _ = grammar.rules.remove(place));
    }
    let Spelling { folds_case, ignores_macron, joins_u_and_v } = grammar.spelling;
    if folds_case || ignores_macron || joins_u_and_v {
        add(&|grammar| grammar.spelling = Spelling::default());
    }
    if grammar.enclitic.is_some() {
        add(&|grammar| grammar.enclitic = None);
    }
    if grammar.linref.is_some() {
        add(&|grammar| grammar.linref = None);
    }
    if let Some(Linref::Compute(whole)) = &grammar.linref {
        for text in smaller_texts(&whole.parts[1]) {
            let parts = vec![whole.parts[0].clone(), text];
            let text = Text { operator: whole.operator.clone(), parts };
            add(&|grammar| grammar.linref = Some(Linref::Compute(text.clone())));
        }
    }
    for (place, rule) in grammar.rules.iter().enumerate() {
        smaller_texts(&rule.s).iter().for_each(|text| add(&|grammar| grammar.rules[place].s = text.clone()));
        smaller_texts(&rule.t).iter().for_each(|text| add(&|grammar| grammar.rules[place].t = text.clone()));
    }
    found
}

/// The text with one of its nodes replaced by nothing or by one of that node's parts.
fn smaller_texts(text: &Text) -> Vec<Text> {
    let mut found = Vec::new();
    found.extend((!matches!(text.operator, Operator::Empty)).then(|| Text::leaf(Operator::Empty)));
    found.extend(text.parts.iter().cloned());
    for (place, part) in text.parts.iter().enumerate() {
        for smaller in smaller_texts(part) {
            let mut changed = text.clone();
            changed.parts[place] = smaller;
            found.push(changed);
        }
    }
    found
}
