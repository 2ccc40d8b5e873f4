abstract Phrases = Words - [shy] ** {
  flags startcat = NP;
  cat NP; [NP]{2};
  fun One, Many : N -> NP; Mod : A -> N -> N; All : [NP] -> NP; Count : Int -> N -> NP; Owns : N -> N -> NP;
}
