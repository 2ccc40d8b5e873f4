//! The likeliest mend for a name that is not known.

/// Asks whether the nearest of the `known` names was meant, or else says `otherwise`.
pub(crate) fn suggest<'a>(name: &str, known: impl Iterator<Item = &'a str>, otherwise: &str) -> String {
    let distance = |other: &str| strsim::osa_distance(&name.to_lowercase(), &other.to_lowercase());
    match known.map(|other| (distance(other), other)).min() {
        Some((distance, nearest)) if distance <= name.len().div_ceil(3) => {
            format!("did you mean `{nearest}`?")
        }
        _ => otherwise.to_owned(),
    }
}
