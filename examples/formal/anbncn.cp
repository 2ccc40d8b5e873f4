-- aⁿbⁿcⁿ, which no context-free grammar describes (Hublet 2022, Lemma 1).
-- A category with three fields keeps the three runs in step, and only the last rule joins them.
--
-- accept 1: a b c  ==>  sentence single
-- accept 1: a a a b b b c c c  ==>  sentence (longer (longer single))
-- reject: a a b c c
-- reject: a a c c b b
concrete AnBnCn = {
  lincat
    S = { s : Set };
    Runs = { first : Set; middle : Set; last : Set };
  lin
    single : Runs = { first = "a"; middle = "b"; last = "c" };
    longer (runs : Runs) : Runs =
      { first = runs.first ++ "a"; middle = runs.middle ++ "b"; last = runs.last ++ "c" };
    sentence (runs : Runs) : S = { s = runs.first ++ runs.middle ++ runs.last };
}
