resource Toy = open Predef in {
  param Number = Sg | Pl; Kind = Lone | Herd (Predef.Ints 2); Form = Bare Number | Owner Number Kind;
  oper
    Noun : Type = {s : Number => Str; kind : Kind};
    vowel : pattern Str = #("a" | "e" | "i" | "o" | "u");
    plural : Str -> Str = \word -> case word of {
      _ + #vowel + "y" => word + "s";
      stem@(? + _) + "y" => stem + "ies";
      _ + ("x" | ("s"* + "sh")) => word + "es";
      -"" => Predef.tk 0 word + "s";
      _ => Predef.error "no word"
      };
    both : (T : Type) -> T -> T -> T * T = \_, x, y -> <x, y>;
    mkN = overload {
      mkN : Str -> Noun = \word -> noun word (plural word);
      mkN : (one, many : Str) -> Noun = noun
      };
    noun : Str -> Str -> Noun = \one, many ->
      let forms = both Str one many in {s = table Number [forms.p1; forms.p2]; kind = Lone};
    article : Str = pre {"a" | "o" => "an"; _ => "a"};
}
