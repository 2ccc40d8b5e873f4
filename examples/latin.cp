-- Classical Latin, in prose and verse, analysed in Universal Dependencies. See docs/latin.md.
--
-- accept: Gallia est omnis divisa in partes tres.
-- accept: Aurea purpuream subnectit fibula vestem.
-- accept: Arma virumque cano.
-- reject: Ab Marcus ambulat amico.

concrete Latin = {
  include "latin/syntax/sentences.cp";
  include "latin/tags.cp";

  include "latin/lexicon/nouns.cp";
  include "latin/lexicon/names.cp";
  include "latin/lexicon/adjectives.cp";
  include "latin/lexicon/verbs.cp";
  include "latin/lexicon/adverbs.cp";

  flags
    -- IAM, Jam and iam are one word, and so are cano and canō.
    fold_case = "yes";
    same_letters = "uv ij";
    ignore_marks = "macron breve diaeresis";

    enclitics = "que ne ve cum";
    sentence_ends = ". ? ! ; :";
    abbreviations = "A. Ap. App. C. Cn. D. L. M. P. Q. Ser. Sex. Sp. T. Ti. Tib.";

    -- An unknown word is read like the known words of these classes that end as it does.
    guess = "N PN A V Adv";

    weights = "latin/latin.weights";
}
