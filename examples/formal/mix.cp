-- MIX: as many a as b as c, in any order (Hublet 2022, Proposition 3).
-- Interleave reaches into its arguments, so each triple may be spread over the whole sentence.
-- With 3n words there are n! ways to deal out each letter, and so (n!)³ analyses.
--
-- accept 1: c a b  ==>  last triple
-- accept 8: b b a c a c
-- accept 216: a a a c b c b c b
-- reject: a b
-- reject: a b c c b b
concrete Mix = {
  lincat
    S = { s : Set };
    Triple = { s : Set };
  lin
    triple : Triple = { s = "a" || "b" || "c" };
    last (this : Triple) : S = { s = this.s };
    mingle (this : Triple) (others : S) : S = { s = this.s || others.s };
}
