-- All three operators in one sentence (Hublet 2022, section 2.1). The five words stand in any order,
-- so long as `cum` is directly followed by its noun or by that noun's adjective.
--
-- accept 1: Marcus cum amico caro ambulat  ==>  walks (with amico caro)
-- accept 1: amico Marcus ambulat cum caro
-- accept 1: caro cum amico Marcus ambulat
-- reject: cum Marcus amico caro ambulat
-- reject: Marcus amico caro ambulat cum
concrete Preposition = {
  lincat
    S = { s : Set };
    N = { s : Set };
    A = { s : Set };
    PP = { s : Set };
  lin
    amico : N = { s = "amico" };
    caro : A = { s = "caro" };
    with (head : N) (amod : A) : PP = { s = `("cum" ++ head.s) || amod.s \/ `("cum" ++ amod.s) || head.s };
    walks (obl : PP) : S = { s = "Marcus" || obl.s || "ambulat" };
}
