concrete WordsToy of Words = open Toy in {
  lincat N = Noun; A = {s : Str};
  lin
    owl = mkN "owl"; fox = mkN "fox"; pony = mkN "pony"; sheep = mkN "sheep" "sheep" ** {kind = Herd 2};
    old = {s = "old" | "aged"}; shy = {s = "shy"};
}
