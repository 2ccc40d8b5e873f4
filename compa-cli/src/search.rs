//! The options that say what the parser looks for, and within which limits.

use std::num::NonZero;
use std::time::Duration;

use compa::Options;

/// The `-j` option.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct Jobs {
    /// Parse on this many threads [default: one a core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZero<u16>>,
}

impl Jobs {
    pub(crate) fn threads(self) -> Option<usize> {
        self.jobs.map(|jobs| jobs.get().into())
    }
}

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

    /// Leave out all that is marked, and guess only names
    #[arg(long)]
    strict: bool,

    /// Allow a phrase at most K gaps
    #[arg(long, value_name = "K")]
    max_gaps: Option<usize>,

    /// Of each size of phrase, keep only the K best for each word
    #[arg(long, value_name = "K")]
    max_ambiguity: Option<NonZero<usize>>,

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
    pub(crate) fn options(&self, category: Option<&str>) -> Options {
        let mut options = Options::new();
        if let Some(category) = category {
            options = options.category(category);
        }
        if let Some(Budget(timeout)) = self.timeout {
            options = options.timeout(timeout);
        }
        if let Some(Budget(bytes)) = self.max_memory {
            options = options.max_memory(bytes);
        }
        options
    }
}

impl Search {
    pub(crate) fn options(&self, jobs: Jobs) -> Options {
        let options = self.limits.options(self.cat.as_deref()).unordered(self.unordered).strict(self.strict);
        let options = options.max_gaps(self.max_gaps).max_ambiguity(self.max_ambiguity.map(NonZero::get));
        jobs.threads().into_iter().fold(options, Options::threads)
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
    }
}
