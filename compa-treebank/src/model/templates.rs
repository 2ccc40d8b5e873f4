//! The names under which weights are stored: every table of a weights file, and every template of each.
//!
//! The quoted names are a stored format. Users' files hold them, so none may ever change or go. The
//! constants are only the code's names for them. One that no feature uses any more is reported as dead code.
//!
//! A name lists the values that fill the template. Before a dot, `s` is the sense being scored, `d` and
//! `h` are the senses of the dependent and the head, `w` is the word as typed, and `dw` and `hw` are
//! the dependent and the head as typed. After the dot stands a field of `Sense` or of `ViewWord`.

/// A table of a weights file.
pub(crate) struct StoredTable {
    pub(crate) name: &'static str,
    pub(crate) templates: &'static [&'static str],
}

/// Declares a module for each table, with a constant for each of its templates.
macro_rules! tables {
    ($($(#[$doc:meta])* $module:ident = $table:literal { $($constant:ident = $name:literal,)+ })+) => {
        $(
            $(#[$doc])*
            pub(crate) mod $module {
                use crate::model::feature::{Template, value_count};

                pub(crate) const TABLE: &str = $table;
                $(pub(crate) const $constant: Template<{ value_count($name) }> = Template::new($name);)+
            }
        )+
        pub(crate) const TABLES: &[StoredTable] = &[$(StoredTable { name: $table, templates: &[$($name),+] }),+];
    };
}

tables! {
    /// A sense of a word, among the words around it.
    tagger = "tagger" {
        TAG = "s.tag",
        CLASS = "s.class",
        UPOS_BY_SOURCE = "s.upos source",
        CASE_BY_SOURCE = "s.case source",
        INFLECTION = "s.case s.number s.gender",
        CATEGORY_KIND = "s.lexical s.kind",
        LEMMA_UPOS = "s.lemma s.upos",
        LEMMA_NUMBER = "s.lemma s.kind s.number",
        LEMMA_CASE = "s.lemma s.case",
        TAG_FORM = "s.tag w.form",
        TAG_ENDING = "s.tag w.last2",
        KIND_GUESS = "s.kind s.guess",
        CAPITAL = "s.upos s.guess w.capital w.before",
        MARK_BEFORE = "s.class w.before",
        MARK_AFTER = "s.class w.after",
        GUESS = "s.guess",
        GUESSED_KIND_ENDING = "s.kind w.last3",
        GUESSED_CLASS_ENDING = "s.class w.last3",
        CLASS_AFTER_CLASSES = "s.class previous.classes",
        CASE_AFTER_FORM = "s.case previous.form",
        WORD_AFTER_CLASSES = "s.word previous.classes",
        CLASS_BEFORE_CLASSES = "s.class next.classes",
        KIND_BEFORE_FORM = "s.kind next.form",
        WORD_BEFORE_CLASSES = "s.word next.classes",
        VERBS_NEARBY = "s.kind verbs",
        PARTNER_DISTANCE = "s.kind partner.kind distance",
        PARTNER_UPOS = "s.upos partner.upos",
        VERB_AGREEMENT = "s.case agreement first.person first.voice",
        VERB_CATEGORY = "s.case first.lexical",
        ADPOSITION = "s.case word.form distance",
    }

    /// A sense again, when it is weighed together with arcs.
    senses = "senses" {
        TAGGER_BELIEF = "source",
        SENSE_CLASS = "s.class",
        SENSE_GUESS = "s.guess",
        SENSE_WORD = "s.word s.kind",
    }

    /// An arc by itself.
    arcs = "arcs" {
        // The dependent alone.
        SOURCE = "source",
        KIND_PARTNER = "d.kind partner",
        CLASS_BY_SOURCE = "d.class source",
        WORD_BY_SOURCE = "d.word source",
        CASE = "d.case",
        LEMMA = "d.lemma",
        LEMMA_CLASS = "d.lemma d.class",
        SUBTYPE = "d.kind d.subtype",
        GENDER = "d.class d.gender",
        VOICE_TENSE = "d.class d.voice d.tense",
        CATEGORY = "d.lexical d.kind",
        CLASS_MARKS = "d.class w.before w.after",
        KIND_PREVIOUS = "d.kind previous",
        KIND_NEXT = "d.kind next",
        CLASS_OPENER = "d.class opener",
        WORD_MARK = "d.word w.before",
        WORD_NEXT = "d.word next",
        CAPITAL = "d.class w.capital",
        ENDING = "d.kind w.last3",
        // The head alone.
        HEAD_KIND = "h.kind source",
        HEAD_CLASS = "h.class",
        HEAD_LEMMA = "h.lemma",
        HEAD_CATEGORY = "h.lexical h.voice",
        HEAD_OPENER = "h.kind opener",
        HEAD_PARTNER = "h.kind partner",
        // The root.
        ROOT_CLASS = "root.class source",
        ROOT_LEMMA = "root.lemma",
        ROOT_TAG = "root.tag",
        ROOT_AMONG_VERBS = "root.kind verbs_before verbs_after",
        ROOT_AFTER_CLAUSES = "root.kind verbs_before openers",
        ROOT_OPENER = "root.class opener",
        ROOT_COPULA = "root.class copula",
        ROOT_MARKS = "root.kind segment w.after",
        ROOT_NEIGHBOURS = "root.kind previous next",
        // What stands between the two words, and around them.
        OFFSET = "offset",
        MARKS_BETWEEN = "side marks verbs",
        CLAUSES_BETWEEN = "side verbs openers coordinators",
        COORDINATORS_BETWEEN = "d.kind side marks coordinators",
        OPENERS_BETWEEN = "d.kind h.kind side openers verbs",
        ALIKE_BETWEEN = "d.kind h.kind side alike verbals",
        NOUNS_BETWEEN = "d.upos h.upos side nouns adpositions",
        BEFORE_DEPENDENT = "d.upos h.upos side d_previous",
        AFTER_DEPENDENT = "d.upos h.upos side d_next",
        BEFORE_HEAD = "d.upos h.upos side h_previous",
        AFTER_HEAD = "d.upos h.upos side h_next",
        BOTH_OPENERS = "d.kind h.kind side d_opener h_opener",
        DEPENDENT_MARKS = "d.upos side dw.before dw.after",
        HEAD_MARKS = "h.upos side hw.before hw.after",
        SAME_ENDING = "d.upos h.upos same_ending",
        WORD_ACROSS_MARKS = "d.word side marks verbs",
        BOTH_CAPITALS = "d.upos h.upos offset dw.capital hw.capital",
        // A postposed conjunction, and its host: the word that it follows.
        HOST_SIDE = "side",
        HOST_UPOS = "d.upos h.upos side",
        HOST_WORD = "is_host host.word",
        HOST_INFLECTED = "is_host is_inflected",
        HOST_CONJUNCTION = "is_host is_inflected d.word",
        // The senses of the two words.
        AGREEMENT_OFFSET = "agreement offset",
        AGREEMENT_MARKS = "agreement marks nearer",
        CLASSES = "d.class h.class",
        CLASS_OFFSET = "d.class h.kind offset",
        KINDS_BY_SOURCE = "d.kind h.kind side source",
        KINDS_AGREEMENT = "d.kind h.kind agreement side",
        KINDS_ACROSS_MARKS = "d.kind h.kind side marks verbs",
        RIVALS = "d.upos h.upos agreement nearer farther",
        AGREEMENT_COORDINATORS = "d.upos h.upos agreement side coordinators",
        CASE_UNDER_VERB = "d.case h.kind h.voice h.person agreement",
        CLASS_UNDER_CATEGORY = "d.class h.lexical h.voice",
        CATEGORY_UNDER_CLASS = "d.lexical h.class",
        CLASS_UNDER_LEMMA = "d.class h.lemma",
        LEMMA_UNDER_KIND = "d.lemma h.kind side",
        WORD_OFFSET = "d.word offset",
        LEMMAS = "d.lemma h.lemma",
        WORD_UNDER_CLASS = "d.word h.class nearer",
        BRIDGE = "d.upos bridge",
        BRIDGE_SIDE = "d.upos bridge h.upos side",
        SAME_KIND = "d.kind side same_class same_tense same_voice",
    }

    /// An arc among the other arcs that the sentence likely has.
    context = "context" {
        EARLIER_BELIEF = "source",
        ROOT_MARKERS = "root.class markers",
        ROOT_CHILD_RELATION = "root.kind arc.relation child_side",
        ROOT_CHILD_WORD = "root.upos child.word",
        // The phrases at both ends, and what the arc crosses.
        CROSSING_SIDE = "crossed.relation side",
        CROSSING_KIND = "crossed.relation d.kind",
        OUTSIDERS_KINDS = "d.kind h.kind side outsiders",
        OUTSIDERS_MARKS = "outsiders marks",
        MARKERS_CLASS = "d.class h.kind d_markers",
        MARKERS_KINDS = "d.kind h.kind side d_markers h_markers",
        MARKERS_AGREEMENT = "d.upos agreement side d_markers h_markers",
        PHRASE_MARKS = "d.kind side opening closing",
        PHRASE_FIRST_WORD = "d.kind side first",
        PHRASE_GAP = "d.kind h.upos side gap",
        PHRASE_LENGTH = "d.class side length",
        // The words next to the dependent.
        NEIGHBOURS = "d.upos side left right",
        LEFT_NEIGHBOUR = "d.word previous left",
        RIGHT_NEIGHBOUR = "d.word next right",
        OUTERMOST = "d.word side is_outermost",
        SCATTER_UPOS = "d.upos h.upos concord scatter",
        SCATTER_OFFSET = "concord offset scatter",
        // The dependent's own dependents.
        CHILD_CLASS = "child_relation d.class",
        CHILD_ORDER = "child_relation side child_order",
        CHILD_KINDS = "child_relation d.kind h.kind side",
        CHILD_WORD = "child.word d.kind h.upos",
        CHILD_AGREEMENT = "child_agreement h.upos side",
        // The head's other dependents.
        SIBLING_RELATION = "sibling_relation h.kind",
        SIBLING_WORD = "d.word sibling.word sibling_order",
        SIBLING_ORDER = "sibling_relation side sibling_order",
        SIBLING_CONCORD = "sibling_relation d.class concord",
        SIBLING_UPOS = "sibling_relation d.upos side sibling_order",
        // The head's own head.
        PARENT_CLASS = "head_relation d.class",
        PARENT_WORD = "head_relation d.word side",
        PARENT_ORDER = "head_relation side parent_order",
        PARENT_KINDS = "head_relation d.kind h.kind side",
    }

    /// A word as the head of a punctuation mark. An edge says how a phrase lies to the mark.
    punctuation = "punctuation" {
        EDGES = "edge head_edge",
        EDGES_FORM = "edge head_edge form",
        EDGES_RELATION = "edge head_edge relation",
        EDGES_OPPOSITE = "edge head_edge opposite",
        EDGES_FAR_MARK = "edge head_edge far_mark",
        EDGES_UPOS = "edge head_edge upos head_side",
        BOTH_RELATIONS = "edge relation opposite",
        RELATION_SIDE = "edge relation head_side",
        POSITION = "at relation",
        POSITION_FORM = "at relation form",
        DISTANCE = "side marks distance",
        NEXT_UPOS = "side edge next",
    }

    /// What a rule costs, and what a gap costs in a dependent of some relation.
    rules = "rules" {
        RULE = "rule",
        GAP = "gap",
        MARK = "marked_rule",
    }

    /// The neural scorer: a row of numbers for each trait that a word may have, in itself or in its place.
    word_traits = "word_traits" {
        TAG = "s.tag",
        CLASS = "s.class",
        INFLECTION = "s.case s.number s.gender",
        CATEGORY = "s.lexical",
        SUBTYPE = "s.kind s.subtype",
        GUESS = "s.guess",
        ENDING = "w.last2",
        LONG_ENDING = "w.last3",
        CAPITAL = "w.capital",
        MARK_BEFORE = "w.before",
        MARK_AFTER = "w.after",
        PUNCTUATED = "punctuated",
        SOURCE = "source",
    }

    /// The same, for the commoner lemmas and forms.
    word_names = "word_names" {
        LEMMA = "s.lemma s.upos",
        FORM = "w.form",
    }

    /// The inner layers of its network.
    scorer = "scorer" {
        ROW = "layer row",
    }

    /// The model of forms: a row of numbers for each trait of grammar that a word may have.
    traits = "traits" {
        TAG = "s.tag",
        CLASS = "s.class",
        INFLECTION = "s.case s.number s.gender",
        CATEGORY = "s.lexical",
        ENDING = "w.last2",
    }

    /// The same, for the commoner lemmas and forms.
    names = "names" {
        LEMMA = "s.lemma",
        FORM = "w.form",
    }

    /// The same, for each tag that it may foresee.
    tags = "tags" {
        TAG = "s.upos s.tag",
    }

    /// How often each lemma was seen.
    counts = "counts" {
        LEMMA = "s.lemma s.upos",
    }

    /// The inner layers of its network.
    layers = "layers" {
        ROW = "layer row",
    }

    /// Whether a sentence needs a repair that was found for it. The verdict is that on the words as written.
    doubts = "doubts" {
        VERDICT = "verdict punctuated",
        LENGTH = "verdict length",
        ODDS = "verdict",
        GAIN = "gain_of_others",
        BEST_GAIN = "best_gain",
        SENSES = "likelier_senses",
        PLAINNESS = "plainness",
        ODDS_BAND = "verdict odds",
        SAVING = "is_same_tree",
        SHAPE = "verdict sameness edits",
        STRAIN = "verdict strain",
        CHANGE = "written.class new.class",
        RELATION = "verdict new_relation",
        REACH = "new_relation distance",
        WRITTEN_REACH = "written_relation distance",
        RELATIONS = "written_relation new_relation",
        RULE = "rule",
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_released_template_is_still_declared() {
        let headings = super::TABLES
            .iter()
            .flat_map(|table| table.templates.iter().map(|template| format!("[{}] {template}", table.name)));
        let headings: Vec<String> = headings.collect();
        for released in include_str!("../../tests/treebank/released/templates.txt").lines() {
            assert_eq!(headings.iter().filter(|heading| *heading == released).count(), 1, "{released}");
        }
    }
}
