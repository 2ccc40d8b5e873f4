//! A treebank's own trees.

use crate::conllu::block::{Block, WordRow};
use crate::conllu::read::ConlluError;
use crate::input::Input;
use crate::ud::heads::ancestors;
use crate::ud::relation::base_relation;
use crate::ud::word::Word;

/// The annotated words of a sentence that was read from CoNLL-U.
///
/// # Errors
/// If its heads and relations are missing, or are not a tree.
pub(crate) fn gold_words(input: &Input, block: &Block) -> Result<Vec<Word>, ConlluError> {
    let size = block.words.len();
    let mut heads = Vec::new();
    for row in &block.words {
        let fault = |message| ConlluError { line: row.line, message };
        let head: usize = row.head.parse().ok().filter(|&head| head <= size).ok_or_else(|| {
            fault(format!("a treebank needs a HEAD from 0 to {size} here, not `{}`", row.head))
        })?;
        if row.relation == "_" || row.relation.contains(char::is_whitespace) {
            return Err(fault(format!("a treebank needs a DEPREL here, not `{}`", row.relation)));
        }
        heads.push(head.checked_sub(1).unwrap_or(size));
    }
    if let Some(word) = (0..size).find(|&word| ancestors(&heads, word).all(|above| heads[above] != size)) {
        let message = "the heads above this word go round in a circle".to_owned();
        return Err(ConlluError { line: block.words[word].line, message });
    }
    let word = |(token, row): (usize, &WordRow)| Word {
        token,
        form: row.form.clone(),
        lemma: row.lemma.clone(),
        upos: row.upos.clone(),
        feats: row.feats.clone(),
        head: Some(heads[token]).filter(|&head| head < size),
        relation: base_relation(&row.relation).to_owned(),
        is_mark: input.sentence.tokens[token].positions.is_empty(),
        ..Word::default()
    };
    Ok(block.words.iter().enumerate().map(word).collect())
}

/// Whether `found` has the head and relation of `gold`, subtypes aside.
pub(crate) fn is_right(found: &Word, gold: &Word) -> bool {
    found.head == gold.head && base_relation(&found.relation) == gold.relation
}
