//! What a reader must know about the trees, in the formats that have no fields for it.

use compa_text::TokenKind;

use crate::parse::findings::Findings;
use crate::wording::{counted, written_size};

pub(super) fn remarks(findings: &Findings, cut_after: Option<usize>, with_stats: bool) -> Vec<String> {
    let parse = findings.parse();
    let tokens = &findings.sentence().tokens;
    let guessed: Vec<&str> =
        findings.tokens(TokenKind::Guessed).into_iter().map(|token| &*tokens[token].text).collect();
    let count = findings.parse().count.as_ref().map(|count| match count {
        idl_pmcfg::Count::Infinite => "infinitely many analyses".to_owned(),
        finite if parse.pruned => format!("at least {}", counted(finite, "analysis", "analyses")),
        finite => counted(finite, "analysis", "analyses"),
    });
    let remarks = [
        count,
        cut_after.map(|shown| format!("cut short: only the first {shown} are shown")),
        (!guessed.is_empty()).then(|| format!("guessed: {}", guessed.join(", "))),
        (parse.pruned && findings.is_parsed())
            .then(|| "pruned: the search left out some analyses".to_owned()),
        with_stats.then(|| format!("stats: {}", stats(findings))),
    ];
    remarks.into_iter().flatten().collect()
}

/// The lines under a picture.
pub(super) fn captions(findings: &Findings, cut_after: Option<usize>, with_stats: bool) -> Vec<String> {
    let fragments = (!findings.parse().fragments.is_empty()).then(|| "these are only fragments".to_owned());
    findings.verdict().into_iter().chain(fragments).chain(remarks(findings, cut_after, with_stats)).collect()
}

pub(super) fn stats(findings: &Findings) -> String {
    let stats = findings.parse().stats;
    let (items, edges, memory) = (stats.items, stats.edges, written_size(stats.bytes));
    let (passes, time) = (counted(stats.passes, "pass", "passes"), findings.elapsed.as_secs_f64() * 1000.0);
    format!("{items} items, {edges} edges, {passes}, memory {memory}, time {time:.3} ms")
}
