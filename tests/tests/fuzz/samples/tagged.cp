-- accept: Parvam poēta laudat puellam.
-- accept: poetaque fabulam narrat;
-- reject: (M. poeta) cantat!
-- reject: puella puellam
concrete Tagged = {
  flags
    fold_case = "yes"; same_letters = "uv"; ignore_marks = "macron";
    enclitics = "que"; guess = "N V"; sentence_ends = ". ; !"; abbreviations = "M.";
    tag = "N : NOUN"; tag = "A : ADJ"; tag = "V : VERB"; tag = "C : CCONJ";
    tag = "Nom : Case=Nom"; tag = "Acc : Case=Acc"; lemma = "N : s Nom";
  param Case = Nom | Acc;  Gender = Masc | Fem;
  lincat
    S = { s : Set };  V = { s : Set };  C = { s : Set };
    N = { s : Case => Set; g : Gender };  A = { s : Case => Set };
  oper noun : Str -> Gender -> N = \word, g -> { s = table { Nom => word; Acc => word + "m" }; g = g };
  lin
    puella : N = noun "puella" Fem;
    poeta : N = noun "poeta" Masc;
    parva : A = { s = table { Nom => "parva"; Acc => "parvam" \/ "parvulam" } };
    laudo : V = { s = "laudat" };
    canto : V = { s = "cantat" };
    que : C = { s = "-que" };
    modify (head : N) (amod : A) : N =
      case head.g of { Fem => { s = \\c : Case => head.s ! c || amod.s ! c; g = head.g }; Masc => skip };
    verb (head : V) : S = { s = head.s };
    subject (nsubj : N) (head : S) : S = { s = nsubj.s ! Nom || head.s };
    object (head : S) (obj : N) : S = { s = if head.s then head.s || obj.s ! Acc else [] };
    link (head : S) (cc : C) : S = { s = `(head.s || cc.s) };
}
