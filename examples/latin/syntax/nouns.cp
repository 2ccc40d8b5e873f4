-- What depends on a noun, an adjective or an adverb.
--
-- accept: Aurea purpuream subnectit fibula vestem.
-- accept: Cetera labuntur celeri caelestia motu.
-- accept: Amor patriae milites tres annos movebat.
-- accept: M. Tullius Cicero consul orationem habuit.
-- accept: Vir magna virtute patri similis venit.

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

    determined : (head, det : NP) -> NP = \head, det -> agreeing Determining head det ** { specified = True };
    counted : (head, nummod : NP) -> NP = \head, nummod -> described Numeric head nummod ** { specified = True };

    withGenitive : (head, nmod : NP) -> NP = \head, nmod ->
      if inCase Gen nmod then head ** modified head nmod else skip;

  lin
    attribute (head : NP) (amod : NP) : NP = described Adjectival head amod;
    determiner (head : NP) (det : NP) : NP = determined head det;
    number (head : NP) (nummod : NP) : NP = counted head nummod;

    -- A participle, with its own dependents, is an adjective to the words around it.
    participlePhrase (head : VP) : NP =
      if isForm Declined head and not hasSubject head and not head.marked
      then inflected Participial head head.g head.n head.c
      else skip;

    -- The treebank has three relations for a participle that goes with a noun, and two for an adjective.
    participleAttribute (head : NP) (amod : NP) : NP = described Participial head amod;
    participleModifier (head : NP) (nmod : NP) : NP = described Participial head nmod;
    predicativeParticiple (head : NP) (xcomp : NP) : NP = described Participial head xcomp;
    predicativeAdjective (head : NP) (xcomp : NP) : NP = described Adjectival head xcomp;

  -- Other cases: amor patriae, vir magna virtute, liber de amicitia; plenus vino, similis patri.
  oper
    isOblique : NP -> Bool = \np -> np.governed or case np.c of { Dat | Abl => True; _ => False };

  lin
    genitiveModifier (head : NP) (nmod : NP) : NP = withGenitive head nmod;
    -- This one leaves a pronoun Short, or any ablative could free it to stand last in its clause.
    obliqueModifier (head : NP) (nmod : NP) : NP =
      if isOblique nmod then head ** modified head nmod ** { length = head.length } else skip;

    adjectiveOblique (head : NP) (obl : NP) : NP =
      if isAdjectival head and isOblique obl then head ** modified head obl else skip;
    adjectiveObject (head : NP) (obj : NP) : NP =
      if isAdjectival head and (inCase Gen obj or inCase Abl obj) then head ** modified head obj else skip;
    -- The Greek accusative: nuda genu.
    accusativeOfRespect (head : NP) (obl : NP) : NP =
      if isAdjectival head and inCase Acc obl and isKind Substantive obl
      then head ** modified head obl
      else skip;
    adverbOblique (head : AdvP) (obl : NP) : AdvP =
      if isRole Adverbial head and isPlain head and isOblique obl then head ** modified head obl else skip;

  -- Apposition and names: Cicero consul, rex Tarquinius, M. Tullius Cicero, viginti quattuor.
  oper
    isApposed : Kind -> (head, next : NP) -> Bool = \kind, head, next ->
      isKind kind next and isOpen next and isPlain next and same Referent next.referent Other
      and same Case head.c next.c;

    adjoined : (head, next : NP) -> NP = \head, next ->
      if isOpen head and same Number head.n next.n then head ** strings Open (`(head.s ++ next.s)) else skip;

  lin
    apposition (head : NP) (appos : NP) : NP =
      if isApposed Substantive head appos or isApposed ProperName head appos
      then head ** following head appos.s ** { length = Long }
      else skip;
    predicativeNoun (head : NP) (xcomp : NP) : NP =
      if isApposed Substantive head xcomp and same Number head.n xcomp.n
      then head ** following head xcomp.s ** { length = Long }
      else skip;
    fullName (head : NP) (flat_name : NP) : NP =
      if isKind ProperName head and isApposed ProperName head flat_name then adjoined head flat_name else skip;
    titledName (head : NP) (flat : NP) : NP =
      if isKind Substantive head and isApposed ProperName head flat then adjoined head flat else skip;
    compoundNumber (head : NP) (flat : NP) : NP =
      if isKind Numeric head and isApposed Numeric head flat then adjoined head flat else skip;
    initialAndName (head : Praenomen) (flat_name : NP) : NP =
      if isKind ProperName flat_name and isOpen flat_name and same Gender flat_name.g Masc
      then flat_name ** strings Open (`(head.s ++ flat_name.s))
      else skip;

  -- Adverbs: tam pulchra, non omnes, satis bene.
  oper isRole : Role -> AdvP -> Bool = \role, adverb -> same Role adverb.role role;

  lin
    nounAdverb (head : NP) (advmod : AdvP) : NP =
      if isRole Adverbial advmod then head ** modified head advmod else skip;
    nounNegation (head : NP) (advmod_neg : AdvP) : NP =
      if isRole Negating advmod_neg then head ** preceding head advmod_neg else skip;
    adverbAdverb (head : AdvP) (advmod : AdvP) : AdvP =
      if isRole Adverbial advmod then head ** modified head advmod else skip;
    adverbNegation (head : AdvP) (advmod_neg : AdvP) : AdvP =
      if isRole Negating advmod_neg then head ** preceding head advmod_neg else skip;
}
