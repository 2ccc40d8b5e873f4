//! Words as a CoNLL-U sentence.

use idl_pmcfg::{Parse, Status};

use crate::conllu::block::{Block, Multiword, WordRow, comment_value};
use crate::input::Input;
use crate::ud::word::Word;

const CONFIDENCE: &str = "Confidence=";
const GUESSED: &str = "Guessed=Yes";
/// The comments that may follow `status` in the output.
const VERDICT_KEYS: [&str; 7] = ["pruned", "fragments", "truncated", "reason", "marks", "count", "stats"];

/// The input's own tokens and comments are kept, and those that Universal Dependencies requires are added.
/// Words that have a confidence show it.
pub(crate) fn block(input: &Input, parse: &Parse, words: Vec<Word>, id: &str) -> Block {
    let mut block = match &input.block {
        Some(given) => refill(input, given, words),
        None => from_text(input, words),
    };
    if block.comment("sent_id").is_none() {
        block.set_comment("sent_id", Some(id));
    }
    if block.comment("text").is_none() {
        block.set_comment("text", Some(&block.text()));
    }
    block.add_comment("status", Some(parse.status.name()));
    block.add_comment("pruned", parse.pruned.then_some("yes"));
    let fragments = (parse.status != Status::Parsed).then(|| parse.fragments.len().to_string());
    block.add_comment("fragments", fragments.as_deref());
    block
}

fn row(word: Word, misc: &str) -> WordRow {
    let confidence = word.confidence().map(|confidence| format!("{CONFIDENCE}{confidence:.2}"));
    let is_replaced = |item: &str| item == GUESSED || confidence.is_some() && item.starts_with(CONFIDENCE);
    let kept = misc.split('|').filter(|&item| item != "_" && !is_replaced(item));
    let misc: Vec<&str> =
        confidence.as_deref().into_iter().chain(word.guessed.then_some(GUESSED)).chain(kept).collect();
    let misc = if misc.is_empty() { "_".to_owned() } else { misc.join("|") };
    let head = word.head.map_or(0, |head| head + 1).to_string();
    let Word { form, lemma, upos, category: xpos, feats, relation, .. } = word;
    WordRow { line: 0, form, lemma, upos, xpos, feats, head, relation, misc }
}

fn refill(input: &Input, given: &Block, words: Vec<Word>) -> Block {
    let rows = words.into_iter().zip(&given.words).map(|(word, old)| {
        let keeps_xpos = input.tagged(word.token).is_some() && old.xpos != "_";
        let new = row(word, &old.misc);
        WordRow { form: old.form.clone(), xpos: if keeps_xpos { old.xpos.clone() } else { new.xpos }, ..new }
    });
    Block {
        line: given.line,
        comments: without_old_verdict(&given.comments),
        words: rows.collect(),
        tokens: given.tokens.clone(),
    }
}

/// Drops what an earlier parse wrote. The user's own comments may have the same keys, but not in that pattern.
fn without_old_verdict(comments: &[String]) -> Vec<String> {
    let has = |comment: &String, key: &str| comment_value(comment, key).is_some();
    let counts_fragments = |comment: &String| {
        comment_value(comment, "fragments").is_some_and(|count| count.parse::<usize>().is_ok())
    };
    let is_verdict = |&place: &usize| match comment_value(&comments[place], "status") {
        Some("parsed") => true,
        Some("rejected" | "undecided") => comments[place..].iter().take(3).any(counts_fragments),
        _ => false,
    };
    let mut kept = comments.to_vec();
    if let Some(start) = (0..comments.len()).rev().find(is_verdict) {
        let mut later = kept.split_off(start + 1).into_iter().peekable();
        let was_parsed = kept.pop().is_some_and(|status| comment_value(&status, "status") == Some("parsed"));
        for key in
            VERDICT_KEYS.into_iter().filter(|&key| !(was_parsed && matches!(key, "fragments" | "reason")))
        {
            // A second tree gets its id in the middle of them.
            kept.extend(later.next_if(|comment| has(comment, "sent_id")));
            later.next_if(|comment| has(comment, key));
        }
        kept.extend(later);
    }
    kept
}

fn from_text(input: &Input, words: Vec<Word>) -> Block {
    let (tokens, mut block) = (&input.sentence.tokens, Block::default());
    for parts in words.chunk_by(|left, right| left.token == right.token) {
        let (token, next) = (&tokens[parts[0].token], tokens.get(parts[0].token + 1));
        let misc =
            if next.is_some_and(|next| next.bytes.start == token.bytes.end) { "SpaceAfter=No" } else { "_" };
        let start = block.words.len();
        block
            .words
            .extend(parts.iter().map(|word| row(word.clone(), if parts.len() == 1 { misc } else { "_" })));
        if parts.len() > 1 {
            block.tokens.push(Multiword {
                words: start..block.words.len(),
                form: token.text.clone(),
                feats: "_".to_owned(),
                misc: misc.to_owned(),
            });
        }
    }
    block
}
