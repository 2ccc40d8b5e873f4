//! The library's results as the page's JSON.

use std::collections::BTreeSet;
use std::ops::Range;

use compa::{Answer, Diagnostic, Fault, Grid, Note, Reading, Review, Tree};
use serde_json::{Value, json};

pub(crate) fn sentence(answer: &Answer) -> Value {
    let mut sentence = json!({
        "text": answer.text(),
        "citation": answer.citation(),
        "speaker": answer.speaker(),
        "message": answer.message(),
        "marks": BTreeSet::from_iter(answer.best().iter().flat_map(Tree::marks).map(|mark| mark.label)),
    });
    sentence["words"] = words(&answer.notes());
    sentence
}

pub(crate) fn words(notes: &[Note]) -> Value {
    let word = |note: &Note| {
        let word = note.word();
        json!({
            "form": word.form(),
            "token": word.token(),
            "head": word.head(),
            "relation": word.relation(),
            "isMark": note.job().is_none(),
            "isGuessed": word.is_guessed(),
            "isDoubtful": note.is_doubtful(),
            "heading": note.heading(),
            "gloss": note.gloss(),
            "parse": note.parse(),
            "job": note.job(),
        })
    };
    notes.iter().map(word).collect()
}

pub(crate) fn details(note: &Note) -> Value {
    let grid = |Grid { title, columns, rows, forms, own, .. }| json!({ "title": title, "columns": columns, "rows": rows, "forms": forms, "own": own });
    let reading =
        |Reading { heading, gloss, parse, .. }| json!({ "heading": heading, "gloss": gloss, "parse": parse });
    json!({
        "paradigm": Value::from_iter(note.paradigm().into_iter().map(grid)),
        "readings": Value::from_iter(note.other_readings().into_iter().map(reading)),
    })
}

pub(crate) fn review(review: &Review) -> Value {
    let last = review.tokens().len().saturating_sub(1);
    let whole = review.place_of(0).zip(review.place_of(last)).map(|(first, last)| first.start..last.end);
    let fault = |fault: &Fault| {
        json!({
            "place": fault.token.map_or(whole.clone(), |token| review.place_of(token)).map(place),
            "word": fault.word,
            "severity": fault.severity,
            "message": fault.message,
            "suggestions": fault.suggestions,
            "note": fault.note,
        })
    };
    json!({
        "text": review.text(),
        "faults": Value::from_iter(review.faults().iter().map(fault)),
        "guessed": Value::from_iter(review.guessed().iter().filter_map(|&token| review.tokens().nth(token))),
        "isUnchecked": review.faults().is_empty() && matches!(review.status(), compa::Status::Undecided(_)),
    })
}

pub(crate) fn diagnostic(Diagnostic { severity, code, message, help, place: at, .. }: &Diagnostic) -> Value {
    json!({
        "place": place((at.line, at.column)..(at.end_line, at.end_column)),
        "severity": severity.as_str(),
        "code": code,
        "message": message,
        "help": help,
    })
}

fn place(lines_and_columns: Range<(usize, usize)>) -> Value {
    json!([lines_and_columns.start, lines_and_columns.end])
}
