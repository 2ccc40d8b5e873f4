//! The options that say what the parser looks for, and within which limits.

use std::time::Duration;

use idl_pmcfg::{Grammar, Lattice, Limit, Options};

use crate::failure::Result;
use crate::grammar::start_category;

/// A grammar with weights is meant for corpora, where one sentence must not hold up the rest.
const RANKED_BUDGET: (Duration, usize) = (Duration::from_millis(1500), 300 << 20);
const EXACT_BUDGET: (Duration, usize) = (Duration::from_secs(10), 1 << 30);

/// A limit that `none` lifts.
#[derive(Clone, Copy)]
struct Budget<T>(Option<T>);

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Search")]
pub(crate) struct Search {
    /// Start from this category, not the grammar's start category
    #[arg(long, value_name = "CAT")]
    cat: Option<String>,

    /// Ignore order and locks, and so ask whether any permutation is grammatical
    #[arg(long)]
    unordered: bool,

    /// Allow a phrase at most K gaps
    #[arg(long, value_name = "K")]
    max_gaps: Option<usize>,

    /// Of each size of phrase, keep only the K best for each word
    #[arg(long, value_name = "K")]
    max_ambiguity: Option<std::num::NonZero<usize>>,

    #[command(flatten)]
    limits: Limits,
}

#[derive(clap::Args, Clone)]
pub(crate) struct Limits {
    /// The time for one search, or `none` [default: 10; 1.5 to parse with weights]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    timeout: Option<Budget<Duration>>,

    /// The memory for one search, such as 500M, or `none` [default: 1G; 300M to parse with weights]
    #[arg(long, value_name = "SIZE", value_parser = size)]
    max_memory: Option<Budget<usize>>,
}

impl Limits {
    pub(crate) fn options(&self) -> Options {
        self.or(EXACT_BUDGET)
    }

    fn or(&self, (time, memory): (Duration, usize)) -> Options {
        let mut options = Options::default();
        options.timeout = self.timeout.map_or(Some(time), |budget| budget.0);
        options.max_memory = self.max_memory.map_or(Some(memory), |budget| budget.0);
        options
    }
}

impl Search {
    pub(crate) fn options(&self, grammar: &Grammar) -> Result<Options> {
        let is_ranked = grammar.settings().iter().any(|setting| setting.name == "weights");
        let mut options = if is_ranked { self.limits.or(RANKED_BUDGET) } else { self.limits.options() };
        options.start = Some(start_category(grammar, self.cat.as_deref())?);
        options.unordered = self.unordered;
        options.max_gaps = self.max_gaps;
        options.max_ambiguity = self.max_ambiguity.map(Into::into);
        Ok(options)
    }
}

/// A limit's name for programs, and what people are told when it is reached.
pub(crate) fn describe_limit(limit: Limit, options: &Options) -> (&'static str, String) {
    match limit {
        Limit::Time => {
            let seconds = options.timeout.unwrap_or_default().as_secs_f64();
            ("time", format!("the time limit of {seconds} s was reached; --timeout raises it"))
        }
        Limit::Memory => {
            let size = written_size(options.max_memory.unwrap_or_default());
            ("memory", format!("the memory limit of {size} was reached; --max-memory raises it"))
        }
        Limit::Gaps => {
            let most = options.max_gaps.unwrap_or_default();
            ("gaps", format!("the limit --max-gaps {most} cut the search short"))
        }
        Limit::Ambiguity => {
            let most = options.max_ambiguity.unwrap_or_default();
            ("ambiguity", format!("the limit --max-ambiguity {most} cut the search short"))
        }
        Limit::Length => {
            ("length", format!("the sentence is longer than the limit of {} words", Lattice::MAX_POSITIONS))
        }
        _ => ("beam", "the ranked search reached the limit of its widest beam".to_owned()),
    }
}

pub(crate) fn written_size(bytes: usize) -> String {
    let units = [(30, "GB"), (20, "MB"), (10, "kB")];
    match units.into_iter().find(|&(shift, _)| bytes >> shift > 0) {
        Some((shift, unit)) => {
            format!("{} {unit}", (10.0 * bytes as f64 / f64::from(1 << shift)).round() / 10.0)
        }
        None => format!("{bytes} bytes"),
    }
}

fn seconds(text: &str) -> Result<Budget<Duration>, &'static str> {
    const A_YEAR: f64 = 3.2e7;
    if text == "none" {
        return Ok(Budget(None));
    }
    let seconds = text.trim_end_matches('s').parse::<f64>().ok().filter(|&seconds| seconds > 0.0);
    let seconds = seconds.ok_or("expected a number of seconds above 0, such as 2.5, or `none`")?;
    Ok(Budget(Some(Duration::from_secs_f64(seconds.min(A_YEAR)))))
}

fn size(text: &str) -> Result<Budget<usize>, &'static str> {
    const EXPECTED: &str = "expected a size above 0, such as 500M or 2G, or `none`";
    if text == "none" {
        return Ok(Budget(None));
    }
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let power = match unit.to_lowercase().trim_end_matches('b').trim_end_matches('i') {
        "" => 0,
        "k" => 1,
        "m" => 2,
        "g" => 3,
        "t" => 4,
        _ => return Err(EXPECTED),
    };
    let bytes = number.trim().parse::<f64>().map_err(|_| EXPECTED)? * 1024_f64.powi(power);
    if bytes >= 1.0 { Ok(Budget(Some(bytes as usize))) } else { Err(EXPECTED) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_write_them() {
        let read = |text| size(text).ok().map(|budget| budget.0);
        for text in ["1536k", "1.5M", "1.5 MB", "1.5MiB", "1572864"] {
            assert_eq!(read(text), Some(Some(3 << 19)), "{text}");
        }
        assert_eq!(read("none"), Some(None));
        assert_eq!(["0", "-1M", "M", "12 pages", "NaN"].map(read), [None; 5]);
        assert_eq!([3 << 19, 1 << 30, 12].map(written_size), ["1.5 MB", "1 GB", "12 bytes"]);
    }
}
