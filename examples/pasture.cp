-- A grammar small enough to see all that it generates. Adjectives may leave their nouns, but a
-- prepositional phrase stays whole.
--
--     compa generate examples/pasture.cp --all --max-length 3
--     compa linearize examples/pasture.cp 'clause (described (plain agnus) albus) dormit' --all
--
-- accept 1: albus dormit agnus  ==>  clause (described (plain agnus) albus) dormit
-- accept 1: agna sub umbra dormit
-- accept 1: agni dormiunt albi
-- reject: agna dormit albus
-- reject: sub agna umbra dormit
concrete Pasture = {
  param
    Number = Sg | Pl;
    Gender = Masc | Fem;

  lincat
    S = { s : Set };
    N = { s : Number => Set; g : Gender };
    A = { s : Gender => Number => Set };
    NP = { s : Set; g : Gender; n : Number };
    V = { s : Number => Set };
    Place = { s : Set };

  lin
    clause (nsubj : NP) (head : V) : S = { s = nsubj.s || head.s ! nsubj.n };
    placed (head : S) (obl : Place) : S = { s = head.s || `obl.s };
    plain (head : N) : NP = for n : Number do { s = head.s ! n; g = head.g; n = n };
    described (head : NP) (amod : A) : NP = { s = head.s || amod.s ! head.g ! head.n; g = head.g; n = head.n };

    agnus : N = { s = table Number ["agnus"; "agni"]; g = Masc };
    agna : N = { s = table Number ["agna"; "agnae"]; g = Fem };
    albus : A = { s = table Gender [table Number ["albus"; "albi"]; table Number ["alba"; "albae"]] };
    dormit : V = { s = table Number ["dormit"; "dormiunt"] };
    shade : Place = { s = "sub" ++ "umbra" };
}
