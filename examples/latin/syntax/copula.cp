-- Clauses with sum, or with sum left out. As in Universal Dependencies, the predicate is their head.
--
-- accept: Gallia est omnis divisa in partes tres.
-- accept: Puella pulchra est.
-- accept: Carthago delenda est.
-- accept: Omnia praeclara rara.
-- accept: Cogito, ergo sum.
-- reject: Ego est.
-- reject: Tu sumus.
-- reject: Puer sunt.
-- accept strict: Puella est laude digna.
-- reject strict: Puella est bonus.
-- reject strict: Marcus est agricolam.

concrete Copulas = {
  include "verbs.cp";

  oper
    withCopula : Phrase -> Copula -> VP = \predicate, copula ->
      clause (interleaved predicate copula ** whOf predicate) copula.form
        ** { mood = copula.mood; person = copula.person; n = copula.n };

    -- A predicate is nominative, or accusative with an infinitive.
    fitsCopula : Copula -> Inflection -> Bool = \copula, predicate -> case copula.form of {
      Finite => same Case predicate.c Nom and same Number copula.n predicate.n;
      Infinitive => isDirect predicate.c;
      _ => False
    };

    isNounLike : NP -> Bool = \np -> case np.kind of { Adjectival | Participial => False; _ => True };

    -- Ego sum, but not ego est.
    fitsSpeaker : Copula -> NP -> Bool = \copula, np -> case np.referent of {
      Speaker | Addressee => not same Form copula.form Finite or fitsPerson copula.person np.referent;
      _ => True
    };

    predicateAdjective : NP -> Copula -> VP = \head, copula ->
      if isKind Adjectival head and fitsCopula copula head then withCopula head copula ** concordWith head else skip;

    predicateNoun : NP -> Copula -> VP = \head, copula ->
      if not head.governed and isNounLike head and fitsCopula copula head and fitsSpeaker copula head
      then withCopula head copula
      else skip;

  lin
    adjectivePredicate (head : NP) (cop : Copula) : VP = predicateAdjective head cop;
    nounPredicate (head : NP) (cop : Copula) : VP = predicateNoun head cop;
    -- In horto est, magna virtute erat, sapientis est.
    obliquePredicate (head : NP) (cop : Copula) : VP =
      if head.governed then withCopula (if head.isGoal then @rare head else head) cop
      else if inCase Abl head then withCopula (if isOfQuality head or head.isWhereOrWhen then head else @rare head) cop
      else if inCase Gen head or inCase Dat head then withCopula (asNoun head) cop
      else skip;
    adverbPredicate (head : AdvP) (cop : Copula) : VP = if not isRole Negating head then withCopula head cop else skip;

  -- The compound tenses: captus est, secutus erat, venturum esse, delenda est.
  oper
    withAuxiliary : Voice -> VP -> Copula -> VP = \voice, head, auxiliary ->
      if isForm Declined head and same Voice head.voice voice and not hasSubject head and fitsCopula auxiliary head
      then head ** interleaved head auxiliary
        ** { form = auxiliary.form; mood = auxiliary.mood; person = auxiliary.person; gerundive = False }
      else skip;

    mayBeAbsolute : (predicate, subject : NP) -> Bool = \predicate, subject ->
      if isAdjectival predicate then predicate.isWhereOrWhen and same Gender predicate.g subject.g
      else isKind Substantive predicate and (isKind Pronominal subject or isKind ProperName subject);

  lin
    compoundPassive (head : VP) (aux_pass : Copula) : VP = withAuxiliary Passive head aux_pass;
    compoundActive (head : VP) (aux : Copula) : VP = withAuxiliary Active head aux;

    -- Urbs capta (est); dixit urbem captam (esse).
    auxiliaryUnderstood (head : VP) : VP =
      if isForm Declined head and hasSubject head and not head.marked
      then case head.c of {
        Nom => (@elliptical head) ** { form = Verbless };
        Acc => head ** { form = Infinitive };
        _ => skip
      }
      else skip;

    -- Sum has no present participle, so an ablative absolute may lack a verb: me duce, patre vivo.
    verblessAbsolute (head : NP) (nsubj : NP) : VP =
      if inCase Abl head and inCase Abl nsubj and same Number head.n nsubj.n and mayBeAbsolute head nsubj
      then clause (modified (if head.isHuman or isAdjectival head then head else @rare head) nsubj) Declined
        ** { c = Abl; n = head.n; subject = HasSubject }
      else skip;

    -- Omnia praeclara rara.
    verbless (head : NP) (nsubj : NP) : VP =
      if inCase Nom head and inCase Nom nsubj and same Number head.n nsubj.n
         and (if isAdjectival head then same Gender head.g nsubj.g else isNounLike head)
      then clause (@elliptical modified head nsubj) Verbless ** { n = head.n; subject = HasSubject }
      else skip;
}
