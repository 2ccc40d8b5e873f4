-- What depends on a verb, clauses apart: its subject, its object, the other cases, and adverbs.
-- These rules serve finite verbs, infinitives and participles alike.
--
-- accept: Puer puellae rosam dat.
-- accept: Urbs a militibus capitur.
-- accept: Omnes ambulamus.
-- accept: Romam venit et domi manet.
-- accept: Te consulem creant.
-- accept: Veni, Marce!
-- reject: Ego ambulant.
-- reject: Tu ambulamus.
-- reject: Nos ambulat.
-- reject: Puer ambulant.
-- reject: Hostes venit.
-- reject: Puer bonus ambulant.

concrete VerbPhrases = {
  include "nouns.cp";

  oper extended : VP -> Phrase -> VP = \head, dependent -> head ** attached head dependent;

  -- One subject. It is nominative with a finite verb and accusative with an infinitive (or nominative,
  -- if that is historic). A participle shares its case, which gives the ablative absolute.
  oper
    fitsPerson : Person -> Referent -> Bool = \person, referent -> case referent of {
      Speaker => same Person person First;
      Addressee => same Person person Second;
      Other => same Person person Third;
      Anyone => True
    };

    fitsNumber : Number -> NP -> Bool = \n, np -> same Number n np.n or (same Number n Pl and np.joined);

    -- The predicate of several subjects may be of any gender.
    fitsPredicate : VP -> NP -> Bool = \head, np ->
      if same Number head.n np.n then not head.concord or same Gender head.g np.g else fitsNumber head.n np;

    isSubject : VP -> NP -> Bool = \head, np -> not hasSubject head and case head.form of {
      Finite => inCase Nom np and fitsPerson head.person np.referent and fitsPredicate head np;
      Infinitive =>
        if head.concord then isDirect head.c and inCase head.c np and fitsPredicate head np
        else inCase Acc np or inCase Nom np;
      Declined => takesSubject head and inCase head.c np and fitsPredicate head np;
      _ => False
    };

    isDirect : Case -> Bool = \c -> case c of { Nom | Acc => True; _ => False };
    takesSubject : VP -> Bool = \participle -> case participle.c of {
      Nom | Acc | Abl => participle.concord;
      Gen => participle.concord and participle.gerundive;
      _ => False
    };

    withSubject : Voice -> VP -> NP -> VP = \voice, head, np ->
      if same Voice head.voice voice and isSubject head np then extended head np ** { subject = HasSubject } else skip;

  lin
    subject (head : VP) (nsubj : NP) : VP = withSubject Active head nsubj;
    passiveSubject (head : VP) (nsubj_pass : NP) : VP = withSubject Passive head nsubj_pass;

  -- One object: accusative, or genitive (memini tui), or ablative (utor gladio).
  oper
    withObject : VP -> Phrase -> VP = \head, object -> extended head object ** { object = HasObject };
    wantsObject : VP -> Bool = \vp -> case vp.object of { WantsObject | WantsGenitive => True; _ => False };
    hasObject : VP -> Bool = \vp -> same Object vp.object HasObject;

    -- Many accusatives and vocatives look like nominatives. So that a subject that fails to agree is not
    -- passed off as one of them, the rarer uses need a verb that is not still looking for its subject.
    subjectIsKnown : VP -> Bool = \vp ->
      hasSubject vp or not isForm Finite vp or not same Person vp.person Third;

    isLooseAccusative : VP -> NP -> Bool = \head, np ->
      inCase Acc np and isPlain np and same Referent np.referent Other
      and (np.specified or same Number np.n Sg or subjectIsKnown head);

  lin
    object (head : VP) (obj : NP) : VP = if wantsObject head and inCase Acc obj then withObject head obj else skip;
    -- An accusative may still follow: pudet me tui.
    genitiveObject (head : VP) (obj : NP) : VP =
      if same Object head.object WantsGenitive and inCase Gen obj
      then extended head obj ** { object = WantsObject }
      else skip;
    ablativeObject (head : VP) (obj : NP) : VP =
      if not hasObject head and inCase Abl obj then withObject head obj else skip;
    -- With an intransitive or a passive verb: vitam vivere, induitur faciem.
    innerObject (head : VP) (obj : NP) : VP =
      if same Object head.object WantsNoObject and isLooseAccusative head obj then withObject head obj else skip;

  -- Any number of obliques and adverbs.
  lin
    indirectObject (head : VP) (obl_arg : NP) : VP = if inCase Dat obl_arg then extended head obl_arg else skip;
    ablative (head : VP) (obl : NP) : VP = if inCase Abl obl then extended head obl else skip;
    prepositionalPhrase (head : VP) (obl : NP) : VP = if obl.governed then extended head obl else skip;
    -- Romam venit, tres annos vixit.
    accusativeOfExtent (head : VP) (obl : NP) : VP = if isLooseAccusative head obl then extended head obl else skip;
    locative (head : VP) (obl : AdvP) : VP = if isRole Placing obl then extended head obl else skip;
    verbAdverb (head : VP) (advmod : AdvP) : VP = if isRole Adverbial advmod then extended head advmod else skip;
    verbNegation (head : VP) (advmod_neg : AdvP) : VP =
      if isRole Negating advmod_neg then extended head advmod_neg else skip;

    address (head : VP) (vocative : NP) : VP =
      if inCase Voc vocative and isPlain vocative and isClause head and mayAddress head vocative
      then extended head vocative
      else skip;

  oper
    mayAddress : VP -> NP -> Bool = \head, np -> hasSubject head or np.specified or case head.person of {
      First => isKind ProperName np;
      Second => True;
      Third => False
    };

  -- A word said of the subject or of the object: laetus venit, rex fit, te consulem creant.
  oper
    isOfSubject : VP -> NP -> Bool = \head, np -> case head.form of {
      Finite | Verbless => inCase Nom np and fitsNumber head.n np;
      Infinitive => inCase Nom np or inCase Acc np;
      Declined => inCase head.c np and same Number head.n np.n;
      Supine => False
    };

    isPredicative : NP -> Bool = \np -> case np.kind of {
      Adjectival | Participial => True;
      Substantive | ProperName => same Referent np.referent Other;
      _ => False
    };

  lin
    circumstance (head : VP) (advcl : NP) : VP =
      if isKind Participial advcl and isOfSubject head advcl then extended head advcl else skip;
    attendantAdjective (head : VP) (advcl_pred : NP) : VP =
      if isKind Adjectival advcl_pred and isPlain advcl_pred and isOfSubject head advcl_pred
      then extended head advcl_pred
      else skip;
    subjectComplement (head : VP) (xcomp : NP) : VP =
      if isPlain xcomp and isPredicative xcomp and inCase Nom xcomp and isOfSubject head xcomp
      then extended head xcomp
      else skip;
    objectComplement (head : VP) (xcomp : NP) : VP =
      if isPlain xcomp and isPredicative xcomp and inCase Acc xcomp and (hasObject head or isForm Infinitive head)
         and not head.concord
      then extended head xcomp
      else skip;
}
