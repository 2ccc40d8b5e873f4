-- A preposition governs the case of its noun, and is directly followed by a word of its phrase.
-- The other words of the phrase may stand anywhere: magna cum laude, amico Marcus ambulat cum caro.
--
-- accept: Magna cum laude puer librum legit.
-- accept: Amico Marcus ambulat cum caro.
-- accept: In nova fert animus mutatas dicere formas corpora.
-- accept: In Caesaris veniunt milites castra.
-- accept: Puer mecum per agros perque vias ambulat.
-- reject: Ab Marcus ambulat amico.
-- reject: Marcus amico ambulat ab.
-- reject: Ex urbem venit.
-- reject: Ad puella ambulat.
-- reject: Cum amicum ambulat.
-- reject: In urbs venit.
-- reject strict: In magno villa habitat.

concrete Prepositions = {
  include "nouns.cp";

  oper
    -- Either word may carry -que: perque vias, in urbemque.
    directlyAfter : (preposition, next : Strings) -> Strings = \preposition, next ->
      case <preposition.state, next.state> of {
        <Open, Open> => strings Open (`(preposition.s ++ next.s));
        <Hosting, Open> => hosting (`(whole preposition ++ next.s)) [];
        <Open, Hosting> => hosting (`(preposition.s ++ next.host)) next.rest;
        _ => skip
      };

    governs : Case -> NP -> Bool = \c, np -> case c of { Acc | Abl => inCase c np; _ => False };

    governedBy : Preposition -> NP -> NP = \preposition, head ->
      if governs preposition.c head then head ** directlyAfter preposition head ** under preposition else skip;
    under : Preposition -> { governed, isGoal : Bool } = \preposition -> { governed = True; isGoal = preposition.isGoal };

    -- The word after the preposition is a modifier, which `modify` then joins to the noun.
    governedAt : (NP -> NP -> NP) -> Preposition -> (head, modifier : NP) -> NP =
      \modify, preposition, head, modifier ->
      if governs preposition.c head and isOpen head
      then modify head (modifier ** directlyAfter preposition modifier) ** under preposition
      else skip;

  lin
    prepositional (head : NP) (case : Preposition) : NP =
      if isAdjectival head then skip else governedBy case (asNoun head);
    -- An adjective that stands for a noun, as in ex alto. It has a rule, and so a cost, of its own.
    prepositionalAdjective (head : NP) (case : Preposition) : NP =
      if isAdjectival head then governedBy case (asNoun head) else skip;

    prepositionAndAdjective (head : NP) (amod : NP) (case : Preposition) : NP =
      governedAt (described Adjectival) case head amod;
    prepositionAndParticiple (head : NP) (amod : NP) (case : Preposition) : NP =
      governedAt (described Participial) case head amod;
    prepositionAndDeterminer (head : NP) (det : NP) (case : Preposition) : NP = governedAt determined case head det;
    prepositionAndNumber (head : NP) (nummod : NP) (case : Preposition) : NP = governedAt counted case head nummod;
    prepositionAndGenitive (head : NP) (nmod : NP) (case : Preposition) : NP = governedAt withGenitive case head nmod;

    -- Usque ad finem, non sine causa.
    prepositionAdverb (head : Preposition) (advmod : AdvP) : Preposition =
      if isPlain advmod and not isRole Placing advmod then head ** preceding head advmod else skip;

    -- A few follow their noun: mecum, haec inter, Arimino tenus.
    postpositional (head : NP) (case : Prep) : NP =
      if mayFollow case.placement head and governs case.c head and isOpen head
      then head ** { governed = True }
        ** strings Open (`(head.s ++ (if same Placement case.placement BeforeOrAfter then @poetic case.s else case.s)))
      else skip;

    -- With a gerundive the treebank takes the preposition for a subordinator: ad consulendos hariolos.
    purpose (head : VP) (mark : Preposition) : VP =
      if head.gerundive and not head.marked and same Case mark.c head.c
      then head ** directlyAfter mark head ** { marked = True }
      else skip;

  oper
    mayFollow : Placement -> NP -> Bool = \placement, np -> case placement of {
      Before => False;
      AfterPronouns => isKind Pronominal np;
      BeforeOrAfter | After => True
    };
}
