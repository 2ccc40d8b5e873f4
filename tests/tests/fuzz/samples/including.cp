-- accept: foxes old
-- accept: geese
-- reject: owl
concrete Including = {
  include "WordsToy.gf";
  include "forms.tsv";
  lincat S = { s : Set };  Bird = { s : Number => Set };
  lin
    described (head : N) (amod : A) : S = for n : Number do { s = head.s ! n || amod.s };
    birds (head : Bird) : S = { s = head.s ! Pl };
}
