-- What depends on a verb, clauses apart: its subject, its object, the other cases, and adverbs.
-- These rules serve finite verbs, infinitives and participles alike.
--
-- accept: Puer puellae rosam dat.
-- accept: Urbs a militibus capitur.
-- accept: Omnes ambulamus.
-- accept: Romam venit et domi manet.
-- accept strict: Athenas navigavit.
-- accept: Te consulem creant.
-- accept: Veni, Marce!
-- accept: Dicebam tibi, amice, verum.
-- reject: Ego ambulant.
-- reject: Tu ambulamus.
-- reject: Nos ambulat.
-- reject: Puer ambulant.
-- reject: Hostes venit.
-- reject: Puer bonus ambulant.
-- accept strict: Miles gladio utitur, et hosti parcit.
-- accept strict: Magister pueros litteras docet.
-- accept strict: Puella laeta venit, et regina fit.
-- accept strict: Tres annos Tarenti habitabat.
-- reject strict: Miles gladium utitur.
-- reject strict: Miles hostem parcit.
-- reject strict: Dominus servo vocat.
-- reject strict: Puella laetus venit.
-- reject strict: Puer in hortum dormit.
-- reject strict: Puer hortum ambulat.
-- reject strict: Puella amas rosam.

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
      if same Voice head.voice voice and isSubject head np
      then (if head.concord or np.joined then head else head ** concordWith np)
        ** attached head (withPerson head (asSubject head np)) ** { subject = HasSubject }
      else skip;

    -- Tu qui vides, but not vir qui vides.
    withPerson : VP -> NP -> NP = \head, np ->
      if not isPlain np and isForm Finite head and not same Person head.person Third
      then np ** { antecedent = SpeakerOrAddressee }
      else np;

    asSubject : VP -> NP -> NP = \head, np ->
      if isForm Infinitive head and inCase Nom np then @literary np
      else if np.joined and np.isHuman and isForm Finite head and same Number head.n Sg then @rare np
      else asNoun np;

    -- What a subject shares with an adjective or a participle that is said of it.
    concordWith : Inflection -> { concord : Bool; c : Case; n : Number; g : Gender } = \word ->
      { concord = True; c = word.c; n = word.n; g = word.g };

  lin
    subject (head : VP) (nsubj : NP) : VP = withSubject Active head nsubj;
    passiveSubject (head : VP) (nsubj_pass : NP) : VP = withSubject Passive head nsubj_pass;

  -- One object: accusative, or genitive (memini tui), or ablative (utor gladio).
  oper
    withObject : VP -> Phrase -> VP = \head, object -> extended head object ** { object = HasObject };
    wantsObject : VP -> Bool = \vp -> case vp.object of { WantsObject | WantsTwo | WantsGenitive => True; _ => False };
    hasObject : VP -> Bool = \vp -> same Object vp.object HasObject;

    -- Many accusatives and vocatives look like nominatives. So that a subject that fails to agree is not
    -- passed off as one of them, the rarer uses need a verb that is not still looking for its subject.
    subjectIsKnown : VP -> Bool = \vp ->
      hasSubject vp or not isForm Finite vp or not same Person vp.person Third;

    isPronoun : NP -> Bool = \np -> case np.kind of { Pronominal | Determining => True; _ => False };

    isLooseAccusative : VP -> NP -> Bool = \head, np ->
      inCase Acc np and isPlain np and same Referent np.referent Other
      and (np.specified or same Number np.n Sg or subjectIsKnown head or np.isName and np.isWhereOrWhen);

  lin
    object (head : VP) (obj : NP) : VP =
      if wantsObject head and inCase Acc obj then withObject head (asNoun obj) else skip;
    -- The person in "pueros litteras docet".
    personTaught (head : VP) (obj : NP) : VP =
      if same Object head.object WantsTwo and inCase Acc obj and (obj.isHuman or isPronoun obj)
      then extended head obj ** { object = WantsObject }
      else skip;
    -- An accusative may still follow: pudet me tui.
    genitiveObject (head : VP) (obj : NP) : VP = if not inCase Gen obj then skip else case head.object of {
      WantsGenitive => extended head (asNoun obj) ** { object = WantsObject };
      WantsEither => withObject head (asNoun obj);
      _ => skip
    };
    ablativeObject (head : VP) (obj : NP) : VP = if not inCase Abl obj then skip else case head.object of {
      WantsAblative | WantsEither => withObject head (asNoun obj);
      HasObject => skip;
      _ => withObject head (@rare obj)
    };
    -- With an intransitive or a passive verb: hoc gaudeo; vitam vivere, induitur faciem.
    innerObject (head : VP) (obj : NP) : VP =
      if wantsObject head or hasObject head or not inCase Acc obj then skip
      else if same Gender obj.g Neut and isPronoun obj then withObject head obj
      else if takesDative head or isLooseAccusative head obj then withObject head (@poetic obj)
      else skip;

  -- Any number of obliques and adverbs.
  lin
    -- With any verb that has its object, a dative can say for whom.
    indirectObject (head : VP) (obl_arg : NP) : VP =
      if not inCase Dat obl_arg then skip
      else if takesDative head or hasObject head then extended head (asNoun obl_arg)
      else extended head (@rare obl_arg);
    -- A person needs a preposition, and sum takes no instrument.
    ablative (head : VP) (obl : NP) : VP =
      if not inCase Abl obl then skip
      else if obl.isHuman or head.isCopular and not obl.isWhereOrWhen then extended head (@rare obl)
      else extended head (asNoun obl);
    prepositionalPhrase (head : VP) (obl : NP) : VP =
      if not obl.governed then skip
      else extended head (if obl.isGoal and same Motion head.motion AtRest then @rare obl else obl);
    -- Romam venit, tres annos vixit.
    accusativeOfExtent (head : VP) (obl : NP) : VP =
      if isLooseAccusative head obl then extended head (if obl.isWhereOrWhen then obl else @poetic obl) else skip;
    -- The locative of a town looks like its genitive: Tarenti.
    locativeOfTown (head : VP) (obl : NP) : VP =
      if obl.isWhereOrWhen and obl.isName and inCase Gen obl and same Number obl.n Sg then extended head obl else skip;
    locative (head : VP) (obl : AdvP) : VP = if isRole Placing obl then extended head obl else skip;
    verbAdverb (head : VP) (advmod : AdvP) : VP =
      if isModifier advmod then extended head (if isRole OfDegree advmod then @rare advmod else advmod) else skip;
    verbNegation (head : VP) (advmod_neg : AdvP) : VP =
      if isRole Negating advmod_neg then extended head advmod_neg else skip;

    address (head : VP) (vocative : NP) : VP =
      if not (inCase Voc vocative and isPlain vocative and isClause head) then skip
      else if mayAddress head vocative then extended head (if vocative.specified then vocative else betweenCommas vocative)
      -- Without its commas, a subject that fails to agree could pass for this one.
      else extended head (vocative ** { s = sign ++ vocative.s ++ sign });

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
      Infinitive =>
        if head.concord then inCase head.c np and same Number head.n np.n else inCase Nom np or inCase Acc np;
      Declined => inCase head.c np and same Number head.n np.n;
      Supine => False
    };

    isAttribute : NP -> Bool = \np -> case np.kind of { Adjectival | Participial => True; _ => False };
    isPredicativeNoun : NP -> Bool = \np -> case np.kind of {
      Substantive | ProperName => same Referent np.referent Other;
      _ => False
    };

    -- An adjective or a participle has the subject's gender, whichever of the two comes first.
    saidOfSubject : VP -> Phrase ** Inflection -> VP = \head, word ->
      if head.concord then (if same Gender head.g word.g then extended head word else skip)
      else extended head word ** concordWith word ** { n = if isForm Infinitive head then word.n else head.n };

  lin
    circumstance (head : VP) (advcl : NP) : VP =
      if isKind Participial advcl and isOfSubject head advcl then saidOfSubject head advcl else skip;
    attendantAdjective (head : VP) (advcl_pred : NP) : VP =
      if isKind Adjectival advcl_pred and isPlain advcl_pred and isOfSubject head advcl_pred
      then saidOfSubject head (if head.isCopular then @rare advcl_pred else advcl_pred)
      else skip;
    subjectComplement (head : VP) (xcomp : NP) : VP =
      let complement : NP = if isLinking head then xcomp else @poetic xcomp in
      if not (isPlain xcomp and inCase Nom xcomp and isOfSubject head xcomp) then skip
      else if isAttribute xcomp then saidOfSubject head complement
      else if isPredicativeNoun xcomp then extended head complement
      else skip;
    -- In "dicit te regem fieri" the accusative is said of the subject.
    objectComplement (head : VP) (xcomp : NP) : VP =
      if isPlain xcomp and inCase Acc xcomp and (isAttribute xcomp or isPredicativeNoun xcomp) and not head.isCopular
         and (hasObject head or isForm Infinitive head)
      then extended head (if same Predication head.predication NoPredicate then @poetic xcomp else xcomp)
      else skip;
}
