//! Explains and proofreads with a grammar's weights.

use compa_text::{Reader, Sentence, TokenKind};
use compa_treebank::{Analyzer, Input, Terms};
use idl_pmcfg::{Grammar, Options, Parse, Parser, Status, Tree};

use crate::cause::Cause;
use crate::fault::{Fault, Review};
use crate::misfit::Misfit;
use crate::trial::{Search, Trials};
use crate::{extra_word, feature, lesson, order};

/// Each look-up searches the lexicon, and a sentence with more unknown words is in another language.
const MOST_WORDS_WITH_SUGGESTIONS: usize = 8;

/// The tools that go with one grammar.
#[doc(hidden)]
pub struct Explainer<'a, 'r, 'w, 'p> {
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its reader.
    pub reader: &'a Reader<'r>,
    /// Its weights.
    pub analyzer: &'a Analyzer<'w>,
    /// Its parser.
    pub parser: &'a mut Parser<'p>,
}

/// At most two causes, the likeliest first. `near_miss` is that of a word in the wrong form.
pub(crate) fn causes(mut trials: Trials<'_, '_>, near_miss: Option<Cause>, fragments: &[Tree]) -> Vec<Cause> {
    match (order::find(trials.with_new_budget()), near_miss) {
        (Some((disorder, 1)), near_miss) => {
            [disorder].into_iter().chain(near_miss.filter(|cause| !cause.partners.is_empty())).collect()
        }
        (_, Some(near_miss)) => vec![near_miss],
        (Some((disorder, _)), None) => vec![disorder],
        (None, None) => extra_word::find(trials.with_new_budget(), fragments).into_iter().collect(),
    }
}

impl Explainer<'_, '_, '_, '_> {
    /// As [`explain`](crate::explain). All searches share the time that `options` allow.
    pub fn explain(&mut self, sentence: &Sentence, fragments: &[Tree], options: &Options) -> Vec<Cause> {
        let started = options.clock.now();
        let near_miss = feature::find(self.grammar, &self.analyzer.repairs(self.parser, sentence, options));
        self.other_causes(sentence, near_miss, fragments, &with_time_since(started, options))
    }

    fn other_causes(
        &mut self,
        sentence: &Sentence,
        near_miss: Option<Cause>,
        fragments: &[Tree],
        options: &Options,
    ) -> Vec<Cause> {
        let (started, grammar, reader) = (options.clock.now(), self.grammar, self.reader);
        let search: Search<'_> =
            &mut |sentence, options| self.parse(sentence, &with_time_since(started, options));
        match Trials::new(grammar, reader, search, sentence, options) {
            Some(trials) => causes(trials, near_miss, fragments),
            None => near_miss.into_iter().collect(),
        }
    }

    fn parse(&mut self, sentence: Sentence, options: &Options) -> Parse {
        self.analyzer.parse(self.parser, &Input::from(sentence), options).parse
    }

    /// Finds what is wrong with a sentence, if it is read strictly.
    pub fn proofread(&mut self, sentence: &Sentence, options: &Options) -> Review {
        let (grammar, started) = (self.grammar, options.clock.now());
        let found = self.analyzer.proofread(self.parser, sentence, options);
        let is_unknown = |&token: &usize| sentence.tokens[token].kind == TokenKind::Unknown;
        let mut unknown: Vec<usize> = (0..sentence.tokens.len()).filter(is_unknown).collect();
        let status = if unknown.is_empty() { found.status } else { Status::Rejected };

        let terms = if found.repairs.is_empty() { Terms::default() } else { Terms::new(grammar) };
        let naming = |path| terms.of_path(path);
        let repair = Misfit::likeliest(grammar, &found.repairs, &naming).map(|misfit| misfit.repair);
        let misfits = repair
            .into_iter()
            .flat_map(|repair| repair.edits.iter().map(|edit| Misfit::new(grammar, repair, edit, &naming)));
        let is_certain = found.status == Status::Rejected;
        let mut faults: Vec<Fault> =
            misfits.map(|misfit| lesson::fault(grammar, &terms, &misfit, is_certain)).collect();
        unknown.retain(|&token| faults.iter().all(|fault| fault.token != Some(token)));
        faults.extend(
            unknown.iter().enumerate().map(|(number, &token)| self.unknown_word(sentence, token, number)),
        );
        if faults.is_empty() && is_certain {
            let message = self.why_not(sentence, &with_time_since(started, options));
            faults.push(Fault { is_error: true, message, ..Fault::default() });
        }
        let mut strict = sentence.clone();
        strict.keep_only_guessed_names(grammar);
        let is_guessed = |&token: &usize| {
            strict.tokens[token].kind == TokenKind::Unknown
                && faults.iter().all(|fault| fault.token != Some(token))
        };
        Review { status, guessed: (0..sentence.tokens.len()).filter(is_guessed).collect(), faults }
    }

    fn unknown_word(&self, sentence: &Sentence, token: usize, number: usize) -> Fault {
        let word = &sentence.tokens[token].text;
        let suggestions =
            if number < MOST_WORDS_WITH_SUGGESTIONS { self.reader.nearest(word) } else { Vec::new() };
        let advice =
            suggestions.first().map(|nearest| format!(" Perhaps write `{nearest}`.")).unwrap_or_default();
        let message = format!("`{word}` is not in the lexicon.{advice}");
        Fault { token: Some(token), is_error: true, message, suggestions, ..Fault::default() }
    }

    /// For a sentence that no other forms would mend: the marks that it needs, or else its likeliest cause.
    fn why_not(&mut self, sentence: &Sentence, options: &Options) -> String {
        let mut options = options.clone();
        (options.strict, options.forest, options.count, options.fragments) = Default::default();
        if let Some(tree) = self.parse(sentence.clone(), &options).best {
            let marks = tree.marks(self.grammar, &sentence.lattice);
            let named = marks
                .iter()
                .map(|mark| format!("`{}` is {}", sentence.phrase(&mark.node.positions()), mark.label));
            return format!(
                "These words make no plain sentence. At best, {}.",
                named.collect::<Vec<_>>().join(", and ")
            );
        }
        let cause = self.other_causes(sentence, None, &[], &options).into_iter().next();
        format!(
            "These words make no sentence{}.",
            cause.map(|cause| format!(": {}", cause.message)).unwrap_or_default()
        )
    }
}

fn with_time_since(started: std::time::Duration, options: &Options) -> Options {
    let mut options = options.clone();
    options.timeout =
        options.timeout.map(|time| time.saturating_sub(options.clock.now().saturating_sub(started)));
    options
}
