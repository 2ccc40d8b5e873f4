-- Word order: the few ways in which any two phrases are put together.
--
-- The other files say which phrases may combine, and call these opers to place their words. A head
-- takes its dependents one at a time, in any order, and by default their words interleave freely.
-- What limits that freedom is kept in the phrase's `state`.

concrete Order = {
  include "../morphology/features.cp";

  param
    State =
        Open         -- complete as it is, and free to grow
      | Hosting      -- begins with a word that carries -que or -ve
      | Linked       -- begins with a conjunction such as et, and takes no more dependents
      | Postponed    -- begins with a conjunction that a dependent will go before: causa sed non dicitur
      | NeedsBefore  -- begins with a particle that may not come first: enim ambulat
      | NeedsAfter;  -- ends with a subordinator, which may not come last: cantet ut

    -- A relative or interrogative word marks each phrase that holds it, up to its clause.
    Wh = Plain | HasWh;
    Antecedent = NoAntecedent | AnyAntecedent | SpeakerOrAddressee | Like Gender Number;

    -- A single word, alone or with its preposition, or else a longer phrase.
    Length = Short | Long;

  oper
    -- The words are in `s`, except while the phrase is Hosting. Then `host` is the first word with its
    -- enclitic, and `rest` is all the others. The enclitic joins the whole phrase to an earlier one, and
    -- the two fields keep the host in front however much the phrase grows: pictisque plumis explicas.
    Strings : Type = { s, host, rest : Set; state : State };
    Phrase : Type = Strings ** { wh : Wh; antecedent : Antecedent; length : Length };

    strings : State -> Set -> Strings = \state, s -> { s = s; host = none; rest = none; state = state };
    hosting : (host, rest : Set) -> Strings = \host, rest -> { s = none; host = host; rest = rest; state = Hosting };

    phrase : Set -> Phrase = \s -> strings Open s ** { wh = Plain; antecedent = NoAntecedent; length = Short };

    -- All the words of a phrase that is complete.
    whole : Strings -> Set = \x -> case x.state of {
      Open | Linked => x.s;
      Hosting => x.host ++ x.rest;
      _ => skip
    };

    -- Nothing from outside may come inside a finite clause, and its relative pronoun reaches no further.
    locked : Strings -> Phrase = \x -> {
      s = `x.s; host = `(x.host ++ x.rest); rest = []; state = x.state;
      wh = Plain; antecedent = NoAntecedent; length = Long
    };

    -- Free order, unless the head is waiting for a word on one side.
    interleaved : (head, dependent : Strings) -> Strings ** { length : Length } = \head, dependent ->
      (case dependent.state of {
        Open => case head.state of {
          Open => strings Open (head.s || dependent.s);
          Hosting => hosting head.host (head.rest || dependent.s);
          Linked => skip;
          Postponed => strings Linked (dependent.s ++ head.s);
          NeedsBefore => strings Open (dependent.s ++ head.s);
          NeedsAfter => strings Open (head.s ++ dependent.s)
        };
        Hosting => case head.state of { Open => hosting dependent.host (dependent.rest || head.s); _ => skip };
        _ => skip
      }) ** { length = Long };

    -- The dependent goes before all that the head has taken so far.
    preceding : (head, dependent : Strings) -> Strings = \head, dependent -> case head.state of {
      Open | NeedsBefore => case dependent.state of {
        Open => strings Open (dependent.s ++ head.s);
        Hosting => hosting dependent.host (dependent.rest ++ head.s);
        _ => skip
      };
      _ => skip
    };

    -- Some words go after all that the head has taken so far.
    following : Strings -> Set -> Strings = \head, words -> case head.state of {
      Open => strings Open (head.s ++ words);
      Hosting => hosting head.host (head.rest ++ words);
      _ => skip
    };

    -- A word that opens a clause may be late in it, even after the verb, but not last.
    opening : (head, opener : Strings) -> Strings = \head, opener ->
      preceding head opener
      | (if isOpen head and isOpen opener then strings NeedsAfter (head.s ++ opener.s) else skip);

    -- Words that a comma or the like should come before, and words that it should also follow.
    sign : Set = @",;:.?!()[]-–—'‘’“”«»\"";
    afterComma : Set -> Set = \words -> sign ++ words \/ @unpunctuated words;
    betweenCommas : Phrase -> Phrase = \x -> x ** { s = sign ++ x.s ++ sign \/ @unpunctuated x.s };

    isOpen : Strings -> Bool = \x -> same State x.state Open;
    isPlain : Phrase -> Bool = \x -> same Wh x.wh Plain;

    -- Any dependent joins its head freely, but for a relative or interrogative word, which `place` places.
    joinedBy : (Strings -> Strings -> Strings) -> (head, dependent : Phrase) -> Phrase = \place, head, dependent ->
      case <dependent.wh, dependent.length> of {
        <Plain, _> => interleaved head dependent ** whOf head;
        <HasWh, Short> => place head dependent ** whOf dependent ** { length = Long };
        <HasWh, Long> => if isOpen head then interleaved head dependent ** whOf dependent else skip
      };

    -- It goes before a noun or an adjective: cuius filius, quam pulchra.
    modified : (head, dependent : Phrase) -> Phrase = joinedBy preceding;
    -- With a verb it stands where a subordinator may.
    attached : (head, dependent : Phrase) -> Phrase = joinedBy opening;

    whOf : Phrase -> { wh : Wh; antecedent : Antecedent } = \x -> { wh = x.wh; antecedent = x.antecedent };
}
