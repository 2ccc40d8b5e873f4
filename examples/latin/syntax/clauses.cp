-- Clauses inside clauses. A finite clause is locked where it is used. The words of an infinitive or a
-- participle may mix with those around them.
--
-- accept: Puella quam amo in horto ambulat.
-- accept: Caesar hostes urbem cepisse dixit.
-- accept: Urbe capta milites discesserunt.
-- accept: Rosam si videt, puella gaudet.
-- accept: Gaudet puella, videt si rosam.
-- accept: Errare humanum est.
-- accept: Rogo quis venerit.
-- accept: Legatos ad pacem petendam misit.
-- accept: Servus liber ut sit laborat.
-- reject: Puella venit cantet ut.
-- reject: Puella gaudet venit si.
-- reject: Puella venit cantet ne.
-- reject: Puella gaudet venit quod.
-- reject: Puer cum amico amant.

concrete Clauses = {
  include "copula.cp";

  -- Si videt rosam, rosam si videt, videt si rosam; but not videt rosam si.
  lin subordinate (head : VP) (mark : Subordinator) : VP = head ** opening head mark ** { marked = True };

  -- It may also part a predicate from its copula: liber ut sim, captus cum esset.
  oper
    markedBetween : (Copula -> VP) -> Strings -> Subordinator -> Copula -> VP =
      \predicateWith, predicate, mark, copula ->
      if isOpen predicate and isOpen mark and isOpen copula and same Form copula.form Finite
      then predicateWith copula ** strings Open (predicate.s ++ mark.s ++ copula.s) ** { marked = True }
      else skip;

  lin
    markedAdjective (head : NP) (mark : Subordinator) (cop : Copula) : VP =
      markedBetween (predicateAdjective head) head mark cop;
    markedNoun (head : NP) (mark : Subordinator) (cop : Copula) : VP = markedBetween (predicateNoun head) head mark cop;
    markedParticiple (head : VP) (mark : Subordinator) (aux_pass : Copula) : VP =
      markedBetween (withAuxiliary Passive head) head mark aux_pass;

  oper
    isMarked : VP -> Bool = \vp -> isClause vp and vp.marked;
    isWhClause : VP -> Bool = \vp -> isClause vp and not vp.marked and not isPlain vp;
    isMainClause : VP -> Bool = \vp -> isForm Finite vp and not vp.marked and isPlain vp;
    isInfinitive : VP -> Bool = \vp -> isForm Infinitive vp and not vp.marked;

  -- Adverbial clauses.
  lin
    adverbialClause (head : VP) (advcl : VP) : VP = if isMarked advcl then extended head (locked advcl) else skip;
    adverbialWhClause (head : VP) (advcl : VP) : VP = if isWhClause advcl then extended head (locked advcl) else skip;
    -- Ad urbem capiendam, quamvis victus, quam servire.
    reducedClause (head : VP) (advcl : VP) : VP =
      if advcl.marked and not isClause advcl then extended head advcl else skip;
    ablativeAbsolute (head : VP) (advcl_abs : VP) : VP =
      if isForm Declined advcl_abs and same Case advcl_abs.c Abl and not advcl_abs.marked
      then extended head advcl_abs
      else skip;
    supineOfPurpose (head : VP) (advcl : VP) : VP = if isForm Supine advcl then extended head advcl else skip;

  -- Clauses as objects.
  oper
    withComplement : VP -> Phrase -> VP =
      \head, complement -> if hasObject head then skip else withObject head complement;

  lin
    -- Cantare potest.
    infinitiveComplement (head : VP) (xcomp : VP) : VP =
      if isInfinitive xcomp and not hasSubject xcomp then extended head xcomp else skip;
    -- Hostes urbem cepisse dixit.
    reportedStatement (head : VP) (ccomp : VP) : VP = if isInfinitive ccomp then withComplement head ccomp else skip;
    objectClause (head : VP) (ccomp : VP) : VP = if isMarked ccomp then withComplement head (locked ccomp) else skip;
    indirectQuestion (head : VP) (ccomp : VP) : VP =
      if isWhClause ccomp then withComplement head (locked ccomp) else skip;
    quotation (head : VP) (ccomp : VP) : VP =
      if isMainClause ccomp and isForm Finite head and wantsObject head then withObject head (locked ccomp) else skip;
    -- Darem, inquit, nisi soleres sumere.
    parenthesis (head : VP) (parataxis : VP) : VP =
      if isMainClause parataxis and isForm Finite head then extended head (locked parataxis) else skip;

  -- Clauses as subjects: errare humanum est, accidit ut veniret, qui tacet consentit.
  oper
    withSubjectClause : VP -> Phrase -> VP = \head, subject ->
      if not hasSubject head and (isForm Finite head or isForm Infinitive head)
      then extended head subject ** { subject = HasSubject }
      else skip;

    isImpersonal : VP -> Bool = \vp -> same Person vp.person Third and same Number vp.n Sg;

  lin
    subjectInfinitive (head : VP) (csubj : VP) : VP =
      if isInfinitive csubj and isImpersonal head then withSubjectClause head csubj else skip;
    subjectClause (head : VP) (csubj : VP) : VP =
      if isMarked csubj and isImpersonal head then withSubjectClause head (locked csubj) else skip;
    -- Taceas oportet.
    bareSubjectClause (head : VP) (csubj : VP) : VP =
      if isMainClause csubj and isImpersonal head and not hasObject head
      then withSubjectClause head (locked csubj)
      else skip;
    subjectWhClause (head : VP) (csubj : VP) : VP =
      if isWhClause csubj then withSubjectClause head (locked csubj) else skip;

  -- Clauses that depend on a noun, an adjective or an adverb.
  oper
    isNominative : NP -> Bool = \np -> case np.c of { Nom | Voc => True; _ => False };

    isAntecedent : NP -> Antecedent -> Bool = \np, antecedent -> case antecedent of {
      NoAntecedent => False;
      AnyAntecedent => True;
      Like g n => if same Number n np.n then same Gender g np.g else fitsNumber n np
    };

  lin
    relativeClause (head : NP) (acl_relcl : VP) : NP =
      if isWhClause acl_relcl and isAntecedent head acl_relcl.antecedent
      then head ** modified head (locked acl_relcl)
      else skip;
    -- Without an antecedent: tene quod habes.
    freeRelative (head : VP) (acl_relcl : VP) : VP =
      if isWhClause acl_relcl then extended head (locked acl_relcl) else skip;
    -- Eo die cum venit. A bare nominative before such a clause is taken for its subject.
    nounClause (head : NP) (acl : VP) : NP =
      if isMarked acl and (head.specified or not isNominative head)
      then head ** modified head (locked acl)
      else skip;
    -- Ars amandi, spes urbis capiendae.
    gerundModifier (head : NP) (acl : VP) : NP =
      if acl.gerundive and isPlain acl and (acl.marked or same Case acl.c Gen) then head ** modified head acl else skip;
    -- Dignus amari.
    adjectiveComplement (head : NP) (xcomp : VP) : NP =
      if isAdjectival head and isPlain xcomp and isInfinitive xcomp
      then head ** modified head xcomp
      else skip;
    adjectiveClause (head : NP) (advcl : VP) : NP =
      if isAdjectival head and isMarked advcl then head ** modified head (locked advcl) else skip;
    adverbClause (head : AdvP) (advcl : VP) : AdvP =
      if isRole Adverbial head and isMarked advcl then head ** modified head (locked advcl) else skip;
}
