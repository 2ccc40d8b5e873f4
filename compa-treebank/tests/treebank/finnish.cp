-- A few words of Finnish. "kirjat" and "koirat" are subjects and objects alike, so the order decides.
concrete Finnish = {
  param Case = Nom | Acc; Number = Sg | Pl;
  lincat
    S, V, Clitic, Adv = { s : Set };
    N, A = { s : Number => Case => Set };
  oper
    nominal : Str -> { s : Number => Case => Set } = \stem -> {
      s = table { Sg => table { Nom => stem; Acc => stem + "n" }; Pl => \\c : Case => stem + "t" }
    };
  lin
    subjectFirst (head : V) (nsubj : N) (obj : N) : S =
      for n : Number do for m : Number do { s = nsubj.s ! n ! Nom || head.s || obj.s ! m ! Acc };
    alone (head : V) (nsubj_pass2 : N) : S = { s = "vain" ++ nsubj_pass2.s ! Sg ! Nom ++ head.s };
    described (amod : A) (head : N) : N = { s = \\n : Number => \\c : Case => amod.s ! n ! c || head.s ! n ! c };
    asked (head : V) (discourse : Clitic) : V = { s = `(head.s ++ discourse.s) };
    modified (head : V) (advmod : Adv) : V = { s = head.s || advmod.s };

    koira_N : N = nominal "koira";
    kissa_N : N = nominal "kissa";
    book : N = nominal "kirja";
    iso : A = nominal "iso";
    sees : V = { s = "näkee" };
    ko : Clitic = { s = "kö" };
    totta_kai : Adv = { s = "totta kai" };
  flags
    enclitics = "kö";
    guess = "N";
    lemma = "N : s Sg Nom";
    tag = "N : NOUN";
    tag = "A : ADJ";
    tag = "V : VERB VerbForm=Fin";
    tag = "Adv : ADV";
    tag = "Clitic : PART";
    tag = "Sg : Number=Sing";
    tag = "Pl : Number=Plur";
    tag = "Nom : Case=Nom";
    tag = "Acc : Case=Acc";
    tag = "kissa_N Pl : Animacy=Anim|Number=_";
}
