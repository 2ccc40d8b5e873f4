//! CoNLL-U: a block for each tree, or one block of joined fragments.

use std::io::{self, Write};

use idl_pmcfg::Tree;

use super::remarks::stats;
use crate::parse::findings::{Findings, Request};
use crate::parse::listing::Listing;
use crate::terminal::visible;

pub(super) fn write(
    findings: &Findings,
    with_confidence: bool,
    with_stats: bool,
    number: usize,
    out: &mut dyn Write,
) -> io::Result<()> {
    let Request { grammar, options, .. } = &*findings.request;
    let mut write_block = |tree: Option<&Tree>, rank: usize, is_cut: bool| {
        let Findings { input, analysis, .. } = findings;
        let mut block = grammar.with_analyzer(|analyzer| match with_confidence {
            true => analyzer.conllu_with_confidence(input, analysis, tree, &number.to_string()),
            false => analyzer.conllu(input, analysis, tree, &number.to_string()),
        });
        if rank > 0 {
            let id = format!("{}.{}", block.comment("sent_id").unwrap_or_default(), rank + 1);
            block.set_comment("sent_id", Some(&id));
            block.comments.retain(|comment| !may_stand_only_once(comment));
        }
        // They come before the verdict, so that a later parse of this file keeps them.
        let verdict = block.comments.iter().rposition(|comment| comment.starts_with("# status")).unwrap_or(0);
        block
            .comments
            .splice(verdict..verdict, findings.labels().map(|(name, label)| format!("# {name} = {label}")));
        block.add_comment("truncated", is_cut.then_some("yes"));
        block.add_comment("reason", findings.verdict().as_deref());
        block.add_comment("marks", tree.and_then(|tree| findings.marks_in_a_line(tree)).as_deref());
        if options.count {
            block.add_comment("count", findings.known_count().map(|count| count.to_string()).as_deref());
        }
        if with_stats {
            block.add_comment("stats", Some(&stats(findings)));
        }
        out.write_all(visible(&block.to_string()).as_bytes())
    };
    let listing = Listing::new(findings);
    if listing.is_empty() {
        return write_block(findings.parse().best.as_ref(), 0, false);
    }
    listing.each_with_cut(|tree, rank, cut_after| write_block(Some(tree), rank, cut_after.is_some()))
}

pub(crate) fn conllu_of(findings: &Findings, tree: &Tree) -> String {
    let Findings { request, input, analysis, .. } = findings;
    let block = request.grammar.with_analyzer(|analyzer| analyzer.conllu(input, analysis, Some(tree), "1"));
    visible(&block.to_string()).into_owned()
}

/// Whether a comment opens a document or a paragraph, or has an id that no other sentence may have.
fn may_stand_only_once(comment: &str) -> bool {
    let key = comment.trim_start_matches('#').trim_start().split([' ', '=']).next();
    matches!(key, Some("newdoc" | "newpar" | "parallel_id"))
}
