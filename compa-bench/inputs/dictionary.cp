-- The least syntax that brings in all of GF's Latin dictionary.
-- accept: puella rosam
concrete Dictionary = {
  include "DictLat.gf";
  lincat S = { s : Set };
  lin pair (head : N) (obj : N) : S = { s = head.s ! Sg ! Nom || obj.s ! Sg ! Acc };
}
