-- A context-free grammar with which to choose among the candidates of an IDL expression, such as
-- Nederhof and Satta's:
--
--     compa realize examples/piano.cp '("necessarily" \/ "must") || "we" ++ `("play" ++ "piano")'
--
-- accept 1: we must play piano  ==>  clause we (modal must (transitive play piano))
-- accept 1: necessarily we play piano
-- accept 1: she plays the old violin and they sing
-- accept 2: we hear a song in the hall
-- reject: must we play piano
-- reject: we play piano must
-- reject: she play piano
concrete Piano = {
  param Form = Plain | Third;

  lincat
    S = { s : Set };
    NP = { s : Set };
    Subject = { s : Set; form : Form };
    VP = { s : Form => Set };
    V2 = { s : Form => Set };
    PP = { s : Set };
    Noun = { s : Set };
    Adjective = { s : Set };
    Adverb = { s : Set };
    Conjunction = { s : Set };
    Determiner = { s : Set };
    Modal = { s : Set };
    Preposition = { s : Set };

  lin
    clause (nsubj : Subject) (head : VP) : S = { s = nsubj.s ++ head.s ! nsubj.form };
    fronted (advmod : Adverb) (head : S) : S = { s = advmod.s ++ head.s };
    joined (head : S) (cc : Conjunction) (conj : S) : S = { s = head.s ++ cc.s ++ conj.s };
    subject (head : NP) : Subject = { s = head.s; form = Third };

    transitive (head : V2) (obj : NP) : VP = { s = \\form : Form => head.s ! form ++ obj.s };
    modal (aux : Modal) (head : VP) : VP = { s = \\form : Form => aux.s ++ head.s ! Plain };
    placed (head : VP) (obl : PP) : VP = { s = \\form : Form => head.s ! form ++ obl.s };

    determined (det : Determiner) (head : Noun) : NP = { s = det.s ++ head.s };
    described (amod : Adjective) (head : Noun) : Noun = { s = amod.s ++ head.s };
    placed (head : NP) (nmod : PP) : NP = { s = head.s ++ nmod.s };
    place (case : Preposition) (head : NP) : PP = { s = case.s ++ head.s };

    we : Subject = { s = "we"; form = Plain };
    they : Subject = { s = "they"; form = Plain };
    she : Subject = { s = "she"; form = Third };
    piano : NP = { s = "piano" };
    sing : VP = { s = table Form ["sing"; "sings"] };
    hear : V2 = { s = table Form ["hear"; "hears"] };
    play : V2 = { s = table Form ["play"; "plays"] };
    child : Noun = { s = "child" };
    hall : Noun = { s = "hall" };
    song : Noun = { s = "song" };
    violin : Noun = { s = "violin" };
    old : Adjective = { s = "old" };
    quiet : Adjective = { s = "quiet" };
    necessarily : Adverb = { s = "necessarily" };
    and : Conjunction = { s = "and" };
    but : Conjunction = { s = "but" };
    a : Determiner = { s = "a" };
    the : Determiner = { s = "the" };
    can : Modal = { s = "can" };
    must : Modal = { s = "must" };
    in : Preposition = { s = "in" };
    with : Preposition = { s = "with" };
}
