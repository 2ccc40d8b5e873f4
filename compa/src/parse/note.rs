//! What a reader is told of a word.

use std::fmt;
use std::sync::Arc;

pub use compa_treebank::{Grid, Lexical as Reading};

use super::findings::Findings;
use super::word::Word;

/// What a reader is told of one word of a tree, in the terms that the grammar's flags supply.
#[derive(Clone)]
pub struct Note {
    findings: Arc<Findings>,
    word: Word,
    core: compa_treebank::Note,
}

impl Note {
    pub(super) fn all(findings: &Arc<Findings>, tree: Option<&idl_pmcfg::Tree>) -> Vec<Self> {
        let note = |core: compa_treebank::Note| Self {
            findings: findings.clone(),
            word: Word(core.word.clone()),
            core,
        };
        findings.notes(tree).into_iter().map(note).collect()
    }

    /// The word, as Universal Dependencies describes it.
    pub fn word(&self) -> &Word {
        &self.word
    }

    /// How a dictionary lists it, as in "rosa, rosae, f.". Without a `heading` flag it is the lemma.
    pub fn heading(&self) -> &str {
        &self.core.lexical.heading
    }

    /// Its meaning, if the grammar has one for it.
    pub fn gloss(&self) -> Option<&str> {
        self.core.lexical.gloss.as_deref()
    }

    /// Which of its forms it is, as in "ablative singular".
    pub fn parse(&self) -> &str {
        &self.core.lexical.parse
    }

    /// What it does in the sentence, as in "object of \`abutere\`". Other words are quoted in backticks.
    /// Punctuation that the grammar ignores has no job.
    pub fn job(&self) -> Option<&str> {
        self.core.job.as_deref()
    }

    /// Whether its [confidence](Word::confidence) is so low that its job is about as likely to be wrong as right.
    pub fn is_doubtful(&self) -> bool {
        self.core.is_doubtful()
    }

    /// All its forms, as small tables. There are none if it has only one form, or is guessed.
    pub fn paradigm(&self) -> Vec<Grid> {
        let Findings { request, input, .. } = &*self.findings;
        let paradigm = |reading| request.grammar.with_analyzer(|analyzer| analyzer.paradigm(input, reading));
        self.core.reading.map(paradigm).unwrap_or_default()
    }

    /// What else the same letters can be, the likeliest first. The sentence need not allow them.
    pub fn other_readings(&self) -> Vec<Reading> {
        let Findings { request, input, analysis, .. } = &*self.findings;
        request.grammar.with_analyzer(|analyzer| analyzer.other_readings(input, analysis, &self.core))
    }
}

impl fmt::Debug for Note {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.core.fmt(out)
    }
}
