-- What depends on a noun, an adjective or an adverb.
--
-- accept: Aurea purpuream subnectit fibula vestem.
-- accept: Cetera labuntur celeri caelestia motu.
-- accept: Amor patriae milites tres annos movebat.
-- accept: M. Tullius Cicero consul orationem habuit.
-- accept: Vir magna virtute patri similis venit.
-- reject strict: Puella bonus rosam amat.
-- reject strict: Puella filia agricolam amat puer.
-- accept strict: Marcus agricola et Iulia, filia eius, ambulant.

concrete NounPhrases = {
  include "phrases.cp";

  -- Words that agree with their noun, at any distance: aurea purpuream subnectit fibula vestem.
  oper
    agreeing : Kind -> (head, modifier : NP) -> NP = \kind, head, modifier ->
      if isKind kind modifier and agree head modifier
      then head ** modified head modifier ** { kind = Substantive }
      else skip;

    described : Kind -> (head, modifier : NP) -> NP = \kind, head, modifier ->
      if isPlain modifier then agreeing kind head modifier else skip;

    -- With a noun, qui usually asks a question. It is seldom relative: quo die venit.
    determined : (head, det : NP) -> NP = \head, det ->
      let word : NP = if isPlain det then det else (det ** { antecedent = NoAntecedent } | @literary det)
      in agreeing Determining head word ** { specified = True };
    counted : (head, nummod : NP) -> NP = \head, nummod -> described Numeric head nummod ** { specified = True };

    withGenitive : (head, nmod : NP) -> NP = \head, nmod ->
      if not inCase Gen nmod then skip
      else if head.takesGenitive or head.isName and isOfQuality nmod then head ** modified head (asNoun nmod)
      else head ** modified head (@rare nmod);

  lin
    attribute (head : NP) (amod : NP) : NP = described Adjectival head amod;
    determiner (head : NP) (det : NP) : NP = determined head det;
    number (head : NP) (nummod : NP) : NP = counted head nummod;

    -- A participle, with its own dependents, is an adjective to the words around it.
    participlePhrase (head : VP) : NP =
      if isForm Declined head and not hasSubject head and not head.marked
      then inflected Participial head head.g head.n head.c
      else skip;

    participleAttribute (head : NP) (amod : NP) : NP = described Participial head amod;

  -- Other cases: amor patriae, vir magna virtute, liber de amicitia; plenus vino, similis patri.
  oper
    isOblique : NP -> Bool = \np -> np.governed or case np.c of { Dat | Abl => True; _ => False };

    -- The ablative or genitive of quality needs its adjective.
    isOfQuality : NP -> Bool = \np -> not same Case np.c Dat and same Length np.length Long and not np.isHuman;

    -- Iter in Galliam, but not puer in hortum.
    describes : (head, np : NP) -> Bool = \head, np ->
      if np.governed then not (np.isGoal and head.isHuman) else isOfQuality np;

    governedByAdjective : (head, np : NP) -> NP = \head, np ->
      if np.governed then np else if takesCase head np then asNoun np else @rare np;

    takesCase : (head, np : NP) -> Bool = \head, np -> case np.c of {
      Gen => head.takesGenitive;
      Dat => head.takesDative;
      _ => case head.ablative of { NoAblative => False; OfThings => not np.isHuman; OfAnything => True }
    };

  lin
    genitiveModifier (head : NP) (nmod : NP) : NP = withGenitive head nmod;
    -- This one leaves a pronoun Short, or any ablative could free it to stand last in its clause.
    obliqueModifier (head : NP) (nmod : NP) : NP =
      if isOblique nmod
      then head ** modified head (if describes head nmod then nmod else @rare nmod) ** { length = head.length }
      else skip;

    adjectiveOblique (head : NP) (obl : NP) : NP =
      if isAdjectival head and isOblique obl then head ** modified head (governedByAdjective head obl) else skip;
    adjectiveObject (head : NP) (obj : NP) : NP =
      if isAdjectival head and (inCase Gen obj or inCase Abl obj)
      then head ** modified head (governedByAdjective head obj)
      else skip;
    -- Tres pedes longus; and the Greek accusative, nuda genu.
    accusativeOfRespect (head : NP) (obl : NP) : NP =
      if isAdjectival head and inCase Acc obl and isKind Substantive obl
      then head ** modified head (if obl.isWhereOrWhen then obl else @poetic obl)
      else skip;
    adverbOblique (head : AdvP) (obl : NP) : AdvP =
      if isRole Adverbial head and isPlain head and isOblique obl
      then head ** modified head (if obl.governed or obl.isWhereOrWhen then obl else @rare obl)
      else skip;

  -- Apposition and names: Cicero consul, rex Tarquinius, M. Tullius Cicero, viginti quattuor.
  oper
    isApposed : Kind -> (head, next : NP) -> Bool = \kind, head, next ->
      isKind kind next and isOpen next and isPlain next and same Referent next.referent Other
      and same Case head.c next.c;

    adjoined : (head, next : NP) -> NP = \head, next ->
      if isOpen head and same Number head.n next.n then head ** strings Open (`(head.s ++ next.s)) else skip;

    -- Whether the two could stand for one and the same.
    areOneThing : (a, b : NP) -> Bool = \a, b ->
      same Number a.n b.n and same Bool a.isHuman b.isHuman and (not a.isHuman or same Gender a.g b.g);

  lin
    apposition (head : NP) (appos : NP) : NP =
      if isApposed Substantive head appos or isApposed ProperName head appos
      then head ** { length = Long } ** following head (
        if not same Bool head.isName (isKind ProperName appos) and areOneThing head appos then appos.s
        else afterComma appos.s)
      else skip;
    predicativeNoun (head : NP) (xcomp : NP) : NP =
      if isApposed Substantive head xcomp and same Number head.n xcomp.n
      then head ** following head (@rare xcomp.s) ** { length = Long }
      else skip;
    fullName (head : NP) (flat_name : NP) : NP =
      if isKind ProperName head and isApposed ProperName head flat_name
      then adjoined head (if same Gender head.g flat_name.g then flat_name else @rare flat_name)
      else skip;
    titledName (head : NP) (flat : NP) : NP =
      if isKind Substantive head and isApposed ProperName head flat
      then adjoined head (if areOneThing head flat then flat else @rare flat)
      else skip;
    compoundNumber (head : NP) (flat : NP) : NP =
      if isKind Numeric head and isApposed Numeric head flat then adjoined head flat else skip;
    initialAndName (head : Praenomen) (flat_name : NP) : NP =
      if isKind ProperName flat_name and isOpen flat_name and same Gender flat_name.g Masc
      then flat_name ** strings Open (`(head.s ++ flat_name.s))
      else skip;

  -- Adverbs: tam pulchra, non omnes, satis bene.
  oper
    isRole : Role -> AdvP -> Bool = \role, adverb -> same Role adverb.role role;
    isModifier : AdvP -> Bool = \adverb -> isRole Adverbial adverb or isRole OfDegree adverb;
    mayBeGraded : NP -> Bool = \np -> case np.kind of { Adjectival | Participial | Determining => True; _ => False };

  lin
    nounAdverb (head : NP) (advmod : AdvP) : NP =
      if isRole Adverbial advmod or isRole OfDegree advmod and mayBeGraded head then head ** modified head advmod
      else if isModifier advmod then head ** modified head (@rare advmod)
      else skip;
    nounNegation (head : NP) (advmod_neg : AdvP) : NP =
      if isRole Negating advmod_neg then head ** preceding head advmod_neg else skip;
    adverbAdverb (head : AdvP) (advmod : AdvP) : AdvP =
      if isModifier advmod then head ** modified head advmod else skip;
    adverbNegation (head : AdvP) (advmod_neg : AdvP) : AdvP =
      if isRole Negating advmod_neg then head ** preceding head advmod_neg else skip;
}
