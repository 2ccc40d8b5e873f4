//! Dependency trees over weighted links: each link's probability, and one likely tree.
//!
//! Words are numbered from 0, and the number after the last word's stands for the root.

/// Every link has at least this share of its dependent's weight, so that some tree exists.
const FLOOR: f64 = 1e-9;

/// The probability of each `(head, dependent, weight)` when a tree with one root is as likely as the
/// product of its links' weights. This is the matrix-tree theorem, as Koo and others (2007) apply it.
pub(crate) fn link_probabilities(size: usize, links: &[(usize, usize, f32)]) -> Vec<f32> {
    let mut totals = vec![f64::MIN_POSITIVE; size];
    links.iter().for_each(|&(_, dependent, weight)| totals[dependent] += f64::from(weight));
    let share = |dependent: usize, weight: f32| f64::from(weight) / totals[dependent];
    // The Laplacian, with the weights of the root in its first row.
    let mut matrix = vec![-FLOOR; size * size];
    (0..size).for_each(|word| matrix[word * size + word] = FLOOR * (size - 1) as f64);
    matrix[..size].fill(FLOOR);
    for &(head, dependent, weight) in links {
        let share = share(dependent, weight);
        if head == size {
            matrix[dependent] += share;
            continue;
        }
        if dependent != 0 {
            matrix[dependent * size + dependent] += share;
        }
        if head != 0 {
            matrix[head * size + dependent] -= share;
        }
    }
    invert(&mut matrix, size);
    let probability = |&(head, dependent, weight): &(usize, usize, f32)| {
        let row = &matrix[dependent * size..][..size];
        let unless_first = |word: usize| if word == 0 { 0.0 } else { row[word] };
        let factor = if head == size { row[0] } else { unless_first(dependent) - unless_first(head) };
        let probability = share(dependent, weight) * factor;
        if probability.is_finite() { probability.clamp(0.0, 1.0) as f32 } else { 0.0 }
    };
    links.iter().map(probability).collect()
}

/// Gauss-Jordan elimination in place. A Laplacian needs no pivoting if the root's row is taken last.
fn invert(matrix: &mut [f64], size: usize) {
    let mut pivot_row = vec![0.0; size];
    for pivot in (0..size).rev() {
        let row = &mut matrix[pivot * size..][..size];
        let scale = 1.0 / std::mem::replace(&mut row[pivot], 1.0);
        row.iter_mut().for_each(|cell| *cell *= scale);
        pivot_row.copy_from_slice(row);
        for (_, row) in matrix.chunks_exact_mut(size).enumerate().filter(|(index, _)| *index != pivot) {
            let factor = std::mem::take(&mut row[pivot]);
            row.iter_mut().zip(&pivot_row).for_each(|(cell, taken)| *cell -= factor * taken);
        }
    }
}

/// Gives every word of a forest a head, taking the `(head, dependent, weight)` links that keep it a
/// tree with one root, heaviest first. Words that no link places go under the root word.
pub(crate) fn complete_tree(known: &[Option<usize>], mut links: Vec<(usize, usize, f32)>) -> Vec<usize> {
    let root = known.len();
    let mut heads = known.to_vec();
    let top = |heads: &[Option<usize>], mut word: usize| {
        while let Some(head) = heads[word].filter(|&head| head != root) {
            word = head;
        }
        word
    };
    let mut main = heads.iter().position(|&head| head == Some(root));
    links.retain(|&(_, dependent, _)| known[dependent].is_none());
    links.sort_by(|left, right| right.2.total_cmp(&left.2));
    for (head, dependent, _) in links {
        let fits = || if head == root { main.is_none() } else { top(&heads, head) != dependent };
        if heads[dependent].is_none() && fits() {
            heads[dependent] = Some(head);
            main = main.or((head == root).then_some(dependent));
        }
    }
    let main = main.or_else(|| heads.iter().position(Option::is_none)).unwrap_or(0);
    heads
        .iter()
        .enumerate()
        .map(|(word, head)| if word == main { root } else { head.unwrap_or(main) })
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ud::heads::ancestors;

    fn is_tree(heads: &[usize]) -> bool {
        let root = heads.len();
        heads.iter().filter(|&&head| head == root).count() == 1
            && (0..root).all(|word| ancestors(heads, word).any(|above| heads[above] == root))
    }

    fn random_links(size: usize, random: &mut fastrand::Rng) -> Vec<(usize, usize, f32)> {
        let pairs = (0..size).flat_map(|dependent| (0..=size).map(move |head| (head, dependent)));
        let pairs = pairs.filter(|(head, dependent)| head != dependent);
        pairs.map(|(head, dependent)| (head, dependent, (random.f32() * 6.0).exp())).collect()
    }

    #[test]
    fn probabilities_equal_those_from_listing_all_trees() {
        let mut random = fastrand::Rng::with_seed(1);
        for size in 1..=5 {
            let links = random_links(size, &mut random);
            let (mut sums, mut total) = (vec![0.0; links.len()], 0.0);
            for code in 0..(size + 1).pow(size as u32) {
                let heads: Vec<_> =
                    (0..size).map(|word| code / (size + 1).pow(word as u32) % (size + 1)).collect();
                let used = || (0..links.len()).filter(|&link| heads[links[link].1] == links[link].0);
                if is_tree(&heads) {
                    let weight: f64 = used().map(|link| f64::from(links[link].2)).product();
                    used().for_each(|link| sums[link] += weight);
                    total += weight;
                }
            }
            for (found, sum) in link_probabilities(size, &links).into_iter().zip(sums) {
                assert!((f64::from(found) - sum / total).abs() < 1e-4, "{found} for {}", sum / total);
            }
        }
    }

    #[test]
    fn any_links_complete_a_tree_that_keeps_the_known_heads() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let size = random.usize(1..8);
            let mut links = random_links(size, &mut random);
            links.retain(|_| random.bool());
            let known: Vec<_> =
                (0..size).map(|word| (word > 0 && random.bool()).then(|| random.usize(..word))).collect();
            let heads = complete_tree(&known, links);
            assert!(is_tree(&heads), "{heads:?}");
            assert!(known.iter().zip(&heads).all(|(known, head)| known.is_none_or(|known| known == *head)));
        }
    }
}
