//! Wording that many diagnostics share.

use std::fmt::Display;

/// The candidate that `typed` is most likely a misspelling of, if any is close enough.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let length = typed.chars().count();
    if length > LONGEST_COMPARED {
        return None;
    }
    let allowed = (length / 3).max(usize::from(length > 1));
    let lowered = typed.to_lowercase();
    candidates
        .into_iter()
        .filter(|&candidate| candidate != typed && candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&lowered, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, candidate)| (distance, strsim::osa_distance(typed, candidate), candidate))
        .map(|(_, candidate)| candidate)
}

/// "did you mean `…`?", for the [`nearest`] candidate.
pub fn did_you_mean<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<String> {
    nearest(typed, candidates).map(|candidate| format!("did you mean `{candidate}`?"))
}

/// "`a`, `b` and `c`", with `conjunction` before the last item. A long list is cut short.
pub fn quoted_list(items: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    const LONGEST_LIST: usize = 12;
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(LONGEST_LIST).map(|item| format!("`{item}`")).collect();
    match items.count() {
        0 => {}
        more => shown.push(format!("{more} more")),
    }
    match shown.pop() {
        Some(last) if !shown.is_empty() => format!("{} {conjunction} {last}", shown.join(", ")),
        last => last.unwrap_or_default(),
    }
}
