-- accept: an old owl
-- accept: foxes, a pony and 3 aged sheep
-- accept: Pony's owls
-- reject: a owl
concrete PhrasesToy of Phrases = WordsToy - [shy] ** open (T = Toy), Toy, Predef in {
  lincat NP = {s : Str}; [NP] = {first, last : Str};
  lindef NP = \s -> {s = s};
  lin
    One n = {s = T.article ++ n.s ! Sg};
    Many n = {s = n.s ! Pl};
    Mod a n = n ** {s = \\number => a.s ++ n.s ! number};
    Count i n = {s = i.s ++ n.s ! Pl};
    Owns x y = {s = case <x.kind, y.kind> of {<Herd _, Lone> => nonExist; _ => CAPIT ++ owner ++ y.s ! Pl}}
      where {owner : Str = x.s ! Sg ++ BIND ++ "'s"};
    BaseNP x y = {first = x.s; last = y.s};
    ConsNP x xs = xs ** {first = x.s ++ SOFT_BIND ++ "," ++ xs.first};
    All xs = {s = xs.first ++ "and" ++ xs.last};
}
