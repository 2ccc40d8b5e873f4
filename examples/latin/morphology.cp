-- Everything that a word list needs: the word classes, and the opers that inflect a word from its
-- dictionary forms. Words are spelled without macrons, with v for consonantal u, and without j.

concrete Morphology = {
  include "morphology/nouns.cp";
  include "morphology/adjectives.cp";
  include "morphology/verbs.cp";
  include "morphology/irregular-verbs.cp";
}
