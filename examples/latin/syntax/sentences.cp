-- What may stand as a whole sentence. This file includes all the rest of the syntax.
--
-- accept: O tempora, o mores!
-- accept: De amicitia.
-- accept: Ut veniat!
-- reject: Postquam Marcus venit.
-- reject strict: Puella rosam amare.

concrete WholeSentences = {
  include "clauses.cp";
  include "comparison.cp";
  include "coordination.cp";
  include "letters.cp";
  include "particles.cp";
  include "prepositions.cp";

  lincat S = { s : Set };

  oper
    isBarePersonal : NP -> Bool = \np -> case np.referent of {
      Speaker | Addressee => not (inCase Acc np and isKind Substantive np);  -- me miserum!
      _ => False
    };

  lin
    -- A relative pronoun may tie it to the sentence before: quem vidi.
    sentence (head : VP) : S =
      if not isClause head or head.marked then skip
      else { s = case head.antecedent of { Like _ _ => @literary whole head; _ => whole head } };
    -- Reported speech that goes on, or the historic infinitive.
    infinitiveSentence (head : VP) : S = if isInfinitive head then { s = @literary whole head } else skip;
    -- Ut veniat! Quamquam quid loquor?
    markedSentence (head : VP) (mark : Subordinator) : S =
      if isClause head and not head.marked and same Scope mark.scope Sentences
      then { s = whole (preceding head (if inMood Subjunctive head then mark else @elliptical mark)) }
      else skip;
    -- An exclamation, a title or an answer: o tempora! De amicitia. Minime.
    exclamation (head : NP) : S =
      if head.governed or (isNominative head or inCase Acc head) and not isBarePersonal head
      then { s = if head.specified and isNominative head then whole head else @elliptical whole head }
      else skip;
    letterHeading (head : Salutation) (nsubj : NP) (obl_arg : NP) : S = { s = greeted head nsubj obl_arg };
    answer (head : AdvP) : S = { s = whole head };
    outcry (head : Interj) : S = { s = head.s };
}
