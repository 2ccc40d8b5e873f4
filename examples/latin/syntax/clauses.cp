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
-- accept strict: Rogo ut venias, ut soles.
-- accept strict: Nescio quae puella cantet.
-- accept strict: Utinam pater adsit!
-- accept strict: Qui tacet consentit.
-- accept strict: Puella bona esse vult.
-- reject strict: Moneo ut ambulas.
-- reject strict: Venit ut urbem videbat.
-- reject strict: Utinam pater adest!
-- reject strict: Vir quem gladium portas cantat.
-- reject strict: Nescio cur puer clamat.
-- reject strict: Impero tibi venire.
-- reject strict: Dico puer currere.
-- reject strict: Vir qui ambulas cantat.
-- reject strict: Puella quem amo in horto ambulat.
-- reject strict: Puella bonam esse vult.

concrete Clauses = {
  include "copula.cp";

  -- Si videt rosam, rosam si videt, videt si rosam; but not videt rosam si.
  lin subordinate (head : VP) (mark : Subordinator) : VP =
    ( head ** opening head (if isForm Finite head then governingMood head mark else @elliptical mark)
    | (if isAside head mark then head ** opening head mark ** { object = WantsNoObject } else skip)
    ) ** { marked = True };

  oper
    -- Ut dixi, ut soleo. Such a clause has no object, and takes none later.
    isAside : VP -> Subordinator -> Bool = \vp, mark ->
      same Rection mark.rection LikeUt and isForm Finite vp and inMood Indicative vp
      and (takesStatement vp or takesInfinitive vp) and not hasObject vp;

    -- The subordinator, with a mark unless the clause is in the mood that it asks for.
    governingMood : VP -> Subordinator -> Subordinator = \vp, mark -> case <mark.rection, vp.mood> of {
      <LikeQuam, _> | <_, Imperative> | <TakesIndicative, Subjunctive> | <TakesSubjunctive | LikeUt, Indicative> => @rare mark;
      _ => mark
    };

    -- A subordinator may also part a predicate from its copula: liber ut sim, captus cum esset.
    markedBetween : (Copula -> VP) -> Strings -> Subordinator -> Copula -> VP =
      \predicateWith, predicate, mark, copula ->
      if isOpen predicate and isOpen mark and isOpen copula and same Form copula.form Finite
      then predicateWith copula ** { marked = True } ** strings Open
        (predicate.s ++ (governingMood (clause copula Finite ** { mood = copula.mood }) mark).s ++ copula.s)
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
    adverbialWhClause (head : VP) (advcl : VP) : VP =
      if not isWhClause advcl then skip
      else extended head (case advcl.antecedent of {
        -- After a verb that still looks for its question, it is that.
        AnyAntecedent => if takesQuestion head and not hasObject head then @rare locked advcl else locked advcl;
        _ => @rare locked advcl
      });
    -- Ad urbem capiendam, quamvis victus, quam servire.
    reducedClause (head : VP) (advcl : VP) : VP =
      if advcl.marked and not isClause advcl then extended head advcl else skip;
    ablativeAbsolute (head : VP) (advcl_abs : VP) : VP =
      if isForm Declined advcl_abs and same Case advcl_abs.c Abl and not advcl_abs.marked
      then extended head (if hasSubject advcl_abs then advcl_abs else @elliptical advcl_abs)
      else skip;
    supineOfPurpose (head : VP) (advcl : VP) : VP =
      if not isForm Supine advcl then skip
      else extended head (if head.isCopular or isPassive head then @rare advcl else advcl);

  -- Clauses as objects.
  oper
    withComplement : VP -> Phrase -> VP =
      \head, complement -> if hasObject head then skip else withObject head complement;

    -- An indirect question is in the subjunctive.
    asQuestion : VP -> Phrase = \question ->
      if inMood Subjunctive question then locked question else @archaic locked question;

  lin
    -- Cantare potest; bona esse vult.
    infinitiveComplement (head : VP) (xcomp : VP) : VP =
      if not isInfinitive xcomp or hasSubject xcomp then skip
      else if not takesInfinitive head then extended head (@poetic xcomp)
      else if not (xcomp.concord and isForm Finite head) then extended head xcomp
      else if same Case xcomp.c Nom and same Number head.n xcomp.n and (not head.concord or same Gender head.g xcomp.g)
      then saidOfSubject head xcomp
      else extended head (@rare xcomp);
    -- Hostes urbem cepisse dixit.
    reportedStatement (head : VP) (ccomp : VP) : VP =
      if not isInfinitive ccomp then skip
      else if not takesStatement head then withComplement head (@rare ccomp)
      else withComplement head (if hasSubject ccomp then ccomp else @elliptical ccomp);
    objectClause (head : VP) (ccomp : VP) : VP = if isMarked ccomp then withComplement head (locked ccomp) else skip;
    indirectQuestion (head : VP) (ccomp : VP) : VP =
      if not isWhClause ccomp then skip
      else withComplement head (if takesQuestion head then asQuestion ccomp else @rare locked ccomp);
    quotation (head : VP) (ccomp : VP) : VP =
      if isMainClause ccomp and isForm Finite head and (wantsObject head or takesQuestion head)
      then withComplement head (if takesQuestion head then betweenCommas (locked ccomp) else @rare locked ccomp)
      else skip;
    -- Darem, inquit, nisi soleres sumere.
    parenthesis (head : VP) (parataxis : VP) : VP =
      if isMainClause parataxis and isForm Finite head then extended head (betweenCommas (locked parataxis)) else skip;

  -- Clauses as subjects: errare humanum est, accidit ut veniret, qui tacet consentit.
  oper
    withSubjectClause : VP -> Phrase -> VP = \head, subject ->
      if not hasSubject head and (isForm Finite head or isForm Infinitive head)
      then extended head subject ** { subject = HasSubject }
      else skip;

    isImpersonal : VP -> Bool = \vp -> same Person vp.person Third and same Number vp.n Sg;
    isNeuter : VP -> Bool = \vp -> not vp.concord or same Gender vp.g Neut;

    -- A relative clause without an antecedent has the number of the verb.
    asSubjectClause : (head, clause : VP) -> Phrase = \head, clause -> case clause.antecedent of {
      SpeakerOrAddressee => @rare locked clause;
      Like _ n => if same Number head.n n then locked clause else @rare locked clause;
      _ => if isImpersonal head then asQuestion clause else @rare locked clause
    };

  lin
    subjectInfinitive (head : VP) (csubj : VP) : VP =
      if isInfinitive csubj and isImpersonal head
      then withSubjectClause head
        (if isNeuter head and (head.isCopular or takesStatement head) then csubj else @rare csubj)
      else skip;
    subjectClause (head : VP) (csubj : VP) : VP =
      if isMarked csubj and isImpersonal head then withSubjectClause head (locked csubj) else skip;
    -- Taceas oportet.
    bareSubjectClause (head : VP) (csubj : VP) : VP =
      if isMainClause csubj and isImpersonal head and not hasObject head
      then withSubjectClause head
        (if takesInfinitive head and inMood Subjunctive csubj then locked csubj else @rare locked csubj)
      else skip;
    subjectWhClause (head : VP) (csubj : VP) : VP =
      if isWhClause csubj then withSubjectClause head (asSubjectClause head csubj) else skip;

  -- Clauses that depend on a noun, an adjective or an adverb.
  oper
    isNominative : NP -> Bool = \np -> case np.c of { Nom | Voc => True; _ => False };

    -- An adjective that may stand for a noun takes a genitive for that reason alone.
    governsACase : NP -> Bool = \np -> np.takesDative or np.takesGenitive and np.needsNoun;

    inPersonOf : NP -> VP -> VP = \np, clause -> case clause.antecedent of {
      SpeakerOrAddressee => if same Referent np.referent Other and not inCase Voc np then @rare clause else clause;
      _ => clause
    };

    isAntecedent : NP -> Antecedent -> Bool = \np, antecedent -> case antecedent of {
      NoAntecedent => False;
      AnyAntecedent | SpeakerOrAddressee => True;
      Like g n => if same Number n np.n then same Gender g np.g else fitsNumber n np
    };

  lin
    -- It usually comes after its antecedent.
    relativeClause (head : NP) (acl_relcl : VP) : NP =
      if isWhClause acl_relcl and isAntecedent head acl_relcl.antecedent
      then (if isOpen acl_relcl then head ** following head (`(inPersonOf head acl_relcl).s) ** { length = Long } else skip)
        | head ** modified head (@literary locked acl_relcl)
      else skip;
    -- Without an antecedent. A neuter one can be the object: tene quod habes.
    freeRelative (head : VP) (acl_relcl : VP) : VP =
      if not isWhClause acl_relcl then skip
      else extended head (@elliptical locked acl_relcl) | case acl_relcl.antecedent of {
        Like Neut _ => if wantsObject head then withObject head (locked acl_relcl) else skip;
        _ => skip
      };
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
      then head ** modified head (if governsACase head then xcomp else @poetic xcomp)
      else skip;
    adjectiveClause (head : NP) (advcl : VP) : NP =
      if isAdjectival head and isMarked advcl then head ** modified head (locked advcl) else skip;
    adverbClause (head : AdvP) (advcl : VP) : AdvP =
      if isRole Adverbial head and isMarked advcl then head ** modified head (locked advcl) else skip;
}
