-- Every way to bracket a row of `a` is an analysis.
concrete Brackets = {
  lincat S = { s : Set };
  lin
    word : S = { s = "a" };
    both (left : S) (right : S) : S = { s = left.s ++ right.s };
}
