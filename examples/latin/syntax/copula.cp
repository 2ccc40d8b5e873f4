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

concrete Copulas = {
  include "verbs.cp";

  oper
    withCopula : Phrase -> Copula -> VP = \predicate, copula ->
      clause (interleaved predicate copula ** whOf predicate) copula.form ** { person = copula.person; n = copula.n };

    -- What the subject must share with an adjective or a participle.
    concordWith : Inflection -> { concord : Bool; c : Case; n : Number; g : Gender } = \predicate ->
      { concord = True; c = predicate.c; n = predicate.n; g = predicate.g };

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
      if isOblique head or inCase Gen head then withCopula head cop else skip;
    adverbPredicate (head : AdvP) (cop : Copula) : VP = if not isRole Negating head then withCopula head cop else skip;

  -- The compound tenses: captus est, secutus erat, venturum esse, delenda est.
  oper
    withAuxiliary : Voice -> VP -> Copula -> VP = \voice, head, auxiliary ->
      if isForm Declined head and same Voice head.voice voice and not hasSubject head and fitsCopula auxiliary head
      then head ** interleaved head auxiliary ** { form = auxiliary.form; person = auxiliary.person; gerundive = False }
      else skip;

  lin
    compoundPassive (head : VP) (aux_pass : Copula) : VP = withAuxiliary Passive head aux_pass;
    compoundActive (head : VP) (aux : Copula) : VP = withAuxiliary Active head aux;

    -- Urbs capta (est); dixit urbem captam (esse).
    auxiliaryUnderstood (head : VP) : VP =
      if isForm Declined head and hasSubject head and not head.marked
      then case head.c of { Nom => head ** { form = Verbless }; Acc => head ** { form = Infinitive }; _ => skip }
      else skip;

    -- Sum has no present participle, so an ablative absolute may lack a verb: me duce, Cicerone consule.
    verblessAbsolute (head : NP) (nsubj : NP) : VP =
      if inCase Abl head and isKind Substantive head and inCase Abl nsubj and same Number head.n nsubj.n
         and (isKind Pronominal nsubj or isKind ProperName nsubj)
      then clause (modified head nsubj) Declined ** { c = Abl; n = head.n; subject = HasSubject }
      else skip;

    -- Omnia praeclara rara.
    verbless (head : NP) (nsubj : NP) : VP =
      if inCase Nom head and inCase Nom nsubj and same Number head.n nsubj.n
         and (if isAdjectival head then same Gender head.g nsubj.g else isNounLike head)
      then clause (modified head nsubj) Verbless ** { n = head.n; subject = HasSubject }
      else skip;
}
