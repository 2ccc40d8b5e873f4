-- The benchmark fills this in with made-up nouns.
concrete Nouns = {
  param Case = Subject | Object | Owner | Place;
  lincat S = { s : Set };  N = { s : Case => Set };
  oper noun : Str -> { s : Case => Str } = \stem -> {
    s = table { Subject => stem + "ak"; Object => stem + "ot"; Owner => stem + "en"; Place => stem + "ul" }
  };
  lin
    clause (head : N) (obj : N) : S = { s = head.s ! Subject || obj.s ! Object };
    -- NOUNS
}
