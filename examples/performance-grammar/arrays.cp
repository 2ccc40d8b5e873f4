-- Performance Grammar (Harbusch and Kempen), as a library.
--
-- Every word anchors a lexical frame, and every frame has an array of slots in which its branches land.
-- A frame that is embedded in another may have its array truncated at either end. Whatever loses its
-- slot in that way is promoted: it lands in the lowest array above that has a slot for it.
--
-- A grammar gives its frames the type `Array`, and builds them from `anchor`, `put`, `front`, `embed`
-- and `spell`.
concrete Arrays = {
  param
    -- Forefield, midfield and backfield, from left to right. The head stands in M1.
    Slot = F1 | F2 | F3 | M1 | M2 | M3 | M4 | M5 | M6 | M7 | B1 | B2;
    -- What stands in a slot of the forefield. Only Focus and Wh have a landing site in a higher array.
    Filler = Vacant | Plain | Focus | Wh;

  oper
    -- Each slot of the forefield takes one constituent, so the array knows what is there.
    Array : Type = { at : Slot => Set; f1 : Filler; f2 : Filler; f3 : Filler };

    -- The array of a frame that has only its head.
    anchor : Set -> Array = \word ->
      { at = table { M1 => word; _ => [] }; f1 = Vacant; f2 = Vacant; f3 = Vacant };

    -- Puts a phrase in a slot of the midfield or backfield, after what is there already.
    put : Slot -> Set -> Array -> Array = \slot, phrase, array -> {
      at = \\here : Slot => if same here slot then array.at ! here ++ phrase else array.at ! here;
      f1 = array.f1; f2 = array.f2; f3 = array.f3 };

    -- Puts a phrase in a slot of the forefield. If that is taken, there is no such sentence.
    front : Slot -> Filler -> Set -> Array -> Array = \slot, filler, phrase, array -> {
      at = (put slot phrase array).at;
      f1 = if same slot F1 then fill array.f1 filler else array.f1;
      f2 = if same slot F2 then fill array.f2 filler else array.f2;
      f3 = if same slot F3 then fill array.f3 filler else array.f3 };

    -- Truncates `lower` to the slots from `first` to `last`, and puts those in a slot of `upper`.
    -- What stood before `first` is promoted to F1, and what stood after `last` to its own slot. If
    -- `upper` is truncated in its turn, they move on; so they end in the lowest landing site.
    embed : Slot -> Slot -> Array -> Slot -> Array -> Array = \first, last, lower, slot, upper ->
      let
        promote : Slot -> Filler -> Array -> Array = \own, filler, array ->
          if before own first then raise filler (lower.at ! own) array else array;
        extrapose : Array -> Array = \array -> {
          at = \\here : Slot => if before last here then lower.at ! here ++ array.at ! here else array.at ! here;
          f1 = array.f1; f2 = array.f2; f3 = array.f3 };
        whole : Array = put slot (between first last lower) (extrapose upper)
      in
        -- The head's slot is never truncated away.
        if before M1 first or before last M1 then skip
        else promote F1 lower.f1 (promote F2 lower.f2 (promote F3 lower.f3 whole));

    -- The words of a whole array, as at the top of a sentence.
    spell : Array -> Set = between F1 B2;

    -- The rest serves the operations above.

    between : Slot -> Slot -> Array -> Set = \first, last, array ->
      let kept : Slot -> Set = \slot -> if before slot first or before last slot then [] else array.at ! slot
      in kept F1 ++ kept F2 ++ kept F3 ++ kept M1 ++ kept M2 ++ kept M3 ++ kept M4 ++ kept M5 ++ kept M6
        ++ kept M7 ++ kept B1 ++ kept B2;

    raise : Filler -> Set -> Array -> Array = \filler, phrase, array ->
      case filler of { Vacant => array; Plain => skip; _ => front F1 filler phrase array };

    fill : Filler -> Filler -> Filler = \old, new -> case old of { Vacant => new; _ => skip };

    place : Slot -> Int = \slot -> case slot of {
      F1 => 1; F2 => 2; F3 => 3; M1 => 4; M2 => 5; M3 => 6; M4 => 7; M5 => 8; M6 => 9; M7 => 10; B1 => 11; B2 => 12 };

    before : Slot -> Slot -> Bool = \one, other ->
      case Predef.lessInt (place one) (place other) of { Predef.PTrue => True; _ => False };

    same : Slot -> Slot -> Bool = \one, other -> not (before one other or before other one);
}
