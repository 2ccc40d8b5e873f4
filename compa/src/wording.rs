//! Phrases that several messages share.

use std::fmt::Display;

use idl_pmcfg::{Lattice, Limit, Options};

/// `1 rule` or `2 rules`.
pub fn counted(count: impl Display, one: &str, many: &str) -> String {
    let count = count.to_string();
    format!("{count} {}", if count == "1" { one } else { many })
}

/// The end of a message about an unknown word, which names the nearest known ones if there are any.
pub(crate) fn suggesting(nearest: Vec<String>) -> String {
    if nearest.is_empty() {
        String::new()
    } else {
        format!("; did you mean {}?", compa_syntax::quoted_list(nearest, "or"))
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_written_in_the_largest_unit_that_fits() {
        assert_eq!([3 << 19, 1 << 30, 12].map(written_size), ["1.5 MB", "1 GB", "12 bytes"]);
    }
}
