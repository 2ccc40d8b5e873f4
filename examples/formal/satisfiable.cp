-- The satisfiable formulae with three literals a clause (after Hublet 2022, Lemma 3).
-- To parse is to solve 3-SAT, which is why parsing is NP-hard in general.
--
-- Variable number n is n times `i`. A literal is `+` or `-` and a variable. A clause ends in `;`.
--
-- accept: + i + i + i ;
-- accept: + i + i + i ; - i - i + i i ;
-- accept: - i i - i i - i i ; + i i - i + i i ; + i + i i + i i i ;
-- reject: + i + i + i ; - i - i - i ;
-- reject: + i + i + i ; - i - i + i i ; - i i - i i - i ;
concrete Satisfiable = {
  param Truth = Yes | No;
  lincat
    S = { s : Set };
    Variable = { s : Set };
    -- The clauses made true so far, and the latest variable with the value that it was given.
    Proof = { clauses : Set; variable : Set; value : Truth };
  oper
    sign : Truth => Set = table { Yes => "+"; No => "-" };
    anySign : Set = "+" \/ "-";
  lin
    lowest : Variable = { s = "i" };
    higher (below : Variable) : Variable = { s = "i" ++ below.s };

    -- Each variable in turn gets one value, once.
    begin : Proof = for value : Truth do { clauses = []; variable = "i"; value = value };
    advance (proof : Proof) : Proof =
      for value : Truth do { clauses = proof.clauses; variable = "i" ++ proof.variable; value = value };

    -- A clause that this value makes true joins the others, anywhere between two of them.
    satisfy (proof : Proof) (second : Variable) (third : Variable) : Proof = {
      clauses = proof.clauses
        || `((`(sign ! proof.value ++ proof.variable) || `(anySign ++ second.s) || `(anySign ++ third.s)) ++ ";");
      variable = proof.variable;
      value = proof.value };

    finish (proof : Proof) : S = { s = proof.clauses };
}
