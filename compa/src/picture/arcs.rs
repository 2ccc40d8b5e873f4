//! Dependency arcs over a sentence.
//!
//! Arcs that overlap get different levels, and the space beside each dependent is wide enough for
//! its label. So a label touches neither another label nor another arc.

use std::ops::Range;

use super::svg::{self, BLUE, Caption, Font, Panel, RUST};

const LEVEL_HEIGHT: f32 = 24.0;
const LEG_SPACING: f32 = 7.0;
const CORNER: f32 = 8.0;
const RELATION: Font = Font { size: 12.0, colour: BLUE };

pub(crate) struct Word {
    pub(crate) caption: Caption,
    pub(crate) head: Option<usize>,
    /// Empty for a word that is drawn unattached.
    pub(crate) relation: String,
}

struct Arc {
    head: usize,
    dependent: usize,
    level: usize,
}

impl Arc {
    /// The spaces that it passes over; space `i` follows word `i`.
    fn spaces(&self) -> Range<usize> {
        self.head.min(self.dependent)..self.head.max(self.dependent)
    }

    /// The word next to the dependent, on the side of the head.
    fn neighbour(&self) -> usize {
        if self.head < self.dependent { self.dependent - 1 } else { self.dependent + 1 }
    }

    fn crosses(&self, other: &Self) -> bool {
        let (a, b) = (self.spaces(), other.spaces());
        let interlock =
            |a: &Range<usize>, b: &Range<usize>| a.start < b.start && b.start < a.end && a.end < b.end;
        let passes_over_root = b.is_empty() && a.start < b.start && b.start < a.end;
        interlock(&a, &b) || interlock(&b, &a) || passes_over_root
    }
}

pub(crate) fn draw(words: &[Word]) -> Panel {
    let arcs = stacked_arcs(words);
    let layout = Layout::new(words, &arcs);
    let mut panel = Panel::default();
    for (index, arc) in arcs.iter().enumerate() {
        let colour = if arcs.iter().any(|other| arc.crosses(other)) { RUST } else { BLUE };
        layout.draw_arc(&mut panel, index, colour);
    }
    for (index, word) in words.iter().enumerate() {
        panel.word(layout.centres[index], &word.caption);
    }
    panel
}

/// Short arcs lie low. A root is an arc from a word to itself, above all others.
fn stacked_arcs(words: &[Word]) -> Vec<Arc> {
    let attached = words.iter().enumerate().filter(|(_, word)| !word.relation.is_empty());
    let mut arcs: Vec<Arc> = attached
        .map(|(dependent, word)| Arc { head: word.head.unwrap_or(dependent), dependent, level: 0 })
        .collect();
    arcs.sort_by_key(|arc| (arc.spaces().is_empty(), arc.spaces().len()));
    let mut skyline = vec![0; words.len()];
    for arc in &mut arcs {
        let under = if arc.spaces().is_empty() { &skyline[..] } else { &skyline[arc.spaces()] };
        arc.level = under.iter().max().unwrap_or(&0) + 1;
        skyline[arc.spaces()].fill(arc.level);
    }
    arcs
}

struct Layout<'a> {
    words: &'a [Word],
    arcs: &'a [Arc],
    /// The arcs that stand on each word, left to right.
    legs: Vec<Vec<usize>>,
    centres: Vec<f32>,
}

impl<'a> Layout<'a> {
    fn new(words: &'a [Word], arcs: &'a [Arc]) -> Self {
        let legs = legs_by_word(words.len(), arcs);
        let spread = |word: usize| legs[word].len() as f32 * LEG_SPACING;
        let label = |word: usize| svg::label_width(RELATION, &words[word].relation);
        let mut widths: Vec<f32> =
            (0..words.len()).map(|word| words[word].caption.width().max(spread(word))).collect();
        let mut pitches = vec![0.0_f32; words.len()];
        for arc in arcs {
            if arc.head == arc.dependent {
                widths[arc.head] = widths[arc.head].max(label(arc.head) + spread(arc.head));
            } else {
                let needed =
                    label(arc.dependent) + (spread(arc.dependent) + spread(arc.neighbour())) / 2.0 + CORNER;
                let pitch = &mut pitches[arc.dependent.min(arc.neighbour())];
                *pitch = pitch.max(needed);
            }
        }
        Self { words, arcs, centres: svg::centres(&widths, &pitches), legs }
    }

    fn leg(&self, word: usize, place: usize) -> f32 {
        self.centres[word] + (place as f32 - (self.legs[word].len() as f32 - 1.0) / 2.0) * LEG_SPACING
    }

    fn foot(&self, word: usize, arc: usize) -> f32 {
        self.leg(word, self.legs[word].iter().position(|&leg| leg == arc).unwrap_or(0))
    }

    fn draw_arc(&self, panel: &mut Panel, index: usize, colour: &'static str) {
        let arc = &self.arcs[index];
        let (from, to) = (self.foot(arc.head, index), self.foot(arc.dependent, index));
        let y = -(arc.level as f32) * LEVEL_HEIGHT - 2.0;
        if arc.head == arc.dependent {
            panel.line(format_args!("M{to:.1} {y}V-4"), colour);
        } else {
            let turn = CORNER.copysign(to - from);
            let (below, end) = (y + CORNER, to - turn);
            let path = format!(
                "M{from:.1} 0V{below}q0 -{CORNER} {turn} -{CORNER}H{end:.1}q{turn} 0 {turn} {CORNER}V-4"
            );
            panel.line(path, colour);
        }
        panel.arrowhead(to, colour);
        let x = self.label_place(arc, (from + to) / 2.0);
        panel.label(x, y, Font { colour, ..RELATION }, &self.words[arc.dependent].relation, "none");
    }

    /// The middle of the arc, unless a taller arc's leg comes down there.
    fn label_place(&self, arc: &Arc, middle: f32) -> f32 {
        let reach = svg::label_width(RELATION, &self.words[arc.dependent].relation) / 2.0 + 2.0;
        let in_the_way = |word: usize| {
            self.legs[word].iter().enumerate().any(|(place, &other)| {
                self.arcs[other].level > arc.level && (self.leg(word, place) - middle).abs() < reach
            })
        };
        if !arc.spaces().skip(1).any(in_the_way) {
            return middle;
        }
        let left = arc.dependent.min(arc.neighbour());
        (self.leg(left, self.legs[left].len().saturating_sub(1)) + self.leg(left + 1, 0)) / 2.0
    }
}

/// The tallest legs stand in the middle, so that arcs on one word never cross.
fn legs_by_word(words: usize, arcs: &[Arc]) -> Vec<Vec<usize>> {
    let mut legs = vec![Vec::new(); words];
    for (index, arc) in arcs.iter().enumerate() {
        legs[arc.dependent].push(index);
        if arc.head != arc.dependent {
            legs[arc.head].push(index);
        }
    }
    for (word, legs) in legs.iter_mut().enumerate() {
        legs.sort_by_key(|&index| {
            let (arc, level) = (&arcs[index], arcs[index].level as isize);
            if arc.spaces().start < word { (0, level) } else { (1, -level) }
        });
    }
    legs
}
