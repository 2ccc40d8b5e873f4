//! CoNLL-U: a block for each tree, or one block of joined fragments.

use idl_pmcfg::Tree;

use super::Style;
use crate::pipeline::Answer;

pub(super) fn write(answer: &Answer<'_>, style: &Style, number: usize) -> String {
    let mut text = String::new();
    let cut_after = answer.list_trees(|rank, tree| {
        text += &block(answer, style, Some(tree), number, rank);
        text.len()
    });
    if text.is_empty() {
        text = block(answer, style, answer.parse().best.as_ref(), number, 0);
    }
    if let Some(shown) = cut_after {
        text.insert_str(0, &format!("# truncated = {shown}\n"));
    }
    text
}

fn block(answer: &Answer<'_>, style: &Style, tree: Option<&Tree>, number: usize, rank: usize) -> String {
    let mut block =
        answer.pipeline.analyzer.conllu(&answer.input, &answer.analysis, tree, &number.to_string());
    if rank > 0 {
        let id = format!("{}.{}", block.comment("sent_id").unwrap_or_default(), rank + 1);
        block.set_comment("sent_id", Some(&id));
    }
    block.set_comment("reason", answer.verdict().as_deref());
    if answer.pipeline.request.count {
        block.set_comment("count", answer.written_count().as_deref());
    }
    if style.stats {
        block.set_comment("stats", Some(&super::stats(answer)));
    }
    block.to_string()
}
