//! Sums, exponentials and probabilities over short arrays, with the same result on every machine.

#[inline(always)]
pub(crate) fn add_scaled<const WIDTH: usize>(total: &mut [f32; WIDTH], part: &[f32; WIDTH], scale: f32) {
    for lane in 0..WIDTH {
        total[lane] += scale * part[lane];
    }
}

/// e to the `power`, within 0.02%. It vectorises, and gives the same bits on every machine.
/// Powers are kept within ±30, so that no weights can make a sum overflow or vanish.
#[inline(always)]
pub(crate) fn exp(power: f32) -> f32 {
    // Adding 1.5 × 2²³ rounds to a whole number, which is then in the lowest bits.
    const ROUNDER: f32 = 12_582_912.0;
    let binary = power.clamp(-30.0, 30.0) * std::f32::consts::LOG2_E;
    let rounded = binary + ROUNDER;
    let rest = binary - (rounded - ROUNDER);
    let fraction = 1.0 + rest * (0.693_121 + rest * (0.242_226 + rest * 0.055_922));
    f32::from_bits(fraction.to_bits().wrapping_add(rounded.to_bits() << 23))
}

/// The natural logarithm of a positive number, within 0.001. It too vectorises.
#[inline(always)]
pub(crate) fn ln(value: f32) -> f32 {
    let (bits, one) = (value.to_bits(), 1.0_f32.to_bits());
    let (exponent, fraction) = ((bits >> 23) as i32 - 127, f32::from_bits(bits & ((1 << 23) - 1) | one));
    let ratio = (fraction - 1.0) / (fraction + 1.0);
    exponent as f32 * std::f32::consts::LN_2
        + ratio * (2.0 + ratio * ratio * (0.666_667 + ratio * ratio * 0.434))
}

/// Scales `values` to sum to 1, unless they are all 0, and returns what they summed to.
#[inline(always)]
pub(crate) fn normalize(values: &mut [f32]) -> f32 {
    let (quads, rest) = values.as_chunks::<4>();
    let mut sums = [0.0; 4];
    quads.iter().for_each(|quad| add_scaled(&mut sums, quad, 1.0));
    let total: f32 = sums.iter().chain(rest).sum();
    let scale = 1.0 / total.max(f32::MIN_POSITIVE);
    values.iter_mut().for_each(|value| *value *= scale);
    total
}

/// Turns scores into probabilities.
#[inline(always)]
pub(crate) fn softmax(scores: &mut [f32]) {
    let highest = scores.iter().copied().fold(f32::MIN, f32::max);
    scores.iter_mut().for_each(|score| *score = exp(*score - highest));
    normalize(scores);
}

/// The index of the first of the highest values.
pub(crate) fn highest(values: &[f32]) -> usize {
    (0..values.len()).fold(0, |best, index| if values[index] > values[best] { index } else { best })
}

#[cfg(test)]
mod tests {
    #[test]
    fn exp_and_ln_are_close_to_the_real_ones() {
        for step in -2900..2900 {
            let power = step as f32 / 100.0;
            assert!((super::exp(power) / power.exp() - 1.0).abs() < 2e-4, "{power}");
            assert!((super::ln(power.exp()) - power).abs() < 1e-3, "{power}");
        }
    }
}
