//! A constituent tree over the words in their written order, with branches that cross.
//!
//! Each node stands over its head word, on a bar that reaches to its other children. Upright
//! lines run only in the words' columns, which are as wide as their widest label, and bars that
//! overlap get different levels. So nothing runs through a label.

use super::svg::{self, BLUE, Caption, FAINT, Font, INK, Panel};

const LEVEL_HEIGHT: f32 = 46.0;
const PHRASE: Font = Font { size: 12.0, colour: INK };
const ARGUMENT: Font = Font { size: 11.0, colour: BLUE };

pub(crate) struct Constituents {
    pub(crate) phrases: Vec<Phrase>,
    pub(crate) leaves: Vec<Leaf>,
}

/// Parents come before their children, and each phrase has a word or a child.
pub(crate) struct Phrase {
    pub(crate) label: String,
    pub(crate) parent: Option<usize>,
    pub(crate) argument: String,
    pub(crate) is_head: bool,
}

pub(crate) struct Leaf {
    pub(crate) caption: Caption,
    pub(crate) phrase: Option<usize>,
}

/// The top of something that hangs from a bar.
#[derive(Clone, Copy, Default)]
struct Spot {
    column: usize,
    level: usize,
}

pub(crate) fn draw(Constituents { phrases, leaves }: &Constituents) -> Panel {
    let (spots, hanging) = place(phrases, leaves);
    let mut widths: Vec<f32> = leaves.iter().map(|leaf| leaf.caption.width()).collect();
    for (phrase, spot) in phrases.iter().zip(&spots) {
        let width = svg::label_width(PHRASE, &phrase.label).max(svg::label_width(ARGUMENT, &phrase.argument));
        widths[spot.column] = widths[spot.column].max(width);
    }
    let centres = svg::centres(&widths, &[]);
    let point = |spot: Spot| {
        (centres[spot.column], 18.0_f32.min(18.0 * spot.level as f32) - spot.level as f32 * LEVEL_HEIGHT)
    };
    let mut panel = Panel::default();
    for (&spot, children) in spots.iter().zip(&hanging) {
        let (x, y) = point(spot);
        for (child_x, child_y) in children.iter().copied().map(point) {
            panel.line(format_args!("M{x:.1} {y}H{child_x:.1}V{child_y}"), FAINT);
        }
    }
    for (phrase, &spot) in phrases.iter().zip(&spots) {
        let (x, y) = point(spot);
        panel.label(x, y, PHRASE, &phrase.label, FAINT);
        if let Some(parent) = phrase.parent {
            panel.label(x, point(spots[parent]).1 + LEVEL_HEIGHT / 2.0, ARGUMENT, &phrase.argument, "none");
        }
    }
    for (leaf, &x) in leaves.iter().zip(&centres) {
        panel.word(x, &leaf.caption);
    }
    panel
}

/// The spot of each phrase, and of all that hangs from it, its head first.
fn place(phrases: &[Phrase], leaves: &[Leaf]) -> (Vec<Spot>, Vec<Vec<Spot>>) {
    let mut hanging = vec![Vec::new(); phrases.len()];
    for (column, leaf) in leaves.iter().enumerate() {
        if let Some(phrase) = leaf.phrase {
            hanging[phrase].push(Spot { column, level: 0 });
        }
    }
    let mut spots = vec![Spot::default(); phrases.len()];
    let mut skyline = vec![0; leaves.len()];
    for index in lowest_first(phrases) {
        let columns = || hanging[index].iter().map(|spot: &Spot| spot.column);
        let (Some(left), Some(right)) = (columns().min(), columns().max()) else { continue };
        let level = skyline[left..=right].iter().max().unwrap_or(&0) + 1;
        skyline[left..=right].fill(level);
        spots[index] = Spot { column: hanging[index][0].column, level };
        if let Some(parent) = phrases[index].parent {
            let place = if phrases[index].is_head { 0 } else { hanging[parent].len() };
            hanging[parent].insert(place, spots[index]);
        }
    }
    (spots, hanging)
}

fn lowest_first(phrases: &[Phrase]) -> Vec<usize> {
    let mut heights = vec![0; phrases.len()];
    for (index, phrase) in phrases.iter().enumerate().rev() {
        if let Some(parent) = phrase.parent {
            heights[parent] = heights[parent].max(heights[index] + 1);
        }
    }
    let mut order: Vec<usize> = (0..phrases.len()).collect();
    order.sort_by_key(|&index| heights[index]);
    order
}
