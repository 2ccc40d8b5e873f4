-- English topicalisation and questions in Performance Grammar (Harbusch and Kempen).
--
-- No rule speaks of movement, of islands or of `that` before a gap. A focused or wh-phrase needs slot F1,
-- and gets the lowest one that was not truncated away.
--
-- accept 1: We know Dana hates Kim
-- accept 1: Kim we know Dana hates
-- accept 1: Who do you think left
-- accept 1: Who do you think Bill saw
-- accept 1: Who do you think that Bill saw
-- reject: Who do you think that left
--
-- Promotion goes through any number of truncated arrays. Only the `that` next to a subject stops it.
-- accept: Who do you think Mary said Dana believes left
-- accept: Who do you think that Mary said left
-- accept: Who do you think that Mary said that Dana wants to try to see
-- accept: Kim we know that Bill thinks that Dana hates
-- reject: Who do you think Mary said that left
-- reject: Kim we know that hates Dana
--
-- An embedded question keeps its whole array, so a phrase lands there and goes no higher.
-- accept: We wonder who Dana thinks Bill saw
-- accept: Do you know who left
-- accept: Who wonders whether Kim gave Dana the book
-- reject: What do you wonder who saw
-- reject: Who do you wonder whether Bill saw
-- reject: We think who Bill saw
--
-- A slot of the forefield takes one phrase, and a frame has each of its functions once.
-- reject: Kim Dana we gave
-- reject: Who do you think Bill saw Mary
-- reject: Who you think left
-- reject: Who does you think left
-- accept: Him we saw yesterday
-- reject: He we saw yesterday
concrete PerformanceGrammar = {
  include "performance-grammar/arrays.cp";

  param
    Form = Base | Present | Third | Past;
    Agreement = Singular3 | Other;
    Case = Nom | Acc;

  oper
    Verb : Type = { s : Form => Set };
    Phrase : Type = { s : Case => Set; agreement : Agreement; filler : Filler };
    Predicate : Type = { array : Array; form : Form };

  lincat
    S = { s : Set };
    -- A verb's frame before it has its subject, one that an auxiliary anchors, and one with its subject.
    Frame = Predicate;
    AuxiliaryFrame = Predicate;
    Clause = { array : Array };
    NP = Phrase;
    Name = Phrase;
    Noun = { s : Set; agreement : Agreement };
    Determiner = { s : Set; filler : Filler };
    Adverb = { s : Set };
    Complementizer = { s : Set; filler : Filler };
    -- Verbs, by the functions in their frames.
    Intransitive = Verb;
    Transitive = Verb;
    Ditransitive = Verb;
    Reporting = Verb;
    Asking = Verb;
    Wanting = Verb;
    Auxiliary = Verb;

  oper
    -- An object stays in the midfield, unless it is focused or asked for.
    object : Slot -> Phrase -> Array -> Array = \slot, phrase, array -> case phrase.filler of {
      Plain => put slot (phrase.s ! Acc) array;
      filler => front F1 filler (phrase.s ! Acc) array };

    -- A complement clause stands in B1, and has no slots before `first`.
    complement : Slot -> Array -> Array -> Array = \first, lower -> embed first B2 lower B1;

    -- Any subject stands in F3, a focused or wh-subject too.
    withSubject : Phrase -> Predicate -> Array = \subject, frame ->
      if agrees subject frame then front F3 subject.filler (subject.s ! Nom) frame.array else skip;

    agrees : Phrase -> Predicate -> Bool = \subject, frame -> case <frame.form, subject.agreement> of {
      <Past, _> | <Third, Singular3> | <Present, Other> => True;
      _ => False };

    -- A question opens with one wh-phrase: in F1, or as its subject.
    isQuestion : Array -> Bool = \array -> case <array.f1, array.f2, array.f3> of {
      <Wh, Vacant, Plain> | <Vacant, Vacant, Wh> => True;
      _ => False };

    bare : Predicate -> Array = \frame -> case frame.form of { Base => frame.array; _ => skip };

  -- Lexical frames.
  lin
    intransitive (head : Intransitive) : Frame = for form : Form do { array = anchor (head.s ! form); form = form };

    transitive (head : Transitive) (obj : NP) : Frame =
      for form : Form do { array = object M4 obj (anchor (head.s ! form)); form = form };

    ditransitive (head : Ditransitive) (iobj : NP) (obj : NP) : Frame =
      for form : Form do { array = object M3 iobj (object M4 obj (anchor (head.s ! form))); form = form };

    -- A statement loses F1, and may lose more. A subject that is focused or asked for must lose its slot,
    -- and so F2 as well, where `that` would stand.
    reporting (head : Reporting) (ccomp : Clause) : Frame = for form : Form do {
      array = complement (case ccomp.array.f3 of { Plain => F2; _ => M1 }) ccomp.array (anchor (head.s ! form));
      form = form };

    -- A question loses nothing.
    asking (head : Asking) (ccomp : Clause) : Frame = for form : Form do
      if isQuestion ccomp.array then { array = complement F1 ccomp.array (anchor (head.s ! form)); form = form }
      else skip;

    askingWhether (head : Asking) (ccomp : Clause) : Frame = for form : Form do
      let question : Array = front F1 Wh "whether" ccomp.array in
      if isQuestion question then { array = complement F1 question (anchor (head.s ! form)); form = form } else skip;

    -- A clause that is not finite loses its whole forefield.
    wanting (head : Wanting) (xcomp : Frame) : Frame =
      for form : Form do { array = complement M1 (bare xcomp) (put B1 "to" (anchor (head.s ! form))); form = form };

    auxiliary (head : Auxiliary) (xcomp : Frame) : AuxiliaryFrame =
      for form : Form do { array = complement M1 (bare xcomp) (anchor (head.s ! form)); form = form };

    modified (head : Frame) (advmod : Adverb) : Frame = { array = put M7 advmod.s head.array; form = head.form };

    clause (head : Frame) (nsubj : NP) : Clause = { array = withSubject nsubj head };
    clause (head : AuxiliaryFrame) (nsubj : NP) : Clause = { array = withSubject nsubj head };
    marked (head : Clause) (mark : Complementizer) : Clause = { array = front F2 mark.filler mark.s head.array };

  -- Main clauses, which have their whole arrays.
  lin
    main (head : Clause) : S = case <head.array.f1, head.array.f2, head.array.f3> of {
      <Vacant | Focus, Vacant, Plain> | <Vacant, Vacant, Wh> => { s = spell head.array };
      _ => skip };

    -- In any other question the subject stands in M2, after an auxiliary.
    inverted (head : AuxiliaryFrame) (nsubj : NP) : S = case <head.array.f1, nsubj.filler> of {
      <Vacant | Wh, Plain> => if agrees nsubj head then { s = spell (put M2 (nsubj.s ! Nom) head.array) } else skip;
      _ => skip };

  -- Noun phrases. Any that is not a wh-phrase may carry focus.
  lin
    name (head : Name) : NP = head;
    determined (det : Determiner) (head : Noun) : NP =
      { s = \\_ : Case => det.s ++ head.s; agreement = head.agreement; filler = det.filler };
    focus (head : NP) : NP = case head.filler of {
      Plain => { s = head.s; agreement = head.agreement; filler = Focus };
      _ => skip };

  oper
    pronoun : Set -> Set -> Agreement -> Phrase = \subjective, objective, agreement ->
      { s = table { Nom => subjective; Acc => objective }; agreement = agreement; filler = Plain };
    person : Set -> Phrase = \word -> pronoun word word Singular3;
    interrogative : Set -> Set -> Phrase = \subjective, objective ->
      { s = table { Nom => subjective; Acc => objective }; agreement = Singular3; filler = Wh };
    verb : Set -> Set -> Set -> Verb = \base, third, past -> { s = table { Third => third; Past => past; _ => base } };
    finite : Set -> Set -> Set -> Verb = \present, third, past ->
      { s = table { Base => variants {}; Present => present; Third => third; Past => past } };

  lin
    Bill : Name = person "Bill";
    Dana : Name = person "Dana";
    John : Name = person "John";
    Kim : Name = person "Kim";
    Mary : Name = person "Mary";
    Sandy : Name = person "Sandy";
    Sue : Name = person "Sue";
    I : Name = pronoun "I" "me" Other;
    you : Name = pronoun "you" "you" Other;
    he : Name = pronoun "he" "him" Singular3;
    she : Name = pronoun "she" "her" Singular3;
    we : Name = pronoun "we" "us" Other;
    they : Name = pronoun "they" "them" Other;
    who : Name = interrogative "who" ("who" \/ "whom");
    what : Name = interrogative "what" "what";

    the : Determiner = { s = "the"; filler = Plain };
    which : Determiner = { s = "which"; filler = Wh };
    book : Noun = { s = "book"; agreement = Singular3 };
    child : Noun = { s = "child"; agreement = Singular3 };
    children : Noun = { s = "children"; agreement = Other };
    today : Adverb = { s = "today" };
    yesterday : Adverb = { s = "yesterday" };
    that : Complementizer = { s = "that"; filler = Plain };

    arrive : Intransitive = verb "arrive" "arrives" "arrived";
    leave : Intransitive = verb "leave" "leaves" "left";
    sleep : Intransitive = verb "sleep" "sleeps" "slept";
    hate : Transitive = verb "hate" "hates" "hated";
    like : Transitive = verb "like" "likes" "liked";
    love : Transitive = verb "love" "loves" "loved";
    meet : Transitive = verb "meet" "meets" "met";
    see : Transitive = verb "see" "sees" "saw";
    give : Ditransitive = verb "give" "gives" "gave";
    believe : Reporting = verb "believe" "believes" "believed";
    claim : Reporting = verb "claim" "claims" "claimed";
    know : Reporting = verb "know" "knows" "knew";
    say : Reporting = verb "say" "says" "said";
    think : Reporting = verb "think" "thinks" "thought";
    know : Asking = verb "know" "knows" "knew";
    wonder : Asking = verb "wonder" "wonders" "wondered";
    try : Wanting = verb "try" "tries" "tried";
    want : Wanting = verb "want" "wants" "wanted";
    can : Auxiliary = finite "can" "can" "could";
    do : Auxiliary = finite "do" "does" "did";
    will : Auxiliary = finite "will" "will" "would";
}
