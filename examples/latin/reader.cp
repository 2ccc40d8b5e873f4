-- What a reader is told of each word: its heading in a dictionary, and its job in a school's terms.
-- The terms for its forms are in terms.cp, and its meaning is in lexicon/glosses.tsv.

concrete Reader = {
  include "terms.cp";

  flags
    heading = "N : s Sg Nom | s Pl Nom, s Sg Gen | s Pl Gen, g";
    heading = "PN : s Sg Nom | s Pl Nom, s Sg Gen | s Pl Gen, g";
    heading = "A : s Positive Masc Sg Nom | s Positive Masc Pl Nom | s Comparative Masc Sg Nom, ?s Positive Fem Sg Nom | s Positive Fem Pl Nom, ?s Positive Neut Sg Nom | s Positive Neut Pl Nom | s Comparative Neut Sg Nom";
    heading = "Det : s Masc Sg Nom | s Masc Pl Nom, ?s Fem Sg Nom | s Fem Pl Nom, ?s Neut Sg Nom | s Neut Pl Nom";
    heading = "Pron : s Masc Sg Nom, ?s Fem Sg Nom, ?s Neut Sg Nom";
    heading = "Num : s Masc Sg Nom | s Masc Pl Nom, ?s Fem Sg Nom | s Fem Pl Nom, ?s Neut Sg Nom | s Neut Pl Nom";
    heading = "V : s Active Present Sg First | s Active Present Sg Third, infinitive Active, perfect Perfect Sg First | perfect Perfect Sg Third, supine accusative";
    heading = "V Deponent : s Active Present Sg First | s Active Present Sg Third, infinitive Active, participle PerfectParticiple Masc Sg Nom, deponency";
    heading = "Aux : s Active Present Sg First, infinitive Active, perfect Perfect Sg First";

    -- The last flag that fits a word counts, and one fits only if the words in its braces are there.
    -- The trees make a predicate the head of its clause, where a school speaks of the verb "to be".
    job = "root : head of the sentence";
    job = "root VerbForm=Fin : main verb";
    job = "root : predicate, with {cop}";
    job = "root : with {case}, the predicate of {cop}";
    job = "root : main verb, with {aux}";
    job = "cop : links {head} to the subject";
    job = "aux : makes a compound tense with {head}";
    job = "dep : loosely attached to {head}";

    -- Subjects and objects.
    job = "nsubj : subject of {head}";
    job = "nsubj : subject of {head cop}";
    job = "nsubj Case=Abl : in an ablative absolute with {head}";
    job = "csubj : heads a clause that is the subject of {head}";
    job = "csubj : heads a clause that is the subject of {head cop}";
    job = "obj : object of {head}";
    job = "obl_arg : complement of {head}";
    job = "obl_arg Case=Dat : indirect object of {head}";
    job = "vocative : the person addressed";

    -- The other uses of the cases.
    job = "obl : with {head}";
    job = "obl Case=Abl : with {head}: by what, how, when or whence";
    job = "obl Case=Acc : with {head}: how long, how far or whither";
    job = "obl Case=Loc : with {head}: where";
    job = "obl Case=Dat : with {head}: to or for whom";
    job = "obl locativeOfTown : as a locative with {head}: where";
    job = "obl accusativeOfRespect : with {head}: in what respect";
    job = "nmod : depends on {head}";
    job = "obl : governed by {case}, in a phrase that goes with {head}";
    job = "nmod : governed by {case}, in a phrase that goes with {head}";
    job = "case : governs {head}";

    -- Words that go with a noun.
    job = "amod : agrees with {head}";
    job = "det : agrees with {head}";
    job = "nummod : counts {head}";
    job = "nmod attribute : agrees with {head}";
    job = "nmod participleAttribute : agrees with {head}";
    job = "nmod determiner : agrees with {head}";
    job = "appos : in apposition to {head}";
    job = "flat : one name or number with {head}";
    job = "fixed : one expression with {head}";

    -- Clauses.
    job = "xcomp : predicate, with {head}";
    job = "xcomp VerbForm=Inf : completes {head}";
    job = "xcomp attribute : agrees with {head}";
    job = "xcomp participleAttribute : agrees with {head}";
    job = "ccomp : heads a clause that is the object of {head}";
    job = "ccomp VerbForm=Inf : verb of a reported statement, after {head}";
    job = "ccomp indirectQuestion : heads an indirect question, after {head}";
    job = "advcl : heads a clause that depends on {head}";
    job = "advcl circumstance : describes the subject of {head}";
    job = "advcl : heads the {mark} clause, which depends on {head}";
    job = "advcl VerbForm=Conv : gives the purpose of {head}";
    job = "advcl_abs : in an ablative absolute, which goes with {head}";
    job = "advcl_pred : describes the subject of {head}";
    job = "advcl_cmp : compared, by {mark}, with {head}";
    job = "acl : describes {head}";
    job = "acl : heads the {mark} clause, which goes with {head}";
    job = "acl_relcl : heads a relative clause about {head}";
    job = "dislocated : heads a clause that stands apart from {head}";
    job = "parataxis : stands beside the clause of {head}";
    job = "mark : introduces the clause of {head}";
    job = "mark ADP : governs {head}";

    -- Small words, and lists.
    job = "advmod : modifies {head}";
    job = "advmod_neg : negates {head}";
    job = "advmod_emph : stresses {head}";
    job = "discourse : links or colours the clause of {head}";
    job = "discourse INTJ : goes with {head}";
    job = "conj : parallel to {head}";
    job = "cc : joins {head} to what went before";
}
