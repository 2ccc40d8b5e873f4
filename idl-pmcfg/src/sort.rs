//! Sorting that is cheap to compile.
//!
//! The standard library's sorts are large, and are compiled anew for each type and each comparison. These
//! share one copy, at the price of a call for each comparison. Use the standard ones for plain numbers, and
//! where sorting takes a noticeable part of the time.

use std::cmp::Ordering;

/// Sorts, and keeps equal elements in their order.
pub(crate) fn sort<T: Ord>(list: &mut [T]) {
    sort_by(list, T::cmp);
}

/// Sorts by a comparison, and keeps equal elements in their order.
pub(crate) fn sort_by<T>(list: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    for (place, other) in
        swaps(list.len(), &|first, second| compare(&list[first], &list[second])).into_iter().enumerate()
    {
        list.swap(place, other);
    }
}

/// For each place in turn, the place with which to swap it. Empty if the list is sorted already.
fn swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|place| compare(place - 1, place).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&first, &second| compare(first, second));
    // An element whose place has been filled was swapped away, perhaps several times.
    for place in 0..length {
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

#[cfg(test)]
mod tests {
    #[test]
    fn agrees_with_the_standard_stable_sort() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..200 {
            let mut list: Vec<_> = (0..length).map(|place| (random.u8(..20), place)).collect();
            let mut expected = list.clone();
            expected.sort_by_key(|pair| pair.0);
            super::sort_by(&mut list, |first, second| first.0.cmp(&second.0));
            assert_eq!(list, expected);
        }
    }
}
