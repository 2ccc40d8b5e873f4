//! How widely a ranked search looks. The right figures depend on a model, so its scorer supplies them.

/// The passes of a ranked search, as [`Scorer::search_settings`](crate::Scorer::search_settings) gives them.
///
/// The search makes one pass for each of the `beams`, and stops at the first that finds a tree. If none
/// does, a last pass drops nothing, so that a sentence without any analysis can be rejected.
///
/// Costs are in the scorer's unit, hundredths of a nat. A unit of work is about one test of whether two
/// phrases combine. Work is counted, not timed, so that a sentence has the same result on every run.
///
/// ```
/// use idl_pmcfg::{Beam, SearchSettings};
///
/// let mut narrow = Beam::default();
/// (narrow.max_word_sets, narrow.max_phrases, narrow.margin) = (2, 4, 600);
/// let mut settings = SearchSettings::default();
/// settings.beams = vec![narrow];
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SearchSettings {
    /// The beams, narrowest first. The search for [fragments](crate::Options::fragments) uses the first.
    pub beams: Vec<Beam>,
    /// The most positions of a sentence that counts as short.
    pub short_sentence: usize,
    /// The work that the last pass may do on a short sentence, which it has a fair chance to decide.
    pub last_pass_work_if_short: u64,
    /// The work that the last pass may do on any other sentence.
    pub last_pass_work_if_long: u64,
    /// In a long sentence, many words cannot have their best heads. A search that hopes they will tries
    /// every small phrase before it finishes one tree. So [`Beam::loss_per_word`] is raised to a floor,
    /// which starts to grow when the sentence has this many positions.
    pub loss_starts_at_length: usize,
    /// How much that floor grows with each further position.
    pub loss_per_further_position: u32,
    /// Where that floor stops growing.
    pub max_loss_from_length: u32,
    /// A head could take its dependents in many orders that end in the same tree. The search prefers one:
    /// those to its right and then those to its left, nearest first. A phrase is put off by this cost for
    /// each likely dependent that its head has skipped, so that the other orders seldom fill the beam.
    pub skipped_dependent_cost: u32,
    /// What each fragment adds to the cost of a row of fragments. More gives fewer and longer ones.
    pub fragment_cost: u32,
}

/// What one pass of a ranked search keeps. The default keeps everything.
///
/// *Rivals* are phrases of one category, with the same fields in use, the same head word and the same
/// number of positions. A margin of `u32::MAX` is no limit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Beam {
    /// How many rivals are kept. At `usize::MAX` rivals are not compared at all, so that `max_word_sets`
    /// and `rival_margin` have no effect.
    pub max_phrases: usize,
    /// How many different sets of words those may cover. Rivals over one set differ in their features.
    pub max_word_sets: usize,
    /// How much more a phrase may cost than the best of its rivals.
    pub rival_margin: u32,
    /// From this many positions on, phrases of about the same size are rivals: those within one doubling of it. One that
    /// is larger than all its rivals is always kept. A head then has few phrases however long the sentence is.
    pub coarse_from: usize,
    /// The most positions of a phrase that has a gap. It counts only if rivals are compared. A pass that limits this
    /// needs far less work on a long sentence, so it is tried even after one that does not has run out of work.
    pub max_loose_words: usize,
    /// How much more a word may cost under a head than under its best head, by
    /// [`Scorer::estimate`](crate::Scorer::estimate).
    pub head_margin: u32,
    /// How much more than its least a word may cost, reading and attachment together. This also drops each phrase
    /// that leaves some word outside it no head within that margin. So a pass tries few trees, and fails quickly.
    pub word_margin: u32,
    /// The same, for the words at which an earlier pass got stuck: those that it attached to nothing, and their
    /// likeliest dependents. One hard clause then widens the search only there. It counts if it is the wider of the two.
    pub stuck_margin: u32,
    /// How much more a sentence with a phrase in it may be expected to cost than one in which each word
    /// has its best head.
    pub margin: u32,
    /// What each position of the phrase adds to `margin`.
    pub margin_per_word: u32,
    /// What each position outside a phrase is expected to cost above its best. More makes the search
    /// finish large phrases before it tries other small ones, which is quicker and less exact.
    pub loss_per_word: u32,
    /// The work after which the pass gives up.
    pub max_work: u64,
}

impl Beam {
    pub(crate) const KEEP_ALL: Self = Self {
        max_phrases: usize::MAX,
        coarse_from: usize::MAX,
        max_loose_words: usize::MAX,
        max_word_sets: usize::MAX,
        rival_margin: u32::MAX,
        head_margin: u32::MAX,
        word_margin: u32::MAX,
        stuck_margin: 0,
        margin: u32::MAX,
        margin_per_word: 0,
        loss_per_word: 0,
        max_work: u64::MAX,
    };
}

impl Default for Beam {
    fn default() -> Self {
        Self::KEEP_ALL
    }
}

/// What a scorer gets that supplies no settings. Such scorers rely on these figures, so they never change:
/// to tune a model, store settings with it.
impl Default for SearchSettings {
    fn default() -> Self {
        let beam = |[max_phrases, max_word_sets]: [usize; 2], costs: [u32; 5]| {
            let [rival_margin, head_margin, margin, margin_per_word, loss_per_word] = costs;
            Beam {
                max_phrases,
                max_word_sets,
                rival_margin,
                head_margin,
                margin,
                margin_per_word,
                loss_per_word,
                max_work: 8_000_000,
                ..Beam::KEEP_ALL
            }
        };
        Self {
            beams: vec![
                beam([6, 3], [300, 400, 500, 80, 0]),
                beam([6, 3], [600, 900, 1100, 120, 40]),
                beam([8, 4], [1500, 2000, 2500, 300, 80]),
            ],
            short_sentence: 12,
            last_pass_work_if_short: 12_000_000,
            last_pass_work_if_long: 1_000_000,
            loss_starts_at_length: 10,
            loss_per_further_position: 3,
            max_loss_from_length: 40,
            skipped_dependent_cost: 50,
            fragment_cost: 250,
        }
    }
}

impl SearchSettings {
    /// The pass that follows the beams, for a sentence of `length` positions.
    pub(crate) fn last_pass(&self, length: usize) -> Beam {
        let is_short = length <= self.short_sentence;
        let max_work = if is_short { self.last_pass_work_if_short } else { self.last_pass_work_if_long };
        Beam { max_work, ..Beam::KEEP_ALL }
    }

    /// What each position outside a phrase is expected to lose, in a sentence of `length` positions.
    pub(crate) fn loss_per_word(&self, beam: &Beam, length: usize) -> u64 {
        let further = length.saturating_sub(self.loss_starts_at_length) as u64;
        let floor =
            (further * u64::from(self.loss_per_further_position)).min(self.max_loss_from_length.into());
        floor.max(beam.loss_per_word.into())
    }
}

/// A margin as a number that can be added to any cost without overflow.
#[inline]
pub(crate) fn widened(margin: u32) -> u64 {
    if margin == u32::MAX { 1 << 40 } else { margin.into() }
}
