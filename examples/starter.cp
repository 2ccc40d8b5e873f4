-- A small grammar to start from: agreement, and a word order that is free but for one lock.
-- `compa test` checks the lines below; add one for each thing that you teach the grammar.
--
-- accept 1: puella cantat  ==>  intransitive (bare puella) canto
-- accept 1: parvam poeta laudat puellam
-- accept 1: poeta cum amico cantat
-- reject: puella cantant
-- reject: parvus puella cantat
-- reject: poeta cum cantat amico
concrete Starter = {
  param
    Case = Nom | Acc | Abl;
    Number = Sg | Pl;
    Gender = Masc | Fem;

  -- What each kind of phrase is made of: tables of forms, and features of its own.
  lincat
    S = { s : Set };
    N = { s : Number => Case => Set; g : Gender };
    NP = { s : Case => Set; n : Number; g : Gender };
    A = { s : Gender => Number => Case => Set };
    V = { s : Number => Set };
    Prep = { s : Set; c : Case };
    PP = { s : Set };

  -- Inflection is written once, and each word then takes a line.
  oper
    first : Str -> Number => Case => Str = \stem -> table {
      Sg => table { Nom => stem + "a"; Acc => stem + "am"; Abl => stem + "a" };
      Pl => table { Nom => stem + "ae"; Acc => stem + "as"; Abl => stem + "is" } };
    second : Str -> Number => Case => Str = \stem -> table {
      Sg => table { Nom => stem + "us"; Acc => stem + "um"; Abl => stem + "o" };
      Pl => table { Nom => stem + "i"; Acc => stem + "os"; Abl => stem + "is" } };
    adjective : Str -> A = \stem -> { s = table { Masc => second stem; Fem => first stem } };
    verb : Str -> V = \stem -> { s = table { Sg => stem + "t"; Pl => stem + "nt" } };

  lin
    puella : N = { s = first "puell"; g = Fem };
    poeta : N = { s = first "poet"; g = Masc };
    amicus : N = { s = second "amic"; g = Masc };
    parvus : A = adjective "parv";
    clarus : A = adjective "clar";
    canto : V = verb "canta";
    laudo : V = verb "lauda";
    cum : Prep = { s = "cum"; c = Abl };
    ad : Prep = { s = "ad"; c = Acc };

  -- `||` mingles words freely, `++` orders them, and the backquote keeps them together.
  -- The argument named `head` is the head; the other names become dependency relations.
  lin
    bare (head : N) : NP = for n : Number do { s = head.s ! n; n = n; g = head.g };
    modified (head : NP) (amod : A) : NP =
      { s = \\c : Case => head.s ! c || amod.s ! head.g ! head.n ! c; n = head.n; g = head.g };
    intransitive (nsubj : NP) (head : V) : S = { s = nsubj.s ! Nom || head.s ! nsubj.n };
    transitive (nsubj : NP) (head : V) (obj : NP) : S = { s = nsubj.s ! Nom || head.s ! nsubj.n || obj.s ! Acc };
    oblique (head : S) (obl : PP) : S = { s = head.s || obl.s };
    governed (case : Prep) (head : NP) : PP = { s = `(case.s ++ head.s ! case.c) };
}
