-- Coordination. As in Universal Dependencies, later conjuncts depend on the first, and a conjunction on
-- the conjunct that it opens. The enclitics -que and -ve depend on the word that carries them, as they
-- do in the Perseus treebank.
--
-- accept: Arma virumque cano.
-- accept: Ad rivum eundem lupus et agnus venerant.
-- accept: Et tu et ego ambulamus.
-- accept: Venit magnamque videt silvam.
-- accept: Veni, vidi, vici.
-- accept: Neque venit neque scripsit.
-- reject: Puer ambulat et.
-- reject: Tu et ego ambulant.
-- accept strict: Puer, puella et servus ambulant et cantant.
-- reject strict: Veni vidi vici.
-- reject strict: Marcus et Iulia ambulat.
-- reject strict: Puella bona et laetus cantat.

concrete Coordination = {
  include "clauses.cp";

  -- A phrase takes its conjunction. After that it can only be a conjunct, or the whole sentence.
  oper
    withEnclitic : Strings -> Que -> Strings = \host, que ->
      if isOpen host then hosting (`(host.s ++ que.s)) [] else skip;

    withConjunction : Strings -> Set -> Strings = \head, conjunction -> case head.state of {
      Open | NeedsBefore => strings Linked (conjunction ++ head.s);
      _ => skip
    };

    withLateConjunction : Strings -> Set -> Strings = \head, conjunction ->
      if isOpen head then strings Postponed (@poetic conjunction ++ head.s) else skip;

    -- Neque and nec in two halves, as treebanks write them.
    withNor : Strings -> Ne -> { s : Set } -> Strings = \head, ne, que ->
      withConjunction head (`(ne.s ++ que.s)) | withLateConjunction head (`(ne.s ++ que.s));

  lin
    nounQue (head : NP) (cc : Que) : NP = head ** withEnclitic head cc;
    verbQue (head : VP) (cc : Que) : VP = head ** withEnclitic head cc;
    adverbQue (head : AdvP) (cc : Que) : AdvP = head ** withEnclitic head cc;
    copulaQue (head : Copula) (cc : Que) : Copula = head ** withEnclitic head cc;
    prepositionQue (head : Preposition) (cc : Que) : Preposition = head ** withEnclitic head cc;
    subordinatorQue (head : Subordinator) (cc : Que) : Subordinator = head ** withEnclitic head cc;
    -- Namque in two halves, which joins nothing.
    particleQue (head : Particle) (cc : Que) : Particle =
      case head.position of { MayOpen => head ** { s = `(head.s ++ cc.s) }; Postpositive => skip };

    andNoun (head : NP) (cc : Conj) : NP = head ** withConjunction head cc.s;
    andVerb (head : VP) (cc : Conj) : VP = head ** withConjunction head cc.s;
    andAdverb (head : AdvP) (cc : Conj) : AdvP = head ** withConjunction head cc.s;

    lateAndNoun (head : NP) (cc : Conj) : NP = head ** withLateConjunction head cc.s;
    lateAndVerb (head : VP) (cc : Conj) : VP = head ** withLateConjunction head cc.s;

    nequeNoun (head : NP) (advmod : Ne) (cc : Que) : NP = head ** withNor head advmod cc;
    nequeVerb (head : VP) (advmod : Ne) (cc : Que) : VP = head ** withNor head advmod cc;
    nequeAdverb (head : AdvP) (advmod : Ne) (cc : Que) : AdvP = head ** withNor head advmod cc;
    necNoun (head : NP) (advmod : Ne) (cc : Clipped) : NP = head ** withNor head advmod cc;
    necVerb (head : VP) (advmod : Ne) (cc : Clipped) : VP = head ** withNor head advmod cc;
    necAdverb (head : AdvP) (advmod : Ne) (cc : Clipped) : AdvP = head ** withNor head advmod cc;

  -- The three patterns: A et B; et A et B; A, B.
  param Pattern = Conjoined | Correlated | Listed;

  oper
    hasConjunction : Strings -> Bool = \x -> case x.state of { Linked | Hosting => True; _ => False };

    coordinated : Pattern -> (first, next : Strings) -> Set -> Strings ** { length : Length } =
      \pattern, first, next, words ->
      (case pattern of {
        Conjoined => if hasConjunction next then following first words else skip;
        Correlated =>
          if hasConjunction first and hasConjunction next then strings Open (whole first ++ words) else skip;
        Listed => if isOpen next then following first (afterComma words) else skip
      }) ** { length = Long };

  -- Nouns share their case, unless each has its own preposition. Tu et ego is of the first person.
  oper
    nouns : Pattern -> (first, next : NP) -> NP = \pattern, first, next ->
      if (if next.governed then first.governed else same Case first.c next.c) and (isPlain next or not isPlain first)
      then if same Pattern pattern Conjoined and not next.governed and next.needsNoun then adjectives first next
        else first ** coordinated pattern first next (whole next) ** {
          referent = case next.referent of {
            Speaker => Speaker;
            Addressee => case first.referent of { Speaker => Speaker; _ => Addressee };
            _ => first.referent
          }
        }
      else skip;

    -- Two adjectives of one noun agree with each other.
    adjectives : (first, next : NP) -> NP = \first, next ->
      let agrees = first.needsNoun and same Number first.n next.n and same Gender first.g next.g in
      first ** coordinated Conjoined first next (if agrees then whole next else @rare whole next);

  lin
    nounAndNoun (head : NP) (conj : NP) : NP = nouns Conjoined head conj ** { joined = True };
    bothNouns (head : NP) (conj : NP) : NP = nouns Correlated head conj ** { joined = True };
    nounList (head : NP) (conj : NP) : NP = nouns Listed head conj;

  -- Verbs share their form. A clause without a verb joins a finite one only through a conjunction.
  oper
    verbs : Pattern -> (first, next : VP) -> VP = \pattern, first, next ->
      if areAlike pattern first next and (not next.marked or first.marked) and (isPlain next or not isPlain first)
      then first ** coordinated pattern first next (if isClause next then `(whole next) else whole next)
      else skip;

    areAlike : Pattern -> (first, next : VP) -> Bool = \pattern, first, next -> case <pattern, next.form> of {
      <Conjoined | Correlated, Finite | Verbless> => isClause first;
      <_, Declined> => isForm Declined first and same Case first.c next.c;
      _ => isForm next.form first
    };

  lin
    verbAndVerb (head : VP) (conj : VP) : VP = verbs Conjoined head conj;
    bothVerbs (head : VP) (conj : VP) : VP = verbs Correlated head conj;
    verbList (head : VP) (conj : VP) : VP = verbs Listed head conj;

    adverbAndAdverb (head : AdvP) (conj : AdvP) : AdvP = head ** coordinated Conjoined head conj (whole conj);
    bothAdverbs (head : AdvP) (conj : AdvP) : AdvP = head ** coordinated Correlated head conj (whole conj);

    -- Unlike conjuncts: bene et cum cura; magna voce et diu; and a clause reduced to one phrase.
    adverbAndNoun (head : AdvP) (conj : NP) : AdvP =
      if isOblique conj and isPlain conj
      then head ** coordinated Conjoined head conj (whole (if conj.governed or not conj.isHuman then conj else @rare conj))
      else skip;
    nounAndAdverb (head : NP) (conj : AdvP) : NP =
      if isOblique head and isPlain conj then head ** coordinated Conjoined head conj (whole conj) else skip;
    nounAndClause (head : NP) (conj : VP) : NP =
      if isWhClause conj then head ** coordinated Conjoined head conj (@elliptical `(whole conj)) else skip;
    verbAndInfinitive (head : VP) (conj : VP) : VP =
      if isInfinitive conj and isPlain conj and not isForm Infinitive head
      then head ** coordinated Conjoined head conj (@literary whole conj)
      else skip;
    infinitiveAndVerb (head : VP) (conj : VP) : VP =
      if isMainClause conj and isForm Infinitive head
      then head ** coordinated Conjoined head conj (@literary `(whole conj))
      else skip;
    verbAndNoun (head : VP) (conj : NP) : VP =
      if isClause head and isPlain conj then head ** coordinated Conjoined head conj (@elliptical whole conj) else skip;
}
