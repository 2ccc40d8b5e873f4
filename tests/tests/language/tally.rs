//! Counts what was asked, so that a run cannot pass by having compared little.

use std::collections::BTreeMap;
use std::fmt;

use crate::oracle::features::{FEATURES, Features};
use crate::questions::Question;

pub(crate) struct Disagreement {
    pub(crate) seed: u64,
    pub(crate) question: Question,
    pub(crate) message: String,
}

/// What came of a sentence that was parsed.
#[derive(Clone, Copy)]
pub(crate) enum Verdict {
    Accepted(Features),
    Rejected,
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Outcomes {
    agreed: usize,
    /// The oracle gave up, the product met a limit, or the language allows either answer.
    undecided: usize,
    disagreed: usize,
}

#[derive(Default)]
pub(crate) struct Tally {
    /// By their kinds.
    pub(crate) questions: BTreeMap<&'static str, Outcomes>,
    pub(crate) disagreements: Vec<Disagreement>,
    accepted: usize,
    rejected: usize,
    /// The accepted sentences that show each feature.
    features: BTreeMap<usize, usize>,
}

impl Tally {
    /// An outcome without an error says whether the question was decided.
    pub(crate) fn record(&mut self, seed: u64, question: Question, outcome: Result<bool, String>) {
        let outcomes = self.questions.entry(question.kind()).or_default();
        match outcome {
            Ok(true) => outcomes.agreed += 1,
            Ok(false) => outcomes.undecided += 1,
            Err(message) => {
                outcomes.disagreed += 1;
                self.disagreements.push(Disagreement { seed, question, message });
            }
        }
    }

    pub(crate) fn record_sentence(&mut self, verdict: Verdict) {
        let Verdict::Accepted(features) = verdict else { return self.rejected += 1 };
        self.accepted += 1;
        for place in (0..FEATURES.len()).filter(|&place| features.has(FEATURES[place])) {
            *self.features.entry(place).or_default() += 1;
        }
    }

    pub(crate) fn add(mut self, other: Self) -> Self {
        for (kind, more) in other.questions {
            let outcomes = self.questions.entry(kind).or_default();
            outcomes.agreed += more.agreed;
            outcomes.undecided += more.undecided;
            outcomes.disagreed += more.disagreed;
        }
        other
            .features
            .into_iter()
            .for_each(|(place, count)| *self.features.entry(place).or_default() += count);
        self.disagreements.extend(other.disagreements);
        Self { accepted: self.accepted + other.accepted, rejected: self.rejected + other.rejected, ..self }
    }

    pub(crate) fn assert_thorough(&self) {
        let grammars = self.questions["compile"].agreed;
        assert!(self.accepted.min(self.rejected) > grammars, "too few sentences are accepted, or rejected");
        for (kind, outcomes) in &self.questions {
            assert!(outcomes.agreed > grammars / 10, "`{kind}` is seldom asked");
            assert!(outcomes.undecided < outcomes.agreed / 10, "`{kind}` is often left undecided");
        }
        for (place, feature) in FEATURES.iter().enumerate() {
            let count = self.features.get(&place).copied().unwrap_or(0);
            assert!(count > grammars / 1_000, "only {count} accepted sentences show {feature:?}");
        }
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(formatter, "{:<14}{:>10}{:>10}{:>10}", "question", "agreed", "undecided", "disagreed")?;
        for (kind, Outcomes { agreed, undecided, disagreed }) in &self.questions {
            writeln!(formatter, "{kind:<14}{agreed:>10}{undecided:>10}{disagreed:>10}")?;
        }
        let features = self.features.iter().map(|(&place, count)| format!("{:?} {count}", FEATURES[place]));
        let features = features.collect::<Vec<_>>().join(", ");
        writeln!(
            formatter,
            "{} sentences rejected, and {} accepted with: {features}",
            self.rejected, self.accepted
        )
    }
}
