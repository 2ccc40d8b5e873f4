-- Reduplication: any row of syllables, said twice (Hublet 2022, section 2.2).
-- A field that a rule uses twice stands for the same words both times.
--
-- accept: ku ku  ==>  doubled (short ku)
-- accept: ku pu ku pu  ==>  doubled (long (short ku) pu)
-- accept: pu pu ku pu pu ku
-- reject: ku pu pu ku
-- reject: ku pu ku
concrete Copy = {
  lincat
    S = { s : Set };
    Stem = { s : Set };
    Syllable = { s : Set };
  lin
    ku : Syllable = { s = "ku" };
    pu : Syllable = { s = "pu" };
    short (only : Syllable) : Stem = { s = only.s };
    long (stem : Stem) (final : Syllable) : Stem = { s = stem.s ++ final.s };
    doubled (stem : Stem) : S = { s = stem.s ++ stem.s };
}
