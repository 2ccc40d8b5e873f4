-- Classical Latin, in prose and verse, analysed in Universal Dependencies. See docs/latin.md.
--
-- accept: Gallia est omnis divisa in partes tres.
-- accept: Aurea purpuream subnectit fibula vestem.
-- accept: Arma virumque cano.
-- reject: Ab Marcus ambulat amico.

concrete Latin = {
  include "latin/syntax/sentences.cp";
  include "latin/relations.cp";
  include "latin/spelling.cp";
  include "latin/tags.cp";
  include "latin/reader.cp";

  include "latin/lexicon/nouns.cp";
  include "latin/lexicon/names.cp";
  include "latin/lexicon/adjectives.cp";
  include "latin/lexicon/verbs.cp";
  include "latin/lexicon/adverbs.cp";

  flags
    -- An unknown word is read like the known words of these classes that end as it does.
    guess = "N PN A V Adv";

    glosses = "latin/lexicon/glosses.tsv";
    weights = "latin/latin.weights";
    -- Where an arc would break a rule of Universal Dependencies, the output follows the latter.
    guidelines = "ud";

    -- What the weights go by. An adjective finds its noun by case, and a question word looks like a relative.
    ranking = "kind : VerbForm";
    ranking = "class : VerbForm Case Mood";
    ranking = "tag : VerbForm Case Mood Number Gender Person Tense Voice";
    ranking = "case : Case";  ranking = "number : Number";  ranking = "gender : Gender";
    ranking = "person : Person";  ranking = "voice : Voice";  ranking = "tense : Tense Aspect";
    ranking = "subtype : PronType Poss Reflex Degree AdvType Polarity NumType";
    ranking = "concord : Case";
    ranking = "relative : PronType=Rel PronType=Int PronType=Int,Rel";
    ranking = "open : NOUN PROPN VERB ADJ NUM X";
    -- In "arma virumque" the conjunction counts as standing before "virum".
    ranking = "postposed : enclitics";

    -- How far a reading is from the tags that a treebank or a tagger gives.
    ranking = "mismatch : Case=3 VerbForm=3 Number=2 Person=2 Gender=1 Mood=1 PronType=1";
    ranking = "alike : NOUN PROPN, ADJ DET PRON NUM, ADJ NOUN, VERB AUX, ADV PART CCONJ INTJ";

    -- Tuned on development works, for speed at a loss of a few tenths of a point of attachment score. Most
    -- sentences need only the first beam. The next two widen it for the words at which it stuck, and no others.
    ranking = "beam : phrases=10 word_sets=5 coarse=4 rival=450 word=400 loss=30 work=150000";
    ranking = "beam : phrases=10 word_sets=5 coarse=4 rival=600 word=200 stuck=900 loss=30 work=150000";
    ranking = "beam : phrases=10 word_sets=5 coarse=4 rival=600 word=200 stuck=1600 loss=30 work=150000";
    -- A long period wears those out. It is then read as if only short phrases could have gaps, and at last none.
    ranking = "beam : loose=4 phrases=10 word_sets=5 coarse=4 rival=600 word=400 stuck=2500 loss=30 work=400000";
    ranking = "beam : loose=4 phrases=12 word_sets=4 coarse=4 rival=1500 word=1500 stuck=2500 loss=40 work=400000";
    ranking = "beam : loose=0 phrases=10 word_sets=4 coarse=3 rival=3000 loss=60 work=3000000";
    ranking = "search : short=12 short_work=8000000 long_work=300000";
    ranking = "search : loss_from=10 loss_step=3 loss_cap=40 skip=50 fragment=250";
}
