//! CoNLL-U: a block for each tree, or one block of joined fragments.

use idl_pmcfg::Tree;

use super::{Sink, Style};
use crate::pipeline::Answer;

pub(super) fn write(answer: &Answer<'_>, style: &Style, number: usize, sink: Sink<'_>) {
    if answer.listing().0 == 0 {
        return sink(&block(answer, style, answer.parse().best.as_ref(), number, 0));
    }
    for (rank, tree) in answer.trees().enumerate() {
        sink(&block(answer, style, Some(&tree), number, rank));
    }
}

fn block(answer: &Answer<'_>, style: &Style, tree: Option<&Tree>, number: usize, rank: usize) -> String {
    let mut block =
        answer.pipeline.analyzer.conllu(&answer.input, &answer.analysis, tree, &number.to_string());
    if rank > 0 {
        let id = format!("{}.{}", block.comment("sent_id").unwrap_or_default(), rank + 1);
        block.set_comment("sent_id", Some(&id));
    }
    block.set_comment("truncated", answer.sample().map(|_| "yes"));
    block.set_comment("reason", answer.verdict().as_deref());
    if answer.pipeline.request.count {
        block.set_comment("count", answer.written_count().as_deref());
    }
    if style.stats {
        block.set_comment("stats", Some(&super::stats(answer)));
    }
    block.to_string()
}
